using RelInvest.Inference.Bayesian;
using RelInvest.Inference.Bayesian.MultiPhase;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Workflows.Bayesian;

/// <summary>The flags that set the priors of the phases model.</summary>
internal static class PriorFlags
{
    public static Option<double?> Failures { get; } =
        Flag.Positive(
            "--prior-failures",
            "The weight of the prior on the first phase, in failures. Default: Jeffreys' prior, half a failure."
        );

    public static Option<double?> Mtbf { get; } =
        Flag.Exposure("--prior-mtbf", "The MTBF expected in the first phase. Needs --prior-failures.");

    public static Option<double?> Median { get; } =
        Flag.Exposure(
            "--prior-median",
            "An expert's median for the MTBF, as likely too high as too low. Needs --prior-low, "
                + "in place of --prior-failures."
        );

    public static Option<double?> Low { get; } =
        Flag.Exposure("--prior-low", "The MTBF that the expert is 95% sure is exceeded. Needs --prior-median.");

    public static Option<double?> Reliability { get; } =
        Flag.Probability(
            "--prior-reliability",
            "For pass/fail trials, the chance of success expected in the first phase. Needs --prior-failures."
        );

    public static Option<double?> ShiftScale { get; } =
        Flag.Positive(
            "--shift-scale",
            "How far the log MTBF is expected to move between phases; smaller borrows more. Default 0.5, an 80% "
                + "chance of less than a factor of 2.15."
        );

    public static Option<double?> VariantScale { get; } =
        Flag.Positive(
            "--variant-scale",
            "How far the variants' log MTBFs are expected to differ; smaller borrows more. Default 0.5."
        );

    public static Option<double?> Degradation { get; } =
        Flag.Fraction(
            "--degradation",
            "The share of the MTBF (for trials, "
                + "of the odds of success) expected to be lost on entering the phase under assessment. Default 0."
        );

    public static Option<double?> BorrowWeight { get; } =
        Flag.Fraction(
            "--borrow-weight",
            "Count the earlier phases at this share of their weight, whether or not they agree, "
                + "in place of --shift-scale."
        );

    public static IReadOnlyList<Option> All { get; } =
    [Failures, Mtbf, Median, Low, Reliability, ShiftScale, VariantScale, Degradation, BorrowWeight];

    /// <summary>The prior that the flags give. A scale that has nothing to act on in this log is refused.</summary>
    public static PhasesPrior ReadPrior(this Invocation run, TestLog log)
    {
        run.Forbid("to a test of one phase", log.Phases.Count == 1 ? [ShiftScale, Degradation, BorrowWeight] : []);
        run.Forbid("with --borrow-weight, which takes its place", run.Has(BorrowWeight) ? [ShiftScale] : []);
        run.Forbid(
            "to pass/fail trials. Give --prior-reliability and --prior-failures",
            log.PassFail ? [Median, Low] : []
        );
        ElicitedPrior? elicited = run.ReadElicited(Failures, Mtbf);
        return run.ReadScales(log) with
        {
            Failures = elicited?.Failures ?? run.Get(Failures),
            Mtbf = (elicited?.Exposure / elicited?.Failures) ?? run.Get(Mtbf),
            Elicited = elicited,
            Reliability = run.Get(Reliability),
            Degradation = run.Get(Degradation) ?? 0,
            BorrowWeight = run.Get(BorrowWeight),
        };
    }

    /// <summary>The expert's prior, which takes the place of the flags named; null if none is given.</summary>
    public static ElicitedPrior? ReadElicited(this Invocation run, params IEnumerable<Option> replaced)
    {
        Guard.That(
            run.Has(Median) == run.Has(Low),
            "--prior-median and --prior-low go together: the second says how sure the first is."
        );
        run.Forbid("with --prior-median, which sets the whole prior", run.Has(Median) ? replaced : []);
        return run.Get(Median) is { } median ? ElicitedPrior.Of(median, run.Require(Low)) : null;
    }

    /// <summary>The default prior with the two scales that the flags give.</summary>
    public static PhasesPrior ReadScales(this Invocation run, TestLog log)
    {
        run.Forbid("to a test of one variant", log.Variants.Count <= 1 ? [VariantScale] : []);
        var usual = new PhasesPrior();
        return new PhasesPrior
        {
            ShiftScale = run.Get(ShiftScale) ?? usual.ShiftScale,
            VariantScale = run.Get(VariantScale) ?? usual.VariantScale,
        };
    }
}
