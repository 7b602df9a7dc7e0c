using RelInvest.Numerics;

namespace RelInvest.Inference.LifeData.Likelihood;

/// <summary>
/// Profile-likelihood limits: the values of a quantity at which the best fit that has them falls χ²/2 short of the
/// maximum.
/// </summary>
internal sealed class Profile(LogSample sample, Family family, LineFit top, bool slopeKnown, Confidence confidence)
    : ILineLimits
{
    // A life e^1500 times the estimate is beyond any double, and a slope e^-40 times it is none.
    private const double FarthestLife = 1500;
    private const double FarthestSlope = 40;
    private const double FarthestZ = 1e9;
    private const int Rays = 180;
    private const int MostFlatterStarts = 12;

    // With this many points in each evaluation, searches repay a thread.
    private const int ManyPoints = 1000;

    // The root of the deviance at a limit.
    private readonly double root = Quantiles.Normal(confidence.UpperTail);
    private LimitedEstimate? intercept;
    private PlotLine[]? boundary;

    private PlotLine Line => top.Line;

    /// <summary>The intercept when the slope is known, of which every other quantity is a monotone function.</summary>
    private LimitedEstimate Intercept =>
        intercept ??= Search(Line.Intercept, 1 / Math.Sqrt(top.At.InterceptInformation), FarthestZ, (value, _) =>
            At(Line with { Intercept = value })
        );

    public LimitedEstimate LogSlope() =>
        Search(Math.Log(Line.Slope), Error(0, 1 / Line.Slope), FarthestSlope, (logSlope, _) =>
            BestWithSlope(Math.Exp(logSlope))
        );

    public LimitedEstimate Quantile(double z) => Location(sigma => (z * sigma, z));

    public LimitedEstimate Mean() => Location(sigma => family.MeanOffset(sigma));

    public LimitedEstimate Height(double y)
    {
        if (slopeKnown)
        {
            return new(Line.At(y), Intercept.Lower + (Line.Slope * y), Intercept.Upper + (Line.Slope * y));
        }

        InterceptTie Holding(double z) => slope => (z - (slope * y), -y);
        return Search(Line.At(y), Error(1, y), FarthestZ, (z, from) => BestAlong(Holding(z), from));
    }

    public LimitedEstimate HeightBand(double y) => Envelope(line => line.At(y));

    public LimitedEstimate HazardBand(double y) => Envelope(line => family.Hazard(line, y));

    /// <summary>
    /// Lines around the edge of the likelihood region. Their envelope is the profile band of any curve.
    /// </summary>
    public IReadOnlyList<PlotLine> Boundary() => boundary ??= TraceBoundary();

    private LimitedEstimate Envelope(Func<PlotLine, double> quantity)
    {
        double estimate = quantity(Line);
        double least = estimate;
        double most = estimate;
        foreach (PlotLine edge in Boundary())
        {
            double value = quantity(edge);
            least = double.MinNumber(least, value);
            most = double.MaxNumber(most, value);
        }

        return new(estimate, least, most);
    }

    private PlotLine[] TraceBoundary()
    {
        if (slopeKnown)
        {
            return [Line with { Intercept = Intercept.Lower }, Line with { Intercept = Intercept.Upper }];
        }

        var lines = new PlotLine[Rays];
        ForEach(Rays, ray => lines[ray] = BoundaryAt(2 * Math.PI * ray / Rays));
        return lines;
    }

    // The angle is in a plane where the quadratic approximation to the region is a circle.
    private PlotLine BoundaryAt(double angle)
    {
        double slopeStep = Math.Sin(angle) * Error(0, 1);
        double interceptFollows = slopeStep * top.At.CrossInformation / top.At.InterceptInformation;
        double interceptStep = (Math.Cos(angle) / Math.Sqrt(top.At.InterceptInformation)) - interceptFollows;
        double farthest = slopeStep < 0 ? -0.999999 * Line.Slope / slopeStep : 1e6;
        PlotLine Along(double length)
        {
            length = Math.Clamp(length, 0, farthest);
            return new(Line.Intercept + (length * interceptStep), Line.Slope + (length * slopeStep));
        }

        return Along(DistanceToLimit(length => Shortfall(sample.Evaluate(family, Along(length))) - root) ?? farthest);
    }

    // A quantity of the form μ + offset(σ).
    private LimitedEstimate Location(Func<double, (double Value, double Slope)> offset)
    {
        double sigma = 1 / Line.Slope;
        double mu = Line.Reaches(0);
        (double shift, double rate) = offset(sigma);
        double estimate = mu + shift;
        if (slopeKnown)
        {
            return new(estimate, shift - (Intercept.Upper * sigma), shift - (Intercept.Lower * sigma));
        }

        InterceptTie Holding(double y) =>
            slope =>
            {
                (double value, double derivative) = offset(1 / slope);
                return (slope * (value - y), value - y - (derivative / slope));
            };
        double error = Error(-sigma, -sigma * (mu + (rate * sigma)));
        return Search(estimate, error, FarthestLife + Math.Abs(estimate), (y, from) => BestAlong(Holding(y), from));
    }

    /// <summary>The standard error of a quantity with these derivatives in intercept and slope.</summary>
    private double Error(double byIntercept, double bySlope)
    {
        LineLikelihood at = top.At;
        double pivot = at.CrossInformation / at.InterceptInformation;
        double slopeInformation = Math.Abs(at.SlopeInformation - (pivot * at.CrossInformation));
        double rest = bySlope - (pivot * byIntercept);
        return Math.Sqrt((byIntercept * byIntercept / at.InterceptInformation) + (rest * rest / slopeInformation));
    }

    // `bestWith` gives the best fit in which the quantity has a value, starting from a nearby line.
    private LimitedEstimate Search(
        double estimate,
        double error,
        double farthest,
        Func<double, PlotLine, LineFit> bestWith
    )
    {
        double step = Math.Min(double.IsFinite(error) ? error : 1, farthest / 10);
        double Limit(int side)
        {
            PlotLine nearby = Line;
            double Excess(double steps)
            {
                LineFit found = bestWith(estimate + (side * Math.Clamp(steps * step, 0, farthest)), nearby);
                double excess = Shortfall(found.At) - root;
                if (excess < 1)
                {
                    nearby = found.Line;
                }

                return excess;
            }

            return estimate + (side * step * (DistanceToLimit(Excess) ?? double.PositiveInfinity));
        }

        double[] limits = new double[2];
        ForEach(2, side => limits[side] = Limit(side == 0 ? -1 : 1));
        return new(estimate, limits[0], limits[1]);
    }

    // In standard errors. The signed root of the deviance is nearly straight, so the search starts at Wald's limit.
    private double? DistanceToLimit(Func<double, double> excess) => Roots.Increasing(excess, root, 0.1 * root, 1e-9);

    // The root of the deviance.
    private double Shortfall(LineLikelihood at) =>
        double.IsFinite(at.Value) ? Math.Sqrt(2 * Math.Max(0, top.At.Value - at.Value)) : double.PositiveInfinity;

    private void ForEach(int searches, Action<int> search)
    {
        if (sample.PointsFor(Line.Slope).Length >= ManyPoints)
        {
            Replicates.InParallel(searches, search);
            return;
        }

        for (int i = 0; i < searches; i++)
        {
            search(i);
        }
    }

    private LineFit At(PlotLine line) => new(line, sample.Evaluate(family, line), Converged: true);

    private LineFit BestWithSlope(double slope)
    {
        double interceptFollows = (slope - Line.Slope) * top.At.CrossInformation / top.At.InterceptInformation;
        var start = new PlotLine(Line.Intercept - interceptFollows, slope);
        return CensoredFitter.Fit(sample, family, slope, start)
            ?? CensoredFitter.Fit(sample, family, slope)
            ?? At(start);
    }

    private LineFit BestAlong(InterceptTie tie, PlotLine from)
    {
        // A start so steep that the likelihood overflows says nothing about the tie, so flatter ones are tried.
        LineFit found = default;
        for (int i = 0; i < MostFlatterStarts; i++)
        {
            double slope = from.Slope * Math.Pow(0.1, i);
            found = CensoredFitter.Maximize(sample, family, new PlotLine(tie(slope).Intercept, slope), tie: tie);
            if (found.At.IsFinite)
            {
                break;
            }
        }

        return found;
    }
}
