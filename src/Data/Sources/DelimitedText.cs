using CsvHelper;
using RelInvest.Data.Sources.Cells;
using RelInvest.Numerics;

namespace RelInvest.Data.Sources;

/// <summary>A text file, split into cells at most once for each delimiter.</summary>
internal sealed class DelimitedText
{
    /// <summary>The delimiter of a file with one column, whose commas are within its numbers.</summary>
    public const char NoDelimiter = '\u001f';

    private const int SampleBytes = 1 << 16;

    private readonly InputFile file;
    private readonly ReadOnlyMemory<byte> text;
    private readonly Dictionary<char, Sheet> sheets = [];

    public DelimitedText(InputFile file, string? encoding)
    {
        this.file = file;
        Remarks = new Remarks(file);
        text = TextEncoding.ToUtf8(Remarks, encoding);
        if (IsDocument(text.Span.TrimStart(" \t\r\n"u8)))
        {
            throw file.Refusal("this is a web page, XML, JSON or a document, whatever its name says. Open it in a spreadsheet and save it as CSV or .xlsx.");
        }
    }

    /// <summary>What there is to say of its encoding.</summary>
    public Remarks Remarks { get; }

    /// <summary>The cells, under the delimiter that gives the best and then the widest header, as <paramref name="rate"/> finds them.</summary>
    public Sheet Cells(Func<Sheet, (int Score, int Width)> rate)
    {
        char delimiter = Declared(text.Span) ?? Detect(file, text[..Math.Min(text.Length, SampleBytes)], rate);
        return sheets.GetValueOrDefault(delimiter) ?? (sheets[delimiter] = delimiter == ' ' ? Cells(Tabbed(text.Span), '\t') : Cells(text, delimiter));
    }

    /// <summary>Columns lined up with spaces, as statistics packages print them, with one tab in place of each run.</summary>
    private static ReadOnlyMemory<byte> Tabbed(ReadOnlySpan<byte> spaced)
    {
        byte[] tabbed = new byte[spaced.Length];
        int length = 0;
        for (int at = 0; at < spaced.Length; at++)
        {
            bool pads = spaced[at] == ' ' && (length == 0 || tabbed[length - 1] is (byte)'\t' or (byte)'\n' or (byte)'\r'
                || at + 1 == spaced.Length || spaced[at + 1] is (byte)' ' or (byte)'\n' or (byte)'\r');
            tabbed[length] = spaced[at] == ' ' ? (byte)'\t' : spaced[at];
            length += pads ? 0 : 1;
        }

        return tabbed.AsMemory(0, length);
    }

    // Spaces are as often within a heading or a number, so every row must have just as many cells as the header.
    private static bool IsSpaced(InputFile file, ReadOnlyMemory<byte> start, Func<Sheet, (int Score, int Width)> rate)
    {
        var sample = new Sheet(file) { Delimiter = '\t' };
        Split(file, Tabbed(start.Span), sample, sample: true);
        return rate(sample) is ( > 0, > 1 and var width) && sample.RowCount > 2 && Enumerable.Range(sample.RowCount / 2, (sample.RowCount - 1) / 2)
            .All(row => sample.Width(row) == width && sample.HasNumber(row)
                && sample.Texts(row).Skip(1).Any(cell => cell.Length != 3 && UnitWords.Name(cell) is null));
    }

    private Sheet Cells(ReadOnlyMemory<byte> text, char delimiter)
    {
        int rows = Math.Max(text.Span.Count((byte)'\n'), text.Span.Count((byte)'\r')) + 2;
        int cells = rows + text.Span.Count((byte)delimiter);
        if (rows > Limits.Rows || cells > Limits.Cells)
        {
            throw file.Refusal($"the table is larger than the limit of {Format.Exact(Limits.Rows)} rows or {Format.Exact(Limits.Cells)} cells. "
                + "Remove unused columns, or add up rows that belong together.");
        }

        var sheet = new Sheet(file, text.Length, rows, cells) { Delimiter = delimiter };
        Split(file, text, sheet, sample: false);
        return sheet;
    }

    private static bool IsDocument(ReadOnlySpan<byte> text) => text.StartsWith("%PDF"u8) || text.StartsWith("<?xml"u8) || text.StartsWith("<!"u8)
        || text.StartsWith("<html"u8) || text.StartsWith("<table"u8) || text.StartsWith("{"u8) || text.StartsWith("[{"u8);

    // Excel's own convention: a first line such as "sep=;". It is then passed over like any title.
    private static char? Declared(ReadOnlySpan<byte> text) =>
        text.TrimStart((byte)'"') is [(byte)'s' or (byte)'S', (byte)'e' or (byte)'E', (byte)'p' or (byte)'P', (byte)'=', var mark, ..]
            && ",;\t|".Contains((char)mark)
            ? (char)mark : null;

    private static char Detect(InputFile file, ReadOnlyMemory<byte> start, Func<Sheet, (int Score, int Width)> rate)
    {
        (char Delimiter, (bool SplitsData, int Score, int Width) Fit) best = (NoDelimiter, (false, -1, 0));
        foreach (char delimiter in "\t;,|")
        {
            if (start.Span.Contains((byte)delimiter))
            {
                var sample = new Sheet(file) { Delimiter = delimiter };
                Split(file, start, sample, sample: true);
                (int score, int width) = rate(sample);

                // A mark that splits only one line is a title's punctuation.
                var fit = (width > 1 && Enumerable.Range(0, sample.RowCount).Count(row => sample.Width(row) > 1) > 1, score, width);
                if (fit.CompareTo(best.Fit) > 0)
                {
                    best = (width > 1 ? delimiter : NoDelimiter, fit);
                }
            }
        }

        if (best.Fit.Score <= 0 && start.Span.Contains((byte)' ') && IsSpaced(file, start, rate))
        {
            return ' ';
        }

        // A program that separates with commas puts quotes round "1,250", so they tell its convention even in a single column.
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

    private static void Split(InputFile file, ReadOnlyMemory<byte> text, Sheet sheet, bool sample)
    {
        bool quotes = text.Span.Contains((byte)'"');
        using CsvReader reader = CsvReader.Create(text, new CsvReaderOptions
        {
            Separator = sheet.Delimiter,
            HasHeader = false,
            SkipEmptyLines = false,
            TrimWhitespace = quotes,
            TrackLineNumbers = quotes,
            OnMalformedRecord = quotes && !sample ? record => RefuseOpenQuote(file, record) : null,
        });
        for (int record = 1; reader.Read() && !(sample && sheet.RowCount > Limits.TitleRows); record++)
        {
            int line = quotes ? (int)reader.LineNumber : record;
            for (int field = 0, count = reader.FieldCount; field < count; field++)
            {
                if (field < Limits.Columns)
                {
                    sheet.Add(reader.GetSpan(field));
                }
                else if (!sample && !reader.IsEmpty(field))
                {
                    throw file.Refusal($"line {line} has more columns than the limit of {Format.Exact(Limits.Columns)}. Remove those that are not needed.");
                }
            }

            sheet.EndRow(line);
        }
    }

    // An inch mark within a cell is harmless, but a quote that opens a cell by mistake swallows the rows below it.
    private static void RefuseOpenQuote(InputFile file, CsvMalformedRecord record)
    {
        if (record.Reason == CsvMalformedReason.UnterminatedQuote || record.RawRecord.AsSpan().ContainsAny('\n', '\r'))
        {
            throw file.Refusal($"line {record.LineNumber} opens a quotation mark (\") that is not closed at the end of its cell. Close it or remove it.");
        }
    }
}
