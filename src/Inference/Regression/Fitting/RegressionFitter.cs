using RelInvest.Numerics;
using InterceptTie = RelInvest.Inference.LifeData.Likelihood.InterceptTie;

namespace RelInvest.Inference.Regression.Fitting;

/// <summary>Where a climb ended, with the factor of the information there.</summary>
internal sealed record RegressionMaximum(double[] Terms, double Value, Cholesky Information)
{
    public double Slope => Terms[^1];
}

/// <summary>Holds a weighted sum of the terms to a function of the slope.</summary>
internal sealed record Constraint(double[] Weights, InterceptTie InterceptTie)
{
    /// <summary>The direction in which the terms leave it fastest.</summary>
    public double[] Normal(double slope) => [.. Weights[..^1], Weights[^1] - InterceptTie(slope).Derivative];

    public double Gap(double[] terms) => InterceptTie(terms[^1]).Intercept - Vectors.Dot(Weights, terms);
}

/// <summary>
/// The one fitter of every regression: Newton's method with step-halving. A tiny ridge keeps finite the terms that the data
/// do not bound, such as that of a level with no failures, and their huge standard errors mark them.
/// </summary>
/// <param name="design">The terms.</param>
/// <param name="response">What was seen.</param>
/// <param name="center">The terms towards which the ridge pulls.</param>
/// <param name="failures">How many there are, which sets the size of rounding errors.</param>
internal sealed class RegressionFitter(Design design, Response response, double[] center, double failures)
{
    private const int MaxSteps = 200, MaxHalvings = 40, MaxDampings = 12, ManyRows = 5000;
    private const double LongestStep = 10, Close = 1e-7;

    private readonly double ridge = Math.Max(1e-8, 1e-14 * failures);

    // Newton's decrement is the squared distance to the top in standard errors. The last step squares it, and divides it by about the rows.
    private readonly double arrived = design.Order.Length > ManyRows ? 1e-3 : 1e-12;

    /// <summary>The highest point with some terms held where they start; null if none is reached.</summary>
    public RegressionMaximum? Maximize(double[] start, bool[] held, Constraint? constraint = null)
    {
        double[] terms = Restored([.. start], held, constraint);
        RegressionLikelihood? here = At(terms);
        for (int step = 0; step < MaxSteps && here is not null && Factored(here, held) is { } information; step++)
        {
            double[] direction = information.Solve(here.Gradient);
            if (constraint?.Normal(terms[^1]) is { } normal)
            {
                double[] across = information.Solve(normal);
                Vectors.AddScaled(direction, -Vectors.Dot(normal, direction) / Vectors.Dot(normal, across), across);
            }

            double decrement = Vectors.Dot(direction, here.Gradient);
            if (decrement < (constraint is null ? arrived : Math.Max(arrived, Close)))
            {
                Vectors.AddScaled(terms, 1, direction);
                return new RegressionMaximum(terms, here.Value + (decrement / 2), information);
            }

            double floor = decrement < Close ? double.NegativeInfinity : here.Value - (1e-13 * Math.Abs(here.Value));
            (terms, here) = Advance(terms, direction, floor, moved => Restored(moved, held, constraint));
        }

        return null;
    }

    // Late entry can bend the likelihood the wrong way far from its top, and damping then turns the step uphill.
    private static Cholesky? Factored(RegressionLikelihood surface, bool[] held)
    {
        for (int i = 0; i < MaxDampings; i++)
        {
            if (new Cholesky(surface.Information, held, damping: i == 0 ? 0 : Math.Pow(10, i - 9)) is { IsDeficient: false } factor)
            {
                return factor;
            }
        }

        return null;
    }

    private static double[] Restored(double[] terms, bool[] held, Constraint? constraint)
    {
        if (constraint is not null && terms[^1] > 0)
        {
            double[] free = [.. constraint.Weights.Select((weight, i) => held[i] ? 0 : weight)];
            Vectors.AddScaled(terms, constraint.Gap(terms) / Vectors.Dot(free, free), free);
        }

        return terms;
    }

    private (double[] Terms, RegressionLikelihood? There) Advance(double[] from, double[] direction, double floor, Func<double[], double[]> restore)
    {
        double length = Math.Min(1, (LongestStep + from.Max(Math.Abs)) / direction.Max(Math.Abs));
        for (int i = 0; i < MaxHalvings; i++, length /= 2)
        {
            double[] terms = [.. from];
            Vectors.AddScaled(terms, length, direction);
            if (At(restore(terms)) is { } there && there.Value >= floor)
            {
                return (terms, there);
            }
        }

        return (from, null);
    }

    private RegressionLikelihood? At(double[] terms)
    {
        if (!(terms[^1] > 0))
        {
            return null;
        }

        var surface = RegressionLikelihood.Of(design, response, terms);
        for (int term = 0; term < design.Slope; term++)
        {
            surface.Penalize(term, terms[term] - center[term], ridge);
        }

        return surface.IsFinite ? surface : null;
    }
}
