namespace RelInvest.Tests.Assessing;

/// <summary>Each finding must agree with its numbers. Expected values are worked by hand.</summary>
public class AssessFindingTests
{
    [Fact]
    public void The_verdict_and_its_doubts_stand_apart_from_what_the_models_add()
    {
        string[] paragraphs = Array.ConvertAll(
            Tool.Text("assess - --requirement 100", "phase,hours,failures\nDT,100,2\nOT,50,").Split("\n\n"),
            text => text.Replace('\n', ' ')
        );

        Assert.StartsWith("In the OT phase", paragraphs[1]);
        Assert.EndsWith("If it has not been scored, --skip-rows 3 gives 100 hours and 2 failures.", paragraphs[1]);
        Assert.StartsWith("A Bayesian model", paragraphs[2]);
    }

    [Theory]
    [InlineData("0.9")]
    [InlineData("90%")]
    public void A_chance_with_a_mission_is_not_taken_for_an_MTBF(string chance)
    {
        // −10/ln 0.9 = 94.91 hours, and 500 hours with 10 failures give 50.
        string report = Report.Of(
            $"assess --exposure 500 --failures 10 --exposure-unit hours --mission 10 --requirement {chance}"
        );

        Assert.Contains("failed to meet its requirement of 94.91 hours", report);
    }

    [Theory]
    [InlineData("--exposure 500 --requirement 0.9", true)]
    [InlineData("--exposure 5 --requirement 0.9 --mission 0.1", true)]
    [InlineData("--exposure 5 --requirement 0.9", false)]
    public void An_MTBF_requirement_that_may_be_a_chance_is_doubted(string flags, bool doubted) =>
        Assert.Equal(doubted, Report.Of("assess --failures 10 " + flags).Contains("could be read another way"));

    [Fact]
    public void A_phase_with_no_exposure_is_not_offered_for_pooling()
    {
        // OT has 10 of the 11 failures in a tenth of the exposure, so it differs from DT, and FOT has not been run.
        const string Log = "phase,hours,failures\nDT,900,1\nOT,100,10\nFOT,0,0";

        Assert.Null(Tool.Json("assess -", Log)["pooling"]["combined"]);
        Assert.Contains("OT stands alone", Report.Of("assess -", Log));
    }

    [Theory]
    [InlineData("--trials 100000 --failures 96 --requirement 0.999", "reliability was 99.904%")]
    [InlineData("--trials 100000 --failures 104 --requirement 0.999", "reliability was 99.896%")]
    [InlineData("--trials 1000 --failures 1 --requirement 0.999", "reliability was 99.9%")]
    [InlineData("--trials 10000 --failures 1", "reliability was 99.99% ")]
    [InlineData("--trials 10000000 --failures 30", "reliability was 99.9997%")]
    [InlineData("--exposure 5000000 --failures 5 --mission 2", "no failure is 99.9998%")] // exp(−2/1,000,000)
    [InlineData("--exposure 1990 --failures 10 --mission 10 --requirement 200", "no failure is 95.10%")] // exp(−10/199) against 95.12%
    public void A_reliability_keeps_its_nines_and_its_side_of_the_requirement(string flags, string expected)
    {
        string report = Report.Of("assess " + flags);

        Assert.Contains(expected, report);
        Assert.DoesNotContain(">99.99%", report);
    }

    [Theory]
    [InlineData("assess - --mission 1", "hours,failures\n100,2", "mission of 1 hour with")]
    [InlineData(
        "assess --exposure 90 --failures 2 --mission 1 --exposure-unit launches",
        "",
        "mission of 1 launch with"
    )]
    [InlineData("assess --exposure 90 --failures 2 --mission 1 --exposure-unit km", "", "mission of 1 km with")]
    [InlineData("bayes phases - --mission 1", "phase,trials,failures\nDT,20,2\nOT,10,1", "mission of 1 demand with")]
    [InlineData(
        "bayes system - --mission 1 --draws 2000",
        "component,hours,failures\npump,100,2",
        "mission of 1 hour is"
    )]
    [InlineData("fit - --mission 1", "hours,status\n100,F\n20,F\n70,S", "lasting 1 hour is")]
    public void One_unit_of_exposure_is_singular(string command, string table, string expected) =>
        Assert.Contains(expected, Report.Of(command, table));

    [Fact]
    public void Counts_by_interval_get_the_same_trend_test_in_both_sections()
    {
        // Maximising the grouped likelihood with scipy gives twice its gain over a constant rate as 6.908, so p =
        // 0.00858.
        int[] counts = [2, 1, 1, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0];
        var result = Tool.Json(
            "assess -",
            "interval_end,failures\n" + string.Join('\n', counts.Select((count, i) => $"{50 * (i + 1)},{count}"))
        );

        Assert.Equal("trend", (string)result["times_between_failures"]["exponential_assumption"]);
        Assert.Equal(0.00858, (double)result["times_between_failures"]["trend"]["p_value"], 5);
        Assert.Equal(0.00858, (double)result["growth"]["trend"]["p_value"], 5);
    }

    [Theory]
    [InlineData("0.05", "trend")]
    [InlineData("0.01", "consistent")]
    public void The_check_of_a_constant_rate_follows_the_significance_level(string level, string expected)
    {
        // 2 Σ ln(1000/t) = 25.98 on 12 degrees of freedom, so the two-sided p is 0.0216.
        var result = Tool.Json($"assess - --end 1000 --significance {level}", "time\n20\n50\n95\n160\n300\n500");

        Assert.Equal(expected, (string)result["times_between_failures"]["exponential_assumption"]);
    }

    [Fact]
    public void The_finding_does_not_quote_a_growth_curve_that_fits_poorly()
    {
        // Twenty failures bunched from 101 to 120 hours of 1,000 follow no power law.
        string report = Report.Of("assess - --end 1000", "time\n" + string.Join('\n', Enumerable.Range(101, 20)));

        Assert.Contains("but the growth curve fits poorly", report);
        Assert.DoesNotContain("growth curve ends at", report);
    }

    [Fact]
    public void The_finding_says_when_a_prior_or_a_projection_is_in_doubt()
    {
        // The prior expects 2 failures in DT, which had 20.
        const string Log = "phase,hours,failures,mode\nDT,500,10,BD1\nDT,500,10,BD2\nOT,400,1,BD3\nOT,500,1,A";
        string finding = Report
            .Of("assess - --prior-failures 30 --prior-mtbf 500 --fef 0.7", Log)
            .Split("Results by phase")[0];

        Assert.Contains("DT conflicts with its prior", finding);
        Assert.Contains("That takes all the phases as one test with no fixes yet made.", finding);
    }

    [Fact]
    public void Two_phases_with_no_failures_have_no_ratio() =>
        Assert.DoesNotContain("at least 0 ", Report.Of("compare -", "phase,hours,failures\nDT,1000,0\nOT,300,0"));

    [Fact]
    public void Five_good_trials_do_not_promise_a_mission()
    {
        // The lower limit is 0.1^(1/5) = 0.631; cubed it is 25.1%, and nine demands give 9 × 0.369 failures.
        string report = Report.Of("assess --trials 5 --failures 0 --mission 3 --units 3");

        Assert.Contains("with no failure is at least 25.1% (limit of the 80% interval)", report);
        Assert.Contains("should expect at most 3.32 failures", report);
    }

    [Fact]
    public void Many_phases_picked_by_their_results_get_no_verdict_in_the_finding()
    {
        // All six give 1,200/20 = 60 hours. Without the worst they give 1,000/5 = 200, far above the requirement.
        const string Log = "phase,hours,failures\nA,200,1\nB,200,15\nC,200,1\nD,200,1\nE,200,1\nF,200,1";
        string report = Report.Of("assess - --requirement 80", Log);

        Assert.Contains("phases picked by their results may give a biased figure", report);
        Assert.DoesNotContain("significantly above", report.Split("Results by phase")[0]);
    }

    [Theory]
    [InlineData("")]
    [InlineData("Phase ")]
    public void A_numbered_phase_is_called_a_phase_once(string prefix)
    {
        string report = Report.Of("assess -", $"phase,hours,failures\n{prefix}1,400,30\n{prefix}2,600,4");

        Assert.Contains("In Phase 2 the system had 4 failures", report);
        Assert.Contains("Phase 2 must not be pooled with Phase 1", report);
        Assert.Contains(
            "Phase 2 conflicts with Phase 1",
            Report.Of("bayes phases -", $"phase,hours,failures\n{prefix}1,400,30\n{prefix}2,600,4")
        );
    }
}
