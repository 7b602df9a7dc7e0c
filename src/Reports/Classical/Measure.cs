using RelInvest.Inference;
using RelInvest.Inference.Classical;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;

namespace RelInvest.Reports.Classical;

/// <summary>The words for what a test measures: an MTBF in some unit, or the reliability of pass/fail trials.</summary>
internal sealed record Measure(bool PassFail, ExposureUnit Unit, Question Question)
{
    /// <summary>
    /// What the evaluator calls the reliability of pass/fail trials. An MTBF is renamed in the whole document instead.
    /// </summary>
    public string? TrialsName { get; init; }

    public string Name => PassFail ? TrialsName ?? "reliability" : "MTBF";

    public string Title => Prose.Capitalised(Name);

    public string Heading => PassFail ? Title : $"MTBF ({Unit})";

    public string ExposureHeading => PassFail ? "Trials" : Prose.Capitalised(Unit.Name);

    public string Test => PassFail ? "Fisher's exact test" : "the Gray-Lewis test";

    /// <summary>The requirement with its unit.</summary>
    public string Required => Stated(Question.Requirement);

    /// <summary>A level that was asked for, unrounded and with its unit.</summary>
    public string Stated(double? level) =>
        level switch
        {
            null => Format.None,
            { } given when PassFail => Format.ExactPercent(given),
            { } given => Unit.Amount(given),
        };

    /// <summary>A value with no unit, never rounded onto the requirement.</summary>
    public string Bare(double? value) =>
        PassFail ? Format.PercentAgainst(value, Question.Requirement) : Format.Against(value, Question.Requirement);

    public string Value(double? value) => PassFail ? Bare(value) : $"{Bare(value)} {Unit}";

    /// <summary>
    /// An estimate from a test's own count. With one failure an MTBF is the exposure, and rounding would seem to
    /// contradict it.
    /// </summary>
    public string Own(double? estimate, int failures) =>
        !PassFail && failures == 1 && estimate is { } exposure ? Format.Exact(exposure) : Bare(estimate);

    /// <summary>The same with its limits and no unit, for a cell: "15.7 (10.6 to 24.1)".</summary>
    public string Own(Interval? result, int failures) =>
        result?.Estimate is null
            ? Format.Limits(result, Bare)
            : $"{Own(result.Estimate, failures)} ({Format.Limits(result, Bare)})";

    /// <summary>A test's own estimate with its unit.</summary>
    public string Estimate(double? estimate, int failures) => Own(estimate, failures) + (PassFail ? "" : $" {Unit}");

    public string Estimate(PhaseResult result) => Estimate(result.Measure?.Estimate, result.Failures);

    /// <summary>"3,200 hours", or "68 trials".</summary>
    public string Amount(double exposure) => PassFail ? Format.Count((long)exposure, "trial") : Unit.Amount(exposure);

    /// <summary>"a mission of 10 hours", or "a mission of 1 demand".</summary>
    public string Mission(double length) =>
        "a mission of " + (PassFail ? Format.Count(length, "demand") : Unit.Amount(length));

    /// <summary>"12 failures in 188.3 hours".</summary>
    public string Evidence(PhaseResult result) => $"{Format.Failures(result.Failures)} in {Amount(result.Exposure)}";

    /// <summary>"15.7 hours (80% confidence interval 10.6 to 24.1)".</summary>
    public string Result(PhaseResult result) =>
        result.Measure switch
        {
            null => "not estimated",
            { Estimate: null } =>
                $"at least {Value(result.LowerBound)} (one-sided {Question.Confidence} confidence bound)",
            _ when Question.OneSided =>
                $"{Estimate(result)} (one-sided {Question.Confidence} lower bound {Bare(result.LowerBound)})",
            var measure =>
                $"{Estimate(result)} ({Question.Confidence} confidence interval {Format.Limits(measure, Bare)})",
        };

    /// <summary>The same with no words for the interval, once an earlier sentence has given them.</summary>
    public string Brief(PhaseResult result) =>
        result.Measure?.Estimate is null || Question.OneSided
            ? Result(result)
            : $"{Estimate(result)} ({Format.Limits(result.Measure, Bare)})";

    /// <summary>The requirement as a line on a chart, if there is one.</summary>
    public Series[] RequirementLine(bool vertical = false) =>
        Question.Requirement is { } required
            ? [new Reference($"Requirement, {Required}", required) { Vertical = vertical }]
            : [];

    /// <summary>The same for the objective.</summary>
    public Series[] ObjectiveLine() =>
        Question.Objective is { } objective
            ? [new Reference($"Objective, {Stated(objective)}", objective) { Vertical = true }]
            : [];

    /// <summary>
    /// An axis for these values, logarithmic when they span so much that the small ones would be lost.
    /// </summary>
    public Axis Axis(IEnumerable<Interval> intervals)
    {
        if (PassFail)
        {
            return new Axis(Heading) { Percent = true, Max = 1 };
        }

        double[] values =
        [
            .. intervals
                .SelectMany(i => new[] { i.Estimate, i.Lower, i.Upper })
                .Append(Question.Requirement)
                .OfType<double>(),
        ];
        return values.Max() > 15 * values.Min() ? new Axis(Heading) { Log = true } : new Axis(Heading) { Min = 0 };
    }
}
