using RelInvest.Studies.Coverage;

namespace RelInvest.Tests.Coverage;

/// <summary>Short, seeded runs of the designs on the coverage page, each a simulation with a known truth.</summary>
public class CoverageTests
{
    private static readonly Dictionary<string, DesignTable> Tables = CoverageStudy.Tables.ToDictionary(table =>
        table.Name
    );

    // The allowance is three standard errors of so short a run.
    [Theory]
    [InlineData("exact", "timed, 3 expected", 400)]
    [InlineData("exact", "30 trials", 400)]
    [InlineData("weibull", "complete, 3", 400)]
    [InlineData("weibull", "stopped by a count, 3", 400)]
    [InlineData("weibull", "stopped by the clock, 3", 400)]
    [InlineData("lognormal", "complete, 3", 300)]
    [InlineData("lognormal", "stopped by a count, 3", 300)]
    [InlineData("lognormal", "stopped by the clock, 3", 300)]
    [InlineData("exponential", "stopped by the clock, 10", 400)]
    [InlineData("known-shape", "stopped by the clock, 10", 400)]
    [InlineData("kaplan-meier", "stopped by the clock, 10", 400)]
    [InlineData("bootstrap", "complete, 30", 200)]
    [InlineData("late-entry", "Weibull, 40", 150)]
    [InlineData("windows", "fleet of 10 in windows, 50", 300)]
    [InlineData("availability", "exponential, 10", 300)]
    [InlineData("repair-percentiles", "lognormal, 3", 200)]
    [InlineData("growth", "failure-terminated, 10", 400)]
    [InlineData("redesign", "time given, time-terminated, 20", 400)]
    [InlineData("projection", "AmsaaCrow, many, 200", 400)]
    [InlineData("phases", "20 and 3, fall 2, `--degradation 0.5`", 200)]
    [InlineData("systems", "24 alike, 24 failures", 300)]
    [InlineData("systems", "24 on demand, 50 trials each", 200)]
    [InlineData("components", "timed, 10 expected", 400)]
    [InlineData("cer", "50 programs", 400)]
    [InlineData("life-regression", "Weibull, 72", 60)]
    [InlineData("count-regression", "Poisson, 40", 200)]
    [InlineData("profile", "10% of the test, 5", 400)]
    [InlineData("shape-prior", "shape from the prior, 2", 150)]
    [InlineData("dependability", "10 failures", 300)]
    [InlineData("on-station", "cut short, 20", 400)]
    [InlineData("backlog", "steady at 30", 300)]
    [InlineData("cost-fixes", "to 350, off by 0.1", 100)]
    public void Intervals_hold_the_truth_as_often_as_they_say(string table, string design, int dataSets)
    {
        DesignResult result = Run(table, design, dataSets);
        double allowance = 3 * Math.Sqrt(0.8 * 0.2 / dataSets),
            sideAllowance = 3 * Math.Sqrt(0.1 * 0.9 / dataSets);

        Assert.NotEmpty(result.Scores);
        Assert.All(result.Scores, score =>
            Assert.True(score.Value.Covers > 0.78 - allowance && score.Value.TooHigh < 0.13 + sideAllowance, $"{score}")
        );
    }

    [Theory]
    [InlineData("weibull", "profile, count, 3", 400)]
    [InlineData("weibull", "count, logged late, 3", 400)]
    [InlineData("kaplan-meier", "stopped by a count, 3", 400)]
    [InlineData("availability", "rare long, 10", 200)]
    [InlineData("repair-percentiles", "rare long, 10", 100)]
    [InlineData("redesign", "time not given, 60", 200)]
    [InlineData("redesign", "two totals, 60", 200)]
    [InlineData("fix-effectiveness", "200, off by 0.2, `--fef-sd 0`", 200)]
    [InlineData("phases", "20 and 3, fall 4", 100)]
    [InlineData("systems", "24 alike, 24 failures, `--component-priors each`", 100)]
    [InlineData("systems", "12 parallel pairs in series", 100)]
    [InlineData("cost-fixes", "to 350, off by 0.1, `--fef-sd 0`", 60)]
    [InlineData("taaf", "4 programs", 100)]
    [InlineData("taaf", "30 programs", 60)]
    public void A_design_that_falls_short_is_warned_of(string table, string design, int dataSets)
    {
        DesignResult result = Run(table, design, dataSets);

        Assert.Contains(result.Scores.Values, score => score.FallsShort);
        Assert.InRange(result.Warned, 0.9, 1);
    }

    [Theory]
    [InlineData("families", "counts, fall 1")]
    [InlineData("trial-families", "trials, fall 1")]
    public void With_no_fall_a_family_holds_its_total_but_flatters_its_worst_variant_and_warns(
        string table,
        string design
    )
    {
        const int DataSets = 100;
        DesignResult result = Run(table, design, DataSets);

        Assert.InRange(result.Scores["OT, all variants"].Covers, 0.8 - (3 * Math.Sqrt(0.8 * 0.2 / DataSets)), 1);
        Assert.True(result.Scores["OT, worst variant"].FallsShort);
        Assert.Equal(1, result.Warned);
    }

    [Theory]
    [InlineData("time-terminated, 50", 0.025)]
    [InlineData("100 sorties, 50", 0)]
    public void The_search_for_a_change_cries_wolf_at_most_one_time_in_twenty(string design, double least) =>
        Assert.InRange(Run("growth", design, 600).Figures["change found"], least, 0.075);

    private static DesignResult Run(string table, string design, int dataSets) =>
        Tables[table].Designs.Single(found => found.Name == design).Run(dataSets);
}
