using System.Text.Json.Nodes;
using RelInvest.Inference.Bayesian;
using RelInvest.Inference.Bayesian.MultiPhase;
using RelInvest.Inference.Classical;
using RelInvest.Inference.LifeData;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Tests.Bayesian;

/// <summary>
/// Posteriors are checked against long runs of the same models in JAGS, and regressions against R's glm.
/// </summary>
public class FamilyTests
{
    private static readonly Sampling Short = new() { Draws = 4000 };

    [Fact]
    public void A_timed_family_matches_jags_and_glm()
    {
        JsonNode result = Tool.Json("bayes phases example:simulated-family");
        Near.Equal((863.3, 624.7, 1179.4), result["estimates"].Named("Engineer/OT")["mtbf"].AsInterval(), 0.01);
        Near.Equal((1950, 1320, 3679), result["estimates"].Named("Ambulance/DT")["mtbf"].AsInterval(), 0.025);
        Near.Equal((1123.0, 928.9, 1369.5), result["overall"]["mtbf"].AsInterval(), 0.01);
        Near.Equal((0.6505, 0.5092, 0.8293), result["shifts"].Named("OT")["mtbf_ratio"].AsInterval(), 0.01);
        Near.Equal((0.3237, 0.1034, 0.6292), result["variant_spread"].AsInterval(), 0.04);
        Assert.True((double)result["diagnostics"]["min_ess"] >= Sampling.TargetEss);

        JsonNode regression = result["regression"];
        Near.Equal(
            (668.915292, 487.823609, 917.232499),
            regression["estimates"].Named("Engineer/OT")["mtbf"].AsInterval()
        );
        Near.Equal(
            (0.585990800, 0.452851831, 0.758272781),
            regression["shifts"].Named("OT")["mtbf_ratio"].AsInterval()
        );
        Assert.Null(regression["estimates"].Named("Ambulance/OT")["mtbf"]);
    }

    [Fact]
    public void A_pass_fail_family_matches_jags_glm_and_mantelhaen_test()
    {
        var log = new TestLog(
            [
                new("1", 40, 4, "a"),
                new("1", 30, 9, "b"),
                new("2", 20, 1, "a"),
                new("2", 25, 6, "b"),
                new("3", 10, 0, "a"),
                new("3", 12, 5, "b"),
            ],
            passFail: true
        );
        var result = PhasesPosterior.Of(log, new Question());
        Near.Equal((0.9036, 0.8241, 0.9520), result.Row("a/3").Reliability, 0.005);
        Near.Equal((0.7216, 0.5976, 0.8221), result.Row("b/3").Reliability, 0.005);
        Near.Equal((0.8019, 0.7127, 0.8721), result.Overall.Reliability, 0.005);
        Near.Equal((0.653403975, 0.482739323, 0.792019469), result.Regression.Estimates[^1].Reliability);
        Near.Equal(0.61296723, result.Conflicts[0].PValue);
    }

    [Fact]
    public void Weibull_lives_match_jags()
    {
        JsonNode result = Tool.Json("bayes phases example:simulated-family-lives --model weibull --draws 24000");
        Near.Equal((0.6690, 0.5870, 0.7583), result["shape"].AsInterval(), 0.01);
        Near.Equal((1022, 621.5, 1699), result["estimates"].Named("Engineer/OT")["mtbf"].AsInterval(), 0.025);
        Near.Equal((1.026, 0.6856, 1.565), result["shifts"].Named("OT")["mtbf_ratio"].AsInterval(), 0.02);
    }

    [Fact]
    public void Heavily_censored_lives_mix_and_do_not_depend_on_the_unit()
    {
        PhasesPosterior In(double unit) =>
            PhasesPosterior.OfWeibull(
                new LifeTable([
                    .. new[] { 230.0, 334, 423, 990, 1009 }.Select(t => LifeObservation.Failure(unit * t)),
                    LifeObservation.Suspension(unit * 1100, 2000),
                    LifeObservation.FailureBefore(unit * 500),
                ]),
                [.. Enumerable.Repeat("DT", 7)],
                null,
                new Question(),
                sampling: Short
            );
        (PhasesPosterior hours, PhasesPosterior tiny) = (In(1), In(1e-12));
        Assert.True(hours.Diagnostics.MinEss > 1500);
        Near.Equal(1e-12 * hours.Overall.Mtbf.Estimate.Value, tiny.Overall.Mtbf.Estimate, 1e-4);
    }

    [Fact]
    public void With_huge_counts_the_posterior_is_the_regression()
    {
        var log = new TestLog([
            new("DT", 1e9, 100_000_000, "a"),
            new("DT", 1e9, 25_000_000, "b"),
            new("OT", 1e8, 20_000_000, "a"),
            new("OT", 1e8, 5_000_000, "b"),
        ]);
        var result = PhasesPosterior.Of(log, new Question(), sampling: Short);
        Interval regression = result.Regression.Estimates[^1].Mtbf;
        Near.Equal(20, regression.Estimate);
        Near.Equal((20, regression.Lower.Value, regression.Upper.Value), result.Row("b/OT").Mtbf, 3e-5);
        Assert.True(result.Diagnostics.Converged);
    }

    [Fact]
    public void A_change_in_the_mix_of_variants_is_no_conflict()
    {
        var log = new TestLog([
            new("DT", 9000, 9, "good"),
            new("DT", 1000, 20, "bad"),
            new("OT", 1000, 1, "good"),
            new("OT", 9000, 180, "bad"),
        ]);
        Assert.Equal(1, PhasesPosterior.Of(log, new Question(), sampling: Short).Conflicts.Single().PValue);
    }

    [Fact]
    public void Variants_that_swap_places_fail_the_predictive_check()
    {
        var log = new TestLog([
            new("DT", 1000, 5, "a"),
            new("DT", 1000, 40, "b"),
            new("OT", 1000, 40, "a"),
            new("OT", 1000, 5, "b"),
        ]);
        Assert.Contains("poor_fit", PhasesPosterior.Of(log, new Question(), sampling: Short).Codes());
    }

    [Fact]
    public void The_regression_gives_nothing_for_cells_that_the_design_cannot_reach()
    {
        var table = new CellTable(new TestLog([new("DT", 1000, 10, "a"), new("OT", 1000, 20, "b")]), null);
        CellRegression regression = CellRegression.Fit(table, Confidence.Default);
        Assert.Equal(
            [100, null, null, 50],
            regression.Estimates.Select(e => e.Mtbf is { } mtbf ? Math.Round(mtbf.Estimate.Value, 4) : (double?)null)
        );
        Assert.Null(regression.Shifts[0].MtbfRatio);
    }

    [Fact]
    public void A_run_that_has_not_converged_says_so_first()
    {
        const string Command = "bayes phases example:simulated-family --draws 100";
        Assert.Equal("not_converged", Tool.Json(Command).WarningCodes()[0]);
        string text = Tool.Text(Command);
        Assert.InRange(
            text.IndexOf("The sampling has not converged", StringComparison.Ordinal),
            0,
            text.IndexOf("MTBF", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Saved_draws_are_those_behind_the_result()
    {
        using var folder = new ScratchFolder();
        JsonNode result = Tool.Json(
            $"bayes phases example:ambulance --draws 4000 --save-draws \"{folder["draws.csv"]}\""
        );
        string[] lines = File.ReadAllLines(folder["draws.csv"]);
        Assert.Equal(".chain,.iteration,.draw,\"mtbf[DT]\",\"mtbf[LUT]\",\"mtbf_ratio[LUT]\"", lines[0]);
        Assert.StartsWith("4,1000,4000,", lines[^1], StringComparison.Ordinal);
        Near.Equal(
            Draws.Select([.. lines.Skip(1).Select(line => double.Parse(line.Split(',')[4], null))], 0.5),
            (double)result["overall"]["mtbf"]["estimate"],
            2e-3
        );
    }

    [Theory]
    [InlineData("example:ambulance --prior-mtbf 500", "--prior-failures")]
    [InlineData("example:ambulance --variant-scale 0.2", "one variant")]
    [InlineData("example:ambulance --resolution 1", "--model weibull")]
    [InlineData("example:ambulance --phase OT", "DT and LUT")]
    [InlineData("example:ambulance --shift-scale 1e-9", "--shift-scale")]
    [InlineData("example:free-flight --prior-mtbf 5 --prior-failures 1", "--prior-reliability")]
    [InlineData("example:simulated-family --draws 10000000", "--draws")]
    public void Requests_that_make_no_sense_are_refused(string arguments, string words) =>
        Assert.Contains(words, Tool.Refusal("bayes phases " + arguments), StringComparison.Ordinal);
}
