namespace RelInvest.Data.Layout;

/// <summary>The running sums of some rows, column by column, against which a supposed total is checked.</summary>
internal sealed class Tally(int columns)
{
    // A total of rounded figures is a little off their sum.
    private const double Rounding = 0.002;

    private readonly double[] sums = new double[columns];
    private readonly bool[] fractional = new bool[columns];

    public int Rows { get; private set; }

    /// <summary>Adds a row, in which NaN stands for a cell with no number.</summary>
    public void Add(double[] values)
    {
        Rows++;
        for (int column = 0; column < values.Length; column++)
        {
            sums[column] += double.IsNaN(values[column]) ? 0 : values[column];
            fractional[column] |= Math.Abs(values[column] % 1) > 0;
        }
    }

    /// <summary>How many of a row's numbers equal a sum other than 0, and how many differ from theirs.</summary>
    public (int Agree, int Differ) Check(double[] values, bool exactly = false)
    {
        int agree = 0, differ = 0;
        for (int column = 0; column < values.Length; column++)
        {
            double gap = Math.Abs(values[column] - sums[column]), allowed = fractional[column] ? (exactly ? 1e-9 : Rounding) * Math.Abs(sums[column]) : 0;
            agree += gap <= allowed && sums[column] != 0 ? 1 : 0;
            differ += gap > allowed ? 1 : 0;
        }

        return (agree, differ);
    }
}
