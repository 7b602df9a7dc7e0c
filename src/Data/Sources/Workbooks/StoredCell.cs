namespace RelInvest.Data.Sources.Workbooks;

/// <summary>A cell as a workbook stores it. Rows and columns count from 0.</summary>
internal record struct StoredCell(int Row, int Column)
{
    /// <summary>Stands for a formula that was saved without its result.</summary>
    public const string Uncalculated = "#FORMULA!";

    /// <summary>Words, or an error such as #N/A; null for a number.</summary>
    public string? Text { get; set; }

    public double Number { get; set; }

    public NumberFormat? Format { get; set; }

    public CellFormula? Formula { get; set; }

    public CellTraits Traits { get; set; }
}

/// <summary>
/// A formula, and the cell for which it was written. Cells that share it shift its references by their distance from
/// there.
/// </summary>
internal sealed record CellFormula(string Text, int Row, int Column);

/// <summary>A merged cell that spans rows.</summary>
internal sealed record Merge(int Column, int FirstRow, int LastRow);
