using RelInvest.Inference.LifeData.Likelihood;
using RelInvest.Inference.LifeData.Nonparametric;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;

namespace RelInvest.Reports.LifeData;

/// <summary>Axes on which a distribution is a straight line, with the data's points.</summary>
internal sealed class ProbabilityPaper
{
    private const int MostPoints = 300;
    private const int MostTicks = 9;
    private const double LeastHeight = 4;

    private readonly Family family;
    private readonly double[] times;
    private readonly double[] heights;

    public ProbabilityPaper(Family family, SurvivalCurve observed)
        : this(family, Positions(observed)) { }

    public ProbabilityPaper(Family family, IReadOnlyList<(double Time, double Failed)> positions)
    {
        this.family = family;
        (double Time, double Failed)[] points = LifeFigures.Thinned(positions, MostPoints);
        times = Array.ConvertAll(points, point => point.Time);
        heights = Array.ConvertAll(points, point => family.Quantile(point.Failed));
    }

    public bool IsEmpty => times.Length == 0;

    /// <summary>The ages to draw lines over: those of the points and of the marks, with a margin.</summary>
    public double[] Ages(params IEnumerable<double> marks)
    {
        double[] all = [.. times, .. marks];
        double margin = all.Max() > all.Min() ? Math.Pow(all.Max() / all.Min(), times.Length > 2 ? 0.06 : 0.5) : 1.5;
        return Grid.Logarithmic(all.Min() / margin, all.Max() * margin, 61);
    }

    /// <summary>
    /// The chart of the points over the series, whose heights are z. The scale reaches at least to the fraction
    /// <paramref name="upTo"/>.
    /// </summary>
    public Chart Chart(string across, string up, double[] ages, IEnumerable<Series> series, double upTo = 0)
    {
        double low = heights.Min() - 0.8;
        double high = Math.Max(heights.Max(), upTo > 0 ? family.Quantile(upTo) : double.MinValue) + 0.7;

        // One or two points would fill the frame with their band.
        double padding = Math.Max(0, LeastHeight - (high - low)) / 2;
        low -= padding;
        high += padding;
        return new Chart(
            new Axis(across)
            {
                Log = true,
                Min = ages[0],
                Max = ages[^1],
            },
            new Axis(up)
            {
                Min = low,
                Max = high,
                Ticks = Ticks(low, high),
            },
            [.. series, new Points("Observed", times, heights) { Colour = 3 }]
        );
    }

    // A step at one time is drawn at its middle, so that the last failure is not at 100%. Across an interval the curve
    // is known only at the end.
    private static (double Time, double Failed)[] Positions(SurvivalCurve observed)
    {
        double After(int step) => step < 0 ? 0 : 1 - observed.Steps[step].Reliability.Estimate!.Value;
        return
        [
            .. observed
                .Steps.Select(
                    (step, i) => (step.Time, Failed: step.From < step.Time ? After(i) : (After(i - 1) + After(i)) / 2)
                )
                .Where(point => point is { Time: > 0, Failed: > 0 and < 1 - 1e-12 }),
        ];
    }

    private List<(double At, string Label)> Ticks(double low, double high)
    {
        // In order of preference; one is kept if it has room among those before it.
        double[] percents =
        [
            50,
            10,
            90,
            1,
            99,
            0.1,
            99.9,
            0.01,
            99.99,
            1e-3,
            1e-4,
            1e-5,
            1e-6,
            1e-7,
            5,
            20,
            2,
            75,
            30,
            95,
            0.5,
            0.2,
            0.05,
            0.02,
        ];
        List<(double At, string Label)> ticks = [];
        foreach (double percent in percents)
        {
            double z = family.Quantile(percent / 100);
            if (
                z >= low
                && z <= high
                && ticks.TrueForAll(tick => Math.Abs(tick.At - z) > (high - low) / (MostTicks + 3))
            )
            {
                ticks.Add((z, Format.Exact(percent) + "%"));
            }
        }

        ticks.Sort();
        return ticks;
    }
}
