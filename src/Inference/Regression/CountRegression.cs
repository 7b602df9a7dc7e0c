using MathNet.Numerics;
using RelInvest.Inference.Classical;
using RelInvest.Inference.LifeData.Likelihood;
using RelInvest.Inference.Logs;
using RelInvest.Inference.Regression.Fitting;
using RelInvest.Numerics;

namespace RelInvest.Inference.Regression;

/// <summary>Failures counted over an exposure, at a rate that each factor multiplies: Poisson regression.</summary>
internal sealed class CountRegression
{
    /// <summary>With fewer failures than this at a level, the coverage study finds its intervals rough.</summary>
    private const int FewFailures = 5;

    private CountRegression(RowCounts rows, Question question)
    {
        var design = new Design(rows.Factors);
        int failures = rows.Failures.Sum();
        Rows = rows;
        FailuresByLevel = [.. rows.Factors.Select(factor => factor.Totals(row => rows.Failures[row]))];
        if (failures == 0 || Fit(design, rows.Exposure, rows.Failures) is not { } fit)
        {
            Reason =
                failures == 0
                    ? "There are no failures, so no effect can be seen."
                    : "The maximum of the likelihood could not be found to working precision.";
            return;
        }

        Effects = new Effects(fit, FailuresByLevel, question.Confidence, perCondition: 1);
        Conditions = [.. Effects.Conditions.Select(condition => Under(condition.Values, condition.Weights, question))];
        Parameters = fit.Parameters;
        LogLikelihood = fit.Top.Value - rows.Failures.Sum(SpecialFunctions.FactorialLn);
        Dispersion = new Dispersion(rows, fit);
        Warnings = [.. Effects.Warnings(FailuresByLevel), .. Cautions(Dispersion, question.Significance)];
    }

    public FitStatus Status => Reason is null ? FitStatus.Ok : FitStatus.NoEstimate;

    public string? Reason { get; }

    public IReadOnlyList<string> Factors => [.. Rows.Factors.Select(factor => factor.Name)];

    public IReadOnlyList<Coefficient> Coefficients => Effects?.Coefficients ?? [];

    public IReadOnlyList<FactorTest> Tests => Effects?.Tests ?? [];

    public IReadOnlyList<ConditionEstimate> Conditions { get; } = [];

    public int? Parameters { get; }

    /// <summary>As R's <c>glm</c> gives it, over the rows that have exposure.</summary>
    public double? LogLikelihood { get; }

    public Dispersion? Dispersion { get; }

    public IReadOnlyList<Warning> Warnings { get; } = [];

    internal RowCounts Rows { get; }

    internal Effects? Effects { get; }

    internal double[][] FailuresByLevel { get; }

    /// <summary>Fits all phases together. Name the phase as a factor to allow for it.</summary>
    public static CountRegression Of(RowCounts rows, Question question)
    {
        RowCounts exposed = Exposed(rows);
        Factor.Check(exposed.Factors);
        return new CountRegression(exposed, question);
    }

    /// <summary>The Poisson fit or, for pass/fail trials, the logistic one. Every row must have exposure.</summary>
    internal static RegressionFit? Fit(Design design, double[] exposure, int[] failures, bool passFail = false)
    {
        double[] lengths = Array.ConvertAll(design.Order, row => exposure[row]);
        int[] counts = Array.ConvertAll(design.Order, row => failures[row]);
        double seen = counts.Sum() + 0.5;
        Response response = passFail
            ? new BinomialResponse(lengths, counts)
            : new PoissonResponse(Array.ConvertAll(lengths, Math.Log), counts);
        double start = Math.Log(seen) - Math.Log(passFail ? lengths.Sum() + 1 - seen : lengths.Sum());
        return RegressionFit.Of(
            design,
            new Confounding(design),
            response,
            new PlotLine(start, 1),
            slopeKnown: true,
            seen
        );
    }

    // A row that only lists a further failure hands it to the nearest row with exposure under the same condition.
    private static RowCounts Exposed(RowCounts rows)
    {
        int[] failures = [.. rows.Failures];
        int[] kept = [.. Enumerable.Range(0, failures.Length).Where(row => rows.Exposure[row] > 0)];
        if (kept.Length == failures.Length)
        {
            return rows;
        }

        string Condition(int row) => Format.List(rows.Factors.Select(factor => $"{factor.Name} {factor.ValueAt(row)}"));
        foreach (IGrouping<string, int> alike in Enumerable.Range(0, failures.Length).GroupBy(Condition))
        {
            int taker = alike.FirstOrDefault(row => rows.Exposure[row] > 0, -1);
            Guard.That(
                taker >= 0,
                $"There are failures with {alike.Key}, but no exposure. "
                    + "Give the exposure under that condition, or correct it."
            );
            foreach (int row in alike)
            {
                taker = rows.Exposure[row] > 0 ? row : taker;
                failures[taker] += row == taker ? 0 : rows.Failures[row];
            }
        }

        T[] Kept<T>(T[] values) => Array.ConvertAll(kept, row => values[row]);
        return new RowCounts(Kept(rows.Exposure), Kept(failures), Kept(rows.Phases), Kept(rows.Units))
        {
            Factors = [.. rows.Factors.Select(factor => factor.Pick(kept))],
        };
    }

    private ConditionEstimate Under(string[] values, double[] weights, Question question)
    {
        Interval mtbf = Effects!.LimitFinder.Of(Estimand.LogLife(weights)).Map(log => log).Map(Math.Exp);
        return new ConditionEstimate(string.Join('/', values), values, mtbf)
        {
            MissionReliability = question.Mission is { } mission ? mtbf.Map(value => Math.Exp(-mission / value)) : null,
            Verdict = Effects.Judge(mtbf, question.Requirement),
        };
    }

    private IEnumerable<Warning> Cautions(Dispersion dispersion, double significance)
    {
        if (dispersion is { PValue: { } p, Ratio: > 1 and double ratio } && p < significance)
        {
            string[] lost =
            [
                .. Tests
                    .Where(test => test.PValue < significance && dispersion.Allowing(test) >= significance)
                    .Select(test => $"{test.Name} ({Format.P(dispersion.Allowing(test))})"),
            ];
            yield return new(
                "overdispersed",
                "The counts scatter more than the factors and chance "
                    + $"explain ({Format.P(p)}), so the regression's intervals "
                    + $"should be about {Format.Number(Math.Sqrt(ratio), 2)} times as wide."
                    + (
                        lost.Length > 0
                            ? $" Allowing for that, the effect of {Format.List(lost)} is not significant."
                            : ""
                    )
            );
        }

        string[] few =
        [
            .. Rows.Factors.SelectMany(
                (factor, f) =>
                    factor
                        .Levels.Where((_, i) => FailuresByLevel[f][i] is > 0 and < FewFailures)
                        .Select(level => $"{factor.Name} {level}")
            ),
        ];
        if (few.Length > 0 || Rows.Failures.Sum() < FewFailures * Parameters)
        {
            string shortage =
                few.Length > 0 ? $"fewer than five failures for {Format.FirstFew(few, 4)}" : "so few failures";
            yield return new(
                "few_failures_by_level",
                $"With {shortage}, the regression's intervals and tests hold only roughly."
            );
        }

        if (Rows.Phases.Distinct().Count() > 1 && !Rows.Factors.Any(Separates))
        {
            yield return new(
                "regression_pools_phases",
                "The regression takes all phases together. If they differ, add the phase to --factors."
            );
        }
    }

    private bool Separates(Factor factor) =>
        !factor.IsNumber && factor.Codes.Zip(Rows.Phases).Distinct().Count() == factor.Levels.Length;
}
