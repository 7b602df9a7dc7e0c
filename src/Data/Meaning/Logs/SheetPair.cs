using RelInvest.Data.Layout;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources;
using RelInvest.Data.Sources.Workbooks;
using RelInvest.Numerics;
using static RelInvest.Data.Meaning.Headings.Roles;

namespace RelInvest.Data.Meaning.Logs;

/// <summary>
/// Opens a table of exposure together with the table that lists its incidents, where the user names one or a workbook
/// has one.
/// </summary>
internal static class SheetPair
{
    /// <summary>Null if there is only one table.</summary>
    /// <param name="attempt">The attempt.</param>
    /// <param name="roles">The roles of the list of incidents.</param>
    /// <param name="suits">Whether a sheet that lists incidents has what the analysis needs of one.</param>
    public static (Table Exposure, Table Incidents)? Open(
        Attempt attempt,
        IReadOnlyList<Role> roles,
        Func<Table, bool>? suits = null
    )
    {
        TableOptions options = attempt.Options;
        Source source = attempt.Source;
        if (options.IncidentFile is { } file)
        {
            return (
                attempt.Open(LogRoles.All),
                attempt.Open(source.Companion(file), roles, ForIncidents(options), isSecond: true)
            );
        }

        Tab? named = options.IncidentSheet is { } name ? SheetNamed(source, name) : null;
        if (source.Book is not { Tabs.Count: > 1 } book)
        {
            return named is null
                ? null
                : throw source.File.Refusal(
                    "--incidents names the only sheet. Name the sheet or the file that lists the incidents."
                );
        }

        Remarks remarks = attempt.RemarksOn(source.File);
        Tab? main = SheetChoice.Named(remarks, book, options.Sheet);
        List<Glimpse> sheets =
        [
            .. book
                .Tabs.Where(tab => tab.IsVisible || tab == main || tab == named)
                .Select(tab => Glimpse.Of(source, tab, roles, options))
                .OfType<Glimpse>(),
        ];
        Glimpse[] logs =
        [
            .. sheets
                .Where(sheet => sheet.Tab != named && (main is null ? sheet.GivesExposure : sheet.Tab == main))
                .OrderBy(sheet => sheet.Signs > 1)
                .ThenBy(sheet => sheet.CountsFailures)
                .ThenBy(sheet =>
                    options.Conditions.Any(condition =>
                        !condition.KeepsRows && sheet.Table.Called(condition.Column) is not null
                    )
                )
                .ThenByDescending(sheet => sheet.Table.RowCount),
        ];
        if (logs is not [var log, ..])
        {
            return named is null
                ? null
                : throw source.File.Refusal(
                    "--incidents is given, but no other sheet gives the exposure. Name it with --sheet."
                );
        }

        Glimpse[] lists =
        [
            .. sheets
                .Where(sheet => sheet != log && sheet.Lists(log) && (suits?.Invoke(sheet.Table) ?? true))
                .OrderByDescending(sheet => sheet.Keys(log))
                .ThenByDescending(sheet => sheet.Signs),
        ];
        Tab? list = named ?? lists.FirstOrDefault()?.Tab;
        if (list is null || (named is null && StandsAlone(attempt, logs, lists[0], isNamed: main is not null)))
        {
            return null;
        }

        Remedy[] others =
        [
            .. logs.Where(other => other != log && other.Tab != list && other.Signs <= 1)
                .Select(other => Remedy.Sheet(other.Tab.Name)),
            .. lists.Skip(named is null ? 1 : lists.Length).Select(other => Remedy.Incidents(other.Tab.Name)),
        ];
        if (others.Length > 0)
        {
            string assumed =
                $"the exposure was read from {Phrases.Quote(log.Tab.Name)} and the incidents from "
                + $"{Phrases.Quote(list.Name)}, though other sheets could hold them.";
            attempt.Raise(remarks, new Doubt("other_sheet", assumed, others) { OfTotals = true });
        }

        SheetChoice.NoteSheets(remarks, book, [log.Tab, list]);
        return (
            attempt.Open(source.File, log.Tab.Whole.Value, LogRoles.All, options),
            attempt.Open(source.File, list.Whole.Value, roles, ForIncidents(options), isSecond: true)
        );
    }

    // A sheet that counts its own failures is read alone, unless a condition needs the incidents or the count is only a
    // summary of them.
    private static bool StandsAlone(Attempt attempt, Glimpse[] logs, Glimpse list, bool isNamed)
    {
        if (isNamed && (!logs[0].GivesExposure || logs[0].Signs > list.Signs))
        {
            return true;
        }

        if (!logs[0].CountsFailures || list.IsNeededBy(logs[0]))
        {
            return false;
        }

        if (!isNamed)
        {
            var doubt = new Doubt(
                "other_sheet",
                $"the incidents on {Phrases.Quote(list.Tab.Name)} were not used.",
                Remedy.Incidents(list.Tab.Name)
            );
            attempt.Raise(attempt.RemarksOn(attempt.Source.File), doubt with { OfTotals = true });
        }

        return true;
    }

    // Positions and row numbers are those of the first table.
    private static TableOptions ForIncidents(TableOptions options) =>
        options with
        {
            Columns =
            [
                .. options.Columns.Where(choice =>
                    choice.Role != Exposure.Name && (choice.Header.Length == 0 || choice.Header.Any(char.IsLetter))
                ),
            ],
            Sheet = null,
            SkipRows = [],
            KeepRows = [],
        };

    private static Tab SheetNamed(Source source, string name)
    {
        string complaint = $"--incidents is {Phrases.Quote(name)}, but there is no such file";
        if (source.Book is not { } book)
        {
            throw source.File.Refusal($"{complaint}. Check its name and folder.");
        }

        return book.Named(name)
            ?? throw source.File.Refusal(
                $"{complaint} or sheet. The sheets are {Phrases.QuoteAll(book.Tabs.Select(tab => tab.Name))}."
            );
    }

    /// <summary>What the top of a sheet shows it to be.</summary>
    private sealed record Glimpse(Tab Tab, Table Table)
    {
        public bool GivesExposure => Table.RowCount > 0 && (Table.Has(Exposure) || (Table.Has(Time) && Signs == 0));

        public bool CountsFailures => LogProposal.CountsFailures(Table);

        /// <summary>How much its name and headings speak of incidents.</summary>
        public int Signs =>
            (Vocabulary.Of("heading.incident").OccursIn(Tab.Name) ? 2 : 0)
            + Table
                .AllColumns()
                .Count(column =>
                    column.Heading.Says("heading.incident") && !column.Profile.IsAmount && !Table.Gives(Phase, column)
                );

        public static Glimpse? Of(Source source, Tab tab, IReadOnlyList<Role> roles, TableOptions options)
        {
            try
            {
                TableOptions flags = options with { SkipRows = [], KeepRows = [] };
                return new Glimpse(
                    tab,
                    LogProposal.Columns(
                        new Attempt(source, flags).Open(source.File, tab.Top.Value, roles, flags, isSecond: true)
                    )
                );
            }
            catch (InvalidInputException)
            {
                return null;
            }
        }

        /// <summary>How many of its columns could tie a row to the other sheet's.</summary>
        public int Keys(Glimpse log) =>
            Table.AllColumns().Count(column => column.Profile.IsDates || log.Table.Headers.Any(column.IsHeaded))
            + Roles.Owners.Append(Time).Count(Table.Has);

        public bool Lists(Glimpse log) =>
            (Signs > (log.CountsFailures ? 1 : log.Signs) || IsNeededBy(log)) && Keys(log) > 0;

        /// <summary>Whether a condition names one of its columns that the other sheet lacks.</summary>
        public bool IsNeededBy(Glimpse log) =>
            Table.Options.Conditions.Any(condition =>
                log.Table.Called(condition.Column) is null && Table.Called(condition.Column) is not null
            );
    }
}
