using RelInvest.Numerics;

namespace RelInvest.Data.Sources.Workbooks;

/// <summary>What a worksheet stores. Cells that hold only formatting are not among them.</summary>
internal sealed class Worksheet(string name)
{
    /// <summary>Row by row, from the left.</summary>
    public List<StoredCell> Cells { get; } = [];

    public List<Merge> Merges { get; } = [];

    public HashSet<int> HiddenRows { get; } = [];

    public HashSet<int> HiddenColumns { get; } = [];

    /// <summary>Whether days count from 1904, as on old Macs.</summary>
    public bool From1904 { get; init; }

    /// <summary>The cells as a careful person would type them, so that one set of rules reads every file.</summary>
    public Sheet AsText(InputFile file)
    {
        int width = Cells.Count == 0 ? 0 : Cells.Max(cell => cell.Column) + 1;
        List<Range> rows = Rows();
        if (width > Limits.Columns || (long)rows.Count * width > Limits.Cells)
        {
            throw file.Refusal($"the data in the sheet {Phrases.Quote(name)} span {Format.Exact(rows.Count)} rows and {Format.Exact(width)} columns, "
                + $"past the limit of {Format.Exact(Limits.Columns)} columns or {Format.Exact(Limits.Cells)} cells. "
                + "Delete the cells that are not part of the table.");
        }

        var sheet = new Sheet(file) { Name = name, HiddenColumns = HiddenColumns };
        ILookup<int, Merge> merges = Merges.Where(merge => merge.Column < width).ToLookup(merge => merge.FirstRow);
        var above = new (string Text, int LastRow)[width];
        var texts = new (string? Text, CellTraits Traits)[width];
        foreach (Range range in rows)
        {
            int row = Cells[range.Start].Row;
            Array.Clear(texts);
            foreach (StoredCell cell in Cells[range])
            {
                texts[cell.Column] = TextOf(cell, sheet);
            }

            for (int column = 0; column < width; column++)
            {
                bool merged = row > 0 && row <= above[column].LastRow;
                sheet.Add(merged ? above[column].Text : texts[column].Text ?? "", merged ? CellTraits.Merged : texts[column].Traits);
            }

            foreach (Merge merge in merges[row])
            {
                above[merge.Column] = (texts[merge.Column].Text ?? "", merge.LastRow);
            }

            if (sheet.EndRow(row + 1) && HiddenRows.Contains(row))
            {
                sheet.HiddenRows.Add(sheet.RowCount - 1);
            }
        }

        return sheet;
    }

    // A template's formulas run on below its data, where they give 0 or an error.
    private static bool IsUnfilledFormula(StoredCell cell) => cell.Formula is not null && cell is { Text: null, Number: 0 } or { Text: "" or "#DIV/0!" };

    private List<Range> Rows()
    {
        List<Range> rows = [];
        for (int start = 0, end = 1; start < Cells.Count; end++)
        {
            if (end == Cells.Count || Cells[end].Row != Cells[start].Row)
            {
                rows.Add(start..end);
                start = end;
            }
        }

        return rows[..(rows.FindLastIndex(row => !Cells[row].TrueForAll(IsUnfilledFormula)) + 1)];
    }

    private (string Text, CellTraits Traits) TextOf(StoredCell cell, Sheet sheet)
    {
        if (cell.Text is not null)
        {
            return (cell.Text, cell.Traits);
        }

        NumberFormat format = cell.Format ?? NumberFormat.General;
        if (format.UnknownWord is { } word)
        {
            sheet.FormatWords.TryAdd(cell.Column, word);
        }

        return (format.Text(cell.Number, From1904), cell.Traits | CellTraits.Stored | (format.IsScaled ? CellTraits.ShownScaled : CellTraits.None));
    }
}
