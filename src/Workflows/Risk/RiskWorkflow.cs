using RelInvest.Data.Stored.Scenarios;
using RelInvest.Numerics;
using RelInvest.Planning.Risk;
using RelInvest.Reports.Calibration;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Risk;
using RelInvest.Workflows.Calibration;

namespace RelInvest.Workflows.Risk;

internal sealed class RiskWorkflow()
    : Workflow(
        "risk",
        "Choose requirements and a test plan by expected life-cycle loss.",
        Scenario,
        Optimize,
        Exempt,
        Vary,
        NoSensitivity,
        Confidence,
        Runs,
        PriceFlags.Label,
        Flags.Seed,
        TableFlags.Encoding
    )
{
    private static readonly Option<string?> Scenario = Flag.File(
        "A scenario in YAML. Start from a bundled one, such as xm204-baseline; see 'relinvest datasets'."
    );
    private static readonly Option<bool> Optimize = Flag.Switch(
        "--optimize",
        "Search the scenario's bounds for the test and thresholds of least expected loss."
    );
    private static readonly Option<string[]> Exempt = Flag.Repeated(
        "--exempt",
        "NAME",
        "A subsystem whose result cannot reject the system. May be repeated."
    );
    private static readonly Option<string?> Vary = Flag.Text(
        "--vary",
        "NAME",
        "The requirement to plot loss and pass probability against: a subsystem, or reliability (the default)."
    );
    private static readonly Option<bool> NoSensitivity = Flag.Switch(
        "--no-sensitivity",
        "Do not shift the priors or vary a requirement. Several times faster."
    );
    private static readonly Option<double?> Confidence = Flag.Level(
        "--confidence",
        "Confidence of the simulated test's decisions, in place of the scenario's: 0.9, 90 or 90%."
    );
    private static readonly Option<int?> Runs = Flag.Count(
        "--runs",
        "Programs to simulate. Default 20000.",
        RiskOptions.LeastRuns,
        RiskOptions.MostRuns
    );

    public override IReadOnlyList<Example> Examples =>
        [
            new(
                "plan-risk",
                "Risk of the XM204 howitzer's recommended plan",
                "plan risk example:xm204-recommended --runs 5000"
            ),
            new(
                "plan-risk-search",
                "A cheaper plan than the XM204 baseline",
                "plan risk example:xm204-baseline --optimize --vary tube --runs 1000"
            ),
            new(
                "plan-risk-probabilities",
                "Chances of each decision, with no costs",
                "plan risk example:xm204-reliability"
            ),
        ];

    protected override Analysis Analyse(Invocation run)
    {
        if (run.Get(NoSensitivity))
        {
            run.Forbid("with --no-sensitivity", Vary);
        }

        RiskScenario scenario = ScenarioReader.Read(run.Open(run.Get(Scenario)!), run.Get(TableFlags.Encoding));
        scenario = (run.Get(Exempt) ?? []).Aggregate(scenario, (s, name) => Under(Exempt, () => s.Exempting(name)));
        if (run.Get(Confidence) is { } level)
        {
            scenario = Under(Confidence, () =>
                scenario with
                {
                    Test = scenario.Test with { Confidence = Numerics.Confidence.Of(level) },
                }
            );
        }

        var options = new RiskOptions
        {
            Runs = run.Get(Runs) ?? RiskOptions.DefaultRuns,
            Seed = run.Seed,
            Sensitivity = !run.Get(NoSensitivity),
            Vary = Under(Vary, () =>
                scenario.NameOf(scenario.PartNamed(run.Get(Vary) ?? RiskScenario.ReliabilityName))
            ),
            Progress = run.Progress,
        };
        run.Forbid("to a scenario with no costs", scenario.Costs is null ? [PriceFlags.Label] : []);
        Analysis analysis = RiskReport.Of(
            scenario,
            run.Get(Optimize) ? DecisionRisk.Optimize(scenario, options) : DecisionRisk.Evaluate(scenario, options)
        );
        return scenario.Costs is null ? analysis : PriceBasis.OfInput(analysis, [], run.Get(PriceFlags.Label));
    }

    private static T Under<T>(Option flag, Func<T> apply)
    {
        try
        {
            return apply();
        }
        catch (InvalidInputException refusal)
        {
            throw new InvalidInputException($"{flag.Name}: {refusal.Message}", refusal);
        }
    }
}
