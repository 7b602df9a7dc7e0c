using RelInvest.Calibration;
using RelInvest.Calibration.Estimates;
using RelInvest.Numerics;

namespace RelInvest.Studies.Coverage;

/// <summary>
/// The intervals of the cost models, on simulated programs that follow them. Every program starts from an MTBF of 100.
/// </summary>
internal static class CostIntervalCoverage
{
    public const double Apuc = 1e6;
    public const double Initial = 100;

    private const double Slope = 1.7;
    private const double Intercept = 1;
    private const double Setup = 2.5e5;
    private const double Operating = 5e5;
    private const double Fix = 2e5;
    private const double DesignOperating = 4e5;
    private const double DesignFix = 1e6;
    private const double ApucExponent = 0.45;
    private const double SecondGrade = 1.7;

    private static readonly string[] Cautions = ["few_programs", "bootstrap_narrow", "fitted_costs_low"];

    public static DesignTable[] Tables =>
        [
            new(
                "cer",
                2000,
                ((int[])[5, 17, 50]).Select(n => new Design($"{n} programs", trial => ScoreCer(n, trial), Cautions))
            ),
            new(
                "taaf",
                2000,
                ((int[])[4, 8, 30]).Select(n => new Design($"{n} programs", trial => ScoreTaaf(n, trial), Cautions))
            ),
            new("design-period", 2000, [new Design("24 programs in two grades", ScoreDesign, Cautions)]),
            new(
                "gap",
                2000,
                ((int[])[5, 20]).Select(n => new Design($"{n} failures expected", trial => ScoreGap(n, trial)))
            ),
        ];

    private static Resampling Resamples(int count, RandomStream random) =>
        new() { Resamples = count, Seed = random.Next() };

    // Programs scatter about the line by a factor of 3, as LMI's do.
    private static CostRecord LineProgram(int number, double gain, RandomStream random) =>
        new(
            $"Simulated {number}",
            Initial,
            Initial * (1 + gain),
            Apuc * Math.Exp(Intercept + (Math.Log(3) * random.Normal())) * Math.Pow(gain, Slope),
            Apuc
        );

    public static Cer Line(int programs, RandomStream random) =>
        Cer.Fit(
            new CostData(
                "simulated",
                Enumerable.Range(0, programs).Select(i => LineProgram(i, Math.Exp(random.Normal()), random))
            )
        );

    public static double? TaafCost(double from, double to, double fixEffectiveness = 0.75) =>
        new CostGrowthModel(from, fixEffectiveness, Operating, Fix) { SetupCost = Setup }
            .CostToReach(to)
            ?.Total;

    // Three stages a program under the setup form. Programs scatter with a log SD of 0.18, and stages within them with
    // 0.10.
    private static CostRecord[] TaafProgram(int number, RandomStream random)
    {
        double factor = Math.Exp(0.18 * random.Normal());
        return
        [
            .. Enumerable
                .Range(0, 3)
                .Select(stage => 105 + (67 * (stage + random.NextDouble())))
                .Select(goal => new CostRecord(
                    $"Simulated {number}",
                    Initial,
                    goal,
                    TaafCost(Initial, goal)!.Value * factor * Math.Exp(0.1 * random.Normal())
                )),
        ];
    }

    public static double TaafScatter(RandomStream random) => Math.Exp(double.Hypot(0.18, 0.1) * random.Normal());

    public static GrowthCalibration Taaf(int programs, RandomStream random) =>
        GrowthCalibration.Taaf(
            new CostData("simulated", Enumerable.Range(0, programs).SelectMany(i => TaafProgram(i, random))),
            TaafForm.Setup,
            resampling: Resamples(200, random)
        );

    public static double DesignCost(double goal, double apuc, int grade) =>
        (grade == 1 ? 1 : SecondGrade)
        * (
            (DesignOperating * ((goal / Initial) - 1))
            + (DesignFix * Math.Pow(apuc / Apuc, ApucExponent) * Math.Log(goal / Initial))
        );

    private static CostRecord DesignProgram(int number, RandomStream random)
    {
        double goal = Initial * (1.1 + (4 * random.NextDouble()));
        double apuc = Apuc * Math.Exp(random.Normal());
        int grade = 1 + (number % 2);
        return new CostRecord(
            $"Simulated {number}",
            Initial,
            goal,
            DesignCost(goal, apuc, grade) * Math.Exp(0.15 * random.Normal()),
            apuc
        )
        {
            Grade = grade,
        };
    }

    public static GrowthCalibration DesignPeriod(RandomStream random) =>
        GrowthCalibration.Design(
            new CostData("simulated", Enumerable.Range(0, 24).Select(i => DesignProgram(i, random))),
            resampling: Resamples(100, random)
        );

    /// <summary>The MTBF as it is known from one test with Jeffreys' prior.</summary>
    public static double[] Posterior(int expected, RandomStream random)
    {
        int failures = random.Poisson(expected);
        return
        [
            .. Enumerable
                .Range(0, 100)
                .Select(i => expected * Initial / Quantiles.Gamma((i + 0.5) / 100, failures + 0.5)),
        ];
    }

    private static void ScoreCer(int programs, Trial trial)
    {
        Cer cer = Line(programs, trial.Random);
        CerSummary summary = cer.Summarise(Confidence.Default, Resamples(1000, trial.Random));
        CostRecord next = LineProgram(programs, Math.Exp(trial.Random.Normal()), trial.Random);
        trial.Score("slope", summary.Slope, Slope);
        trial.Score("intercept", summary.Intercept, Intercept);
        trial.Score("bootstrap slope", summary.Bootstrap.Slope, Slope);
        trial.Score("bootstrap intercept", summary.Bootstrap.Intercept, Intercept);
        trial.Score(
            "a new program's cost",
            cer.Forecast(Apuc, Initial, next.FinalMtbf).Cost(Confidence.Default),
            next.Cost
        );
        trial.Score(
            "its MTBF for that budget",
            cer.Slope > 0 ? cer.MtbfFor(next.Cost, Apuc, Initial, Confidence.Default) : null,
            next.FinalMtbf
        );
        trial.Warned(summary.Warnings);
    }

    private static void ScoreTaaf(int programs, Trial trial)
    {
        GrowthSummary summary = ScoreGrowth(
            Taaf(programs, trial.Random),
            TaafProgram(programs, trial.Random)[trial.Random.Next(3)],
            trial
        );
        trial.Score("fitted cost", summary.Cases[1].ModelCost, TaafCost(Initial, summary.Cases[1].FinalMtbf)!.Value);
        trial.Score("s", summary.ParameterIntervals["setup_cost"], Setup);
        trial.Score("a", summary.ParameterIntervals["operating_cost"], Operating);
        trial.Score("b", summary.ParameterIntervals["fix_cost"], Fix);
    }

    private static void ScoreDesign(Trial trial)
    {
        const double Goal = 500;
        RandomStream random = trial.Random;
        GrowthCalibration design = DesignPeriod(random);
        CostRecord next = DesignProgram(24, random);
        GrowthSummary summary = ScoreGrowth(design, next, trial);
        CostRecord fitted = design.Data.Records[1];
        trial.Score(
            "fitted cost",
            summary.Cases[1].ModelCost,
            DesignCost(fitted.FinalMtbf, fitted.Apuc!.Value, fitted.Grade!.Value)
        );
        trial.Score("a", summary.ParameterIntervals["operating_cost"], DesignOperating);
        trial.Score("b", summary.ParameterIntervals["fix_cost"], DesignFix);
        trial.Score("APUC exponent", summary.ParameterIntervals["apuc_exponent"], ApucExponent);
        trial.Score("grade factor", summary.Grades[1].FactorInterval, SecondGrade);

        var split = SplitEstimate.Of(
            design,
            Taaf(8, random),
            SystemProfile.Of(next),
            Goal,
            budget: null,
            Confidence.Default
        );
        double handover = split.HandoverMtbf!.Value;
        double first = DesignCost(handover, next.Apuc!.Value, next.Grade!.Value) * Math.Exp(0.15 * random.Normal());
        trial.Score(
            "design and TAAF together",
            split.Cost,
            first + (handover < Goal ? TaafCost(handover, Goal)!.Value * TaafScatter(random) : 0)
        );
    }

    private static GrowthSummary ScoreGrowth(GrowthCalibration model, CostRecord next, Trial trial)
    {
        GrowthSummary summary = model.Summarise(Confidence.Default);
        trial.Score(
            "a new program's cost",
            model.Forecast(SystemProfile.Of(next), next.FinalMtbf)?.Cost(Confidence.Default),
            next.Cost
        );
        trial.Score(
            "its MTBF for that budget",
            model.IsFlat ? null : model.MtbfFor(next.Cost, SystemProfile.Of(next), Confidence.Default),
            next.FinalMtbf
        );
        trial.Warned(summary.Warnings);
        return summary;
    }

    private static void ScoreGap(int expected, Trial trial)
    {
        const double Required = 2 * Initial;
        RandomStream random = trial.Random;
        double[] draws = Posterior(expected, random);
        var known = new SystemProfile(Initial, Apuc) { FixEffectivenessSd = 0 };
        GapPrice gap = new CostCalibration(Line(17, random), Taaf(8, random)).PriceGap(
            draws,
            Required,
            known,
            Confidence.Default
        );
        double byLine = LineProgram(0, gain: 1, random).Cost;
        double byTaaf = TaafCost(Initial, Required)!.Value * TaafScatter(random);
        trial.Score("MTBF if short", gap.MtbfIfShort, Initial);
        trial.Score("CER cost", gap.Cer.Cost, byLine);
        trial.Score("CER cost if short", gap.Cer.CostIfShort, byLine);
        trial.Score("TAAF cost", gap.Taaf.Cost, byTaaf);
        trial.Score("TAAF cost if short", gap.Taaf.CostIfShort, byTaaf);
    }
}
