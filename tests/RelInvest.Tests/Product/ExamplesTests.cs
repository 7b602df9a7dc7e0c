using RelInvest.Cli.Commands;
using RelInvest.Data.Stored;
using RelInvest.Tests.Output;
using RelInvest.Workflows;

namespace RelInvest.Tests.Product;

public class ExamplesTests
{
    private static readonly Example[] Reports = [.. Catalog.All.SelectMany(command => command.Examples)];

    public static TheoryData<string> Commands =>
        [.. CommandTree.All.SelectMany(command => new[] { command.Group?.Name ?? "", command.FullName }).Distinct()];

    [Theory]
    [MemberData(nameof(Commands))]
    public void Every_help_page_ends_with_an_example_of_its_command(string command) =>
        Assert.StartsWith($"relinvest {command}", Tool.Text($"{command} --help").TrimEnd().Split('\n')[^1].Trim());

    [Fact]
    public void The_demo_indexes_every_example_and_each_result_is_the_same_on_a_second_run()
    {
        using var folder = new ScratchFolder();
        Tool.Text($"demo --dpi 50 --format pptx --out \"{folder.Path}\"");

        string index = File.ReadAllText(folder["index.md"]);
        Assert.Distinct(Reports.Select(example => example.Name));
        Assert.All(Reports, example =>
        {
            Assert.Contains($"({example.Name}/report.md)", index);
            string report = File.ReadAllText(folder[$"{example.Name}/report.md"]);
            Assert.DoesNotMatch(@"\bNaN\b|Infinity", report);
            Assert.DoesNotMatch(
                @"(ideal|minim|optim|normal|student)is(e|ation)|analyse |modelled|favour|colour|eighbour|judgement|centre|towards",
                report
            );
            Assert.Distinct(
                report
                    .Split('\n')
                    .Where(line => line.StartsWith("**Figure", StringComparison.Ordinal))
                    .Select(line => line.Split("** ")[1])
            );
            Assert.Equal(example.Title, Slide.All(File.ReadAllBytes(folder[$"{example.Name}/report.pptx"]))[0].Title);
            Assert.Equal(
                File.ReadAllText(folder[$"{example.Name}/result.json"]),
                Tool.Text(example.Arguments + " --json")
            );
        });
    }

    [Fact]
    public void Every_bundled_file_is_described_and_simulated_ones_say_so()
    {
        IReadOnlyList<Dataset> catalogue = Datasets.Catalogue();

        Assert.Equal(
            Datasets.Files.Where(file => file != Datasets.Readme),
            catalogue.Select(d => d.File).Order(StringComparer.Ordinal)
        );
        Assert.All(catalogue.Where(d => d.Name.StartsWith("simulated", StringComparison.Ordinal)), d =>
            Assert.Contains("simulated", d.Description, StringComparison.OrdinalIgnoreCase)
        );
    }

    [Fact]
    public void Export_does_not_overwrite_a_template_that_was_filled_in()
    {
        using var folder = new ScratchFolder();
        string mine = folder.Write("ambulance.csv", "phase,miles,failures\nDT,1,1\n");

        Assert.Contains("ambulance.csv", Tool.Text($"datasets export \"{folder.Path}\""));

        Assert.Equal("phase,miles,failures\nDT,1,1\n", File.ReadAllText(mine));
        Assert.Equal(Repository.Text("datasets/uas-system.csv"), File.ReadAllText(folder["uas-system.csv"]));
    }
}
