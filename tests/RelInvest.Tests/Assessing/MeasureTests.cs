using System.Text.Json.Nodes;

namespace RelInvest.Tests.Assessing;

/// <summary>A measure's name and objective, its parts, and the evaluator's own pool.</summary>
public class MeasureTests
{
    private const string Fleet = """
        phase,variant,unit,miles,failures
        DT,Cargo,A,900,3
        OT,Cargo,A,400,1
        OT,Cargo,B,600,3
        OT,Tanker,C,500,0
        """;

    // The IDA course gives 723 hours and 5 failures as 144.6 hours, between 78.0 and 297.2.
    [Theory]
    [InlineData(70, "met")]
    [InlineData(140, "demonstrated")]
    [InlineData(290, "not_demonstrated")]
    [InlineData(300, "failed")]
    public void The_objective_is_judged_as_the_requirement_is(double objective, string verdict)
    {
        JsonNode result = Tool.Json($"assess --exposure 723 --failures 5 --requirement 60 --objective {objective}");
        Assert.Equal("met", (string)result["phases"][0]["verdict"]);
        Assert.Equal(verdict, (string)result["objective_verdict"]);
    }

    [Theory]
    [InlineData("--requirement 100 --objective 50", "Swap")]
    [InlineData("--pool OT", "two or more")]
    [InlineData("--pool DT,LUT", "no phase has that name")]
    public void What_cannot_be_meant_is_refused(string flags, string expected) =>
        Assert.Contains(expected, Tool.Refusal($"assess - {flags}", Fleet));

    // Added up by hand. With no failures the bound is the exposure over ln 5.
    [Fact]
    public void Each_variant_and_unit_has_its_own_result_in_the_assessed_phase()
    {
        JsonNode result = Tool.Json("assess - --requirement 300", Fleet);
        Assert.Equal(1000 / 4.0, (double)result["variants"].Named("Cargo")["mtbf"]["estimate"], 9);
        Assert.Equal(500 / Math.Log(5), (double)result["variants"].Named("Tanker")["lower_bound"], 6);
        Assert.Equal(
            [("A", 400.0, 1), ("B", 600.0, 3), ("C", 500.0, 0)],
            result["units"]
                .AsArray()
                .Select(unit => ((string)unit["name"], (double)unit["exposure"], (int)unit["failures"]))
        );
    }

    [Fact]
    public void The_measures_name_replaces_MTBF_throughout()
    {
        using var folder = new ScratchFolder();
        Tool.Text(
            "assess example:simulated-event-log --requirement 90 --mission 24 --measure MFHBA --out "
                + $"\"{folder.Path}\" --format html"
        );
        string report = File.ReadAllText(folder["report.md"]);
        Assert.Contains("its MFHBA was", report);
        Assert.DoesNotContain("MTBF", report);
    }

    // The IDA course prints 35.5 hours for the air vehicle at two sites, and finds that the system differs at Lejeune.
    [Fact]
    public void A_pool_is_given_only_when_asked_for_and_warned_of_when_forbidden()
    {
        JsonNode chosen = Tool.Json("assess example:uas-air-vehicle --pool \"29 Palms,USS Anchorage\"");
        Assert.Equal(35.5, (double)chosen["pooling"]["chosen"]["mtbf"]["estimate"], 0.06);
        Assert.DoesNotContain("pooling_forbidden", chosen.WarningCodes());
        Assert.Contains("pooling_forbidden", Tool.Json("assess example:uas-system --pool all").WarningCodes());
        Assert.Null(Tool.Json("assess -", Fleet)["pooling"]["chosen"]);
        Assert.Contains(
            "With 7 failures in 2,400 miles, DT and OT pool to 343 miles",
            Report.Of("assess - --pool DT,OT", Fleet)
        );
        Assert.DoesNotContain("pool to", Report.Of("assess -", Fleet));
    }
}
