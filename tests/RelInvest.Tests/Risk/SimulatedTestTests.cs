using MathNet.Numerics.Distributions;
using RelInvest.Numerics;
using RelInvest.Planning.Risk;
using static RelInvest.Tests.Risk.Scenarios;

namespace RelInvest.Tests.Risk;

public class SimulatedTestTests
{
    private static readonly Subsystem Wheel = new()
    {
        Name = "wheel",
        Prior = Certain(1000),
        Shape = 1,
        Thresholds = new Thresholds(1000, 1000),
    };
    private static readonly UpperBounds Bounds = new(Confidence.Of(0.9));

    [Fact]
    public void Elicited_points_put_each_step_at_its_midpoint()
    {
        DiscretePrior prior = DiscretePrior.Elicited([(10000, 0.38), (5000, 0.24), (12000, 0.38), (20000, 1)]);
        Assert.Equal([2500, 7500, 16000], prior.Values);
        Assert.Equal([0.24, 0.14, 0.62], prior.Probabilities.Select(p => Math.Round(p, 12)));
    }

    [Theory]
    [InlineData(400, 1500, 400, Region.Reject)]
    [InlineData(400, 1500, 401, Region.Fix)]
    [InlineData(400, 1500, 1500, Region.Accept)]
    [InlineData(1500, 1500, 1500, Region.Accept)]
    public void A_value_on_a_threshold_takes_that_thresholds_action(
        double rejectAt,
        double acceptAt,
        double value,
        Region region
    ) => Assert.Equal(region, new Thresholds(rejectAt, acceptAt).RegionOf(value));

    // With a fixed exposure the nine cases are finite sums of Poisson probabilities, taken here from MathNet.
    [Theory]
    [InlineData(1500)]
    [InlineData(100_000)]
    public void Reliability_cases_match_the_exact_poisson_sums(double exposure)
    {
        (double Value, double Probability)[] prior = [(90, 0.2), (97, 0.3), (104, 0.5)];
        var thresholds = new Thresholds(exposure > 2000 ? 92 : 68, 100);
        double[] exact = new double[9];
        foreach (var (truth, weight) in prior)
        {
            for (int count = 0; count < 3 * exposure / 100 + 30; count++)
            {
                bool significant = count > 0 && 1 - Poisson.CDF(exposure / 100, count - 1) < 0.1;
                int decision =
                    !significant ? 2
                    : exposure / count <= thresholds.RejectAt ? 0
                    : 1;
                exact[
                    (
                        3
                        * (
                            truth <= thresholds.RejectAt ? 0
                            : truth < 100 ? 1
                            : 2
                        )
                    ) + decision
                ] += weight * Poisson.PMF(exposure / truth, count);
            }
        }

        RiskResult result = (
            With(2, exposure / 2) with
            {
                ReliabilityPrior = new DiscretePrior(prior),
                ReliabilityThresholds = thresholds,
            }
        ).Score();
        Assert.All(result.Reliability.Cases, c =>
            Agrees(exact[c.Case - 1], c.Probability, Math.Sqrt(exact[c.Case - 1] / result.Runs))
        );
    }

    // An exponential life cut off at its mean has the mean 1 − 1/e of it, which is also its chance of failing.
    [Fact]
    public void A_critical_failure_ends_the_prototypes_test()
    {
        RiskResult result = With(3, 1000, Wheel with { Critical = true }).Score();
        double share = 1 - Math.Exp(-1);
        Agrees(3000 * share, result.ExpectedTestExposure);
        Agrees(3 * share, result.Subsystems[0].ExpectedFailures);
        Agrees(30 * share, result.Reliability.ExpectedFailures);
    }

    // Two prototypes for one mean life. With its own spare each shows min(N, 2) of a Poisson(1) count, with mean 2 −
    // 3/e. A pool of one: the first failure (chance 1 − e⁻²) leaves two items running, the second (1 − 3e⁻²) leaves
    // one, and the third comes at the sum of exponentials with rates 2, 2 and 1, which is within the test with chance 1
    // − 4/e + 5e⁻².
    [Theory]
    [InlineData(SparesPolicy.PerPrototype, 4, -6, 0)]
    [InlineData(SparesPolicy.Pooled, 3, -4, 1)]
    public void Failures_are_seen_only_while_spares_last(
        SparesPolicy policy,
        double constant,
        double overE,
        double overESquared
    )
    {
        RiskScenario scenario = With(2, 1000, Wheel with { Spares = 1 });
        RiskResult result = (scenario with { Test = scenario.Test with { Spares = policy } }).Score();
        Agrees(constant + (overE / Math.E) + (overESquared / (Math.E * Math.E)), result.Subsystems[0].ExpectedFailures);
    }

    [Fact]
    public void Half_of_the_items_fail_by_a_median_life() =>
        Agrees(
            2,
            With(4, 1000, Wheel with { Shape = 3, Measure = LifeMeasure.Median }).Score().Subsystems[0].ExpectedFailures
        );

    // The carriages of Mazza and Banash's example. By hand the median is [ln 2 × (15,597^β + 2 × 22,500^β)]^(1/β) =
    // 26,131.6; they print 26,152.
    [Fact]
    public void One_failure_is_fitted_with_the_scenarios_shape()
    {
        Finding finding = TestSimulator.Estimate(
            Wheel with
            {
                Shape = 3.15846,
                Measure = LifeMeasure.Median,
            },
            0,
            [15597],
            [22500, 22500],
            Bounds
        );
        Near.Equal(26131.6, finding.Estimate, 1e-5);

        // By hand: the 10% point of Gamma(1) is −ln 0.9.
        Near.Equal(26131.6 * Math.Pow(-1 / Math.Log(0.9), 1 / 3.15846), finding.UpperBound, 1e-5);
    }

    // R's survreg on the example's eleven tubes gives the shape 3.454168 and the scale 7372.046.
    [Fact]
    public void Several_failures_are_fitted_with_a_free_shape() =>
        Near.Equal(
            6628.369,
            TestSimulator
                .Estimate(Wheel, 0, [6648, 2175, 5579, 6822, 6517, 6783, 7270, 10654], [1195, 2378, 4576], Bounds)
                .Estimate,
            1e-5
        );

    [Fact]
    public void A_subsystem_that_never_fails_is_accepted() =>
        Assert.Equal(
            1,
            With(1, 1, Wheel with { Shape = 20, Thresholds = new Thresholds(5000, 5000) })
                .Score(200)
                .Subsystems[0]
                .Cases[2]
                .Probability
        );

    [Theory]
    [InlineData(0.7, 3, 1000, 0)]
    [InlineData(2, 3, 4000, 0)]
    [InlineData(2, 3, 3000, 8)]
    [InlineData(4, 10, 900, 1)]
    public void A_design_exactly_at_its_requirement_is_rejected_no_more_often_than_the_confidence_allows(
        double shape,
        int prototypes,
        double truncation,
        int spares
    )
    {
        RiskResult result = With(prototypes, truncation, Wheel with { Shape = shape, Spares = spares }).Score(10_000);
        Assert.InRange(1 - result.ProbabilityNotRejected, 0.02, 0.1 + (3 * result.ProbabilityNotRejectedStandardError));
    }

    // The expected values and their errors are from a separate simulation in Python, with SciPy's root finder, of
    // 60,000 runs.
    [Theory]
    [InlineData("xm204-recommended", 0.6204, 0.002, 3585.447e6, 0.083e6, 8.951)]
    [InlineData("xm204-baseline", 0.1137, 0.0013, 3570.655e6, 0.028e6, 8.779)]
    public void The_xm204_plans_agree_with_an_independent_simulation(
        string name,
        double passes,
        double passError,
        double loss,
        double lossError,
        double tubes
    )
    {
        RiskResult result = Bundled(name).Score();
        Agrees(passes, result.ProbabilityNotRejected, result.ProbabilityNotRejectedStandardError, passError);
        Agrees(loss, result.ExpectedLoss, lossError);
        Agrees(tubes, result.Subsystems[2].ExpectedFailures, 0.016);
        Near.Equal(result.ExpectedLoss.Estimate, result.LossParts.Sum(part => part.ExpectedLoss.Estimate), 1e-12);
    }

    // Mazza and Banash print 0.218 from 500 runs, whose standard error is 0.018.
    [Fact]
    public void Read_with_medians_and_the_exponential_test_the_baseline_is_within_an_error_of_the_report() =>
        Assert.InRange(Bundled("xm204-medians").Score().ProbabilityNotRejected, 0.218 - 0.018, 0.218 + 0.018);

    // The report's worked example: a carriage with a mean of 32,500 rounds has a median of 31,613.
    [Fact]
    public void A_requirement_on_the_median_converts_a_prior_on_the_mean() =>
        Near.Equal(31_613, Bundled("xm204-medians").Subsystems[0].Prior.Values[6], 1e-4);

    // Mazza and Banash, Table 5: 500 runs of the recommended plan.
    [Fact]
    public void The_recommended_plan_agrees_with_the_report_within_its_sampling_error()
    {
        RiskResult result = Bundled("xm204-recommended").Score();
        Assert.All(
            [
                (0.61, result.ProbabilityNotRejected),
                (0.876, result.Subsystems[0].ProbabilityNotRejected),
                (0.714, result.Subsystems[1].ProbabilityNotRejected),
                (136 / 500.0, result.Reliability.Cases[5].Probability),
                (250 / 500.0, result.Reliability.Cases[8].Probability),
            ],
            pair =>
                Assert.InRange(Math.Abs(pair.Item1 - pair.Item2), 0, 2 * Math.Sqrt(pair.Item1 * (1 - pair.Item1) / 500))
        );
    }

    [Fact]
    public void The_standard_error_of_the_loss_is_its_spread_between_seeds()
    {
        RiskScenario scenario = Read(Small);
        MonteCarloMean[] losses =
        [
            .. Enumerable
                .Range(1, 60)
                .Select(seed =>
                    DecisionRisk
                        .Evaluate(
                            scenario,
                            new RiskOptions
                            {
                                Runs = 1200,
                                Seed = seed,
                                Sensitivity = false,
                            }
                        )
                        .ExpectedLoss
                ),
        ];

        // The standard deviation of 60 values has a relative error of 9%.
        Near.Equal(
            MathNet.Numerics.Statistics.Statistics.StandardDeviation(losses.Select(l => l.Estimate)),
            losses.Average(l => l.StandardError),
            0.3
        );
    }

    [Fact]
    public void The_unit_of_exposure_changes_nothing()
    {
        RiskScenario hours = Read(Small),
            minutes =
                hours with
                {
                    Test = hours.Test with { Truncation = 60_000 },
                    ReliabilityPrior = hours.ReliabilityPrior.Scaled(60),
                    ReliabilityThresholds = new Thresholds(3000, 12_000),
                    Subsystems =
                    [
                        hours.Subsystems[0] with
                        {
                            Prior = hours.Subsystems[0].Prior.Scaled(60),
                            Thresholds = new Thresholds(24_000, 60_000),
                        },
                    ],
                    Costs = hours.Costs with { AnnualUsage = 30_000, TestExposureCost = 2.0 / 60 },
                };
        Near.Equal(hours.Score(2000).ExpectedLoss.Estimate, minutes.Score(2000).ExpectedLoss.Estimate, 1e-9);
    }
}
