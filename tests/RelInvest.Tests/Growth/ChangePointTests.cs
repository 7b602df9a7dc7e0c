using System.Text.Json.Nodes;
using RelInvest.Inference;
using RelInvest.Inference.Growth;
using RelInvest.Inference.Growth.Fitting;
using RelInvest.Numerics;
using RelInvest.Tests.Assessing;

namespace RelInvest.Tests.Growth;

public class ChangePointTests
{
    // A failure every 10 hours up to 300, and then only six in 2,700.
    private static readonly double[] Redesigned =
    [
        .. Enumerable.Range(1, 30).Select(i => 10.0 * i),
        450,
        700,
        1100,
        1600,
        2200,
        2900,
    ];

    private static string Log => "hours at failure\n" + string.Join('\n', Redesigned);

    [Fact]
    public void A_stated_change_gives_the_estimates_worked_by_hand()
    {
        // In base 2, Σ ln(C/t) = 3 before the change at 4; after it, 3 × 2 + 1 + 0 = 7.
        GrowthTracking result = CrowAmsaa.Track(
            new FailureTimes([1, 2, 4, 8, 16], 16),
            options: new TrackingOptions { ChangeAt = 4 }
        );
        double later = 2 / (7 * Math.Log(2));

        Near.Equal(1 / Math.Log(2), result.Segments[0].Shape.Estimate);
        Near.Equal(later, result.Segments[1].Shape.Estimate);
        Near.Equal(16 / (5 * later), result.Mtbf.Estimate);
        Near.Equal(5 * Math.Pow(0.25, later), result.ExpectedFailures(4));
        Near.Equal(result.ExpectedFailures(4), result.ExpectedFailures(4 - 1e-9));
        Near.Equal(5, result.Periods.Sum(period => period.ExpectedFailures));
        Near.Equal((result.Mtbf.Estimate.Value, result.Mtbf.Lower.Value, result.Mtbf.Upper.Value), result.At(16), 2e-3);
    }

    [Fact]
    public void The_search_finds_the_time_that_trying_every_one_finds()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var random = new RandomStream(seed);
            var record = new FailureTimes(
                Enumerable.Range(0, random.Next(10, 40)).Select(_ => 100 + (900 * random.NextDouble())),
                seed % 2 == 0 ? 1000 : null
            );
            double best = record
                .Times.SelectMany(time => new[] { time, time * (1 - 1e-12) })
                .Select(time => new ChangeFit(record, time))
                .Where(fit => fit is { Earlier: >= 5, Later: >= 5 })
                .Max(fit => fit.Gain);
            double found = CrowAmsaa.Track(record, options: new TrackingOptions { Resamples = 100 }).ChangePoint.Time;

            Near.Equal(best, new ChangeFit(record, found).Gain, 0.01);
        }
    }

    [Theory]
    [InlineData("growth track")]
    [InlineData("assess")]
    public void A_redesign_is_found_unasked_and_its_time_gives_the_result_promised(string command)
    {
        static JsonNode Growth(JsonNode result) => result["growth"] ?? result;

        JsonNode result = Tool.Json(command + " - --end 3000", Log);
        JsonNode change = Growth(result)["change_point"];
        JsonNode stated = Tool.Json($"{command} - --end 3000 --change-at {change["time"]}", Log);

        Assert.InRange((double)change["time"], 250, 450);
        Assert.Contains("change_point", result.WarningCodes());
        Assert.Equal(2, Report.Of(command + " - --end 3000", Log).Split("changes slope near").Length);
        Assert.Equal(change["mtbf"].AsInterval(), Growth(stated)["mtbf"].AsInterval());
        Assert.DoesNotContain("change_point", stated.WarningCodes());
    }

    [Fact]
    public void A_side_with_one_failure_has_no_estimate() =>
        Assert.Equal(
            FitStatus.NoEstimate,
            CrowAmsaa.Track(new FailureTimes(Redesigned, 3000), options: new TrackingOptions { ChangeAt = 2500 }).Status
        );

    [Theory]
    [InlineData("growth track example:simulated-event-log --change-at 1e9", "the test ended at")]
    [InlineData("growth track example:simulated-grouped-counts --change-at 10", "time of each failure")]
    [InlineData("assess example:ambulance --change-at 10", "time of each failure")]
    public void A_change_that_cannot_be_placed_is_refused(string command, string words) =>
        Assert.Contains(words, Tool.Refusal(command));

    [Fact]
    public void Two_totals_are_set_beside_the_second_alone() =>
        Assert.Contains(
            "From the second alone, the MTBF is 26.7",
            Report.Of("growth track -", "phase,hours,failures\nDT1,400,30\nDT2,1600,60\n")
        ); // 1,600/60
}
