namespace RelInvest.Planning.Risk;

/// <summary>Everything that is averaged or counted for the main plan, over some of the runs.</summary>
internal sealed class RunTotals(int parts)
{
    // The runs that ended in each of the nine cases, for one part after another.
    private readonly int[] cases = new int[parts * Judgement.Cases];

    // The failures seen, by part.
    private readonly RunningMean[] failures = new RunningMean[parts];

    // The loss by what it goes on, in the order of Loss.Names.
    private readonly RunningMean[] spending = new RunningMean[Loss.Names.Count];

    private RunningMean loss;
    private RunningMean alwaysRejected;
    private RunningMean exposure;
    private int runs;
    private int passes;

    public void Add(
        ReadOnlySpan<Finding> findings,
        ReadOnlySpan<Judgement> judgements,
        double testExposure,
        bool rejected
    )
    {
        runs++;
        passes += rejected ? 0 : 1;
        exposure.Add(testExposure);
        for (int part = 0; part < parts; part++)
        {
            cases[(part * Judgement.Cases) + judgements[part].Case - 1]++;
            failures[part].Add(findings[part].Failures);
        }
    }

    public void Add(in Loss spent, double ifRejected)
    {
        loss.Add(spent.Total);
        alwaysRejected.Add(ifRejected);
        ReadOnlySpan<double> amounts =
        [
            spent.Test,
            spent.Procurement,
            spent.Operation,
            spent.Repairs,
            spent.Renewals,
            spent.Growth,
            spent.Redevelopment,
        ];
        for (int i = 0; i < amounts.Length; i++)
        {
            spending[i].Add(amounts[i]);
        }
    }

    public void Add(RunTotals other)
    {
        runs += other.runs;
        passes += other.passes;
        loss.Add(other.loss);
        alwaysRejected.Add(other.alwaysRejected);
        exposure.Add(other.exposure);
        RunningMean.Add(failures, other.failures);
        RunningMean.Add(spending, other.spending);
        for (int i = 0; i < cases.Length; i++)
        {
            cases[i] += other.cases[i];
        }
    }

    public RiskResult Result(RiskScenario scenario)
    {
        var result = new RiskResult(
            Runs: runs,
            Plan: PlanValues.Of(scenario),
            ProbabilityNotRejected: Share(passes),
            ProbabilityNotRejectedStandardError: Error(passes),
            ExpectedLoss: null,
            ExpectedLossPerSystem: null,
            LossParts: null,
            ExpectedLossIfAlwaysRejected: null,
            ExpectedTestCost: null,
            TestHardwareCost: null,
            ExpectedTestExposure: exposure.Result(),
            Reliability: Part(scenario, 0),
            Subsystems: [.. Enumerable.Range(1, parts - 1).Select(part => Part(scenario, part))],
            Sensitivity: null,
            RequirementCurve: null,
            Optimization: null,
            Assumed: scenario.Assumed,
            Warnings: []
        );
        if (scenario.Costs is not { } costs)
        {
            return result;
        }

        var losses = new LossFunction(scenario, costs);
        MonteCarloMean tested = result.ExpectedTestExposure;
        return result with
        {
            ExpectedLoss = loss.Result(),
            ExpectedLossPerSystem = loss.Result().Times(1.0 / costs.FleetSize),
            LossParts = [.. Loss.Names.Zip(spending, (name, amount) => new LossPart(name, amount.Result()))],
            ExpectedLossIfAlwaysRejected = alwaysRejected.Result(),
            ExpectedTestCost = MonteCarloMean.Of(
                losses.TestCost(tested.Estimate),
                costs.TestExposureCost * tested.StandardError
            ),
            TestHardwareCost = losses.Hardware,
        };
    }

    private double Share(int count) => (double)count / runs;

    private double Error(int count) => Math.Sqrt(Share(count) * Share(runs - count) / runs);

    private PartResult Part(RiskScenario scenario, int part)
    {
        DecisionCase[] table =
        [
            .. Enumerable.Range(0, Judgement.Cases).Select(i => Case(i, cases[(part * Judgement.Cases) + i])),
        ];
        int spared = table.Where(c => c.Decision != Region.Reject || !scenario.CanReject(part)).Sum(c => c.Count);
        return new PartResult(
            scenario.NameOf(part),
            !scenario.CanReject(part),
            Share(spared),
            Error(spared),
            failures[part].Counted(),
            scenario.ThresholdsOf(part) is null ? null : table
        );
    }

    private DecisionCase Case(int index, int count)
    {
        var truth = (Region)(index / 3);
        var decision = (Region)(index % 3);
        return new DecisionCase(
            $"truly {truth}, decided {decision}".ToLowerInvariant(),
            index + 1,
            truth,
            decision,
            count,
            Share(count),
            Error(count)
        );
    }
}
