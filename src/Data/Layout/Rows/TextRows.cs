using System.Text;
using RelInvest.Data.Sources;
using RelInvest.Data.Sources.Cells;

namespace RelInvest.Data.Layout;

/// <summary>
/// Sets aside titles, repeated headers, ruled lines and footnotes. A row with a number where one belongs is never among
/// them.
/// </summary>
internal static class TextRows
{
    public static void Skip(Body body)
    {
        ReportTitles(body);
        List<int> repeats = [];
        List<int> notes = [];
        List<int> prose = [];
        List<int> wordy = [];
        int lastWithAmount = body.Header.Body - 1;
        for (int row = body.Header.Body; row < body.Sheet.RowCount; row++)
        {
            if (body.IsSkipped(row))
            {
                continue;
            }

            if (
                body.IsStatedAsData(row)
                || (body.HasAmount(row) && !(body.Amounts.Length == 0 && RepeatsTop(body, row)))
            )
            {
                lastWithAmount = row;
            }
            else
            {
                wordy.Add(row);
            }
        }

        if (body.Header.Headers.Length == 1 && body.Amounts.Length == 0)
        {
            return;
        }

        Blocks.FindTitles(body, wordy);
        bool apart = false;
        foreach (int row in wordy.FindAll(row => !body.IsSkipped(row)))
        {
            apart |= row > lastWithAmount && body.Sheet.FollowsGap(row);
            if (RepeatsTop(body, row))
            {
                repeats.Add(row);
                body.Skip(row, "repeated headings");
            }
            else if (IsMarkedNote(body, row))
            {
                notes.Add(row);
                body.Skip(row, "note");
            }
            else if ((row > lastWithAmount && IsFootnote(body, row, apart)) || HeadsASection(body, row))
            {
                prose.Add(row);
                body.Skip(row, "note");
            }
        }

        Report(body, repeats, notes, prose);
    }

    private static void ReportTitles(Body body)
    {
        int[] titles = new IndexRange(body.Header.First).ToArray();
        if (titles.Length == 0)
        {
            return;
        }

        Array.ForEach(titles, row => body.Skip(row, "above the headings"));
        body.Remarks.Note($"Skipped above the headings: {body.Describe(titles)}.");
        int[] likeData = Array.FindAll(titles, row =>
            body.Amounts.Length > 0
            && body.Sheet.Filled(row) == body.Sheet.Filled(body.Header.Body - 1)
            && body.Amounts.All(column => NumberText.LooksNumeric(body.Sheet[row, column]))
        );
        if (likeData.Length > 0)
        {
            body.Framing.Doubt(
                "rows_above_header",
                $"left out {body.Describe(likeData)}, "
                    + "which looks like data but stands above the headings. If it is data, move it below them."
            );
        }
    }

    private static void Report(Body body, List<int> repeats, List<int> notes, List<int> prose)
    {
        if (repeats.Count > 0)
        {
            body.Remarks.Note($"Skipped as repeated headings: {body.Sheet.Place(repeats)}.");
        }

        if (notes.Count > 0)
        {
            body.Remarks.Note($"Skipped as notes or ruled lines: {body.Describe(notes)}.");
        }

        if (prose.Count > 0)
        {
            body.Remarks.Note($"Skipped as text with no numbers: {body.Describe(prose)}.");
            body.Remarks.Warn(
                "text_rows_skipped",
                $"left out {body.Describe(prose)} as text with no numbers. "
                    + "If it is data or names a phase, put it in the table's columns."
            );
        }
    }

    // A printout repeats its titles and headings on each page.
    public static bool RepeatsTop(Body body, int row)
    {
        Sheet sheet = body.Sheet;
        bool Same(int top, int column) =>
            sheet[top, column].SequenceEqual(sheet[row, column])
            || Ascii.EqualsIgnoreCase(sheet[top, column], sheet[row, column]);
        int first = body.FirstFilled(row);
        for (int top = 0; top < body.Header.Body; top++)
        {
            // A title of a word or two may be the name of a phase.
            if (
                Same(top, first)
                && (top >= body.Header.First || RowWords.WordCount(sheet[row, first]) > 2)
                && new IndexRange(Math.Max(sheet.Width(top), sheet.Width(row))).All(column => Same(top, column))
            )
            {
                return true;
            }
        }

        return false;
    }

    private static bool HeadsASection(Body body, int row) =>
        body.Sheet.Filled(row) == 1
        && row + 1 < body.Sheet.RowCount
        && !body.HasAmount(row + 1)
        && RepeatsTop(body, row + 1)
        && !IsSlip(body, row);

    private static bool IsMarkedNote(Body body, int row)
    {
        Sheet sheet = body.Sheet;
        int first = body.FirstFilled(row);
        return (first <= Margin(body) && RowWords.OpensNote(sheet.Text(row, first)))
            || sheet.Columns(row).All(column => sheet.IsEmpty(row, column) || RowWords.IsRule(sheet[row, column]));
    }

    // Directly under the data it takes a sentence; below an empty row, any lone cell or labelled line will do.
    private static bool IsFootnote(Body body, int row, bool apart)
    {
        Sheet sheet = body.Sheet;
        int first = body.FirstFilled(row);
        if (IsSlip(body, row) || (first > Margin(body) && !apart) || row <= body.Header.Body)
        {
            return false;
        }

        bool alone = sheet.Filled(row) == 1;
        int leastWords = (apart, alone) switch
        {
            (true, true) => 0,
            (true, false) => 2,
            (false, true) => 3,
            (false, false) => 4,
        };
        return sheet[row, first][^1] == ':' || RowWords.WordCount(sheet[row, first]) >= leastWords;
    }

    // "12O", "about 40 hours", "NA" or "#REF!" in a column of numbers is a fault to report.
    public static bool IsSlip(Body body, int row)
    {
        int first = body.FirstFilled(row);
        ReadOnlySpan<byte> cell = body.Sheet[row, first];
        int mostWords = NumberText.HasDigit(cell) ? 4 : 1;
        return body.IsAmount(first) && RowWords.WordCount(cell) <= mostWords;
    }

    /// <summary>The table's first column.</summary>
    private static int Margin(Body body) => Array.FindIndex(body.Header.Headers, header => header.Text.Length > 0);
}
