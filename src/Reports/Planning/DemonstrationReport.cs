using RelInvest.Calibration;
using RelInvest.Inference;
using RelInvest.Numerics;
using RelInvest.Planning.Demonstrations;
using RelInvest.Planning.TestPlans;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;

namespace RelInvest.Reports.Planning;

/// <summary>Describes the trade between growth testing and the demonstration that follows it.</summary>
internal sealed class DemonstrationReport(
    DemonstrationPlan plan,
    TestDemand demand,
    TaafSource source,
    ExposureUnit unit,
    string? costUnit = null
)
{
    private const int MostRows = 16;

    private CombinedPlan Recommended => plan.CheapestInTime ?? plan.Shortest;

    public Analysis Analysis()
    {
        CostGrowthModel growth = source.Model;
        var context = new
        {
            demand.Requirement,
            ConsumerRisk = Math.Round(1 - demand.Confidence.Level, 12),
            ProducerRisk = Math.Round(1 - demand.Power, 12),
            Unit = unit,
            CostUnit = source.IsCalibrated ? "dollars" : costUnit,
            Growth = growth,
            TaafCost = source.CostOf(Recommended.RequiredMtbf, Confidence.Default),
            ProbabilityUnreachable = source.ProbabilityUnreachable(Recommended.RequiredMtbf),
        };
        return new Analysis(
            "Growth and demonstration plan",
            new Merged(plan, context),
            [.. plan.Warnings, .. source.Cautions(Recommended.RequiredMtbf)],
            () =>
                new Narrative(
                    Finding(context.TaafCost),
                    [new Section("The plans", [Table(), Figure()])],
                    [Method(), source.Method(), .. OcReport.Methods(demand).Skip(1)]
                )
        );
    }

    private string Finding(Interval? taafCost)
    {
        string Brief(CombinedPlan other) =>
            $"allows {Format.Count(other.AllowedFailures, "failure")}, takes {Length(other.TotalTime)} and "
            + $"costs {Cost(other.TotalCost)}";
        CombinedPlan first = Recommended;
        string test =
            $"a demonstration of {Length(first.TestTime)} that allows {Format.Count(first.AllowedFailures, "failure")}";
        string name = plan.MaxTime is { } most ? $"cheapest plan within {Format.Exact(most)} {unit}" : "shortest plan";
        string unitNote =
            source.IsCalibrated || costUnit is not null ? "" : " (in the unit of the cost coefficients given)";
        string steps =
            first.TaafTime > 0
                ? $"{Length(first.TaafTime)} of growth testing to reach {Mtbf(first.RequiredMtbf)}, then {test}"
                : $"no growth testing, and {test}";
        string? interval = taafCost is null
            ? null
            : $"The {Confidence.Default} prediction interval for the cost of that growth is "
                + $"{Format.Limits(taafCost, Cost)}.";
        string? shortest = plan.MaxTime switch
        {
            null => null,
            _ when first == plan.Shortest => "It is also the shortest.",
            _ => $"The shortest {Brief(plan.Shortest)}.",
        };
        string? cheapest = plan.Cheapest switch
        {
            null => null,
            var same when same == first => "No plan is cheaper.",
            var other => $"The cheapest of all {Brief(other)}.",
        };
        string answer =
            $"The {name} to show an MTBF of {Format.Exact(demand.Requirement)} {unit} with {demand.Confidence} "
            + $"confidence takes {Length(first.TotalTime)} and costs {Cost(first.TotalCost)}{unitNote}: {steps}.";
        return Prose.Sentences(answer, interval, source.Reach(first.RequiredMtbf)?.TrimEnd(), shortest, cheapest);
    }

    private TableBlock Table()
    {
        (string Name, CombinedPlan? Plan)[] chosen =
        [
            ("shortest", plan.Shortest),
            ("cheapest in time", plan.CheapestInTime),
            ("cheapest", plan.Cheapest),
        ];
        int stride = (int)Math.Ceiling(plan.Plans.Count / 8.0);
        IEnumerable<CombinedPlan> rows = plan.Plans.Where(p =>
            plan.Plans.Count <= MostRows
            || p.AllowedFailures % stride == 0
            || Math.Abs(p.AllowedFailures - plan.Shortest.AllowedFailures) <= 4
            || chosen.Any(c => c.Plan == p)
        );
        MoneyScale money = Sums();
        return new TableBlock(
            "combined-plans",
            $"Plans by the failures that the demonstration allows. MTBFs and times are in {unit}, with times "
                + $"rounded up; costs are in {money.Name}.",
            [
                "Failures allowed",
                "MTBF needed",
                "Growth time",
                "Test time",
                "Total time",
                "Growth cost",
                "Test cost",
                "Total cost",
                "Note",
            ],
            [
                .. rows.Select(p =>
                    (string[])
                        [
                            Format.Exact(p.AllowedFailures),
                            Format.Number(p.RequiredMtbf),
                            BareLength(p.TaafTime),
                            BareLength(p.TestTime),
                            BareLength(p.TotalTime),
                            money.Cell(p.TaafCost),
                            money.Cell(p.TestCost),
                            money.Cell(p.TotalCost),
                            p.TaafTime is null
                                ? "out of reach"
                                : string.Join(", ", chosen.Where(c => c.Plan == p).Select(c => c.Name)),
                        ]
                ),
            ]
        )
        {
            Note = double.IsFinite(source.Model.GrowthPotential)
                ? $"An MTBF at or above the growth potential, {Mtbf(source.Model.GrowthPotential)}, "
                    + "is out of reach."
                : null,
            Message =
                $"The plan chosen allows {Format.Count(Recommended.AllowedFailures, "failure")}, and needs an "
                + $"MTBF of {Mtbf(Recommended.RequiredMtbf)}",
        };
    }

    private Figure Figure()
    {
        // Plans that creep up on the growth potential take so long that they would flatten the rest.
        double longest = Math.Max(3 * plan.Shortest.TotalTime!.Value, plan.Plans[^1].TotalTime ?? 0);
        CombinedPlan[] shown = [.. plan.Plans.Where(p => p.TotalTime <= longest)];
        CombinedPlan[] marked =
        [
            .. new[] { plan.Shortest, plan.CheapestInTime, plan.Cheapest }.OfType<CombinedPlan>().Distinct(),
        ];
        string[] labels =
        [
            .. marked.Select(p =>
                p switch
                {
                    _ when p == plan.Shortest => "Shortest",
                    _ when p == plan.Cheapest => "Cheapest",
                    _ => "Cheapest in time",
                }
            ),
        ];
        var allowed = new Axis("Failures allowed in the demonstration") { WholeNumbers = true };
        MoneyScale money = Sums();
        Series[] Lines(
            double divisor,
            Func<double, string> write,
            Func<CombinedPlan, double?> total,
            Func<CombinedPlan, double?> growth,
            Func<CombinedPlan, double?> test
        )
        {
            double[] Of(CombinedPlan[] plans, Func<CombinedPlan, double?> part) =>
                [.. plans.Select(p => part(p)!.Value / divisor)];
            double[] counts = [.. shown.Select(p => (double)p.AllowedFailures)];
            return
            [
                new Line("Total", counts, Of(shown, total)) { Colour = 0 },
                new Line("Growth", counts, Of(shown, growth)),
                new Line("Demonstration", counts, Of(shown, test)),
                new Points("Chosen plans", [.. marked.Select(p => (double)p.AllowedFailures)], Of(marked, total))
                {
                    Labels = [.. labels.Zip(Of(marked, total), (label, value) => $"{label}, {write(value)}")],
                    Colour = 0,
                    InLegend = false,
                },
            ];
        }

        Series[] limit =
            plan.MaxTime is { } most && most <= 2 * longest
                ? [new Reference($"Limit, {Format.Exact(most)} {unit}", most)]
                : [];
        return new Figure(
            "growth-and-demonstration",
            "Time and cost against the failures allowed. Allowing more lengthens the demonstration, but "
                + "lowers the MTBF that growth testing must reach.",
            new Chart(
                allowed,
                new Axis($"Time ({unit})") { Min = 0 },
                [.. Lines(1, time => BareLength(time), p => p.TotalTime, p => p.TaafTime, p => p.TestTime), .. limit]
            ),
            new Chart(
                allowed,
                money.Axis("Cost") with
                {
                    Min = 0,
                },
                Lines(money.Divisor, cost => Format.Number(cost), p => p.TotalCost, p => p.TaafCost, p => p.TestCost)
            )
        )
        {
            Message =
                $"The shortest plan takes {Length(plan.Shortest.TotalTime)} and costs {Cost(plan.Shortest.TotalCost)}",
        };
    }

    private string Method() =>
        "Lee and Long's Eqs. 15 to 20. For each allowed count the demonstration is the shortest with a consumer "
        + $"risk of {Format.Percent(1 - demand.Confidence.Level)}, and growth testing raises the MTBF until the "
        + $"producer risk is {Format.Percent(1 - demand.Power)}, at a discovery rate of "
        + $"{Format.Exact(source.Model.DiscoveryRate!.Value)}. The demonstration costs "
        + $"{Cost(1000 * plan.TestCostRate)} per 1,000 {unit}. Times are test exposure, not calendar time.";

    private MoneyScale Sums() =>
        source.IsCalibrated
            ? MoneyScale.For(plan.Shortest.TotalCost!.Value)
            : new MoneyScale(1, costUnit ?? "cost units");

    private string Cost(double? sum) =>
        source.IsCalibrated ? Money.Dollars(sum) : $"{Format.Number(sum)} {costUnit}".TrimEnd();

    private string Mtbf(double mtbf) => $"{Format.Number(mtbf)} {unit}";

    private string Length(double? time) => $"{BareLength(time)} {unit}";

    // Every time here is the least that will do, and rounding them all the same way keeps a part from exceeding its
    // total.
    private static string BareLength(double? time) => time is { } least ? PlanScale.BareLength(least) : Format.None;
}
