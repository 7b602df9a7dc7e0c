using RelInvest.Numerics;

namespace RelInvest.Planning.GrowthPlans;

/// <summary>Where a growth rate stands against those of past programs.</summary>
public enum HistoricalStanding
{
    /// <summary>Slower than the historical range.</summary>
    Below,

    /// <summary>Within it.</summary>
    Within,

    /// <summary>Faster than it.</summary>
    Above,
}

/// <summary>
/// The growth rate α of the Duane curve that has a plan's first step as its average and ends where the plan ends.
/// </summary>
/// <param name="GrowthRate">The rate, α.</param>
public sealed record DuaneRate(double GrowthRate)
{
    /// <summary>The least rate in MIL-HDBK-189C's history, as IDA's reliability course quotes it.</summary>
    public double HistoricalLow { get; } = 0.23;

    /// <summary>The mean of that history.</summary>
    public double HistoricalMean { get; } = 0.34;

    /// <summary>The greatest rate in it.</summary>
    public double HistoricalHigh { get; } = 0.53;

    /// <summary>Where the plan's rate stands.</summary>
    public HistoricalStanding Standing =>
        GrowthRate switch
        {
            _ when GrowthRate < HistoricalLow => HistoricalStanding.Below,
            _ when GrowthRate > HistoricalHigh => HistoricalStanding.Above,
            _ => HistoricalStanding.Within,
        };

    /// <summary>
    /// Solves final/first = (T/t₁)^α/(1 − α), where t₁ and T are the ends of the first and last phases with fixes.
    /// </summary>
    internal static DuaneRate Of(GrowthCurve curve)
    {
        GrowthSchedule schedule = curve.Schedule;
        double[] ends =
        [
            .. Enumerable
                .Range(0, schedule.Phases.Count)
                .Where(i => schedule.Phases[i].Lag is not null)
                .Select(schedule.End),
        ];
        double gain = Math.Log(
            GrowthCurve.IntensityOf(curve.MeanLevel(0, ends[0]), schedule.PassFail)
                / curve.Intensity(schedule.LastCutoff)
        );
        double span = Math.Log(ends[^1] / ends[0]);
        return new DuaneRate(
            gain > 0 ? Roots.Between(rate => (rate * span) - LogMath.Log1p(-rate) - gain, 0, 1) ?? 0 : 0
        );
    }
}
