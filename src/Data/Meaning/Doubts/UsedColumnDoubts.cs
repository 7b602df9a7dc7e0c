using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources;

namespace RelInvest.Data.Meaning;

/// <summary>What is not understood in a column that was used, whatever the shape of its table.</summary>
internal static class UsedColumnDoubts
{
    public static void Raise(Table table)
    {
        foreach (Column used in table.Used.Values.DistinctBy(column => column.Header))
        {
            bool stated = used.Role is null || table.IsChosen(used.Role);
            foreach (int index in used.Sum.Indexes)
            {
                Column column = table.ColumnAt(index);
                DoubtFormulas(table, column);
                if (!stated)
                {
                    DoubtHidden(table, column);
                    DoubtWords(table, column, used);
                }
            }
        }
    }

    private static void DoubtWords(Table table, Column column, Column used)
    {
        Role role = used.Role!;
        string name = Phrases.Quote(column.Header);
        if (role.Kind != RoleKind.Label && table.Sheet.FormatWords.TryGetValue(column.Index, out string? shown))
        {
            table.Doubt(
                "unknown_format",
                $"the number format of {name} shows {Phrases.Quote(shown)} beside each number, " + "which was ignored."
            );
        }

        bool isDoubted = table.Reading.Doubts.Any(doubt => doubt.Assumed.Contains(name, StringComparison.Ordinal));
        if (
            role.IsCounted
            && used.Indexes.Count == 1
            && table.Headers.Count() > 1
            && !isDoubted
            && column.Heading.UnknownWords(role) is [_, ..] unknown
        )
        {
            table.Doubt(
                column.Heading.IsPlanned ? "exposure_may_be_planned" : "unknown_heading",
                $"{name} was read as {role}, "
                    + $"though {Phrases.QuoteAll(unknown)} in its heading may make it something else."
            );
        }
    }

    private static void DoubtHidden(Table table, Column column)
    {
        if (table.Options.Hidden is null && table.Sheet.HiddenColumns.Contains(column.Index))
        {
            table.Doubt(
                new Doubt(
                    "hidden_column",
                    $"{Phrases.Quote(column.Header)} was used, though the sheet keeps it hidden.",
                    Remedy.SkipHidden().If("it is out of date")
                )
                {
                    Stands = true,
                }
            );
        }
    }

    private static void DoubtFormulas(Table table, Column column)
    {
        if (!table.Sheet.MayHave(CellTraits.Unverified | CellTraits.Recalculated))
        {
            return;
        }

        int[] Marked(CellTraits trait) =>
            table.Rows.FindAll(row => table.Sheet.Has(table.SheetRows[row], column.Index, trait));
        const string remedy = "Open the workbook in a spreadsheet, recalculate it and save it again.";
        string name = Phrases.Quote(column.Header);
        if (Marked(CellTraits.Unverified) is [_, ..] unverified)
        {
            table.Doubt(
                "stale_formulas",
                $"the stored results of the formulas in {name} were used, "
                    + $"but may be stale ({table.Place(unverified)}). {remedy}"
            );
        }
        else if (Marked(CellTraits.Recalculated) is [_, ..] recalculated)
        {
            table.Doubt(
                "stale_formulas",
                $"the formulas in {name} were worked out again, "
                    + $"since their stored results are absent or stale ({table.Place(recalculated)}). {remedy}"
            );
        }
    }
}
