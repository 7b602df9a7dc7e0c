using CsCheck;
using RelInvest.Inference;
using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Tests.Classical;

/// <summary>
/// Printed figures are from the IDA reliability course (2016), "Analysis of RAM Data for LRIP/BLRIP Reports".
/// </summary>
public class ExactIntervalTests
{
    private static readonly Confidence Eighty = Confidence.Of(0.8);

    // "Quantifying Uncertainty" and "Example: UAS IOT&E Reliability". The course rounds or cuts to one decimal.
    [Theory]
    [InlineData(723, 5, 144.6, 77.9, 297.2)]
    [InlineData(7052, 49, 143.9, 119.0, 175.1)]
    [InlineData(188.3, 12, 15.7, 10.6, 24.1)]
    [InlineData(20.9, 5, 4.2, 2.3, 8.6)]
    [InlineData(24.4, 2, 12.2, 4.6, 45.9)]
    [InlineData(233.6, 19, 12.3, 9.0, 17.1)]
    [InlineData(212.7, 14, 15.2, 10.6, 22.5)]
    [InlineData(379.6, 6, 63.3, 36.0, 120.4)]
    [InlineData(90.6, 2, 45.3, 17.0, 170.4)]
    [InlineData(470.2, 8, 58.8, 36.2, 101.0)]
    [InlineData(188.3, 6, 31.4, 17.9, 59.7)]
    [InlineData(20.9, 3, 7.0, 3.1, 19.0)]
    [InlineData(233.6, 9, 25.9, 16.4, 43.0)]
    [InlineData(3026, 5, 605.2, 326.3, 1243.9)]
    public void The_courses_intervals_reproduce(
        double exposure,
        int failures,
        double estimate,
        double lower,
        double upper
    )
    {
        Interval mtbf = new TestRecord(exposure, failures).Mtbf(Eighty);

        Assert.Equal(estimate, mtbf.Estimate.Value, 0.1);
        Assert.Equal(lower, mtbf.Lower.Value, 0.1);
        Assert.Equal(upper, mtbf.Upper.Value, 0.1);
    }

    [Fact]
    public void With_no_failures_there_is_only_the_courses_bound_of_15_2()
    {
        Interval mtbf = new TestRecord(24.4, 0).Mtbf(Eighty);

        Assert.Equal(15.2, mtbf.Lower.Value, 0.05);
        Assert.Null(mtbf.Estimate);
        Assert.Null(mtbf.Upper);
    }

    [Fact]
    public void A_test_that_ends_at_its_only_failure_has_exponential_limits() =>
        Near.Equal(
            (100, 100 / -Math.Log(0.1), 100 / -Math.Log(0.9)),
            new TestRecord(100, 1, Termination.Failure).Mtbf(Eighty),
            1e-12
        );

    // The course prints 0.7333 (0.54, 0.88); the digits are from R's binom.test.
    [Fact]
    public void The_free_flight_trials_reproduce() =>
        Near.Equal((11.0 / 15, 0.536029124968, 0.878231279610), new TrialsRecord(15, 4).Reliability(Eighty), 1e-9);

    [Fact]
    public void Trials_that_all_pass_or_all_fail_have_closed_form_limits()
    {
        Near.Equal((1, Math.Pow(0.1, 0.05), 1), new TrialsRecord(20, 0).Reliability(Eighty), 1e-10);
        Near.Equal((0, 0, 1 - Math.Pow(0.1, 0.05)), new TrialsRecord(20, 20).Reliability(Eighty), 1e-10);
    }

    // The course's flow chart, followed by hand: with no failures the bound is T/ln 5, which passes 228 at 366.95.
    [Theory]
    [InlineData(100, 0, Verdict.Insufficient)]
    [InlineData(228, 0, Verdict.Demonstrated)]
    [InlineData(366.9, 0, Verdict.Demonstrated)]
    [InlineData(367, 0, Verdict.Met)]
    [InlineData(1140, 5, Verdict.Demonstrated)]
    [InlineData(1000, 5, Verdict.NotDemonstrated)]
    [InlineData(500, 5, Verdict.Failed)]
    public void Timed_verdicts_follow_the_flow_chart(double exposure, int failures, Verdict expected) =>
        Assert.Equal(expected, new TestRecord(exposure, failures).Against(228, Eighty));

    // By hand: 0.9^22 = 0.098 is the first power below 0.1, and ten trials at 0.9 expect one failure.
    [Theory]
    [InlineData(9, 0, Verdict.Insufficient)]
    [InlineData(10, 0, Verdict.Demonstrated)]
    [InlineData(22, 0, Verdict.Met)]
    [InlineData(30, 3, Verdict.Demonstrated)]
    [InlineData(10, 2, Verdict.NotDemonstrated)]
    [InlineData(10, 10, Verdict.Failed)]
    public void Pass_fail_verdicts_follow_the_same_chart(int trials, int failures, Verdict expected) =>
        Assert.Equal(expected, new TrialsRecord(trials, failures).Against(0.9, Eighty));

    [Fact]
    public void A_change_of_unit_scales_the_interval() =>
        Gen.Select(Gen.Double[-9, 20], Gen.Int[1, 100_000])
            .Sample(
                (exponent, failures) =>
                {
                    double scale = Math.Pow(10, exponent);
                    Interval plain = new TestRecord(1, failures).Mtbf(Eighty);
                    Near.Equal(
                        (plain.Estimate.Value * scale, plain.Lower.Value * scale, plain.Upper.Value * scale),
                        new TestRecord(scale, failures).Mtbf(Eighty),
                        1e-12
                    );
                },
                seed: "0000000000a1",
                threads: 1
            );

    [Theory]
    [InlineData(double.NaN, 1)]
    [InlineData(0, 1)]
    [InlineData(10, -1)]
    public void An_impossible_record_is_refused(double exposure, int failures) =>
        Assert.Throws<InvalidInputException>(() => new TestRecord(exposure, failures));
}
