namespace RelInvest.Workbench.Forms;

/// <summary>A measure, or with a command an analysis, of an evaluation.</summary>
internal sealed record PartForm(string Name, Fields Settings, string? Command = null);

/// <summary>An evaluation file as the page edits it.</summary>
/// <param name="FileName">What the file is called.</param>
/// <param name="Shared">The keys at its top.</param>
/// <param name="Measures">Its measures.</param>
/// <param name="Analyses">Its analyses.</param>
/// <param name="Output">The options of its report, which are no part of the file.</param>
internal sealed record EvaluationForm(
    string FileName,
    Fields Shared,
    IReadOnlyList<PartForm?> Measures,
    IReadOnlyList<PartForm?> Analyses,
    Fields Output
);
