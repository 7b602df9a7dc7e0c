using RelInvest.Data.Shapes.Service;
using RelInvest.Inference;
using RelInvest.Inference.Availability;
using RelInvest.Numerics;
using RelInvest.Reports.Availability;
using RelInvest.Reports.Documents;

namespace RelInvest.Workflows.Availability;

internal sealed class DependabilityWorkflow()
    : Workflow(
        "dependability",
        "Assess operational dependability, from critical failures and the time to restore function.",
        File,
        [Requirement, .. Totals, Flags.Confidence, Flags.Seed, TableFlags.Period, .. TableFlags.OfRecords]
    )
{
    private static readonly Option<string?> File = Flag.OptionalFile(
        "Any table that 'availability' reads. Pick out the critical failures with --where."
    );
    private static readonly Option<double?> Requirement = Flag.Probability(
        "--requirement",
        "The least dependability allowed: 0.95, 95 or 95%."
    );
    private static readonly Option<double?> Operating = Flag.Hours(
        "--operating",
        "With no file: total operating hours."
    );
    private static readonly Option<double?> Restore = Flag.HoursOrZero(
        "--restore",
        "With no file: total hours to restore function, delay included."
    );
    private static readonly Option<int?> Failures = Flag.Count(
        "--failures",
        "With no file: the number of critical failures."
    );

    public override IReadOnlyList<Example> Examples =>
        [
            new(
                "dependability",
                "Dependability from simulated up and down times",
                "dependability example:simulated-cycles --requirement 0.8"
            ),
        ];

    private static Option[] Totals => [Operating, Restore, Failures];

    protected override Analysis Analyse(Invocation run)
    {
        run.Forbid("with a file, which gives the times itself", run.Has(File) ? Totals : []);
        ServiceRecord record = run.Get(File) is { } path ? run.Read(path, ServiceReader.Shape).Record : FromTotals(run);
        var question = new AvailabilityQuestion
        {
            Confidence = run.Confidence,
            Requirement = run.Get(Requirement),
            Seed = run.Seed,
        };
        return DependabilityReport.Of(new DependabilityAssessment(record, question));
    }

    private static ServiceRecord FromTotals(Invocation run)
    {
        Guard.That(
            Totals.Any(run.Has),
            "Give a file of up and down times, or totals such as --operating 700 --restore 30 --failures 6."
        );
        Guard.That(
            run.Require(Failures) > 0 || run.Require(Restore) == 0,
            "--restore is above 0, but --failures is 0. Correct one or the other."
        );
        StatedUnits.RefuseOtherThan(run, [ExposureUnit.Hours], "the totals are");
        var totals = new TimeCategories { Operating = run.Require(Operating), Corrective = run.Require(Restore) };
        return ServiceRecord.OfPeriods([totals], run.Require(Failures)) with { Unit = ExposureUnit.Hours };
    }
}
