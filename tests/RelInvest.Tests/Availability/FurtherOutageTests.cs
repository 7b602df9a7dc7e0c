using RelInvest.Inference.Availability;
using RelInvest.Inference.Classical;
using RelInvest.Tests.Assessing;

namespace RelInvest.Tests.Availability;

public class FurtherOutageTests
{
    private const string Cycles = "uptime (hours),downtime (hours)\n100,1\n80,2\n120,3\n";

    [Fact]
    public void The_finding_gives_the_outage_worked_by_hand()
    {
        // With a fourth outage, (6 + x)/300 × F(0.9; 8, 8) = 1/9, and SciPy's F is 2.589349.
        Near.Equal(
            (300 / 9.0 / 2.589349) - 6,
            (double)Tool.Json("availability - --requirement 0.9", Cycles)["overturning_outage"],
            1e-5
        );
        Assert.Contains(
            "One further outage of 6.87 hours would overturn it; the longest seen was 3.",
            Report.Of("availability - --requirement 0.9", Cycles)
        );
        Assert.Null(Tool.Json("availability - --requirement 0.97", Cycles)["overturning_outage"]);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(12)]
    public void That_much_more_down_time_in_the_worst_period_is_just_enough(int periods)
    {
        AvailabilityAssessment With(double outage) =>
            AvailabilityAssessment.Of(
                ServiceRecord.OfPeriods(
                    Enumerable
                        .Range(1, periods)
                        .Select(i => new TimeCategories { Operating = 200, Delay = i + (i == periods ? outage : 0) })
                ),
                new AvailabilityQuestion { Requirement = 0.9, Resamples = 500 }
            );
        double outage = With(0).OverturningOutage.Value;

        Assert.Equal(Verdict.Met, With(0.98 * outage).Verdict);
        Assert.NotEqual(Verdict.Met, With(1.02 * outage).Verdict);
    }

    [Fact]
    public void That_long_a_further_repair_is_just_enough()
    {
        static RepairTimes With(params double[] more) =>
            AvailabilityAssessment
                .Of(ServiceRecord.OfRepairs([1, 2, 2, 3, .. more]), new AvailabilityQuestion { MaxMeanRepair = 5 })
                .Repair;
        double repair = With().OverturningRepair.Value;

        Assert.Equal(Verdict.Met, With(0.98 * repair).Mean.Verdict);
        Assert.NotEqual(Verdict.Met, With(1.02 * repair).Mean.Verdict);
    }
}
