using System.Text;
using RelInvest.Data.Sources.Cells;

namespace RelInvest.Data.Sources;

/// <summary>A text file, split into cells at most once for each delimiter.</summary>
internal sealed class DelimitedText
{
    /// <summary>The delimiter of a file with one column, whose commas are within its numbers.</summary>
    public const char NoDelimiter = '\u001f';

    private const int SampleBytes = 1 << 16;
    private const int LongestDocumentOpening = 8;

    private static readonly string[] DocumentOpenings = ["%PDF", "<?xml", "<!", "<html", "<table", "{", "[{"];

    private readonly InputFile file;
    private readonly ReadOnlyMemory<byte> text;
    private readonly Dictionary<int, Sheet> sheetsByDelimiter = [];

    public DelimitedText(InputFile file, string? encoding)
    {
        this.file = file;
        Remarks = new Remarks(file);
        text = TextEncoding.ToUtf8(Remarks, encoding);
        if (IsDocument(text.Span))
        {
            throw file.Refusal(
                "this is a web page, XML, JSON or a document, whatever its name says. "
                    + "Open it in a spreadsheet and save it as CSV or .xlsx."
            );
        }
    }

    /// <summary>What there is to say of its encoding.</summary>
    public Remarks Remarks { get; }

    /// <summary>
    /// The cells, under the delimiter that gives the best and then the widest header, as <paramref name="rate"/> finds
    /// them.
    /// </summary>
    public Sheet Cells(Func<Sheet, (int Score, int Width)> rate)
    {
        char delimiter = Declared(text.Span) ?? Detect(text[..Math.Min(text.Length, SampleBytes)], rate);
        if (!sheetsByDelimiter.TryGetValue(delimiter, out Sheet? sheet))
        {
            sheet =
                delimiter == ' '
                    ? CellSplitter.Whole(file, Tabbed(text.Span), '\t')
                    : CellSplitter.Whole(file, text, delimiter);
            sheetsByDelimiter[delimiter] = sheet;
        }

        return sheet;
    }

    /// <summary>
    /// Columns lined up with spaces, as statistics packages print them, with one tab in place of each run.
    /// </summary>
    private static ReadOnlyMemory<byte> Tabbed(ReadOnlySpan<byte> spaced)
    {
        byte[] tabbed = new byte[spaced.Length];
        int length = 0;
        for (int at = 0; at < spaced.Length; at++)
        {
            bool opensCell = length == 0 || tabbed[length - 1] is (byte)'\t' or (byte)'\n' or (byte)'\r';
            bool precedesText = at + 1 < spaced.Length && spaced[at + 1] is not ((byte)' ' or (byte)'\n' or (byte)'\r');
            bool pads = spaced[at] == ' ' && (opensCell || !precedesText);
            tabbed[length] = spaced[at] == ' ' ? (byte)'\t' : spaced[at];
            length += pads ? 0 : 1;
        }

        return tabbed.AsMemory(0, length);
    }

    // Spaces are as often within a heading or a number, so every row must have just as many cells as the header.
    private bool IsSpaced(ReadOnlyMemory<byte> start, Func<Sheet, (int Score, int Width)> rate)
    {
        Sheet sample = CellSplitter.Sample(file, Tabbed(start.Span), '\t');
        (int score, int width) = rate(sample);

        // "1 250" and "12 hours" are one cell each.
        bool StartsCell(string word) => word.Length != 3 && UnitWords.Name(word) is null;
        bool IsFullRow(int row) =>
            sample.Width(row) == width && sample.HasNumber(row) && sample.Texts(row).Skip(1).Any(StartsCell);
        var lowerHalf = new IndexRange(sample.RowCount / 2, sample.RowCount - 1);
        return score > 0 && width > 1 && sample.RowCount > 2 && lowerHalf.All(IsFullRow);
    }

    private static bool IsDocument(ReadOnlySpan<byte> text)
    {
        while (text is [(byte)' ' or (byte)'\t' or (byte)'\r' or (byte)'\n', ..])
        {
            text = text[1..];
        }

        string opening = Encoding.UTF8.GetString(text[..Math.Min(text.Length, LongestDocumentOpening)]);
        return Array.Exists(DocumentOpenings, mark => opening.StartsWith(mark, StringComparison.Ordinal));
    }

    // Excel's own convention: a first line such as "sep=;". It is then passed over like any title.
    private static char? Declared(ReadOnlySpan<byte> text)
    {
        while (text is [(byte)'"', ..])
        {
            text = text[1..];
        }

        bool declares =
            text is [(byte)'s' or (byte)'S', (byte)'e' or (byte)'E', (byte)'p' or (byte)'P', (byte)'=', _, ..];
        return declares && ",;\t|".Contains((char)text[4]) ? (char)text[4] : null;
    }

    private char Detect(ReadOnlyMemory<byte> start, Func<Sheet, (int Score, int Width)> rate)
    {
        var best = new DelimiterFit(NoDelimiter, SplitsData: false, Score: -1, Width: 0);
        foreach (char delimiter in "\t;,|")
        {
            if (start.Span.IndexOf((byte)delimiter) >= 0)
            {
                Sheet sample = CellSplitter.Sample(file, start, delimiter);
                (int score, int width) = rate(sample);

                // A mark that splits only one line is a title's punctuation.
                bool splitsData = width > 1 && new IndexRange(sample.RowCount).Count(row => sample.Width(row) > 1) > 1;
                var fit = new DelimiterFit(width > 1 ? delimiter : NoDelimiter, splitsData, score, width);
                best = fit.Beats(best) ? fit : best;
            }
        }

        if (best.Score <= 0 && start.Span.IndexOf((byte)' ') >= 0 && IsSpaced(start, rate))
        {
            return ' ';
        }

        // A program that separates with commas puts quotes round "1,250", so they tell its convention even in one
        // column.
        return best.Delimiter == NoDelimiter && OnlyQuotedCommas(start.Span) ? ',' : best.Delimiter;
    }

    private static bool OnlyQuotedCommas(ReadOnlySpan<byte> text)
    {
        bool quoted = false;
        foreach (byte character in text)
        {
            quoted ^= character == '"';
            if (character == ',' && !quoted)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// What a delimiter makes of the first rows: whether it splits several, and the header that it gives.
    /// </summary>
    private sealed record DelimiterFit(char Delimiter, bool SplitsData, int Score, int Width)
    {
        public bool Beats(DelimiterFit other)
        {
            if (SplitsData != other.SplitsData)
            {
                return SplitsData;
            }

            return Score != other.Score ? Score > other.Score : Width > other.Width;
        }
    }
}
