using RelInvest.Inference.Classical;
using RelInvest.Numerics;
using RelInvest.Planning.TestPlans;

namespace RelInvest.Tests.Planning;

public class OcTests
{
    // IDA course, "Comparison to Traditional Test Plan". It prints neither requirement nor goal; 2,000 and 4,000 miles
    // give every row.
    [Theory]
    [InlineData(1, 7780, 0.58)]
    [InlineData(2, 10645, 0.50)]
    [InlineData(3, 13362, 0.43)]
    [InlineData(4, 15988, 0.37)]
    [InlineData(5, 18550, 0.32)]
    public void The_courses_classical_plans_reproduce(int allowed, double miles, double producerRisk)
    {
        var demand = new TestDemand(2000) { Confidence = Confidence.Of(0.9), Goal = 4000 };
        TestRisks risks = demand.Rate(demand.Allowing(allowed));
        Assert.Equal(miles, Math.Ceiling(risks.Exposure.Value), 1.0);
        Assert.Equal(producerRisk, risks.ProducerRisk.Value, 2);
    }

    // Expected values from SciPy's Poisson, gamma and binomial distributions.
    [Theory]
    [InlineData("--requirement 228 --exposure 1000 --goal 456", "exposure", 1000, 2, 0.1868166761, 0.6245960537)]
    [InlineData("--requirement 1152 --goal 2016 --power 0.8", "exposure", 14421.60325, 9, 0.2, 0.8145876914)]
    [InlineData(
        "--requirement 1152 --goal 2016 --producer-risk 0.2 --consumer-risk 20%",
        "exposure",
        14421.60325,
        9,
        0.2,
        0.8145876914
    )]
    [InlineData("--requirement 90 --trials 42 --goal 97%", "trials", 42, 2, 0.1951076548, 0.8688027004)]
    [InlineData("--requirement 0.9 --goal 0.97", "trials", 42, 2, 0.1951076548, 0.8688027004)]
    public void Risks_agree_with_scipy(
        string flags,
        string key,
        double length,
        int allowed,
        double consumerRisk,
        double power
    )
    {
        var plan = Tool.Json("plan oc " + flags);
        Near.Equal(length, (double)plan[key]);
        Assert.Equal(allowed, (int)plan["allowed_failures"]);
        Near.Equal(consumerRisk, (double)plan["consumer_risk"]);
        Near.Equal(power, (double)plan["power"]);
    }

    // Each test is run failure by failure, or trial by trial, and judged by the assessment's own one-sided bound.
    [Theory]
    [InlineData(228, 456, false)]
    [InlineData(1152, 2016, false)]
    [InlineData(0.9, 0.97, true)]
    [InlineData(0.7, 0.85, true)]
    public void Simulated_tests_pass_as_often_as_the_plan_says(double requirement, double goal, bool passFail)
    {
        const int Runs = 40_000;
        var demand = new TestDemand(requirement, passFail) { Goal = goal };
        TestRisks plan = demand.Rate(demand.Shortest());
        double length = plan.Test().Length * (1 + 1e-9);
        bool[] passes =
        [
            .. Enumerable
                .Range(0, (int)Math.Min(length, 60))
                .Select(failures =>
                    requirement
                    <= (
                        passFail
                            ? new TrialsRecord((int)length, failures).LowerBound(demand.Confidence)
                            : new TestRecord(length, failures).LowerBound(demand.Confidence)
                    )
                ),
        ];
        var random = new RandomStream(1);
        foreach (
            (double truth, double expected) in new[] { (requirement, plan.ConsumerRisk), (goal, plan.Power.Value) }
        )
        {
            int passed = Enumerable
                .Range(0, Runs)
                .Count(_ =>
                    passes[
                        passFail
                            ? Enumerable.Range(0, (int)length).Count(_ => random.NextDouble() > truth)
                            : FailuresWithin(length, truth, random)
                    ]
                );
            Assert.Equal(expected, (double)passed / Runs, 4 * Math.Sqrt(expected * (1 - expected) / Runs));
        }
    }

    [Fact]
    public void No_smaller_pass_fail_test_holds_both_risks()
    {
        var random = new RandomStream(2);
        for (int i = 0; i < 40; i++)
        {
            double requirement = 0.4 + (0.55 * random.NextDouble()),
                goal = 1 - ((1 - requirement) * (0.1 + (0.5 * random.NextDouble())));
            (double level, double power) = (0.6 + (0.35 * random.NextDouble()), 0.6 + (0.35 * random.NextDouble()));
            bool Serves(int trials) =>
                Enumerable
                    .Range(0, trials)
                    .TakeWhile(n =>
                        MathNet.Numerics.Distributions.Binomial.CDF(1 - requirement, trials, n) <= 1 - level
                    )
                    .Any(n => MathNet.Numerics.Distributions.Binomial.CDF(1 - goal, trials, n) >= power);
            Assert.Equal(
                Enumerable.Range(1, 5000).First(Serves),
                PassFailTest.Shortest(requirement, goal, Confidence.Of(level), power).Length
            );
        }
    }

    [Fact]
    public void The_least_exposure_for_a_count_allows_that_count_in_any_unit()
    {
        foreach (double requirement in new[] { 1e-6, 0.71, 228, 1e12 })
        {
            foreach (int allowed in new[] { 0, 1, 9, 500, 100_000 })
            {
                double exposure = TimedTest.Allowing(allowed, requirement, Confidence.Default).Length;
                Assert.Equal(allowed, TimedTest.Lasting(exposure, requirement, Confidence.Default).AllowedFailures);
            }
        }
    }

    // 14,421.6 hours; the usual three digits would give 14,400, which allows only eight failures.
    [Fact]
    public void A_least_length_is_never_rounded_down() =>
        Assert.Contains("14,422", Tool.Text("plan oc --requirement 1152 --goal 2016"));

    [Fact]
    public void A_requirement_keeps_all_its_nines() =>
        Assert.Contains("99.9999%", Tool.Text("plan oc --requirement 0.999999 --allowed-failures 0"));

    [Fact]
    public void Several_tests_are_compared_and_a_lax_one_is_flagged()
    {
        var plan = Tool.Json("plan oc --requirement 228 --exposure 1000 2000 --allowed-failures 4");
        Assert.Equal([1000.0, 2000.0], plan["tests"].AsArray().Select(test => (double)test["exposure"]));
        Assert.Equal(["consumer_risk_exceeded"], plan.WarningCodes());
    }

    // By hand: −228 ln 0.2 = 366.95, and 0.9^16 is the first power below 0.2.
    [Theory]
    [InlineData("--requirement 228 --exposure 300", "at least 367")]
    [InlineData("--requirement 0.9 --trials 15", "at least 16 trials")]
    [InlineData("--requirement 228 --goal 200", "above the requirement")]
    [InlineData("--requirement 228 --goal 228.001", "further above")]
    [InlineData("--requirement 228", "--goal")]
    [InlineData("--requirement 90% --exposure 100", "percentage")]
    [InlineData("--requirement 228 --trials 40", "below 1")]
    [InlineData("--requirement 0.9 --trials 40 --exposure 10", "--exposure")]
    [InlineData("--requirement 228 --exposure 1000,2000", "spaces between")]
    [InlineData("--requirement 228 --exposure 900 --confidence 0.8 --consumer-risk 0.1", "add up to 1")]
    public void An_impossible_test_is_refused_with_what_would_do(string flags, string words) =>
        Assert.Contains(words, Tool.Refusal("plan oc " + flags));

    private static int FailuresWithin(double exposure, double mtbf, RandomStream random)
    {
        int failures = 0;
        for (double clock = mtbf * random.Exponential(); clock <= exposure; clock += mtbf * random.Exponential())
        {
            failures++;
        }

        return failures;
    }
}
