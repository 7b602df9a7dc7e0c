using RelInvest.Inference;
using RelInvest.Inference.LifeData;
using RelInvest.Inference.LifeData.Checks;
using RelInvest.Inference.LifeData.Likelihood;
using RelInvest.Inference.LifeData.Nonparametric;
using RelInvest.Numerics;
using static RelInvest.Inference.LifeData.LifeDistribution;
using static RelInvest.Inference.LifeData.LifeObservation;

namespace RelInvest.Tests.LifeData;

/// <summary>The tests of fit, and the estimates that assume no distribution.</summary>
public class LifeCheckTests
{
    [Fact]
    public void The_constant_rate_test_agrees_with_survreg_and_its_simulated_p_value_is_larger()
    {
        ConstantRateTest test = LifeFit.Of(Lives.Tubes).ConstantRate;
        Near.Equal(12.74486779, test.Statistic);
        Near.Equal(0.0003569873752, test.PValue);
        Assert.InRange(test.SimulatedPValue.Value, test.PValue.Value, 0.01);
        Assert.Equal(RateWithAge.Rising, test.Conclusion);
    }

    [Theory]
    [InlineData(Exponential, 0.503182634, 0.492)]
    [InlineData(Weibull, 0.534208464, 0.169)]
    public void Anderson_Darling_on_complete_data_agrees_with_scipy(
        LifeDistribution distribution,
        double statistic,
        double p
    )
    {
        // scipy.stats.goodness_of_fit with 1,999 samples. The two simulations differ by a standard error of 0.02 at
        // most.
        GoodnessOfFit test = LifeFit
            .Of(Lives.Of([2.5, 0.5, 11, 1.2, 3, 0.8, 6.5, 1.5, 1.4, 1.3]))
            .Model(distribution)
            .GoodnessOfFit;
        Near.Equal(statistic, test.Statistic, 1e-4);
        Assert.InRange(test.PValue.Value, p - 0.05, p + 0.05);
    }

    [Fact]
    public void Anderson_Darling_with_a_suspension_is_its_defining_integral()
    {
        // A unit exponential, a failure at F = 0.2 and a suspension at F = 0.6: K is 0 and then one half.
        static double Y(double failed) => Math.Log(-Math.Log(1 - failed));
        double integral =
            Enumerable
                .Range(0, 6000)
                .Select(i => (i + 0.5) / 10_000)
                .Sum(u => Math.Pow((u > 0.2 ? 0.5 : 0) - u, 2) / (u * (1 - u))) / 10_000;
        LogPoint[] sample = [new(Y(0.6), double.PositiveInfinity, 1), new(Y(0.2), Y(0.2), 1)];
        Near.Equal(
            2 * integral / 0.6,
            AndersonDarling.Of(sample, Family.ExtremeValue, new PlotLine(0, 1), double.NegativeInfinity)
        );
    }

    [Fact]
    public void The_curvature_statistic_has_its_degrees_of_freedom_as_its_mean_and_finds_the_wrong_family()
    {
        var random = new RandomStream(2);
        LifeTable Inspected(Func<double> life) =>
            new(
                Enumerable
                    .Range(0, 1000)
                    .CountBy(_ => Math.Min(8, Math.Floor(4 * life())))
                    .Select(cell =>
                        cell.Key == 8
                            ? Suspension(2, cell.Value)
                            : FailureBetween(cell.Key / 4, (cell.Key + 1) / 4, cell.Value)
                    )
            );
        static GoodnessOfFit Test(LifeTable table) => GoodnessOfFit.Of(LifeModel.Fit(Weibull, table), table, null);

        // χ² with 2 degrees of freedom has a standard deviation of 2, so the mean of 400 has 0.1.
        Assert.InRange(
            Enumerable
                .Range(0, 400)
                .Average(_ => Test(Inspected(() => Math.Sqrt(random.Exponential()))).Statistic.Value),
            1.7,
            2.3
        );
        Assert.InRange(Test(Inspected(() => Math.Exp(0.6 * random.Normal()))).PValue.Value, 0, 1e-4);
        Assert.Equal(
            FitStatus.NoEstimate,
            Test(new LifeTable([FailureBefore(1, 15), FailureBetween(1, 2, 17), Suspension(2, 4)])).Status
        );
    }

    [Fact]
    public void Kaplan_Meier_agrees_with_survfit()
    {
        // survfit with conf.int = 0.8 and conf.type = "log-log".
        IReadOnlyList<SurvivalStep> steps = SurvivalCurve.Of(Lives.Tubes, Confidence.Default).Steps;
        Assert.Equal([10, 7, 6, 5, 4, 3, 2, 1], steps.Select(step => step.AtRisk.Value));
        Near.Equal((0.9, 0.68402740320, 0.9711917028), steps[0].Reliability);
        Near.Equal((0.1285714286, 0.02543722961, 0.3178950433), steps[6].Reliability);
        Assert.Equal(new Interval(0, null, null), steps[7].Reliability);
    }

    [Fact]
    public void An_item_suspended_at_the_time_of_a_failure_was_at_risk_for_it() =>
        Near.Equal(
            2 / 3.0,
            SurvivalCurve
                .Of(new LifeTable([Suspension(5), Failure(5), Suspension(8)]), Confidence.Default)
                .Steps.Single()
                .Reliability.Estimate
        );

    [Fact]
    public void Turnbull_agrees_with_survfit()
    {
        IReadOnlyList<SurvivalStep> steps = SurvivalCurve.Of(Lives.Mixed, Confidence.Default).Steps;
        Assert.Equal([(3, 3), (7, 8), (9, 9)], steps.Select(step => (step.From, step.Time)));
        Assert.Equal([0.5, 0.25, 0], steps.Select(step => Math.Round(step.Reliability.Estimate.Value, 5)));
    }

    [Fact]
    public void Turnbull_settles_on_thousands_of_overlapping_intervals()
    {
        var random = new RandomStream(3);
        var table = new LifeTable(
            Enumerable
                .Range(0, 3000)
                .Select(_ => (Life: random.Exponential(), Look: 3 * random.NextDouble()))
                .Select(item => item.Life < item.Look ? FailureBefore(item.Look) : Suspension(item.Look))
        );
        Near.Equal(
            Math.Exp(-1),
            SurvivalCurve.Of(table, Confidence.Default).Steps.Last(step => step.Time < 1).Reliability.Estimate,
            0.2
        );
    }

    [Fact]
    public void The_bootstrap_of_the_mean_agrees_with_boot()
    {
        // boot.ci(type = "bca") with 200,000 resamples of the course's times, the zero among them.
        var bootstrap = Tool.Json("fit example:times-between-failures --resamples 100000")["bootstrap"];
        Near.Equal((11.90237857, 8.342842857, 18.2205151), bootstrap["mean"].AsInterval(), 0.01);
        Near.Equal((6.15 + 10.2333) / 2, (double)bootstrap["median"]["estimate"]);
    }

    [Fact]
    public void With_suspensions_the_bootstrap_summarises_the_Kaplan_Meier_curve()
    {
        // survfit's mean and median.
        LifeBootstrap tubes = LifeBootstrap.Of(Lives.Tubes, Confidence.Default, 200, 1);
        Near.Equal(6681.17, tubes.Mean.Estimate);
        Assert.Equal(6783, tubes.Median.Estimate);

        LifeBootstrap open = LifeBootstrap.Of(
            new LifeTable([Failure(1), Failure(2), Suspension(10, 8)]),
            Confidence.Default,
            200,
            1
        );
        Assert.Equal((null, null), (open.Mean, open.Median));
        Near.Equal(8.3, open.RestrictedMean.Estimate);
        Assert.Contains(
            "at least 7",
            LifeBootstrap.Of(Lives.Of([1, 2, 3, 4, 5, 6]), Confidence.Default, 200, 1).Reason
        );
    }
}
