using RelInvest.Numerics;

namespace RelInvest.Reports.Documents;

/// <summary>A whole report: the finding, its cautions, the evidence, the appendix, and last the record.</summary>
internal sealed record Document(string Title, string Finding, IReadOnlyList<Section> Sections, Section Record)
{
    private const int MostDoubtsInFinding = 3;
    private const int MostNamed = 12;
    public const string CautionsHeading = "Cautions";

    /// <summary>The paragraphs between the finding and the first section.</summary>
    public IReadOnlyList<string> Further { get; init; } = [];

    /// <summary>The analyses of a joint report, which follow its own sections. Their records are not shown.</summary>
    public IReadOnlyList<Document> Parts { get; private init; } = [];

    private IEnumerable<string> Cautions =>
        Sections
            .Where(section => section.Heading == CautionsHeading)
            .SelectMany(section => section.Blocks)
            .OfType<Bullets>()
            .SelectMany(list => list.Items);

    public static Document Of(Analysis analysis, RunRecord run)
    {
        Narrative narrative = analysis.Narrate();
        Warning[] doubts = [.. analysis.Warnings.Where(warning => warning.DoubtsReading)];
        Warning[] leading = doubts[..Math.Min(doubts.Length, MostDoubtsInFinding)];
        string[] cautions =
        [
            .. analysis
                .Warnings.Except(leading)
                .Where(warning => !narrative.Stated.Contains(warning.Code))
                .Select(warning => warning.Message),
        ];
        Section[] sections = [.. CautionsOf(cautions), .. DetailLast(narrative.Sections)];
        string doubt =
            doubts.Length == 0
                ? ""
                : " The input could be read another way, which would change this finding. "
                    + string.Join(' ', leading.Select(warning => Unprefixed(warning.Message, run)))
                    + (doubts.Length > leading.Length ? " Further doubts are under Cautions." : "");
        var document = new Document(
            analysis.Title,
            narrative.Finding + doubt,
            sections,
            RecordOf(narrative.Methods, run)
        )
        {
            Further = narrative.Further,
        };
        return narrative.Parts.Count == 0
            ? document
            : document.WithParts([.. narrative.Parts.Select(part => Of(part, run))]);
    }

    /// <summary>
    /// This document as the opening of several analyses. A caution that several share is given once, with its own.
    /// </summary>
    public Document WithParts(IReadOnlyList<Document> parts)
    {
        var shared = parts
            .SelectMany(part => part.Cautions.Except(Cautions), (part, caution) => (part.Title, Caution: caution))
            .GroupBy(given => given.Caution, given => given.Title)
            .Where(titles => titles.Count() > 1)
            .ToList();
        string[] said = [.. Cautions, .. shared.Select(titles => titles.Key)];
        string Placed(IGrouping<string, string> titles) =>
            titles.Count() == parts.Count ? titles.Key : $"{Format.FirstFew([.. titles], MostNamed)}: {titles.Key}";
        Document[] rest = [.. parts.Select(part => part.WithCautions([.. part.Cautions.Except(said)]))];
        Document opening = WithCautions([.. Cautions, .. shared.Select(Placed)]);

        // These cautions are about the parts, so they stand between the overview and the first part.
        return opening with
        {
            Parts = rest,
            Sections = [.. opening.Sections.OrderBy(section => (section.Appendix, section.Heading == CautionsHeading))],
        };
    }

    private static Section[] CautionsOf(string[] cautions) =>
        cautions.Length == 0
            ? []
            :
            [
                new Section(
                    CautionsHeading,
                    [
                        new Bullets(cautions)
                        {
                            Message = $"The finding comes with {Format.Count(cautions.Length, "caution")}",
                        },
                    ]
                )
                {
                    Key = true,
                },
            ];

    private static IEnumerable<Section> DetailLast(IReadOnlyList<Section> sections) =>
        sections
            .SelectMany(section =>
                section.Blocks.GroupBy(
                    block => section.Appendix || block.Detail,
                    (appendix, blocks) => section with { Appendix = appendix, Blocks = [.. blocks] }
                )
            )
            .OrderBy(section => section.Appendix);

    private Document WithCautions(string[] cautions) =>
        this with
        {
            Sections = [.. CautionsOf(cautions), .. Sections.Where(section => section.Heading != CautionsHeading)],
        };

    // With one input there is no need to say which is meant.
    private static string Unprefixed(string message, RunRecord run) =>
        run.Inputs is [var only]
        && message.StartsWith($"{only.Name}: ", StringComparison.Ordinal)
        && message[(only.Name.Length + 2)..] is [var first, .. var rest]
            ? char.ToUpperInvariant(first) + rest
            : message;

    private static Section RecordOf(IReadOnlyList<string> methods, RunRecord run)
    {
        List<Block> blocks = methods.Count > 0 ? [new Bullets([.. methods.Distinct()]) { Detail = true }] : [];
        foreach (InputRecord input in run.Inputs)
        {
            blocks.Add(new Paragraph($"Input: {input.Name}."));
            if (input.Notes.Count > 0)
            {
                blocks.Add(new Paragraph(string.Join(' ', input.Notes)) { Detail = true });
            }
            blocks.Add(new Verbatim($"SHA-256 {input.Sha256}"));
        }

        blocks.Add(
            new Paragraph(
                $"Made by RelInvest {run.Version}{(run.Seed is { } seed ? $" with seed {seed}" : "")}, "
                    + "from this command:"
            )
        );
        blocks.Add(new Verbatim(run.Command));
        return new Section("Method and record", blocks);
    }
}
