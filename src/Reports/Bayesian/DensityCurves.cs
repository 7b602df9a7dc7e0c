using RelInvest.Numerics;
using RelInvest.Reports.Charts;

namespace RelInvest.Reports.Bayesian;

/// <summary>Densities drawn against a monotone function of their quantity.</summary>
/// <param name="label">The quantity shown, with its unit.</param>
/// <param name="shown">From the quantity to the value shown.</param>
/// <param name="probability">
/// The values shown are probabilities on a linear axis. Otherwise the quantity is a logarithm, and so is the axis.
/// </param>
internal sealed class DensityCurves(string label, Func<double, double> shown, bool probability = false)
{
    private const int Points = 241;
    private const double Tail = 0.002;

    private readonly List<Series> series = [];
    private double highest,
        highestInBulk,
        subject = double.PositiveInfinity;

    // A density that is infinite at 0 or 100%, or far narrower than the subject's (colour 0), leaves the top of the
    // chart so that the rest can be seen.
    private double Ceiling => Math.Min(6 * subject, probability ? 1.5 * highestInBulk : highest);

    /// <summary>Points that cover the bulk of each distribution, however their widths differ.</summary>
    public static double[] Covering(params IEnumerable<Marginal> distributions)
    {
        // A heavy tail would otherwise squeeze the part that matters into a corner.
        (double From, double To)[] ranges =
        [
            .. distributions.Select(d =>
                (
                    Math.Max(d.Quantile(Tail), d.Quantile(0.5) - (4.5 * d.Spread)),
                    Math.Min(d.Quantile(1 - Tail), d.Quantile(0.5) + (4.5 * d.Spread))
                )
            ),
        ];
        return Joining(ranges);
    }

    /// <summary>Points over the span of some ranges, closer within any that is narrow.</summary>
    public static double[] Joining(params (double From, double To)[] ranges)
    {
        double from = ranges.Min(r => r.From);
        double to = ranges.Max(r => r.To);
        IEnumerable<double> fine = ranges
            .Where(r => r.To - r.From < (to - from) / 4)
            .SelectMany(r =>
                Grid.Linear(Math.Max(from, r.From - (r.To - r.From)), Math.Min(to, r.To + (r.To - r.From)))
            );
        return [.. Grid.Linear(from, to, Points).Concat(fine).Distinct().Order()];
    }

    public void Add(
        string name,
        double[] points,
        Func<double, double> density,
        int? colour = null,
        bool dashed = false,
        bool muted = false
    )
    {
        double[] heights = Array.ConvertAll(points, x => Height(density, x));
        series.Add(
            new Line(name, Array.ConvertAll(points, shown.Invoke), heights)
            {
                Colour = colour,
                Dashed = dashed,
                Muted = muted,
            }
        );
        highest = Math.Max(highest, heights.Max());
        highestInBulk = Math.Max(highestInBulk, HighestInBulk(points, density, heights));
        subject = colour == 0 ? heights.Max() : subject;
    }

    /// <summary>Shades the credible interval under a curve.</summary>
    public void Shade(string name, Marginal distribution, Confidence confidence, int colour)
    {
        double[] points = Grid.Linear(
            distribution.Quantile(confidence.LowerTail),
            distribution.Quantile(confidence.UpperTail)
        );
        Array.Sort(Array.ConvertAll(points, shown.Invoke), points);
        series.Add(
            new Band(
                name,
                Array.ConvertAll(points, shown.Invoke),
                new double[points.Length],
                Array.ConvertAll(points, x => Height(distribution.Density, x))
            )
            {
                Colour = colour,
            }
        );
    }

    public void Mark(string name, double value) => series.Add(new Reference(name, value) { Vertical = true });

    public Chart Compare(string title, double[] points, Func<double, double> prior, Marginal posterior)
    {
        Add("Prior", points, prior, dashed: true, muted: true);
        Add("Posterior", points, posterior.Density, colour: 0);
        return Chart(title);
    }

    public Chart Chart(string? title = null) =>
        new(
            new Axis(label)
            {
                Log = !probability,
                Percent = probability,
                Max = probability ? 1 : null,
            },
            new Axis("Probability density")
            {
                Min = 0,
                Max = Ceiling > 0 && highest > Ceiling ? Ceiling : null,
                Ticks = [],
            },
            series
        )
        {
            Title = title,
        };

    private static double HighestInBulk(double[] points, Func<double, double> density, double[] heights)
    {
        double[] masses = [.. ClusteredGrid.Weights(points).Select((weight, i) => weight * density(points[i]))];
        double total = masses.Sum();
        double below = 0;
        return heights.Where((_, i) => (below += masses[i]) >= 0.25 * total && below - masses[i] <= 0.75 * total).Max();
    }

    // Areas are probabilities on the axis as drawn, so a linear axis needs the change of variable.
    private double Height(Func<double, double> density, double x) =>
        probability ? density(x) * 2e-3 / Math.Max(1e-15, Math.Abs(shown(x + 1e-3) - shown(x - 1e-3))) : density(x);
}
