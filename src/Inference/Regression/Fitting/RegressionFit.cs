using RelInvest.Inference.LifeData.Likelihood;
using RelInvest.Numerics;

namespace RelInvest.Inference.Regression.Fitting;

/// <summary>A regression at its maximum likelihood, from which tests and limits can be had.</summary>
internal sealed class RegressionFit
{
    /// <summary>Only the ridge holds a sum of terms whose standard error is this large.</summary>
    public const double MostError = 20;

    private const int MaxDoublings = 12;
    private const double Farthest = 100;

    private readonly RegressionFitter fitter;

    // By term: its value when no factor has an effect, and whether it is held there and not estimated.
    private readonly double[] pooled;
    private readonly bool[] held;

    private RegressionFit(
        Design design,
        Confounding confounding,
        RegressionFitter fitter,
        double[] pooled,
        bool[] held,
        RegressionMaximum top
    )
    {
        Design = design;
        Confounding = confounding;
        Top = top;
        this.fitter = fitter;
        this.pooled = pooled;
        this.held = held;
    }

    public Design Design { get; }

    public Confounding Confounding { get; }

    public RegressionMaximum Top { get; }

    public int Parameters => held.Count(isHeld => !isHeld);

    /// <summary>The fit, from the line that suits all rows together; null if no maximum is reached.</summary>
    public static RegressionFit? Of(
        Design design,
        Confounding confounding,
        Response response,
        PlotLine start,
        bool slopeKnown,
        double failures
    )
    {
        double[] pooled = new double[design.Width];
        pooled[design.Intercept] = start.Intercept;
        pooled[design.Slope] = start.Slope;
        bool[] held = confounding.Held([]);
        held[design.Slope] = slopeKnown;
        var fitter = new RegressionFitter(design, response, pooled, failures);

        // The intercept may be among the repeated terms, and is then held where it starts, which changes no fit.
        return fitter.Maximize(pooled, held) is { } top
            ? new RegressionFit(design, confounding, fitter, pooled, held, top)
            : null;
    }

    /// <summary>The likelihood-ratio test of one factor, with all the others in the model.</summary>
    public FactorTest Test(int factor)
    {
        bool[] without = Confounding.Held(Design.ColumnsOf(factor));
        without[Design.Slope] = held[Design.Slope];
        int freedom = Parameters - without.Count(isHeld => !isHeld);
        string name = Design.Factors[factor].Name;
        RegressionMaximum? reduced = null;
        if (freedom != 0)
        {
            reduced = fitter.Maximize(StartWithout(factor), without) ?? fitter.Maximize(pooled, without);
        }

        if (reduced is null)
        {
            return new FactorTest(name, null, freedom, null);
        }

        double statistic = Math.Max(0, 2 * (Top.Value - reduced.Value));
        return new FactorTest(name, statistic, freedom, Tails.ChiSquareUpper(freedom, statistic));
    }

    public double Estimate(Estimand quantity) =>
        quantity.Of(new PlotLine(Vectors.Dot(quantity.Weights, Top.Terms), Top.Slope));

    /// <summary>
    /// The standard error on the scale of the terms, where it is about one over the root of the failures behind the
    /// quantity.
    /// </summary>
    public double Error(Estimand quantity)
    {
        double[] normal = new Constraint(quantity.Weights, quantity.Holding(Estimate(quantity))).Normal(Top.Slope);
        return Math.Sqrt(Vectors.Dot(normal, Top.Information.Solve(normal)));
    }

    /// <summary>What turns a distance on the scale of the terms into one on the quantity's own.</summary>
    public double Stretch(Estimand quantity) => quantity.IsLogTime ? 1 / Top.Slope : 1;

    /// <summary>
    /// The value on one side of the estimate at which the best fit falls short of the top by a given amount; infinite
    /// if none does.
    /// </summary>
    public double ProfileLimit(Estimand quantity, int side, double drop)
    {
        double estimate = Estimate(quantity);
        double root = Math.Sqrt(2 * drop);
        double stretch = Stretch(quantity);
        RegressionMaximum nearby = Top;
        double Excess(double distance)
        {
            var constraint = new Constraint(quantity.Weights, quantity.Holding(estimate + (side * distance * stretch)));
            if (BestWith(constraint, nearby) is not { } found)
            {
                return double.PositiveInfinity;
            }

            double excess = Math.Sqrt(2 * Math.Max(0, Top.Value - found.Value)) - root;
            if (excess < 1)
            {
                nearby = found;
            }

            return excess;
        }

        // The signed root of the deviance is nearly straight, so the search starts just beyond Wald's limit.
        double inside = 0;
        double outside = Math.Min(1.1 * root * Error(quantity), 2);
        for (int i = 0; i < MaxDoublings && inside < Farthest; i++)
        {
            if (Excess(outside) > 0)
            {
                double? found = Roots.Between(
                    distance => distance == 0 ? -root : Excess(distance),
                    inside,
                    outside,
                    1e-7
                );
                return estimate + (side * stretch * (found ?? outside));
            }

            inside = outside;
            outside *= 2;
        }

        return side * double.PositiveInfinity;
    }

    // The quadratic about a nearby peak says how the other terms will move.
    private RegressionMaximum? BestWith(Constraint constraint, RegressionMaximum near)
    {
        double[] normal = constraint.Normal(near.Slope);
        double[] along = near.Information.Solve(normal);
        double[] predicted = [.. near.Terms];
        Vectors.AddScaled(predicted, constraint.Gap(predicted) / Vectors.Dot(normal, along), along);
        return fitter.Maximize(predicted, held, constraint) ?? fitter.Maximize(near.Terms, held, constraint);
    }

    // The other factors keep their terms, and the intercept takes over this one's mean.
    private double[] StartWithout(int factor)
    {
        double[] terms = [.. Top.Terms];
        foreach (int column in Design.ColumnsOf(factor))
        {
            double share =
                (double)Design.Cells.Where(cell => cell.Columns.Contains(column)).Sum(cell => cell.End - cell.Start)
                / Design.Order.Length;
            terms[Design.Intercept] += share * terms[column];
            terms[column] = 0;
        }

        return terms;
    }
}
