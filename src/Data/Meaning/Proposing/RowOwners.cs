using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Meaning.Logs;

namespace RelInvest.Data.Meaning;

/// <summary>
/// Finds whose each row is, and when, where no heading says so. DT and OT must not be added up unawares.
/// </summary>
internal static class RowOwners
{
    private const int MostPhases = 12;

    public static Table Propose(Table table) => FindUnit(FindPhase(FindDate(Unfilled(table))));

    // A template's column that nobody filled in is as good as absent.
    private static Table Unfilled(Table table) =>
        table.Without(
            Roles.Owners.Where(role =>
                table.RowCount > 0 && table.Peek(role) is { } column && table.Rows.All(column.IsBlank)
            )
        );

    private static Table FindDate(Table table)
    {
        Role[] amounts = [Roles.Time, Roles.Exposure];
        table = table.Without(
            amounts.Where(role =>
                !table.IsChosen(role) && table.Peek(role) is { Profile.IsDates: true } && table.Headers.Count() > 2
            )
        );
        if (table.Reading.Stated.Contains(Roles.Date.Name) || table.Peek(Roles.Date) is { Profile.IsDates: true })
        {
            return table;
        }

        Column? dates = table.Unclaimed(Roles.Date, LogRoles.Sortie).FirstOrDefault(column => column.Profile.IsDates);
        return dates is null ? table : table.With(Roles.Date, dates);
    }

    private static Table FindPhase(Table table)
    {
        // The baseline of a comparison shows which column tells the groups apart, whatever its heading.
        if (table.Options.Baseline?.Trim() is { } baseline)
        {
            table = table.Recognising(
                Roles.Phase,
                table
                    .Unclaimed(Roles.Variant, Roles.Unit, LogRoles.Event, LogRoles.Status, LogRoles.Sortie)
                    .Where(column => column.Profile.Words.Contains(baseline, StringComparer.OrdinalIgnoreCase))
            );
        }

        table = table.Recognising(
            Roles.Phase,
            table
                .Resembling(Roles.Phase)
                .Where(column => column.Profile.IsText && !column.Heading.Says("heading.kind_of_hours"))
        );
        return table.Recognising(Roles.Phase, table.Unclaimed(LogRoles.Event, LogRoles.Status).Where(NamesPhases));
    }

    // Trials are numbered DT-1, DT-2 and so on too, so names that each stand once must be few, and beside totals.
    private static bool NamesPhases(Column column)
    {
        if (!column.Profile.IsText || !column.Profile.Sample.Any(PhaseWords.Suggests) || !column.Profile.HasFewWords)
        {
            return false;
        }

        Table table = column.Table;
        string[] names = column.Profile.Words;
        bool areTotals =
            names.Length <= MostPhases
            && !table.Has(LogRoles.Result)
            && table.AllColumns().Any(other => other.Profile.IsAmount && other.Profile.Numbers.Any(value => value > 1));
        bool areNames =
            names.All(PhaseWords.IsName)
            || (
                2 * names.Count(PhaseWords.Suggests) >= names.Length
                && names.Any(PhaseWords.Mentions)
                && !column.Heading.Says("heading.remarks")
            );
        return names.Length > 1 && areNames && (2 * names.Length <= table.RowCount || areTotals);
    }

    private static Table FindUnit(Table table)
    {
        table = table.Recognising(
            Roles.Unit,
            table
                .Resembling(Roles.Unit)
                .Where(column =>
                    (column.Profile.IsText || column.Heading.IsIdentifier)
                    && !column.Heading.Resembles(Roles.Failures)
                    && !column.Profile.IsYesOrNo
                )
        );
        return table.Recognising(
            Roles.Unit,
            table
                .Unclaimed()
                .Where(column =>
                    column.Profile.IsText
                    && column.Profile.Sample.All(name =>
                        Vocabulary.Words(name) is [var noun, { Length: < 8 }] && Roles.Unit.Stems.HasWord(noun)
                    )
                )
        );
    }
}
