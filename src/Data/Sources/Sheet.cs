using System.Runtime.CompilerServices;
using System.Text;
using RelInvest.Data.Sources.Cells;

namespace RelInvest.Data.Sources;

/// <summary>What a workbook says about a cell beyond its text.</summary>
[Flags]
internal enum CellTraits : byte
{
    None = 0,

    /// <summary>A stored number, written here with a decimal point whatever the rest of the table uses.</summary>
    Stored = 1,

    /// <summary>The lower part of a merged cell. It repeats a label but not an amount.</summary>
    Merged = 2,

    /// <summary>A formula whose stored result was absent or wrong, and was worked out again.</summary>
    Recalculated = 4,

    /// <summary>A formula whose stored result may be stale, and could not be checked.</summary>
    Unverified = 8,

    /// <summary>A number that its format shows in thousands or millions. The text is the whole number.</summary>
    ShownScaled = 16,
}

/// <summary>The rows of a text file or worksheet that hold anything. Cells are trimmed UTF-8 in one buffer, so a million rows cost no strings.</summary>
internal sealed class Sheet(InputFile file, int bytes = 256, int rows = 16, int cells = 64)
{
    private readonly List<CellTraits> traits = [];
    private byte[] text = new byte[bytes];

    // Cell c is text[ends[c]..ends[c + 1]], and row r is the cells from firstCells[r] up to firstCells[r + 1].
    private int[] ends = new int[cells + 1];
    private int[] firstCells = new int[rows + 1];
    private int[] lines = new int[rows + 1];
    private int cellCount;

    /// <summary>The worksheet's name; null for a text file.</summary>
    public string? Name { get; init; }

    /// <summary>What separates the cells of a text file.</summary>
    public char? Delimiter { get; init; }

    /// <summary>The rows that a worksheet hides.</summary>
    public List<int> HiddenRows { get; } = [];

    public HashSet<int> HiddenColumns { get; init; } = [];

    /// <summary>By column, a word that a number format shows beside the number and that is no unit.</summary>
    public Dictionary<int, string> FormatWords { get; init; } = [];

    /// <summary>Whether each row is a column of the file, which was turned on its side.</summary>
    public bool IsTransposed { get; init; }

    /// <summary>Where several worksheets were joined into this one, the first row and the name of each.</summary>
    public List<(int Row, string Name)> Parts { get; init; } = [];

    public int RowCount { get; private set; }

    /// <summary>The cell's text; empty beyond the end of its row.</summary>
    public ReadOnlySpan<byte> this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            int cell = firstCells[row] + column;
            return cell < firstCells[row + 1] ? text.AsSpan(ends[cell], ends[cell + 1] - ends[cell]) : default;
        }
    }

    public string Text(int row, int column) => Encoding.UTF8.GetString(this[row, column]);

    public string[] Texts(int row)
    {
        string[] texts = new string[Width(row)];
        for (int column = 0; column < texts.Length; column++)
        {
            texts[column] = Text(row, column);
        }

        return texts;
    }

    public CellTraits Traits(int row, int column) => traits.Count > 0 && column < Width(row) ? traits[firstCells[row] + column] : CellTraits.None;

    public bool Has(int row, int column, CellTraits trait) => (Traits(row, column) & trait) != 0;

    /// <summary>The cell as an amount, which a merged cell holds only once.</summary>
    public ReadOnlySpan<byte> Amount(int row, int column) => Has(row, column, CellTraits.Merged) ? default : this[row, column];

    public int Width(int row) => firstCells[row + 1] - firstCells[row];

    /// <summary>How many of the row's cells hold anything.</summary>
    public int Filled(int row) => Enumerable.Range(0, Width(row)).Count(column => !this[row, column].IsEmpty);

    public int LastFilled(int row) => Enumerable.Range(0, Width(row)).Last(column => !this[row, column].IsEmpty);

    public bool HasNumber(int row) => Enumerable.Range(0, Width(row)).Any(column => NumberText.LooksNumeric(this[row, column]));

    /// <summary>Whether the row has a number, or a date that does not head a column of numbers. A row of headings seldom has either.</summary>
    public bool HasData(int row) => HasNumber(row) || Enumerable.Range(0, Width(row))
        .Any(column => Moments.LooksLikeOne(this[row, column]) && !(row + 1 < RowCount && NumberText.LooksNumeric(this[row + 1, column])));

    /// <summary>The row's number as an editor or a spreadsheet shows it.</summary>
    public int Line(int row) => lines[row];

    public bool FollowsGap(int row) => row > 0 && lines[row] > lines[row - 1] + 1;

    public bool Contains(char character) => text.AsSpan(0, ends[cellCount]).Contains((byte)character);

    /// <summary>"line 7", or "rows 3, 5 and 9" in a workbook.</summary>
    public string Place(params IReadOnlyList<int> rows)
    {
        string noun = IsTransposed ? "column" : Name is null ? "line" : "row";
        string Number(int row) => Parts.Count == 0 ? $"{lines[row]}" : $"{lines[row]} of {Phrases.Quote(Parts.FindLast(part => part.Row <= row).Name)}";
        return $"{noun}{(rows.Count == 1 ? "" : "s")} {Phrases.Some(rows.Select(Number), rows.Count)}";
    }

    /// <summary>An empty sheet that stands for this one, to be filled with its cells laid out again. Columns keep their places.</summary>
    public Sheet Blank() =>
        new(file) { Name = Name, Delimiter = Delimiter, HiddenColumns = HiddenColumns, FormatWords = FormatWords, IsTransposed = IsTransposed, Parts = Parts };

    /// <summary>Adds a cell of another sheet.</summary>
    public void Add(Sheet source, int row, int column)
    {
        Add(source[row, column]);
        traits.Add(source.Traits(row, column));
    }

    public void Add(ReadOnlySpan<byte> cell)
    {
        if (!cell.IsEmpty && (cell[0] is <= 32 or >= 127 || cell[^1] is <= 32 or >= 127))
        {
            cell = Trim(cell);
        }

        int start = ends[cellCount];
        if (start + cell.Length > text.Length || cellCount + 1 == ends.Length || cell.Length > Limits.CellBytes)
        {
            MakeRoom(start, cell.Length);
        }

        cell.CopyTo(text.AsSpan(start));
        ends[++cellCount] = start + cell.Length;
    }

    public void Add(string cell, CellTraits cellTraits = CellTraits.None)
    {
        Add(Encoding.UTF8.GetBytes(cell));
        traits.Add(cellTraits);
    }

    /// <summary>Closes the row, and says whether it held anything and so was kept.</summary>
    public bool EndRow(int line, bool evenIfEmpty = false)
    {
        int first = firstCells[RowCount];
        if (ends[cellCount] == ends[first] && !evenIfEmpty)
        {
            cellCount = first;
            traits.RemoveRange(Math.Min(first, traits.Count), Math.Max(0, traits.Count - first));
            return false;
        }

        if (RowCount + 1 == lines.Length)
        {
            Array.Resize(ref lines, 2 * lines.Length);
            Array.Resize(ref firstCells, lines.Length);
        }

        lines[RowCount] = line;
        firstCells[++RowCount] = cellCount;
        return true;
    }

    private void MakeRoom(int start, int length)
    {
        if (length > Limits.CellBytes || start + length > Limits.FileBytes)
        {
            throw file.Refusal($"there is more text than the limit of {Limits.CellBytes / Limits.Megabyte} MB in one cell "
                + $"or {Limits.FileBytes / Limits.Megabyte} MB in all. Look for a quotation mark that is not closed, and remove unused columns.");
        }

        Array.Resize(ref text, start + length > text.Length ? Math.Min(Limits.FileBytes, Math.Max(start + length, 2 * text.Length)) : text.Length);
        Array.Resize(ref ends, cellCount + 1 == ends.Length ? 2 * ends.Length : ends.Length);
    }

    // Text pasted from Word or the web brings no-break and zero-width spaces; joined files bring byte-order marks.
    private static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> cell)
    {
        while (!cell.IsEmpty && Rune.DecodeFromUtf8(cell, out Rune first, out int length) >= 0 && IsPadding(first))
        {
            cell = cell[length..];
        }

        while (!cell.IsEmpty && Rune.DecodeLastFromUtf8(cell, out Rune last, out int length) >= 0 && IsPadding(last))
        {
            cell = cell[..^length];
        }

        return cell;
    }

    private static bool IsPadding(Rune rune) => Rune.IsWhiteSpace(rune) || Rune.IsControl(rune) || rune.Value is (>= 0x200B and <= 0x200F) or 0x2060 or 0xFEFF;
}
