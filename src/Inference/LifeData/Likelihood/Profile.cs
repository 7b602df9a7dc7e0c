using RelInvest.Numerics;

namespace RelInvest.Inference.LifeData.Likelihood;

/// <summary>Profile-likelihood limits: the values of a quantity at which the best fit that has them falls χ²/2 short of the maximum.</summary>
internal sealed class Profile(LogSample sample, Family family, Summit top, bool slopeKnown, Confidence confidence) : ILineLimits
{
    // A life e^1500 times the estimate is beyond any double, and a slope e^-40 times it is none.
    private const double FarthestLife = 1500, FarthestSlope = 40, FarthestZ = 1e9;
    private const int Rays = 180;

    private readonly double root = Quantiles.Normal(confidence.UpperTail);
    private Limits? intercept;
    private PlotLine[]? boundary;

    private PlotLine Line => top.Line;

    /// <summary>The limits of the intercept when the slope is known, of which every other quantity is a monotone function.</summary>
    private Limits Intercept => intercept ??=
        Search(Line.Intercept, 1 / Math.Sqrt(top.At.Iaa), FarthestZ, (a, _) => At(Line with { Intercept = a }));

    public Limits LogSlope() => Search(Math.Log(Line.Slope), Error(0, 1 / Line.Slope), FarthestSlope, (logSlope, _) => BestWithSlope(Math.Exp(logSlope)));

    public Limits Quantile(double z) => Location(sigma => (z * sigma, z));

    public Limits Mean() => Location(sigma => family.MeanOffset(sigma));

    public Limits Height(double y) => slopeKnown
        ? new(Line.At(y), Intercept.Lower + (Line.Slope * y), Intercept.Upper + (Line.Slope * y))
        : Search(Line.At(y), Error(1, y), FarthestZ, (z, from) => BestAlong(slope => (z - (slope * y), -y), from));

    public Limits HeightBand(double y) => Envelope(line => line.At(y));

    public Limits HazardBand(double y) => Envelope(line => family.Hazard(line, y));

    private Limits Envelope(Func<PlotLine, double> quantity)
    {
        double estimate = quantity(Line), least = estimate, most = estimate;
        foreach (PlotLine edge in Boundary())
        {
            double value = quantity(edge);
            (least, most) = (double.MinNumber(least, value), double.MaxNumber(most, value));
        }

        return new(estimate, least, most);
    }

    /// <summary>Lines around the edge of the likelihood region. Their envelope is the profile band of any curve.</summary>
    public IReadOnlyList<PlotLine> Boundary() => boundary ??= slopeKnown
        ? [Line with { Intercept = Intercept.Lower }, Line with { Intercept = Intercept.Upper }]
        : [.. Enumerable.Range(0, Rays).Select(i => Edge(2 * Math.PI * i / Rays))];

    // A quantity of the form μ + offset(σ).
    private Limits Location(Func<double, (double Value, double Slope)> offset)
    {
        double sigma = 1 / Line.Slope, mu = Line.Reaches(0);
        (double shift, double rate) = offset(sigma);
        if (slopeKnown)
        {
            return new(mu + shift, shift - (Intercept.Upper * sigma), shift - (Intercept.Lower * sigma));
        }

        Tie Holding(double y) => slope =>
        {
            (double value, double derivative) = offset(1 / slope);
            return (slope * (value - y), value - y - (derivative / slope));
        };
        return Search(mu + shift, Error(-sigma, -sigma * (mu + (rate * sigma))), FarthestLife + Math.Abs(mu + shift), (y, from) => BestAlong(Holding(y), from));
    }

    /// <summary>The standard error of a quantity with these derivatives in intercept and slope.</summary>
    private double Error(double byIntercept, double bySlope)
    {
        double pivot = top.At.Iab / top.At.Iaa, rest = bySlope - (pivot * byIntercept);
        return Math.Sqrt((byIntercept * byIntercept / top.At.Iaa) + (rest * rest / Math.Abs(top.At.Ibb - (pivot * top.At.Iab))));
    }

    private Limits Search(double estimate, double error, double farthest, Func<double, PlotLine, Summit> best)
    {
        double step = Math.Min(double.IsFinite(error) ? error : 1, farthest / 10);
        double Limit(int side)
        {
            PlotLine warm = Line;
            double Excess(double steps)
            {
                Summit found = best(estimate + (side * Math.Clamp(steps * step, 0, farthest)), warm);
                double excess = Shortfall(found.At) - root;
                warm = excess < 1 ? found.Line : warm;
                return excess;
            }

            // The signed root of the deviance is nearly straight, so the search starts at Wald's limit and needs few steps.
            return estimate + (side * step * (Roots.Increasing(Excess, root, 0.1 * root, 1e-9) ?? double.PositiveInfinity));
        }

        return new(estimate, Limit(-1), Limit(1));
    }

    private double Shortfall(Evaluation at) => double.IsFinite(at.Value) ? Math.Sqrt(2 * Math.Max(0, top.At.Value - at.Value)) : double.PositiveInfinity;

    private Summit At(PlotLine line) => new(line, sample.Evaluate(family, line), Converged: true);

    private Summit BestWithSlope(double slope)
    {
        var start = new PlotLine(Line.Intercept - ((slope - Line.Slope) * top.At.Iab / top.At.Iaa), slope);
        return CensoredFitter.Fit(sample, family, slope, start) ?? CensoredFitter.Fit(sample, family, slope) ?? At(start);
    }

    private Summit BestAlong(Tie tie, PlotLine from)
    {
        // A start so steep that the likelihood overflows says nothing about the tie, so flatter ones are tried.
        Summit found = default;
        for (int i = 0; i < 12 && (i == 0 || !found.At.IsFinite); i++)
        {
            double slope = from.Slope * Math.Pow(0.1, i);
            found = CensoredFitter.Climb(sample, family, new PlotLine(tie(slope).Intercept, slope), tie: tie);
        }

        return found;
    }

    private PlotLine Edge(double angle)
    {
        double db = Math.Sin(angle) * Error(0, 1), da = (Math.Cos(angle) / Math.Sqrt(top.At.Iaa)) - (db * top.At.Iab / top.At.Iaa);
        double farthest = db < 0 ? -0.999999 * Line.Slope / db : 1e6;
        PlotLine Out(double length) => new(Line.Intercept + (Math.Clamp(length, 0, farthest) * da), Line.Slope + (Math.Clamp(length, 0, farthest) * db));
        return Out(Roots.Increasing(length => Shortfall(sample.Evaluate(family, Out(length))) - root, root, 0.1 * root, 1e-9) ?? farthest);
    }
}
