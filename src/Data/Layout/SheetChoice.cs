using RelInvest.Data.Meaning;
using RelInvest.Data.Sources;
using RelInvest.Data.Sources.Workbooks;

namespace RelInvest.Data.Layout;

/// <summary>Finds the cells that hold a file's table.</summary>
internal static class SheetChoice
{
    public static Sheet Of(Attempt attempt, Source source, TableOptions options, HeaderSearch search)
    {
        Remarks remarks = attempt.RemarksOn(source.File);
        if (source.Book is not { } book)
        {
            DelimitedText text = source.Text(options.Encoding);
            remarks.Include(text.Remarks);
            return text.Cells(sample =>
                search.Find(sample) is var header ? (header.Score, header.Headers.Length) : default
            );
        }

        Tab[] tabs = Named(remarks, book, options.Sheet) is { } named
            ? [named]
            : Likeliest(attempt, remarks, book, search);
        NoteSheets(remarks, book, tabs);
        return tabs is [var only] ? only.Whole.Value : SheetStack.Of(source.File, tabs, search);
    }

    public static void NoteSheets(Remarks remarks, Workbook book, IReadOnlyList<Tab> read)
    {
        string[] others = [.. book.Tabs.Except(read).Where(tab => tab.Top.Value.RowCount > 0).Select(tab => tab.Name)];
        string names = Phrases.QuoteAll(read.Select(tab => tab.Name));
        string unread = others.Length > 0 ? $", and not {Phrases.QuoteAll(others, "or")}" : "";
        remarks.Note(
            read.Count == 1 ? $"The sheet {names} was read{unread}." : $"The sheets {names} were read{unread}."
        );
    }

    /// <summary>The sheet that <c>--sheet</c> names; null if the flag is absent.</summary>
    public static Tab? Named(Remarks remarks, Workbook book, string? wanted)
    {
        if (wanted is null)
        {
            return null;
        }

        Tab? tab = book.Named(wanted);
        string sheets =
            $"The sheets of {remarks.File.Name} are {Phrases.QuoteAll(book.Tabs.Select(each => each.Name))}.";
        remarks.FlagsUsed.UnionWith(tab is null ? [] : ["--sheet"]);
        remarks.Outline.Add(sheets);

        // With one sheet there is no doubt, and the name may be meant for another of the command's files.
        return tab is not null || book.Tabs.Count == 1
            ? tab
            : throw remarks.File.Refusal($"--sheet is {Phrases.Quote(wanted)}, but there is no such sheet. {sheets}");
    }

    private static Tab[] Likeliest(Attempt attempt, Remarks remarks, Workbook book, HeaderSearch search)
    {
        if (book.Tabs is [{ IsVisible: true, Top.Value.RowCount: > 0 } only])
        {
            return [only];
        }

        int Fit(Sheet top) => Math.Max(search.Fit(top), search.RowsHeadedAcross(top).Length > 1 ? 1 : 0);
        RatedTab[] filled =
        [
            .. book
                .Tabs.Where(tab => tab.Top.Value.RowCount > 0)
                .Select(tab => new RatedTab(tab, Fit(tab.Top.Value)))
                .OrderByDescending(each => each.Tab.IsVisible && each.Fit > 0)
                .ThenByDescending(each => each.Fit),
        ];
        if (filled is not [var best, ..])
        {
            throw remarks.File.Refusal(
                "the workbook is empty. It needs a row of headings and at least one row of data."
            );
        }

        if (!best.Tab.IsVisible)
        {
            attempt.Raise(
                remarks,
                new Doubt(
                    "hidden_sheet",
                    $"the sheet {Phrases.Quote(best.Tab.Name)} was read, though the workbook keeps it hidden."
                )
            );
        }

        Tab[] rivals =
        [
            .. book.Tabs.Where(tab =>
                tab == best.Tab
                || filled.Any(each => each.Tab == tab && tab.IsVisible && each.Fit >= Math.Min(best.Fit, 2))
            ),
        ];
        Tab[] phases = SheetStack.OfPhases(rivals, search);
        Tab[] chosen = phases.Length > 1 ? phases : [best.Tab];
        if (rivals.Length == chosen.Length)
        {
            return chosen;
        }

        // A sheet that fits less well is a summary or a list of codes as a rule, and matters only if it reads to other
        // totals.
        Remedy[] others = [.. rivals.Except(chosen).Select(tab => Remedy.Sheet(tab.Name))];
        if (phases.Length > 1 || filled[1].Fit < best.Fit)
        {
            string assumed =
                $"the table was read from {Phrases.QuoteAll(chosen.Select(tab => tab.Name))}, "
                + "though another sheet could hold it.";
            attempt.Raise(remarks, new Doubt("other_sheet", assumed, others) { OfTotals = true });
            return chosen;
        }

        attempt.Remedies.AddRange(rivals.Select(tab => Remedy.Sheet(tab.Name)));
        attempt.LastResort = "Choose one with --sheet.";
        throw remarks.File.Refusal(
            $"the sheets {Phrases.QuoteAll(rivals.Select(tab => tab.Name))} could each hold the table."
        );
    }

    /// <summary>A sheet, and how many of its headings take or suggest a role.</summary>
    private sealed record RatedTab(Tab Tab, int Fit);
}
