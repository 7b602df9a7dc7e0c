using RelInvest.Numerics;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Rendering;

namespace RelInvest.Tests.Output;

public class BriefTests
{
    private static readonly RunRecord Run = new("relinvest x", [], null, "1");

    [Fact]
    public void Cautions_follow_the_finding_and_detail_goes_to_the_appendix()
    {
        var full = new Manuscript(Report("A", "Few failures."), null);

        Assert.Equal(
            ["Cautions", "Results", "Appendix: Results", "Appendix: Checks", "Method and record"],
            full.Sections.Select(section => section.Heading)
        );
        Assert.Equal(["first", "second", "detail", "check"], full.All<NumberedTable>().Select(table => table.Stem));
    }

    [Fact]
    public void A_brief_report_keeps_the_findings_the_cautions_one_table_the_key_figures_and_the_command()
    {
        var brief = new Manuscript(Report("A", "Few failures.").Brief(), null);

        Assert.Equal(["A is met.", "It grew."], [brief.Finding, .. brief.Further]);
        Assert.Equal(["Few failures."], brief.All<Bullets>().SelectMany(list => list.Items));
        Assert.Equal(["first"], brief.All<NumberedTable>().Select(table => table.Stem));
        Assert.Equal(["key", "also-key"], brief.All<NumberedFigure>().Select(figure => figure.Stem));
        Assert.Equal("relinvest x", brief.All<Verbatim>().Single().Text);
    }

    [Fact]
    public void A_joint_brief_report_has_one_table_a_figure_for_each_part_and_a_shared_caution_once()
    {
        Document opening = Document.Of(
            new Analysis("All", new(), [], () =>
                new Narrative("Both are met.", [new("Overview", [Table("overview")])], [])
            ),
            Run
        );
        var brief = new Manuscript(
            opening.WithParts([Report("A", "Shared.", "Own."), Report("B", "Shared.")]).Brief(),
            null
        );

        Assert.Equal(
            ["/Overview", "/Cautions", "/A", "A/Cautions", "A/Results", "/B", "B/Results", "/Record"],
            brief.Sections.Select(s => $"{s.Part}/{s.Heading}")
        );
        Assert.Equal(["A is met.", "B is met."], brief.All<PartFinding>().Select(finding => finding.Text));
        Assert.Equal(["Shared.", "Own."], brief.All<Bullets>().SelectMany(list => list.Items));
        Assert.Equal(["overview"], brief.All<NumberedTable>().Select(table => table.Stem));
        Assert.Equal(["key", "key-2"], brief.All<NumberedFigure>().Select(figure => figure.Stem));
    }

    [Fact]
    public void A_caution_that_only_some_parts_share_names_them() =>
        Assert.Equal(
            ["A and C: Shared."],
            new Manuscript(
                Report("All").WithParts([Report("A", "Shared."), Report("B"), Report("C", "Shared.")]).Brief(),
                null
            )
                .All<Bullets>()
                .SelectMany(list => list.Items)
        );

    private static TableBlock Table(string name) =>
        new(
            name,
            name,
            ["Head"],
            [
                ["1"],
            ]
        );

    private static Document Report(string name, params string[] cautions)
    {
        var figure = new Figure("plain", "", Gallery.All["phases"]());
        Block[] results =
        [
            new Paragraph("Prose."),
            Table("detail") with
            {
                Detail = true,
            },
            Table("first"),
            Table("second"),
            figure,
            figure with
            {
                Name = "key",
                Key = true,
            },
            figure with
            {
                Name = "also-key",
                Key = true,
            },
        ];
        var narrative = new Narrative(
            $"{name} is met.",
            [new("Results", results), new("Checks", [Table("check")]) { Appendix = true }],
            ["A method."]
        );
        return Document.Of(
            new Analysis(name, new(), [.. cautions.Select(text => new Warning("code", text))], () =>
                narrative with
                {
                    Further = ["It grew."],
                }
            ),
            Run
        );
    }
}
