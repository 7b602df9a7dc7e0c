using RelInvest.Inference.Classical;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Tests.Classical;

public class ComparisonTests
{
    // IDA reliability course (2016), "Example: UAS IOT&E Reliability".
    [Theory]
    [InlineData(188.3, 12, 20.9, 5, 0.02, 2)]
    [InlineData(188.3, 12, 24.4, 2, 0.67, 2)]
    [InlineData(379.6, 6, 90.6, 2, 0.66, 2)]
    [InlineData(188.3, 6, 20.9, 3, 0.053, 3)]
    [InlineData(188.3, 6, 24.4, 0, 1, 9)]
    public void The_courses_five_p_values_reproduce(
        double baseExposure,
        int baseFailures,
        double exposure,
        int failures,
        double printed,
        int decimals
    ) =>
        Assert.Equal(
            printed,
            GrayLewis.PValue(new TestRecord(baseExposure, baseFailures), new TestRecord(exposure, failures)),
            decimals
        );

    [Theory]
    [InlineData(1, 49500, 1, 50500, 0.00158235987885)]
    [InlineData(20000, 100, 400, 10, 6.61825713361e-05)]
    [InlineData(5, 0, 7, 0, 1)]
    public void Gray_Lewis_agrees_with_Rs_binom_test_either_way_round(
        double baseExposure,
        int baseFailures,
        double exposure,
        int failures,
        double expected
    )
    {
        TestRecord baseline = new(baseExposure, baseFailures),
            other = new(exposure, failures);

        Near.Equal(expected, GrayLewis.PValue(baseline, other), 1e-9);
        Near.Equal(expected, GrayLewis.PValue(other, baseline), 1e-9);
    }

    [Fact]
    public void The_ratio_has_the_binomials_exact_limits()
    {
        // By hand: one failure each in equal exposures gives a share between 1 − √0.9 and √0.9.
        double odds = Math.Sqrt(0.9) / (1 - Math.Sqrt(0.9));
        Near.Equal(
            (1, 1 / odds, odds),
            GrayLewis.MtbfRatio(new TestRecord(10, 1), new TestRecord(10, 1), Confidence.Default),
            1e-10
        );
    }

    [Theory]
    [InlineData(15, 4, 40, 1, 0.0165584815973)]
    [InlineData(4, 3, 4, 1, 0.485714285714)]
    public void Fishers_test_agrees_with_R(
        int baseTrials,
        int baseFailures,
        int trials,
        int failures,
        double expected
    ) =>
        Near.Equal(
            expected,
            FisherExact.PValue(new TrialsRecord(baseTrials, baseFailures), new TrialsRecord(trials, failures)),
            1e-9
        );

    // Newcombe (1998), Statistics in Medicine 17, Table II, method 10: 56/70 − 48/80.
    [Fact]
    public void The_difference_of_reliabilities_has_Newcombes_interval() =>
        Near.Equal(
            (0.2, 0.0524, 0.3339),
            FisherExact.ReliabilityDifference(new TrialsRecord(80, 32), new TrialsRecord(70, 14), Confidence.Of(0.95)),
            1e-3
        );

    [Fact]
    public void Phases_that_differ_from_each_other_are_not_pooled_through_a_short_baseline()
    {
        var log = new TestLog([
            new TestCell("Short", 20, 1),
            new TestCell("Good", 1000, 20),
            new TestCell("Bad", 1000, 100),
        ]);

        var result = ClassicalAssessment.Of(log, new Question());

        Assert.DoesNotContain(result.Comparisons, c => c.Differs);
        Assert.False(result.Pooling.Allowed);
        Assert.Equal(["Short", "Bad"], result.Pooling.Compatible);
    }

    // The course's amphibious vehicle: MTBF 55.4 against 69, 18-hour missions, and 21 vehicles for 72 hours.
    [Fact]
    public void The_courses_mission_context_reproduces()
    {
        var log = new TestLog([new TestCell("OT", 5540, 100)]);

        MissionContext one = ClassicalAssessment.Of(log, new Question { Requirement = 69, Mission = 18 }).Mission;
        MissionContext company = ClassicalAssessment
            .Of(
                log,
                new Question
                {
                    Requirement = 69,
                    Mission = 72,
                    Units = 21,
                }
            )
            .Mission;

        Assert.Equal(
            [0.72, 0.69, 0.75, 0.77],
            new[]
            {
                one.Reliability.Estimate,
                one.Reliability.Lower,
                one.Reliability.Upper,
                one.RequiredReliability,
            }.Select(x => Math.Round(x.Value, 2))
        );
        Assert.Equal(27.3, company.ExpectedFailures.Estimate.Value, 1);
        Assert.Equal(21.9, company.AllowedFailures.Value, 1);
    }
}
