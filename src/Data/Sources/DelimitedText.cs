using CsvHelper;
using RelInvest.Data.Layout;
using RelInvest.Numerics;

namespace RelInvest.Data.Sources;

/// <summary>Splits a text file into cells, with the delimiter under which it has the most recognisable header.</summary>
internal static class DelimitedText
{
    /// <summary>The delimiter of a file with one column, whose commas are within its numbers.</summary>
    public const char NoDelimiter = '\u001f';

    private const int SampleBytes = 1 << 16;

    public static Sheet Read(InputFile file, string? encoding, HeaderSearch search)
    {
        ReadOnlyMemory<byte> text = TextEncoding.ToUtf8(file, encoding);
        if (IsDocument(text.Span.TrimStart(" \t\r\n"u8)))
        {
            throw file.Refusal("this is a web page, XML, JSON or a document, whatever its name says. Open it in a spreadsheet and save it as CSV or .xlsx.");
        }

        char delimiter = Declared(text.Span) ?? Detect(file, text[..Math.Min(text.Length, SampleBytes)], search);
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

    private static char Detect(InputFile file, ReadOnlyMemory<byte> start, HeaderSearch search)
    {
        (char Delimiter, int Score, int Width) best = (NoDelimiter, -1, 0);
        foreach (char delimiter in "\t;,|")
        {
            if (start.Span.Contains((byte)delimiter))
            {
                var sample = new Sheet(file) { Delimiter = delimiter };
                Split(file, start, sample, sample: true);
                HeaderRow header = search.Find(sample);
                int width = header.Headers.Length;
                if (header.Score > best.Score || (header.Score == best.Score && width > best.Width))
                {
                    best = (width > 1 ? delimiter : NoDelimiter, header.Score, width);
                }
            }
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
