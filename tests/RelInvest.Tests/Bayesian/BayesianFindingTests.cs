using RelInvest.Tests.Assessing;

namespace RelInvest.Tests.Bayesian;

/// <summary>Each finding must agree with its numbers. Expected values are worked by hand.</summary>
public class BayesianFindingTests
{
    [Theory]
    [InlineData("bayes phases", "OT,b,0,0", "MTBF in OT of a, the only variant tested there, is")]
    [InlineData("bayes phases", "OT,b,100,1", "MTBF in OT of the 2 variants tested there is")]
    [InlineData("assess", "OT,b,0,0", "That is for a, the only variant tested there")]
    public void A_result_is_not_claimed_for_variants_that_sat_out(string command, string row, string expected) =>
        Assert.Contains(
            expected,
            Report.Of(
                command + " - --draws 2000",
                "phase,variant,hours,failures\nDT,a,1000,5\nDT,b,800,1\nDT,c,500,2\nOT,a,300,4\n" + row
            )
        );

    [Fact]
    public void A_system_that_never_failed_gets_only_a_lower_limit()
    {
        // The median, 1,000 hours over that of a Gamma(½), is 4,396 hours, and comes from the prior's half failure
        // alone.
        string report = Report.Of("bayes system - --requirement 900", "component,hours,failures\npump,1000,0");

        Assert.Contains("The system's MTBF is at least 7", report); // 2 × 1,000/χ²(0.9; 1) = 739
    }

    [Fact]
    public void A_plan_with_no_test_has_no_risk_of_failing_it()
    {
        // Ten failures in 10,000 hours leave almost no chance of an MTBF under 150.
        string report = Report.Of("plan assurance --requirement 150 --goal 300 --prior-failures 10 --prior-mtbf 1000");

        Assert.Contains("(recommended) 0 – – –", report);
        Assert.Contains(" 242 ", report); // −150 ln 0.2 = 241.4
    }

    [Fact]
    public void A_conflict_and_a_prior_of_one_failure_read_as_English()
    {
        Assert.Contains(
            "The full-system test conflicts with the components",
            Report.Of("bayes system - --draws 2000", "component,trials,failures\nvalve,50,1\nsystem,10,10")
        );
        Assert.Contains(
            "add 1 failure that",
            Report.Of("bayes system - --draws 2000", "component,trials,failures\nvalve,50,0\nfuze,50,0")
        );
    }

    [Fact]
    public void Components_with_the_same_data_limit_a_series_equally() =>
        Assert.Contains(
            "limited about equally by pump and fan",
            Report.Of("bayes system - --mission 10", "component,hours,failures\npump,500,6\nfan,500,6\nradio,900,1")
        );
}
