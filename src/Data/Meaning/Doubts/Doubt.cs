namespace RelInvest.Data.Meaning;

/// <summary>
/// An assumption that could change the result. It is raised only if one of its other readings does, or if it has none.
/// </summary>
/// <param name="Code">The warning's code.</param>
/// <param name="Assumed">What was assumed, in sentences that follow the file's name and a colon.</param>
/// <param name="Others">The other readings.</param>
internal sealed record Doubt(string Code, string Assumed, params IReadOnlyList<Remedy> Others)
{
    /// <summary>Whether it is raised even if no other reading succeeds.</summary>
    public bool Stands { get; init; }

    /// <summary>Whether another reading with the same totals settles it, though it may differ in detail.</summary>
    public bool OfTotals { get; init; }
}
