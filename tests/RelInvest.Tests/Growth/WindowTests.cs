using System.Text.Json.Nodes;
using RelInvest.Inference.Growth;
using RelInvest.Numerics;

namespace RelInvest.Tests.Growth;

public class WindowTests
{
    private const string Log =
        "unit,miles,event\nA,100,start\nA,350,failure\nA,400,end\nA,900,start\nA,1000,failure\n"
        + "A,1400,failure\nA,1500,end\n"
        + "B,0,start\nB,300,end\nB,1200,start\nB,1300,failure\nB,1700,failure\nB,1950,failure\nB,2000,end";

    // SciPy: the power law's likelihood over the four windows, and Brent's method on its profile.
    [Fact]
    public void Only_the_ages_that_were_watched_count()
    {
        JsonNode result = Tool.Json("growth track - --systems fleet", Log);

        Near.Equal((1.55768837, 0.92973928, 2.5149433), result["shape"].AsInterval());
        Near.Equal(4.2276764e-05, (double)result["scale"], 1e-5);
        Assert.Equal((2000, 2000), ((double)result["exposure"], (double)result["end"]));
        Near.Equal(6, result["periods"].AsArray().Sum(period => (double)period["expected_failures"]));
    }

    // By hand: one unit is watched at ages 2 and 9, and both at 5.
    [Fact]
    public void The_mean_cumulative_function_divides_by_the_units_then_watched()
    {
        var fleet = FleetHistory.Of([
            new UnitHistory([2, 5], 6, false),
            new UnitHistory([9], 10, false) { Windows = [new(4, 10)] },
        ]);

        Assert.Equal(
            [1, 1.5, 2.5],
            fleet.MeanCumulativeFailures(Confidence.Default).Select(step => step.Failures.Estimate)
        );
    }

    [Theory]
    [InlineData("A,100,start\nA,101,failure\nA,103,failure\nA,900,end", "no_estimate")]
    [InlineData("A,100,start\nA,130,failure\nA,170,failure\nA,200,end", "ok")]
    public void A_unit_never_seen_new_may_leave_the_shape_unbounded_below(string rows, string status) =>
        Assert.Equal(
            status,
            (string)Tool.Json("growth track - --systems fleet --requirement 20", "unit,time,event\n" + rows)["status"]
        );
}
