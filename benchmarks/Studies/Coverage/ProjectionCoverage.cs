using RelInvest.Inference;
using RelInvest.Inference.Growth;
using RelInvest.Inference.Growth.Projection;
using RelInvest.Numerics;

namespace RelInvest.Studies.Coverage;

/// <summary>
/// Projections against the truth of simulated systems. A fifth of the failure rate is never fixed. The rest lies in
/// modes with gamma-distributed rates: 100 of them ("many"), or 15 ("few"). Fixes are judged to remove 50% to 90%.
/// </summary>
internal static class ProjectionCoverage
{
    private const int Trials = 200;

    public static DesignTable[] Tables =>
        [
            new(
                "projection",
                4000,
                from model in Enum.GetValues<ProjectionModel>()
                from many in (bool[])[true, false]
                from failures in (int[])[10, 50, 200]
                select Of(
                    $"{model}, {(many ? "many" : "few")}, {failures}",
                    model,
                    many,
                    failures,
                    error: FixPlan.UsualSd,
                    assumed: FixPlan.UsualSd
                )
            ),
            new(
                "fix-effectiveness",
                4000,
                from failures in (int[])[50, 200]
                from sd in ((double Error, double Assumed)[])
                    [(0, 0), (0, 0.1), (0.1, 0), (0.2, 0), (0.2, 0.1), (0.2, 0.2)]
                select Of(
                    $"{failures}, off by {sd.Error}, `--fef-sd {sd.Assumed}`",
                    ProjectionModel.AmsaaCrow,
                    many: true,
                    failures,
                    sd.Error,
                    sd.Assumed
                )
            ),
        ];

    private static Design Of(
        string name,
        ProjectionModel model,
        bool many,
        int failures,
        double error,
        double assumed
    ) =>
        new(
            name,
            trial => Simulate(model, many, failures, (error, assumed), trial),
            error > assumed ? ["projection_judged_fixes"] : ["projection_errs_low", "projection_unseen_doubtful"]
        );

    private static void Simulate(
        ProjectionModel model,
        bool many,
        int failures,
        (double Error, double Assumed) sd,
        Trial trial
    )
    {
        RandomStream random = trial.Random;
        (int count, double spread) = many ? (100, 0.2) : (15, 0.5);
        bool passFail = model == ProjectionModel.Discrete;
        List<Mode> modes = [new("A", ModeClass.A, 0.2 * failures, 0)];
        modes.AddRange(
            Enumerable
                .Range(0, count)
                .Select(i => new Mode(
                    $"Mode {i}",
                    model == ProjectionModel.CrowExtended && i % 3 == 0 ? ModeClass.BC : ModeClass.BD,
                    Math.Min(0.8 * failures * random.Gamma(spread) / (count * spread), 0.9 * Trials),
                    0.5 + (0.4 * random.NextDouble())
                ))
        );
        double shared = sd.Error * random.Normal();
        foreach (Mode mode in modes)
        {
            mode.Achieved =
                mode.Class == ModeClass.A
                    ? 0
                    : Math.Clamp(mode.Effectiveness + shared + (sd.Error * random.Normal()), 0, 1);
            mode.Test(passFail, random);
        }

        FailureMode[] seen =
        [
            .. modes
                .Where(mode => mode.Times.Count > 0)
                .Select(mode => new FailureMode(
                    mode.Name,
                    mode.Class,
                    mode.Times.Count,
                    mode.Times[0],
                    mode.Effectiveness
                )),
        ];
        FailureModes test = passFail
            ? FailureModes.InTrials(Trials, seen)
            : FailureModes.InExposure(1, seen, new FailureTimes(modes.SelectMany(mode => mode.Times), 1));
        ProjectionResult? result = seen.Any(mode => mode.Class == ModeClass.BD)
            ? GrowthProjection.Project(test.WithEffectivenessSd(sd.Assumed), model: model)
            : null;
        if (!trial.Count("has an estimate", result?.Status == FitStatus.Ok))
        {
            return;
        }

        double Truth(Func<Mode, bool> isFixed) =>
            passFail
                ? Math.Exp(modes.Sum(mode => Math.Log(1 - (mode.Rate(isFixed(mode)) / Trials))))
                : 1 / modes.Sum(mode => mode.Rate(isFixed(mode)));
        double projected = Truth(mode => mode.Times.Count > 0);
        trial.Score(
            "demonstrated",
            result!.Demonstrated!,
            Truth(mode => mode.Class == ModeClass.BC && mode.Times.Count > 0)
        );
        trial.Score("projected", result.Projected!, projected);
        trial.Score("potential", result.Potential!, Truth(mode => mode.Class == ModeClass.BD || mode.Times.Count > 0));
        double RateRatio(double estimate) => passFail ? Math.Log(estimate) / Math.Log(projected) : projected / estimate;
        trial.Ratio("projected failure rate, % of true", RateRatio(result.Projected!.Estimate!.Value));
        trial.Warned(result.Warnings);
    }

    /// <summary>A mode whose rate is in failures per test.</summary>
    private sealed record Mode(string Name, ModeClass Class, double Initial, double Effectiveness)
    {
        public List<double> Times { get; } = [];

        /// <summary>The share that its fix really removes.</summary>
        public double Achieved { get; set; }

        public double Rate(bool isFixed) => isFixed ? Initial * (1 - Achieved) : Initial;

        public void Test(bool passFail, RandomStream random)
        {
            if (passFail)
            {
                Times.AddRange(new double[random.Binomial(Trials, Initial / Trials)]);
                return;
            }

            for (
                double time = random.Exponential() / Initial;
                time < 1;
                time += random.Exponential() / Rate(Class == ModeClass.BC)
            )
            {
                Times.Add(time);
            }
        }
    }
}
