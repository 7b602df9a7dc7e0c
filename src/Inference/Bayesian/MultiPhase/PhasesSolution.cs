using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.MultiPhase;

/// <summary>
/// The posterior of the phases model, however it was computed. Cells and phases are described by their risk.
/// </summary>
internal abstract class PhasesSolution
{
    /// <summary>The phase under assessment, with its variants mixed as they were tested.</summary>
    public abstract Marginal Overall { get; }

    public abstract Diagnostics Diagnostics { get; }

    /// <summary>The log of τ, where there are several variants.</summary>
    public virtual Marginal? LogVariantSpread => null;

    public virtual Marginal? LogShape => null;

    /// <summary>The phase under assessment as the earlier ones alone predict it, where that is known.</summary>
    public virtual Marginal? Forecast => null;

    public virtual PosteriorDraws? Draws => null;

    /// <summary>
    /// Solves by quadrature where it can.
    /// With <paramref name="assessedOnly"/>, only the cells of the phase under assessment may be asked for.
    /// </summary>
    public static PhasesSolution Of(CellModel model, Sampling sampling, bool assessedOnly = false)
    {
        if (model.Prior.BorrowWeight is { } weight)
        {
            return new PowerPrior(model, weight);
        }

        bool sampled =
            sampling.Always || sampling.Draws is not null || model.Table.IsFamily || model.LogShape is not null;
        return (sampled ? null : PhasesQuadrature.Solve(model))
            ?? (PhasesSolution)
                new SampledPhases(
                    model,
                    assessedOnly ? sampling with { Draws = sampling.DrawsForVariation, Progress = null } : sampling,
                    assessedOnly
                );
    }

    public abstract Marginal Cell(int cell);

    /// <summary>The change in risk into a phase from the one before; null if the model has no shifts.</summary>
    public abstract Marginal? Shift(int phase);

    /// <summary>
    /// The log density, less a constant, of the risk in the phase under assessment given everything but its own count
    /// of failures, if the centre of the shift into it were higher by <paramref name="furtherFall"/>. It is null where
    /// the model cannot set that count apart.
    /// </summary>
    public abstract Func<double, double>? LogEvidenceElsewhere(double furtherFall);

    /// <summary>
    /// The probability of a risk below a bound in that phase, as a function of that further fall; null beyond its
    /// reach.
    /// </summary>
    public virtual Func<double, double?> BelowAfterFall(AssessedCount count, double bound) =>
        furtherFall => count.Below(bound, LogEvidenceElsewhere(furtherFall)!, Overall);

    /// <summary>
    /// Writes the risk of every cell in one of <see cref="PredictiveCheck.Repeats"/> joint draws, and returns the log
    /// shape in it.
    /// </summary>
    public abstract double? DrawCells(int repeat, double[] risks, RandomStream random);
}
