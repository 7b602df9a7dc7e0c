using RelInvest.Reports.Charts;

namespace RelInvest.Reports.Classical;

/// <summary>The kinds of estimate that several figures show, each with one color and marker throughout.</summary>
internal enum EstimateKind
{
    Traditional,
    Bayesian,
    Pooled,
    Regression,
}

internal static class EstimateKinds
{
    public static Intervals As(this Intervals series, EstimateKind kind) =>
        series with
        {
            Colour = (int)kind,
            Recurring = true,
        };
}
