using System.Runtime.CompilerServices;
using RelInvest.Inference.LifeData;
using RelInvest.Inference.LifeData.Likelihood;
using RelInvest.Numerics;

namespace RelInvest.Inference.Regression.Fitting;

/// <summary>
/// What was seen in each row of a design. The factors add up to the intercept of the row's line, which rises with its
/// risk.
/// </summary>
internal abstract record Response
{
    /// <summary>The log-likelihood of the row at a place in the design's order, with its derivatives.</summary>
    public abstract LineLikelihood At(int place, PlotLine line, double logSlope);
}

/// <summary>
/// Failures counted over an exposure. The intercept is the log failure rate, and the slope plays no part.
/// </summary>
internal sealed record PoissonResponse(double[] LogExposure, int[] Failures) : Response
{
    public override LineLikelihood At(int place, PlotLine line, double logSlope)
    {
        double logMean = line.Intercept + LogExposure[place];
        double mean = Math.Exp(logMean);
        return new((Failures[place] * logMean) - mean, Failures[place] - mean, 0, mean, 0, 0);
    }
}

/// <summary>Pass/fail trials. The intercept is the log odds of failure.</summary>
internal sealed record BinomialResponse(double[] Trials, int[] Failures) : Response
{
    public override LineLikelihood At(int place, PlotLine line, double logSlope)
    {
        double logOdds = line.Intercept;
        double passes = Trials[place] - Failures[place];
        double failing = LogMath.Logistic(logOdds);
        double passing = LogMath.Logistic(-logOdds);
        double value = -(Failures[place] * LogMath.Add(0, -logOdds)) - (passes * LogMath.Add(0, logOdds));
        return new(value, (Failures[place] * passing) - (passes * failing), 0, Trials[place] * failing * passing, 0, 0);
    }
}

/// <summary>Lives with any censoring.</summary>
/// <param name="Family">Their law.</param>
/// <param name="Points">Each row's log time. One that says nothing has no weight.</param>
/// <param name="Entries">Each row's late entry, with no weight if it had none; null if none had.</param>
internal sealed record LifeResponse(Family Family, LogPoint[] Points, LogPoint[]? Entries) : Response
{
    public static LifeResponse Of(LifeTable table, int[] order)
    {
        var points = new LogPoint[order.Length];
        LogPoint[]? entries = table.LateEntries > 0 ? new LogPoint[order.Length] : null;
        var taken = new LogPoint[2];
        LogSample logs = table.Logs;
        ReadOnlySpan<LifeObservation> rows = table.Rows;
        for (int place = 0; place < order.Length; place++)
        {
            int count = logs.TakeLogs(rows[order[place]], taken, 0);
            points[place] = count > 0 ? taken[0] : default;
            entries?[place] = count > 1 ? taken[1] : default;
        }

        return new LifeResponse(Family.ExtremeValue, points, entries);
    }

    public override LineLikelihood At(int place, PlotLine line, double logSlope)
    {
        return Entries is null ? At(Points[place], line, logSlope) : WithEntry(place, line, logSlope);
    }

    private LineLikelihood WithEntry(int place, PlotLine line, double logSlope) =>
        At(Points[place], line, logSlope) + At(Entries![place], line, logSlope);

    // Exact times and suspensions are nearly all of any large table, so they skip the general form.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LineLikelihood At(in LogPoint point, PlotLine line, double logSlope)
    {
        (double y, double high, double weight) = point;
        if (weight == 0)
        {
            return default;
        }

        bool exact = y == high;
        if (!(exact | high == double.PositiveInfinity))
        {
            return LineLikelihood.Of(Family, line, new ReadOnlySpan<LogPoint>(in point));
        }

        LogTerm term = Family.LogDensityOrSurvival(line.At(y), exact);
        double densities = (exact ? 1 : 0) * weight;
        double perSlope = densities / line.Slope;
        double score = weight * term.Slope;
        double information = -weight * term.Curvature;
        return new(
            Value: (weight * term.Value) + (densities * logSlope),
            InterceptScore: score,
            SlopeScore: (score * y) + perSlope,
            InterceptInformation: information,
            CrossInformation: information * y,
            SlopeInformation: (information * y * y) + (perSlope / line.Slope)
        );
    }
}
