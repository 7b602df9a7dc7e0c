using RelInvest.Numerics;
using RelInvest.Planning.Fleets;
using RelInvest.Planning.TestPlans;

namespace RelInvest.Workflows.Planning;

/// <summary>The flags that several planning commands share.</summary>
internal static class PlanFlags
{
    private static readonly Option<double?> Confidence = Flag.Level(
        "--confidence",
        "Confidence with which the test must demonstrate the requirement. Default 0.8."
    );
    private static readonly Option<double?> ConsumerRisk = Flag.Risk(
        "--consumer-risk",
        "Chance of passing at exactly the requirement: 1 less --confidence. Default 0.2."
    );
    private static readonly Option<double?> Power = Flag.Probability(
        "--power",
        "Chance of passing that is wanted at the goal. Default 0.8."
    );
    private static readonly Option<double?> ProducerRisk = Flag.Risk(
        "--producer-risk",
        "Chance of failing at the goal: 1 less --power. Default 0.2."
    );
    private static readonly Option<int?> Required = Flag.Count(
        "--required",
        "The units that must be up.",
        1,
        FleetDemand.MostUnits
    );
    private static readonly Option<double?> Downtime = Flag.Exposure(
        "--downtime",
        "Mean time that a failure keeps a unit down, waiting for parts included."
    );
    private static readonly Option<double?> FleetConfidence = Flag.Level(
        "--confidence",
        "Chance wanted that the required units are up: 0.95, 95 or 95%. Default 0.8."
    );

    public static IReadOnlyList<Option> ConsumerRisks { get; } = [Confidence, ConsumerRisk];

    public static IReadOnlyList<Option> ProducerRisks { get; } = [Power, ProducerRisk];

    public static IReadOnlyList<Option> Fleet { get; } = [Required, Downtime, FleetConfidence];

    public static Confidence ConfidenceOf(Invocation run) =>
        Either(run, Confidence, ConsumerRisk) is { } level
            ? Numerics.Confidence.Of(level)
            : Numerics.Confidence.Default;

    public static TestDemand Demand(Invocation run, double requirement, bool passFail = false)
    {
        var demand = new TestDemand(requirement, passFail) { Confidence = ConfidenceOf(run) };
        return Either(run, Power, ProducerRisk) is { } power ? demand with { Power = power } : demand;
    }

    public static FleetDemand FleetOf(Invocation run) =>
        new(
            run.Require(Required),
            run.Require(Downtime),
            run.Get(FleetConfidence) is { } level ? Numerics.Confidence.Of(level) : Numerics.Confidence.Default
        );

    public static double[] Numbers(Invocation run, Option<string[]> flag, Func<double, bool> isValid, string expected)
    {
        return Array.ConvertAll(run.Get(flag) ?? [], Read);

        double Read(string text)
        {
            double? number = flag.Kind == OptionKind.Exposure ? Typed.Exposure(text) : Typed.Number(text);
            return number is { } read && isValid(read)
                ? read
                : throw Flag.Refusal(flag.Name, text, $"{expected}, with spaces between several", flag.Kind);
        }
    }

    private static double? Either(Invocation run, Option<double?> chance, Option<double?> risk)
    {
        Guard.That(
            !(Math.Abs((run.Get(chance) + run.Get(risk) - 1) ?? 0) > 1e-9),
            $"{chance.Name} and {risk.Name} must add up to 1. Give only one of them."
        );
        return run.Get(chance) ?? (1 - run.Get(risk));
    }
}
