using System.Globalization;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources.Cells;

namespace RelInvest.Data.Layout;

/// <summary>How a row compares with the sums of others.</summary>
/// <param name="Rows">How many rows were summed.</param>
/// <param name="Agree">The columns in which it equals a sum other than 0.</param>
/// <param name="Differ">The columns that must add up, and do not.</param>
/// <param name="Digits">
/// The significant digits of the sums that agree exactly. Each makes a coincidence several times rarer.
/// </param>
internal readonly record struct SumMatch(int Rows, int Agree, int Differ, int Digits)
{
    public bool Holds => Agree > 0 && Differ == 0;
}

/// <summary>The running sums of some rows, column by column.</summary>
internal sealed class RunningSums(int columns)
{
    public double[] Sums { get; } = new double[columns];

    public int Rows { get; private set; }

    /// <summary>Adds a row, in which NaN stands for a cell with no number.</summary>
    public RunningSums Add(double[] values, int sign = 1)
    {
        Rows += sign;
        for (int column = 0; column < values.Length; column++)
        {
            Sums[column] += double.IsNaN(values[column]) ? 0 : sign * values[column];
        }

        return this;
    }
}

/// <summary>The numbers of a table's rows, for telling whether one is the sum of others.</summary>
internal sealed class RowSums
{
    // A total of rounded figures is a little off their sum.
    private const double Rounding = 0.002;

    private readonly NumberReader[] readers;

    // So many of the first readers are of known amounts, which must add up.
    // Any other column may be an average or a reading, so it can only bear a total out.
    private readonly int mustAdd;

    public RowSums(Body body, int[] known, int[] numeric, Lazy<DecimalConvention> convention)
    {
        Header[] headers = body.Header.Headers;
        int[] numbers = Framing.Union(known, numeric);
        int[] columns = Array.FindAll(numbers, column => !IsReading(headers[column]));
        readers = Array.ConvertAll(columns, column => new NumberReader(
            body.Sheet,
            column,
            headers[column],
            RoleKind.Measure,
            convention
        ));
        mustAdd = Array.FindAll(known, column => !IsReading(headers[column])).Length;
        Texts = body.Header.Columns.FindAll(column => Array.IndexOf(numbers, column) < 0);
    }

    /// <summary>The columns that hold no numbers.</summary>
    public int[] Texts { get; }

    public int Width => readers.Length;

    public double First(int row) => readers[0].Glance(row);

    public double[] Of(int row) => new IndexRange(Width).Map(column => readers[column].Glance(row));

    public RunningSums NewSums() => new(Width);

    public SumMatch Match(double[] values, RunningSums tally)
    {
        int agree = 0;
        int differ = 0;
        int digits = 0;
        int filled = 0;
        for (int column = 0; column < values.Length; column++)
        {
            double sum = tally.Sums[column];
            double gap = Math.Abs(values[column] - sum);
            bool exact = gap <= (1e-9 * Math.Abs(sum)) + 1e-9;
            bool near = exact || (gap <= Rounding * Math.Abs(sum) && !double.IsInteger(Math.Round(sum, 9)));
            bool tells = near && values[column] != 0;
            agree += tells ? 1 : 0;
            digits += tells && exact ? DigitsOf(values[column]) : 0;
            differ += column < mustAdd && gap > 0 && !near ? 1 : 0;
            filled += Math.Abs(values[column]) > 0 ? 1 : 0;
        }

        // With no known amount, most of the row's numbers must agree.
        differ += mustAdd == 0 && 2 * agree < filled ? 1 : 0;
        return new SumMatch(tally.Rows, agree, differ, digits);
    }

    private static bool IsReading(Header header) =>
        header.IsCumulative || header.Says("heading.meter") || header.Says("heading.at_failure");

    private static int DigitsOf(double value)
    {
        string mantissa = Math.Abs(value).ToString("E5", CultureInfo.InvariantCulture).Split('E')[0];
        return double.IsFinite(value) ? mantissa.TrimEnd('0').Length - ".".Length : 0;
    }
}
