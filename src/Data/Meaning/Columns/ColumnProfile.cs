using RelInvest.Data.Sources.Cells;

namespace RelInvest.Data.Meaning.Columns;

/// <summary>
/// What a column's cells hold, whatever its heading says. Each part is worked out when first asked for.
/// </summary>
internal sealed class ColumnProfile(Column column)
{
    private const int Sampled = 200;
    private const int FewWords = 64;

    // A stray note or slip among the cells does not change what the column is.
    private const double Most = 0.75;

    private int? filled;
    private bool? hasFewWords;

    private enum CellKind
    {
        Empty,
        Text,
        Number,
        Date,
        TimeOfDay,
    }

    /// <summary>How many cells are neither empty nor NA.</summary>
    public int Filled => filled ??= column.Table.Rows.Count(row => !column.IsMissing(row));

    /// <summary>Each cell's number, or NaN.</summary>
    public double[] Numbers => field ??= column.Glance();

    public bool IsNumeric => Kind == CellKind.Number;

    public bool IsText => Kind == CellKind.Text;

    /// <summary>Whether it holds dates, with or without their times.</summary>
    public bool IsDates => Kind == CellKind.Date;

    /// <summary>Whether it holds times of day that are written as such, and not as bare numbers.</summary>
    public bool IsTimesOfDay =>
        Kind == CellKind.TimeOfDay
        || (IsNumeric && Sample.All(text => MomentText.TimeOfDay(text, packed: false) is not null));

    /// <summary>Whether it holds numbers, none below 0, that do more than number the rows.</summary>
    public bool IsAmount =>
        IsNumeric && !column.Heading.IsPercent && !Array.Exists(Numbers, value => value < 0) && !NumbersRows;

    public bool IsCounts =>
        IsNumeric && Array.TrueForAll(Numbers, value => double.IsNaN(value) || (value >= 0 && double.IsInteger(value)));

    /// <summary>Whether each of three or more cells is one more than the cell above.</summary>
    public bool NumbersRows =>
        IsNumeric && Numbers.Length > 2 && column.Table.Rows.Skip(1).All(row => Numbers[row] == Numbers[row - 1] + 1);

    /// <summary>Its different words, as first spelt.</summary>
    public IReadOnlyList<string> Spellings => field ??= Spell();

    /// <summary>The same in lower case.</summary>
    public string[] Words => field ??= [.. Spellings.Select(word => word.ToLowerInvariant()).Distinct()];

    /// <summary>The same, with "" if any cell is empty.</summary>
    public IEnumerable<string> WordsAndBlank =>
        field ??= column.Table.Rows.Any(column.IsBlank) ? Words.Append("") : Words;

    /// <summary>Whether its words are few enough to be codes.</summary>
    public bool HasFewWords => hasFewWords ??= Sample.Distinct().Count() <= FewWords && Words.Length <= FewWords;

    /// <summary>Whether it has words, and each is a yes or a no, or a 1 or a 0.</summary>
    public bool IsYesOrNo => HasFewWords && Words.Length > 0 && Words.All(word => Senses.IsAnswer(word));

    /// <summary>The first cells that hold anything.</summary>
    public string[] Sample =>
        field ??= Array.ConvertAll(
            column.Table.Rows.FindAll(row => !column.IsMissing(row), most: Sampled),
            column.Text
        );

    private CellKind Kind => field is CellKind.Empty ? field = Commonest() : field;

    /// <summary>Whether each cell is the sum of those of the other columns, of which there are two or more.</summary>
    public bool IsSumOf(IReadOnlyList<Column> parts) =>
        parts.Count > 1
        && Numbers.Any(value => value > 0)
        && column.Table.Rows.All(row =>
            Math.Abs(OrZero(Numbers[row]) - parts.Sum(part => OrZero(part.Profile.Numbers[row])))
            <= 1e-3 * OrZero(Numbers[row])
        );

    /// <summary>Whether no row has a larger number here than in the other column.</summary>
    public bool NeverExceeds(Column other) => !column.Table.Rows.Any(row => Numbers[row] > other.Profile.Numbers[row]);

    /// <summary>Whether each cell is the one above plus the other column's, in three rows or more.</summary>
    public bool IsRunningTotalOf(Column other) =>
        Numbers.Length > 2
        && other != column
        && column
            .Table.Rows.Skip(1)
            .All(row =>
                Math.Abs(Numbers[row] - Numbers[row - 1] - OrZero(other.Profile.Numbers[row])) <= 1e-6 * Numbers[row]
            )
        && Numbers[^1] > Numbers[0];

    private static double OrZero(double value) => double.IsNaN(value) ? 0 : value;

    private static CellKind KindOf(string text)
    {
        byte[] cell = System.Text.Encoding.UTF8.GetBytes(text);
        if (NumberText.LooksNumeric(cell) || NumberText.IsInfinite(cell) || NumberText.IsNone(cell))
        {
            return CellKind.Number;
        }

        if (MomentText.LooksLikeOne(cell))
        {
            return CellKind.Date;
        }

        return MomentText.TimeOfDay(text, packed: false) is null ? CellKind.Text : CellKind.TimeOfDay;
    }

    private IReadOnlyList<string> Spell()
    {
        var pool = new LabelPool();
        for (int row = 0; row < column.Table.RowCount; row++)
        {
            if (column.Cell(row) is { IsEmpty: false } cell)
            {
                pool.IndexOf(cell);
            }
        }

        return pool.Labels;
    }

    private CellKind Commonest()
    {
        int[] counts = new int[(int)CellKind.TimeOfDay + 1];
        foreach (string text in Sample)
        {
            counts[(int)KindOf(text)]++;
        }

        int dates = counts[(int)CellKind.Date];
        bool IsMost(CellKind kind) => counts[(int)kind] >= Most * Sample.Length;

        // Items that are still in service have words where the others have dates.
        bool areDatesAmongWords =
            dates > 0 && Sample.Length - dates <= 1 + (2 * dates) && counts[(int)CellKind.Number] == 0;
        return Sample.Length switch
        {
            0 => CellKind.Empty,
            _ when IsMost(CellKind.Number) => CellKind.Number,
            _ when IsMost(CellKind.Date) || areDatesAmongWords => CellKind.Date,
            _ when IsMost(CellKind.TimeOfDay) => CellKind.TimeOfDay,
            _ => CellKind.Text,
        };
    }
}
