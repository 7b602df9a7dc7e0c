using RelInvest.Numerics;

namespace RelInvest.Inference.LifeData.Likelihood;

/// <summary>The small-sample weight at one slope.</summary>
/// <param name="Slope">The slope, b.</param>
/// <param name="LogWeight">
/// The log of the weight summed over all intercepts, per unit of ln b and less a constant.
/// </param>
/// <param name="Centre">An intercept near the most likely one.</param>
/// <param name="FromCentre">The distribution of the intercept less that centre.</param>
internal sealed record SlopeSlice(double Slope, double LogWeight, double Centre, Marginal FromCentre)
{
    public double Below(double intercept) => FromCentre.Below(intercept - Centre);
}

/// <summary>
/// Integrates the weight of <see cref="SmallSample"/> over the intercept, for exact and right-censored times.
/// </summary>
internal sealed class SlopeSlicer(LogSample sample, Family family, double kappa)
{
    // The lognormal's log weight is all but quadratic in the intercept, so a cubic between knots this many standard
    // errors apart follows it.
    private const double KnotStep = 1.5;
    private const double Negligible = 18;
    private const int NodesPerKnot = 8;
    private const int MostKnots = 40;
    private const int MostSearchSteps = 60;

    private Marginal? logGamma;

    public Family Family => family;

    /// <summary>The slice at a slope. <paramref name="near"/> is a likely line of about that slope.</summary>
    public SlopeSlice At(double slope, PlotLine near) =>
        family == Family.ExtremeValue ? Weibull(slope) : Lognormal(slope, near);

    // Given the slope, H is Gamma(r + κ/2), and the intercept is ln H less the log of Σ t^b.
    private SlopeSlice Weibull(double slope)
    {
        Outline outline = sample.Outline;
        double shape = outline.Failures + (kappa / 2);
        double sum = 0;
        foreach (LogPoint point in sample.PointsFor(slope))
        {
            sum += point.Weight * Math.Exp(slope * (point.Low - outline.Most));
        }

        double logPowerSum = Math.Log(sum) + (slope * outline.Most);
        double logWeight =
            ((outline.Failures - 1 + kappa) * Math.Log(slope))
            + (slope * outline.SumOfExact)
            - (outline.Failures * logPowerSum);
        return new SlopeSlice(slope, logWeight, Math.Log(shape) - logPowerSum, logGamma ??= LogGammaOverMean(shape));
    }

    public static TabulatedDensity LogGammaOverMean(double shape)
    {
        double spread = 1 / Math.Sqrt(shape);
        double[] nodes = ClusteredGrid.Around([new(0, spread)], (8 * spread) + (25 / shape), fineness: 4);
        return new TabulatedDensity(nodes, Array.ConvertAll(nodes, x => Math.Exp(shape * (x - LogMath.Expm1(x)))));
    }

    private SlopeSlice Lognormal(double slope, PlotLine near)
    {
        Knot peak = Peak(slope, near.Intercept);
        List<Knot> knots = [.. Outwards(slope, peak, -1).Reverse(), peak, .. Outwards(slope, peak, 1)];
        int count = ((knots.Count - 1) * NodesPerKnot) + 1;
        double[] nodes = new double[count];
        double[] density = new double[count];
        for (int i = 0; i < count; i++)
        {
            int left = Math.Min(i / NodesPerKnot, knots.Count - 2);
            double along = ((double)i / NodesPerKnot) - left;
            nodes[i] = double.Lerp(knots[left].Intercept, knots[left + 1].Intercept, along) - peak.Intercept;
            density[i] = Math.Exp(Cubic(knots[left], knots[left + 1], along) - peak.LogWeight);
        }

        double logMass = peak.LogWeight + Math.Log(Vectors.Dot(density, ClusteredGrid.Weights(nodes)));
        double logWeight = logMass + ((sample.Outline.Failures - 1 + kappa) * Math.Log(slope));
        return new SlopeSlice(slope, logWeight, peak.Intercept, new TabulatedDensity(nodes, density));
    }

    // Newton's method, to within a fraction of a standard error.
    private Knot Peak(double slope, double start)
    {
        Knot knot = Evaluate(new PlotLine(start, slope));
        for (int step = 0; step < MostSearchSteps && Math.Abs(knot.Rise) * knot.Error > 0.5; step++)
        {
            knot = Evaluate(new PlotLine(knot.Intercept + (knot.Rise * knot.Error * knot.Error), slope));
        }

        return knot;
    }

    private IEnumerable<Knot> Outwards(double slope, Knot peak, int side)
    {
        Knot knot = peak;
        for (int i = 0; i < MostKnots && (i == 0 || knot.LogWeight > peak.LogWeight - Negligible); i++)
        {
            knot = Evaluate(new PlotLine(knot.Intercept + (side * KnotStep * knot.Error), slope));
            yield return knot;
        }
    }

    // Hermite's cubic, from the value and the derivative at each end.
    private static double Cubic(Knot left, Knot right, double along)
    {
        double width = right.Intercept - left.Intercept;
        double chord = right.LogWeight - left.LogWeight;
        double bend = ((1 - along) * ((width * left.Rise) - chord)) - (along * ((width * right.Rise) - chord));
        return left.LogWeight + (along * chord) + (along * (1 - along) * bend);
    }

    private Knot Evaluate(PlotLine line)
    {
        double logLikelihood = 0,
            score = 0,
            information = 0,
            hazard = 0,
            hazardRise = 0;
        foreach (LogPoint point in sample.PointsFor(line.Slope))
        {
            double z = line.At(point.Low);
            bool failed = point.Low == point.High;
            LogTerm survival = failed && kappa == 0 ? default : family.LogSurvival(z);
            LogTerm own = failed ? family.LogDensity(z) : survival;
            logLikelihood += point.Weight * own.Value;
            score += point.Weight * own.Slope;
            information -= point.Weight * own.Curvature;
            hazard -= point.Weight * survival.Value;
            hazardRise -= point.Weight * survival.Slope;
        }

        double error = 1 / Math.Sqrt(information);
        return hazard > 0
            ? new Knot(
                line.Intercept,
                logLikelihood + (kappa / 2 * Math.Log(hazard)),
                score + (kappa / 2 * hazardRise / hazard),
                error
            )
            : new Knot(line.Intercept, logLikelihood, score, error);
    }

    /// <summary>
    /// The log weight at an intercept, less its terms in the slope alone, with its derivative and the local standard
    /// error.
    /// </summary>
    private sealed record Knot(double Intercept, double LogWeight, double Rise, double Error);
}
