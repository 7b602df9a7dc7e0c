using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace RelInvest.Data.Sources.Workbooks;

/// <summary>Reads an .xls file.</summary>
internal static class BinaryWorkbook
{
    private const int MostRows = 1 << 16;
    private const double Epoch1904 = 1462;

    public static List<StoredTab> Tabs(InputFile file)
    {
        using IExcelDataReader reader = Open(file);
        List<StoredTab> tabs = [];
        for (; tabs.Count < reader.ResultsCount; reader.NextResult())
        {
            int index = tabs.Count;
            tabs.Add(
                new StoredTab(reader.Name, reader.VisibleState is not ("hidden" or "veryhidden"), rows =>
                    Read(file, index, rows)
                )
            );
        }

        return tabs;
    }

    private static IExcelDataReader Open(InputFile file)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return ExcelReaderFactory.CreateReader(new MemoryStream(file.Bytes));
        }
        catch (InvalidPasswordException)
        {
            throw file.Refusal("the workbook is protected by a password. Save a copy without one.");
        }
    }

    private static Worksheet Read(InputFile file, int index, int mostRows)
    {
        using IExcelDataReader reader = Open(file);
        for (int skipped = 0; skipped < index; skipped++)
        {
            reader.NextResult();
        }

        // Only damage gives a sheet more rows than the format has, and the library would work through them all.
        if (reader.RowCount is < 0 or > MostRows)
        {
            throw new InvalidDataException("A sheet has an impossible number of rows.");
        }

        var sheet = new Worksheet(reader.Name);
        int width = Math.Min(reader.FieldCount, Limits.Columns);
        sheet.Merges.AddRange(
            (reader.MergeCells ?? []).Select(range => new Merge(range.FromColumn, range.FromRow, range.ToRow))
        );
        sheet.HiddenColumns.UnionWith(new IndexRange(width).Where(column => reader.GetColumnWidth(column) == 0));
        Dictionary<(int, int), string> errors = Errors(file.Bytes, index);
        Dictionary<string, NumberFormat> formats = [];
        for (int row = 0; row < mostRows && reader.Read(); row++)
        {
            if (reader.RowHeight == 0)
            {
                sheet.HiddenRows.Add(row);
            }

            for (int column = 0; column < width; column++)
            {
                if ((errors.GetValueOrDefault((row, column)) ?? reader.GetValue(column)) is { } value and not "")
                {
                    string code = reader.GetNumberFormatString(column) ?? "";
                    NumberFormat format = formats.GetValueOrDefault(code) ?? (formats[code] = new NumberFormat(code));
                    sheet.Add(WithValue(new StoredCell(row, column) { Format = format }, value, code));
                }
            }
        }

        return sheet;
    }

    private static StoredCell WithValue(StoredCell cell, object value, string format) =>
        value switch
        {
            string text => cell with { Text = text },
            bool truth => cell with { Text = truth ? "TRUE" : "FALSE" },
            TimeSpan span => cell with { Number = span.TotalDays },
            DateTime moment => cell with
            {
                Number = Days(moment.ToOADate(), isDate: format.AsSpan().ContainsAny('y', 'Y')),
            },
            _ => cell with { Number = Convert.ToDouble(value, CultureInfo.InvariantCulture) },
        };

    // The library gives a cell shown as h:mm as a moment shortly after the workbook's epoch, in 1899 or 1904.
    private static double Days(double moment, bool isDate) =>
        moment switch
        {
            >= Epoch1904 and < 2 * Epoch1904 when !isDate => moment - Epoch1904,
            < 61 => moment - 1,
            _ => moment,
        };

    /// <summary>
    /// The error cells of a sheet, which the library gives as empty, by the byte patterns of their records.
    /// </summary>
    private static Dictionary<(int, int), string> Errors(ReadOnlySpan<byte> bytes, int sheet)
    {
        Dictionary<(int, int), string> found = [];
        for (int at = 0, current = -1; at < bytes.Length && current <= sheet; at++)
        {
            ReadOnlySpan<byte> record = bytes[at..];

            // BOF of a worksheet; then BOOLERR with its error flag set, and FORMULA with an error for its result.
            current += record is [0x09, 0x08, _, 0, 0, 5 or 6, 0x10, 0, ..] ? 1 : 0;
            string? error =
                current != sheet
                    ? null
                    : record switch
                    {
                        [0x05, 0x02, 8, 0, _, _, _, 0, _, _, var code, 1, ..] => Error(code),
                        [0x06, 0, >= 20, _, _, _, _, 0, _, _, 2, 0, var code, 0, _, _, 0xFF, 0xFF, ..] => Error(code),
                        _ => null,
                    };
            if (error is not null)
            {
                found[(BinaryPrimitives.ReadUInt16LittleEndian(record[4..]), record[6])] = error;
            }
        }

        return found;
    }

    private static string? Error(byte code) =>
        code switch
        {
            0x00 => "#NULL!",
            0x07 => "#DIV/0!",
            0x0F => "#VALUE!",
            0x17 => "#REF!",
            0x1D => "#NAME?",
            0x24 => "#NUM!",
            0x2A => "#N/A",
            _ => null,
        };
}
