using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian;

/// <summary>How a posterior was computed.</summary>
public enum Computation
{
    /// <summary>Numerical integration, which has no Monte Carlo error.</summary>
    Quadrature,

    /// <summary>Independent draws from a posterior of known form.</summary>
    IndependentDraws,

    /// <summary>Markov chain Monte Carlo.</summary>
    MarkovChains,
}

/// <summary>How well the draws determine one quantity.</summary>
/// <param name="Name">The quantity, as its column of draws is named.</param>
/// <param name="RHat">The rank-normalised split R-hat, which is 1 when the chains agree.</param>
/// <param name="BulkEss">The effective sample size for the centre of its distribution.</param>
/// <param name="TailEss">The effective sample size for its 5% and 95% quantiles.</param>
/// <param name="MonteCarloError">The standard error of its median, in its own unit.</param>
public sealed record QuantityDiagnostics(
    string Name,
    double RHat,
    double BulkEss,
    double TailEss,
    double? MonteCarloError
);

/// <summary>How far the computation of a posterior can be trusted.</summary>
/// <param name="Method">How it was computed.</param>
/// <param name="Chains">The number of chains; 0 for quadrature.</param>
/// <param name="Draws">The draws kept over all chains; 0 for quadrature.</param>
/// <param name="Quantities">Each sampled quantity.</param>
public sealed record Diagnostics(
    Computation Method,
    int Chains,
    int Draws,
    IReadOnlyList<QuantityDiagnostics> Quantities
)
{
    private const double MostRHat = 1.01;
    private const double LeastEss = 400;

    /// <summary>The largest R-hat; null for quadrature.</summary>
    public double? MaxRHat => Quantities.Count == 0 ? null : Quantities.Max(q => q.RHat);

    /// <summary>The least effective sample size, bulk or tail; null for quadrature.</summary>
    public double? MinEss => Quantities.Count == 0 ? null : Quantities.Min(q => Math.Min(q.BulkEss, q.TailEss));

    /// <summary>Whether every R-hat is at most 1.01 and every effective sample size at least 400.</summary>
    public bool Converged => !(MaxRHat > MostRHat || MinEss < LeastEss);

    internal static Diagnostics OfQuadrature() => new(Computation.Quadrature, 0, 0, []);

    /// <summary>These diagnostics, with each quantity that another run also has taken from that run.</summary>
    internal Diagnostics Preferring(Diagnostics other) =>
        this with
        {
            Quantities =
            [
                .. Quantities.Select(own =>
                    other.Quantities.FirstOrDefault(quantity => quantity.Name == own.Name) ?? own
                ),
            ],
        };

    internal IEnumerable<Warning> Warnings(Sampling sampling)
    {
        if (!Converged)
        {
            yield return new Warning(
                "not_converged",
                $"The sampling has not converged, so do not quote the Bayesian figures: "
                    + $"the largest R-hat is {Format.Number(MaxRHat, 4)} "
                    + $"(it should be at most {MostRHat}) and the least "
                    + $"effective sample size {Format.Number(MinEss)} (it should be at least {LeastEss}). "
                    + $"Run it again with --draws well above {Format.Exact(Draws)}."
            );
        }
        else if (sampling.Draws is null && MinEss < Sampling.TargetEss)
        {
            yield return new Warning(
                "low_ess",
                $"After {Format.Exact(Draws)} draws the least effective sample size is {Format.Number(MinEss)}, "
                    + $"short of the usual {Format.Exact(Sampling.TargetEss)}. "
                    + "The last digit of a Bayesian figure may change with the seed; more --draws would settle it."
            );
        }
    }
}
