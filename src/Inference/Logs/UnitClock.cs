namespace RelInvest.Inference.Logs;

/// <summary>How long one unit was watched. Its clock starts at 0 and runs on across phases.</summary>
/// <param name="Unit">The unit's name; empty where the log names none.</param>
/// <param name="Spans">
/// The stretches of the clock in time order, end to end: one for each phase, or for each sortie.
/// </param>
public sealed record UnitClock(string Unit, IReadOnlyList<ClockSpan> Spans)
{
    /// <summary>The clock when the unit was last watched.</summary>
    public double End => Spans.Count == 0 ? 0 : Spans[^1].End;

    /// <summary>
    /// The unit's true ages while it was watched, in order; null unless the log shows that it had other use.
    /// </summary>
    internal IReadOnlyList<Growth.Window>? Windows { get; init; }
}

/// <summary>A stretch of a unit's clock within one phase.</summary>
/// <param name="Phase">The phase.</param>
/// <param name="Start">The clock at its start.</param>
/// <param name="End">The clock at its end.</param>
/// <param name="Failures">The failures counted in it.</param>
public sealed record ClockSpan(string Phase, double Start, double End, int Failures);
