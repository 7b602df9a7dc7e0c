using RelInvest.Reports.Charts;
using RelInvest.Reports.Charts.Layout;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Rendering;
using RelInvest.Reports.Rendering.Slides;

namespace RelInvest.Tests.Output;

public class SlideTests
{
    private static readonly Section Record = new("Record", [new Verbatim("relinvest")]);

    [Fact]
    public void A_finding_gives_its_main_clause_as_the_title_and_the_rest_as_points()
    {
        Slide slide = Deck(
            new Document(
                "T",
                "At Ft. Hood the system failed to meet its requirement of 50 hours: with 2 failures in 24.4 hours, "
                    + "its MTBF was 12.2 hours (80% confidence interval 4.58 to 45.9). "
                    + "DT1 must not be pooled with OT. It differs.",
                [],
                Record
            )
        )[1];

        Assert.Equal("At Ft. Hood the system failed to meet its requirement of 50 hours", slide.Title);
        Assert.Equal(
            [
                "With 2 failures in 24.4 hours, its MTBF was 12.2 hours (80% confidence interval 4.58 to 45.9).",
                "DT1 must not be pooled with OT.",
                "It differs.",
            ],
            slide.Texts[2..5]
        );
    }

    [Fact]
    public void An_exhibit_is_titled_by_its_message_or_else_by_the_sentence_before_it_and_the_appendix_is_left_out()
    {
        TableBlock table = Table(2, 2);
        Section[] sections =
        [
            new("S", [new Paragraph("Pumps fail most."), table, table with { Message = "Valves do not" }]),
            new("A", [table]) { Appendix = true },
        ];

        Assert.Equal(
            ["Pumps fail most", "Valves do not"],
            Deck(new Document("T", "F.", sections, Record)).Where(s => s.Rows.Length > 0).Select(s => s.Title)
        );
    }

    [Theory]
    [InlineData(25, 4)]
    [InlineData(5000, 3)]
    [InlineData(3, 40)]
    public void A_large_table_continues_under_its_heading_and_counts_any_rows_left_out(int rows, int columns)
    {
        Slide[] slides =
        [
            .. Deck(new Document("T", "F.", [new("S", [Table(rows, columns)])], Record))
                .Where(slide => slide.Rows.Length > 0),
        ];
        string[] cells = [.. slides.SelectMany(slide => slide.Rows.Skip(1)).SelectMany(row => row).Distinct()];
        int shown = cells.Length / columns;

        Assert.InRange(slides.Length, 2, 6);
        Assert.All(slides, slide => Assert.Equal("Column 0", slide.Rows[0][0]));
        Assert.Equal(Table(shown, columns).Rows.SelectMany(row => row).Order(), cells.Order());
        Assert.Equal(shown < rows, slides[^1].Texts.Contains($"The written report has {rows - shown:N0} more rows."));
    }

    [Fact]
    public void Text_of_any_length_stays_on_its_slides_under_the_longest_marking()
    {
        string word = new('W', 100_000),
            prose = string.Join(' ', Enumerable.Range(1, 200).Select(i => $"Sentence {i} is here."));
        Block[] blocks =
        [
            new Paragraph(word),
            new TableBlock(
                "t",
                word,
                [word, "B"],
                [
                    [word, prose],
                ]
            )
            {
                Note = word,
            },
            new Figure("f", $"A. {prose}", Gallery.All["growth"]()),
        ];
        Slide[] slides = Deck(new Document(word, prose, [new(word, blocks)], Record), marking: prose[..600]);

        Assert.Equal(
            199,
            slides
                .SelectMany(slide => slide.Texts)
                .Count(text => text.EndsWith("is here.", StringComparison.Ordinal) && text.Length < 25)
        );
        Assert.All(slides.SelectMany(slide => slide.Texts), text => Assert.InRange(text.Length, 1, 3000));
    }

    [Fact]
    public void A_joint_report_names_the_analysis_on_each_of_its_slides()
    {
        Document[] parts =
        [
            .. Enumerable
                .Range(1, 40)
                .Select(i => new Document(
                    $"Measure {i}",
                    $"Measure {i} is met. So it is.",
                    [new("Phases", [Table(2, 2)])],
                    Record
                )),
        ];
        Slide[] slides = Deck(new Document("T", "All are met.", [], Record).WithParts(parts));

        Assert.Equal(1 + (40 * 2) + 1, slides.Length);
        Assert.Equal(("Measure 40 is met", "Measure 40: Phases"), (slides[^3].Title, slides[^2].Texts[1]));
    }

    [Theory]
    [InlineData(6.5, 4, false, 7.5)]
    [InlineData(9, 4.5, true, 10)]
    [InlineData(12.3, 5.2, true, 13)]
    public void A_figure_of_slide_size_has_a_title_and_larger_text(
        double width,
        double height,
        bool titled,
        double leastPoints
    )
    {
        Scene scene = FigureSheet.Arrange(
            Gallery.All["programs"](),
            new FigureStyle { Width = width, Height = height },
            "Cost of growth"
        );

        Assert.Equal(titled, scene.Texts.Exists(text => text.Words == "Cost of growth"));
        Assert.InRange(scene.Zoom * scene.Texts.Min(text => text.Face.Size), leastPoints, leastPoints + 1);
        Assert.Equal(72 * width, scene.Zoom * scene.Width, 0.1);
        Assert.Equal(72 * height, scene.Zoom * scene.Height, 0.1);
    }

    private static TableBlock Table(int rows, int columns) =>
        new(
            "t",
            "Caption",
            [.. Enumerable.Range(0, columns).Select(c => $"Column {c}")],
            [.. Enumerable.Range(0, rows).Select(r => Enumerable.Range(0, columns).Select(c => $"{r}.{c}").ToArray())]
        );

    private static Slide[] Deck(Document document, string? marking = null) =>
        Slide.All(SlideDeck.Write(new Manuscript(document, marking), dpi: 50));
}
