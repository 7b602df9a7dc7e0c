using RelInvest.Data.Shapes.Service;
using RelInvest.Inference;
using RelInvest.Inference.Availability;
using RelInvest.Numerics;
using RelInvest.Reports.Availability;
using RelInvest.Reports.Documents;
using RelInvest.Workflows.LifeData;

namespace RelInvest.Workflows.Availability;

internal sealed class AvailabilityWorkflow()
    : Workflow(
        "availability",
        "Assess operational availability, repair times and the maintenance ratio.",
        File,
        [
            Requirement,
            MaxMean,
            MaxMedian,
            MaxP90,
            MaxRatio,
            .. Totals,
            LifeFlags.Intervals,
            Flags.Confidence,
            Flags.Resamples,
            Flags.Seed,
            TableFlags.Period,
            .. TableFlags.OfRecords,
        ]
    )
{
    private static readonly Option<string?> File = Flag.OptionalFile(
        "Cycles (uptime, downtime), periods (operating, standby, corrective, preventive, delay), repair times "
            + "(repair), or a list of outages."
    );

    private static readonly Option<double?> Requirement = Flag.Probability(
        "--requirement",
        "The least operational availability allowed: 0.8, 80 or 80%."
    );
    private static readonly Option<double?> MaxMean = Flag.Exposure(
        "--max-mean-repair",
        "The longest mean time to repair allowed."
    );
    private static readonly Option<double?> MaxMedian = Flag.Exposure(
        "--max-median-repair",
        "The longest median repair time allowed."
    );
    private static readonly Option<double?> MaxP90 = Flag.Exposure(
        "--max-p90-repair",
        "The time within which 90% of repairs must be done."
    );
    private static readonly Option<double?> MaxRatio = Flag.Positive(
        "--max-maintenance-ratio",
        "The most maintenance labor hours allowed for each operating hour."
    );
    private static readonly Option<double?> Operating = Flag.Hours(
        "--operating",
        "With no file: total operating hours (OT)."
    );
    private static readonly Option<double?> Standby = Flag.HoursOrZero(
        "--standby",
        "With no file: total standby hours (ST). Default 0."
    );
    private static readonly Option<double?> Corrective = Flag.HoursOrZero(
        "--corrective",
        "With no file: total hours of corrective maintenance (TCM)."
    );
    private static readonly Option<double?> Preventive = Flag.HoursOrZero(
        "--preventive",
        "With no file: total hours of preventive maintenance (TPM). Default 0."
    );
    private static readonly Option<double?> Delay = Flag.HoursOrZero(
        "--delay",
        "With no file: total hours of administrative and logistics delay (TALDT). Default 0."
    );
    private static readonly Option<int?> Failures = Flag.Count(
        "--failures",
        "With no file: the number of failures, which gives an interval and the mean repair time."
    );
    private static readonly Option<double?> Labor = Flag.HoursOrZero(
        "--labor",
        "With no file: total maintenance labor hours."
    );

    public override IReadOnlyList<Example> Examples { get; } =
    [
        new(
            "availability-cycles",
            "Availability from simulated up and down times",
            "availability example:simulated-cycles --requirement 0.8 --max-median-repair 4 --max-p90-repair 10"
        ),
        new(
            "availability-periods",
            "Availability from simulated time categories",
            "availability example:simulated-time-categories --requirement 0.8 --max-maintenance-ratio 0.13"
        ),
    ];

    private static Option[] Totals => [Operating, Standby, Corrective, Preventive, Delay, Failures, Labor];

    protected override Analysis Analyse(Invocation run)
    {
        (ServiceRecord record, ExposureUnit repairUnit) = run.Get(File) is { } path
            ? FromFile(run, path)
            : new ServiceInput(FromTotals(run), ExposureUnit.Hours);
        var question = new AvailabilityQuestion
        {
            Confidence = run.Confidence,
            Requirement = run.Get(Requirement),
            MaxMeanRepair = run.Get(MaxMean),
            MaxMedianRepair = run.Get(MaxMedian),
            MaxP90Repair = run.Get(MaxP90),
            MaxMaintenanceRatio = run.Get(MaxRatio),
            Intervals = run.Get(LifeFlags.Intervals),
            Seed = run.Seed,
        };
        question = run.Get(Flags.Resamples) is { } resamples ? question with { Resamples = resamples } : question;
        return AvailabilityReport.Of(AvailabilityAssessment.Of(record, question), repairUnit);
    }

    private static ServiceInput FromFile(Invocation run, string path)
    {
        run.Forbid("with a file, which gives the times itself", Totals);
        return run.Read(path, ServiceReader.Shape);
    }

    private static ServiceRecord FromTotals(Invocation run)
    {
        Guard.That(
            Totals.Any(run.Has),
            "Give a file of up and down times, "
                + "or totals such as --operating 700 --corrective 40 --delay 90 --failures 12."
        );
        run.Forbid("to totals, which cannot be resampled", Flags.Resamples, Flags.Seed);
        run.Forbid("to totals, to which no distribution is fitted", LifeFlags.Intervals);
        StatedUnits.RefuseOtherThan(run, [ExposureUnit.Hours], "the totals are");
        var totals = new TimeCategories
        {
            Operating = run.Require(Operating),
            Standby = run.Get(Standby) ?? 0,
            Corrective = run.Require(Corrective),
            Preventive = run.Get(Preventive) ?? 0,
            Delay = run.Get(Delay) ?? 0,
        };
        return ServiceRecord.OfPeriods([totals], run.Get(Failures)) with
        {
            Unit = ExposureUnit.Hours,
            LaborHours = run.Get(Labor) is { } labor ? [labor] : [],
        };
    }
}
