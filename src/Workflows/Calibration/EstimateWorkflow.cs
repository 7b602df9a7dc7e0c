using RelInvest.Calibration;
using RelInvest.Calibration.Fitting;
using RelInvest.Data.Shapes.Costs;
using RelInvest.Numerics;
using RelInvest.Reports.Calibration;
using RelInvest.Reports.Documents;

namespace RelInvest.Workflows.Calibration;

internal sealed class EstimateWorkflow() : Workflow(
    "estimate", "Price an improvement in MTBF, or find the MTBF that a budget buys.", null,
    [From, To, Budget, Apuc, .. CalibrationFlags.Options, ManagementStrategy, Fef, DiscoveryRate, BModes, Grade, Score, Flags.Confidence,
        UnitFlag.Option, CalibrationFlags.Resamples, Flags.Seed])
{
    private static readonly Option<double?> From = Flag.Exposure("--from", "The present MTBF.");
    private static readonly Option<double?> To = Flag.Exposure("--to", "The MTBF to reach.");
    private static readonly Option<double?> Budget = Flag.Dollars("--budget", "A sum to spend, in dollars.");
    private static readonly Option<double?> Apuc = Flag.Dollars("--apuc", "The system's average procurement unit cost, in dollars.");
    private static readonly Option<double?> ManagementStrategy = Flag.Fraction(
        "--management-strategy", "The share of the failure rate in modes that will be fixed (B modes). The rest are A modes. Default 1.");

    private static readonly Option<double?> Fef = CalibrateFlags.Fef("This program's fix effectiveness in TAAF. Default: the calibration's.");
    private static readonly Option<double?> DiscoveryRate = Flag.Positive("--discovery-rate",
        "The rate β at which TAAF surfaces modes, per unit of test time. It gives the schedule.");
    private static readonly Option<int?> BModes = Flag.Count("--b-modes",
        "The number of B modes in TAAF, if they are few. Needs --discovery-rate. Default: very many.", least: 1);
    private static readonly Option<int?> Grade = Flag.Count("--grade", "The program's grade, for a design-period model calibrated by grades.");
    private static readonly Option<double?> Score = Flag.Positive("--score", "The program's scorecard score, for a design-period model calibrated by scores.");

    public override IReadOnlyList<Example> Examples =>
    [
        new("estimate", "The cost of raising an MTBF from 40 to 77", "estimate --apuc 4000000 --from 40 --to 77"),
        new("estimate-budget", "What $3 million buys", "estimate --apuc 4000000 --from 100 --budget 3000000 --discovery-rate 0.00155"),
        new("estimate-split", "Design or TAAF, with a simulated design-period calibration",
            $"estimate --apuc 5000000 --from 100 --to 450 --calibration {CostTables.SimulatedDesign} --grade 4"),
    ];

    protected override Analysis Analyse(Invocation run)
    {
        run.Forbid("without --discovery-rate, which sets how large each mode is", run.Has(DiscoveryRate) ? [] : [BModes]);
        var system = new SystemProfile(run.Require(From), run.Get(Apuc))
        {
            ManagementStrategy = run.Get(ManagementStrategy) ?? 1,
            FixEffectiveness = run.Get(Fef),
            DiscoveryRate = run.Get(DiscoveryRate),
            BModes = run.Get(BModes),
            Grade = run.Get(Grade),
            Score = run.Get(Score),
        };
        var resampling = new Resampling { Seed = run.Seed, Progress = run.Progress };
        resampling = resampling with { Resamples = run.Get(CalibrationFlags.Resamples) ?? resampling.Resamples };
        CostCalibration calibration = CalibrationFlags.Load(run, resampling, system.Apuc, run.Get(Budget));
        CostForm? design = calibration.Design?.CostForm;
        run.Forbid("unless --calibration holds a design-period model fitted by grades", design is { Grades.Length: > 0 } ? [] : [Grade]);
        run.Forbid("unless --calibration holds a design-period model fitted by scores", design is { UsesScore: true } ? [] : [Score]);
        if (system.Grade is { } grade && !design!.Grades.Contains(grade))
        {
            throw new InvalidInputException($"--grade is {grade}, "
                + $"but the design-period model knows only grades {Format.List(design.Grades.Select(known => $"{known}"))}.");
        }

        return EstimateReport.Of(calibration, system, calibration.Estimate(system, run.Get(To), run.Get(Budget), run.Confidence), UnitFlag.Of(run));
    }
}
