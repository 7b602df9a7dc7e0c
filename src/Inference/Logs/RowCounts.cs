using RelInvest.Inference.Regression;

namespace RelInvest.Inference.Logs;

/// <summary>
/// The rows of a log before they were added up, in the order given. Each has exposure, or failures, or both.
/// </summary>
/// <param name="Exposure">Each row's.</param>
/// <param name="Failures">Those counted in each.</param>
/// <param name="Phases">Each row's phase.</param>
/// <param name="Units">Each row's unit, which is empty where the log names none.</param>
internal sealed record RowCounts(double[] Exposure, int[] Failures, string[] Phases, string[] Units)
{
    /// <summary>The columns that a regression is to use.</summary>
    public IReadOnlyList<Factor> Factors { get; init; } = [];

    /// <summary>The column that a mission profile shares out.</summary>
    public Factor? Profile { get; init; }
}
