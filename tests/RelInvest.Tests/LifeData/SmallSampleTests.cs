using System.Text.Json.Nodes;
using RelInvest.Inference.LifeData;
using RelInvest.Inference.LifeData.Likelihood;
using RelInvest.Numerics;
using RelInvest.Tests.Assessing;
using static RelInvest.Inference.LifeData.LifeDistribution;

namespace RelInvest.Tests.LifeData;

public class SmallSampleTests
{
    private const string Three = "hours,status\n40,F\n95,F\n160,F\n";

    private static LifeTable StoppedByClock => Lives.Of([150, 420, 610], [300, .. Enumerable.Repeat(800.0, 8)]);

    [Fact]
    public void A_complete_exponential_sample_gets_the_chi_square_interval() =>
        Near.Equal((295 / 3.0, 55.42695, 267.6792), LifeModel.Fit(Exponential, Lives.Of([40, 95, 160])).Mean, 1e-4); // SciPy's gamma quantiles

    [Fact]
    public void A_complete_lognormal_sample_gets_Students_interval_and_the_chi_square_one()
    {
        // By hand: the logs are 0, 1 and 2, so s = 1. t(0.9; 2) = 1.8856, and χ² on 2 degrees of freedom is
        // exponential.
        var model = LifeModel.Fit(Lognormal, Lives.Of([1, Math.E, Math.E * Math.E]));

        Assert.Equal(1 - (1.885618 / Math.Sqrt(3)), model.Mu.Lower.Value, 0.001);
        Assert.Equal(1 + (1.885618 / Math.Sqrt(3)), model.Mu.Upper.Value, 0.001);
        Near.Equal(1 / Math.Sqrt(-Math.Log(0.1)), model.Sigma.Lower, 1e-3);
        Near.Equal(1 / Math.Sqrt(-Math.Log(0.9)), model.Sigma.Upper, 1e-3);
    }

    // NumPy, summing the weight over a grid of 1,400 by 1,400 lines.
    [Theory]
    [InlineData(Weibull, 890.74, 9584.0, 1031.8, 1.3378e-4, 7.1304e-4)]
    [InlineData(Lognormal, 893.36, 16293.7, 1513.6, 1.5178e-4, 8.3330e-4)]
    public void A_test_stopped_by_the_clock_matches_a_sum_over_a_grid(
        LifeDistribution distribution,
        double medianLow,
        double medianHigh,
        double meanLow,
        double rateLow,
        double rateHigh
    )
    {
        var model = LifeModel.Fit(distribution, StoppedByClock);
        LimitedEstimate rate = model.Curve.HazardBand(400);

        Near.Equal(medianLow, model.Median.Lower, 3e-3);
        Near.Equal(medianHigh, model.Median.Upper, 3e-3);
        Near.Equal(meanLow, model.Mean.Lower, 3e-3);
        Near.Equal(rateLow, rate.Lower, 3e-3);
        Near.Equal(rateHigh, rate.Upper, 3e-3);
    }

    [Theory]
    [InlineData(Exponential)]
    [InlineData(Weibull)]
    [InlineData(Lognormal)]
    public void A_life_its_reliability_and_the_band_share_their_limits(LifeDistribution distribution)
    {
        var model = LifeModel.Fit(distribution, StoppedByClock);
        double age = model.Life(0.1).Lower.Value;

        Near.Equal(0.9, model.Reliability(age).Lower);
        Near.Equal(0.9, model.Family.Survival(model.Curve.HeightBand(age).Upper), 1e-4);
    }

    [Theory]
    [InlineData(Weibull)]
    [InlineData(Lognormal)]
    public void With_many_failures_the_two_methods_agree(LifeDistribution distribution)
    {
        var random = new RandomStream(3);
        var table = new LifeTable(
            Enumerable
                .Range(0, 6000)
                .Select(_ => random.Exponential())
                .Select(life => life < 1 ? LifeObservation.Failure(life) : LifeObservation.Suspension(1))
        );
        Interval Median(LifeIntervals intervals) =>
            LifeModel.Fit(distribution, table, new LifeQuestion { Intervals = intervals }).Median;

        Near.Equal(Median(LifeIntervals.Profile).Lower.Value, Median(LifeIntervals.SmallSample).Lower, 1e-3);
        Near.Equal(Median(LifeIntervals.Profile).Upper.Value, Median(LifeIntervals.SmallSample).Upper, 1e-3);
    }

    [Theory]
    [InlineData("time,count\n1,15\n2,14\n", "", "small_sample")]
    [InlineData("time,count\n1,15\n2,15\n", "", "profile")]
    [InlineData("time,count\n1,15\n2,15\n", "--intervals small-sample", "small_sample")]
    [InlineData("time,status\n0,F\n4,F\n9,F\n", "", "profile")]
    public void The_default_follows_the_failures(string table, string flags, string intervals) =>
        Assert.Equal(intervals, (string)Tool.Json("fit - " + flags, table)["intervals"]);

    [Fact]
    public void The_flag_reaches_every_command_that_fits_lives()
    {
        JsonNode assessed = Tool.Json("assess example:simulated-event-log --intervals profile");
        JsonNode repairs = Tool.Json("availability example:simulated-cycles --intervals profile");

        Assert.Equal("profile", (string)assessed["times_between_failures"]["fit"]["intervals"]);
        Assert.Equal("profile_likelihood", (string)repairs["repair"]["median"]["method"]);
        Assert.Contains(
            "profile_intervals",
            Tool.Json("fit example:simulated-inspections --intervals small-sample").WarningCodes()
        );
    }

    [Theory]
    [InlineData(161, true)]
    [InlineData(160, false)]
    [InlineData(200, false)]
    public void Survivors_logged_just_after_the_last_failure_are_flagged(int age, bool flagged) =>
        Assert.Equal(
            flagged,
            Tool.Json("fit -", Three + $"{age},S\n{age},S\n").WarningCodes().Contains("suspended_after_failure")
        );

    [Fact]
    public void A_verdict_that_the_intervals_decide_gives_the_other_one()
    {
        // By hand: the exact upper limit of the mean is 268, and the profile one, where 6(ln x + 1/x − 1) = 1.642, is
        // 228.
        Assert.Contains("rests on a default", Report.Of("fit - --requirement 250", Three));
        Assert.Contains("and the verdict is \"failed\"", Report.Of("fit - --requirement 250", Three));
        Assert.DoesNotContain(
            "rests on a default",
            Report.Of("fit - --requirement 250 --intervals small-sample", Three)
        );
    }
}
