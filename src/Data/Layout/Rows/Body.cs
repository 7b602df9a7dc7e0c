using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources;
using RelInvest.Data.Sources.Cells;

namespace RelInvest.Data.Layout;

/// <summary>The rows of a sheet that are not data for one reason.</summary>
internal sealed record SetAside(string Reason, List<int> Rows);

/// <summary>The rows below a header, while those that are not data are being set aside.</summary>
internal sealed class Body(Framing framing, Sheet sheet, HeaderRow header, int[] amounts)
{
    /// <summary>Two of the styles of a cell.</summary>
    public const string Words = "words";
    public const string Phase = "phase";

    private readonly bool[] skipped = new bool[sheet.RowCount];
    private readonly List<SetAside> setAside = [];
    private readonly HashSet<int>? statedAsData =
        framing.Options.KeepRows.Count == 0 ? null : [.. framing.Options.KeepRows];
    private int skippedCount;
    private int[]? kept;

    public Framing Framing => framing;

    public Remarks Remarks => framing.Remarks;

    public Sheet Sheet => sheet;

    public HeaderRow Header => header;

    /// <summary>The columns that may be read as numbers.</summary>
    public int[] Amounts => amounts;

    /// <summary>The rows that name the block of rows below them, in order.</summary>
    public List<BlockTitle> Titles { get; } = [];

    /// <summary>What has been set aside, the rows above the header included.</summary>
    public IReadOnlyList<SetAside> Skipped => setAside;

    public bool IsAmount(int column) => Array.IndexOf(amounts, column) >= 0;

    public bool IsSkipped(int row) => skipped[row];

    /// <summary>Whether <c>--keep-rows</c> names the row.</summary>
    public bool IsStatedAsData(int row) => statedAsData is not null && statedAsData.Contains(sheet.Line(row));

    public void Skip(int row, string reason)
    {
        if (skipped[row])
        {
            return;
        }

        skipped[row] = true;
        skippedCount += row >= header.Body ? 1 : 0;
        kept = null;
        if (setAside.Find(group => group.Reason == reason) is { } alike)
        {
            alike.Rows.Add(row);
        }
        else
        {
            setAside.Add(new SetAside(reason, [row]));
        }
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

    /// <summary>Whether the row has a number, or something meant for one, where one belongs; or else a date.</summary>
    public bool HasAmount(int row)
    {
        foreach (int column in amounts)
        {
            ReadOnlySpan<byte> cell = sheet[row, column];
            bool hasDigitsAtEnds = cell is [>= (byte)'0' and <= (byte)'9', .., >= (byte)'0' and <= (byte)'9'];
            if ((hasDigitsAtEnds && cell.IndexOf((byte)' ') < 0) || NumberText.LooksNumeric(cell))
            {
                return true;
            }
        }

        return sheet.Filled(row) > 1
            && (amounts.Length == 0 || (!RowWords.OpensNote(sheet.Text(row, FirstFilled(row))) && HasDate(row)));
    }

    public int FirstFilled(int row) => sheet.FirstFilled(row);

    public bool HasDate(int row) =>
        sheet[row, FirstFilled(row)][^1] != ':'
        && sheet.Columns(row).Any(column => MomentText.LooksLikeOne(sheet[row, column]));

    /// <summary>The kind of thing that a cell holds, by which one row's label is told from the others'.</summary>
    public string Style(int row, int column)
    {
        ReadOnlySpan<byte> cell = sheet[row, column];
        string text = sheet.Text(row, column);
        return text switch
        {
            "" => "",
            _ when NumberText.LooksNumeric(cell) => "number",
            _ when MomentText.LooksLikeOne(cell) => "date",
            _ when PhaseWords.IsName(text) => Phase,
            _ when text.Any(char.IsDigit) => "code " + string.Concat(text.TakeWhile(char.IsLetter)),
            _ => Words,
        };
    }

    /// <summary>"line 9 ('Total')", with the text of the first of the rows.</summary>
    public string Describe(params IReadOnlyList<int> rows) =>
        $"{sheet.Place(rows)} "
        + $"({Phrases.Quote(sheet.Text(rows[0], FirstFilled(rows[0])))}{(rows.Count > 1 ? ", ..." : "")})";
}
