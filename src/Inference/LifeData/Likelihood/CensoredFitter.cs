namespace RelInvest.Inference.LifeData.Likelihood;

/// <summary>The line at which a search for the maximum ended, and the likelihood there.</summary>
internal readonly record struct LineFit(PlotLine Line, LineLikelihood At, bool Converged);

/// <summary>
/// Ties the intercept to the slope, as holding a quantile or the mean does: gives the intercept and its derivative.
/// </summary>
internal delegate (double Intercept, double Derivative) InterceptTie(double slope);

/// <summary>
/// The one maximum-likelihood fitter for every life model and kind of censoring: Newton's method with step-halving.
/// </summary>
internal static class CensoredFitter
{
    private const int MaxSteps = 200;
    private const int MaxHalvings = 60;
    private const int MostPointsOnStack = 128;

    // Newton's decrement is the squared distance to the maximum in standard errors, and the last step squares it again.
    private const double Arrived = 1e-11;

    // Under this decrement, rounding can hide a step's gain, so the step is taken on trust.
    private const double Close = 1e-7;

    // The least rise in z over the data that counts as a slope. With only left- and right-censored items, the maximum
    // can lie where failures grow fewer with age. With late entry the likelihood can level off as the slope falls to 0,
    // where Newton's method stalls as if at a maximum.
    private const double Flattest = 1e-9;
    private const double FlattestWithEntry = 0.02;

    /// <summary>The maximum, or null if the likelihood has none.</summary>
    public static LineFit? Fit<T>(T sample, Family family, double? knownSlope = null, PlotLine? start = null)
        where T : ISample, allows ref struct
    {
        Outline outline = sample.Outline;
        bool slopeKnown = knownSlope is not null;
        if (!outline.FixesLocation || !(slopeKnown || outline.ShowsSpread))
        {
            return null;
        }

        LineFit fit = Maximize(sample, family, start ?? Start(outline, family, knownSlope), holdSlope: slopeKnown);
        double leastRise = outline.HasEntries ? FlattestWithEntry : Flattest;
        bool rises = slopeKnown || fit.Line.Slope * outline.Range > leastRise;
        return fit.Converged && rises ? fit : null;
    }

    /// <summary>
    /// The Weibull estimate from positive failure and suspension times, or null if there is none.
    /// Up to 128 times it allocates nothing.
    /// </summary>
    public static (double Shape, double Scale)? Weibull(
        ReadOnlySpan<double> failures,
        ReadOnlySpan<double> suspensions,
        double? knownShape = null
    )
    {
        if (failures.IsEmpty)
        {
            return null;
        }

        double origin = failures[0];
        int count = failures.Length + suspensions.Length;
        Span<LogPoint> points = count <= MostPointsOnStack ? stackalloc LogPoint[count] : new LogPoint[count];
        for (int i = 0; i < failures.Length; i++)
        {
            double y = Math.Log(failures[i] / origin);
            points[i] = new LogPoint(y, y, 1);
        }

        for (int i = 0; i < suspensions.Length; i++)
        {
            points[failures.Length + i] = new LogPoint(Math.Log(suspensions[i] / origin), double.PositiveInfinity, 1);
        }

        if (Fit(new SpanSample(points), Family.ExtremeValue, knownShape) is not { Line: var line })
        {
            return null;
        }

        return (line.Slope, origin * Math.Exp(line.Reaches(0)));
    }

    /// <summary>Seeks the maximum from a line: freely, with its slope held, or along a tie.</summary>
    public static LineFit Maximize<T>(
        T sample,
        Family family,
        PlotLine line,
        bool holdSlope = false,
        InterceptTie? tie = null
    )
        where T : ISample, allows ref struct
    {
        var here = new LineFit(line, sample.Evaluate(family, line), Converged: false);
        for (int i = 0; i < MaxSteps && here.At.IsFinite; i++)
        {
            LineStep step = NewtonStep(here, holdSlope, tie);
            double decrement = step.RiseAt(here.At);
            if (Math.Abs(decrement) < Arrived)
            {
                LineLikelihood atMaximum = here.At with { Value = here.At.Value + (decrement / 2) };
                return new LineFit(step.From(here.Line, 1, tie), atMaximum, Converged: true);
            }

            if (SearchAlong(sample, family, here, step, tie) is not { } next)
            {
                break;
            }

            here = next;
        }

        return here;
    }

    // It puts the fraction failed at the latest survival, so no exponential overflows however steep the line.
    private static PlotLine Start(Outline outline, Family family, double? knownSlope)
    {
        double slope = knownSlope ?? 3 / outline.Range;
        double z = family.Quantile(outline.Failures / (outline.Items + 0.5));
        return new PlotLine(z - (slope * outline.LatestAlive), slope);
    }

    private static LineStep NewtonStep(in LineFit here, bool holdSlope, InterceptTie? tie)
    {
        if (holdSlope)
        {
            return InterceptStep(here);
        }

        if (tie is not null)
        {
            return TiedStep(here, tie);
        }

        LineLikelihood at = here.At;
        double pivot = at.CrossInformation / at.InterceptInformation;
        double slopeInformation = Math.Abs(at.SlopeInformation - (pivot * at.CrossInformation));
        double slopeStep = (at.SlopeScore - (pivot * at.InterceptScore)) / slopeInformation;
        double interceptStep = (at.InterceptScore / at.InterceptInformation) - (pivot * slopeStep);
        return double.IsFinite(slopeStep) ? new LineStep(interceptStep, slopeStep) : InterceptStep(here);
    }

    private static LineStep InterceptStep(in LineFit here)
    {
        if (here.At.InterceptScore == 0)
        {
            return default;
        }

        // Far out in a tail the likelihood is all but straight, and Newton's step has no useful length.
        double reach = 50 + Math.Abs(here.Line.Intercept);
        double step = here.At.InterceptScore / Math.Abs(here.At.InterceptInformation);
        return new LineStep(Math.Clamp(step, -reach, reach), 0);
    }

    private static LineStep TiedStep(in LineFit here, InterceptTie tie)
    {
        LineLikelihood at = here.At;
        double slope = here.Line.Slope;
        double interceptRate = tie(slope).Derivative;
        double score = (at.InterceptScore * interceptRate) + at.SlopeScore;
        double throughIntercept =
            ((at.InterceptInformation * interceptRate) + (2 * at.CrossInformation)) * interceptRate;
        double step = score == 0 ? 0 : score / Math.Abs(throughIntercept + at.SlopeInformation);
        step = Math.Clamp(step, -0.9 * slope, 100 * slope);
        return new LineStep(interceptRate * step, step);
    }

    // Halves the step until it gains; null if it never does.
    private static LineFit? SearchAlong<T>(T sample, Family family, in LineFit from, LineStep step, InterceptTie? tie)
        where T : ISample, allows ref struct
    {
        double decrement = step.RiseAt(from.At);
        double toBeat = decrement < Close ? double.NegativeInfinity : from.At.Value - (1e-13 * Math.Abs(from.At.Value));
        double length = 1;
        LineFit? best = null;
        for (int i = 0; i < MaxHalvings; i++)
        {
            PlotLine line = step.From(from.Line, length, tie);
            LineLikelihood there = sample.Evaluate(family, line);
            bool gains = there.IsFinite && there.Value >= toBeat && (tie is null || line.Slope > 0);
            if (!gains)
            {
                if (best is not null)
                {
                    break;
                }

                length /= 2;
                continue;
            }

            best = new LineFit(line, there, Converged: false);
            toBeat = there.Value;

            // Down the side of an exponential, Newton's step is one unit of z however far there is to go.
            // So it is lengthened while that pays.
            bool stillSteep =
                length >= 1 && decrement > 100 && step.RiseAt(there) > 0.3 * decrement * Math.Exp(1 - length);
            if (!stillSteep)
            {
                break;
            }

            length *= 2;
        }

        return best;
    }

    /// <summary>A change of a line's intercept and slope.</summary>
    private readonly record struct LineStep(double Intercept, double Slope)
    {
        /// <summary>The derivative of the log-likelihood along the step.</summary>
        public double RiseAt(in LineLikelihood at) => (at.InterceptScore * Intercept) + (at.SlopeScore * Slope);

        /// <summary>The line after a multiple of the step. A tie overrules the intercept.</summary>
        public PlotLine From(PlotLine line, double length, InterceptTie? tie)
        {
            double slope = line.Slope + (length * Slope);
            return new PlotLine(tie is null ? line.Intercept + (length * Intercept) : tie(slope).Intercept, slope);
        }
    }
}
