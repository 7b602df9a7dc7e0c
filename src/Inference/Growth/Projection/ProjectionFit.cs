using RelInvest.Numerics;

namespace RelInvest.Inference.Growth.Projection;

/// <summary>
/// What one projection model finds, as failures expected in a test as long as the one run. A part is null where it
/// cannot be estimated.
/// </summary>
internal sealed record ProjectionFit
{
    public string? Reason { get; init; }

    public UncertainCount? Projected { get; init; }

    public UncertainCount? Potential { get; init; }

    /// <summary>The failures that the modes still unseen would bring.</summary>
    public double? Unseen { get; init; }

    /// <summary>The failures that AMPM, from first occurrences alone, expects of the modes seen.</summary>
    public double? Implied { get; init; }

    /// <summary>The failures that a mode's fix removes from the projection.</summary>
    public Func<FailureMode, double>? Removed { get; init; }

    /// <summary>The modes expected to have been seen by a share of the test's length, which may pass 1.</summary>
    public Func<double, double>? ModesSeen { get; init; }

    public double? DiscoveryShape { get; init; }

    public double? DiscoveryRate { get; init; }

    public double? Shrinkage { get; init; }

    /// <summary>
    /// Widens the counts for an error in fix effectiveness: one that all the fixes share, and one of the same size that
    /// is each fix's own.
    /// </summary>
    public ProjectionFit Doubting(Fixes fixes, double sd)
    {
        // A fix that is judged to do nothing cannot do less.
        FailureMode[] credited = Array.FindAll(fixes.Modes, mode => Fixes.Effectiveness(mode) > 0);
        UncertainCount? Widened(UncertainCount? count, Func<FailureMode, double> addressed)
        {
            if (count is null)
            {
                return null;
            }

            double shared = Math.Pow(sd * credited.Sum(addressed), 2);
            double own = credited.Sum(mode => Math.Pow(sd * addressed(mode), 2));
            return count with { Variance = count.Variance + shared + own };
        }

        return this with
        {
            Projected = Widened(Projected, mode => Removed!(mode) / Fixes.Effectiveness(mode)),
            Potential = Widened(Potential, mode => mode.Failures),
        };
    }
}

/// <summary>The modes whose fixes a model credits, and the sums over them that the models share.</summary>
internal sealed class Fixes
{
    public Fixes(FailureModes test, bool withCorrected)
    {
        Modes =
        [
            .. test.Modes.Where(mode => mode.Class == ModeClass.BD || (withCorrected && mode.Class == ModeClass.BC)),
        ];
        Guard.That(
            Modes.Length > 0,
            "No failure mode is of class BD, so there is no fix to project. Class the modes as "
                + ModeClasses.Choices
                + ", and give their fix effectiveness."
        );
        Require(
            mode => mode.FixEffectiveness is not null,
            "fix effectiveness",
            "Give it in a fef column or with --fef-table, or give one for all with --fef."
        );
        if (!test.PassFail)
        {
            Require(
                mode => mode.FirstTime is not null,
                "time of first occurrence",
                "Give failure times, or a first_time column."
            );
            Shares = [.. Modes.Select(mode => mode.FirstTime!.Value).Order()];
            Warnings = SortedTimes.LiftZeros([Shares], test.Exposure);
            Shares = Array.ConvertAll(Shares, time => Math.Max(1e-300, time / test.Exposure));
        }

        MeanEffectiveness = Modes.Average(Effectiveness);
        Failures = Modes.Sum(mode => mode.Failures);
        Others = test.Failures - Failures;
    }

    public FailureMode[] Modes { get; }

    /// <summary>The first occurrences in order, as shares of the test's length.</summary>
    public double[] Shares { get; } = [];

    public Warning[] Warnings { get; } = [];

    public double MeanEffectiveness { get; }

    public int Failures { get; }

    /// <summary>The failures of modes whose fixes are not credited.</summary>
    public int Others { get; }

    public static double Effectiveness(FailureMode mode) => mode.FixEffectiveness!.Value;

    /// <summary>Σ nᵢ·f(dᵢ) over the modes.</summary>
    public double Sum(Func<double, double> weight) => Modes.Sum(mode => mode.Failures * weight(Effectiveness(mode)));

    private void Require(Func<FailureMode, bool> has, string what, string remedy)
    {
        string[] lacking = [.. Modes.Where(mode => !has(mode)).Select(mode => mode.Name)];
        Guard.That(
            lacking.Length == 0,
            $"There is no {what} for {(lacking.Length == 1 ? "mode" : "modes")} {ModeClassing.Names(lacking)}. {remedy}"
        );
    }
}
