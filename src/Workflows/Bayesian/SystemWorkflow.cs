using RelInvest.Data.Shapes;
using RelInvest.Inference.Bayesian.Systems;
using RelInvest.Inference.Classical;
using RelInvest.Reports.Bayesian;
using RelInvest.Reports.Documents;

namespace RelInvest.Workflows.Bayesian;

/// <summary><c>bayes system</c>.</summary>
internal sealed class SystemWorkflow()
    : Workflow(
        "system",
        "Estimate a system's mission reliability from tests of its components and of the whole.",
        Input,
        [Mission, Requirement, Diagram, Priors, Flags.Confidence, .. SamplingFlags.All, .. TableFlags.All]
    )
{
    private static readonly Option<string?> Input = Flag.File(
        "A table of component, exposure or trials, and failures; optionally duty, demands, prior_failures, "
            + "prior_exposure and prior_successes. A row named system is full-system data."
    );

    private static readonly Option<double?> Mission = Flag.Exposure(
        "--mission",
        "The length of the mission, in the unit of the exposure. Needed if any component is timed; with a required "
            + "MTBF the default is a tenth of it."
    );
    private static readonly Option<double?> Requirement = Flag.PositiveOrPercent(
        "--requirement",
        "The required mission reliability, such as 0.8 or 80%; from 1 up, the required MTBF."
    );
    private static readonly Option<string?> Diagram = Flag.Text(
        "--structure",
        "TEXT",
        "What must work, such as \"series(station, parallel(radio, satcom), kofn(2, 5*vehicle))\". Default: "
            + "every component."
    );

    private static readonly Option<ComponentPriors?> Priors = Flag.Choice<ComponentPriors>(
        "--component-priors",
        "In the system's total, half a failure on each component in series with no stated prior, or on the least "
            + "tested one. Default: one, from five such."
    );

    public override IReadOnlyList<Example> Examples =>
        [
            new(
                "bayes-ship",
                "Ship: core mission reliability from four subsystems",
                "bayes system example:ship --mission 720 --requirement 0.8"
            ),
            new(
                "bayes-redundancy",
                "Simulated UAS: two of five vehicles must last the mission",
                "bayes system example:simulated-uas --mission 24 --structure \"series(launcher, station, "
                    + "recovery, kofn(2, 5*vehicle))\""
            ),
            new(
                "bayes-full-system",
                "Small bomb: full-system trials combined with component trials",
                "bayes system example:small-bomb --requirement 0.8"
            ),
        ];

    protected override Analysis Analyse(Invocation run)
    {
        SystemStructure? structure = run.Get(Diagram) is { } text ? SystemStructure.Parse(text) : null;
        ComponentTable table = run.Read(run.Get(Input)!, ComponentReader.Shape(hasStructure: structure is not null));

        // An MTBF does not depend on the mission, unless trials of the whole system each stand for one.
        bool timed =
            table.Components.Any(component => !component.IsOnDemand) && !table.FullSystem.Any(test => test.IsOnDemand);
        double? anyMission = timed && run.Get(Requirement) is >= 1 and var mtbf ? mtbf / 10 : null;
        var question = new Question
        {
            Confidence = run.Confidence,
            Requirement = run.Get(Requirement),
            Mission = run.Get(Mission) ?? anyMission,
        };
        var result = SystemPosterior.Of(
            run.Get(Priors),
            table.Components,
            question,
            structure,
            table.FullSystem,
            run.ReadSampling()
        );
        run.Save(result.Draws(), run.Get(Input)!);
        return SystemReport.Of(result, table.Unit);
    }
}
