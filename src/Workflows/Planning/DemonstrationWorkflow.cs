using RelInvest.Calibration;
using RelInvest.Planning.Demonstrations;
using RelInvest.Planning.TestPlans;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Planning;

namespace RelInvest.Workflows.Planning;

internal sealed class DemonstrationWorkflow() : Workflow(
    "demonstration",
    "The shortest and the cheapest way to grow an MTBF by test, analyze and fix (TAAF), and then demonstrate it.",
    null,
    [Requirement, Initial, DiscoveryRate, .. PlanFlags.ConsumerRisks, .. PlanFlags.ProducerRisks, MaxTime, .. TaafFlags.All, Apuc, TestCost,
        CostUnit, UnitFlag.Option])
{
    private const string LeeAndLong = "plan demonstration --requirement 103.6 --consumer-risk 0.5 --producer-risk 0.2 --initial 80 --discovery-rate 0.00155";

    private static readonly Option<double?> Requirement = Flag.Exposure("--requirement", "The MTBF to demonstrate.");
    private static readonly Option<double?> Initial = Flag.Exposure("--initial", "The MTBF before growth testing.");
    private static readonly Option<double?> DiscoveryRate = Flag.Positive(
        "--discovery-rate", "1 over the test time in which half the fixable failure rate surfaces, β; 'plan pm2' gives it as b.");
    private static readonly Option<double?> MaxTime = Flag.Exposure("--max-time", "The most test time for growth and demonstration together.");
    private static readonly Option<double?> Apuc = Flag.Dollars("--apuc", "The average procurement unit cost in dollars, for a calibration that uses it.");
    private static readonly Option<double?> TestCost = Flag.DollarsOrZero(
        "--test-cost", "The demonstration's cost for each unit of time. Default: the operating cost of TAAF.");
    private static readonly Option<string?> CostUnit = Flag.Text(
        "--cost-unit", "NAME", "What the cost coefficients given are in, such as \"million dollars\". It only words the report.");

    public override IReadOnlyList<Example> Examples =>
    [
        new("plan-demonstration", "Lee and Long's growth and demonstration plan",
            LeeAndLong + " --operating-cost 0.0673 --fix-cost 6.45 --cost-unit APUCs --max-time 2000"),
    ];

    protected override Analysis Analyse(Invocation run)
    {
        run.Forbid("when the cost coefficients are given. Multiply them by it instead", TaafFlags.GivesCoefficients(run) ? [Apuc] : []);
        run.Forbid("to a calibration, whose costs are in dollars", TaafFlags.GivesCoefficients(run) ? [] : [CostUnit]);
        TestDemand demand = PlanFlags.Demand(run, run.Require(Requirement));
        TaafSource source = TaafFlags.Read(run, new SystemProfile(run.Require(Initial), run.Get(Apuc)) { DiscoveryRate = run.Require(DiscoveryRate) });
        return new DemonstrationReport(new DemonstrationPlan(demand, source.Model, run.Get(MaxTime), run.Get(TestCost)), demand, source,
            UnitFlag.Of(run), run.Get(CostUnit)).Analysis();
    }
}
