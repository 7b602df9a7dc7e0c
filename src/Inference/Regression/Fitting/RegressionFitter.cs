using RelInvest.Numerics;

namespace RelInvest.Inference.Regression.Fitting;

/// <summary>The terms at a maximum, with the log-likelihood and the factor of the information there.</summary>
internal sealed record RegressionMaximum(double[] Terms, double Value, Cholesky Information)
{
    public double Slope => Terms[^1];
}

/// <summary>
/// The one fitter of every regression: Newton's method with step-halving. A tiny ridge keeps finite the terms that the
/// data do not bound, such as that of a level with no failures, and their huge standard errors mark them.
/// </summary>
/// <param name="design">The terms.</param>
/// <param name="response">What was seen.</param>
/// <param name="center">The terms towards which the ridge pulls.</param>
/// <param name="failures">How many there are, which sets the size of rounding errors.</param>
internal sealed class RegressionFitter(Design design, Response response, double[] center, double failures)
{
    private const int MaxSteps = 200;
    private const int MaxHalvings = 40;
    private const int MaxDampings = 12;
    private const int ManyRows = 5000;
    private const double LongestStep = 10;

    // Under this decrement, rounding can hide a step's gain, so the step is taken on trust.
    private const double Close = 1e-7;

    private readonly double ridge = Math.Max(1e-8, 1e-14 * failures);

    // Newton's decrement is the squared distance to the maximum in standard errors. The last step squares it, and
    // divides it by about the rows.
    private readonly double arrived = design.Order.Length > ManyRows ? 1e-3 : 1e-12;

    /// <summary>The maximum with some terms held where they start; null if none is reached.</summary>
    public RegressionMaximum? Maximize(double[] start, bool[] held, Constraint? constraint = null)
    {
        double tolerance = constraint is null ? arrived : Math.Max(arrived, Close);
        double[] terms = [.. start];
        constraint?.Restore(terms, held);
        RegressionLikelihood? here = At(terms);
        for (int step = 0; step < MaxSteps && here is not null; step++)
        {
            if (Factored(here, held) is not { } information)
            {
                return null;
            }

            double[] direction = NewtonDirection(here, information, constraint?.Normal(terms[^1]));
            double decrement = Vectors.Dot(direction, here.Gradient);
            if (decrement < tolerance)
            {
                Vectors.AddScaled(terms, 1, direction);
                return new RegressionMaximum(terms, here.Value + (decrement / 2), information);
            }

            double toBeat = decrement < Close ? double.NegativeInfinity : here.Value - (1e-13 * Math.Abs(here.Value));
            (terms, here) = SearchAlong(terms, direction, toBeat, held, constraint);
        }

        return null;
    }

    // Late entry can bend the likelihood the wrong way far from its maximum, and damping then turns the step uphill.
    private static Cholesky? Factored(RegressionLikelihood likelihood, bool[] held)
    {
        for (int i = 0; i < MaxDampings; i++)
        {
            var factor = new Cholesky(likelihood.Information, held, damping: i == 0 ? 0 : Math.Pow(10, i - 9));
            if (!factor.IsDeficient)
            {
                return factor;
            }
        }

        return null;
    }

    // Under a constraint, the part of the step that would leave it is taken out.
    private static double[] NewtonDirection(RegressionLikelihood here, Cholesky information, double[]? normal)
    {
        double[] direction = information.Solve(here.Gradient);
        if (normal is not null)
        {
            double[] across = information.Solve(normal);
            Vectors.AddScaled(direction, -Vectors.Dot(normal, direction) / Vectors.Dot(normal, across), across);
        }

        return direction;
    }

    // Halves the step until it gains. The likelihood is null if it never does.
    private (double[] Terms, RegressionLikelihood? There) SearchAlong(
        double[] from,
        double[] direction,
        double toBeat,
        bool[] held,
        Constraint? constraint
    )
    {
        double length = Math.Min(1, (LongestStep + from.Max(Math.Abs)) / direction.Max(Math.Abs));
        for (int i = 0; i < MaxHalvings; i++)
        {
            double[] terms = [.. from];
            Vectors.AddScaled(terms, length, direction);
            constraint?.Restore(terms, held);
            if (At(terms) is { } there && there.Value >= toBeat)
            {
                return (terms, there);
            }

            length /= 2;
        }

        return (from, null);
    }

    // With the ridge; null where the slope is not positive or the likelihood overflows.
    private RegressionLikelihood? At(double[] terms)
    {
        if (!(terms[^1] > 0))
        {
            return null;
        }

        var likelihood = RegressionLikelihood.Of(design, response, terms);
        for (int term = 0; term < design.Slope; term++)
        {
            likelihood.Penalize(term, terms[term] - center[term], ridge);
        }

        return likelihood.IsFinite ? likelihood : null;
    }
}
