using RelInvest.Inference.LifeData;
using RelInvest.Numerics;

namespace RelInvest.Studies.LifeData;

/// <summary>How a simulated life test is watched.</summary>
internal enum Watch
{
    /// <summary>Every item is run to failure.</summary>
    Complete,

    /// <summary>Four times as many items run, and the test stops at the last failure wanted.</summary>
    Stopped,

    /// <summary>Every item is run to failure, and inspected at each quarter of the scale.</summary>
    Inspected,

    /// <summary>
    /// Four times as many items run, and the test stops at the age by which a quarter are expected to fail.
    /// </summary>
    Clock,

    /// <summary>The same with twenty times as many items, of which one in twenty is expected to fail.</summary>
    LongClock,

    /// <summary>
    /// Four times as many items are each watched to an age of their own, by which from none to a half would fail.
    /// </summary>
    Staggered,

    /// <summary>As <see cref="Stopped"/>, but the survivors are logged 1% later than the last failure.</summary>
    LoggedLate,
}

/// <summary>Life tables with a known truth and a scale of 1.</summary>
internal static class SimulatedLives
{
    public const double Shape = 2;
    public const double Sigma = 0.6;

    public static LifeTable Draw(LifeDistribution truth, Watch watch, int failures, RandomStream random)
    {
        int items =
            failures
            * watch switch
            {
                Watch.Complete or Watch.Inspected => 1,
                Watch.LongClock => 20,
                _ => 4,
            };
        double[] lives = [.. Enumerable.Range(0, items).Select(_ => Quantile(truth, random.NextDouble())).Order()];
        static LifeObservation Until(double life, double end) =>
            life <= end ? LifeObservation.Failure(life) : LifeObservation.Suspension(end);

        IEnumerable<LifeObservation> rows = watch switch
        {
            Watch.Complete => lives.Select(life => LifeObservation.Failure(life)),
            Watch.Inspected => lives.Select(life =>
                LifeObservation.FailureBetween(Math.Floor(4 * life) / 4, (Math.Floor(4 * life) + 1) / 4)
            ),
            Watch.Stopped => lives.Select(life => Until(life, lives[failures - 1])),
            Watch.LoggedLate => lives.Select(
                (life, i) =>
                    i < failures
                        ? LifeObservation.Failure(life)
                        : LifeObservation.Suspension(1.01 * lives[failures - 1])
            ),
            Watch.Staggered => lives.Select(life => Until(life, Quantile(truth, random.NextDouble() / 2))),
            _ => lives.Select(life => Until(life, Quantile(truth, (double)failures / items))),
        };
        return new LifeTable(
            rows.CountBy(row => row)
                .Select(alike =>
                    alike.Key.IsSuspension
                        ? LifeObservation.Suspension(alike.Key.Lower, alike.Value)
                        : LifeObservation.FailureBetween(alike.Key.Lower, alike.Key.Upper, alike.Value)
                )
        );
    }

    public static double Quantile(LifeDistribution truth, double fraction) =>
        truth switch
        {
            LifeDistribution.Exponential => -Math.Log(1 - fraction),
            LifeDistribution.Weibull => Math.Pow(-Math.Log(1 - fraction), 1 / Shape),
            _ => Math.Exp(Sigma * Quantiles.Normal(fraction)),
        };
}
