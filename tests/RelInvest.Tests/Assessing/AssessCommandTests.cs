using System.Text.Json.Nodes;

namespace RelInvest.Tests.Assessing;

/// <summary>Printed figures are from the IDA reliability course (2016); the other values are worked by hand.</summary>
public class AssessCommandTests
{
    private const string ScoredLog = """
        phase,hours,failures,mode,subsystem,severity
        DT,40,1,Leak,Hydraulics,abort
        DT,60,0,,,
        DT,30,2,Reset,Computer,minor
        OT,50,1,Leak,Hydraulics,minor
        OT,20,1,,Hydraulics,abort
        OT,25,2,Leak,Hydraulics,abort
        OT,25,0,,,
        """;

    [Fact]
    public void A_requirement_of_five_nines_is_not_reported_as_certainty()
    {
        // 499,999 successes in 500,000 trials are 99.9998%.
        string report = Tool.Text("assess --trials 500000 --failures 1 --requirement 0.99999").ReplaceLineEndings(" ");

        Assert.Contains("requirement of 99.999%", report);
        Assert.Contains("reliability was 99.9998%", report);
        Assert.DoesNotContain("100.00%", report);
    }

    [Fact]
    public void The_UAS_report_opens_with_the_finding_and_forbids_pooling_Lejeune()
    {
        using var folder = new ScratchFolder();
        Tool.Text($"assess example:uas-system --requirement 50 --out \"{folder.Path}\"");

        string finding = File.ReadAllLines(folder["report.md"])[2];
        Assert.StartsWith("In the USS Anchorage phase the system failed to meet its requirement of 50 hours", finding);
        Assert.Contains("12.2 hours (80% confidence interval 4.58 to 45.9)", finding);
        Assert.Contains("Lejeune must not be pooled with 29 Palms", finding);
        Assert.DoesNotContain("15.2", finding);
        Assert.Contains("10.6 to 22.5", File.ReadAllText(folder["report.md"]));
        Assert.DoesNotContain("12.3", finding);
    }

    [Fact]
    public void Cautions_follow_the_finding_and_do_not_repeat_it()
    {
        using var folder = new ScratchFolder();
        Tool.Text($"assess example:uas-system --requirement 50 --mission 10 --out \"{folder.Path}\"");

        string[] lines = File.ReadAllLines(folder["report.md"]);
        Assert.Equal(
            [
                "Cautions",
                "Mission context",
                "Results by phase",
                "What may be combined",
                "Bayesian results",
                "Appendix: Mission context",
                "Appendix: Bayesian results",
                "Appendix: Priors and checks",
                "Method and record",
            ],
            lines.Where(line => line.StartsWith("## ", StringComparison.Ordinal)).Select(line => line[3..])
        );
        Assert.Single(lines, line => line.Contains("must not be quoted"));
        Assert.Contains("phases_differ", File.ReadAllText(folder["result.json"]));
    }

    [Theory]
    [InlineData("phase,hours,failures\nDT,100,2\nOT,50,", "The input could be read another way")]
    [InlineData("phase,hours,failures\nDT,100,0\nOT,50,0", "puts the MTBF in OT above")]
    [InlineData("variant,hours,failures\nCargo,9000,10\nTanker,1000,40", "Tanker fails to meet the requirement")]
    [InlineData(
        "time,mode,class,fef\n20,a,BD,0.7\n90,b,BD,0.7\n150,a,BD,0.7\n260,c,A,\n300,d,BD,0.7",
        "is projected to be"
    )]
    public void The_finding_gives_what_would_change_how_it_is_read(string log, string words)
    {
        // The first rule underlines the heading of the first section.
        string opening = Report.Of("assess - --requirement 100 --draws 4000", log).Split('─')[0];
        Assert.Contains(words, opening);
    }

    [Fact]
    public void A_test_that_passes_its_plan_is_met_only_when_judged_one_sided()
    {
        // The course's 723 hours with 5 failures have a two-sided lower limit of 77.9; the one-sided bound is 723/7.906
        // = 91.4.
        JsonNode twoSided = Tool.Json("assess --exposure 723 --failures 5 --requirement 85");
        JsonNode oneSided = Tool.Json("assess --exposure 723 --failures 5 --requirement 85 --one-sided");

        Assert.Equal("demonstrated", (string)twoSided["pooled"]["verdict"]);
        Assert.Contains("passes_one_sided", twoSided.WarningCodes());
        Assert.Equal("met", (string)oneSided["pooled"]["verdict"]);
        Assert.DoesNotContain("passes_one_sided", oneSided.WarningCodes());
    }

    [Fact]
    public void A_required_mission_probability_becomes_the_courses_228_hours() =>
        Assert.Equal(
            228,
            (double)Tool.Json("assess --exposure 1000 --failures 2 --requirement 90% --mission 24")["requirement"],
            0
        );

    [Theory]
    [InlineData("0.8")]
    [InlineData("80")]
    [InlineData("80%")]
    public void A_chance_may_be_written_three_ways(string chance)
    {
        JsonNode result = Tool.Json($"assess --trials 15 --failures 4 --requirement {chance} --confidence {chance}");

        Assert.Equal(0.8, (double)result["requirement"]);
        Assert.Equal(0.54, (double)result["pooled"]["reliability"]["lower"], 2);
    }

    [Fact]
    public void Failures_are_ranked_by_mode_and_by_subsystem()
    {
        JsonNode drivers = Tool.Json("assess -", ScoredLog)["drivers"];

        Assert.Equal(["Leak", "Reset", "(not recorded)"], drivers["modes"].AsArray().Select(d => (string)d["name"]));
        Near.Equal(4.0 / 7, (double)drivers["modes"][0]["share"]);
        Assert.Equal(3, (int)drivers["modes"][0]["failures_in_assessed_phase"]);
        Assert.Equal(5, (int)drivers["subsystems"].Named("Hydraulics")["failures"]);
    }

    [Fact]
    public void Where_counts_fewer_failures_over_the_same_exposure_and_the_finding_says_so()
    {
        JsonNode result = Tool.Json("assess - --where severity=abort", ScoredLog);

        Near.Equal(120.0 / 3, (double)result["phases"].Named("OT")["mtbf"]["estimate"]);
        Near.Equal(250.0 / 4, (double)result["pooled"]["mtbf"]["estimate"]);
        Assert.Contains(
            "Only failures whose severity is abort are counted.",
            Tool.Text("assess - --where severity=abort", ScoredLog)
        );
    }

    [Fact]
    public void The_phase_under_assessment_can_be_named_in_any_case() =>
        Assert.Contains("In the 29 Palms phase", Tool.Text("assess example:uas-system --phase \"29 palms\""));

    [Fact]
    public void A_phase_with_no_exposure_yet_is_shown_but_not_assessed()
    {
        JsonNode result = Tool.Json("assess - --requirement 10", "phase,hours,failures\nDT,100,2\nOT,0,0\n");

        Assert.Equal("DT", (string)result["assessed_phase"]);
        Assert.Equal("insufficient", (string)result["phases"].Named("OT")["verdict"]);
        Assert.Contains("no_exposure", result.WarningCodes());
    }

    [Fact]
    public void The_gap_is_priced_over_the_posterior()
    {
        // One failure in 100 hours under Jeffreys' prior gives 200 × rate ~ χ²(3). R's pchisq: P(χ² > 2) = 0.5724 and
        // P(χ² > 8) = 0.0460. Its integrate of P(χ² > 2/(1 − d)) over d ~ Normal(0.75, 0.1) is 0.0630.
        const string Command = "assess --exposure 100 --failures 1 --requirement 100 --apuc 4000000";
        JsonNode gap = Tool.Json($"{Command} --fef-sd 0")["gap"];

        Assert.Equal(0.5724, (double)gap["probability_short"], 0.001);
        Assert.Equal(0.0460, (double)gap["taaf"]["probability_unreachable"], 0.001);
        Assert.Equal(0.0630, (double)Tool.Json(Command)["gap"]["taaf"]["probability_unreachable"], 0.001);
    }

    [Fact]
    public void Compare_gives_the_ratio_to_the_named_baseline()
    {
        JsonNode result = Tool.Json(
            "compare - --baseline upgrade",
            "phase,hours,failures\nLegacy,150,15\nUpgrade,120,6\n"
        );

        Near.Equal(0.5, (double)result["comparisons"].Named("Legacy")["mtbf_ratio"]["estimate"]);
    }

    [Theory]
    [InlineData("assess", "--exposure")]
    [InlineData("assess --exposure 10", "--failures")]
    [InlineData("assess --exposure 10 --trials 4 --failures 1", "--trials")]
    [InlineData("assess --trials 4 --failures 5", "--trials")]
    [InlineData("assess --exposure 1,25 --failures 1", "decimal point")]
    [InlineData("assess --exposure NaN --failures 1", "--exposure")]
    [InlineData("assess example:uas-system --failures 1", "--failures")]
    [InlineData("assess example:uas-system --units 3", "--mission")]
    [InlineData("assess example:uas-system --requirement 90%", "--mission")]
    [InlineData("assess example:uas-system --phase IOT", "29 Palms")]
    [InlineData("assess example:uas-system --confidence 0", "--confidence")]
    [InlineData("assess example:uas-system --exposure-unit miles", "Nothing is converted")]
    [InlineData("assess example:uas-system --requirment 50", "--requirment")]
    [InlineData("assess example:free-flight --requirement 125", "--requirement")]
    [InlineData("assess example:uas-system --apuc 1000000", "--requirement")]
    [InlineData("assess example:free-flight --requirement 0.8 --apuc 1000000", "pass/fail")]
    [InlineData("compare example:free-flight", "nothing to compare")]
    public void Bad_usage_is_refused_with_the_remedy(string arguments, string mention) =>
        Assert.Contains(mention, Tool.Refusal(arguments));
}
