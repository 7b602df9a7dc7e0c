using RelInvest.Inference.Classical;
using RelInvest.Inference.Regression.Fitting;
using RelInvest.Numerics;

namespace RelInvest.Inference.Regression;

/// <summary>
/// The likelihood-ratio test of one factor, with the others allowed for. There is none if it only repeats them.
/// </summary>
internal sealed record FactorTest(string Name, double? Statistic, int DegreesOfFreedom, double? PValue);

/// <summary>The change in log life, or log MTBF, from the baseline to a level, or for each unit of a number.</summary>
/// <param name="Factor">The factor's name.</param>
/// <param name="Level">Null for a number.</param>
/// <param name="Baseline">The level that appears first; null for a number.</param>
internal sealed record Coefficient(string Factor, string? Level, string? Baseline)
{
    public string Name => Level is null ? Factor : $"{Factor}:{Level}";

    public double? Estimate => Change.Estimate;

    public double? Lower => Change.Lower;

    public double? Upper => Change.Upper;

    public double? StandardError { get; init; }

    /// <summary>The factor by which the MTBF, and every other measure of life, is multiplied.</summary>
    public Interval MtbfRatio => Change.Map(Math.Exp);

    /// <summary>Why there is no estimate.</summary>
    public string? Reason { get; init; }

    internal required Interval Change { get; init; }

    /// <summary>For a number, how far apart its least and greatest values are; otherwise 1.</summary>
    internal double Range { get; init; } = 1;
}

/// <summary>What a regression gives for one value of each factor.</summary>
/// <param name="Name">The values, joined by slashes.</param>
/// <param name="Values">Each factor's, in order.</param>
/// <param name="Mtbf">The MTBF, or the mean life.</param>
internal sealed record ConditionEstimate(string Name, IReadOnlyList<string> Values, Interval Mtbf)
{
    public Interval? Median { get; init; }

    public Interval? MissionReliability { get; init; }

    public Verdict? Verdict { get; init; }
}

/// <summary>What every kind of regression reports of its factors.</summary>
internal sealed class Effects
{
    public const int MostConditions = 100;

    private readonly RegressionFit fit;
    private readonly Design design;

    /// <param name="fit">The fit.</param>
    /// <param name="failures">By factor, the failures at each level.</param>
    /// <param name="confidence">The level of the intervals.</param>
    /// <param name="perCondition">How many quantities will be asked of each condition.</param>
    public Effects(RegressionFit fit, double[][] failures, Confidence confidence, int perCondition)
    {
        this.fit = fit;
        design = fit.Design;
        double[][] all = [.. Settings().Take(MostConditions + 1)];
        Conditions = [.. all.Take(MostConditions).Select(values => (Names(values), design.Weights(values)))];
        HasMoreConditions = all.Length > MostConditions;
        LimitFinder = new LimitFinder(fit, confidence, design.Width + (perCondition * Conditions.Length));
        Coefficients =
        [
            .. design.Factors.SelectMany(
                (_, f) => design.ColumnsOf(f).Select((column, i) => CoefficientOf(f, column, i + 1, failures[f]))
            ),
        ];
        Tests = [.. design.Factors.Select((_, f) => fit.Test(f))];
    }

    public LimitFinder LimitFinder { get; }

    public Coefficient[] Coefficients { get; }

    public FactorTest[] Tests { get; }

    /// <summary>
    /// Each combination of levels that was tested. One number is at its least, a middle and its greatest value; several
    /// are at their means.
    /// </summary>
    public (string[] Values, double[] Weights)[] Conditions { get; }

    public bool HasMoreConditions { get; }

    public static Verdict? Judge(Interval value, double? requirement) =>
        requirement switch
        {
            null => null,
            { } required when value.Estimate is not null || value.Lower > required || value.Upper < required =>
                Verdicts.Judge(value, value.Lower, required),
            _ => Verdict.Insufficient,
        };

    /// <summary>What any regression may have to own up to.</summary>
    public IEnumerable<Warning> Warnings(double[][] failures)
    {
        if (fit.Confounding.Factors.Select(factor => factor.Name).ToArray() is [_, ..] confounded)
        {
            yield return new(
                "confounded",
                $"{Format.List(confounded)} changed together, so the data cannot wholly tell their effects apart. "
                    + "The result under each condition that was tested still stands. "
                    + "Leave one of them out of --factors, or test them in other combinations."
            );
        }

        string[] empty =
        [
            .. design.Factors.SelectMany(
                (factor, f) =>
                    factor.Levels.Where((_, i) => failures[f][i] == 0).Select(level => $"{factor.Name} {level}")
            ),
        ];
        if (empty.Length > 0)
        {
            yield return new(
                "level_without_failures",
                $"There were no failures with {Format.FirstFew(empty, 4)}, so there is no estimate there, "
                    + "only a one-sided lower bound, and a ratio to it has one limit at most."
            );
        }

        if (LimitFinder.RanShort)
        {
            yield return new(
                "wald_intervals",
                "The table is too large to profile every poorly known quantity, "
                    + "so some have Wald limits, which are rough, "
                    + "or none. Merge the levels that have few failures."
            );
        }

        if (HasMoreConditions)
        {
            yield return new(
                "conditions_cut",
                $"Only the first {MostConditions} conditions are given. Name fewer factors to see them all."
            );
        }
    }

    private Coefficient CoefficientOf(int f, int column, int level, double[] failures)
    {
        Factor factor = design.Factors[f];
        double[] weights = new double[design.Width];
        weights[column] = 1;
        var quantity = Estimand.LogLife(weights);
        double unit = factor.IsNumber ? design.Scales[Array.IndexOf(design.NumberColumns, column)].Spread : 1;
        Interval change = LimitFinder.Of(quantity).Map(value => value / unit);
        string? WhyNone() =>
            change switch
            {
                { Estimate: not null } => null,
                _ when !fit.Confounding.Determines(weights) => "It is confounded with another factor.",
                _ when !factor.IsNumber && failures[level] == 0 => $"{factor.Levels[level]} had no failures.",
                _ when !factor.IsNumber && failures[0] == 0 => $"The baseline, {factor.Levels[0]}, had no failures.",
                _ => "An ever larger effect always fits better, as when the failures all lie at one extreme.",
            };
        return new Coefficient(
            factor.Name,
            factor.IsNumber ? null : factor.Levels[level],
            factor.Levels.FirstOrDefault()
        )
        {
            Change = change,
            StandardError = change.Estimate is null ? null : fit.Error(quantity) * fit.Stretch(quantity) / unit,
            Reason = WhyNone(),
            Range = factor.IsNumber ? factor.Numbers.Max() - factor.Numbers.Min() : 1,
        };
    }

    private string[] Names(double[] values) =>
        [
            .. design.Factors.Select(
                (factor, f) => factor.IsNumber ? Format.Exact(values[f]) : factor.Levels[(int)values[f]]
            ),
        ];

    private IEnumerable<double[]> Settings()
    {
        int[] Codes(Cell cell) =>
            [
                .. design
                    .Factors.Where(factor => !factor.IsNumber)
                    .Select(factor => factor.Codes[design.Order[cell.Start]]),
            ];
        var byLevels = Comparer<int[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));
        foreach (Cell cell in design.Cells.OrderBy(Codes, byLevels))
        {
            int first = design.Order[cell.Start];
            double[][] choices =
            [
                .. design.Factors.Select(factor => factor.IsNumber ? Typical(factor, cell) : [factor.Codes[first]]),
            ];
            for (int i = 0; i < choices.Max(choice => choice.Length); i++)
            {
                yield return Array.ConvertAll(choices, choice => choice[Math.Min(i, choice.Length - 1)]);
            }
        }
    }

    // They are the cell's own, so that no condition lies outside what was tested.
    private double[] Typical(Factor factor, Cell cell)
    {
        double least = double.MaxValue;
        double most = double.MinValue;
        double sum = 0;
        bool hasMiddle = false;
        foreach (int row in design.Order.AsSpan(cell.Start..cell.End))
        {
            least = Math.Min(least, factor.Numbers[row]);
            most = Math.Max(most, factor.Numbers[row]);
            sum += factor.Numbers[row];
        }

        double mean = sum / (cell.End - cell.Start);
        double middle = least;
        foreach (int row in design.Order.AsSpan(cell.Start..cell.End))
        {
            double number = factor.Numbers[row];
            if (number > least && number < most && (!hasMiddle || Math.Abs(number - mean) < Math.Abs(middle - mean)))
            {
                middle = number;
                hasMiddle = true;
            }
        }

        return design.NumberColumns.Length > 1 ? [mean] : [.. new[] { least, middle, most }.Distinct()];
    }
}
