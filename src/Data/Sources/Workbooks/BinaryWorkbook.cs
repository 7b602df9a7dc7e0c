using System.Buffers.Binary;

namespace RelInvest.Data.Sources.Workbooks;

/// <summary>Finds the error cells of an .xls file, which ExcelDataReader gives as empty, by the byte patterns of their records.</summary>
internal static class BinaryWorkbook
{
    /// <summary>The errors of the worksheet at this position.</summary>
    public static Unreported Scan(ReadOnlySpan<byte> bytes, int sheet)
    {
        var found = new Unreported();
        for (int at = 0, current = -1; at < bytes.Length && current <= sheet; at++)
        {
            ReadOnlySpan<byte> record = bytes[at..];

            // BOF of a worksheet; then BOOLERR with its error flag set, and FORMULA with an error for its result.
            current += record is [0x09, 0x08, _, 0, 0, 5 or 6, 0x10, 0, ..] ? 1 : 0;
            string? error = current != sheet ? null : record switch
            {
                [0x05, 0x02, 8, 0, _, _, _, 0, _, _, var code, 1, ..] => Error(code),
                [0x06, 0, >= 20, _, _, _, _, 0, _, _, 2, 0, var code, 0, _, _, 0xFF, 0xFF, ..] => Error(code),
                _ => null,
            };
            if (error is not null)
            {
                found.Faults[WorksheetReader.Reference(BinaryPrimitives.ReadUInt16LittleEndian(record[4..]), record[6])] = error;
            }
        }

        return found;
    }

    private static string? Error(byte code) => code switch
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
