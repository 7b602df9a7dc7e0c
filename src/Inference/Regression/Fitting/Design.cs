using System.Runtime.InteropServices;

namespace RelInvest.Inference.Regression.Fitting;

/// <summary>The rows that share a level of every factor.</summary>
/// <param name="Columns">
/// The terms that are 1 for them, in rising order: one for each level but a baseline, then the intercept.
/// </param>
/// <param name="Start">Their first place in <see cref="Design.Order"/>.</param>
/// <param name="End">The place after their last.</param>
internal sealed record Cell(int[] Columns, int Start, int End);

/// <summary>
/// The terms of a regression: each factor's in turn, the intercept, and last the slope in log time. Rows are sorted
/// into cells, so that a pass over them costs the same however many levels there are. Numbers are centered and scaled.
/// </summary>
internal sealed class Design
{
    private readonly int[] firstColumns;

    public Design(IReadOnlyList<Factor> factors)
    {
        Factors = factors;
        firstColumns = new int[factors.Count];
        for (int f = 0; f < factors.Count; f++)
        {
            firstColumns[f] = Intercept;
            Intercept += factors[f].Coefficients;
        }

        Order = new int[Math.Max(factors[0].Codes.Length, factors[0].Numbers.Length)];
        Cells = SortIntoCells();
        int[] numeric = [.. Enumerable.Range(0, factors.Count).Where(f => factors[f].IsNumber)];
        NumberColumns = Array.ConvertAll(numeric, f => firstColumns[f]);
        Scales = Array.ConvertAll(numeric, f => ScaleOf(factors[f].Numbers));
        Numbers = new double[Order.Length * numeric.Length];
        for (int k = 0; k < numeric.Length; k++)
        {
            double[] numbers = factors[numeric[k]].Numbers;
            for (int place = 0; place < Order.Length; place++)
            {
                Numbers[(place * numeric.Length) + k] = (numbers[Order[place]] - Scales[k].Mean) / Scales[k].Spread;
            }
        }
    }

    public IReadOnlyList<Factor> Factors { get; }

    public int Intercept { get; }

    public int Slope => Intercept + 1;

    public int Width => Intercept + 2;

    /// <summary>The row at each place. A cell's rows keep their order.</summary>
    public int[] Order { get; }

    /// <summary>In order of appearance.</summary>
    public Cell[] Cells { get; }

    /// <summary>The column of each factor that is a number.</summary>
    public int[] NumberColumns { get; }

    /// <summary>The mean and standard deviation of each.</summary>
    public (double Mean, double Spread)[] Scales { get; }

    /// <summary>Their standardized values, place after place.</summary>
    public double[] Numbers { get; }

    public IEnumerable<int> ColumnsOf(int factor) =>
        Enumerable.Range(firstColumns[factor], Factors[factor].Coefficients);

    /// <summary>
    /// The weights that add up the terms for one value of each factor: a number, or the code of a level.
    /// </summary>
    public double[] Weights(IReadOnlyList<double> values)
    {
        double[] weights = new double[Width];
        weights[Intercept] = 1;
        for (int f = 0, k = 0; f < Factors.Count; f++)
        {
            if (Factors[f].IsNumber)
            {
                weights[firstColumns[f]] = (values[f] - Scales[k].Mean) / Scales[k].Spread;
                k++;
            }
            else if (values[f] > 0)
            {
                weights[firstColumns[f] + (int)values[f] - 1] = 1;
            }
        }

        return weights;
    }

    /// <summary>The sum of the terms for each row.</summary>
    public double[] Levels(double[] terms)
    {
        double[] levels = new double[Order.Length];
        foreach (Cell cell in Cells)
        {
            double shared = cell.Columns.Sum(column => terms[column]);
            for (int place = cell.Start; place < cell.End; place++)
            {
                double level = shared;
                for (int k = 0; k < NumberColumns.Length; k++)
                {
                    level += terms[NumberColumns[k]] * Numbers[(place * NumberColumns.Length) + k];
                }

                levels[Order[place]] = level;
            }
        }

        return levels;
    }

    private static (double Mean, double Spread) ScaleOf(double[] numbers)
    {
        double mean = numbers.Average();
        double squares = 0;
        foreach (double number in numbers)
        {
            squares += (number - mean) * (number - mean);
        }

        return (mean, Math.Sqrt(squares / numbers.Length));
    }

    // Each factor in turn splits the cells so far. A counting sort then fills the order.
    private Cell[] SortIntoCells()
    {
        int[] cellOf = new int[Order.Length];
        int count = 1;
        foreach (Factor factor in Factors.Where(factor => !factor.IsNumber))
        {
            Dictionary<long, int> split = [];
            for (int row = 0; row < cellOf.Length; row++)
            {
                long key = ((long)cellOf[row] * factor.Levels.Length) + factor.Codes[row];
                ref int cell = ref CollectionsMarshal.GetValueRefOrAddDefault(split, key, out bool seen);
                if (!seen)
                {
                    cell = split.Count - 1;
                }

                cellOf[row] = cell;
            }

            count = split.Count;
        }

        int[] starts = new int[count + 1];
        foreach (int cell in cellOf)
        {
            starts[cell + 1]++;
        }

        for (int cell = 0; cell < count; cell++)
        {
            starts[cell + 1] += starts[cell];
        }

        int[] next = [.. starts];
        for (int row = 0; row < cellOf.Length; row++)
        {
            Order[next[cellOf[row]]++] = row;
        }

        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(cell => new Cell(ColumnsAt(Order[starts[cell]]), starts[cell], starts[cell + 1])),
        ];
    }

    private int[] ColumnsAt(int row) =>
        [
            .. Enumerable
                .Range(0, Factors.Count)
                .Where(f => !Factors[f].IsNumber && Factors[f].Codes[row] > 0)
                .Select(f => firstColumns[f] + Factors[f].Codes[row] - 1),
            Intercept,
        ];
}
