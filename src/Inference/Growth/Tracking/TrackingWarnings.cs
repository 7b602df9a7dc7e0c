using RelInvest.Inference.Classical;
using RelInvest.Inference.Growth.Fitting;
using RelInvest.Numerics;

namespace RelInvest.Inference.Growth;

/// <summary>What can make a growth curve mislead.</summary>
internal static class TrackingWarnings
{
    public const string TwoGroups = "two_groups";
    public const string StepOrSlope = "growth_step_or_slope";

    // In simulation, a shape that fell from 1 to 0.3 was found 59% of the time with 20 failures, and 97% with 60.
    private const int EnoughToFindChange = 50;

    // The top of the range of growth rates in MIL-HDBK-189C's historical data.
    private const double FastestHistoricalGrowth = 0.53;

    public static List<Warning> Of(GrowthTracking result)
    {
        List<Warning> warnings =
        [
            .. OfChange(result),
            .. OfStep(result),
            .. OfTwoGroups(result),
            .. OfZeros(result),
            .. OfTies(result),
        ];
        if (result.Failures < (result.Exact ? 10 : 15))
        {
            warnings.Add(
                new(
                    "growth_few_failures",
                    $"The growth curve rests on only {result.Failures} failures, so its shape is poorly known "
                        + $"and its {(result.Exact ? "band" : "intervals")} can miss the truth more often than stated."
                )
            );
        }

        if (result is { ChangePoint: { Stated: false, Significant: false }, Failures: < EnoughToFindChange })
        {
            warnings.Add(
                new(
                    "change_not_excluded",
                    $"With {result.Failures} failures the search can miss even a large change of slope, and "
                        + "one curve would then misstate the present MTBF. If the design or the test changed, give "
                        + "the time with --change-at."
                )
            );
        }

        if (result.Segments.Any(segment => segment.Failures < ChangeSearch.LeastOnEachSide))
        {
            warnings.Add(
                new(
                    "growth_short_segment",
                    $"One side of the change has fewer than {ChangeSearch.LeastOnEachSide} failures, "
                        + "so its shape is poorly known and its intervals are rough."
                )
            );
        }

        if (result.GoodnessOfFit is { } fit && fit.PValue < result.Question.Significance)
        {
            warnings.Add(
                new(
                    "growth_poor_fit",
                    $"The failures do not follow the growth curve ({Format.P(fit.PValue)}), so its estimates "
                        + "may mislead. Fixes made all at once, or a change in test conditions, can cause this."
                        + (result.Record!.Phases.Count > 1 ? " Assess the last phase by itself." : "")
                )
            );
        }

        if (result is { Data: not GrowthRecordKind.Fleet, Segments: [], GrowthRate.Lower: > FastestHistoricalGrowth })
        {
            warnings.Add(
                new(
                    "growth_unusually_fast",
                    $"The growth rate of {Format.Number(result.GrowthRate.Estimate)} is significantly above "
                        + "the historical range, 0.23 to 0.53. Check whether early failures were set-up faults, or "
                        + "whether later testing or scoring was more lenient."
                )
            );
        }

        if (result.Trend!.Direction == TrendDirection.Improving && result.ExposureToRequirement?.Estimate > result.End)
        {
            warnings.Add(
                new(
                    "growth_far_extrapolation",
                    "Reaching the requirement would more than double the test. The growth curve has no "
                        + "ceiling, but a real system does, so the time needed may be longer or the requirement out "
                        + "of reach. 'growth project' estimates the ceiling."
                )
            );
        }

        if (
            result.Record is OneShotTrials { Ends: [var first, _, _, ..] }
            && result.ExpectedFailures(first) > first * (1 - 1e-6)
        )
        {
            warnings.Add(
                new(
                    "growth_first_trials_failed",
                    "The fitted curve starts at certain failure, which caps how fast it can grow "
                        + "and narrows its intervals on that side. Group the early trials into "
                        + "configurations, with a phase column."
                )
            );
        }

        if (
            result.Record is FleetHistory { Units: > 1 } fleet
            && UnitSpread.PValue(fleet, result.Curve!.Fit) is var p
            && p < result.Question.Significance
        )
        {
            warnings.Add(
                new(
                    "growth_units_differ",
                    $"Some units fail more often than others, beyond chance ({Format.P(p)}). "
                        + "The curve describes an average unit, and its intervals are too narrow."
                )
            );
        }

        return warnings;
    }

    private static Warning[] OfChange(GrowthTracking result) =>
        result.ChangePoint is not { Stated: false, Significant: true } change
            ? []
            :
            [
                new(
                    ChangePoint.Code,
                    $"The growth curve changes slope near an exposure of {Format.Exact(change.Time)} "
                        + $"({Format.P(change.PValue)}), so one curve misstates the present MTBF. With a change "
                        + $"there {Final(result, change.Mtbf, change.Verdict)}. That interval can be too narrow, "
                        + "because the data chose the time: if the design or the test changed about then, give the "
                        + "true time with --change-at."
                ),
            ];

    private static Warning[] OfStep(GrowthTracking result)
    {
        if (result.Segments is not [_, var later])
        {
            return [];
        }

        var alone = new PhaseResult(
            "",
            later.End - later.Start,
            later.Failures,
            passFail: false,
            result.Termination,
            result.Question
        );
        return
        [
            new(
                StepOrSlope,
                "The curve takes the change to go on acting. If it was a single step to a constant rate, "
                    + $"{Described(result, alone.Mtbf, alone.Verdict, "MTBF since then")}."
            ),
        ];
    }

    private static Warning[] OfTies(GrowthTracking result)
    {
        // A record whose sorties are known to matter has a more exact warning already.
        if (
            result.Record is not FailureTimes { Times: var times } record
            || record.Warnings.Exists(warning => warning.Code == "growth_long_sorties")
        )
        {
            return [];
        }

        int repeats = Enumerable.Range(1, times.Length - 1).Count(i => times[i] == times[i - 1]);
        return repeats < Math.Max(3, times.Length / 10)
            ? []
            :
            [
                new(
                    "growth_tied_times",
                    $"{repeats} of the {times.Length} failures repeat the time of the one before, as when each "
                        + "is logged at the end of its sortie. Times logged late understate growth. For a sortie "
                        + "log, 'growth track --grouped' allows for that."
                ),
            ];
    }

    private static Warning[] OfTwoGroups(GrowthTracking result)
    {
        if (result.Record is not CountedRecord { Ends: [var first, var end], Counts: [_, var failures] })
        {
            return [];
        }

        var last = new PhaseResult(
            "",
            end - first,
            failures,
            result.Record is OneShotTrials,
            Termination.Time,
            result.Question
        );
        return
        [
            new(
                TwoGroups,
                "Two totals cannot show a curve: the model fits any two exactly, and its final value assumes "
                    + "that the change went on within the second. From the second alone, "
                    + $"{Described(result, last.Measure, last.Verdict, "MTBF")}."
            ),
        ];
    }

    // A time too short to record is most likely within a factor of a hundred below the least that was recorded.
    private static Warning[] OfZeros(GrowthTracking result)
    {
        if (result is not { Verdict: not null, Record: { ZeroTime: { } placed } record })
        {
            return [];
        }

        Warning[] At(double time)
        {
            GrowthRecord other = record.WithZerosAt(time);
            ChangeFit? changed = result.Curve!.Fit is ChangeFit fit
                ? new ChangeFit((FailureTimes)other, fit.Change)
                : null;
            if ((other.Obstacle ?? changed?.Obstacle) is not null)
            {
                return [];
            }

            var curve = new FittedCurve(changed ?? other.Fit(), result.Question.Confidence, passFail: false);
            Interval final = curve.Final();
            return Final(result, final, curve.Judge(final, result.Question))
                .Against(
                    result.Verdict,
                    $"a failure at time 0 is placed at {Format.Exact(placed)}",
                    $"If it came at {Format.Exact(time)},"
                );
        }

        return [.. ((double[])[2 * placed, placed / 10, placed / 100]).SelectMany(At).Take(1)];
    }

    private static Outcome Final(GrowthTracking result, Interval value, Verdict? verdict) =>
        Described(result, value, verdict, "final MTBF");

    private static Outcome Described(GrowthTracking result, Interval? value, Verdict? verdict, string mtbf) =>
        result.Record is OneShotTrials
            ? new("reliability", value, verdict, result.Question.Requirement, IsChance: true)
            : new(mtbf, value, verdict, result.Question.Requirement);
}
