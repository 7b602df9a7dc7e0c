using RelInvest.Tests.Assessing;

namespace RelInvest.Tests.LifeData;

/// <summary>Each finding must agree with its numbers. Expected values are worked by hand.</summary>
public class FitFindingTests
{
    [Fact]
    public void A_group_that_misses_the_requirement_is_named_before_the_pooled_verdict()
    {
        // Lot x lost 2 of 5 by 100 hours, and lot y 1 of 100,001 by 900.
        const string Lives = "hours,status,count,lot\n100,F,2,x\n100,S,3,x\n250,F,1,y\n900,S,100000,y";

        Assert.Contains(
            "missed by a significant margin in x. The groups are taken together in what follows, "
                + "which describes none of them.",
            Report.Of("fit - --by lot --mission 100 --requirement 0.999", Lives)
        );
    }

    [Fact]
    public void A_known_shape_that_the_data_reject_is_doubted_in_the_finding()
    {
        // Lives from 100 to 119 hours are far too alike for a shape of 1.5.
        string report = Report.Of(
            "fit - --shape 1.5",
            "hours,status\n" + string.Join('\n', Enumerable.Range(100, 20).Select(hours => $"{hours},F"))
        );

        Assert.Contains("That distribution does not fit the data", report.Split("Life and reliability")[0]);
    }

    [Theory]
    [InlineData("fit example:xm204-tubes --mission 5 --requirement 100%")]
    [InlineData("bayes system example:ship --mission 720 --requirement 150%")]
    public void A_chance_of_100_per_cent_does_not_pass_for_an_MTBF_of_1(string arguments) =>
        Assert.Contains("below 100%", Tool.Refusal(arguments));

    [Fact]
    public void Equal_lives_are_no_running_clock() =>
        Assert.DoesNotContain("maybe_cumulative", Tool.Json("fit -", "hours\n50\n50\n50\n50\n50").WarningCodes());
}
