namespace RelInvest.Data.Sources.Workbooks;

/// <summary>Checks the stored results of a sheet's formulas, since a script that writes a workbook leaves them absent, 0 or as they were.</summary>
internal sealed class FormulaAudit
{
    private const int DeepestChain = 40;
    private const double Rounding = 1e-9;

    private readonly List<StoredCell> cells;
    private readonly int lastRow;

    // By place in the cells: a formula's value, or null if it is beyond the evaluator or still being worked out.
    private readonly Dictionary<int, double?> results = [];
    private int depth;
    private long visits;

    private FormulaAudit(List<StoredCell> cells, int lastRow) => (this.cells, this.lastRow) = (cells, lastRow);

    /// <summary>Puts right the results that can be worked out, and marks those that cannot be trusted.</summary>
    /// <param name="cells">The cells, row by row.</param>
    /// <param name="awaitsCalculation">Whether the workbook says that its results may be out of date.</param>
    /// <param name="lastRow">The last row that has been read.</param>
    public static void Run(List<StoredCell> cells, bool awaitsCalculation, int lastRow)
    {
        int[] formulas = [.. Enumerable.Range(0, cells.Count).Where(at => cells[at] is { Formula: not null, Text: null or StoredCell.Uncalculated })];
        bool placeholders = awaitsCalculation && Array.TrueForAll(formulas, at => cells[at].Number == 0);
        foreach (int at in placeholders ? formulas : [])
        {
            cells[at] = cells[at] with { Text = StoredCell.Uncalculated };
        }

        var audit = new FormulaAudit(cells, lastRow);
        double?[] values = Array.ConvertAll(formulas, audit.Result);
        bool suspect = awaitsCalculation;
        foreach ((int at, double? value) in formulas.Zip(values))
        {
            if (value is { } right && (cells[at].Text is not null || Math.Abs(right - cells[at].Number) > Rounding * Math.Max(1, Math.Abs(right))))
            {
                cells[at] = cells[at] with { Text = null, Number = right, Traits = CellTraits.Recalculated };
                suspect = true;
            }
        }

        foreach (int at in formulas.Where((_, i) => suspect && values[i] is null))
        {
            cells[at] = cells[at] with { Traits = CellTraits.Unverified };
        }
    }

    private double? Result(int at)
    {
        if (results.TryGetValue(at, out double? known) || depth > DeepestChain)
        {
            return known;
        }

        results[at] = null;
        StoredCell cell = cells[at];
        CellReference Here(CellReference written) => written.Moved(cell.Row - cell.Formula!.Row, cell.Column - cell.Formula.Column);
        depth++;
        results[at] = FormulaEvaluator.Evaluate(cell.Formula!.Text, (from, to) => Sum(Here(from), Here(to)));
        depth--;
        return results[at];
    }

    /// <summary>Null if a cell is an error or unknown, if a lone cell is text, or once the sheet's allowance of work is spent.</summary>
    private double? Sum(CellReference from, CellReference to)
    {
        if (to.Row > lastRow || to.Row < from.Row || to.Column < from.Column)
        {
            return null;
        }

        double? sum = 0;
        for (int at = FirstAt(from); at < cells.Count && (cells[at].Row, cells[at].Column).CompareTo((to.Row, to.Column)) <= 0 && sum is not null; at++)
        {
            if (++visits > Limits.FormulaCells)
            {
                return null;
            }

            if (cells[at].Column >= from.Column && cells[at].Column <= to.Column)
            {
                sum += Value(at, inRange: from != to);
            }
        }

        return sum;
    }

    private double? Value(int at, bool inRange) => cells[at] switch
    {
        { Text: StoredCell.Uncalculated, Formula: not null } => Result(at),
        { Text: null, Formula: not null } cell => Result(at) ?? cell.Number,
        { Text: null } cell => cell.Number,
        { Text: ['#', ..] } => null,
        _ => inRange ? 0 : null,
    };

    private int FirstAt(CellReference place)
    {
        (int low, int high) = (0, cells.Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            bool before = (cells[middle].Row, cells[middle].Column).CompareTo((place.Row, place.Column)) < 0;
            (low, high) = before ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
