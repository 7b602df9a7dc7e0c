using RelInvest.Inference.Logs;

namespace RelInvest.Inference.Growth;

/// <summary>Which way reliability moved, as far as a test can tell.</summary>
public enum TrendDirection
{
    /// <summary>No significant change.</summary>
    None,

    /// <summary>Failures came significantly less often.</summary>
    Improving,

    /// <summary>Failures came significantly more often.</summary>
    Deteriorating,
}

/// <summary>A two-sided test of a constant failure rate against a growth curve.</summary>
/// <param name="Test"><c>chi_square</c> for the exact test of MIL-HDBK-189, or <c>likelihood_ratio</c>.</param>
/// <param name="Statistic">The statistic, which is χ² at a constant rate.</param>
/// <param name="DegreesOfFreedom">Its degrees of freedom.</param>
/// <param name="PValue">The chance of so strong a trend, either way, at a constant rate.</param>
/// <param name="Direction">The trend, if it is significant.</param>
public sealed record TrendTest(
    string Test,
    double Statistic,
    int DegreesOfFreedom,
    double PValue,
    TrendDirection Direction
)
{
    /// <summary>The test on a record; null where no growth curve can be fitted.</summary>
    public static TrendTest? Of(GrowthRecord record, double significance = 0.05) =>
        record.Obstacle is null ? record.Fit().Trend(significance) : null;

    /// <summary>
    /// The test on a log, whose units are taken to run side by side; null where no growth curve can be fitted.
    /// </summary>
    public static TrendTest? Of(TestLog log, double significance = 0.05) =>
        log.Cells.Sum(cell => cell.Failures) > SortedTimes.Most ? null : Of(GrowthRecord.Of(log), significance);

    internal static TrendDirection Judge(double pValue, double significance, bool improving)
    {
        if (pValue >= significance)
        {
            return TrendDirection.None;
        }

        return improving ? TrendDirection.Improving : TrendDirection.Deteriorating;
    }
}
