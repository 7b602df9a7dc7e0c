using RelInvest.Inference.Bayesian;
using RelInvest.Inference.Bayesian.MultiPhase;
using RelInvest.Inference.Classical;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;
using static RelInvest.Tests.Bayesian.SmallLogs;

namespace RelInvest.Tests.Bayesian;

/// <summary>
/// Unless said otherwise, expected values are from SciPy: convolution on a uniform grid of step 0.002 in the log rate.
/// </summary>
public class OneVariantTests
{
    private static readonly TestLog Ambulance = Timed((3026, 4), (1025, 1)),
        Conflict = Timed((20000, 100), (400, 10));

    [Fact]
    public void The_ambulance_matches_scipy()
    {
        var result = PhasesPosterior.Of(Ambulance, new Question { Requirement = 600 });
        Near.Equal((778.847, 455.595, 1475.40), result.Estimates[0].Mtbf, 1e-3);
        Near.Equal((871.970, 436.902, 1977.25), result.Overall.Mtbf, 1e-3);
        Near.Equal((1.10203, 0.610132, 2.14216), result.Shifts[0].MtbfRatio, 1e-3);
        Near.Equal((994.843, 424.616, 2888.60), result.Sensitivity[0].Overall.Mtbf, 1e-3);
        Assert.Equal(Computation.Quadrature, result.Diagnostics.Method);
        Assert.Equal(["borrowing_assumes_no_fall"], result.Codes());
    }

    [Fact]
    public void A_phase_that_disagrees_is_believed_and_flagged()
    {
        var result = PhasesPosterior.Of(Conflict, new Question());
        Near.Equal((54.7592, 35.0117, 90.8006), result.Overall.Mtbf, 1e-3);
        Assert.Contains("phases_conflict", result.Codes());
    }

    [Theory]
    [InlineData(null, 1e-3)]
    [InlineData(100_000, 0.02)]
    public void Both_modes_are_found_when_a_tight_shift_meets_a_conflict(int? draws, double tolerance)
    {
        var result = PhasesPosterior.Of(
            Conflict,
            new Question(),
            new PhasesPrior { ShiftScale = 0.05 },
            new Sampling { Draws = draws }
        );
        Near.Equal((177.746, 145.615, 207.123), result.Overall.Mtbf, tolerance);
    }

    [Fact]
    public void With_no_failures_the_posterior_is_proper_and_flagged()
    {
        var result = PhasesPosterior.Of(Timed((500, 0), (200, 0)), new Question());
        Near.Equal((3434.11, 514.546, 103865), result.Overall.Mtbf, 2e-3);
        Assert.Contains("no_failures", result.Codes());
    }

    [Fact]
    public void Trials_match_scipy() =>
        Near.Equal(
            (0.926188, 0.853021, 0.971087),
            PhasesPosterior.Of(Trials((60, 5), (24, 4), (12, 0)), new Question()).Overall.Reliability,
            2e-4
        );

    [Theory]
    [InlineData(0)]
    [InlineData(7)]
    [InlineData(400_000_000)]
    public void One_phase_has_the_conjugate_gamma_posterior(int failures)
    {
        double Exact(double p) => 1000 / Quantiles.Gamma(1 - p, failures + 0.5);
        Near.Equal(
            (Exact(0.5), Exact(0.1), Exact(0.9)),
            PhasesPosterior.Of(Timed((1000, failures)), new Question()).Overall.Mtbf,
            2e-3 / Math.Sqrt(failures + 1)
        );
    }

    [Fact]
    public void A_stated_prior_on_trials_is_conjugate()
    {
        // Two failures at 90% are 18 successes.
        var result = PhasesPosterior.Of(
            Trials((15, 4)),
            new Question(),
            new PhasesPrior { Failures = 2, Reliability = 0.9 }
        );
        Near.Equal(
            (Quantiles.Beta(0.5, 29, 6), Quantiles.Beta(0.1, 29, 6), Quantiles.Beta(0.9, 29, 6)),
            result.Overall.Reliability,
            2e-4
        );
    }

    [Fact]
    public void After_a_phase_known_exactly_an_untested_one_has_the_prior_of_the_shift()
    {
        // The 90% point of t(4) is 1.533206.
        var result = PhasesPosterior.Of(Timed((1e10, 100_000_000), (0, 0)), new Question { Phase = "b" });
        Near.Equal((100, 100 * Math.Exp(-0.766603), 100 * Math.Exp(0.766603)), result.Overall.Mtbf, 1e-3);
        Assert.Contains("untested", result.Codes());
    }

    [Fact]
    public void A_first_phase_with_no_exposure_changes_nothing_later() =>
        Near.Equal(
            (871.970, 436.902, 1977.25),
            PhasesPosterior.Of(Timed((0, 0), (3026, 4), (1025, 1)), new Question()).Overall.Mtbf,
            1e-3
        );

    [Fact]
    public void Failures_with_no_exposure_are_flagged() =>
        Assert.Contains(
            "failures_without_exposure",
            PhasesPosterior.Of(Timed((100, 2), (0, 3)), new Question()).Codes()
        );

    [Fact]
    public void A_prior_that_the_data_contradict_is_flagged()
    {
        // The prior expects 0.3 failures in the first phase, which had 4.
        var result = PhasesPosterior.Of(Ambulance, new Question(), new PhasesPrior { Failures = 20, Mtbf = 10_000 });
        Assert.Contains("prior_conflict", result.Codes());
        Assert.Contains("prior_outweighs_data", result.Codes());
    }

    [Fact]
    public void A_requirement_reached_only_by_borrowing_is_flagged() =>
        Assert.Contains(
            "borrowing_lifts_estimate",
            PhasesPosterior.Of(Timed((4000, 20), (270, 3)), new Question { Requirement = 100 }).Codes()
        );

    [Fact]
    public void Equally_likely_values_are_the_quantiles_at_midpoints()
    {
        double[] values = PhasesPosterior.Of(Ambulance, new Question()).EquallyLikely(5);
        Near.Equal((871.970, 436.902, 1977.25), new Interval(values[2], values[0], values[4]), 1e-3);
    }

    // The rate is Gamma(½, 1000), so the limit is 2000/χ²(0.9; 1) = 739.
    [Fact]
    public void With_no_failures_the_finding_gives_only_the_lower_limit() =>
        Assert.Contains(
            "MTBF is at least 739 hours",
            Tool.Text("bayes phases -", "hours,failures\n1000,0\n").ReplaceLineEndings(" ")
        );

    [Fact]
    public void Quadrature_and_sampling_agree_and_neither_depends_on_the_unit()
    {
        var random = new RandomStream(3);
        for (int i = 0; i < 6; i++)
        {
            (double, int)[] phases =
            [
                .. Enumerable
                    .Range(0, 2 + (2 * i))
                    .Select(_ => (10 * Math.Exp(random.Normal()), random.Poisson(Math.Exp(1 + (2 * random.Normal()))))),
            ];
            var prior = new PhasesPrior { ShiftScale = 0.3 * Math.Exp(random.Normal()) };
            Marginal Solve(double unit, int? draws) =>
                PhasesSolution
                    .Of(
                        CellModel.OfCounts(
                            new CellTable(Timed([.. phases.Select(p => (unit * p.Item1, p.Item2))]), null),
                            prior
                        ),
                        new Sampling { Draws = draws }
                    )
                    .Overall;
            Marginal exact = Solve(1, null),
                rescaled = Solve(1e9, null),
                sampled = Solve(1e-9, 20_000);
            foreach (double p in new[] { 0.1, 0.5, 0.9 })
            {
                Assert.Equal(p, rescaled.Below(exact.Quantile(p) - Math.Log(1e9)), 1e-6);
                Assert.Equal(p, sampled.Below(exact.Quantile(p) + Math.Log(1e9)), 0.02);
            }
        }
    }
}
