using System.CommandLine.Parsing;
using System.Text.Json.Nodes;
using RelInvest.Tests;
using RelInvest.Workflows;

namespace RelInvest.BrowserTests;

/// <summary>The generated forms. Their results are held to the command line's.</summary>
[Collection(nameof(Chromium))]
public class FormTests(Chromium chromium)
{
    [Fact]
    public async Task Every_form_runs_its_example_as_the_command_that_it_shows_does()
    {
        await using Visit visit = await Visit.To(chromium);
        using var folder = new ScratchFolder();
        await visit.Step("Other analyses");
        foreach (Workflow workflow in Catalog.All.Where(workflow => workflow.FullName != "evaluate"))
        {
            await Choose(visit, workflow.FullName);
            await visit.Button("Fill in").ClickAsync();
            await Expect(visit.Page.Locator("[data-place^='settings/']")).ToHaveCountAsync(workflow.Options.Count);
            await visit.Button("Run").ClickAsync();
            await visit.UpToDate();
            await visit.AssertSound();

            string shown = await visit.Page.Locator("#command-line").TextContentAsync();
            string[] words =
            [
                .. CommandLineParser.SplitCommandLine(shown.Replace("--out report --format docx", "--json")),
            ];
            string expected = RunningTool.Run(folder.Path, words[1..]);
            Assert.Equal(expected, System.Text.Encoding.UTF8.GetString((await visit.Download("JSON")).Bytes));
            Assert.Equal(
                CommandLineParser.SplitCommandLine(workflow.Examples[0].Arguments).Order(),
                words[1..^1].Order()
            );
        }
    }

    [Fact]
    public async Task Errors_stand_beside_their_fields_and_a_reload_keeps_the_form_and_its_report()
    {
        await using Visit visit = await Visit.To(chromium);
        await visit.Step("Other analyses");
        await Choose(visit, "requirement");
        await visit.Field("settings/probability").FillAsync("120%");
        await visit.Field("settings/mission").FillAsync("a day");
        await visit.Field("settings/mission").PressAsync("Enter");

        await Expect(visit.ErrorAt("settings/probability")).ToContainTextAsync("'120%'");
        await Expect(visit.ErrorAt("settings/mission")).ToContainTextAsync("'a day'");
        await visit.AssertSound();
        await visit.Page.ReloadAsync();
        await Expect(visit.Field("settings/mission")).ToHaveValueAsync("a day");

        await visit.Field("settings/probability").FillAsync("90%");
        await visit.Field("settings/mission").FillAsync("24");
        await visit.Button("Run").ClickAsync();
        await visit.UpToDate();
        await visit.Page.ReloadAsync();

        // By hand: -24 / ln 0.9 = 227.8.
        await Expect(visit.Report).ToContainTextAsync("228");
        await visit.Field("settings/mission").FillAsync("48");
        await Expect(visit.Button("Download Word")).ToBeDisabledAsync();
    }

    [Fact]
    public async Task A_report_is_withdrawn_when_its_file_is_replaced()
    {
        await using Visit visit = await Visit.To(chromium);
        await visit.Step("Other analyses");
        await visit.Drop("log.csv", "Hours,Failures\n100,2\n");
        await Expect(visit.Field("settings/file")).ToHaveValueAsync("log.csv");
        await visit.Button("Run").ClickAsync();
        await Expect(visit.Report).ToContainTextAsync("2 failures in 100 hours");

        await visit.Drop("log.csv", "Hours,Failures\n100,5\n");

        await Expect(visit.Page.Locator("#notice")).ToContainTextAsync("has replaced the earlier file");
        await Expect(visit.Page.Locator(".download:enabled")).ToHaveCountAsync(0);
        await Expect(visit.Report).Not.ToContainTextAsync("2 failures");
    }

    [Fact]
    public async Task A_long_run_shows_its_progress_and_can_be_canceled()
    {
        await using Visit visit = await Visit.To(chromium);
        await visit.Step("Other analyses");
        await Choose(visit, "calibrate taaf");
        await visit.Page.GetByText("More options").ClickAsync();

        // Minutes of work, and the next run must wait its turn until this one has stopped.
        await visit.Page.GetByLabel("Fit FEF").CheckAsync();
        await visit.Field("settings/resamples").FillAsync("100000");
        await visit.Button("Run").ClickAsync();
        await Expect(visit.Page.Locator("progress[value]")).ToBeVisibleAsync();
        await visit.Button("Cancel").ClickAsync();
        await Expect(visit.Page.Locator(".report [role=status]")).ToHaveTextAsync("Canceled.");

        await visit.Field("settings/resamples").FillAsync("100");
        await visit.Button("Run").ClickAsync();
        await visit.UpToDate();
    }

    [Fact]
    public async Task A_calibration_is_kept_among_the_files_to_download_and_to_estimate_with()
    {
        await using Visit visit = await Visit.To(chromium);
        await visit.Step("Other analyses");
        foreach (string command in new[] { "calibrate cer", "calibrate taaf" })
        {
            await Choose(visit, command);
            await visit.Field("settings/save").FillAsync("ours.json");
            await visit.Button("Run").ClickAsync();
            await visit.UpToDate();
        }

        using var folder = new ScratchFolder();
        RunningTool.Run(folder.Path, "calibrate", "cer", "--save", "ours.json");
        RunningTool.Run(folder.Path, "calibrate", "taaf", "--save", "ours.json");
        Assert.Equal(File.ReadAllBytes(folder["ours.json"]), (await visit.Download("ours.json")).Bytes);

        await Choose(visit, "estimate");
        await visit.Button("Fill in").ClickAsync();
        await visit.Field("settings/calibration").FillAsync("ours.json");
        await visit.Button("Run").ClickAsync();
        await visit.UpToDate();
        Assert.Equal(
            "ours.json",
            (string)JsonNode.Parse((await visit.Download("JSON")).Bytes)["record"]["inputs"][0]["name"]
        );
    }

    [Fact]
    public async Task An_analysis_joins_the_evaluation_with_only_its_own_settings()
    {
        await using Visit visit = await Visit.To(chromium, "example:simulated-evaluation");
        await visit.UpToDate();
        await visit.Step("Other analyses");
        await Choose(visit, "assess");
        await visit.Page.GetByText("More options").ClickAsync();
        await visit.Field("settings/exposure").FillAsync("900 miles");
        await visit.Field("settings/failures").FillAsync("4");
        await visit.Button("Add to evaluation").ClickAsync();

        // The workbook at the top of the evaluation would be refused beside totals.
        await Expect(visit.Report).ToContainTextAsync("4 failures in 900 miles");
        await visit.UpToDate();
    }

    private static async Task Choose(Visit visit, string command)
    {
        await visit.Page.Locator($"#command-{command.Replace(' ', '-')}").ClickAsync();
        await Expect(visit.Page.Locator("#command-line")).ToContainTextAsync($"relinvest {command} ");
    }
}
