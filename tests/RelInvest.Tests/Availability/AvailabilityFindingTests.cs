using RelInvest.Tests.Assessing;

namespace RelInvest.Tests.Availability;

/// <summary>Each finding must agree with its numbers. Expected values are worked by hand.</summary>
public class AvailabilityFindingTests
{
    [Fact]
    public void A_repair_requirement_is_stated_with_the_unit_that_it_was_read_in()
    {
        // Down times in minutes are converted to the hours of the up times, and the requirement is then in hours.
        string report = Report.Of(
            "availability - --max-mean-repair 2",
            "uptime (h),downtime (min)\n100,30\n200,60\n150,90"
        );

        Assert.Contains("mean down time was 1.00 hours", report);
        Assert.Contains("at most 2 hours", report);
    }

    [Fact]
    public void The_maintenance_ratio_is_per_hour_when_times_are_in_minutes()
    {
        // Nine labor hours in 1,800 minutes are 0.3 for each operating hour.
        const string Cycles = "uptime (min),downtime (min),labor\n1000,50,4\n800,90,5";
        var ratio = Tool.Json("availability - --max-maintenance-ratio 0.1", Cycles)["maintenance_ratio"];

        Assert.Equal(0.3, (double)ratio["estimate"], 12);
        Assert.Equal("failed", (string)ratio["verdict"]);
        Assert.Contains("0.300 labor hours per operating hour", Report.Of("availability -", Cycles));
    }
}
