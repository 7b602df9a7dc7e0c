using RelInvest.Inference;
using RelInvest.Numerics;
using RelInvest.Planning;
using RelInvest.Planning.TestPlans;
using RelInvest.Reports.Charts;

namespace RelInvest.Reports.Planning;

/// <summary>
/// The words for a plan's two scales: its level, an MTBF or a reliability, and its length, in exposure or trials.
/// </summary>
internal sealed record PlanScale(ExposureUnit Unit, bool PassFail = false)
{
    public string Quantity => PassFail ? "reliability" : "MTBF";

    /// <summary>"an MTBF" or "a reliability".</summary>
    public string AQuantity => PassFail ? "a reliability" : "an MTBF";

    public string LengthUnit => PassFail ? "trials" : Unit.Name;

    /// <summary>"True MTBF (hours)" from "True".</summary>
    public string Heading(string qualifier) => PassFail ? $"{qualifier} reliability" : $"{qualifier} MTBF ({Unit})";

    public Axis Axis(string qualifier) => new(Heading(qualifier)) { Percent = PassFail };

    /// <summary>A level with no unit. A reliability keeps two digits of its distance from 100%.</summary>
    public string Bare(double? level) =>
        level switch
        {
            _ when !PassFail => Format.Number(level),
            > 0.99 and < 1 => Format.Number(100 * level, DigitsOf(level.Value)) + "%",
            _ => Format.Percent(level),
        };

    /// <summary>A level with no unit, and with the extra digits needed to tell it from another.</summary>
    public string Against(double? level, double? other) =>
        level switch
        {
            _ when !PassFail => Format.Against(level, other),
            > 0 and < 1 when Bare(level) == Bare(other) => Format.Against(
                100 * level,
                100 * other,
                DigitsOf(level.Value)
            ) + "%",
            _ => Bare(level),
        };

    public string Level(double? level, double? against = null) => WithUnit(Against(level, against));

    /// <summary>A level that the user gave, unrounded.</summary>
    public string Given(double level) => PassFail ? Format.ExactPercent(level) : WithUnit(Format.Exact(level));

    /// <summary>
    /// A test's length with no unit. One that was worked out is rounded up, since any less would allow a failure fewer.
    /// </summary>
    public static string BareLength(double length) =>
        Math.Round(length, 2) == length ? Format.Exact(length) : Rounded.Up(length);

    /// <summary>
    /// The same, but never rounded up so far that the test would lose the power wanted, or allow another failure.
    /// </summary>
    public string BareLength(TestRisks test, TestDemand demand)
    {
        (bool?, bool) Verdicts(double length) =>
            (
                demand.Rate(new TimedTest(length, test.AllowedFailures)).HoldsProducerRisk,
                AcceptanceTest.Holds(
                    Tails.PoissonAtMost(test.AllowedFailures + 1, length / demand.Requirement),
                    demand.Confidence
                )
            );
        double exact = test.Test().Length;
        return PassFail || Math.Round(exact, 2) == exact
            ? Format.Exact(exact)
            : Rounded.Up(exact, length => Verdicts(length) == Verdicts(exact));
    }

    public string Length(TestRisks test, TestDemand demand) =>
        test.Trials is { } trials ? Format.Count(trials, "trial") : WithUnit(BareLength(test, demand));

    // The nudge keeps 1 − 0.99999, which is just under 1e-5, from costing a digit.
    private static int DigitsOf(double reliability) =>
        Math.Max(3, 1 - (int)Math.Floor(Math.Log10((1 - reliability) * (1 + 1e-6))));

    private string WithUnit(string number) =>
        PassFail ? number : $"{number} {(number == "1" && Unit == ExposureUnit.Hours ? "hour" : Unit.Name)}";
}
