using System.Text.Json.Nodes;
using RelInvest.Inference.LifeData;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;
using RelInvest.Reports.LifeData;

namespace RelInvest.Tests.LifeData;

public class TimesBetweenFailuresTests
{
    [Fact]
    public void Gaps_are_taken_within_each_unit_and_the_phase()
    {
        const string log =
            "unit,phase,time,event\nA,DT,40,failure\nA,DT,100,end\nA,OT,110,failure\n"
            + "A,OT,135,failure\nA,OT,150,end\nB,OT,20,failure\nB,OT,60,end\n";
        JsonNode result = Tool.Json("fit - --between-failures", log);
        Assert.Equal([10, 20, 25], result["nonparametric"]["steps"].AsArray().Select(step => (double)step["time"]));
        Assert.Equal(2, (int)result["suspensions"]);
        Near.Equal(110 / 3.0, (double)result["models"].Named("exponential")["mean"]["estimate"]);
        Near.Equal(
            100,
            (double)
                Tool.Json("fit - --between-failures --phase dt", log)["models"].Named("exponential")["mean"]["estimate"]
        );
    }

    [Fact]
    public void A_phase_that_another_interrupts_counts_only_its_own_exposure()
    {
        JsonNode result = Tool.Json(
            "fit - --between-failures --phase A",
            "phase,hours,failures\nA,2,0\nA,3,1\nB,50,0\nA,4,0\nA,5,1\nA,1,0\n"
        );
        Assert.Equal([5, 9], result["nonparametric"]["steps"].AsArray().Select(step => (double)step["time"]));
    }

    [Fact]
    public void Exponential_quantiles_in_no_order_are_consistent()
    {
        TimesBetweenFailures times = Check([
            .. Enumerable.Range(0, 20).Select(i => -Math.Log(((((i * 7) + 11) % 20) + 0.5) / 20)),
        ]);
        Assert.Equal(ExponentialAssumption.Consistent, times.ExponentialAssumption);
        Assert.Empty(times.Warnings);
        Assert.Contains("consistent with", BetweenFailuresSection.Finding(times));
    }

    [Fact]
    public void Failures_like_clockwork_reject_the_exponential()
    {
        TimesBetweenFailures times = Check([10, 11, 9, 10.5, 9.5, 10, 12, 8]);
        Assert.Equal(ExponentialAssumption.Rejected, times.ExponentialAssumption);
        Assert.Equal("not_exponential", times.Warnings.Single().Code);
        Assert.Contains("more regular", BetweenFailuresSection.Finding(times));
    }

    [Fact]
    public void Growth_is_called_a_trend_and_not_a_shape()
    {
        TimesBetweenFailures times = Check([.. Enumerable.Range(1, 20).Select(i => Math.Pow(i, 3))]);
        Assert.Equal(ExponentialAssumption.Trend, times.ExponentialAssumption);
        Assert.Equal("trend_in_times", times.Warnings.Single().Code);
    }

    // Sorties abort independently, so a 5% test should reject about 2 of these 40 logs; over 6 has a chance of 0.003.
    [Fact]
    public void One_abort_a_sortie_at_most_is_not_taken_for_regularity()
    {
        var random = new RandomStream(1, 0);
        string Log() =>
            "sortie,hours,aborts\n"
            + string.Join('\n', Enumerable.Range(1, 120).Select(i => $"{i},2,{(random.NextDouble() < 0.3 ? 1 : 0)}"));
        Assert.InRange(
            Enumerable
                .Range(0, 40)
                .Count(_ =>
                    (string)Tool.Json("fit - --between-failures", Log())["exponential_assumption"] == "rejected"
                ),
            0,
            6
        );

        string regular =
            "sortie,hours,aborts\n"
            + string.Join('\n', Enumerable.Range(1, 120).Select(i => $"{i},2,{(i % 12 is 0 or 5 ? 1 : 0)}"));
        Assert.Equal("rejected", (string)Tool.Json("fit - --between-failures", regular)["exponential_assumption"]);
    }

    [Fact]
    public void Thin_or_coarse_logs_are_not_judged()
    {
        Assert.Equal(ExponentialAssumption.Untested, Check([5, 30]).ExponentialAssumption);
        Assert.Contains("could not be checked", BetweenFailuresSection.Finding(Check([5])));
        Assert.Null(TimesBetweenFailures.Of(new TestLog([new TestCell("OT", 100, 4)])));
        Assert.Contains(
            "too coarse",
            Tool.Refusal("fit - --between-failures", "hours,failures\n10,2\n10,0\n10,3\n10,1\n10,0\n")
        );
    }

    private static TimesBetweenFailures Check(double[] gaps)
    {
        double end = gaps.Sum();
        return TimesBetweenFailures.Of(
            new TestLog([new TestCell("OT", end, gaps.Length)])
            {
                Failures = [.. gaps.Select((_, i) => new Failure("OT") { Time = gaps[..(i + 1)].Sum() })],
                Clocks = [new UnitClock("", [new ClockSpan("OT", 0, end, gaps.Length)])],
                Termination = RelInvest.Inference.Termination.Failure,
            }
        );
    }
}
