using RelInvest.Inference.Classical;
using RelInvest.Inference.Growth.Fitting;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Inference.Growth;

/// <summary>
/// Tracks reliability growth with the Crow-AMSAA model, in which the failure rate is a power of time.
/// </summary>
public static class CrowAmsaa
{
    private const int MostPhases = 30;

    /// <summary>
    /// Fits the curve to all phases of a log. Where the log cannot support one, the result has a reason and no
    /// estimate.
    /// </summary>
    public static GrowthTracking Track(TestLog log, Question? question = null, TrackingOptions? options = null)
    {
        options ??= new TrackingOptions();
        GrowthRecord record;
        try
        {
            record = GrowthRecord.Of(log, options.Systems, options.Grouped);
        }
        catch (InvalidInputException refusal)
        {
            double exposure = log.Cells.Sum(cell => cell.Exposure);
            return new GrowthTracking(question ?? new Question())
            {
                Reason = refusal.Message,
                Units = Math.Max(1, log.Clocks.Count),
                Exposure = exposure,
                End = exposure,
                Failures = log.Cells.Sum(cell => cell.Failures),
            };
        }

        return Track(record, question, options);
    }

    /// <summary>Fits the curve to a record, and judges its end against the question's requirement.</summary>
    /// <returns>The curve, or a reason and no estimate where the failures cannot support one.</returns>
    /// <exception cref="InvalidInputException">
    /// The requirement for trials is 1 or more, or a change is given for a record without failure times or at or after
    /// its end.
    /// </exception>
    public static GrowthTracking Track(GrowthRecord record, Question? question = null, TrackingOptions? options = null)
    {
        question ??= new Question();
        if (record is OneShotTrials && question.Requirement is { } required)
        {
            Guard.That(
                required < 1,
                $"The requirement is {Format.Exact(required)}, but for pass/fail trials it must be a chance of success "
                    + "below 1, such as 0.9 or 90%."
            );
        }

        options ??= new TrackingOptions();
        ChangeFit? changed = options.ChangeAt is { } change ? Changed(record, change) : null;
        var facts = new GrowthTracking(question)
        {
            Reason = record.Obstacle ?? changed?.Obstacle,
            Record = record,
            Data = record.Kind,
            Termination = record.Termination,
            Units = record.Units,
            Exposure = record.Watches().Sum(watch => watch.Length),
            End = record.End,
            Failures = record.Failures,
        };
        if (facts.Reason is not null)
        {
            return facts;
        }

        GrowthTracking result = WithChange(Estimate(facts, record, changed ?? record.Fit(), options), options);
        return result with { Warnings = [.. record.Warnings, .. TrackingWarnings.Of(result)] };
    }

    private static ChangeFit Changed(GrowthRecord record, double change)
    {
        FailureTimes times =
            record as FailureTimes
            ?? throw new InvalidInputException(
                "--change-at needs the time of each failure on one clock, not counts, trials or a fleet. To "
                    + "follow only the later phases, use --phase."
            );
        Guard.That(
            change < record.End,
            $"--change-at is {Format.Exact(change)}, but the test ended at "
                + $"{Format.Exact(record.End)}. Give an earlier time."
        );
        return new ChangeFit(times, change);
    }

    private static GrowthTracking WithChange(GrowthTracking result, TrackingOptions options)
    {
        Question question = result.Question;
        if (result.Curve!.Fit is not ChangeFit fit)
        {
            return result with
            {
                ChangePoint = result.Record is FailureTimes times ? ChangePoint.Find(times, question, options) : null,
            };
        }

        return result with
        {
            ChangePoint = ChangePoint.At(fit, question),
            Segments =
            [
                new(
                    "1",
                    0,
                    fit.Change,
                    fit.Earlier,
                    fit.EarlierShapeInterval(question.Confidence),
                    result.At(fit.Change)
                ),
                new("2", fit.Change, fit.End, fit.Later, result.Shape!, result.Mtbf!),
            ],
        };
    }

    private static GrowthTracking Estimate(
        GrowthTracking facts,
        GrowthRecord record,
        PowerLawFit fit,
        TrackingOptions options
    )
    {
        Question question = facts.Question;
        bool passFail = record is OneShotTrials;
        var curve = new FittedCurve(fit, question.Confidence, passFail);
        Interval final = curve.Final();
        double lowerBound = curve.LowerBound();
        double scale = Math.Exp(fit.Best.LogLevel - (fit.Best.Shape * Math.Log(fit.End)));
        return facts with
        {
            Curve = curve,
            Shape = fit.ShapeInterval(question.Confidence),
            ShapeUnbiased = (fit as ExactFit)?.UnbiasedShape,
            Scale = double.IsNormal(scale) ? scale : null,
            Mtbf = passFail ? null : final,
            Reliability = passFail ? final : null,
            LowerBound = lowerBound,
            Exact = fit is ExactFit,
            Verdict = curve.Judge(final, question),
            ExposureToRequirement =
                question.Requirement is { } target && record is not FleetHistory ? curve.ExposureTo(target) : null,
            Trend = fit.Trend(question.Significance),
            GoodnessOfFit = fit.GoodnessOfFit(options),
            Periods = Periods(record, fit),
        };
    }

    private static List<GrowthPeriod> Periods(GrowthRecord record, PowerLawFit fit)
    {
        IEnumerable<(string Name, double End)> ends = record.Phases.Count is > 1 and <= MostPhases
            ? record.Phases
            : record.PeriodEnds().Select(end => ("", end));
        List<GrowthPeriod> periods = [];
        double start = 0;
        foreach ((string name, double end) in ends)
        {
            if (end <= start)
            {
                continue;
            }

            double exposure = 0;
            double expected = 0;
            foreach (Window whole in record.Watches())
            {
                Window watch = whole.Within(start, end);
                exposure += watch.Length;
                expected += fit.ExpectedFailures(watch);
            }

            // A phase's end and the end of its last sortie can differ by rounding.
            int failures = record.FailuresBy(end * (1 + 1e-12)) - record.FailuresBy(start * (1 + 1e-12));
            string stretch = $"{Format.Exact(record is OneShotTrials ? start + 1 : start)} to {Format.Exact(end)}";
            periods.Add(new GrowthPeriod(name.Length > 0 ? name : stretch, start, end, exposure, failures, expected));
            start = end;
        }

        return periods;
    }
}
