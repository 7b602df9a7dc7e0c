using RelInvest.Inference.Availability;
using RelInvest.Inference.Classical;
using RelInvest.Inference.Growth.Problems;
using RelInvest.Inference.LifeData;
using RelInvest.Numerics;

namespace RelInvest.Studies.Coverage;

/// <summary>
/// The intervals of the shape prior, dependability, time on station and the backlog of problem reports.
/// </summary>
internal static class FieldStudyCoverage
{
    private static readonly ShapePrior Prior = new(1.5, 4);

    public static DesignTable[] Tables =>
        [
            new(
                "shape-prior",
                2000,
                from shape in (double?[])[null, 1]
                from failures in (double[])[0.5, 2, 8]
                select new Design(
                    $"shape {(shape is null ? "from the prior" : "1")}, {failures}",
                    trial => WithPrior(shape, failures, trial),
                    shape is null ? "shape_prior_by_clock" : "shape_prior"
                )
            ),
            new(
                "dependability",
                2000,
                from failures in (int[])[3, 10, 50]
                select new Design($"{failures} failures", trial => Dependability(failures, trial))
            ),
            new(
                "on-station",
                4000,
                from whole in (bool[])[true, false]
                from missions in (int[])[5, 20, 100]
                select new Design($"{(whole ? "all or nothing" : "cut short")}, {missions}", trial =>
                    OnStation(whole, missions, trial)
                )
            ),
            new(
                "backlog",
                2000,
                from open in (int[])[5, 30]
                select new Design($"steady at {open}", trial => Backlog(open, trial))
            ),
        ];

    // Twenty items run to an age of 1, and the mission is half as long again.
    private static void WithPrior(double? stated, double expected, Trial trial)
    {
        const int Items = 20;
        const double Mission = 1.5;
        double shape = stated ?? Math.Exp(Prior.Center + (Prior.Spread * trial.Random.Normal()));
        double hazard = -Math.Log(1 - (expected / Items));
        var table = new LifeTable(
            Enumerable
                .Range(0, Items)
                .Select(_ => Math.Pow(trial.Random.Exponential() / hazard, 1 / shape))
                .Select(life => life < 1 ? LifeObservation.Failure(life) : LifeObservation.Suspension(1))
        );
        var result = new WeibullPosterior(
            table,
            Prior,
            new LifeQuestion
            {
                Mission = Mission,
                BLives = [10],
                Intervals = LifeIntervals.Profile,
            }
        );
        trial.Score("shape", result.Shape, shape);
        trial.Score("median", result.Median, Math.Pow(Math.Log(2) / hazard, 1 / shape));
        trial.Score("B10", result.BLives[0].Life, Math.Pow(-Math.Log(0.9) / hazard, 1 / shape));
        trial.Score("reliability", result.MissionReliability, Math.Exp(-hazard * Math.Pow(Mission, shape)));
        trial.Warned(result.Warnings);
    }

    private static void Dependability(int expected, Trial trial)
    {
        int failures = trial.Random.Poisson(expected);
        var totals = new TimeCategories
        {
            Operating = 19.0 * expected,
            Corrective = failures == 0 ? 0 : trial.Random.Gamma(failures),
        };
        var result = new DependabilityAssessment(
            ServiceRecord.OfPeriods([totals], failures),
            new AvailabilityQuestion()
        );
        trial.Score("dependability", result.Dependability, 0.95);
        trial.Score("MTBCF", result.Mtbcf, 19);
        trial.Score("MTTRF", result.Mttrf, 1);
    }

    // Either way 15% of the tasked time is lost.
    private static void OnStation(bool allOrNothing, int missions, Trial trial)
    {
        Tasking Fly(int mission)
        {
            double tasked = 4 + (8 * trial.Random.NextDouble());
            double luck = trial.Random.NextDouble();
            double share = allOrNothing ? Math.Floor(luck + 0.85) : Math.Min(1, luck / 0.3);
            return new Tasking(tasked, tasked * share);
        }

        trial.Score(
            "time on station",
            new TimeOnStation(
                [.. Enumerable.Range(0, missions).Select(Fly)],
                PreflightRule.Count,
                null,
                Confidence.Default
            ).Etos,
            0.85
        );
    }

    // Reports come at random for three years, and take a lognormal time with a mean of 60 days to close.
    private static void Backlog(int open, Trial trial)
    {
        const int Days = 1095;
        DateOnly start = new(2020, 1, 1);
        DateOnly end = start.AddDays(Days);
        ProblemReport Report(int report)
        {
            DateOnly opened = start.AddDays(trial.Random.Next(Days + 1));
            return new ProblemReport(opened, opened.AddDays((int)(60 * Math.Exp(trial.Random.Normal() - 0.5))), 1);
        }

        var change = new BacklogChange(
            [.. Enumerable.Range(0, trial.Random.Poisson(open * Days / 60.0)).Select(Report)],
            end.AddDays(-90),
            end,
            new Question()
        );
        trial.Score("joined for each that left", change.AddedPerCleared, 1);
        trial.Count("change found", change.Trend != BacklogTrend.NoSignificantChange);
    }
}
