using RelInvest.Numerics;

namespace RelInvest.Inference.LifeData.Nonparametric;

/// <summary>How a curve that assumes no distribution was estimated.</summary>
public enum SurvivalMethod
{
    /// <summary>The product-limit estimate, for exact times and suspensions.</summary>
    KaplanMeier,

    /// <summary>The nonparametric maximum-likelihood estimate, for intervals.</summary>
    Turnbull,
}

/// <summary>One fall of a survival curve.</summary>
/// <param name="From">
/// Where it starts. Between here and <paramref name="Time"/>, interval data do not show how the curve falls.
/// </param>
/// <param name="Time">Where it ends.</param>
/// <param name="AtRisk">The items working just before; null for Turnbull's curve.</param>
/// <param name="Failures">The items that failed here; null for Turnbull's curve.</param>
/// <param name="Reliability">The share that outlasts <paramref name="Time"/>. Turnbull's curve has no limits.</param>
public sealed record SurvivalStep(double From, double Time, int? AtRisk, int? Failures, Interval Reliability);

/// <summary>Reliability against age, with no distribution assumed.</summary>
public sealed class SurvivalCurve
{
    private const string Unsettled =
        "Turnbull's estimate did not settle within its limit of work. Round the times to fewer digits.";

    private SurvivalCurve(SurvivalMethod method, IReadOnlyList<SurvivalStep>? steps, string whyNone = Unsettled)
    {
        Method = method;
        Steps = steps ?? [];
        Reason = steps is null ? whyNone : null;
    }

    /// <summary>How it was estimated.</summary>
    public SurvivalMethod Method { get; }

    /// <summary>Whether it could be.</summary>
    public FitStatus Status => Reason is null ? FitStatus.Ok : FitStatus.NoEstimate;

    /// <summary>Why it could not.</summary>
    public string? Reason { get; }

    /// <summary>The falls, in time order.</summary>
    public IReadOnlyList<SurvivalStep> Steps { get; }

    /// <summary>
    /// Kaplan-Meier with Greenwood's limits on the log-log scale, or Turnbull if any failure is known only to lie in an
    /// interval.
    /// </summary>
    public static SurvivalCurve Of(LifeTable table, Confidence confidence)
    {
        ArgumentNullException.ThrowIfNull(table);
        ArgumentNullException.ThrowIfNull(confidence);
        if (table is { InexactFailures: > 0, LateEntries: > 0 })
        {
            return new SurvivalCurve(
                SurvivalMethod.Turnbull,
                null,
                "Turnbull's estimate is not given for items that came under observation already old."
            );
        }

        return table.InexactFailures > 0
            ? new SurvivalCurve(SurvivalMethod.Turnbull, Turnbull.Steps(table))
            : new SurvivalCurve(SurvivalMethod.KaplanMeier, KaplanMeier(table, Quantiles.Normal(confidence.UpperTail)));
    }

    private static List<SurvivalStep> KaplanMeier(LifeTable table, double z)
    {
        List<SurvivalStep> steps = [];
        Queue<(double Age, int Count)> waiting = RiskSet.Entries(table);
        int atRisk = table.Items - waiting.Sum(entry => entry.Count);
        double logReliability = 0,
            variance = 0;
        foreach (Exit exit in RiskSet.Of(table))
        {
            while (waiting.TryPeek(out var entry) && entry.Age < exit.Time)
            {
                atRisk += waiting.Dequeue().Count;
            }

            // A curve that has reached 0 stays there, whatever enters later.
            if (exit.Failures > 0 && double.IsFinite(logReliability))
            {
                logReliability += LogMath.Log1p(-(double)exit.Failures / atRisk);
                variance += exit.Failures / ((double)atRisk * (atRisk - exit.Failures));
                double spread = Math.Exp(z * Math.Sqrt(variance) / -logReliability);
                steps.Add(
                    new SurvivalStep(
                        exit.Time,
                        exit.Time,
                        atRisk,
                        exit.Failures,
                        exit.Failures == atRisk
                            ? new Interval(0, null, null)
                            : new Interval(
                                Math.Exp(logReliability),
                                Math.Exp(logReliability * spread),
                                Math.Exp(logReliability / spread)
                            )
                    )
                );
            }

            atRisk -= exit.Failures + exit.Suspensions;
        }

        return steps;
    }
}
