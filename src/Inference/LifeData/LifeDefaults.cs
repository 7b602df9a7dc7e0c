using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Inference.LifeData;

/// <summary>Tries whether a default of the life fit decides its verdict.</summary>
internal static class LifeDefaults
{
    public static IEnumerable<Warning> Deciding(LifeFit fit) =>
        fit.Verdict is null
            ? []
            : [.. OfIntervals(fit), .. ZeroTimes.Deciding(fit.Table, fit.Verdict, table => Refit(fit, table))];

    private static Warning[] OfIntervals(LifeFit fit)
    {
        if (fit.Question.Intervals is not null || fit.Intervals != LifeIntervals.SmallSample)
        {
            return [];
        }

        LifeModel profile = LifeModel.Fit(
            fit.Leading.Name,
            fit.Table,
            fit.Question with
            {
                Intervals = LifeIntervals.Profile,
                BLives = [],
            }
        );
        return Of(profile, fit.Question)
            .Against(
                fit.Verdict,
                $"under {LifeQuestion.EnoughForProfile} failures the intervals are the small-sample ones",
                "With --intervals profile, which holds its confidence less well,"
            );
    }

    // Another resolution can change which distribution leads, so the whole choice is made again.
    private static Outcome Refit(LifeFit fit, LifeTable table) =>
        Of(
            new LifeFit(table, fit.Question with { BLives = [], Resamples = null }, testFit: false).Leading,
            fit.Question
        );

    private static Outcome Of(LifeModel model, LifeQuestion question) =>
        new(
            question.RequiresReliability ? "chance of lasting the mission" : "mean life",
            model.Judged,
            model.Verdict,
            question.Requirement,
            question.RequiresReliability
        );
}
