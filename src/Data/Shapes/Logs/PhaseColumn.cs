using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>Finds the phases of a log by its cells when no heading names them, since DT and OT must not be added up unawares.</summary>
internal static class PhaseColumn
{
    /// <summary>The <paramref name="baseline"/> of a comparison shows which column tells the groups apart, whatever its heading.</summary>
    public static void Recognise(Table table, string? baseline = null)
    {
        if (baseline is not null)
        {
            table.Recognise(Roles.Phase, table.Unclaimed(Roles.Variant, Roles.Unit, LogRoles.Event, LogRoles.Status)
                .Where(column => column.OptionalLabels().Contains(baseline.Trim(), StringComparer.OrdinalIgnoreCase)));
        }

        table.Recognise(Roles.Phase, table.Unclaimed(LogRoles.Event, LogRoles.Status).Where(column => NamesPhases(column, table.RowCount)));
    }

    // Flights are numbered DT-1, DT-2 and so on too, so names that differ only in their numbers must each cover several rows.
    private static bool NamesPhases(Column column, int rows)
    {
        string[] names = PhaseWords.IsName(column.Text(0)) ? [.. column.OptionalLabels().OfType<string>().Distinct()] : [];
        return names.Length > 1 && names.All(PhaseWords.IsName) && (2 * names.Length <= rows || names.DistinctBy(PhaseWords.Stem).Count() == names.Length);
    }
}
