using RelInvest.Inference.LifeData.Likelihood;
using RelInvest.Numerics;

namespace RelInvest.Inference.Regression.Fitting;

/// <summary>Holds a weighted sum of a regression's terms to a function of the slope, which is the last term.</summary>
internal sealed record Constraint(double[] Weights, InterceptTie Tie)
{
    /// <summary>The direction in which the terms leave it fastest.</summary>
    public double[] Normal(double slope) => [.. Weights[..^1], Weights[^1] - Tie(slope).Derivative];

    /// <summary>How far the sum falls short of what it is held to.</summary>
    public double Gap(double[] terms) => Tie(terms[^1]).Intercept - Vectors.Dot(Weights, terms);

    /// <summary>Closes the gap by the least change of the terms that are not held. It needs a positive slope.</summary>
    public void Restore(double[] terms, bool[] held)
    {
        if (terms[^1] > 0)
        {
            double[] free = [.. Weights.Select((weight, i) => held[i] ? 0 : weight)];
            Vectors.AddScaled(terms, Gap(terms) / Vectors.Dot(free, free), free);
        }
    }
}
