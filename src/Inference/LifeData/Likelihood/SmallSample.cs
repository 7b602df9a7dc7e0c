using RelInvest.Numerics;

namespace RelInvest.Inference.LifeData.Likelihood;

/// <summary>
/// Equal-tailed limits under the weight likelihood × (b√H)^κ dμ d(ln b), where b is the slope and H the cumulative
/// hazard of all items. At κ = 0 that is Lawless's conditional method, which is exact for a complete sample and for a
/// test stopped at a failure. The weight is held as one slice for each of a grid of slopes, so the share of it below
/// any curve is a sum over the slices.
/// </summary>
internal sealed class SmallSample : ILineLimits
{
    // A slope e^-60 times the estimate is none, and a weight e^-22 times the greatest is beyond any confidence asked.
    private const double FarthestSlope = 60;
    private const double Negligible = 22;
    private const double Precise = 1e-9;
    private const double EnoughToDraw = 1e-4;

    private readonly Family family;
    private readonly PlotLine line;
    private readonly Confidence confidence;

    // The slices by slope, each one's share of the weight, and the distribution of ln(slope) unless it is known.
    private readonly SlopeSlice[] slices;
    private readonly double[] shares;
    private readonly Marginal? logSlope;

    public SmallSample(SlopeSlicer slicer, LineFit top, bool slopeKnown, Confidence confidence)
        : this(slicer.Family, top.Line, SlicesOf(slicer, top, slopeKnown), confidence) { }

    /// <summary>
    /// The limits under any weight, given as slices in order of slope. Searches start from <paramref name="line"/>.
    /// </summary>
    public SmallSample(Family family, PlotLine line, SlopeSlice[] slices, Confidence confidence)
    {
        this.family = family;
        this.line = line;
        this.slices = slices;
        this.confidence = confidence;
        if (slices.Length == 1)
        {
            shares = [1];
            return;
        }

        double greatest = slices.Max(slice => slice.LogWeight);
        double[] nodes = Array.ConvertAll(slices, slice => Math.Log(slice.Slope));
        double[] density = Array.ConvertAll(slices, slice => Math.Exp(slice.LogWeight - greatest));
        double[] widths = ClusteredGrid.Weights(nodes);
        double total = Vectors.Dot(density, widths);
        shares = [.. density.Select((height, i) => height * widths[i] / total)];
        logSlope = new TabulatedDensity(nodes, density);
    }

    /// <summary>
    /// Whether estimates are the medians of the weight, as a posterior's are, and not the line's values.
    /// </summary>
    public bool GivesMedians { get; init; }

    /// <summary>
    /// κ: the share of the items that were suspended at an age where none failed, as when a clock stopped the test.
    /// </summary>
    public static double ShareStoppedByClock(LifeTable table)
    {
        HashSet<double> failureAges = [];
        foreach (LifeObservation row in table.Rows)
        {
            if (row.IsExact)
            {
                failureAges.Add(row.Lower);
            }
        }

        double stopped = 0;
        foreach (LifeObservation row in table.Rows)
        {
            if (row is { IsSuspension: true, Lower: > 0 } && !failureAges.Contains(row.Lower))
            {
                stopped += row.Count;
            }
        }

        return stopped / table.Logs.Outline.Items;
    }

    public LimitedEstimate LogSlope() =>
        new(
            GivesMedians ? logSlope!.Quantile(0.5) : Math.Log(line.Slope),
            logSlope!.Quantile(confidence.LowerTail),
            logSlope.Quantile(confidence.UpperTail)
        );

    public LimitedEstimate Quantile(double z) => Location(slope => z / slope);

    public LimitedEstimate Mean() => Location(slope => family.MeanOffset(1 / slope).Value);

    public LimitedEstimate Height(double y) => Height(y, Precise);

    public LimitedEstimate HeightBand(double y) => Height(y, EnoughToDraw);

    public LimitedEstimate HazardBand(double y)
    {
        double Intercept(int i, double logHazard) =>
            family.WhereHazardIs(logHazard - Math.Log(slices[i].Slope)) - (slices[i].Slope * y);

        double estimate = family.Hazard(line, y);
        LimitedEstimate log = Solve(
            Math.Log(Math.Clamp(estimate, 1e-300, 1e300)),
            1,
            logHazard => Below(i => Intercept(i, logHazard)),
            EnoughToDraw
        );
        return new(estimate, Math.Exp(log.Lower), Math.Exp(log.Upper));
    }

    private static SlopeSlice[] SlicesOf(SlopeSlicer slicer, LineFit top, bool slopeKnown) =>
        slopeKnown ? [slicer.At(top.Line.Slope, top.Line)] : [.. Slices(slicer, top)];

    // Each side is followed outwards from the estimate until its weight is negligible. A slice starts its search from
    // its neighbour.
    private static SlopeSlice[] Slices(SlopeSlicer slicer, LineFit top)
    {
        double centre = Math.Log(top.Line.Slope);
        double information =
            top.At.SlopeInformation - (top.At.CrossInformation * top.At.CrossInformation / top.At.InterceptInformation);
        double spread = double.MinNumber(1 / (top.Line.Slope * Math.Sqrt(information)), 0.5);
        double[] nodes = ClusteredGrid.Around([new(centre, spread)], FarthestSlope);
        IEnumerable<SlopeSlice> Outwards(IEnumerable<double> side)
        {
            double greatest = double.NegativeInfinity;
            PlotLine near = top.Line;
            foreach (double node in side)
            {
                SlopeSlice slice = slicer.At(Math.Exp(node), near);
                if (!(slice.LogWeight > greatest - Negligible))
                {
                    yield break;
                }

                greatest = Math.Max(greatest, slice.LogWeight);
                near = new PlotLine(slice.Centre, slice.Slope);
                yield return slice;
            }
        }

        return
        [
            .. Outwards(nodes.Where(node => node < centre).Reverse()).Reverse(),
            .. Outwards(nodes.Where(node => node >= centre)),
        ];
    }

    private LimitedEstimate Height(double y, double tolerance) =>
        Solve(line.At(y), 1, z => Below(i => z - (slices[i].Slope * y)), tolerance);

    // A quantity of the form μ + offset(slope). It falls as the intercept rises.
    private LimitedEstimate Location(Func<double, double> offset)
    {
        double[] offsets = Array.ConvertAll(slices, slice => offset(slice.Slope));
        return Solve(
            line.Reaches(0) + offset(line.Slope),
            1 / line.Slope,
            y => 1 - Below(i => slices[i].Slope * (offsets[i] - y)),
            Precise
        );
    }

    /// <summary>The share of the weight whose intercept is below a bound, which differs from slice to slice.</summary>
    private double Below(Func<int, double> intercept)
    {
        double sum = 0;
        for (int i = 0; i < slices.Length; i++)
        {
            sum += shares[i] * slices[i].Below(intercept(i));
        }

        return sum;
    }

    private LimitedEstimate Solve(double estimate, double step, Func<double, double> below, double tolerance)
    {
        double? Limit(double tail) =>
            estimate + (step * Roots.Increasing(steps => below(estimate + (steps * step)) - tail, 0, 1, tolerance));

        return new(
            GivesMedians ? Limit(0.5) ?? estimate : estimate,
            Limit(confidence.LowerTail) ?? double.NegativeInfinity,
            Limit(confidence.UpperTail) ?? double.PositiveInfinity
        );
    }
}
