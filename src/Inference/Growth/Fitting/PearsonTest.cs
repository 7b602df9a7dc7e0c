using RelInvest.Numerics;

namespace RelInvest.Inference.Growth.Fitting;

/// <summary>Pearson's test of a growth curve on counts.</summary>
internal static class PearsonTest
{
    /// <summary>Null where the counts cannot fill three groups, since two parameters fit any two.</summary>
    public static GrowthFitTest? Of(CountedRecord record, PowerLawFit fit)
    {
        bool passFail = record is OneShotTrials;
        double[] ends = GroupEnds(record, fit, passFail);
        if (ends.Length < 3)
        {
            return null;
        }

        // The statistic is χ² only if the curve is fitted to the same groups.
        CountedRecord groups = ends.Length < record.Ends.Length ? record.Joined(ends) : record;
        PowerLaw law = (groups != record && groups.Obstacle is null ? groups.Fit() : fit).Best;
        double statistic = 0;
        foreach (Stretch group in Stretch.Of(groups))
        {
            double expected = Math.Exp(law.LogLevel + group.LogShare(law.Shape));
            double variance = passFail ? expected * (1 - (expected / group.Length)) : expected;
            statistic += Math.Pow(group.Failures - expected, 2) / Math.Max(1e-9, variance);
        }

        return new GrowthFitTest(
            "chi_square",
            statistic,
            ends.Length - 2,
            Tails.ChiSquareUpper(ends.Length - 2, statistic)
        );
    }

    /// <summary>Joins neighbours until each group expects five failures or, in a small test, as few as 1.5.</summary>
    private static double[] GroupEnds(CountedRecord record, PowerLawFit fit, bool passFail)
    {
        double rarerOutcomes = passFail ? Math.Min(record.Failures, record.End - record.Failures) : record.Failures;
        double least = Math.Clamp(rarerOutcomes / 7.0, 1.5, 5);
        double start = 0;
        List<double> ends = [];
        foreach (double end in record.Ends)
        {
            double expected = fit.ExpectedFailures(end) - fit.ExpectedFailures(start);
            if (expected >= least && (!passFail || end - start - expected >= least))
            {
                ends.Add(end);
                start = end;
            }
        }

        return [.. ends.SkipLast(1), record.End];
    }
}
