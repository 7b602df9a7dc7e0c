using CsvHelper;
using RelInvest.Numerics;

namespace RelInvest.Data.Sources;

/// <summary>Splits text into cells at one delimiter.</summary>
internal sealed class CellSplitter
{
    private readonly InputFile file;
    private readonly Sheet sheet;
    private readonly bool isSample;

    private CellSplitter(InputFile file, Sheet sheet, bool isSample)
    {
        this.file = file;
        this.sheet = sheet;
        this.isSample = isSample;
    }

    private bool HasEnough => isSample && sheet.RowCount > Limits.TitleRows;

    /// <exception cref="InvalidInputException">
    /// The table is past a limit, or a quotation mark is not closed.
    /// </exception>
    public static Sheet Whole(InputFile file, ReadOnlyMemory<byte> text, char delimiter)
    {
        int rows = Math.Max(text.Span.Count((byte)'\n'), text.Span.Count((byte)'\r')) + 2;
        int cells = rows + text.Span.Count((byte)delimiter);
        if (rows > Limits.Rows || cells > Limits.Cells)
        {
            throw file.Refusal(
                $"the table is larger than the limit of {Format.Exact(Limits.Rows)} rows or "
                    + $"{Format.Exact(Limits.Cells)} cells. "
                    + "Remove unused columns, or add up rows that belong together."
            );
        }

        return new CellSplitter(
            file,
            new Sheet(file, text.Length, rows, cells) { Delimiter = delimiter },
            isSample: false
        ).Split(text);
    }

    /// <summary>The first rows, with nothing refused, since the delimiter may be the wrong one.</summary>
    public static Sheet Sample(InputFile file, ReadOnlyMemory<byte> text, char delimiter) =>
        new CellSplitter(file, new Sheet(file, text.Length) { Delimiter = delimiter }, isSample: true).Split(text);

    private Sheet Split(ReadOnlyMemory<byte> text)
    {
        if (text.Span.IndexOf((byte)'"') < 0)
        {
            SplitUnquoted(text.Span);
        }
        else
        {
            SplitQuoted(text);
        }

        return sheet;
    }

    // With no quotes there is nothing for a CSV parser to do, and loading one takes longer than a small file.
    private void SplitUnquoted(ReadOnlySpan<byte> text)
    {
        byte delimiter = (byte)sheet.Delimiter!.Value;
        for (int at = 0, line = 1; at < text.Length && !HasEnough; line++)
        {
            at = sheet.AddUnquoted(text, at, delimiter);
            for (int column = 1; at < text.Length && text[at] == delimiter; column++)
            {
                at =
                    column < Limits.Columns
                        ? sheet.AddUnquoted(text, at + 1, delimiter)
                        : PassSurplusCell(text, at + 1, line);
            }

            sheet.EndRow(line);
            at += at + 1 < text.Length && text[at] == '\r' && text[at + 1] == '\n' ? 2 : 1;
        }
    }

    /// <returns>Where the cell ends.</returns>
    private int PassSurplusCell(ReadOnlySpan<byte> text, int start, int line)
    {
        int length = text[start..].IndexOfAny((byte)sheet.Delimiter!.Value, (byte)'\n', (byte)'\r');
        int end = length < 0 ? text.Length : start + length;
        return end == start || isSample ? end : throw TooWide(line);
    }

    private void SplitQuoted(ReadOnlyMemory<byte> text)
    {
        using CsvReader reader = CsvReader.Create(
            text,
            new CsvReaderOptions
            {
                Separator = sheet.Delimiter,
                HasHeader = false,
                SkipEmptyLines = false,
                TrimWhitespace = true,
                TrackLineNumbers = true,
                OnMalformedRecord = isSample ? null : RefuseOpenQuote,
            }
        );
        while (reader.Read() && !HasEnough)
        {
            int line = (int)reader.LineNumber;
            for (int field = 0, count = reader.FieldCount; field < count; field++)
            {
                if (field < Limits.Columns)
                {
                    sheet.Add(reader.GetSpan(field));
                }
                else if (!isSample && !reader.IsEmpty(field))
                {
                    throw TooWide(line);
                }
            }

            sheet.EndRow(line);
        }
    }

    private InvalidInputException TooWide(int line) =>
        file.Refusal(
            $"line {line} has more columns than the limit of {Format.Exact(Limits.Columns)}. "
                + "Remove those that are not needed."
        );

    // An inch mark within a cell is harmless, but a quote that opens a cell by mistake swallows the rows below it.
    private void RefuseOpenQuote(CsvMalformedRecord record)
    {
        if (record.Reason == CsvMalformedReason.UnterminatedQuote || record.RawRecord.AsSpan().ContainsAny('\n', '\r'))
        {
            throw file.Refusal(
                $"line {record.LineNumber} opens a quotation mark (\") that is not closed at the end of its "
                    + "cell. Close it or remove it."
            );
        }
    }
}
