using RelInvest.Planning.Requirements;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Planning;

namespace RelInvest.Workflows.Planning;

internal sealed class RequirementWorkflow()
    : Workflow(
        "requirement",
        "Convert among mission probability, MTBF and availability, and check that they agree.",
        null,
        Mtbf,
        Probability,
        Mission,
        Availability,
        Mttr,
        Tolerance,
        UnitFlag.Option
    )
{
    private static readonly Option<double?> Mtbf = Flag.Exposure("--mtbf", "The required mean time between failures.");
    private static readonly Option<double?> Probability = Flag.Probability(
        "--probability",
        "The required chance of a mission with no failure."
    );
    private static readonly Option<double?> Mission = Flag.Exposure("--mission", "The length of a mission.");
    private static readonly Option<double?> Availability = Flag.Probability(
        "--availability",
        "The required availability."
    );
    private static readonly Option<double?> Mttr = Flag.Exposure(
        "--mttr",
        "The mean time down for each failure, in the MTBF's unit."
    );
    private static readonly Option<double?> Tolerance = Flag.Fraction(
        "--tolerance",
        "How far apart the implied MTBFs may be and still agree, such as 5%. Default 1%."
    );

    public override IReadOnlyList<Example> Examples =>
        [
            new("requirement", "A mission requirement as an MTBF", "requirement --probability 0.9 --mission 24"),
            new(
                "requirement-check",
                "Whether three requirements agree",
                "requirement --probability 0.9 --mission 24 --mtbf 200 --availability 0.9 --mttr 12"
            ),
        ];

    protected override Analysis Analyse(Invocation run)
    {
        var given = new RequirementSet
        {
            Mtbf = run.Get(Mtbf),
            Probability = run.Get(Probability),
            Mission = run.Get(Mission),
            Availability = run.Get(Availability),
            Mttr = run.Get(Mttr),
        };
        RequirementTranslation result = run.Get(Tolerance) is { } tolerance
            ? given.Translate(tolerance)
            : given.Translate();
        if (result.Consistent is null)
        {
            run.Forbid("when only one requirement fixes the MTBF", Tolerance);
        }

        return new RequirementReport(given, result, UnitFlag.Of(run)).Analysis();
    }
}
