using RelInvest.Numerics;
using RelInvest.Planning.TestPlans;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;

namespace RelInvest.Reports.Planning;

/// <summary>Describes the risks of tests.</summary>
internal static class OcReport
{
    public static Analysis Of(OcPlan plan, PlanScale scale, IEnumerable<Warning> assumptions)
    {
        TestDemand demand = plan.Demand;
        var context = new
        {
            demand.Requirement,
            demand.Goal,
            demand.Confidence,
            PowerWanted = demand.Power,
            Unit = scale.LengthUnit,
            plan.Tests,
            plan.Shortest,
            plan.Alternatives,
        };
        return new Analysis(
            "Test plan and its risks",
            new Merged(plan.Tests[0], context),
            [.. assumptions, .. plan.Warnings],
            () => new Narrative(Finding(plan, scale), Sections(plan, scale), [.. Methods(demand)])
        );
    }

    public static IEnumerable<string> Methods(TestDemand demand) =>
        [
            "Failures are "
                + $"{(demand.PassFail ? "binomial, from independent trials" : "Poisson, at a constant rate")}, and "
                + "every risk is exact. The consumer risk is the chance of passing at exactly the requirement; the "
                + "power is the chance of passing at the goal, and the producer risk is the rest.",
            $"A test is passed when the one-sided {demand.Confidence} lower bound reaches the requirement. "
                + $"The two-sided {demand.Confidence} interval of an assessment "
                + "is wider, so a test can pass its plan while that interval still holds the requirement.",
        ];

    // The shortest that holds both risks; or else the most powerful that holds the consumer's; or else the first.
    private static TestRisks Leading(OcPlan plan) =>
        plan.Tests.Where(test => test is { HoldsConsumerRisk: true, HoldsProducerRisk: true })
            .MinBy(test => test.Test().Length)
        ?? plan.Tests.Where(test => test is { HoldsConsumerRisk: true, Power: not null }).MaxBy(test => test.Power)
        ?? plan.Tests[0];

    private static Section[] Sections(OcPlan plan, PlanScale scale)
    {
        TestDemand demand = plan.Demand;
        int holding = plan.Tests.Count(test => test is { HoldsConsumerRisk: true, HoldsProducerRisk: not false });
        string risks = demand.Goal is null ? "the consumer risk" : "both risks";
        string message = (plan.Tests.Count, holding) switch
        {
            (1, 1) => $"The test holds {risks}",
            (1, _) => $"The test does not hold {risks}",
            (var count, 0) => $"Of the {count} tests, none holds {risks}",
            (var count, 1) => $"Of the {count} tests, 1 holds {risks}",
            (var count, _) => $"Of the {count} tests, {holding} hold {risks}",
        };
        TableBlock tests = Table(
            "tests",
            plan.Tests.Count > 1 ? "The tests compared." : "The test.",
            plan.Tests,
            demand,
            scale
        ) with
        {
            Message = message,
        };
        string caption = $"The shortest test for each allowed count at {demand.Confidence} confidence.";
        TableBlock others = Table("alternatives", caption, plan.Alternatives, demand, scale) with
        {
            Message = "Allowing more failures takes a longer test, which a good system passes more often",
        };
        return
        [
            new Section("Risks", [tests, OcCurves.Of(demand, plan.Tests, Leading(plan), scale)]),
            new Section("Other tests", plan.Alternatives.Count == 0 ? [] : [others]),
        ];
    }

    private static string Finding(OcPlan plan, PlanScale scale)
    {
        TestDemand demand = plan.Demand;
        TestRisks test = Leading(plan);
        bool isShortest = plan.Shortest?.Test() == test.Test();
        string Size(TestRisks of) => $"{scale.Length(of, demand)} with {Prose.Allowance(of.AllowedFailures)}";
        string subject = isShortest
            ? $"The shortest test that holds both risks is {Size(test)}: it"
            : $"A test of {Size(test)}";
        string requirement =
            $"{scale.AQuantity} of {scale.Given(demand.Requirement)} with {demand.Confidence} confidence";
        string claim = test.HoldsConsumerRisk
            ? $"shows {requirement} (a consumer risk of {Format.Percent(test.ConsumerRisk)})"
            : $"cannot show {requirement}: its consumer risk is "
                + $"{Format.PercentAgainst(test.ConsumerRisk, 1 - demand.Confidence.Level)}";
        string passes =
            test.HoldsProducerRisk == false
                ? Format.PercentAgainst(test.Power!.Value, demand.Power)
                : Format.Percent(test.Power);
        string lead =
            $"{subject} {claim}"
            + (
                demand.Goal is { } goal
                    ? $", and a system at the goal of {scale.Given(goal)} passes it with probability {passes}."
                    : "."
            );
        string power = Format.ExactPercent(demand.Power);
        string needed = $"a true {scale.Quantity} of {scale.Level(test.GoalForPower, demand.Goal)}";
        string advice = test.HoldsProducerRisk switch
        {
            null => $" To pass with probability {power}, the system needs {needed}.",
            false => $" That is short of the {power} power wanted, which takes {needed}"
                + (plan.Shortest is { } longer ? $", or a test of {Size(longer)}." : "."),
            true when plan.Shortest is { } other && !isShortest =>
                $" The shortest test that holds both risks is {Size(other)}.",
            true => "",
        };
        return lead
            + advice
            + (
                plan.Tests.Count > 1
                    ? $" The table sets it beside {Format.Count(plan.Tests.Count - 1, "other test")}."
                    : ""
            );
    }

    private static TableBlock Table(
        string name,
        string caption,
        IEnumerable<TestRisks> tests,
        TestDemand demand,
        PlanScale scale
    )
    {
        string[] AtGoal(params string[] cells) => demand.Goal is null ? [] : cells;
        string needed = $"{scale.Heading("True")} for {Format.ExactPercent(demand.Power)} power";
        return new TableBlock(
            name,
            caption,
            [
                $"Length ({scale.LengthUnit})",
                "Failures allowed",
                "Consumer risk",
                .. AtGoal("Power", "Producer risk"),
                needed,
            ],
            [
                .. tests.Select(t =>
                    (string[])
                        [
                            scale.BareLength(t, demand),
                            Format.Exact(t.AllowedFailures),
                            Format.Percent(t.ConsumerRisk),
                            .. AtGoal(Format.Percent(t.Power), Format.Percent(t.ProducerRisk)),
                            scale.Bare(t.GoalForPower),
                        ]
                ),
            ]
        );
    }
}
