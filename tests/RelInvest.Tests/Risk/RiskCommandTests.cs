using System.Text.Json.Nodes;

namespace RelInvest.Tests.Risk;

public class RiskCommandTests
{
    [Fact]
    public void Without_costs_there_are_probabilities_only()
    {
        JsonNode result = Tool.Json("plan risk example:xm204-reliability --runs 2000");
        Assert.Null(result["expected_loss"]);
        Assert.Null(result["sensitivity"].Named("reliability")["pessimistic"]["loss_change"]);
        Assert.Equal(Enumerable.Range(1, 9), result["reliability"]["cases"].AsArray().Select(c => (int)c["case"]));
        Assert.Equal(2000, result["reliability"]["cases"].AsArray().Sum(c => (int)c["count"]));
        Assert.Contains(
            "no costs",
            Tool.Text("plan risk example:xm204-reliability --runs 2000").ReplaceLineEndings(" ")
        );
    }

    [Fact]
    public void The_seed_alone_decides_the_bytes()
    {
        const string Command = "plan risk example:xm204-recommended --runs 1500";
        Assert.Equal(Tool.Text(Command + " --json"), Tool.Text(Command + " --json"));
        Assert.NotEqual(
            (double)Tool.Json(Command)["expected_loss"]["estimate"],
            (double)Tool.Json(Command + " --seed 2")["expected_loss"]["estimate"]
        );
    }

    [Fact]
    public void An_exempt_subsystem_is_still_tabulated_but_rejects_nothing()
    {
        JsonNode result = Tool.Json(
            "plan risk example:xm204-baseline --runs 500 --exempt Tube --exempt carriage --exempt recoil --exempt "
                + "breech"
        );
        Assert.Equal(
            (double)result["reliability"]["probability_not_rejected"],
            (double)result["probability_not_rejected"]
        );
        Assert.True((int)result["subsystems"].Named("tube")["cases"][0]["count"] > 0);
    }

    [Fact]
    public void A_lower_confidence_rejects_more()
    {
        const string Command = "plan risk example:xm204-baseline --runs 1000 --no-sensitivity";
        Assert.True(
            (double)Tool.Json(Command + " --confidence 60")["probability_not_rejected"]
                < (double)Tool.Json(Command)["probability_not_rejected"]
        );
    }

    [Fact]
    public void A_redevelopment_cheaper_than_the_plan_is_pointed_out()
    {
        Assert.DoesNotContain("rejection_pays", Tool.Json("plan risk - --runs 500", Scenarios.Small).WarningCodes());
        Assert.Contains(
            "rejection_pays",
            Tool.Json("plan risk - --runs 500", Scenarios.Small.Replace("cost: 50000", "cost: 0")).WarningCodes()
        );
    }

    [Fact]
    public void The_search_reports_its_saving_first() =>
        Assert.Contains(
            "The search found a plan whose expected loss is",
            Tool.Text(
                "plan risk - --runs 500 --optimize",
                Scenarios.Small.Replace(
                    "confidence: 0.9",
                    "search: { prototypes: { min: 1, max: 4 }, truncation: { min: 100, max: 2000 } }"
                )
            )
        );

    [Theory]
    [InlineData("example:xm204-reliability --optimize", "needs costs")]
    [InlineData("- --optimize", "no bounds")]
    [InlineData("- --vary motor", "--vary: the scenario has nothing named 'motor'. It has reliability and engine.")]
    [InlineData("- --exempt reliability", "--exempt: only a subsystem")]
    [InlineData("- --confidence 0.1", "--confidence: the test's confidence is 0.1")]
    [InlineData("- --no-sensitivity --vary engine", "--vary does not apply")]
    public void An_impossible_request_is_refused(string arguments, string message) =>
        Assert.Contains(message, Tool.Refusal("plan risk " + arguments, Scenarios.Small));
}
