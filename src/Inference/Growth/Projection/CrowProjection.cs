namespace RelInvest.Inference.Growth.Projection;

/// <summary>The AMSAA-Crow projection, and Crow Extended where some modes were fixed during the test.</summary>
internal static class CrowProjection
{
    /// <summary>
    /// <paramref name="trackedShape"/> is the unbiased shape of all failures if there are BC modes, and otherwise 1.
    /// </summary>
    public static ProjectionFit Fit(FailureModes test, Fixes fixes, double trackedShape)
    {
        // To first order, one more failure at a random time adds this much to the demonstrated count nβ.
        double weight = trackedShape * (2 - trackedShape);
        double remaining = (test.Failures * trackedShape) - fixes.Sum(d => d);
        if (remaining < 0 || (remaining == 0 && fixes.Others > 0))
        {
            return new ProjectionFit
            {
                Reason =
                    "The delayed fixes would remove more than the whole failure rate that the growth curve shows "
                    + "at the end of the test, so the BD modes cannot have failed at a constant rate. Check whether "
                    + "some of them were in fact fixed during the test (BC).",
            };
        }

        var potential = new UncertainCount(remaining, RemainingVariance(test, fixes, trackedShape, weight));
        int modes = fixes.Modes.Length;
        double logSum = -fixes.Shares.Sum(Math.Log);
        double mean = fixes.MeanEffectiveness;
        if (modes < 2 || logSum < 1e-9)
        {
            return new ProjectionFit
            {
                Potential = potential,
                Reason =
                    "The rate at which new modes appear cannot be estimated: "
                    + "that needs at least two BD modes, not all first seen at the very end of the test.",
            };
        }

        // The added variance is that of the estimated unseen rate, of the true unseen rate about its mean, and of their
        // link to the modes seen once.
        double shape = (modes - 1) / logSum;
        double unseen = modes * shape;
        double ofUnseen = mean * mean * unseen * (1 + shape);
        double ofLink = 2 * mean * Math.Max(0, weight - mean) * unseen;
        double added = ofUnseen + ofLink;
        return new ProjectionFit
        {
            Potential = potential,
            Projected = new UncertainCount(remaining + (mean * unseen), potential.Variance + added),
            Unseen = unseen,
            DiscoveryShape = shape,
            Removed = mode => Fixes.Effectiveness(mode) * Math.Max(0, mode.Failures - shape),
            ModesSeen = share => modes * Math.Pow(share, shape),
        };
    }

    private static double RemainingVariance(FailureModes test, Fixes fixes, double trackedShape, double weight)
    {
        if (test.Modes.All(mode => mode.Class != ModeClass.BC))
        {
            return fixes.Others + fixes.Sum(d => (1 - d) * (1 - d));
        }

        double ofDemonstrated = 2 * test.Failures * trackedShape * trackedShape;
        double removedByFixes = fixes.Sum(d => (2 * weight * d) - (d * d));
        double ofDelayedAlone = fixes.Sum(d => Math.Pow(weight - d, 2) + Math.Pow(trackedShape, 4));
        return Math.Max(ofDemonstrated - removedByFixes, ofDelayedAlone);
    }
}
