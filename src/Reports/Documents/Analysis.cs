using RelInvest.Numerics;

namespace RelInvest.Reports.Documents;

/// <summary>What a command found, described once for every output format.</summary>
/// <param name="Title">The report's title unless the user gives one.</param>
/// <param name="Result">
/// The object whose public properties become the JSON keys. See <see cref="Json.ResultJson"/>.
/// </param>
/// <param name="Warnings">The warnings of every part.</param>
/// <param name="Narrate">Builds the prose, tables and figures. Not called when only JSON is wanted.</param>
internal sealed record Analysis(string Title, object Result, IReadOnlyList<Warning> Warnings, Func<Narrative> Narrate);

/// <summary>An analysis in words.</summary>
/// <param name="Finding">The answer, in a few sentences; the first one stands alone.</param>
/// <param name="Sections">The evidence, in reading order.</param>
/// <param name="Methods">How each number was obtained, priors included, one item for each method.</param>
internal sealed record Narrative(string Finding, IReadOnlyList<Section> Sections, IReadOnlyList<string> Methods)
{
    /// <summary>Further findings, a paragraph each, which follow the answer without crowding it.</summary>
    public IReadOnlyList<string> Further { get; init; } = [];

    /// <summary>
    /// The codes of warnings that the prose already gives, so that the cautions need not repeat them.
    /// </summary>
    public IReadOnlyList<string> Stated { get; init; } = [];

    /// <summary>The analyses of a joint report, which follow its own sections.</summary>
    public IReadOnlyList<Analysis> Parts { get; init; } = [];
}
