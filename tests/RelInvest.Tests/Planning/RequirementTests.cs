using RelInvest.Planning.Requirements;

namespace RelInvest.Tests.Planning;

public class RequirementTests
{
    // IDA course, "Translating Reliability Requirements" and "A Point of Caution".
    [Theory]
    [InlineData(0.9, 24, 228)]
    [InlineData(0.99, 2, 199)]
    [InlineData(0.95, 2, 39)]
    [InlineData(0.95, 4, 78)]
    public void Mission_requirements_give_the_printed_mtbfs(double probability, double mission, double mtbf) =>
        Assert.Equal(
            mtbf,
            new RequirementSet { Probability = probability, Mission = mission }
                .Translate()
                .Mtbf,
            0
        );

    // IDA course, "Availability Requirements".
    [Fact]
    public void Availability_gives_the_printed_mtbf_with_a_caution()
    {
        var result = Tool.Json("requirement --availability 80% --mttr 1");
        Near.Equal(4, (double)result["mtbf"]);
        Assert.Equal(["from_availability_only"], result.WarningCodes());
    }

    // By hand: −100 ln 0.9 = 10.536, 100 × 0.05/0.95 = 5.263, exp(−0.24) = 0.7866 and 100/125 = 0.8.
    [Fact]
    public void Whatever_is_missing_follows_from_the_mtbf()
    {
        RequirementTranslation lengths = new RequirementSet
        {
            Mtbf = 100,
            Probability = 0.9,
            Availability = 0.95,
        }.Translate();
        RequirementTranslation chances = new RequirementSet
        {
            Mtbf = 100,
            Mission = 24,
            Mttr = 25,
        }.Translate();
        Near.Equal(10.536, lengths.Mission, 1e-4);
        Near.Equal(5.263, lengths.Mttr, 1e-4);
        Near.Equal(0.7866, chances.Probability, 1e-4);
        Near.Equal(0.8, chances.Availability);
        Assert.Null(lengths.Consistent);
    }

    // The course's howitzer: 75% over 18 hours is 62.57 hours, which it prints as 62.5.
    [Fact]
    public void Rounding_is_not_a_disagreement() =>
        Assert.True(
            new RequirementSet
            {
                Probability = 0.75,
                Mission = 18,
                Mtbf = 62.5,
            }
                .Translate()
                .Consistent
        );

    [Fact]
    public void The_strictest_of_requirements_that_disagree_governs()
    {
        const string Command = "requirement --probability 0.9 --mission 24 --mtbf 200 --availability 0.9 --mttr 12";
        var result = Tool.Json(Command);
        Assert.False((bool)result["consistent"]);
        Near.Equal(-24 / Math.Log(0.9), (double)result["mtbf"]);
        Near.Equal(108, (double)result["implied"].Named("availability")["mtbf"]);
        Assert.Contains("do not agree", Tool.Text(Command));
    }

    [Theory]
    [InlineData("", "--probability with --mission")]
    [InlineData("--probability 0.9 --mttr 3", "--availability with --mttr")]
    [InlineData("--mtbf 100", "converts to nothing")]
    [InlineData("--mtbf 100 --mission 3 --tolerance 5%", "--tolerance")]
    public void Too_little_is_refused_with_what_to_add(string flags, string words) =>
        Assert.Contains(words, Tool.Refusal("requirement " + flags));
}
