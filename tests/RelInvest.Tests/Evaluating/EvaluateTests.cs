using System.Text.Json.Nodes;
using RelInvest.Data.Sources;
using RelInvest.Data.Stored;
using RelInvest.Tests.Assessing;
using RelInvest.Workflows;
using static RelInvest.Tests.Evaluating.EvaluationFolder;

namespace RelInvest.Tests.Evaluating;

/// <summary>Counts and estimates are by hand, from the fixtures.</summary>
public sealed class EvaluateTests : IDisposable
{
    private readonly EvaluationFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_version_1_file_gives_each_measure_its_own_keys_over_those_at_the_top()
    {
        JsonNode result = folder.Json(),
            aborts = result["measures"].Named("MMBOMF"),
            essential = result["measures"].Named("MMBEFF");

        Assert.Equal((1200, 3, "not_demonstrated"), Assessed(aborts));
        Assert.Equal((200, 5, "met"), Assessed(essential));
        Assert.Equal((false, true), ((bool)aborts["one_sided"], (bool)essential["one_sided"]));

        // Printed in the IDA course (2016).
        Assert.Equal(13362, (double)result["analyses"].Named("Next test")["exposure"], 0);
    }

    [Fact]
    public void The_report_opens_with_every_verdict_and_then_gives_each_part()
    {
        Tool.Text($"{folder.Command()} --out \"{folder.Files["out"]}\" --dpi 50");
        string report = File.ReadAllText(folder.Files["out/report.md"]);
        int[] order =
        [
            .. (
                (string[])
                    ["met 1 of its 2 requirements", "figures/measures.png", "## MMBOMF", "## MMBEFF", "## Next test"]
            ).Select(text => report.IndexOf(text, StringComparison.Ordinal)),
        ];

        Assert.DoesNotContain(-1, order);
        Assert.Equal(order.Order(), order);
        Assert.Contains(
            "It met MMBEFF (600 miles against 200). It did not demonstrate MMBOMF (1,000 miles against 1,200)",
            report
        );
        Assert.Contains("The objective for MMBEFF was demonstrated, but not with statistical confidence.", report);
        Assert.Contains("13,362 miles", report);
        Assert.Contains("its MMBOMF was 1,000 miles", report);
    }

    [Fact]
    public void Each_file_is_opened_once_and_its_workbook_parsed_once()
    {
        var files = new CountingFiles();
        Workflow evaluate = Catalog.Named("evaluate");
        evaluate.Run(
            [new Setting(evaluate.OptionFor("file"), folder.Files["evaluation-v1.yaml"])],
            new WorkflowHost(files)
        );
        var cells = new Source(Datasets.Open("simulated-scoring"));

        Assert.Equal(["evaluation-v1.yaml", "exposure.csv", "incidents.csv"], files.Opened.Select(Path.GetFileName));
        Assert.Same(new Source(InputFile.Sharing(cells)).Book, new Source(InputFile.Sharing(cells)).Book);
    }

    [Fact]
    public void A_measure_that_cannot_be_computed_says_why_and_the_rest_stand()
    {
        const string Yaml =
            Inputs
            + "measures:\n- {name: Good, where: Score=OMF, requirement: 100}\n- {name: Bad, where: "
            + "Grade=A, requirement: 100}";
        JsonNode measures = folder.Json(Yaml)["measures"];

        Assert.Equal((100, 4, "met"), Assessed(measures.Named("Good")));
        Assert.Equal(
            ("ok", "no_estimate"),
            ((string)measures.Named("Good")["status"], (string)measures.Named("Bad")["status"])
        );
        Assert.Contains("'Grade'", (string)measures.Named("Bad")["reason"]);
        Assert.Matches("Bad could not be computed; .* line 5: .*'Grade'", Report.Of(folder.Command(Yaml)));
    }

    [Fact]
    public void A_key_at_the_top_is_left_out_where_it_does_not_apply()
    {
        JsonNode result = folder.Json(
            Inputs + "where: Score=OMF\nvariant-scale: 1\nmeasures: [{name: A}, {name: B, where: null, only: Phase=DT}]"
        );

        Assert.Equal([6, 3], result["measures"].AsArray().Select(measure => (int)measure["pooled"]["failures"]));
        Assert.Contains("key_not_used", result.WarningCodes());
    }

    [Fact]
    public void Two_lists_for_one_column_add_up_with_a_doubt_in_the_opening()
    {
        string yaml = Inputs + "where: Score=OMF,EFF\nmeasures: [{name: A, where: Score=OMF}]";

        Assert.Equal(9, (int)folder.Json(yaml)["measures"][0]["pooled"]["failures"]);
        Assert.Matches(
            "^.{0,300}would change this finding. 'where: Score=OMF' adds to",
            Report.Of(folder.Command(yaml))
        );
    }

    [Fact]
    public void Measures_of_different_kinds_share_one_opening()
    {
        string report = Report.Of(
            folder.Command(
                """
                measures:
                  - {name: Launch, trials: 20, failures: 1, requirement: 90%}
                  - {name: Engine, exposure: 500h, failures: 0, requirement: 100}
                  - {name: Radio, exposure: 500h, failures: 4}
                """
            ) + $" --out \"{folder.Files["out"]}\" --dpi 50"
        );

        // With no failures the 80% bound is 500 / ln 5.
        Assert.Contains(
            "It met Engine (at least 311 hours against 100). It demonstrated Launch (95.0% against 90%)",
            report
        );
        Assert.Contains("No requirement was given for Radio.", report);
    }

    [Theory]
    [InlineData(
        "measures:\n- name: A\n  requirment: 5",
        "line 5: 'requirment' is not a key of a measure. Did you mean 'requirement'?"
    )]
    [InlineData("threshold: 5\nmeasures: [{name: A}]", "line 3: 'threshold' is not a key of the file")]
    [InlineData("measure s:\n- name: A", "Did you mean 'measures'?")]
    [InlineData("measures: [{name: A, where: Score=OMF,EFF}]", "put quotes around")]
    [InlineData("measures: [{name: A, requirement: 2,000}]", "put quotes around")]
    [InlineData("measures: [{name: A, requirement: high}]", "line 3: requirement is 'high', but must be")]
    [InlineData("measures: [{name: A, requirement: [1, 2]}]", "takes one value")]
    [InlineData("measures: [{name: A, where: {Score: OMF}}]", "'where: COLUMN=VALUE")]
    [InlineData("measures: [{name: A, one-sided: maybe}]", "true or false")]
    [InlineData("measures: [{name: A, where: a=1, where: b=2}]", "takes a list")]
    [InlineData("measures:\n- name: A\n- name: a", "line 5: the name 'a' is also used on line 4")]
    [InlineData("measures: [{requirement: 5}]", "has no name")]
    [InlineData("measures: {name: A}", "must be a list")]
    [InlineData("measures: [MMBOMF]", "must be a set of keys")]
    [InlineData("measures: []", "nothing to evaluate")]
    [InlineData("version: 2\nnovelty: 1\nmeasures: []", "line 3: this file is in format version 2")]
    [InlineData("format: relinvest-evaluation\nmeasures: []", "give this one to --since")]
    [InlineData("analyses: [{command: oc}]", "Did you mean 'plan oc'?")]
    [InlineData("analyses: [{command: evaluate}]", "'evaluate' is not an analysis")]
    [InlineData("analyses: [{command: datasets export}]", "is not an analysis")]
    [InlineData("out: here\nmeasures: [{name: A}]", "give --out on the command line")]
    [InlineData("measures: [{name: A, file: absent.csv}]", "absent.csv: there is no such file")]
    [InlineData("measures: [{name: A, file: '-'}]", "cannot name standard input")]
    [InlineData("measures: [[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]", "limit of 16 levels")]
    public void A_bad_file_gets_its_line_and_remedy(string yaml, string message) =>
        Assert.Contains(message, Tool.Refusal(folder.Command(Inputs + yaml)));

    [Fact]
    public void No_key_of_any_analysis_names_something_to_write()
    {
        var writers = Catalog
            .All.Where(workflow => workflow.Name != "evaluate")
            .SelectMany(
                workflow => workflow.Options.Where(option => option.Kind == OptionKind.OutputPath),
                (workflow, option) => (workflow.FullName, option.Key)
            );

        Assert.NotEmpty(writers);
        Assert.All(
            writers.SelectMany(writer =>
                new[]
                {
                    $"analyses: [{{command: {writer.FullName}, {writer.Key}: x}}]",
                    $"{writer.Key}: x\nanalyses: [{{command: {writer.FullName}}}]",
                }
            ),
            yaml => Assert.Contains("cannot name anything to be written", Tool.Refusal(folder.Command(yaml)))
        );
    }

    [Fact]
    public void Size_aliases_and_the_number_of_parts_are_limited()
    {
        string aliases =
            "a0: &a0 [1, 1]\n"
            + string.Concat(
                Enumerable
                    .Range(1, 9)
                    .Select(i => $"a{i}: &a{i} [{string.Join(", ", Enumerable.Repeat($"*a{i - 1}", 9))}]\n")
            );
        string parts = "measures:\n" + string.Concat(Enumerable.Range(1, 51).Select(i => $"- name: M{i}\n"));

        Assert.Contains("counting all that aliases repeat", Tool.Refusal(folder.Command(aliases)));
        Assert.Contains(
            "line 52: there are more measures and analyses than the limit of 50",
            Tool.Refusal(folder.Command(parts))
        );
        Assert.Contains(
            "limit of 1 MB for an evaluation file",
            Tool.Refusal(folder.Command(new string('#', 1_100_000)))
        );
    }

    private static (double, int, string) Assessed(JsonNode measure) =>
        (
            (double)measure["requirement"],
            (int)measure["phases"].Named("OT")["failures"],
            (string)measure["phases"].Named("OT")["verdict"]
        );

    private sealed class CountingFiles : IFiles
    {
        private readonly LocalFiles files = new(Stream.Null);

        public List<string> Opened { get; } = [];

        public bool AllowsWriting => false;

        public bool Has(string name) => files.Has(name);

        public InputFile Open(string name)
        {
            Opened.Add(name);
            return files.Open(name);
        }
    }
}
