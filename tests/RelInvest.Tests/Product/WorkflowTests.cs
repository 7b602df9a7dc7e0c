using System.Text;
using RelInvest.Data.Sources;
using RelInvest.Numerics;
using RelInvest.Reports.Json;
using RelInvest.Workflows;

namespace RelInvest.Tests.Product;

/// <summary>What a host other than the command line relies on.</summary>
public class WorkflowTests
{
    private static readonly WorkflowHost Uploads = new(new OneUpload("log.csv", "phase,miles,failures\nDT,900,3\n"));

    [Fact]
    public void A_host_runs_a_workflow_by_keys_on_files_of_its_own()
    {
        var (analysis, record) = Run("assess", Uploads, "file", "log.csv", "requirement", "100");

        // By hand: 900 miles over 3 failures.
        Assert.Equal(
            300,
            (double)
                System.Text.Json.Nodes.JsonNode.Parse(ResultJson.Write(analysis, record))["phases"][0]["mtbf"][
                    "estimate"
                ],
            9
        );
        Assert.Equal("relinvest assess log.csv --requirement 100", record.Command);
    }

    [Theory]
    [InlineData("assess", "file")]
    [InlineData("calibrate cer", "file")]
    [InlineData("calibrate cer", "add")]
    [InlineData("calibrate cer", "baseline")]
    public void A_file_that_the_host_does_not_offer_is_not_read(string workflow, string key) =>
        Assert.Contains(
            "was not uploaded",
            Assert
                .Throws<InvalidInputException>(() =>
                    Run(workflow, Uploads, key, Repository.PathOf("datasets/lmi-programs.csv"))
                )
                .Message
        );

    [Fact]
    public void Nothing_is_written_unless_the_host_allows_it()
    {
        using var folder = new ScratchFolder();

        Assert.Contains(
            "--save writes",
            Assert
                .Throws<InvalidInputException>(() => Run("calibrate cer", Uploads, "save", folder["cer.json"]))
                .Message
        );
        Assert.False(File.Exists(folder["cer.json"]));
    }

    [Fact]
    public void Every_workflow_is_found_by_name_has_distinct_keys_and_marks_its_paths() =>
        Assert.All(Catalog.All, workflow =>
        {
            Assert.Same(workflow, Catalog.Named(workflow.FullName));
            Assert.Distinct(workflow.Options.Select(option => option.Key));
            Assert.All(workflow.Options, option =>
                Assert.Equal(
                    (option.Name, option.ValueName.Contains("FILE") || option.ValueName.Contains("DIR")),
                    (option.Name, option.Kind is OptionKind.InputPath or OptionKind.OutputPath)
                )
            );
        });

    [Fact]
    public void An_option_gives_its_default_and_choices()
    {
        Option model = Catalog.Named("bayes phases").OptionFor("model");

        Assert.Equal(["exponential", "weibull"], model.Choices);
        Assert.Equal("exponential", model.Default);
        Assert.Equal("0.8", Flags.Confidence.Default);
        Assert.Null(Flags.Title.Default);
    }

    [Fact]
    public void A_canceled_run_stops_at_its_next_report_of_progress()
    {
        using var source = new CancellationTokenSource();
        var progress = new CancelAtFirstReport(source);

        Assert.Throws<OperationCanceledException>(() =>
            Run("calibrate taaf", Uploads with { Progress = progress, Cancellation = source.Token })
        );
        Assert.InRange(progress.Furthest, double.Epsilon, 0.25);
    }

    private static (Reports.Documents.Analysis, Reports.Documents.RunRecord) Run(
        string name,
        WorkflowHost host,
        params string[] keysAndValues
    )
    {
        Workflow workflow = Catalog.Named(name);
        return workflow.Run(
            [.. keysAndValues.Chunk(2).Select(pair => new Setting(workflow.OptionFor(pair[0]), pair[1]))],
            host
        );
    }

    private sealed class OneUpload(string only, string text) : IFiles
    {
        public bool AllowsWriting => false;

        public bool Has(string name) => name == only;

        public InputFile Open(string name) =>
            Has(name)
                ? new(name, Encoding.UTF8.GetBytes(text))
                : throw new InvalidInputException($"{name} was not uploaded.");
    }

    private sealed class CancelAtFirstReport(CancellationTokenSource source) : IProgress<double>
    {
        public double Furthest { get; private set; }

        public void Report(double value)
        {
            Furthest = Math.Max(Furthest, value);
            source.Cancel();
        }
    }
}
