using RelInvest.Inference;
using RelInvest.Inference.Growth;
using RelInvest.Inference.LifeData;
using RelInvest.Inference.LifeData.Checks;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.LifeData;

/// <summary>The part of an assessment that checks the exponential assumption behind its MTBF.</summary>
internal static class BetweenFailuresSection
{
    private const string Heading = "Is the failure rate constant?";

    /// <summary>The conclusion in one sentence.</summary>
    public static string Finding(TimesBetweenFailures times) =>
        times switch
        {
            { ExponentialAssumption: ExponentialAssumption.Trend, Trend: { } trend } =>
                "The constant failure rate that the MTBF assumes does not hold: failures came "
                    + $"{(trend.Direction == TrendDirection.Improving ? "less" : "more")} "
                    + $"often as the phase went on ({Format.P(trend.PValue)}), so the MTBF is "
                    + "only an average over it.",
            {
                ExponentialAssumption: ExponentialAssumption.Rejected,
                Fit.ConstantRate: { DecidingPValue: { } p } test
            } => "The constant failure rate that the MTBF assumes does not hold: "
                + "the times between failures are more "
                + $"{(test.Conclusion == RateWithAge.Falling ? "clustered" : "regular")} "
                + $"than exponential ones ({Format.P(p)}).",
            { ExponentialAssumption: ExponentialAssumption.Consistent, Fit.ConstantRate.DecidingPValue: { } p } =>
                "The times between failures are consistent with the constant "
                    + $"failure rate that the MTBF assumes ({Format.P(p)}).",
            _ => "The constant failure rate that the MTBF assumes could not be checked. "
                + $"{times.Reason ?? "There are too few failures at different times."}",
        };

    /// <summary>
    /// The check and its evidence. The assessment's own finding has <paramref name="told"/> the conclusion or has not.
    /// </summary>
    public static Section Of(TimesBetweenFailures times, bool told)
    {
        if (times.Fit is not { } fit || times.ExponentialAssumption == ExponentialAssumption.Untested)
        {
            return new Section(Heading, [new Paragraph(Finding(times))]);
        }

        string reading = times.ExponentialAssumption switch
        {
            ExponentialAssumption.Trend => " The fits below ignore the order of the failures, "
                + "so they mistake that trend for scatter and must not be used to predict.",
            ExponentialAssumption.Consistent =>
                " That does not prove it: the Weibull shape, which is 1 at a constant rate, is "
                    + $"{LifeWords.Stated(fit.Model(LifeDistribution.Weibull).Shape!, fit.Question.Confidence, "")}.",
            _ => times.Log!.Clocks.Count > 1 && fit.ConstantRate.Conclusion == RateWithAge.Falling
                ? " Units or variants that differ in reliability give the same pattern."
                : "",
        };
        string few = LifeWarnings.AreNarrow(fit)
            ? $" With fewer than {LifeQuestion.EnoughForProfile} failures, "
                + "the Weibull and lognormal intervals are too narrow."
            : "";
        bool consistent = times.ExponentialAssumption == ExponentialAssumption.Consistent;
        List<Block> blocks =
        [
            .. told ? [] : (Block[])[new Paragraph(Finding(times) + (consistent ? reading : ""))],
            new Paragraph(Data(times, fit) + (consistent ? "" : reading) + few) { Detail = true },
            .. FitTables.Models(fit),
        ];
        if (new LifeFigures(fit, "Time between failures").WeibullPaper() is { } chart)
        {
            blocks.Add(
                new Figure(
                    "times-between-failures",
                    "Times between failures on Weibull paper. "
                        + "At a constant failure rate the points lie near the exponential line. The band is the "
                        + $"{fit.Question.Confidence} interval of the fitted line.",
                    chart with
                    {
                        Title = null,
                    }
                )
                {
                    Detail = true,
                }
            );
        }

        return new Section(Heading, blocks);
    }

    public static string[] Methods(TimesBetweenFailures times) =>
        times is { Fit: { } fit, ExponentialAssumption: not ExponentialAssumption.Untested }
            ? [.. new[] { FitMethods.Fits(fit), FitMethods.Rate(fit) }.OfType<string>()]
            : [];

    /// <summary>How the log became a life table.</summary>
    public static string Data(TimesBetweenFailures times, LifeFit fit)
    {
        string test = times.Phase == "Test" ? "The test" : Prose.Capitalised(PhaseName.InFull(times.Phase));
        string suspensions =
            fit.Suspensions > 0
                ? $", and {Format.Count(fit.Suspensions, "suspension")}, where testing stopped with no failure"
                : "";
        string text =
            $"{test} gives {Format.Count(fit.Failures, "time")} to failure, "
            + $"each from the unit's last failure or from the start{suspensions}.";
        if (times.Log!.FromSorties)
        {
            string where = fit.Table.InexactFailures > 0 ? "may lie anywhere in" : "is placed at the end of";
            text += $" Each failure {where} its {Row(times.Log)}.";
        }

        if (fit.Table.ZeroFailures > 0)
        {
            string zeros = Format.Count(fit.Table.ZeroFailures, "time of 0 is", "times of 0 are");
            text += $" {zeros} taken as shorter than {Format.Number(fit.Table.Resolution)}{fit.Table.Unit.Suffix()}.";
        }

        return text;
    }

    private static string Row(TestLog log) => log.FromIntervals ? "interval" : "sortie";
}
