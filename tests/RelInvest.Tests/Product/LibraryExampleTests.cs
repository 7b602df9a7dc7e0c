using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using DocumentFormat.OpenXml.Packaging;
using RelInvest.Inference;
using RelInvest.Inference.Classical;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;
using RelInvest.Planning.TestPlans;
using RelInvest.Workflows;

namespace RelInvest.Tests.Product;

[Collection(nameof(WorkingFolder))]
public class LibraryExampleTests
{
    [Fact]
    public void Five_lines_make_a_Word_report_of_a_workbook()
    {
        using var folder = new ScratchFolder();
        using IDisposable entered = folder.Enter();
        File.Copy(Repository.PathOf("datasets/simulated-scoring.xlsx"), "scoring.xlsx");

        AnalysisReport report = AnalysisRequest
            .Of("assess", "scoring.xlsx")
            .With("where", "Score=OMF")
            .With("requirement", 1500)
            .Run();
        report.Save("reliability.docx");

        // The workbook's last phase was tallied from its XML with a separate script.
        using var word = WordprocessingDocument.Open("reliability.docx", isEditable: false);
        Assert.Contains("11 failures in 15,402 miles", report.Finding);
        Assert.Contains(report.Finding, word.MainDocumentPart.Document.InnerText);
        Assert.Equal(Tool.Text("assess scoring.xlsx --where Score=OMF --requirement 1500 --json"), report.Json);
    }

    [Fact]
    public void A_request_is_the_start_of_several_and_its_slips_are_refused_at_once()
    {
        using var folder = new ScratchFolder();
        AnalysisRequest totals = AnalysisRequest.Of("assess").With("exposure", 900).With("failures", 3);
        AnalysisReport marked = totals
            .With("failures", 9)
            .With("brief")
            .With("marking", "DRAFT 7")
            .With("dpi", 50)
            .Run();
        marked.SaveFolder(folder.Path);

        // By hand: 900 over 9 failures, and over 3.
        Assert.Equal(100, (double)JsonNode.Parse(marked.Json)["pooled"]["mtbf"]["estimate"], 9);
        Assert.Equal(300, (double)JsonNode.Parse(totals.Run().Json)["pooled"]["mtbf"]["estimate"], 9);
        Assert.Contains("DRAFT 7", File.ReadAllText(folder["report.md"]));
        Assert.Contains(
            "'requirement'?",
            Assert.Throws<InvalidInputException>(() => totals.With("threshold", 5)).Message
        );
        Assert.Contains("'plan oc'?", Assert.Throws<InvalidInputException>(() => AnalysisRequest.Of("oc")).Message);
        Assert.Contains(".docx", Assert.Throws<InvalidInputException>(() => marked.Save(folder["report.pdf"])).Message);
    }

    [Fact]
    public void The_manuals_example_gives_what_its_comments_say()
    {
        // One test: 145 hours, between 78.0 and 297.
        Interval mtbf = new TestRecord(exposure: 723, failures: 5).Mtbf(Confidence.Of(0.8));

        // Everything that two phases support. The requirement is met with probability 0.75.
        var log = new TestLog([new TestCell("DT", 3026, 4), new TestCell("LUT", 1025, 1)]);
        var assessment = Assessment.Of(log, new Question { Requirement = 600 });
        double? chance = assessment.Bayes?.Overall.ProbabilityMeets;

        // The next test: 13,362 miles show an MTBF of 2,000 if there are at most three failures.
        var plan = TimedTest.Allowing(allowedFailures: 3, requirement: 2000, Confidence.Of(0.9));

        // The interval and the plan are printed in the IDA course (2016); the probability is from JAGS.
        Near.Equal((144.6, 77.9, 297.2), mtbf, 1e-3);
        Assert.Equal(0.75, chance.Value, 2);
        Assert.Equal(13362, plan.Length, 0);
    }

    [Fact]
    public void The_manual_shows_the_code_that_is_compiled_here()
    {
        string source = Regex.Replace(
            Repository.Text("tests/RelInvest.Tests/Product/LibraryExampleTests.cs"),
            "^ +",
            "",
            RegexOptions.Multiline
        );
        var blocks = Regex.Matches(Repository.Text("docs/library.md"), "```csharp\n(.*?)```", RegexOptions.Singleline);

        Assert.NotEmpty(blocks);
        Assert.All(blocks, block =>
            Assert.Contains(Regex.Replace(block.Groups[1].Value, "^ +", "", RegexOptions.Multiline), source)
        );
    }
}
