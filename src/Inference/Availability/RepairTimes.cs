using RelInvest.Inference.Classical;
using RelInvest.Inference.LifeData;
using RelInvest.Inference.LifeData.Checks;
using RelInvest.Numerics;

namespace RelInvest.Inference.Availability;

/// <summary>Where repair times came from.</summary>
public enum RepairSource
{
    /// <summary>The time of each repair.</summary>
    RepairTimes,

    /// <summary>The down time of each cycle, which includes any wait.</summary>
    Downtimes,

    /// <summary>Total corrective maintenance over the number of failures, which gives only a mean.</summary>
    CorrectiveTotal,
}

/// <summary>How long repairs take: the mean, and the median and 90th percentile of a lognormal.</summary>
public sealed class RepairTimes
{
    private readonly LognormalSample? complete;
    private readonly LifeModel? censored;

    internal RepairTimes(IReadOnlyList<double> times, RepairSource source, AvailabilityQuestion question)
    {
        Count = times.Count;
        Source = source;
        Mean = Judged.Ratio([.. times.Select(time => (time, 1.0))], question, question.MaxMeanRepair);
        OverturningRepair = FurtherOutage.Overturning(Mean, times, question);
        Table = new LifeTable(times.Select(time => LifeObservation.Failure(time)));
        LifeModel model = ByProfile(Table, question);
        if (model.Status == FitStatus.Ok)
        {
            bool exact = Table.ZeroFailures == 0 && question.Intervals != LifeIntervals.Profile;
            complete = exact ? new LognormalSample(times) : null;
            censored = exact ? null : model;
            LognormalFit = GoodnessOfFit.Of(model, Table, Simulator.For(Table, question.Seed));
        }

        IntervalMethod method = complete is null ? IntervalMethod.ProfileLikelihood : IntervalMethod.Lognormal;
        Median = new Judged(Quantile(0.5, question.Confidence), method, question.MaxMedianRepair);
        P90 = new Judged(Quantile(0.9, question.Confidence), method, question.MaxP90Repair);
    }

    internal RepairTimes(double total, int count, AvailabilityQuestion question)
    {
        Count = count;
        Source = RepairSource.CorrectiveTotal;
        Mean = new Judged(
            new TestRecord(total, count, Termination.Failure).Mtbf(question.Confidence),
            IntervalMethod.Exponential,
            question.MaxMeanRepair
        );
        Median = new Judged(new Interval(null, null, null), IntervalMethod.None, question.MaxMedianRepair);
        P90 = new Judged(Median.Value, IntervalMethod.None, question.MaxP90Repair);
    }

    /// <summary>The number of repairs.</summary>
    public int Count { get; }

    /// <summary>Where their times came from.</summary>
    public RepairSource Source { get; }

    /// <summary>The arithmetic mean, MTTR.</summary>
    public Judged Mean { get; }

    /// <summary>
    /// The length of one further repair that would overturn a verdict of met on the mean; null with any other verdict,
    /// or from a total.
    /// </summary>
    public double? OverturningRepair { get; }

    /// <summary>The lognormal median. It has no estimate unless there are two different times.</summary>
    public Judged Median { get; }

    /// <summary>The lognormal 90th percentile. It has no estimate unless there are two different times.</summary>
    public Judged P90 { get; }

    /// <summary>Whether the times could be lognormal; null if none was fitted.</summary>
    public GoodnessOfFit? LognormalFit { get; }

    internal LifeTable? Table { get; }

    internal static LifeModel ByProfile(LifeTable table, AvailabilityQuestion question) =>
        LifeModel.Fit(
            LifeDistribution.Lognormal,
            table,
            new LifeQuestion
            {
                Confidence = question.Confidence,
                Intervals = LifeIntervals.Profile,
                BLives = [],
            }
        );

    /// <summary>
    /// The time within which a fraction of repairs is done. The censored fit keeps the confidence that it was made
    /// with.
    /// </summary>
    internal Interval Quantile(double fraction, Confidence confidence) =>
        complete?.Quantile(fraction, confidence) ?? censored?.Life(fraction) ?? new Interval(null, null, null);
}
