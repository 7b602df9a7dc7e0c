namespace RelInvest.Data.Sources.Workbooks;

/// <summary>
/// Checks the stored results of a sheet's formulas, since a script that writes a workbook leaves them absent, 0 or as
/// they were.
/// </summary>
internal sealed class FormulaAudit
{
    private const int DeepestChain = 40;
    private const double Rounding = 1e-9;

    private readonly Worksheet cells;
    private readonly int lastRow;

    // By place in the cells: a formula's value, or null if it is beyond the evaluator or still being worked out.
    private readonly Dictionary<int, double?> results = [];
    private int depth;
    private long visits;

    private FormulaAudit(Worksheet cells, int lastRow)
    {
        this.cells = cells;
        this.lastRow = lastRow;
    }

    /// <summary>Puts right the results that can be worked out, and marks those that cannot be trusted.</summary>
    /// <param name="cells">The cells, row by row.</param>
    /// <param name="awaitsCalculation">Whether the workbook says that its results may be out of date.</param>
    /// <param name="lastRow">The last row that has been read.</param>
    public static void Run(Worksheet cells, bool awaitsCalculation, int lastRow)
    {
        int[] formulas = new IndexRange(cells.CellCount).FindAll(at =>
            cells[at] is { Formula: not null, Text: null or StoredCell.Uncalculated }
        );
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
            if (
                value is { } right
                && (
                    cells[at].Text is not null
                    || Math.Abs(right - cells[at].Number) > Rounding * Math.Max(1, Math.Abs(right))
                )
            )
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
        CellReference Here(CellReference written) =>
            written.Moved(cell.Row - cell.Formula!.Row, cell.Column - cell.Formula.Column);
        depth++;
        results[at] = FormulaEvaluator.Evaluate(cell.Formula!.Text, (from, to) => Sum(Here(from), Here(to)));
        depth--;
        return results[at];
    }

    /// <summary>
    /// Null if a cell is an error or unknown, if a lone cell is text, or once the sheet's allowance of work is spent.
    /// </summary>
    private double? Sum(CellReference from, CellReference to)
    {
        if (to.Row > lastRow || to.Row < from.Row || to.Column < from.Column)
        {
            return null;
        }

        double? sum = 0;
        for (int at = FirstAt(from); at < cells.CellCount && Compare(at, to) <= 0 && sum is not null; at++)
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

    private double? Value(int at, bool inRange) =>
        cells[at] switch
        {
            { Text: StoredCell.Uncalculated, Formula: not null } => Result(at),
            { Text: null, Formula: not null } cell => Result(at) ?? cell.Number,
            { Text: null } cell => cell.Number,
            { Text: ['#', ..] } => null,
            _ => inRange ? 0 : null,
        };

    /// <summary>Below 0 if the cell comes before the place, row by row; 0 if it is there.</summary>
    private int Compare(int at, CellReference place) =>
        cells[at].Row != place.Row ? cells[at].Row.CompareTo(place.Row) : cells[at].Column.CompareTo(place.Column);

    private int FirstAt(CellReference place)
    {
        int low = 0;
        int high = cells.CellCount;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (Compare(middle, place) < 0)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
