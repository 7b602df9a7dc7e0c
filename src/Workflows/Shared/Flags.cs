namespace RelInvest.Workflows;

/// <summary>The flags that mean the same in every command that takes them.</summary>
internal static class Flags
{
    public const int MostDraws = 10_000_000;

    public static Option<double?> Confidence { get; } =
        Flag.Level("--confidence", "Confidence level of intervals: 0.8, 80 or 80%. Default 0.8.");

    public static Option<int?> Seed { get; } =
        Flag.Count("--seed", "Seed of the random numbers. Default 1.", most: int.MaxValue);

    public static Option<int?> Draws { get; } =
        Flag.Count("--draws", "Posterior draws in total, over all chains.", 100, MostDraws);

    public static Option<int?> Resamples { get; } = Flag.Count("--resamples", "Bootstrap resamples.", 100, MostDraws);

    public static Option<string?> Title { get; } = Flag.Text("--title", "TEXT", "Title of the report.");
}
