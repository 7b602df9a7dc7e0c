using System.Collections.Concurrent;
using MathNet.Numerics;
using RelInvest.Inference.Bayesian;
using RelInvest.Inference.Bayesian.MultiPhase;
using RelInvest.Inference.Classical;
using RelInvest.Inference.LifeData;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;
using RelInvest.Planning.Assurance;

namespace RelInvest.Studies.Coverage;

/// <summary>
/// The intervals of <c>bayes phases</c> for two phases with a fixed truth. The MTBF is 1 in OT, and higher by the fall
/// in DT.
/// </summary>
internal static class PhasesCoverage
{
    private const string NoFall = "borrowing_assumes_no_fall";

    private static readonly double[] VariantRates = [0.6, 0.85, 1.15, 1.4];

    public static DesignTable[] Tables =>
        [
            new(
                "phases",
                4000,
                [
                    .. from size in ((int Earlier, int Later)[])[(20, 3), (20, 10), (100, 30)]
                    from fall in (double[])[1, 1.5, 2, 4]
                    select OneVariant(
                        $"{size.Earlier} and {size.Later}, fall {fall}",
                        size.Earlier,
                        size.Later,
                        fall,
                        new PhasesPrior()
                    ),
                    OneVariant(
                        "20 and 3, fall 2, `--degradation 0.5`",
                        20,
                        3,
                        2,
                        new PhasesPrior { Degradation = 0.5 }
                    ),
                    OneVariant(
                        "20 and 3, fall 1, `--borrow-weight 0.25`",
                        20,
                        3,
                        1,
                        new PhasesPrior { BorrowWeight = 0.25 }
                    ),
                    OneVariant(
                        "20 and 3, fall 2, `--borrow-weight 0.25`",
                        20,
                        3,
                        2,
                        new PhasesPrior { BorrowWeight = 0.25 }
                    ),
                    OneVariant("trials, 20 and 3, fall 1", 20, 3, 1, new PhasesPrior(), passFail: true),
                    OneVariant("trials, 20 and 3, fall 2", 20, 3, 2, new PhasesPrior(), passFail: true),
                ]
            ),
            new(
                "families",
                2000,
                from weibull in (bool[])[false, true]
                from fall in (double[])[1, 2]
                select new Design(
                    $"{(weibull ? "Weibull lives" : "counts")}, fall {fall}",
                    trial => Family(weibull, fall, trial),
                    NoFall
                )
            ),
            new(
                "trial-families",
                2000,
                ((double[])[1, 2]).Select(fall => new Design(
                    $"trials, fall {fall}",
                    trial => TrialsFamily(fall, trial),
                    NoFall
                ))
            ),
        ];

    // For trials the odds of failure in OT are 1 to 9. Data sets with the same counts are solved once.
    private static Design OneVariant(
        string name,
        int earlier,
        int later,
        double fall,
        PhasesPrior prior,
        bool passFail = false
    )
    {
        ConcurrentDictionary<(int, int), Solved> solved = [];
        double before = passFail ? 1 / (1 + (9 * fall)) : 1 / fall;
        double after = passFail ? 0.1 : 1;
        double first = Math.Round(earlier / before);
        double second = Math.Round(later / after);
        double Measure(double rate) => passFail ? 1 - rate : 1 / rate;

        Solved Solve((int Earlier, int Later) counts)
        {
            var log = new TestLog(
                [new TestCell("DT", first, counts.Earlier), new TestCell("OT", second, counts.Later)],
                passFail
            );
            var result = PhasesPosterior.Of(log, new Question(), prior);
            Interval? ratio = result.Shifts is [var shift] ? shift.MtbfRatio ?? shift.OddsRatio : null;
            Interval? next =
                passFail || prior != new PhasesPrior() ? null : AssurancePrior.After(result).Mtbf(Confidence.Default);
            return new Solved(
                result.Overall.Measure,
                result.Estimates[0].Measure,
                ratio,
                next,
                result.PredictiveCheck.Counts[1].Predicted,
                result.Warnings
            );
        }

        void Simulate(Trial trial)
        {
            int Count(double exposure, double rate) =>
                passFail ? trial.Random.Binomial((int)exposure, rate) : trial.Random.Poisson(exposure * rate);

            Solved result = solved.GetOrAdd((Count(first, before), Count(second, after)), Solve);
            trial.Score("OT", result.Later, Measure(after));
            trial.Score("DT", result.Earlier, Measure(before));
            trial.Score("ratio", result.Ratio, 1 / fall);
            trial.Score("a like next phase", result.Next, 1);
            trial.Score("failures in a repeat of OT", result.Repeat, Count(second, after));
            trial.Count("conflict flagged", result.Warnings.Any(warning => warning.Code == "phases_conflict"));
            trial.Warned(result.Warnings);
        }

        return new Design(name, Simulate, NoFall);
    }

    // Each of four variants has about five failures in DT and two in OT.
    private static void Family(bool weibull, double fall, Trial trial)
    {
        const double Shape = 1.5;
        var sampling = new Sampling { Draws = 2000, Seed = trial.Random.Next() };
        var cells = (
            from phase in (string[])["DT", "OT"]
            from variant in Enumerable.Range(0, VariantRates.Length)
            let earlier = phase == "DT"
            select (
                Phase: phase,
                Variant: $"V{variant}",
                Size: earlier ? 5 : 2,
                Fall: earlier ? fall : 1,
                Rate: VariantRates[variant]
            )
        ).ToArray();
        CellModel model;
        if (weibull)
        {
            var items = cells.SelectMany(cell => Enumerable.Repeat(cell, cell.Size)).ToArray();
            var lives = new LifeTable(
                items.Select(item =>
                    LifeObservation.Failure(
                        item.Fall
                            / item.Rate
                            / SpecialFunctions.Gamma(1 + (1 / Shape))
                            * Math.Pow(trial.Random.Exponential(), 1 / Shape)
                    )
                )
            );
            model = new WeibullCells(
                new WeibullSample(lives, [.. items.Select(i => i.Phase)], [.. items.Select(i => i.Variant)], null),
                new PhasesPrior()
            );
        }
        else
        {
            var log = new TestLog(
                cells.Select(cell => new TestCell(
                    cell.Phase,
                    cell.Size * cell.Fall,
                    trial.Random.Poisson(cell.Size * cell.Rate),
                    cell.Variant
                ))
            );
            model = CellModel.OfCounts(new CellTable(log, null), new PhasesPrior());
        }

        CellTable table = model.Table;
        PhasesSolution solution = PhasesSolution.Of(model, sampling);
        int[] assessed = table.InPhase(table.Assessed);
        double mixed =
            assessed.Select((cell, v) => table.Exposure[cell] * VariantRates[v]).Sum() / table.Total(assessed).Exposure;
        Interval Mtbf(Marginal risk) => risk.Summarise(Confidence.Default, table.Measure);

        CellRegression regression = CellRegression.Fit(table, Confidence.Default);
        trial.Score("OT, all variants", Mtbf(solution.Overall), 1 / mixed);
        trial.Score("OT, worst variant", Mtbf(solution.Cell(assessed[^1])), 1 / VariantRates[^1]);
        trial.Score("ratio", Mtbf(solution.Shift(1)!), 1 / fall);
        trial.Score("spread", solution.LogVariantSpread!.Summarise(Confidence.Default, Math.Exp), Spread());
        trial.Score("shape", solution.LogShape?.Summarise(Confidence.Default, Math.Exp), Shape);
        trial.Score("regression, worst variant", regression.Estimates[assessed[^1]].Mtbf, 1 / VariantRates[^1]);
        trial.Score("regression, ratio", regression.Shifts[0].MtbfRatio, 1 / fall);
        trial.Warned(PhasesWarnings.OfAssumptions(table, model.Prior));
    }

    // Each variant has 50 trials in DT and 20 in OT, where its odds of failure are its rate to 9.
    private static void TrialsFamily(double fall, Trial trial)
    {
        static double Chance(double rate) => rate / (9 + rate);

        var log = new TestLog(
            from phase in ((string Name, int Trials, double Fall)[])[("DT", 50, fall), ("OT", 20, 1)]
            from variant in VariantRates.Index()
            select new TestCell(
                phase.Name,
                phase.Trials,
                trial.Random.Binomial(phase.Trials, Chance(variant.Item / phase.Fall)),
                $"V{variant.Index}"
            ),
            passFail: true
        );
        var table = new CellTable(log, null);
        CellModel model = CellModel.OfCounts(table, new PhasesPrior());
        PhasesSolution solution = PhasesSolution.Of(model, new Sampling { Draws = 2000, Seed = trial.Random.Next() });
        int worst = table.InPhase(table.Assessed)[^1];
        trial.Score(
            "OT, all variants",
            solution.Overall.Summarise(Confidence.Default, table.Measure),
            1 - VariantRates.Average(Chance)
        );
        trial.Score(
            "OT, worst variant",
            solution.Cell(worst).Summarise(Confidence.Default, table.Measure),
            1 - Chance(VariantRates[^1])
        );
        trial.Score(
            "odds ratio",
            solution.Shift(1)!.Summarise(Confidence.Default, shift => Math.Exp(-shift)),
            1 / fall
        );
        trial.Score("spread", solution.LogVariantSpread!.Summarise(Confidence.Default, Math.Exp), Spread());

        CellRegression regression = CellRegression.Fit(table, Confidence.Default);
        trial.Score("regression, worst variant", regression.Estimates[worst].Reliability, 1 - Chance(VariantRates[^1]));
        trial.Score("regression, odds ratio", regression.Shifts[0].OddsRatio, 1 / fall);
        trial.Warned(PhasesWarnings.OfAssumptions(table, model.Prior));
    }

    private static double Spread()
    {
        double meanLog = VariantRates.Average(Math.Log);
        return Math.Sqrt(VariantRates.Sum(rate => Math.Pow(Math.Log(rate) - meanLog, 2)) / (VariantRates.Length - 1));
    }

    private sealed record Solved(
        Interval Later,
        Interval Earlier,
        Interval? Ratio,
        Interval? Next,
        Interval Repeat,
        IReadOnlyList<Warning> Warnings
    );
}
