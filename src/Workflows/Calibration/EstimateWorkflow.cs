using RelInvest.Calibration;
using RelInvest.Data.Shapes.Costs;
using RelInvest.Reports.Calibration;
using RelInvest.Reports.Documents;
using RelInvest.Workflows.Growth;

namespace RelInvest.Workflows.Calibration;

internal sealed class EstimateWorkflow()
    : Workflow(
        "estimate",
        "Price an improvement in MTBF, or find the MTBF that a budget buys.",
        null,
        [
            From,
            To,
            Budget,
            Apuc,
            .. CalibrationFlags.Options,
            CalibrationFlags.History,
            ManagementStrategy,
            Fef,
            FixFlags.Sd,
            DiscoveryRate,
            BModes,
            .. CalibrationFlags.Drivers,
            .. CalibrationFlags.Prices,
            .. CalibrationFlags.SideTables,
            Flags.Confidence,
            UnitFlag.Option,
            CalibrationFlags.Resamples,
            Flags.Seed,
        ]
    )
{
    private static readonly Option<double?> From = Flag.Exposure("--from", "The present MTBF.");
    private static readonly Option<double?> To = Flag.Exposure("--to", "The MTBF to reach.");
    private static readonly Option<double?> Budget = Flag.Dollars("--budget", "A sum to spend, in dollars.");
    private static readonly Option<double?> Apuc = Flag.Dollars(
        "--apuc",
        "The system's average procurement unit cost, in dollars."
    );
    private static readonly Option<double?> ManagementStrategy = Flag.Fraction(
        "--management-strategy",
        "The share of the failure rate in modes that will be fixed (B modes). The rest are A modes. Default 1."
    );

    private static readonly Option<double?> Fef = CalibrateFlags.Fef(
        "This program's fix effectiveness in TAAF. Default: the calibration's."
    );
    private static readonly Option<double?> DiscoveryRate = Flag.Positive(
        "--discovery-rate",
        "The rate β at which TAAF surfaces modes, per unit of test time. It gives the schedule."
    );
    private static readonly Option<int?> BModes = Flag.Count(
        "--b-modes",
        "The number of B modes in TAAF, if they are few. Needs --discovery-rate. Default: very many.",
        least: 1
    );

    public override IReadOnlyList<Example> Examples =>
        [
            new("estimate", "The cost of raising an MTBF from 40 to 77", "estimate --apuc 4000000 --from 40 --to 77"),
            new(
                "estimate-budget",
                "What $3 million buys",
                "estimate --apuc 4000000 --from 100 --budget 3000000 --discovery-rate 0.00155"
            ),
            new(
                "estimate-split",
                "Design or TAAF, with a simulated design-period calibration",
                $"estimate --apuc 5000000 --from 100 --to 450 --calibration {CostTables.SimulatedDesign} --grade 4"
            ),
            new(
                "estimate-history",
                "A forecast updated by a simulated program's first two stages",
                "estimate --apuc 4000000 --from 100 --to 220 --history example:simulated-history"
            ),
        ];

    protected override Analysis Analyse(Invocation run)
    {
        run.Forbid(
            "without --discovery-rate, which sets how large each mode is",
            run.Has(DiscoveryRate) ? [] : [BModes]
        );
        CalibrationFlags.RequireSideTable(run);
        double from = run.Require(From);
        var resampling = new Resampling { Seed = run.Seed, Progress = run.Progress };
        resampling = resampling with { Resamples = run.Get(CalibrationFlags.Resamples) ?? resampling.Resamples };
        var models = new CostModels(run, Models.All, run.Get(Apuc), resampling, run.Get(Budget));
        SystemProfile system = CalibrationFlags.WithDrivers(
            run,
            models.Design,
            new SystemProfile(from, models.Apuc)
            {
                ManagementStrategy = run.Get(ManagementStrategy) ?? 1,
                FixEffectiveness = run.Get(Fef),
                FixEffectivenessSd = run.FixEffectivenessSd(),
                DiscoveryRate = run.Get(DiscoveryRate),
                BModes = run.Get(BModes),
            }
        );
        CostCalibration calibration = models.For(system);
        return EstimateReport.Of(
            calibration,
            system,
            calibration.Estimate(system, run.Get(To), run.Get(Budget), run.Confidence),
            UnitFlag.Of(run)
        );
    }
}
