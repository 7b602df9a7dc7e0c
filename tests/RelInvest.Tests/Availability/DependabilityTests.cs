using System.Text.Json.Nodes;

namespace RelInvest.Tests.Availability;

public class DependabilityTests
{
    // By hand, with SciPy's F quantiles: 2.14744 for (12, 12) and 2.11727 for (14, 12).
    [Theory]
    [InlineData("--operating 700 --restore 30 --failures 6", "")]
    [InlineData("-", "operating,standby,corrective,preventive,delay,failures\n700,200,20,50,10,6")]
    public void Dependability_counts_only_operating_and_restoring(string source, string table)
    {
        JsonNode result = Tool.Json($"dependability {source} --requirement 0.9", table);

        Near.Equal(
            (700 / 730.0, 1 / (1 + (30.0 / 700 * 7 / 6 * 2.11726659)), 1 / (1 + (30.0 / 700 / 2.14743711))),
            result["dependability"].AsInterval()
        );
        Assert.Equal(("met", 5), ((string)result["verdict"], (double)result["mttrf"]["estimate"]));
        Assert.Contains("MTBCF/(MTBCF + MTTRF)", (string)result["definition"]);
    }

    // By hand: the minor outage adds no time down, and the up time before it runs on.
    [Fact]
    public void Where_picks_out_the_critical_failures()
    {
        JsonNode result = Tool.Json(
            "dependability - --where severity=critical",
            "uptime,downtime,severity\n100,4,critical\n50,9,minor\n40,6,critical"
        );

        Assert.Equal((0.95, 95), ((double)result["dependability"]["estimate"], (double)result["mtbcf"]["estimate"]));
    }

    // SciPy's beta quantiles for 17 of 20: Clopper and Pearson's limits.
    [Fact]
    public void Missions_that_are_all_or_nothing_get_the_exact_binomial_limits()
    {
        string table = "tasked,on station\n" + string.Concat(Enumerable.Repeat("8,8\n", 17)) + "8,0\n8,0\n8,0";

        Near.Equal((0.85, 0.69581319, 0.9435821), Tool.Json("on-station -", table)["etos"].AsInterval());
    }

    // By hand: 14 of 24 hours, or 14 of 16 without the ground abort. The two hours beyond a tasking earn nothing.
    [Theory]
    [InlineData("Required TOS (hrs),Actual TOS (hrs),Ground abort\n8,10,N\n8,6,\n8,0,Y")]
    [InlineData("tasked (hours),gap (minutes),preflight\n8,0,no\n8,120,no\n8,480,yes")]
    public void Both_rules_for_failures_before_flight_are_given(string table)
    {
        JsonNode counted = Tool.Json("on-station - --requirement 0.85", table),
            excluded = Tool.Json("on-station - --preflight exclude", table);

        Near.Equal(14 / 24.0, (double)counted["etos"]["estimate"]);
        Near.Equal(14 / 16.0, (double)counted["etos_otherwise"]["estimate"]);
        Near.Equal(14 / 16.0, (double)excluded["etos"]["estimate"]);
        Assert.Contains("the verdict changes", Assessing.Report.Of("on-station - --requirement 0.85", table));
    }
}
