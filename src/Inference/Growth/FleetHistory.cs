using RelInvest.Inference.Growth.Fitting;
using RelInvest.Numerics;

namespace RelInvest.Inference.Growth;

/// <summary>Repairable units in service, each watched from age 0.</summary>
public sealed class FleetHistory : GrowthRecord
{
    private readonly bool allAtZero;

    /// <summary>Records each unit's ages at failure, and its age when last seen. A unit with no such age was last seen at its last failure.</summary>
    public FleetHistory(IEnumerable<(IEnumerable<double> FailureAges, double? End)> units)
        : this([.. units.Select(unit => UnitHistory.Of(SortedTimes.Of(unit.FailureAges, unit.End), unit.End)).OrderBy(unit => unit.End)])
    {
    }

    private FleetHistory(UnitHistory[] histories)
        : base(histories.Length > 0 ? histories[^1].End
            : throw new InvalidInputException("A fleet needs at least one unit."), histories.Sum(unit => (long)unit.Ages.Length))
    {
        allAtZero = histories.All(unit => unit.Ages is [] or [.., 0]);
        Warnings.AddRange(SortedTimes.LiftZeros([.. histories.Select(unit => unit.Ages)], histories[0].End));
        Termination = histories.Any(unit => unit.EndsAtFailure) ? Termination.Failure : Termination.Time;
        (Histories, Units, Ages) = (histories, histories.Length, [.. histories.SelectMany(unit => unit.Ages)]);
        Array.Sort(Ages);
        ZeroTime = Warnings.Count > 0 ? Ages[0] : null;
    }

    /// <inheritdoc/>
    public override GrowthRecordKind Kind => GrowthRecordKind.Fleet;

    /// <summary>The units, youngest first.</summary>
    internal UnitHistory[] Histories { get; }

    /// <summary>The ages at failure of all units together.</summary>
    internal double[] Ages { get; }

    internal override string? Obstacle => SortedTimes.Obstacle(Ages, End, allAtZero);

    /// <inheritdoc/>
    public override IReadOnlyList<(double Time, double Failures)> CumulativeFailures() =>
        [.. MeanCumulativeFailures(Confidence.Default).Select(step => (step.Age, step.Failures.Estimate!.Value))];

    /// <summary>Nelson's mean cumulative function: the failures that a unit has had by each age, on average, with no model of how its rate changes.</summary>
    public IReadOnlyList<(double Age, Interval Failures)> MeanCumulativeFailures(Confidence confidence) => MeanCumulativeFunction.Of(Histories, confidence);

    // Units watched for the same time add up to one process, to which the exact results apply.
    internal override PowerLawFit Fit() => Units == 1 || (Termination == Termination.Time && Histories[0].End == End)
        ? new ExactFit(Ages, End, Termination, Units)
        : new FleetFit(this);

    internal override FleetHistory WithZerosAt(double time) =>
        new(Histories.Select(unit => (unit.Ages.Select(age => age == ZeroTime ? time : age), unit.EndsAtFailure ? (double?)null : unit.End)));

    internal override int FailuresBy(double time) => SortedTimes.CountTo(Ages, time);

    internal override IEnumerable<double> Watches() => Histories.Select(unit => unit.End);
}

/// <summary>One unit's ages at failure, in order, and its age when last seen.</summary>
internal sealed record UnitHistory(double[] Ages, double End, bool EndsAtFailure)
{
    public static UnitHistory Of(double[] ages, double? end) => new(ages, Guard.Positive(end ?? ages[^1], "A unit's last age"), end is null);
}
