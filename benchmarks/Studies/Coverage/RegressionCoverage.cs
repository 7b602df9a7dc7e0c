using RelInvest.Inference.Classical;
using RelInvest.Inference.LifeData;
using RelInvest.Inference.LifeData.Likelihood;
using RelInvest.Inference.Logs;
using RelInvest.Inference.Regression;

namespace RelInvest.Studies.Coverage;

/// <summary>
/// The intervals of regressions and of the mission profile. Of three sites, the second halves life; a load from 0 to 1
/// takes up to 39% off it.
/// </summary>
internal static class RegressionCoverage
{
    private const double LoadEffect = -0.5;
    private const double Slope = 2;
    private const double Mission = 0.5;

    private static readonly double[] SiteRatios = [1, 0.5, 1];

    public static DesignTable[] Tables =>
        [
            new(
                "life-regression",
                1000,
                from truth in Enum.GetValues<LifeDistribution>()
                from items in (int[])[24, 72]
                select new Design($"{truth}, {items}", trial => Lives(truth, items, trial), "few_failures")
            ),
            new(
                "count-regression",
                2000,
                [
                    .. from failures in (int[])[12, 40, 150]
                    select new Design(
                        $"Poisson, {failures}",
                        trial => Counts(failures, 0, trial),
                        "few_failures_by_level"
                    ),
                    new Design("rows differ by 50%, 150", trial => Counts(150, 0.5, trial), "overdispersed"),
                ]
            ),
            new(
                "profile",
                4000,
                from hard in (double[])[0.5, 0.1]
                from failures in (int[])[5, 30]
                select new Design(
                    $"{100 * hard}% of the test, {failures}",
                    trial => Profile(hard, failures, trial),
                    "profile_thinly_tested"
                )
            ),
        ];

    private static double Load(int row) => row / 3 % 3 / 2.0;

    private static double Scale(int row) => SiteRatios[row % 3] * Math.Exp(LoadEffect * Load(row));

    private static Factor[] Factors(int rows) =>
        [
            Factor.OfLevels("site", [.. Enumerable.Range(0, rows).Select(row => $"{"ABC"[row % 3]}")]),
            Factor.OfNumbers("load", [.. Enumerable.Range(0, rows).Select(Load)]),
        ];

    private static void ScoreEffects(IReadOnlyList<Coefficient> effects, IReadOnlyList<FactorTest> tests, Trial trial)
    {
        trial.Score("ratio for a level", effects[0].MtbfRatio, SiteRatios[1]);
        trial.Score("ratio for a number", effects[2].Change, LoadEffect);
        trial.Count("site found", tests[0].PValue < 0.05);
    }

    // The clock stops at an age of 1, by when about four in five have failed. The first condition is site A with no
    // load.
    private static void Lives(LifeDistribution truth, int items, Trial trial)
    {
        Family family = truth == LifeDistribution.Lognormal ? Family.Normal : Family.ExtremeValue;
        double slope = truth == LifeDistribution.Exponential ? 1 : Slope;
        var table = new LifeTable(
            Enumerable
                .Range(0, items)
                .Select(row => Scale(row) * Math.Exp(family.Quantile(trial.Random.NextDouble()) / slope))
                .Select(life => life < 1 ? LifeObservation.Failure(life) : LifeObservation.Suspension(1))
        );
        var result = LifeRegression.Of(
            table,
            Factors(items),
            new LifeQuestion
            {
                Mission = Mission,
                BLives = [],
                Intervals = LifeIntervals.Profile,
            }
        );
        if (result.Models[(int)truth] is not { Reason: null } model)
        {
            return;
        }

        ScoreEffects(model.Coefficients, model.Tests, trial);
        trial.Score("shape or 1/sigma", model.Shape ?? model.Sigma?.MapDecreasing(sigma => 1 / sigma), slope);
        trial.Score("mean", model.Conditions[0].Mtbf, Math.Exp(family.MeanOffset(1 / slope).Value));
        trial.Score("median", model.Conditions[0].Median, Math.Exp(family.Quantile(0.5) / slope));
        trial.Score("reliability", model.Conditions[0].MissionReliability, family.Survival(slope * Math.Log(Mission)));
        if (result.Residuals?.PValue is { } p)
        {
            trial.Count("fit rejected", p < 0.05);
        }

        trial.Warned(result.Warnings);
    }

    private static void Counts(int expected, double scatter, Trial trial)
    {
        const int Rows = 18;
        double exposure = expected / Enumerable.Range(0, Rows).Sum(row => 1 / Scale(row));
        double Luck() => scatter == 0 ? 1 : trial.Random.Gamma(1 / (scatter * scatter)) * scatter * scatter;
        int[] failures =
        [
            .. Enumerable.Range(0, Rows).Select(row => trial.Random.Poisson(Luck() * exposure / Scale(row))),
        ];
        string[] units = [.. Enumerable.Range(0, Rows).Select(row => $"{row}")];
        var rows = new RowCounts(
            [.. Enumerable.Repeat(exposure, Rows)],
            failures,
            [.. Enumerable.Repeat("", Rows)],
            units
        )
        {
            Factors = Factors(Rows),
        };
        if (CountRegression.Of(rows, new Question()) is { Reason: null } result)
        {
            ScoreEffects(result.Coefficients, result.Tests, trial);
            trial.Score("MTBF", result.Conditions[0].Mtbf, 1);
            trial.Count("overdispersion found", result.Dispersion!.PValue < 0.05);
            trial.Warned(result.Warnings);
        }
    }

    // The hard terrain fails four times as often, and is half of the mission.
    private static void Profile(double hard, int expected, Trial trial)
    {
        double length = expected / (1 - hard + (4 * hard));
        double[] exposure = [length * (1 - hard), length * hard];
        int[] failures = [trial.Random.Poisson(exposure[0]), trial.Random.Poisson(4 * exposure[1])];
        var rows = new RowCounts(exposure, failures, ["", ""], ["", ""])
        {
            Profile = Factor.OfLevels("terrain", ["easy", "hard"]),
        };
        var whole = new PhaseResult(
            "",
            length,
            failures.Sum(),
            passFail: false,
            Inference.Termination.Time,
            new Question()
        );
        var profile = MissionProfile.Of(rows, [("easy", 50), ("hard", 50)], whole, [""], new Question());
        trial.Score("MTBF on the profile", profile.Mtbf, 1 / 2.5);
        trial.Warned(profile.Warnings);
    }
}
