using System.Text.Json.Nodes;
using RelInvest.Inference;
using RelInvest.Inference.Classical;
using RelInvest.Inference.Growth.Projection;
using RelInvest.Numerics;

namespace RelInvest.Tests.Growth;

public class ProjectionTests
{
    private const string Course = "growth project example:course-modes --end 500";

    [Fact]
    public void The_courses_example_reproduces()
    {
        // IDA course, "Reliability Growth Projection". It prints 18.8 and 27.8 from rates rounded to 0.0531 and 0.036.
        JsonNode result = Tool.Json(Course);
        Assert.Equal(11.90, (double)result["demonstrated_mtbf"]["estimate"], 0.005);
        Assert.Equal(0.713, (double)result["mean_fix_effectiveness"], 0.00051);
        Assert.Equal(0.024, (double)result["unseen_failure_rate"], 0.0005);
        Assert.Equal(0.0531, 1 / (double)result["projected_mtbf"]["estimate"], 0.0001);
        Assert.Equal(0.036, 1 / (double)result["growth_potential_mtbf"]["estimate"], 0.0005);
        Near.Equal(34 / 42.0, (double)result["management_strategy"]["estimate"]);
    }

    [Fact]
    public void Ampm_matches_the_root_of_its_score_equation_in_SciPy()
    {
        JsonNode result = Tool.Json(Course + " --model ampm");
        Near.Equal(0.003592295628, (double)result["discovery_rate"]);
        Near.Equal(21.591591137, (double)result["projected_mtbf"]["estimate"]);
        Near.Equal(31.181128051, (double)result["growth_potential_mtbf"]["estimate"]);
    }

    [Fact]
    public void Ampm_has_no_estimate_unless_new_modes_thin_out_but_the_demonstrated_value_stands()
    {
        ProjectionResult result = GrowthProjection.Project(
            FailureModes.InExposure(100, [Delayed("1", 2, 60), Delayed("2", 1, 80), Delayed("3", 1, 90)]),
            model: ProjectionModel.Ampm
        );
        Assert.Equal(FitStatus.NoEstimate, result.Status);
        Near.Equal(25, result.DemonstratedMtbf.Estimate);
    }

    [Fact]
    public void Ampm_warns_when_early_first_occurrences_belie_the_counts()
    {
        ProjectionResult result = GrowthProjection.Project(
            FailureModes.InExposure(100, [Delayed("1", 1, 0.1), Delayed("2", 1, 1), Delayed("3", 1, 5)]),
            model: ProjectionModel.Ampm
        );
        Assert.Contains(result.Warnings, warning => warning.Code == "projection_counts_disagree");
    }

    [Fact]
    public void A_discovery_curve_that_the_repeats_belie_is_warned_of()
    {
        ProjectionResult result = GrowthProjection.Project(
            FailureModes.InExposure(100, Enumerable.Range(1, 20).Select(i => Delayed($"{i}", 9, 2 * i)))
        );
        Assert.Contains(result.Warnings, warning => warning.Code == "projection_unseen_doubtful");
    }

    [Fact]
    public void Crow_Extended_starts_from_the_growth_curve()
    {
        // By hand, with T = 64: all six failures give S = 21 ln 2, and the two BD modes' first occurrences 7 ln 2.
        JsonNode result = Tool.Json(
            "growth project - --end 64 --fef 0.5",
            "time,mode\n1,BC1\n2,BC2\n4,BD1\n8,BD2\n16,A\n32,BD1\n"
        );
        double demonstrated = 6 * 5 / (21 * Math.Log(2)),
            potential = demonstrated - (0.5 * 3),
            projected = potential + (0.5 * 2 / (7 * Math.Log(2)));
        Assert.Equal("crow_extended", (string)result["model"]);
        Near.Equal(64 / demonstrated, (double)result["demonstrated_mtbf"]["estimate"]);
        Near.Equal(64 / potential, (double)result["growth_potential_mtbf"]["estimate"]);
        Near.Equal(64 / projected, (double)result["projected_mtbf"]["estimate"]);
    }

    [Fact]
    public void Fixes_that_would_remove_more_than_the_whole_rate_give_no_estimate()
    {
        JsonNode result = Tool.Json(
            "growth project - --end 6400 --fef 1",
            "time,mode\n1,BC1\n2,BD1\n4,BD1\n8,BD2\n16,BD2\n"
        );
        Assert.Equal("no_estimate", (string)result["status"]);
    }

    [Fact]
    public void A_fixs_worth_is_what_the_projection_loses_without_it()
    {
        ProjectionResult With(double first) =>
            GrowthProjection.Project(
                FailureModes.InExposure(
                    100,
                    [
                        new("1", ModeClass.BD, 4, 5, first),
                        Delayed("2", 2, 20),
                        Delayed("3", 1, 70),
                        new("A", ModeClass.A, 3),
                    ]
                )
            );
        Near.Equal(
            With(0.8).ProjectedMtbf.Estimate.Value - With(0).ProjectedMtbf.Estimate.Value,
            With(0.8).Fixes[0].Gain
        );
    }

    [Fact]
    public void Fixes_that_do_nothing_leave_the_exact_interval()
    {
        ProjectionResult result = GrowthProjection.Project(
            FailureModes.InExposure(100, [new("1", ModeClass.BD, 4, 5, 0), new("2", ModeClass.BD, 3, 40, 0)])
        );
        Interval exact = new TestRecord(100, 7).Mtbf(Confidence.Default);
        Near.Equal((exact.Estimate.Value, exact.Lower.Value, exact.Upper.Value), result.ProjectedMtbf);
    }

    [Theory]
    [InlineData("--goal 22", null)]
    [InlineData("--goal 23", "goal_near_potential")]
    [InlineData("--requirement 28", "goal_above_potential")]
    public void A_goal_above_four_fifths_of_the_potential_is_flagged(string flag, string? code) =>
        Assert.Equal(
            code,
            Tool.Json($"{Course} {flag}")
                .WarningCodes()
                .SingleOrDefault(found => found.StartsWith("goal", StringComparison.Ordinal))
        );

    [Fact]
    public void An_error_in_fix_effectiveness_adds_the_variance_worked_by_hand()
    {
        // Two modes of 10 failures, half fixed: a count of 10 with variance 20 × 0.5², and 0.1² × (20² + 2 × 10²) = 6
        // more.
        var test = FailureModes.InExposure(
            100,
            [new("p", ModeClass.BD, 10, 5, 0.5), new("q", ModeClass.BD, 10, 20, 0.5)]
        );

        Assert.Equal(new UncertainCount(10, 5), GrowthProjection.Project(test.WithEffectivenessSd(0)).Fit.Potential);
        Near.Equal(11, GrowthProjection.Project(test).Fit.Potential.Variance);
    }

    [Fact]
    public void The_finding_says_how_much_error_was_assumed()
    {
        Assert.Contains("an error in it of 10 percentage points", Assessing.Report.Of(Course));
        Assert.Contains("an error in it of 25 percentage points", Assessing.Report.Of(Course + " --fef-sd 25%"));
        Assert.Contains("from 0 to 0.5", Tool.Refusal(Course + " --fef-sd 0.9"));
    }

    [Fact]
    public void The_discrete_projection_matches_SciPy()
    {
        JsonNode result = Tool.Json(
            "growth project - --trials 50",
            "mode,class,failures,fef\np,BD,5,0.8\nq,BD,3,0.7\nr,A,2,\ns,BD,1,0.6\nt,BD,1,0.9\nu,BD,1,0.5\n"
        );
        Near.Equal(0.754714965, (double)result["shrinkage"]);
        Near.Equal(0.764398495, (double)result["demonstrated_reliability"]["estimate"]);
        Near.Equal(0.870700258, (double)result["projected_reliability"]["estimate"]);
        Near.Equal(0.905495309, (double)result["growth_potential_reliability"]["estimate"]);
    }

    [Fact]
    public void The_discrete_projection_tracks_the_truth_of_simulated_systems()
    {
        const int Systems = 400,
            Trials = 100;
        var random = new RandomStream(5);
        double error = 0,
            naiveError = 0,
            covered = 0;
        for (int system = 0; system < Systems; system++)
        {
            (double Chance, int Failures)[] modes =
            [
                .. Enumerable
                    .Range(0, 80)
                    .Select(_ => random.Beta(0.15, 40))
                    .Select(p => (p, random.Binomial(Trials, p))),
            ];
            double truth = modes.Aggregate(1.0, (reliability, mode) =>
                reliability * (1 - (mode.Chance * (mode.Failures > 0 ? 0.3 : 1)))
            );
            ProjectionResult result = GrowthProjection.Project(
                FailureModes
                    .InTrials(
                        Trials,
                        modes.Where(m => m.Failures > 0).Select((m, i) => Delayed($"{i}", m.Failures, null))
                    )
                    .WithEffectivenessSd(0)
            );
            error += (result.ProjectedReliability.Estimate.Value - truth) / Systems;
            naiveError += (result.GrowthPotentialReliability.Estimate.Value - truth) / Systems;
            covered +=
                result.ProjectedReliability.Lower <= truth && truth <= result.ProjectedReliability.Upper
                    ? 1.0 / Systems
                    : 0;
        }

        Assert.InRange(error, -0.01, 0.01);
        Assert.True(naiveError > 0.03);
        Assert.InRange(covered, 0.75, 0.92);
    }

    [Theory]
    [InlineData("A", ModeClass.A)]
    [InlineData("a modes", ModeClass.A)]
    [InlineData("A-12", ModeClass.A)]
    [InlineData("BC17", ModeClass.BC)]
    [InlineData("bd 3 pump seal", ModeClass.BD)]
    [InlineData("Actuator", null)]
    [InlineData("A/C compressor", null)]
    [InlineData("BDU fault", null)]
    public void A_labels_prefix_is_its_class_only_when_it_stands_alone(string label, ModeClass? expected) =>
        Assert.Equal(expected, ModeClasses.OfLabel(label));

    private static FailureMode Delayed(string name, int failures, double? first) =>
        new(name, ModeClass.BD, failures, first, 0.7);
}
