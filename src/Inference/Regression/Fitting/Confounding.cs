using RelInvest.Inference.LifeData.Likelihood;
using RelInvest.Numerics;

namespace RelInvest.Inference.Regression.Fitting;

/// <summary>Which terms of a design only repeat others, and so which sums of terms the data can tell.</summary>
internal sealed class Confounding
{
    private const double Dependent = 1e-10;
    private const double Negligible = 1e-6;

    private readonly Design design;
    private readonly double[][] products;

    // For each repeated term, a change of the terms that moves no row.
    private readonly List<double[]> idle = [];

    public Confounding(Design design)
    {
        this.design = design;
        double[] terms = new double[design.Width];
        terms[design.Slope] = 1;
        products = RegressionLikelihood.Of(design, new Presence(), terms).Information;
        Cholesky all = Without([]);
        foreach (int repeated in Enumerable.Range(0, design.Slope).Where(column => all.LeftOut[column]))
        {
            double[] change = all.Solve([
                .. Enumerable
                    .Range(0, design.Width)
                    .Select(i => products[Math.Max(i, repeated)][Math.Min(i, repeated)]),
            ]);
            change[repeated] = -1;
            idle.Add(change);
        }
    }

    /// <summary>The factors that cannot be told wholly apart.</summary>
    public IEnumerable<Factor> Factors =>
        design.Factors.Where(
            (_, f) => design.ColumnsOf(f).Any(column => idle.Exists(change => Math.Abs(change[column]) > Negligible))
        );

    public bool Determines(double[] weights) =>
        idle.TrueForAll(change => Math.Abs(Vectors.Dot(change, weights)) <= Negligible);

    /// <summary>
    /// The terms to hold at 0 in a model that lacks some columns: those, and any that repeat the rest. The slope is
    /// among them.
    /// </summary>
    public bool[] Held(IEnumerable<int> lacking) => [.. Without(lacking).LeftOut];

    private Cholesky Without(IEnumerable<int> columns)
    {
        bool[] held = new bool[design.Width];
        foreach (int column in columns.Append(design.Slope))
        {
            held[column] = true;
        }

        return new Cholesky(products, held, Dependent);
    }

    // With unit information in each row, the information is the design's matrix of cross products.
    private sealed record Presence : Response
    {
        public override LineLikelihood At(int place, PlotLine line, double logSlope) => new(0, 0, 0, 1, 0, 0);
    }
}
