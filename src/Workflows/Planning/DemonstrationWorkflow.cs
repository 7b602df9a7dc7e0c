using RelInvest.Calibration;
using RelInvest.Data.Shapes.Costs;
using RelInvest.Numerics;
using RelInvest.Planning.Demonstrations;
using RelInvest.Planning.TestPlans;
using RelInvest.Reports.Calibration;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Planning;
using RelInvest.Workflows.Calibration;

namespace RelInvest.Workflows.Planning;

internal sealed class DemonstrationWorkflow()
    : Workflow(
        "demonstration",
        "The shortest and the cheapest way to grow an MTBF by test, analyze and fix (TAAF), and then demonstrate it.",
        null,
        [
            Requirement,
            Initial,
            DiscoveryRate,
            .. PlanFlags.ConsumerRisks,
            .. PlanFlags.ProducerRisks,
            MaxTime,
            .. TaafFlags.All,
            Apuc,
            TestCost,
            .. CalibrationFlags.Drivers,
            DesignRate,
            .. CalibrationFlags.SideTables,
            CostUnit,
            UnitFlag.Option,
        ]
    )
{
    private const string LeeAndLong =
        "plan demonstration --requirement 103.6 --consumer-risk 0.5 --producer-risk 0.2 --initial 80 "
        + "--discovery-rate 0.00155";

    private static readonly Option<double?> Requirement = Flag.Exposure("--requirement", "The MTBF to demonstrate.");
    private static readonly Option<double?> Initial = Flag.Exposure("--initial", "The MTBF before growth testing.");
    private static readonly Option<double?> DiscoveryRate = Flag.Positive(
        "--discovery-rate",
        "1 over the test time in which half the fixable failure rate surfaces, β; 'plan pm2' gives it as b."
    );
    private static readonly Option<double?> MaxTime = Flag.Exposure(
        "--max-time",
        "The most test time for growth and demonstration together."
    );
    private static readonly Option<double?> Apuc = Flag.Dollars(
        "--apuc",
        "The average procurement unit cost in dollars, for a calibration that uses it."
    );
    private static readonly Option<double?> TestCost = Flag.DollarsOrZero(
        "--test-cost",
        "The demonstration's cost for each unit of time. Default: the operating cost of TAAF."
    );
    private static readonly Option<string?> CostUnit = Flag.Text(
        "--cost-unit",
        "NAME",
        "What the cost coefficients given are in, such as \"million dollars\". It only words the report."
    );
    private static readonly Option<double?> DesignRate = Flag.Positive(
        "--design-rate",
        "The discovery rate of design work: 1 over the time in which it finds half the fixable failure rate. "
            + "Default: design takes none of --max-time."
    );

    public override IReadOnlyList<Example> Examples =>
        [
            new(
                "plan-demonstration",
                "Lee and Long's growth and demonstration plan",
                LeeAndLong + " --operating-cost 0.0673 --fix-cost 6.45 --cost-unit APUCs --max-time 2000"
            ),
            new(
                "plan-demonstration-design",
                "One plan from design to demonstration, with a simulated design-period calibration",
                "plan demonstration --requirement 250 --initial 100 --discovery-rate 0.002 --max-time 8000 --apuc "
                    + $"5000000 --calibration {CostTables.SimulatedDesign} --grade 4"
            ),
        ];

    protected override Analysis Analyse(Invocation run)
    {
        run.Forbid(
            "when the cost coefficients are given. Multiply them by it instead",
            TaafFlags.GivesCoefficients(run) ? [Apuc] : []
        );
        run.Forbid("to a calibration, whose costs are in dollars", TaafFlags.GivesCoefficients(run) ? [] : [CostUnit]);
        CalibrationFlags.RequireSideTable(run);
        TestDemand demand = PlanFlags.Demand(run, run.Require(Requirement));
        CostModels? models = TaafFlags.Load(run, Models.Taaf | Models.Design, run.Get(Apuc));
        run.Forbid("unless --calibration holds a design-period model", models?.Design is null ? [DesignRate] : []);
        var system = new SystemProfile(run.Require(Initial), models?.Apuc)
        {
            DiscoveryRate = run.Require(DiscoveryRate),
        };
        TaafSource source = TaafFlags.Read(run, models, CalibrationFlags.WithDrivers(run, models?.Design, system));
        Analysis TaafAlone() =>
            new DemonstrationReport(
                new DemonstrationPlan(demand, source.Model, run.Get(MaxTime), run.Get(TestCost)),
                demand,
                source,
                UnitFlag.Of(run),
                run.Get(CostUnit)
            ).Analysis();
        if (models?.Design is not { } design)
        {
            return PriceBasis.OfPlan(
                TaafAlone(),
                models is null ? run.Get(PriceFlags.DollarYear) : models.GivenYear,
                source.Calibration
            );
        }

        if (design.CostForm.Lacks(source.System) is { } lack)
        {
            run.Forbid($"yet. {lack.TrimEnd('.')}", DesignRate);
            return PriceBasis.OfPlan(ThreePeriodReport.Lacking(TaafAlone(), lack), models.GivenYear, models.Taaf);
        }

        var plan = new ThreePeriodPlan(
            demand,
            design,
            models.Taaf,
            source.System,
            run.Get(MaxTime),
            run.Get(TestCost),
            run.Get(DesignRate)
        );
        var report = new ThreePeriodReport(plan, demand, source, design, UnitFlag.Of(run));
        return PriceBasis.OfPlan(Beside(report, TaafAlone), models.GivenYear, models.Taaf, design);
    }

    // Design work may reach what TAAF alone cannot, or not in the time, and then its plan stands alone.
    private static Analysis Beside(ThreePeriodReport report, Func<Analysis> taafAlone)
    {
        try
        {
            return report.Beside(taafAlone());
        }
        catch (InvalidInputException refusal)
        {
            return report.Alone(refusal.Message);
        }
    }
}
