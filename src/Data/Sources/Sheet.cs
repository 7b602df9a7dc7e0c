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

/// <summary>One of several worksheets that were joined into one, and the row at which it starts.</summary>
internal sealed record SheetPart(int Row, string Name);

/// <summary>
/// The rows of a text file or worksheet that hold anything. Cells are trimmed UTF-8 in one buffer, so a million rows
/// cost no strings.
/// </summary>
internal sealed class Sheet(InputFile file, int bytes = 256, int rows = 16, int cells = 64)
{
    private byte[] text = new byte[bytes];

    // Cell c is text[ends[c]..ends[c + 1]], and row r is the cells from firstCells[r] up to firstCells[r + 1].
    private int[] ends = new int[cells + 1];
    private int[] firstCells = new int[rows + 1];
    private int[] lines = new int[rows + 1];
    private int cellCount;

    // By cell, though it may stop short after the last cell that has any. A text file has none.
    private CellTraits[] traits = [];
    private CellTraits allTraits;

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

    /// <summary>The worksheets that were joined into this one, if several were.</summary>
    public List<SheetPart> Parts { get; init; } = [];

    public int RowCount { get; private set; }

    /// <summary>The cell's text; empty beyond the end of its row.</summary>
    public ReadOnlySpan<byte> this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            int cell = firstCells[row] + column;
            return cell < firstCells[row + 1]
                ? new ReadOnlySpan<byte>(text, ends[cell], ends[cell + 1] - ends[cell])
                : default;
        }
    }

    public string Text(int row, int column) => Encoding.UTF8.GetString(this[row, column]);

    public bool IsEmpty(int row, int column)
    {
        int cell = firstCells[row] + column;
        return cell >= firstCells[row + 1] || ends[cell] == ends[cell + 1];
    }

    /// <summary>
    /// Whether these rows have anything after '9' in ASCII, as every letter is and no part of a plain number.
    /// </summary>
    public bool HasWords(int firstRow, int lastRow)
    {
        int start = ends[firstCells[firstRow]];
        int end = ends[firstCells[lastRow + 1]];
        return new ReadOnlySpan<byte>(text, start, end - start).IndexOfAnyExceptInRange((byte)0, (byte)'9') >= 0;
    }

    public string[] Texts(int row)
    {
        string[] texts = new string[Width(row)];
        for (int column = 0; column < texts.Length; column++)
        {
            texts[column] = Text(row, column);
        }

        return texts;
    }

    public CellTraits Traits(int row, int column) =>
        traits.Length > 0 && column < Width(row) && firstCells[row] + column < traits.Length
            ? traits[firstCells[row] + column]
            : CellTraits.None;

    /// <summary>Whether any cell may have the trait.</summary>
    public bool MayHave(CellTraits trait) => (allTraits & trait) != 0;

    public bool Has(int row, int column, CellTraits trait) => MayHave(trait) && (Traits(row, column) & trait) != 0;

    /// <summary>The cell as an amount, which a merged cell holds only once.</summary>
    public ReadOnlySpan<byte> Amount(int row, int column) =>
        Has(row, column, CellTraits.Merged) ? default : this[row, column];

    public int Width(int row) => firstCells[row + 1] - firstCells[row];

    public IndexRange Columns(int row) => new(Width(row));

    /// <summary>How many of the row's cells hold anything.</summary>
    public int Filled(int row) => Columns(row).Count(column => !IsEmpty(row, column));

    /// <summary>The first column that holds anything. The row must have one.</summary>
    public int FirstFilled(int row)
    {
        int column = 0;
        while (IsEmpty(row, column))
        {
            column++;
        }

        return column;
    }

    public int LastFilled(int row) => Columns(row).Last(column => !IsEmpty(row, column));

    public bool HasNumber(int row) => Columns(row).Any(column => NumberText.LooksNumeric(this[row, column]));

    /// <summary>
    /// Whether the row has a number, or a date that does not head a column of numbers. A row of headings seldom has
    /// either.
    /// </summary>
    public bool HasData(int row)
    {
        bool HeadsNumber(int column) => row + 1 < RowCount && NumberText.LooksNumeric(this[row + 1, column]);
        return HasNumber(row)
            || Columns(row).Any(column => MomentText.LooksLikeOne(this[row, column]) && !HeadsNumber(column));
    }

    /// <summary>The row's number as an editor or a spreadsheet shows it.</summary>
    public int Line(int row) => lines[row];

    public bool FollowsGap(int row) => row > 0 && lines[row] > lines[row - 1] + 1;

    public bool Contains(char character) => Array.IndexOf(text, (byte)character, 0, ends[cellCount]) >= 0;

    /// <summary>"line 7", or "rows 3, 5 and 9" in a workbook.</summary>
    public string Place(params IReadOnlyList<int> rows)
    {
        string noun = this switch
        {
            { IsTransposed: true } => "column",
            { Name: null } => "line",
            _ => "row",
        };
        string Number(int row) =>
            Parts.Count == 0
                ? $"{lines[row]}"
                : $"{lines[row]} of {Phrases.Quote(Parts.FindLast(part => part.Row <= row)!.Name)}";
        return $"{noun}{(rows.Count == 1 ? "" : "s")} {Phrases.Some(rows.Select(Number), rows.Count)}";
    }

    /// <summary>
    /// An empty sheet that stands for this one, to be filled with its cells laid out again. Columns keep their places.
    /// </summary>
    public Sheet Blank() =>
        new(file)
        {
            Name = Name,
            Delimiter = Delimiter,
            HiddenColumns = HiddenColumns,
            FormatWords = FormatWords,
            IsTransposed = IsTransposed,
            Parts = Parts,
        };

    /// <summary>Adds a cell of another sheet.</summary>
    public void Add(Sheet source, int row, int column)
    {
        Add(source[row, column]);
        MarkLastCell(source.Traits(row, column));
    }

    public void Add(ReadOnlySpan<byte> cell)
    {
        if (!cell.IsEmpty && (MayBePadding(cell[0]) || MayBePadding(cell[^1])))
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
        int start = ends[cellCount];
        int copied = 0;
        byte[] buffer = text;
        for (; copied < cell.Length && start + copied < buffer.Length && cell[copied] < 128; copied++)
        {
            buffer[start + copied] = (byte)cell[copied];
        }

        if (copied == cell.Length)
        {
            CloseCell(start, start + copied);
        }
        else
        {
            Add(Encoding.UTF8.GetBytes(cell));
        }

        MarkLastCell(cellTraits);
    }

    /// <summary>
    /// Adds the cell that runs to the next delimiter or line end. The sheet must have room for all the source.
    /// </summary>
    /// <returns>Where the cell ends.</returns>
    public int AddUnquoted(ReadOnlySpan<byte> source, int at, byte delimiter)
    {
        byte[] buffer = text;
        int start = ends[cellCount];
        int end = start;
        for (; at < source.Length; at++)
        {
            byte character = source[at];
            if (character == delimiter || character is (byte)'\n' or (byte)'\r')
            {
                break;
            }

            buffer[end++] = character;
        }

        CloseCell(start, end);
        return at;
    }

    /// <summary>Closes the row, and says whether it held anything and so was kept.</summary>
    public bool EndRow(int line, bool evenIfEmpty = false)
    {
        int first = firstCells[RowCount];
        if (ends[cellCount] == ends[first] && !evenIfEmpty)
        {
            cellCount = first;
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

    private static bool MayBePadding(byte character) => character is <= 32 or >= 127;

    /// <summary>Makes a cell of text that has been copied to the end of the buffer.</summary>
    private void CloseCell(int start, int end)
    {
        bool isPadded = end > start && (MayBePadding(text[start]) || MayBePadding(text[end - 1]));
        if (isPadded || cellCount + 1 == ends.Length || end - start > Limits.CellBytes)
        {
            Add(new ReadOnlySpan<byte>(text, start, end - start));
        }
        else
        {
            ends[++cellCount] = end;
        }
    }

    private void MarkLastCell(CellTraits cellTraits)
    {
        if (cellCount > traits.Length && cellTraits != CellTraits.None)
        {
            Array.Resize(ref traits, ends.Length);
        }

        if (cellCount <= traits.Length)
        {
            traits[cellCount - 1] = cellTraits;
            allTraits |= cellTraits;
        }
    }

    private void MakeRoom(int start, int length)
    {
        if (length > Limits.CellBytes || start + length > Limits.FileBytes)
        {
            throw file.Refusal(
                $"there is more text than the limit of {Limits.CellBytes / Limits.Megabyte} MB in one cell "
                    + $"or {Limits.FileBytes / Limits.Megabyte} MB in all. "
                    + "Look for a quotation mark that is not closed, and remove unused columns."
            );
        }

        if (start + length > text.Length)
        {
            Array.Resize(ref text, Math.Min(Limits.FileBytes, Math.Max(start + length, 2 * text.Length)));
        }

        if (cellCount + 1 == ends.Length)
        {
            Array.Resize(ref ends, 2 * ends.Length);
        }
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

    private static bool IsPadding(Rune rune) =>
        Rune.IsWhiteSpace(rune) || Rune.IsControl(rune) || rune.Value is (>= 0x200B and <= 0x200F) or 0x2060 or 0xFEFF;
}
