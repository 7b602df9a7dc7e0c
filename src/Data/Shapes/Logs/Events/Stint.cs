namespace RelInvest.Data.Shapes.Logs;

/// <summary>One unit's time in one phase, on the clock as the log writes it.</summary>
/// <param name="Rows">Its rows in time order.</param>
/// <param name="Start">The clock at its start.</param>
/// <param name="End">The clock at its end.</param>
/// <param name="EndsAtFailure">Whether nothing but its last failure says when it ended.</param>
internal sealed record Stint(int[] Rows, double Start, double End, bool EndsAtFailure);
