using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Rendering.Slides;

/// <summary>One message and what supports it. It takes further slides if it does not fit on one.</summary>
/// <param name="Topic">The section that it comes from.</param>
/// <param name="Message">Its title.</param>
/// <param name="Points">Sentences: the whole body, or a few words under the exhibit.</param>
/// <param name="Exhibit">A table, a figure or neither.</param>
internal sealed record Story(string Topic, string Message, IReadOnlyList<string> Points, Block? Exhibit = null);

/// <summary>
/// Tells the body of a report one message at a time. The appendix and the methods are left to the written report.
/// </summary>
internal static class Storyboard
{
    // The characters that fit in three lines under an exhibit, and in a title.
    private const int FewWords = 300;
    private const int LongestTitle = 260;

    public static IEnumerable<Story> Of(Manuscript manuscript) =>
        [
            .. Tell(
                "Finding",
                [new PartFinding(manuscript.Finding), .. manuscript.Further.Select(text => new Paragraph(text))]
            ),
            .. manuscript
                .Sections.Where(section => !section.Appendix)
                .SelectMany(section =>
                    Tell(section.Part is null ? section.Heading : $"{section.Part}: {section.Heading}", section.Blocks)
                ),
            .. Record(manuscript.Sections[^1]),
        ];

    private static Story[] Record(PlacedSection record)
    {
        string[] lines = [.. record.Blocks.Where(block => !block.Detail).SelectMany(Words)];
        return lines.Length == 0
            ? []
            : [new Story("Record", "The same input and command give these results again", lines)];
    }

    private static List<Story> Tell(string topic, IReadOnlyList<Block> blocks)
    {
        List<Story> stories = [];
        for (int i = 0; i < blocks.Count; i++)
        {
            Story story = Alone(topic, blocks[i]);
            string[] words = Words(blocks[i]);
            Block? next = blocks.ElementAtOrDefault(i + 1) is (NumberedTable or NumberedFigure) and var exhibit
                ? exhibit
                : null;
            bool prose = blocks[i] is Paragraph;
            if (prose && next is { Message: null } && AreFew(story.Points))
            {
                stories.Add(story with { Exhibit = blocks[++i] });
            }
            else if (stories is [.., var last] && Joins(blocks[i], story, last))
            {
                stories[^1] = last with { Points = [.. last.Points, .. words] };
            }
            else if (prose && next is not null && AreFew(words))
            {
                stories.Add(Alone(topic, blocks[++i]) with { Points = words });
            }
            else
            {
                stories.Add(story);
            }
        }

        return stories.FindAll(story => story.Message.Length > 0 || story.Exhibit is not null);
    }

    // A remark stays with what it follows, and a message with nothing under it takes the next paragraph.
    private static bool Joins(Block block, Story own, Story last) =>
        block switch
        {
            Paragraph when last.Exhibit is not null => AreFew([.. last.Points, .. Words(block)]),
            Paragraph => AreFew(Words(block)) || own.Points.Count == 0 || last.Points.Count == 0,
            Bullets or Verbatim => block.Message is null && last.Exhibit is null,
            _ => false,
        };

    private static bool AreFew(IEnumerable<string> sentences) => sentences.Sum(sentence => sentence.Length) <= FewWords;

    private static string[] Words(Block block) =>
        block switch
        {
            PartFinding finding => Sentences.Of(finding.Text),
            Paragraph paragraph => Sentences.Of(paragraph.Text),
            Bullets bullets => [.. bullets.Items],
            Verbatim verbatim => [verbatim.Text],
            _ => [],
        };

    private static Story Alone(string topic, Block block) =>
        block switch
        {
            PartFinding finding => Headed(topic, finding.Text),
            Paragraph paragraph => Headed(topic, paragraph.Text),
            NumberedTable table => new Story(topic, Title(block, table.Table.Caption), [], block),
            NumberedFigure figure => new Story(topic, Title(block, figure.Caption), [], block),
            _ => new Story(topic, Title(block, topic), Words(block)),
        };

    private static string Title(Block block, string otherwise) =>
        block.Message?.TrimEnd('.') ?? Sentences.Headed(otherwise).Headline;

    // A title that must be cut short is given whole beneath.
    private static Story Headed(string topic, string text)
    {
        var (headline, others) = Sentences.Headed(text);
        return new Story(topic, headline, headline.Length > LongestTitle ? Sentences.Of(text) : others);
    }
}
