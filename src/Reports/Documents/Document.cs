using RelInvest.Numerics;

namespace RelInvest.Reports.Documents;

/// <summary>A whole report: the finding, the evidence, the cautions, and last the record.</summary>
internal sealed record Document(string Title, string Finding, IReadOnlyList<Section> Sections, Section Record)
{
    private const int MostDoubtsInFinding = 3;

    /// <summary>The paragraphs between the finding and the first section.</summary>
    public IReadOnlyList<string> Further { get; init; } = [];

    public static Document Of(Analysis analysis, RunRecord run)
    {
        Narrative narrative = analysis.Narrate();
        Warning[] doubts = [.. analysis.Warnings.Where(warning => warning.DoubtsReading)], leading = doubts[..Math.Min(doubts.Length, MostDoubtsInFinding)];
        string[] cautions = [.. analysis.Warnings.Except(leading).Where(warning => !narrative.Stated.Contains(warning.Code)).Select(warning => warning.Message)];
        List<Section> sections = [.. narrative.Sections.Where(section => !section.Appendix)];
        if (cautions.Length > 0)
        {
            sections.Add(new Section("Cautions", [new Bullets(cautions)]));
        }

        sections.AddRange(narrative.Sections.Where(section => section.Appendix));
        string doubt = doubts.Length == 0 ? "" : " The input could be read another way, which would change this finding. "
            + string.Join(' ', leading.Select(warning => Unprefixed(warning.Message, run)))
            + (doubts.Length > leading.Length ? " Further doubts are under Cautions." : "");
        return new Document(analysis.Title, narrative.Finding + doubt, sections, RecordOf(narrative.Methods, run)) { Further = narrative.Further };
    }

    // With one input there is no need to say which is meant.
    private static string Unprefixed(string message, RunRecord run) =>
        run.Inputs is [var only] && message.StartsWith($"{only.Name}: ", StringComparison.Ordinal) && message[(only.Name.Length + 2)..] is [var first, .. var rest]
            ? char.ToUpperInvariant(first) + rest
            : message;

    private static Section RecordOf(IReadOnlyList<string> methods, RunRecord run)
    {
        List<Block> blocks = methods.Count > 0 ? [new Bullets([.. methods.Distinct()])] : [];
        foreach (InputRecord input in run.Inputs)
        {
            blocks.Add(new Paragraph($"Input: {input.Name}. {string.Join(" ", input.Notes)}".TrimEnd()));
            blocks.Add(new Verbatim($"SHA-256 {input.Sha256}"));
        }

        blocks.Add(new Paragraph($"Made by RelInvest {run.Version}{(run.Seed is { } seed ? $" with seed {seed}" : "")}, from this command:"));
        blocks.Add(new Verbatim(run.Command));
        return new Section("Method and record", blocks);
    }
}
