namespace RelInvest.Tests.Planning;

/// <summary>A plan's sentences must stay true once their numbers are rounded.</summary>
public class PlanWordingTests
{
    private const string Uav =
        "plan lifecycle --mtbf 40 --downtime 10 --apuc 4e6 --required 100 --years 20 --annual-hours 1000 "
        + "--repair-cost 20000";

    // By hand: one unit is up 80% of the time at an MTBF of 40, which is τ = (1/3)/(1 − 1/3) = 0.5 and costs
    // $1,234,000.
    [Fact]
    public void A_best_investment_that_just_saves_a_unit_is_rounded_up()
    {
        const string Plan =
            "plan lifecycle --mtbf 30 --downtime 10 --apuc 1e7 --required 1 --years 1 --annual-hours 1 --repair-cost 0 "
            + "--model taaf --operating-cost 2468000 --fix-cost 0";
        Assert.Contains("The best investment is $1.24 million", Printed.By(Plan));
        Assert.Contains("Without it, $1.24 million would save", Printed.By(Plan + " --max-investment 1e6"));
        Assert.Equal(1, (int)Tool.Json(Plan + " --investment 1.24e6")["units"]);
    }

    // By hand: one purchase in place of two takes an MTBF of 200, which is τ = 1 and costs $1,234,200.
    [Fact]
    public void An_investment_that_just_saves_a_purchase_is_rounded_up()
    {
        string report = Printed.By(
            "plan tradespace - --life 200 --fleet 1",
            "subsystem,a_mode_mtbf,b_mode_mtbf,operating_cost,fix_cost,fef,unit_cost,mttr\n"
                + "pump,,100,1234200,0,1,5000000,1\n"
        );
        Assert.Contains("$1.24 million invested", report);
        Assert.Contains("pump 1.235", report);
    }

    // By hand: support is $4 in all and one unit is enough, so nothing can save more than $4; on LMI's line the most is
    // under a cent.
    [Fact]
    public void A_fraction_of_a_cent_is_not_a_best_investment()
    {
        const string Plan =
            "plan lifecycle --mtbf 5000 --downtime 10 --apuc 40000 --required 1 --years 1 --annual-hours 100 "
            + "--repair-cost 200";
        Assert.Equal(0, (double)Tool.Json(Plan)["best"]["investment"]);
        Assert.Contains("to buy and support for 1 year.", Printed.By(Plan));
    }

    // By hand: $100,000 is less than the setup cost. With SciPy's fleet of 130, the total is 130 × ($4 million + 20 ×
    // $500,000).
    [Fact]
    public void A_sum_too_small_to_start_is_not_called_the_best_of_all()
    {
        const string Plan = Uav + " --model taaf --setup-cost 250000 --operating-cost 500000 --fix-cost 0";
        Assert.Contains(
            "No investment in reliability within the limit of $100,000 pays",
            Printed.By(Plan + " --max-investment 100000")
        );
        Assert.Contains(
            "leaves the MTBF at 40 hours, and takes the total cost from $1.8200 billion to $1.8201 billion",
            Printed.By(Plan + " --investment 100000")
        );
    }

    // SciPy: the least length is 120.019. The power is 94.8% at 121 hours.
    [Fact]
    public void The_shortest_test_holds_both_risks_as_printed()
    {
        const string Plan = "plan oc --requirement 3.79 --goal 5.172 --confidence 0.5 --power 0.95";
        Assert.Contains("holds both risks is 120.1 hours", Printed.By(Plan));
        Assert.True((bool)Tool.Json(Plan + " --exposure 120.1")["holds_producer_risk"]);
    }

    // SciPy: P(N ≤ 15) is 0.951 at a mean of 10. By hand: exp(−1.609) = 0.20009 and exp(−161/721) = 0.79987, and
    // 161/−ln 0.8 = 721.5.
    [Theory]
    [InlineData(
        "--exposure 1000 --allowed-failures 15",
        "cannot show an MTBF of 100 hours with 80% confidence: its consumer risk is 95.1%"
    )]
    [InlineData("--exposure 160.9 --allowed-failures 0", "at only 79.99% confidence, not 80%")]
    [InlineData(
        "--exposure 161 --goal 721",
        "probability 79.99%. That is short of the 80% power wanted, which takes a true MTBF of 722 hours"
    )]
    public void A_test_that_misses_a_risk_is_seen_to(string flags, string expected) =>
        Assert.Contains(expected, Printed.By("plan oc --requirement 100 " + flags));

    // By hand: the potential is 50/0.37 = 135.135, of which 108.15 is 80.03%; and 99.9/50 = 1.998.
    [Theory]
    [InlineData(135, "to 135.0 hours in 1 corrective action period, against a growth potential of 135.1.")]
    [InlineData(108.15, "80.03% high")]
    [InlineData(99.9, "1.998 low")]
    public void A_growth_plan_shows_which_side_of_a_boundary_it_is_on(double goal, string expected) =>
        Assert.Contains(
            expected,
            Printed.By(
                FormattableString.Invariant(
                    $"plan pm2 - --initial 50 --goal {goal} --management-strategy 0.9 --fef 0.7"
                ),
                "phase,hours,lag\nDT,1000,100\n"
            )
        );

    // By hand: 12,370 × 1000/1001 = 12,357.6; 40/50.01 = 0.79984; and all of seven units are down 1e-21 of the time.
    [Theory]
    [InlineData("--required 12345 --units 12370 --mtbf 1000 --downtime 1", "so 12,357.6 are up on average")]
    [InlineData("--required 1 --units 1 --mtbf 40 --downtime 10.01", "probability 79.98%, short of the 80% wanted")]
    [InlineData("--required 1 --units 7 --mtbf 1000 --downtime 1", "probability >99.99%, above")]
    public void A_fleet_is_not_rounded_past_its_size_or_its_confidence(string flags, string expected) =>
        Assert.Contains(expected, Printed.By("plan fleet " + flags));

    // By hand: −1000/ln 0.9 = 9,491.2, and 100,000/100,000.5 = 0.999995.
    [Theory]
    [InlineData("--probability 0.9 --mission 1000 --mtbf 9450", "an MTBF of 9,492 hours meets them all")]
    [InlineData("--probability 0.9 --mission 1000 --mtbf 9504", "an MTBF of 9,504 hours meets them all")]
    [InlineData("--mtbf 100000 --mttr 0.5", "an availability of 99.99950%")]
    [InlineData("--mtbf 1 --mission 1", "An MTBF of 1 hour gives")]
    public void A_requirement_holds_as_printed(string flags, string expected) =>
        Assert.Contains(expected, Printed.By("requirement " + flags));

    [Fact]
    public void A_demonstration_with_no_running_cost_is_flagged() =>
        Assert.Contains(
            "free_demonstration",
            Tool.Json(
                    "plan demonstration --requirement 100 --discovery-rate 0.002 --initial 180 --operating-cost 0 "
                        + "--fix-cost 5"
                )
                .WarningCodes()
        );
}
