using RelInvest.Inference;
using RelInvest.Numerics;
using RelInvest.Planning.Sequential;
using RelInvest.Planning.TestPlans;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;

namespace RelInvest.Reports.Planning;

/// <summary>The report of <c>plan sequential</c>.</summary>
internal sealed class SequentialReport(SequentialPlan plan, SequentialPath? observed, PlanScale scale)
{
    private const int MostRowsShown = 40;

    private readonly TestDemand demand = plan.Demand;
    private readonly AcceptanceTest fixedTest = plan.Fixed.Test();

    private string Across => scale.PassFail ? "Trials" : $"Exposure ({scale.LengthUnit})";

    private string Limit =>
        $"The test ends by {Bound(plan.MaxLength)} {scale.LengthUnit} or {Format.Failures(plan.MaxFailures)}";

    private string Decided =>
        observed!.Decision == Decision.Continue
            ? "The test has not yet reached a decision"
            : $"{observed.Decision} the system";

    private string Saving =>
        $"At the goal it averages {Average(plan.AtGoal)} {scale.LengthUnit}, against "
        + $"{scale.BareLength(plan.Fixed, demand)} for the fixed test";

    public static Analysis Of(
        SequentialPlan plan,
        SequentialPath? observed,
        PlanScale scale,
        IEnumerable<Warning> assumptions
    ) =>
        new(
            "Sequential test plan",
            new Merged(
                new
                {
                    plan.Demand.Requirement,
                    plan.Demand.Goal,
                    plan.Demand.PassFail,
                    Unit = scale.LengthUnit,
                },
                plan,
                new { observed?.Decision, Observed = observed }
            ),
            [.. assumptions, .. observed?.Warnings ?? []],
            new SequentialReport(plan, observed, scale).Narrate
        );

    // A boundary is printed in full, since the risks are those of exactly that number.
    private static string Bound(double? length) =>
        length?.ToString("#,0.#########", System.Globalization.CultureInfo.InvariantCulture) ?? Format.None;

    private string Amount(double length) => scale.PassFail ? Format.Count(length, "trial") : scale.Unit.Amount(length);

    private static string Average(SequentialOutcome outcome) => Format.Number(outcome.ExpectedLength);

    private Narrative Narrate() =>
        new(
            observed is null ? Summary() : Standing(observed),
            [
                new Section(
                    "When to stop",
                    [Rule() with { Message = Limit }, Chart() with { Message = observed is null ? Limit : Decided }]
                ),
                new Section(
                    "Against a test of fixed length",
                    [Comparison() with { Message = Saving }, Curves() with { Message = Saving }]
                ),
            ],
            [
                "Failures are "
                    + $"{(scale.PassFail ? "binomial, from independent trials" : "Poisson, at a constant rate")}. "
                    + $"Wald's lines for these risks have a slope of {Format.Number(plan.Wald.Slope, 4)} and "
                    + $"intercepts of {Format.Number(plan.Wald.AcceptIntercept, 4)} and "
                    + $"{Format.Number(plan.Wald.RejectIntercept, 4)}. The plan truncates them, and moves them as "
                    + "close as its risks allow.",
                "Risks and expected lengths are exact for the boundaries as printed, by recursion over the "
                    + "count of failures. They assume that the count is checked throughout, and that the system "
                    + "does not change during the test.",
            ]
        )
        {
            Further = observed is null ? [] : [Summary()],
            Stated = ["coarse_path"],
        };

    private string Summary() =>
        $"A sequential test of {scale.AQuantity} of {scale.Given(demand.Requirement)} ends on average after "
        + $"{Average(plan.AtGoal)} {scale.LengthUnit} for a system at the goal of {scale.Given(demand.Goal!.Value)}, "
        + $"and after {Average(plan.AtRequirement)} for one at the requirement. The fixed test takes "
        + $"{scale.Length(plan.Fixed, demand)}. The sequential test's consumer risk is "
        + $"{Format.Percent(plan.ConsumerRisk)} and its producer risk {Format.Percent(plan.ProducerRisk)}. With no "
        + $"failures it accepts at {Bound(plan.Rule.AcceptAt[0])} {scale.LengthUnit}, but it can run to "
        + $"{Bound(plan.MaxLength)}, so budget for that.";

    private string Standing(SequentialPath path)
    {
        string Seen(PathPoint point) => $"{Format.Failures(point.Failures)} in {Amount(point.Length)}";
        string requirement = $"the requirement of {scale.Given(demand.Requirement)}";
        string answer = path.Decision switch
        {
            Decision.Accept => $"Accept the system: with {Seen(path.DecidedAt!)}, the test has passed {requirement} "
                + $"at a consumer risk of {Format.Percent(plan.ConsumerRisk)}.",
            Decision.Reject => $"Reject the system: with {Seen(path.DecidedAt!)}, the test has failed {requirement}. "
                + $"A system at the goal is rejected {Format.Percent(plan.ProducerRisk)} of the time.",
            _ => $"Continue testing: with {Seen(path.Total)}, neither boundary has been reached. "
                + $"{Amount(path.ToAccept!.Value)} more with no failure would pass {requirement}.",
        };
        return Prose.Sentences(
            answer,
            path.IsWholeLog ? "" : $"Only {PhaseName.InFull(path.Phase)} is counted.",
            Prose.Said(path.Warnings, "coarse_path")
        );
    }

    private TableBlock Rule() =>
        new(
            "sequential-boundaries",
            $"When to stop, in {scale.LengthUnit} so far",
            ["Failures", "Reject if they come by", "Accept on reaching"],
            [
                .. plan.Boundaries.Select(row =>
                    new[] { Format.Exact(row.Failures), Bound(row.RejectBy), Bound(row.AcceptAt) }
                ),
            ]
        )
        {
            Note = "Between the two, go on testing.",
            Detail = plan.MaxFailures > MostRowsShown,
        };

    private TableBlock Comparison()
    {
        string length = scale.BareLength(plan.Fixed, demand);
        return new TableBlock(
            "sequential-comparison",
            $"The sequential test beside the shortest fixed test, in {scale.LengthUnit}",
            ["Quantity", "Sequential", "Fixed"],
            [
                ["Consumer risk", Format.Percent(plan.ConsumerRisk), Format.Percent(plan.Fixed.ConsumerRisk)],
                ["Producer risk", Format.Percent(plan.ProducerRisk), Format.Percent(plan.Fixed.ProducerRisk)],
                ["Average length at the requirement", Average(plan.AtRequirement), length],
                ["Average length at the goal", Average(plan.AtGoal), length],
                ["Average length at worst, between the two", Average(plan.AtWorst), length],
                ["Greatest length", Bound(plan.MaxLength), length],
                [
                    "Failures that always reject",
                    Format.Exact(plan.MaxFailures),
                    Format.Exact(plan.Fixed.AllowedFailures + 1),
                ],
            ]
        )
        {
            Note = "The fixed test is taken to run its full length, though it too can be stopped once it has failed.",
        };
    }

    private Figure Chart()
    {
        BoundaryRow[] accepting = [.. plan.Boundaries.Where(row => row.AcceptAt is not null)];
        BoundaryRow[] rejecting = [.. plan.Boundaries.Where(row => row.RejectBy is not null)];
        List<Series> series =
        [
            new Line(
                "Accept on reaching",
                [.. accepting.Select(row => row.AcceptAt!.Value)],
                [.. accepting.Select(row => (double)row.Failures)]
            )
            {
                Colour = 2,
                Steps = true,
            },
            new Line(
                "Reject on reaching",
                [0, .. rejecting.Select(row => row.RejectBy!.Value)],
                [.. rejecting.Select(row => (double)row.Failures), plan.MaxFailures]
            )
            {
                Colour = 1,
                Steps = true,
            },
            new Points("Fixed test", [fixedTest.Length], [fixedTest.AllowedFailures]) { Muted = true },
        ];
        if (observed is { Path: var path })
        {
            string label = observed.Decision == Decision.Continue ? "Now" : observed.Decision.ToString();
            double[] counts = [.. path.Select(point => (double)point.Failures)];
            series.Add(
                new Line("The test so far", [.. path.Select(point => point.Length)], counts)
                {
                    Colour = 0,
                    Steps = true,
                }
            );
            series.Add(
                new Points(label, [path[^1].Length], [path[^1].Failures])
                {
                    Colour = 0,
                    InLegend = false,
                    Labels = [label],
                }
            );
        }

        return new Figure(
            "sequential-boundaries",
            "The test goes on while its count of failures stays between the boundaries.",
            new Chart(
                new Axis(Across) { Min = 0, WholeNumbers = scale.PassFail },
                new Axis("Failures") { Min = 0, WholeNumbers = true },
                series
            )
        );
    }

    private Figure Curves()
    {
        double requirement = demand.Requirement;
        double goal = demand.Goal!.Value;
        double low = Math.Max(requirement / 4, requirement - (0.6 * (goal - requirement)));
        double high = goal + (0.6 * (goal - requirement));
        double[] levels = Grid.Linear(low, scale.PassFail ? Math.Min(high, 1 - ((1 - goal) / 20)) : high, 61);
        SequentialOutcome[] outcomes = Array.ConvertAll(levels, plan.At);
        Chart Panel(Axis up, Converter<SequentialOutcome, double> sequential, Converter<double, double> ofFixed) =>
            new(
                scale.Axis("True"),
                up,
                [
                    new Line("Sequential", levels, Array.ConvertAll(outcomes, sequential)),
                    new Line("Fixed", levels, Array.ConvertAll(levels, ofFixed)),
                    new Reference($"Requirement, {scale.Given(requirement)}", requirement) { Vertical = true },
                    new Reference($"Goal, {scale.Given(goal)}", goal) { Vertical = true },
                ]
            );
        return new Figure(
            "sequential-curves",
            $"The average length of each test, and its chance of accepting, against the true {scale.Quantity}.",
            Panel(
                new Axis($"Average length ({scale.LengthUnit})") { Min = 0 },
                outcome => outcome.ExpectedLength,
                _ => fixedTest.Length
            ),
            Panel(
                new Axis("Probability of accepting")
                {
                    Percent = true,
                    Min = 0,
                    Max = 1,
                },
                outcome => outcome.Accepts,
                fixedTest.PassProbability
            )
        );
    }
}
