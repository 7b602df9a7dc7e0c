using RelInvest.Inference;
using RelInvest.Inference.LifeData;
using RelInvest.Inference.LifeData.Likelihood;
using RelInvest.Numerics;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;
using RelInvest.Reports.LifeData;
using static RelInvest.Inference.LifeData.LifeObservation;

namespace RelInvest.Tests.LifeData;

/// <summary>
/// Properties of every fit, over seeded random tables with ties, zeros, counts and each kind of censoring.
/// </summary>
public class LifeInvarianceTests
{
    private const int Tables = 100;

    [Fact]
    public void Row_order_changes_nothing() =>
        ForEachTable(
            (rows, random) =>
            {
                LifeObservation[] shuffled = [.. rows];
                random.Shuffle(shuffled);
                AssertSame(rows, shuffled, 1);
            }
        );

    [Fact]
    public void Counts_are_the_same_as_repeated_rows() =>
        ForEachTable(
            (rows, _) =>
                AssertSame(
                    rows,
                    [.. rows.SelectMany(row => Enumerable.Repeat(Make(row.Lower, row.Upper, 1), row.Count))],
                    1
                )
        );

    [Theory]
    [InlineData(1e-9)]
    [InlineData(3600)]
    [InlineData(1e20)]
    public void A_change_of_unit_only_rescales_lives(double factor) =>
        ForEachTable(
            (rows, _) =>
                AssertSame(
                    rows,
                    Array.ConvertAll(rows, row => Make(row.Lower * factor, row.Upper * factor, row.Count)),
                    factor
                )
        );

    [Fact]
    public void Simulated_p_values_and_the_bootstrap_do_not_depend_on_order_counts_or_unit()
    {
        LifeObservation[] rows =
        [
            Failure(3, 2),
            Suspension(4),
            Failure(0),
            Failure(7),
            Suspension(9, 3),
            Failure(12),
            Failure(20),
        ];
        var question = new LifeQuestion { Resamples = 500 };
        var first = LifeFit.Of(new LifeTable(rows), question);
        var second = LifeFit.Of(
            new LifeTable(
                Enumerable
                    .Reverse(rows)
                    .SelectMany(r => Enumerable.Repeat(Make(r.Lower * 1e20, r.Upper * 1e20, 1), r.Count))
            ),
            question
        );
        Assert.Equal(
            first.Models.Select(m => m.GoodnessOfFit.PValue),
            second.Models.Select(m => m.GoodnessOfFit.PValue)
        );
        Assert.Equal(first.ConstantRate.SimulatedPValue, second.ConstantRate.SimulatedPValue);
        Near.Equal(first.Bootstrap.Mean.Lower.Value * 1e20, second.Bootstrap.Mean.Lower);
    }

    [Fact]
    public void No_table_however_extreme_hangs_or_gives_NaN()
    {
        for (int seed = 0; seed < 150; seed++)
        {
            var random = new RandomStream(seed, 1);
            double spread = random.GetItems([1e-13, 1e-7, 1e-2, 1, 30, 180], 1)[0];
            double Time() => random.Next(12) == 0 ? 0 : Math.Exp(spread * (random.Next(7) - 3) / 3);
            LifeObservation[] rows =
            [
                .. Enumerable
                    .Range(0, random.Next(1, 8))
                    .Select(_ => Row(Time, random, random.GetItems([1, 1, 1, 2, 1000, 100_000_000], 1)[0])),
            ];
            var question = new LifeQuestion
            {
                Confidence = Confidence.Of(random.GetItems([0.01, 0.8, 0.999999], 1)[0]),
                KnownShape = random.GetItems<double?>([null, null, null, 0.01, 3, 1000], 1)[0],
                Mission = random.GetItems([1e-90, 1, 1e90], 1)[0],
                Resamples = 100,
            };
            var fit = LifeFit.Of(new LifeTable(rows, rows.All(row => row.Lower == 0) ? 1 : null), question);
            Analysis analysis = FitReport.Of(fit);
            Assert.NotEmpty(ResultJson.Write(analysis, new RunRecord("", [], null, "")));
            Assert.DoesNotContain("NaN", analysis.Narrate().Finding);

            // Small-sample limits are quantiles of a weight, so a narrow pair need not hold the maximum of the
            // likelihood.
            Assert.All(fit.Models.SelectMany(Quantities), value =>
                Assert.False(value.Lower > value.Upper, $"Seed {seed}: {value}")
            );
            var profiled = LifeFit.Of(fit.Table, question with { Intervals = LifeIntervals.Profile });
            Assert.All(profiled.Models.SelectMany(Quantities), value =>
                Assert.False(value.Lower > value.Estimate || value.Upper < value.Estimate, $"Seed {seed}: {value}")
            );
        }
    }

    [Fact]
    public void Every_line_in_the_likelihood_region_lies_within_the_limits() =>
        ForEachTable(
            (rows, _) =>
            {
                // The region's edge is traced along rays, with no profiling, so it shows a search that stopped short.
                var table = new LifeTable(rows);
                foreach (
                    LifeModel model in Fits(rows, 1, LifeIntervals.Profile)
                        .Where(model => model is { Status: FitStatus.Ok, Parameters: 2 })
                )
                {
                    foreach (
                        PlotLine line in new Profile(
                            table.Logs,
                            model.Family,
                            model.Top.Value,
                            false,
                            Confidence.Default
                        ).Boundary()
                    )
                    {
                        static void Within(Interval limits, double value) =>
                            Assert.False(
                                value < limits.Lower * (1 - 1e-4) || value > limits.Upper * (1 + 1e-4),
                                $"{value} is outside {limits}"
                            );
                        Within(model.Median, table.Logs.Time(line.Reaches(model.Family.Quantile(0.5))));
                        Within(
                            model.Mean,
                            table.Logs.Time(line.Reaches(0) + model.Family.MeanOffset(1 / line.Slope).Value)
                        );
                        Within(model.MissionReliability, model.Family.Survival(line.At(table.Logs.Y(5))));
                    }
                }
            }
        );

    private static void ForEachTable(Action<LifeObservation[], RandomStream> check)
    {
        for (int seed = 0; seed < Tables; seed++)
        {
            var random = new RandomStream(seed);
            double Time() => Math.Round(10 * random.Exponential());
            check(
                [
                    Failure(1 + Time()),
                    .. Enumerable.Range(0, random.Next(12)).Select(_ => Row(Time, random, random.Next(1, 4))),
                ],
                random
            );
        }
    }

    private static LifeObservation Row(Func<double> time, RandomStream random, int count)
    {
        (double a, double b) = (time(), time());
        return random.Next(6) switch
        {
            0 => FailureBefore(a, count),
            1 => FailureBetween(Math.Min(a, b), Math.Max(a, b), count),
            2 or 3 => Suspension(a, count),
            _ => Failure(a, count),
        };
    }

    private static LifeObservation Make(double lower, double upper, int count) =>
        double.IsInfinity(upper) ? Suspension(lower, count) : FailureBetween(lower, upper, count);

    private static LifeModel[] Fits(LifeObservation[] rows, double unit, LifeIntervals? intervals = null) =>
        Array.ConvertAll(Enum.GetValues<LifeDistribution>(), d =>
            LifeModel.Fit(d, new LifeTable(rows), new LifeQuestion { Mission = 5 * unit, Intervals = intervals })
        );

    private static IEnumerable<Interval> Quantities(LifeModel m) =>
        new[] { m.Shape, m.Scale, m.Mu, m.Sigma, m.Mean, m.Median, m.MissionReliability }
            .OfType<Interval>()
            .Concat(m.BLives.Select(b => b.Life));

    private static void AssertSame(LifeObservation[] rows, LifeObservation[] changed, double factor)
    {
        foreach ((LifeModel a, LifeModel b) in Fits(rows, 1).Zip(Fits(changed, factor)))
        {
            Assert.Equal(a.Reason, b.Reason);
            if (a.Status == FitStatus.Ok)
            {
                Near.Equal(
                    a.LogLikelihood.Value,
                    b.LogLikelihood
                        + (rows.Where(row => row.IsExact && row.Upper > 0).Sum(row => row.Count) * Math.Log(factor)),
                    1e-9
                );
                Same(a.Shape ?? a.Sigma ?? a.MissionReliability, b.Shape ?? b.Sigma ?? b.MissionReliability, 1);
                Same(a.MissionReliability, b.MissionReliability, 1);
                Same(a.Mean, b.Mean, factor);
                Same(a.BLives[1].Life, b.BLives[1].Life, factor);
            }
        }
    }

    private static void Same(Interval a, Interval b, double factor)
    {
        foreach ((double? x, double? y) in new[] { (a.Estimate, b.Estimate), (a.Lower, b.Lower), (a.Upper, b.Upper) })
        {
            Assert.Equal(x is null, y is null);
            Near.Equal((x ?? 0) * factor, y ?? 0);
        }
    }
}
