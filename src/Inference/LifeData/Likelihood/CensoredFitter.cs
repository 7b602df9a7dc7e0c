namespace RelInvest.Inference.LifeData.Likelihood;

/// <summary>Where a climb ended.</summary>
internal readonly record struct Summit(PlotLine Line, Evaluation At, bool Converged);

/// <summary>Ties the intercept to the slope, as holding a quantile or the mean does: gives the intercept and its derivative.</summary>
internal delegate (double Intercept, double Derivative) Tie(double slope);

/// <summary>The one maximum-likelihood fitter for every life model and kind of censoring: Newton's method with step-halving.</summary>
internal static class CensoredFitter
{
    private const int MaxSteps = 200, MaxHalvings = 60;

    // Newton's decrement is the squared distance to the top in standard errors, and the last step squares it again.
    private const double Arrived = 1e-11, Close = 1e-7;
    private const double FlattestWithEntry = 0.02;

    /// <summary>The maximum, or null if the likelihood has none.</summary>
    public static Summit? Fit<T>(T sample, Family family, double? knownSlope = null, PlotLine? start = null)
        where T : ISample, allows ref struct
    {
        Outline outline = sample.Outline;
        if (!outline.FixesLocation || (knownSlope is null && !outline.ShowsSpread))
        {
            return null;
        }

        // The start puts the fraction failed at the latest survival, so no exponential overflows however steep the line.
        double slope = knownSlope ?? 3 / outline.Range;
        double z = family.Quantile(outline.Failures / (outline.Items + 0.5));
        Summit top = Climb(sample, family, start ?? new PlotLine(z - (slope * outline.LatestAlive), slope), holdSlope: knownSlope is not null);

        // With only left- and right-censored items, the top can lie where failures grow fewer with age.
        // With late entry the likelihood can level off as the slope falls to 0, where a climb stalls as if at a top.
        return top.Converged && (knownSlope is not null || top.Line.Slope * outline.Range > (outline.HasEntries ? FlattestWithEntry : 1e-9)) ? top : null;
    }

    /// <summary>The Weibull estimate from positive failure and suspension times, or null if there is none. Up to 128 times it allocates nothing.</summary>
    public static (double Shape, double Scale)? Weibull(ReadOnlySpan<double> failures, ReadOnlySpan<double> suspensions, double? knownShape = null)
    {
        int count = failures.Length + suspensions.Length;
        Span<LogPoint> points = count <= 128 ? stackalloc LogPoint[count] : new LogPoint[count];
        for (int i = 0; i < count && !failures.IsEmpty; i++)
        {
            double y = Math.Log((i < failures.Length ? failures[i] : suspensions[i - failures.Length]) / failures[0]);
            points[i] = new LogPoint(y, i < failures.Length ? y : double.PositiveInfinity, 1);
        }

        return !failures.IsEmpty && Fit(new SpanSample(points), Family.ExtremeValue, knownShape) is { Line: var line }
            ? (line.Slope, failures[0] * Math.Exp(line.Reaches(0)))
            : null;
    }

    /// <summary>Climbs from a line: freely, with its slope held, or along a tie.</summary>
    public static Summit Climb<T>(T sample, Family family, PlotLine line, bool holdSlope = false, Tie? tie = null)
        where T : ISample, allows ref struct
    {
        Evaluation here = sample.Evaluate(family, line);
        for (int step = 0; step < MaxSteps && here.IsFinite; step++)
        {
            (double da, double db) = Direction(here, line, holdSlope, tie);
            double decrement = (here.Ga * da) + (here.Gb * db);
            if (Math.Abs(decrement) < Arrived)
            {
                return new Summit(Moved(line, da, db, tie), here with { Value = here.Value + (decrement / 2) }, Converged: true);
            }

            if (Advance(sample, family, (line, here), (da, db), decrement, tie) is not { } next)
            {
                break;
            }

            (line, here) = next;
        }

        return new Summit(line, here, Converged: false);
    }

    private static (double Intercept, double Slope) Direction(Evaluation e, PlotLine line, bool holdSlope, Tie? tie)
    {
        // Far out in a tail the likelihood is all but straight, and Newton's step has no useful length.
        double reach = 50 + Math.Abs(line.Intercept);
        double alone = e.Ga == 0 ? 0 : Math.Clamp(e.Ga / Math.Abs(e.Iaa), -reach, reach);
        if (holdSlope)
        {
            return (alone, 0);
        }

        if (tie is not null)
        {
            double along = tie(line.Slope).Derivative, gradient = (e.Ga * along) + e.Gb;
            double step = gradient == 0 ? 0 : gradient / Math.Abs((((e.Iaa * along) + (2 * e.Iab)) * along) + e.Ibb);
            step = Math.Clamp(step, -0.9 * line.Slope, 100 * line.Slope);
            return (along * step, step);
        }

        double pivot = e.Iab / e.Iaa, db = (e.Gb - (pivot * e.Ga)) / Math.Abs(e.Ibb - (pivot * e.Iab));
        return double.IsFinite(db) ? ((e.Ga / e.Iaa) - (pivot * db), db) : (alone, 0);
    }

    private static (PlotLine Line, Evaluation At)? Advance<T>(
        T sample, Family family, (PlotLine Line, Evaluation At) from, (double Intercept, double Slope) by, double decrement, Tie? tie)
        where T : ISample, allows ref struct
    {
        double length = 1, floor = decrement < Close ? double.NegativeInfinity : from.At.Value - (1e-13 * Math.Abs(from.At.Value));
        (PlotLine Line, Evaluation At)? best = null;
        for (int i = 0; i < MaxHalvings; i++)
        {
            PlotLine line = Moved(from.Line, length * by.Intercept, length * by.Slope, tie);
            Evaluation there = sample.Evaluate(family, line);
            bool better = there.IsFinite && there.Value >= floor && (tie is null || line.Slope > 0);
            if (better)
            {
                (best, floor) = ((line, there), there.Value);
            }

            // Down the side of an exponential, Newton's step is one unit of z however far there is to go; so lengthen it while it pays.
            bool stillSteep = better && length >= 1 && decrement > 100
                && (there.Ga * by.Intercept) + (there.Gb * by.Slope) > 0.3 * decrement * Math.Exp(1 - length);
            if (best is not null && !stillSteep)
            {
                break;
            }

            length *= better ? 2 : 0.5;
        }

        return best;
    }

    private static PlotLine Moved(PlotLine line, double da, double db, Tie? tie) =>
        new(tie is null ? line.Intercept + da : tie(line.Slope + db).Intercept, line.Slope + db);
}
