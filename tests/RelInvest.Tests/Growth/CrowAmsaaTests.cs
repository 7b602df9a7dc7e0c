using RelInvest.Inference;
using RelInvest.Inference.Classical;
using RelInvest.Inference.Growth;
using RelInvest.Inference.Growth.Fitting;
using RelInvest.Numerics;

namespace RelInvest.Tests.Growth;

/// <summary>
/// Expected values marked SciPy come from the full likelihood, maximised and profiled by general-purpose search.
/// </summary>
public class CrowAmsaaTests
{
    private static readonly double[] Times = [5, 20, 45, 110, 230, 400];

    private static readonly GroupedFailures Grouped = new([(100, 20), (200, 9), (300, 12), (400, 5), (500, 6)]);

    // SciPy: the series over a scaled Bessel function, and adaptive quadrature of the gamma product.
    [Theory]
    [InlineData(2, 0.8, Termination.Time, 0.26144695189, 18.654881482)]
    [InlineData(10, 0.9, Termination.Time, 0.47578885853, 2.5747856472)]
    [InlineData(1000, 0.8, Termination.Time, 0.94393973680, 1.0607079256)]
    [InlineData(100_000, 0.8, Termination.Time, 0.99428122523, 1.0057639073)]
    [InlineData(2, 0.8, Termination.Failure, 0.80653419715, 33.764020709)]
    [InlineData(10, 0.9, Termination.Failure, 0.58828418236, 2.7697098050)]
    [InlineData(1000, 0.8, Termination.Failure, 0.94626633623, 1.0612504190)]
    [InlineData(100_000, 0.8, Termination.Failure, 0.99430604351, 1.0057689470)]
    public void Crows_factors_hold_from_two_failures_to_a_hundred_thousand(
        int failures,
        double confidence,
        Termination termination,
        double lower,
        double upper
    )
    {
        Near.Equal(lower, 1 / CrowBounds.RateFactor(failures, termination, (1 + confidence) / 2, highRate: true), 1e-8);
        Near.Equal(
            upper,
            1 / CrowBounds.RateFactor(failures, termination, (1 + confidence) / 2, highRate: false),
            1e-8
        );
    }

    [Fact]
    public void A_time_terminated_test_matches_the_closed_forms()
    {
        // By hand, S = Σ ln(500/t); quantiles, factors and the p-value from SciPy.
        const double S = 12.745791692951146,
            Mtbf = 500 * S / 36;
        GrowthTracking result = CrowAmsaa.Track(new FailureTimes(Times, 500));
        Near.Equal((6 / S, 0.24728931, 0.72766558), result.Shape);
        Near.Equal(5 / S, result.ShapeUnbiased);
        Near.Equal(6 / Math.Pow(500, 6 / S), result.Scale);
        Near.Equal((Mtbf, 0.45945101 * Mtbf, 2.91518881 * Mtbf), result.Mtbf);
        Near.Equal(0.02531541710, result.Trend.PValue);
        Near.Equal(0.02342019156, result.GoodnessOfFit.Statistic);
        Assert.Equal(TrendDirection.Improving, result.Trend.Direction);
    }

    [Fact]
    public void The_last_failure_of_a_failure_terminated_test_says_nothing_of_the_shape()
    {
        // By hand: S = ln 8 + ln 4 + ln 2, with three free failures.
        GrowthTracking result = CrowAmsaa.Track(new FailureTimes([1, 2, 4, 8]));
        Near.Equal(4 / Math.Log(64), result.Shape.Estimate);
        Near.Equal(2 / Math.Log(64), result.ShapeUnbiased);
        Assert.Equal(6, result.Trend.DegreesOfFreedom);
    }

    [Fact]
    public void The_simulated_p_value_agrees_with_the_tabulated_critical_value()
    {
        // MIL-HDBK-189: 0.171 at 16 failures and 10%. Bending exponential quantiles gives a sample with that statistic.
        static GrowthFitTest Bent(double power, int resamples) =>
            CramerVonMises.Test(
                [.. Enumerable.Range(0, 16).Select(i => Math.Pow(-Math.Log((i + 0.5) / 16), power))],
                new TrackingOptions { Resamples = resamples }
            );
        double critical = Roots.Between(power => Bent(power, 100).Statistic - 0.171, 1, 3).Value;
        Assert.InRange(Bent(critical, 40_000).PValue, 0.095, 0.105);
    }

    [Theory]
    [InlineData(500.0)]
    [InlineData(null)]
    public void The_band_ends_on_Crows_bounds(double? end)
    {
        GrowthTracking result = CrowAmsaa.Track(new FailureTimes(Times, end));
        Near.Equal(
            (result.Mtbf.Estimate.Value, result.Mtbf.Lower.Value, result.Mtbf.Upper.Value),
            result.At(result.End),
            2e-3
        );
    }

    [Fact]
    public void Grouped_counts_match_SciPy()
    {
        GrowthTracking result = CrowAmsaa.Track(Grouped, new Question { Requirement = 22 });
        Near.Equal((16.3094679, 12.3087351, 21.9274594), result.Mtbf);
        Near.Equal((0.5895584, 0.4655754, 0.7339601), result.Shape);
        Near.Equal(10.641920875, result.Trend.Statistic);
        Near.Equal(2.5700254, result.GoodnessOfFit.Statistic);
        Near.Equal(0.4627687, result.GoodnessOfFit.PValue);
        Near.Equal((536.71737, 3.244326, 3406.2594), result.ExposureToRequirement, 1e-5);
        Assert.Equal(Verdict.Failed, result.Verdict);
    }

    [Fact]
    public void One_shot_trials_match_SciPy()
    {
        GrowthTracking result = CrowAmsaa.Track(new OneShotTrials([new(20, 9), new(30, 8), new(25, 4), new(40, 5)]));
        Near.Equal((1 - 0.1442227, 1 - 0.1983101, 1 - 0.1008705), result.Reliability);
        Near.Equal((0.5879944, 0.4530700, 0.7514093), result.Shape);
        Near.Equal(7.97763039, result.Trend.Statistic);
        Near.Equal(0.52396464, result.GoodnessOfFit.Statistic);
        Assert.Null(result.Mtbf);
    }

    [Fact]
    public void A_first_trial_that_failed_holds_its_chance_of_failure_at_one()
    {
        // By hand: two configurations fit exactly, so λ = 1 and 10^β − 1 = 3.
        GrowthTracking result = CrowAmsaa.Track(new OneShotTrials([new(1, 1), new(9, 3)]));
        Near.Equal(Math.Log10(4), result.Shape.Estimate);
        Near.Equal(2.0 / 3, result.Reliability.Estimate);
    }

    [Fact]
    public void A_fleet_with_unequal_ages_matches_SciPy_and_its_mean_function_a_hand_count()
    {
        var fleet = new FleetHistory([([1, 5], 9), ([4, 7], 10), ([8, 9.5], 11), ([], 6)]);
        GrowthTracking result = CrowAmsaa.Track(fleet);
        Near.Equal((3.8552214, 1.7814898, 9.0684369), result.Mtbf);
        Near.Equal((1.4440389, 0.8284240, 2.2893897), result.Shape);
        Near.Equal(6, result.Periods.Sum(period => period.ExpectedFailures));
        Near.Equal(
            (3 / 4.0) + (2 / 3.0) + (1 / 2.0),
            fleet.MeanCumulativeFailures(Confidence.Default)[^1].Failures.Estimate
        );
    }

    [Fact]
    public void One_bad_unit_widens_the_mean_function_and_is_warned_of()
    {
        // By hand: the mean is 12/4, and the residuals 9/4 and three of −3/4 give a variance of 27/4, against Poisson's
        // 3/4.
        var fleet = new FleetHistory([(Grid.Linear(1, 12, 12), 13), ([], 13), ([], 13), ([], 13)]);
        Near.Equal(
            3 * Math.Exp(1.2815516 * Math.Sqrt(27 / 4.0) / 3),
            fleet.MeanCumulativeFailures(Confidence.Default)[^1].Failures.Upper
        );
        Assert.Contains(CrowAmsaa.Track(fleet).Warnings, warning => warning.Code == "growth_units_differ");
    }

    [Fact]
    public void A_fleet_of_equal_ages_has_the_exact_bounds_of_its_pooled_failures_for_one_unit()
    {
        Interval pooled = CrowAmsaa.Track(new FailureTimes(Times, 500)).Mtbf;
        GrowthTracking fleet = CrowAmsaa.Track(new FleetHistory([(Times[..2], 500), (Times[2..], 500), ([], 500)]));
        Near.Equal((3 * pooled.Estimate.Value, 3 * pooled.Lower.Value, 3 * pooled.Upper.Value), fleet.Mtbf);
    }

    [Fact]
    public void A_declining_system_never_reaches_a_higher_requirement()
    {
        GrowthTracking result = CrowAmsaa.Track(
            new FailureTimes([70, 80, 88, 92, 95, 97, 99], 100),
            new Question { Requirement = 50 }
        );
        Assert.Equal(TrendDirection.Deteriorating, result.Trend.Direction);
        Assert.Equal(new Interval(null, null, null), result.ExposureToRequirement);
    }

    [Fact]
    public void A_failure_at_zero_is_moved_and_the_result_says_so()
    {
        GrowthTracking result = CrowAmsaa.Track(new FailureTimes([0, 4, 8], 16));
        Near.Equal(3 / Math.Log(8 * 4 * 2), result.Shape.Estimate);
        Assert.Contains(result.Warnings, warning => warning.Code == "growth_failure_at_zero");
    }

    [Fact]
    public void Records_with_no_best_curve_have_a_reason_and_no_estimate()
    {
        GrowthRecord[] records =
        [
            new FailureTimes([], 10),
            new FailureTimes([3], 10),
            new FailureTimes([10, 10]),
            new GroupedFailures([(10, 5)]),
            new GroupedFailures([(10, 5), (20, 0)]),
            new GroupedFailures([(10, 0), (20, 5)]),
            new OneShotTrials([new(2, 2), new(3, 3)]),
            new FleetHistory([([9, 9], 9), ([], 4)]),
        ];
        Assert.All(records.Select(record => CrowAmsaa.Track(record)), result =>
            Assert.True(result is { Status: FitStatus.NoEstimate, Reason.Length: > 0, Shape: null })
        );
        Assert.All(records, record => Assert.Null(TrendTest.Of(record)));
    }
}
