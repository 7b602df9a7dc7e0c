using System.Globalization;
using ExcelDataReader;
using RelInvest.Numerics;

namespace RelInvest.Data.Sources.Workbooks;

/// <summary>Copies a worksheet into cells of text, written as a careful person would type them, so that one set of rules reads every file.</summary>
internal static class WorksheetReader
{
    /// <summary>Stands for a formula that was saved without its result.</summary>
    public const string Uncalculated = "#FORMULA!";

    private const int TopRows = 2 * Limits.TitleRows;

    // Excel counts days from the end of 1899, or on old Macs from 1904.
    private const double Epoch1904 = 1462;

    /// <summary>The first rows, in which the header is looked for.</summary>
    public static Sheet Top(InputFile file, IExcelDataReader reader) => Copy(file, reader, TopRows, new Unreported());

    public static Sheet Read(InputFile file, IExcelDataReader reader, Unreported unreported) =>
        (long)reader.RowCount * reader.FieldCount <= Limits.WorksheetCells && reader.FieldCount <= Limits.Columns
            ? Copy(file, reader, reader.RowCount, unreported)
            : throw file.Refusal(
                $"the sheet {Phrases.Quote(reader.Name)} spans {Format.Exact(reader.RowCount)} rows and {Format.Exact(reader.FieldCount)} columns, "
                + $"past the limit of {Format.Exact(Limits.Columns)} columns or {Format.Exact(Limits.WorksheetCells)} cells. "
                + "Delete the unused rows and columns, or save the sheet as CSV.");

    /// <summary>"C7", from positions that start at 0.</summary>
    public static string Reference(int row, int column) => Letters(column) + (row + 1);

    private static Sheet Copy(InputFile file, IExcelDataReader reader, int rows, Unreported unreported)
    {
        var sheet = new Sheet(file) { Name = reader.Name };
        ILookup<int, CellRange> merges = (reader.MergeCells ?? []).Where(range => range.ToRow > range.FromRow).ToLookup(range => range.FromRow);
        var cells = new (string Text, CellTraits Traits)[Math.Min(reader.FieldCount, Limits.Columns)];
        var merged = new (string Text, int LastRow)[cells.Length];
        for (int row = 0; row < rows && reader.Read(); row++)
        {
            bool any = false;
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = unreported.Faults.Count > 0 && unreported.Faults.TryGetValue(Reference(row, column), out string? error)
                    ? (error, CellTraits.None)
                    : Cell(reader, column);
                cells[column] = row > 0 && row <= merged[column].LastRow ? (merged[column].Text, CellTraits.Merged) : cells[column];
                any |= cells[column] is { Text.Length: > 0, Traits: not CellTraits.Merged };
            }

            foreach (CellRange range in merges[row].Where(range => range.FromColumn < cells.Length))
            {
                merged[range.FromColumn] = (cells[range.FromColumn].Text, range.ToRow);
            }

            if (any && Add(sheet, cells, row + 1) && (reader.RowHeight == 0 || unreported.HiddenRows.Contains($"{row + 1}")))
            {
                sheet.HiddenRows.Add(sheet.RowCount - 1);
            }
        }

        return sheet;
    }

    private static bool Add(Sheet sheet, (string Text, CellTraits Traits)[] cells, int line)
    {
        foreach ((string text, CellTraits traits) in cells)
        {
            sheet.Add(text, traits);
        }

        return sheet.EndRow(line);
    }

    private static string Letters(int column) => (column >= 26 ? Letters((column / 26) - 1) : "") + (char)('A' + (column % 26));

    private static (string, CellTraits) Cell(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => ("", CellTraits.None),
        string text => (text, CellTraits.None),
        bool truth => (truth ? "TRUE" : "FALSE", CellTraits.None),
        TimeSpan span => (Duration(span, Codes(reader, column)), CellTraits.Stored),
        DateTime moment => (Moment(moment, Codes(reader, column)), CellTraits.Stored),
        var number => (Number(Convert.ToDouble(number, CultureInfo.InvariantCulture), Codes(reader, column)), CellTraits.Stored),
    };

    /// <summary>The cell's number format in lower case, less its quoted text, escaped characters and locale.</summary>
    private static string Codes(IExcelDataReader reader, int column)
    {
        string format = reader.GetNumberFormatString(column) ?? "";
        format = format.StartsWith("[$-", StringComparison.Ordinal) ? format[(format.IndexOf(']') + 1)..] : format;
        string unquoted = string.Concat(format.Split('"').Where((_, part) => part % 2 == 0));
        return string.Concat(unquoted.Where((_, at) => at == 0 || unquoted[at - 1] != '\\')).ToLowerInvariant();
    }

    // Excel shows fifteen digits; the rest is the rounding of its formulas, which would turn a count of 3 into 3.0000000000000004.
    private static string Number(double value, string codes) =>
        codes.Contains('%') ? (100 * value).ToString("G15", CultureInfo.InvariantCulture) + "%" : value.ToString("G15", CultureInfo.InvariantCulture);

    // A cell formatted h:mm arrives as a moment shortly after the epoch, and may hide whole days.
    private static string Moment(DateTime moment, string codes)
    {
        double days = moment.ToOADate();
        bool isDuration = codes.AsSpan().ContainsAny('h', 's') && !codes.AsSpan().ContainsAny('d', 'y') && !codes.Contains("am/pm") && days < 2 * Epoch1904;
        return isDuration ? Duration(moment - DateTime.FromOADate(days >= Epoch1904 ? Epoch1904 : days < 61 ? 1 : 0), codes)
            : moment.ToString(moment.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);
    }

    private static string Duration(TimeSpan span, string codes)
    {
        long milliseconds = (long)Math.Round(Math.Abs(span.TotalMilliseconds)), seconds = milliseconds % 60_000;
        return FormattableString.Invariant($"{(span < TimeSpan.Zero ? "-" : "")}{milliseconds / 3_600_000}:{milliseconds / 60_000 % 60:00}")
            + (seconds > 0 || codes.Contains('s') ? FormattableString.Invariant($":{seconds / 1000.0:00.###}") : "");
    }
}
