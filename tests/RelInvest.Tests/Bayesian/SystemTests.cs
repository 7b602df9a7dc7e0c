using System.Text.Json.Nodes;
using RelInvest.Inference.Bayesian;
using RelInvest.Inference.Bayesian.Systems;
using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Tests.Bayesian;

public class SystemTests
{
    private const string Header = "component,hours,trials,failures\n";

    private static readonly Component A = Component.Timed("a", 1000, 2) with { Duty = 0.5 },
        B = Component.Timed("b", 300, 4);
    private static readonly Sampling Short = new() { Draws = 4000 };

    [Fact]
    public void The_ship_matches_the_course()
    {
        // IDA course, "Comparison of Results": means and 80% intervals, printed to two places.
        JsonNode result = Tool.Json("bayes system example:ship --mission 720");
        foreach (
            (JsonNode node, double mean, double lower, double upper) in new[]
            {
                (result["system"], 0.15, 0.05, 0.27),
                (result["components"].Named("TSCE"), 0.73, 0.54, 0.90),
                (result["components"].Named("SSC"), 0.31, 0.11, 0.54),
                (result["components"].Named("Comm"), 0.83, 0.66, 0.96),
                (result["components"].Named("SEW"), 0.77, 0.62, 0.91),
            }
        )
        {
            Assert.Equal(mean, (double)node["reliability"]["mean"], 0.007);
            Assert.Equal(lower, (double)node["reliability"]["lower"], 0.007);
            Assert.Equal(upper, (double)node["reliability"]["upper"], 0.007);
        }

        Assert.Equal("SSC", (string)result["limiting_component"]);
        Assert.Null(result["system"]["mtbf"]);
    }

    [Fact]
    public void Copies_share_one_unknown_reliability()
    {
        // By hand: E[2r − r²] with E[r^n] = (300/(300 + 24n))^4.5. Unshared parameters would give 0.9143, not 0.9018.
        var result = SystemPosterior.Of([B], new Question { Mission = 24 }, SystemStructure.Parse("parallel(2*b)"));
        Near.Equal((2 * Math.Pow(300.0 / 324, 4.5)) - Math.Pow(300.0 / 348, 4.5), result.System.Reliability.Mean, 2e-3);
    }

    [Fact]
    public void A_series_of_timed_components_has_an_mtbf()
    {
        // Rates with equal exposure add to a Gamma(2.5 + 4.5, 300).
        var result = SystemPosterior.Of(
            [Component.Timed("a", 300, 2), B],
            new Question { Mission = 10, Requirement = 30 }
        );
        Near.Equal(
            (300 / Quantiles.Gamma(0.5, 7), 300 / Quantiles.Gamma(0.9, 7), 300 / Quantiles.Gamma(0.1, 7)),
            result.System.Mtbf,
            0.01
        );
        Assert.Equal(Tails.GammaLower(7, 10), result.System.ProbabilityMeets.Value, 0.005);
        Near.Equal(Math.Exp(-20 * Quantiles.Gamma(0.5, 7) / 300), result.ReliabilityOver(20).Estimate, 0.01);
    }

    [Fact]
    public void Full_system_trials_with_redundancy_match_jags()
    {
        var result = SystemPosterior.Of(
            [A, B, Component.OnDemand("p", 30, 2) with { Demands = 2 }],
            new Question { Mission = 24 },
            SystemStructure.Parse("series(a, kofn(2, 3*b), p)"),
            [Component.OnDemand("system", 20, 2)]
        );
        Near.Equal((0.8017, 0.7070, 0.8758), result.System.Reliability.AsInterval(), 0.005);
        Near.Equal((0.8186, 0.7299, 0.8958), result.Components[1].Reliability.AsInterval(), 0.005);
        Assert.True(result.Diagnostics.MinEss >= Sampling.TargetEss);
    }

    [Fact]
    public void Timed_full_system_data_match_jags()
    {
        var result = SystemPosterior.Of(
            [A, B],
            new Question { Mission = 24 },
            SystemStructure.Parse("series(a, 2*b)"),
            [Component.Timed("system", 5000, 60)]
        );
        Near.Equal((79.76, 68.32, 93.97), result.System.Mtbf, 0.005);
        Near.Equal((496.8, 236.0, 1335), result.Components[0].Mtbf, 0.025);
    }

    [Fact]
    public void The_weakest_item_need_not_limit_the_system_nor_be_the_one_to_test()
    {
        // By hand: the five pumps all fail 0.3^5 = 0.2% of the time, the valve 10%; only the switch, at about 5%, is
        // uncertain.
        Component[] components =
        [
            Component.OnDemand("pump", 10_000, 3000),
            Component.OnDemand("valve", 10_000, 1000),
            Component.OnDemand("switch", 9, 0),
        ];
        var result = SystemPosterior.Of(
            components,
            new Question(),
            SystemStructure.Parse("series(parallel(5*pump), valve, switch)"),
            sampling: Short
        );
        Assert.Equal(("valve", "switch"), (result.LimitingComponent, result.TestNext));
        Near.Equal(0.1 * 0.95 * (1 - Math.Pow(0.3, 5)), result.Components[1].GainIfPerfect, 0.01);
        Near.Equal(10.0 / 20, result.Components[2].TestValue, 0.01);
    }

    [Fact]
    public void Many_default_priors_are_flagged_beside_the_result_of_one_half()
    {
        // By hand: the summed rate is Gamma(12 + 1, 1000) with a half each, and Gamma(½ + 1, 1000) with one shared.
        var result = SystemPosterior.Of(
            ComponentPriors.Each,
            Enumerable.Range(0, 24).Select(i => Component.Timed($"c{i}", 1000, i == 0 ? 1 : 0)),
            new Question { Mission = 24 },
            sampling: Short
        );
        Near.Equal(1000 / Quantiles.Gamma(0.5, 13), result.System.Mtbf.Estimate, 0.02);
        Near.Equal(
            1000 / Quantiles.Gamma(0.5, 1.5),
            result.Sensitivity.Single(v => v.Name == "one").System.Mtbf.Estimate,
            0.05
        );
        Assert.Contains(result.Warnings, w => w.Code == "prior_outweighs_data");
    }

    [Fact]
    public void A_system_far_worse_than_its_components_is_flagged() =>
        Assert.Contains(
            "system_conflict",
            Tool.Json("bayes system - --draws 4000", Header + "a,,200,1\nb,,200,0\nSystem,,20,8\n").WarningCodes()
        );

    [Fact]
    public void A_component_left_out_of_the_structure_is_flagged() =>
        Assert.Contains(
            "unused_components",
            Tool.Json("bayes system example:ship --mission 720 --draws 4000 --structure \"series(tsce, ssc)\"")
                .WarningCodes()
        );

    // The rates sum to Gamma(4, 1000), and pgamma(5, 4) is 0.735.
    [Fact]
    public void A_required_mtbf_needs_no_mission() =>
        Assert.InRange(
            (double)
                Tool.Json("bayes system - --requirement 200", "component,hours,failures\na,1000,2\nb,1000,1\n")[
                    "system"
                ]["probability_meets"],
            0.725,
            0.745
        );

    [Fact]
    public void Full_system_trials_need_the_mission_that_each_stands_for() =>
        Assert.Contains(
            "--mission is needed",
            Tool.Refusal(
                "bayes system - --requirement 200",
                "component,hours,trials,failures\na,1000,,2\nsystem,,10,1\n"
            )
        );

    [Fact]
    public void Rows_of_one_component_are_added()
    {
        JsonNode Component(string rows) =>
            Tool.Json("bayes system - --mission 5 --draws 400", Header + rows)["components"];
        Assert.Equal(Component("a,300,,3\n").ToJsonString(), Component("a,100,,1\nA,200,,2\n").ToJsonString());
    }

    [Theory]
    [InlineData("a,100,10,1", "--mission 1", "both exposure and trials")]
    [InlineData("a,,10,11", "", "line 2")]
    [InlineData("a,0,,0", "--mission 1", "prior_exposure")]
    [InlineData("a,100,,1", "", "--mission")]
    [InlineData("a,,10,1", "--mission 3", "demands")]
    [InlineData("a,,10,1", "--requirement 80", "80%")]
    [InlineData("system,,10,1", "", "no components")]
    [InlineData("a,,10,1", "--structure series(a,radar)", "radar")]
    public void Requests_that_make_no_sense_are_refused(string row, string flags, string words) =>
        Assert.Contains(words, Tool.Refusal("bayes system - " + flags, Header + row + "\n"), StringComparison.Ordinal);
}
