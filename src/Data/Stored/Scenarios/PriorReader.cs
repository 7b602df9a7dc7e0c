using RelInvest.Numerics;
using RelInvest.Planning.Risk;

namespace RelInvest.Data.Stored.Scenarios;

/// <summary>Reads the list under <c>prior</c>. Its first point settles whether it is of means or medians, and direct or elicited.</summary>
internal static class PriorReader
{
    private const string Key = "prior";

    public static (DiscretePrior? Prior, LifeMeasure Measure) Read(Keys owner, bool ofLife)
    {
        owner.Need(Key, "List its points, each like - { mean: 1500, probability: 0.25 }");
        string[] known = ofLife ? ["mean", "median", "probability", "cumulative"] : ["mean", "probability", "cumulative"];
        List<(double, double)> points = [];
        (bool median, bool elicited) = (false, false);
        foreach (Keys point in owner.List(Key, Allowed.MostPriorPoints, known))
        {
            (median, elicited) = points.Count == 0 ? (point.Has("median"), point.Has("cumulative")) : (median, elicited);
            (string value, string otherValue) = median ? ("median", "mean") : ("mean", "median");
            (string chance, string otherChance) = elicited ? ("cumulative", "probability") : ("probability", "cumulative");
            point.Forbid(otherValue, $"cannot be mixed with {value} in one prior");
            point.Forbid(otherChance, $"cannot be mixed with {chance} in one prior");
            points.Add((point.Number(value, elicited ? Allowed.Threshold : Allowed.Exposure), point.Number(chance, Allowed.Fraction)));
        }

        DiscretePrior? prior = owner.Build(() => elicited ? DiscretePrior.Elicited(points) : new DiscretePrior(points), Key);
        if (prior is not null && Math.Abs(prior.GivenTotal - 1) > 1e-7)
        {
            owner.Warn(Key, "prior_rescaled", $"has probabilities that sum to {Format.Exact(prior.GivenTotal)}. They were scaled to sum to 1.");
        }

        return (prior, median ? LifeMeasure.Median : LifeMeasure.Mean);
    }
}
