using RelInvest.Inference.LifeData.Likelihood;
using RelInvest.Numerics;

namespace RelInvest.Inference.LifeData.Checks;

/// <summary>A test of whether data could have come from a fitted distribution.</summary>
public enum FitTest
{
    /// <summary>The Anderson-Darling distance from the Kaplan-Meier curve, with a simulated p-value.</summary>
    AndersonDarling,

    /// <summary>
    /// The score test for a bend in the probability plot, with a χ² p-value. It serves intervals and large samples.
    /// </summary>
    Curvature,
}

/// <summary>
/// Whether the data could have come from a fitted distribution. A small p-value says that they did not.
/// </summary>
public sealed record GoodnessOfFit
{
    /// <summary>The p-value below which reports call a test's result significant.</summary>
    internal const double Significance = 0.05;

    // With fewer failures than the second, χ² rejects a true model too often.
    private const int LeastFailures = 3;
    private const int LeastForChiSquare = 20;

    private GoodnessOfFit() { }

    /// <summary>Whether the data allow a test.</summary>
    public FitStatus Status => Reason is null ? FitStatus.Ok : FitStatus.NoEstimate;

    /// <summary>Why they do not.</summary>
    public string? Reason { get; private init; }

    /// <summary>The test that was made.</summary>
    public FitTest? Test { get; private init; }

    /// <summary>Its statistic.</summary>
    public double? Statistic { get; private init; }

    /// <summary>The degrees of freedom of a χ² test.</summary>
    public int? DegreesOfFreedom { get; private init; }

    /// <summary>The chance of a fit this poor if the distribution is right.</summary>
    public double? PValue { get; private init; }

    internal static GoodnessOfFit? Of(LifeModel model, LifeTable table, Simulator? simulator)
    {
        if (model.Top is not { Line: var line })
        {
            return null;
        }

        int least = simulator is null ? LeastForChiSquare : LeastFailures;
        if (table.Failures < least)
        {
            return TooFew(least);
        }

        double? Distance(Span<LogPoint> sample)
        {
            if (CensoredFitter.Fit(new SpanSample(sample), model.Family, model.KnownSlope, line) is not { } refit)
            {
                return null;
            }

            double distance = AndersonDarling.Of(sample, model.Family, refit.Line, simulator.Floor);
            return double.IsFinite(distance) ? distance : null;
        }

        if (simulator?.Test(model.Family, line, Distance) is var (seen, p))
        {
            return new GoodnessOfFit
            {
                Test = FitTest.AndersonDarling,
                Statistic = seen,
                PValue = p,
            };
        }

        return Bend(table.Logs.PointsFor(line.Slope), model.Family, line, model.Parameters);
    }

    /// <summary>
    /// The test for a bend alone, as for the residuals of a regression, whose test cannot be repeated by simulation.
    /// </summary>
    internal static GoodnessOfFit OfBend(
        ReadOnlySpan<LogPoint> points,
        Family family,
        PlotLine line,
        int parameters,
        int failures
    ) => failures < LeastForChiSquare ? TooFew(LeastForChiSquare) : Bend(points, family, line, parameters);

    private static GoodnessOfFit TooFew(int least) =>
        new() { Reason = $"A test of fit on such data needs at least {least} failures." };

    private static GoodnessOfFit Bend(ReadOnlySpan<LogPoint> points, Family family, PlotLine line, int parameters)
    {
        (double statistic, int freedom) = Curvature.Of(points, family, line, parameters);
        return freedom == 0 || !double.IsFinite(statistic)
            ? new GoodnessOfFit { Reason = "There are too few distinct times to test the fit." }
            : new GoodnessOfFit
            {
                Test = FitTest.Curvature,
                Statistic = statistic,
                DegreesOfFreedom = freedom,
                PValue = Tails.ChiSquareUpper(freedom, statistic),
            };
    }
}
