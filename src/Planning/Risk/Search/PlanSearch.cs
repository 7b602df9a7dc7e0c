using RelInvest.Numerics;

namespace RelInvest.Planning.Risk;

/// <summary>
/// A direct search on common random numbers. Thresholds can be judged on stored findings, so every value of each is
/// tried. A test size needs a new simulation, so it moves by steps that are halved when none pays.
/// </summary>
internal sealed class PlanSearch(RiskScenario scenario, int runs, int seed)
{
    private const int BlockSize = 500;

    // Effort is counted in lives drawn, not in seconds, so that the result is the same on every machine. The cap is
    // some minutes' work.
    private const double MostEffort = 5e8;
    private const double EffortOfJudging = 0.05;
    private const double EffortOfPlan = 100;

    private readonly SearchVariable[] variables = [.. SearchVariable.Of(scenario)];
    private readonly Dictionary<Confidence, UpperBounds> bounds = [];
    private double effort;

    public int PlansTried { get; private set; }

    public bool WithinCap => effort < MostEffort;

    /// <summary>
    /// Any one rejection decides the whole outcome, so from a strict plan no single move may pay, nor from a lenient
    /// one. The search therefore starts from the scenario's plan and again from the lowest thresholds allowed.
    /// </summary>
    public RiskScenario Run()
    {
        RiskScenario inside = variables.Aggregate(scenario, (s, variable) =>
            variable.Set(s, Math.Clamp(variable.Get(s), variable.Values[0], variable.Values[^1]))
        );
        RiskScenario lenient = variables
            .Where(variable => !variable.ChangesTest)
            .Aggregate(inside, (s, variable) => variable.Set(s, variable.Values[0]));
        SimulatedTests tests = Simulate(inside);
        ScoredPlan first = SweepThresholds(Score(inside, tests));
        ScoredPlan second = SweepThresholds(Score(lenient, tests));
        bool sameStart = variables.All(variable => variable.Get(first.Plan) == variable.Get(second.Plan));
        ScoredPlan best = sameStart ? Descend(first) : Better(Descend(first), Descend(second));
        Guard.That(
            best.Shortfall == 0,
            $"the search found no plan within its bounds that passes "
                + $"{Format.Percent(scenario.Test.MinProbabilityNotRejected)} of the time; the best passes "
                + $"{Format.Percent(scenario.Test.MinProbabilityNotRejected - best.Shortfall)}. Allow lower "
                + $"rejection values, or ask for less."
        );
        return best.Plan;
    }

    /// <summary>The variables that a bound holds back. A lower bound of 0 is no such bound.</summary>
    public IEnumerable<string> AtBounds(RiskScenario plan)
    {
        foreach (SearchVariable variable in variables)
        {
            double value = variable.Get(plan);
            bool atTop = value == variable.Values[^1];
            bool atBottom = value == variable.Values[0] && value > 0;
            if (variable.Values.Length > 1 && (atTop || atBottom))
            {
                yield return variable.Name;
            }
        }
    }

    // Ties keep the incumbent, so that a value with no effect stays where the user put it.
    private static ScoredPlan Better(ScoredPlan incumbent, ScoredPlan other)
    {
        bool improves =
            other.Shortfall == incumbent.Shortfall
                ? other.Loss < incumbent.Loss * (1 - 1e-12)
                : other.Shortfall < incumbent.Shortfall;
        return improves ? other : incumbent;
    }

    private ScoredPlan Descend(ScoredPlan best)
    {
        SearchVariable[] sizes = Array.FindAll(variables, variable => variable.ChangesTest);
        int[] strides = Array.ConvertAll(sizes, variable => Math.Max(1, variable.Values.Length / 4));
        while (WithinCap)
        {
            ScoredPlan before = best;
            bool finestStrides = Array.TrueForAll(strides, stride => stride == 1);
            for (int i = 0; i < sizes.Length && WithinCap; i++)
            {
                ScoredPlan moved = Step(best, sizes[i], strides[i]);
                if (ReferenceEquals(moved, best))
                {
                    strides[i] = Math.Max(1, strides[i] / 2);
                }

                best = moved;
            }

            if (!ReferenceEquals(best, before))
            {
                best = SweepThresholds(best);
            }
            else if (finestStrides)
            {
                break;
            }
        }

        return best;
    }

    private ScoredPlan Step(ScoredPlan from, SearchVariable variable, int stride)
    {
        double present = variable.Get(from.Plan);
        foreach (int direction in (int[])[-1, 1])
        {
            int index = Math.Clamp(
                variable.IndexNearest(present) + (direction * stride),
                0,
                variable.Values.Length - 1
            );
            if (variable.Values[index] == present)
            {
                continue;
            }

            RiskScenario plan = variable.Set(from.Plan, variable.Values[index]);
            ScoredPlan better = Better(from, Score(plan, Simulate(plan)));
            if (!ReferenceEquals(better, from))
            {
                return better;
            }
        }

        return from;
    }

    private ScoredPlan SweepThresholds(ScoredPlan best)
    {
        ScoredPlan? before = null;
        while (!ReferenceEquals(best, before))
        {
            before = best;
            foreach (SearchVariable variable in variables.Where(variable => !variable.ChangesTest && WithinCap))
            {
                ScoredPlan from = best;
                best = variable
                    .Values.Select(value => Score(variable.Set(from.Plan, value), from.Tests))
                    .Aggregate(from, Better);
            }
        }

        return best;
    }

    private SimulatedTests Simulate(RiskScenario plan)
    {
        var tests = new SimulatedTests(new Finding[runs * plan.Parts], new double[runs]);
        bounds.TryAdd(plan.Test.Confidence, new UpperBounds(plan.Test.Confidence));
        Replicates.Run(runs, BlockSize, seed, (start, end, _) =>
        {
            var simulator = new TestSimulator(
                plan,
                new CommonNumbers(seed, ForSearch: true),
                bounds[plan.Test.Confidence]
            );
            for (int run = start; run < end; run++)
            {
                tests.Exposures[run] = simulator.Run(run, tests.Findings.AsSpan(run * plan.Parts, plan.Parts));
            }
        });
        effort += runs * plan.LivesInTest();
        return tests;
    }

    private ScoredPlan Score(RiskScenario plan, SimulatedTests tests)
    {
        PlansTried++;
        effort += EffortOfPlan + (EffortOfJudging * runs * plan.Parts);
        var rule = new AcceptanceRule(plan);
        var sums = new (double Loss, int Passes)[((runs - 1) / BlockSize) + 1];
        Replicates.Run(runs, BlockSize, seed, (start, end, _) =>
        {
            Span<Judgement> judgements = stackalloc Judgement[plan.Parts];
            double total = 0;
            int passes = 0;
            for (int run = start; run < end; run++)
            {
                Span<Finding> findings = tests.Findings.AsSpan(run * plan.Parts, plan.Parts);
                (bool rejected, Loss loss) = rule.Judge(findings, tests.Exposures[run], judgements);
                total += loss.Total;
                passes += rejected ? 0 : 1;
            }

            sums[start / BlockSize] = (total, passes);
        });
        double shortfall = Math.Max(
            0,
            plan.Test.MinProbabilityNotRejected - ((double)sums.Sum(block => block.Passes) / runs)
        );
        return new ScoredPlan(plan, tests, shortfall, sums.Sum(block => block.Loss) / runs);
    }

    /// <summary>What the runs of one test showed: each run's findings by part, end to end, and its exposure.</summary>
    private sealed record SimulatedTests(Finding[] Findings, double[] Exposures);

    /// <summary>
    /// A plan with its score. The shortfall, by which it misses the least pass probability, counts before the loss.
    /// </summary>
    private sealed record ScoredPlan(RiskScenario Plan, SimulatedTests Tests, double Shortfall, double Loss);
}
