using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources;
using RelInvest.Data.Sources.Cells;

namespace RelInvest.Data.Layout;

/// <summary>The rows below a header, while those that are not data are being set aside.</summary>
internal sealed class Body(InputFile file, Sheet sheet, HeaderRow header, int[] amounts)
{
    private readonly bool[] skipped = new bool[sheet.RowCount];
    private int skippedCount;
    private int[]? kept;

    public InputFile File => file;

    public Sheet Sheet => sheet;

    public HeaderRow Header => header;

    /// <summary>The columns that may be read as numbers.</summary>
    public int[] Amounts => amounts;

    public bool IsSkipped(int row) => skipped[row];

    public void Skip(int row)
    {
        skippedCount += skipped[row] ? 0 : 1;
        (skipped[row], kept) = (true, null);
    }

    public int[] Kept()
    {
        if (kept is not null)
        {
            return kept;
        }

        int[] rows = new int[sheet.RowCount - header.Body - skippedCount];
        for (int row = header.Body, next = 0; row < sheet.RowCount; row++)
        {
            if (!skipped[row])
            {
                rows[next++] = row;
            }
        }

        return kept = rows;
    }

    /// <summary>Whether the row has a number, or something meant for one, where one belongs.</summary>
    public bool HasAmount(int row)
    {
        foreach (int column in amounts)
        {
            ReadOnlySpan<byte> cell = sheet[row, column];
            if ((cell is [>= (byte)'0' and <= (byte)'9', .., >= (byte)'0' and <= (byte)'9'] && !cell.Contains((byte)' ')) || NumberText.LooksNumeric(cell))
            {
                return true;
            }
        }

        return false;
    }

    public int FirstFilled(int row)
    {
        int column = 0;
        while (sheet[row, column].IsEmpty)
        {
            column++;
        }

        return column;
    }

    /// <summary>"line 9 ('Total')", with the text of the first of the rows.</summary>
    public string Describe(params IReadOnlyList<int> rows) =>
        $"{sheet.Place(rows)} ({Phrases.Quote(sheet.Text(rows[0], FirstFilled(rows[0])))}{(rows.Count > 1 ? ", ..." : "")})";
}
