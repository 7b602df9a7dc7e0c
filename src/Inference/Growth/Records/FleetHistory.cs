using RelInvest.Inference.Growth.Fitting;
using RelInvest.Numerics;

namespace RelInvest.Inference.Growth;

/// <summary>Repairable units in service, each watched from age 0 or, if a log says so, in separate windows.</summary>
public sealed class FleetHistory : GrowthRecord
{
    private readonly bool allAtZero;

    /// <summary>
    /// Records each unit's ages at failure, and its age when last seen. A unit with no such age was last seen at its
    /// last failure.
    /// </summary>
    public FleetHistory(IEnumerable<(IEnumerable<double> FailureAges, double? End)> units)
        : this(HistoriesOf(units)) { }

    private FleetHistory(UnitHistory[] histories)
        : base(
            histories.Length > 0
                ? histories[^1].End
                : throw new InvalidInputException("A fleet needs at least one unit."),
            histories.Sum(unit => (long)unit.Ages.Length)
        )
    {
        allAtZero = histories.All(unit => unit.Ages is [] or [.., 0]);
        Warnings.AddRange(SortedTimes.LiftZeros([.. histories.Select(unit => unit.Ages)], histories[0].End));
        Termination = histories.Any(unit => unit.EndsAtFailure) ? Termination.Failure : Termination.Time;
        Histories = histories;
        Units = histories.Length;
        Ages = [.. histories.SelectMany(unit => unit.Ages)];
        Array.Sort(Ages);
        ZeroTime = Warnings.Count > 0 ? Ages[0] : null;
        HasGaps = Array.Exists(histories, unit => unit.Windows.Sum(window => window.Length) < unit.End * (1 - 1e-12));
        Unwatched = HasGaps ? Gaps(Watches()) : [];
        if (Unwatched.Length > 0)
        {
            string[] gaps = Array.ConvertAll(Unwatched, gap =>
                $"from {Format.Exact(gap.Start)} to {Format.Exact(gap.End)}"
            );
            Warnings.Add(
                new(
                    "growth_unwatched_ages",
                    $"No unit was watched at ages {Format.FirstFew(gaps, 3)}. There the curve rests on the "
                        + "model alone, and the failures by each age include those that it expects."
                )
            );
        }
    }

    /// <inheritdoc/>
    public override GrowthRecordKind Kind => GrowthRecordKind.Fleet;

    /// <summary>The units, youngest first.</summary>
    internal UnitHistory[] Histories { get; }

    /// <summary>The ages at failure of all units together.</summary>
    internal double[] Ages { get; }

    /// <summary>Whether some unit was not watched over the whole of its life so far.</summary>
    internal bool HasGaps { get; }

    /// <summary>The ages at which no unit was watched, in order.</summary>
    internal Window[] Unwatched { get; }

    internal override string? Obstacle =>
        SortedTimes.Obstacle(Ages, End, allAtZero) ?? (HasGaps ? new FleetFit(this).Obstacle : null);

    /// <inheritdoc/>
    public override IReadOnlyList<(double Time, double Failures)> CumulativeFailures() =>
        [.. MeanCumulativeFailures(Confidence.Default).Select(step => (step.Age, step.Failures.Estimate!.Value))];

    /// <summary>
    /// Nelson's mean cumulative function: the failures that a unit has had by each age, on average, with no model of
    /// how its rate changes.
    /// </summary>
    public IReadOnlyList<(double Age, Interval Failures)> MeanCumulativeFailures(Confidence confidence) =>
        MeanCumulativeFunction.Of(
            Histories,
            confidence,
            Unwatched,
            Unwatched.Length > 0 && Obstacle is null ? Fit() : null
        );

    internal static FleetHistory Of(IEnumerable<UnitHistory> units) => new([.. units.OrderBy(unit => unit.End)]);

    // Units watched for the same time add up to one process, to which the exact results apply.
    internal override PowerLawFit Fit() =>
        !HasGaps && (Units == 1 || (Termination == Termination.Time && Histories[0].End == End))
            ? new ExactFit(Ages, End, Termination, Units)
            : new FleetFit(this);

    internal override FleetHistory WithZerosAt(double time) =>
        Of(
            Histories.Select(unit =>
                unit with
                {
                    Ages = [.. unit.Ages.Select(age => age == ZeroTime ? time : age).Order()],
                }
            )
        );

    internal override int FailuresBy(double time) => SortedTimes.CountTo(Ages, time);

    internal override IEnumerable<Window> Watches() =>
        Histories.SelectMany(unit => unit.Windows).Where(window => window.Length > 0);

    private static Window[] Gaps(IEnumerable<Window> watches)
    {
        List<Window> gaps = [];
        double reached = 0;
        foreach (Window window in watches.OrderBy(window => window.Start))
        {
            if (window.Start > reached)
            {
                gaps.Add(new Window(reached, window.Start));
            }

            reached = Math.Max(reached, window.End);
        }

        return [.. gaps];
    }

    private static UnitHistory[] HistoriesOf(IEnumerable<(IEnumerable<double> FailureAges, double? End)> units) =>
        [
            .. units
                .Select(unit => UnitHistory.Of(SortedTimes.Of(unit.FailureAges, unit.End), unit.End))
                .OrderBy(unit => unit.End),
        ];
}

/// <summary>One unit's ages at failure, in order, and its age when last seen.</summary>
internal sealed record UnitHistory(double[] Ages, double End, bool EndsAtFailure)
{
    /// <summary>The ages over which it was watched, in order.</summary>
    public Window[] Windows { get; init; } = [new(0, End)];

    public static UnitHistory Of(double[] ages, double? end) =>
        new(ages, Guard.Positive(end ?? ages[^1], "A unit's last age"), end is null);
}
