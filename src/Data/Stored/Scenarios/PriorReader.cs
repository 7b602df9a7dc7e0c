using RelInvest.Numerics;
using RelInvest.Planning.Risk;

namespace RelInvest.Data.Stored.Scenarios;

/// <summary>
/// Reads the list under <c>prior</c>. Its first point settles whether it is of means or medians, and whether it gives
/// probabilities or elicited cumulative ones.
/// </summary>
internal static class PriorReader
{
    private const string Key = "prior";

    public static (DiscretePrior? Prior, LifeMeasure Measure) Read(Keys owner, bool ofLife)
    {
        owner.Need(Key, "List its points, each like - { mean: 1500, probability: 0.25 }");
        string[] known = ofLife
            ? ["mean", "median", "probability", "cumulative"]
            : ["mean", "probability", "cumulative"];
        List<(double, double)> points = [];
        bool median = false;
        bool elicited = false;
        foreach (Keys point in owner.List(Key, Allowed.MostPriorPoints, known))
        {
            if (points.Count == 0)
            {
                median = point.Has("median");
                elicited = point.Has("cumulative");
            }

            (string value, string otherValue) = median ? ("median", "mean") : ("mean", "median");
            (string chance, string otherChance) = elicited
                ? ("cumulative", "probability")
                : ("probability", "cumulative");
            point.Forbid(otherValue, $"cannot be mixed with {value} in one prior");
            point.Forbid(otherChance, $"cannot be mixed with {chance} in one prior");
            Allowed allowed = elicited ? Allowed.Threshold : Allowed.Exposure;
            points.Add((point.Number(value, allowed), point.Number(chance, Allowed.Fraction)));
        }

        DiscretePrior? prior = owner.Build(
            () => elicited ? DiscretePrior.Elicited(points) : new DiscretePrior(points),
            Key
        );
        if (prior is not null && Math.Abs(prior.GivenTotal - 1) > 1e-7)
        {
            string total = Format.Exact(prior.GivenTotal);
            owner.Warn(Key, "prior_rescaled", $"has probabilities that sum to {total}. They were scaled to sum to 1.");
        }

        return (prior, median ? LifeMeasure.Median : LifeMeasure.Mean);
    }
}
