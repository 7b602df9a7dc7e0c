using System.IO.Compression;
using System.Text;
using RelInvest.Tests;
using RelInvest.Tests.Reading;

namespace RelInvest.BrowserTests;

/// <summary>
/// From a workbook to a report. Expected figures are by hand, or from the command line where that is the point.
/// </summary>
[Collection(nameof(Chromium))]
public class EvaluationTests(Chromium chromium)
{
    // The heading "Hours" is the plan, and "Achieved" is what was run: 300 hours in OT, with two OMFs and one EFF.
    private static readonly byte[] Workbook = new TypedWorkbook(
        TypedSheet.Of(
            "Usage",
            "Simulated generator test\nPhase|Hours|Achieved\nDT|500|410\nOT|500|300\nTotal|1000|710"
        ),
        TypedSheet.Of("Incidents", "Incident|Phase|Score\nA1|DT|OMF\nA2|DT|EFF\nA3|OT|OMF\nA4|OT|EFF\nA5|OT|OMF")
    )
        .File()
        .Bytes;

    [Fact]
    public async Task A_dropped_workbook_with_a_corrected_column_gives_the_Word_file_of_the_command_line()
    {
        await using Visit visit = await Visit.To(chromium);
        await visit.AssertSound();
        await visit.Drop(("scoring.xlsx", Workbook));
        await Expect(visit.Page.Locator(".sheet .bar")).ToContainTextAsync("1,000 hours and 5 failures");
        await Expect(visit.Page.Locator("tr.skipped")).ToHaveCountAsync(2);

        await visit.Button("Achieved: not used").ClickAsync();
        await visit.Page.GetByLabel("Role").SelectOptionAsync("exposure");
        await visit.Page.Locator("dialog").GetByLabel("Unit").Last.SelectOptionAsync("hours");
        await visit.AssertSound();
        await visit.Button("Apply").ClickAsync();
        await Expect(visit.Page.Locator(".sheet .bar")).ToContainTextAsync("710 hours and 5 failures");
        await visit.AssertSound();

        await visit.Page.GetByText("Next: measures and report").ClickAsync();
        await visit.Field("measures/0/requirement").FillAsync("100");
        await Expect(visit.Report).ToContainTextAsync("MTBOMF (150 hours against 100)");
        await visit.Page.Locator(".part").First.GetByLabel("EFF").CheckAsync();
        await Expect(visit.Report).ToContainTextAsync("MTBOMF (100 hours against 100)");
        await visit.UpToDate();
        await visit.AssertSound();

        using var folder = new ScratchFolder();
        (string name, byte[] evaluation) = await visit.Download("Evaluation file");
        File.WriteAllBytes(folder[name], evaluation);
        File.WriteAllBytes(folder["scoring.xlsx"], Workbook);
        RunningTool.Run(folder.Path, "evaluate", name, "--out", "report", "--format", "docx,pptx");

        string word = PartOf((await visit.Download("Word")).Bytes, "word/document.xml");
        Assert.Contains("MTBOMF (100 hours against 100)", word);
        Assert.Equal(PartOf(File.ReadAllBytes(folder["report/report.docx"]), "word/document.xml"), word);
        Assert.Equal(File.ReadAllBytes(folder["report/report.pptx"]), (await visit.Download("Slides")).Bytes);
        Assert.Equal(File.ReadAllBytes(folder["report/result.json"]), (await visit.Download("JSON")).Bytes);
        using var figures = new ZipArchive(new MemoryStream((await visit.Download("Figures")).Bytes));
        Assert.All(Directory.GetFiles(folder["report/figures"]), png =>
            Assert.NotNull(figures.GetEntry($"figures/{Path.GetFileName(png)}"))
        );

        await using Visit later = await Visit.To(chromium);
        await later.Drop((name, evaluation));
        await Expect(later.Page.Locator(".report [role=alert]"))
            .ToContainTextAsync("scoring.xlsx: the workbench has no such file");
        await later.Drop(("scoring.xlsx", Workbook));
        await later.UpToDate();
        await Expect(later.Field("measures/0/requirement")).ToHaveValueAsync("100");
        Assert.Equal(evaluation, (await later.Download("Evaluation file")).Bytes);
    }

    [Fact]
    public async Task A_doubt_is_marked_on_its_cells_and_settled_by_a_button()
    {
        await using Visit visit = await Visit.To(chromium);
        await visit.Drop(
            ("incidents.csv", "Incident,Phase,Score\nA1,OT,OMF\nA2,OT,No Test\nA3,OT,OMF\n"u8.ToArray()),
            ("usage.csv", "Phase,Miles\nOT,900\n"u8.ToArray())
        );
        await visit.Button("Show on the sheet").ClickAsync();
        await Expect(visit.Page.Locator("td.doubted")).ToHaveTextAsync("No Test");
        await Expect(visit.Page.Locator("th.doubted")).ToContainTextAsync("Score");
        await visit.AssertSound();

        await visit.Button("That is right").ClickAsync();
        await Expect(visit.Page.Locator(".plain")).ToBeVisibleAsync();
        await visit.Page.GetByLabel("Score: ").ClickAsync();
        await visit.Page.Locator("dialog").GetByLabel("No Test").SelectOptionAsync("failure");
        await visit.Button("Apply").ClickAsync();
        await Expect(visit.Page.Locator(".sheet .bar")).ToContainTextAsync("900 miles and 3 failures");

        await visit.Step("Measures and report");
        await Expect(visit.Report).ToContainTextAsync("450 miles");
    }

    [Fact]
    public async Task A_bad_cell_is_marked_in_a_table_that_is_refused()
    {
        await using Visit visit = await Visit.To(chromium);
        await visit.Drop("log.csv", "Phase,Hours,Failures\nDT,100,2\nOT,80,-3\nFOT,70,1\n");

        await Expect(visit.Page.Locator(".concern.refusal")).ToContainTextAsync("'-3'");
        await Expect(visit.Page.Locator("td.doubted")).ToHaveTextAsync("-3");
        await visit.AssertSound();
    }

    [Fact]
    public async Task An_error_stands_beside_its_field_and_neither_it_nor_a_reload_loses_anything()
    {
        await using Visit visit = await Visit.To(chromium, "example:simulated-evaluation");
        await visit.UpToDate();
        await visit.Field("shared/title").FillAsync("Mine");
        await visit.Field("measures/1/requirement").FillAsync("3x0");

        for (int load = 0; load < 2; load++)
        {
            await Expect(visit.ErrorAt("measures/1/requirement")).ToContainTextAsync("'3x0'");
            await Expect(visit.Field("measures/1/requirement")).ToHaveValueAsync("3x0");
            await Expect(visit.Field("shared/title")).ToHaveValueAsync("Mine");
            await Expect(visit.Page.Locator(".download:enabled:not(.source)")).ToHaveCountAsync(0);
            await visit.AssertSound();
            await visit.Page.ReloadAsync();
        }

        await visit.Field("measures/1/requirement").FillAsync("350");
        await visit.UpToDate();
        await Expect(visit.ErrorAt("measures/1/requirement")).ToBeEmptyAsync();
        Assert.Equal(0, await visit.Page.EvaluateAsync<int>("localStorage.length + sessionStorage.length"));
    }

    [Fact]
    public async Task Work_that_was_saved_with_a_slip_opens_again_with_the_slip_beside_its_field()
    {
        await using Visit visit = await Visit.To(chromium, "example:simulated-evaluation");
        await visit.Field("measures/0/requirement").FillAsync("2OO");
        await Expect(visit.ErrorAt("measures/0/requirement")).ToContainTextAsync("'2OO'");
        (string Name, byte[] Bytes) saved = await visit.Download("Evaluation file");
        await visit.Field("measures/0/requirement").FillAsync("200");

        await visit.Drop(saved);
        await visit.Button("Replace").ClickAsync();

        await Expect(visit.ErrorAt("measures/0/requirement")).ToContainTextAsync("'2OO'");
    }

    [Fact]
    public async Task A_rescoring_reaches_every_part_and_its_new_scores_are_pointed_out()
    {
        const string Usage = "Phase,Miles\nDT,600\nOT,900\n";
        const string Scored = "Incident,Phase,Score\nA1,DT,Abort\nA2,OT,Abort\nA3,OT,Degraded\nA4,OT,Nuisance\n";
        await using Visit visit = await Visit.To(chromium);
        await visit.Drop(("usage.csv", Encoding.UTF8.GetBytes(Usage)), ("scored.csv", Encoding.UTF8.GetBytes(Scored)));
        await visit.Button("Compare phases").ClickAsync();
        await visit.Button("Add to evaluation").ClickAsync();
        ILocator first = visit.Page.Locator(".part").First;
        await first.GetByLabel("Degraded").CheckAsync();
        await visit.Field("measures/0/requirement").FillAsync("100");
        await Expect(visit.Report).ToContainTextAsync("(450 miles against 100)");

        await visit.Drop("rescored.csv", Scored.Replace("Degraded", "Critical") + "A5,OT,Abort\nA6,OT,Degraded\n");
        await visit.Button("Use as the incidents").ClickAsync();
        await visit.Page.GetByText("Next: measures and report").ClickAsync();

        // All but the nuisance: four failures in OT's 900 miles.
        await Expect(visit.Report).ToContainTextAsync("(225 miles against 100)");
        await Expect(visit.Page.Locator(".side")).ToContainTextAsync("Score now has 'Critical'");
        await visit.UpToDate();
        Assert.DoesNotContain(" scored.csv", Encoding.UTF8.GetString((await visit.Download("Evaluation file")).Bytes));
    }

    [Fact]
    public async Task The_keyboard_alone_goes_from_an_example_to_a_verdict()
    {
        await using Visit visit = await Visit.To(chromium);
        IKeyboard keys = visit.Page.Keyboard;
        async Task TabTo(ILocator control)
        {
            await control.WaitForAsync();
            for (int presses = 0; !await control.EvaluateAsync<bool>("e => e === document.activeElement"); presses++)
            {
                Assert.True(presses < 80, "Tab does not reach the control.");
                await keys.PressAsync("Tab");
            }
        }

        await TabTo(visit.Page.GetByRole(AriaRole.Button, new() { Name = "Scoring workbook" }));
        await keys.PressAsync("Enter");
        await TabTo(visit.Button("Terrain: not used"));
        await keys.PressAsync("Enter");
        await keys.TypeAsync("variant");
        await TabTo(visit.Button("Apply"));
        await keys.PressAsync("Enter");
        await Expect(visit.Button("Terrain: variant")).ToBeFocusedAsync();
        await TabTo(visit.Button("Undo Column: variant=Terrain"));
        await keys.PressAsync("Enter");
        await visit.Button("Terrain: not used").WaitForAsync();
        await TabTo(visit.Page.GetByText("Next: measures and report"));
        await keys.PressAsync("Enter");
        await TabTo(visit.Field("measures/0/requirement"));
        await keys.TypeAsync("900");

        // 15,402 miles and 11 OMFs in IOT.
        await Expect(visit.Report).ToContainTextAsync("MMBOMF (1,400 miles against 900)");
    }

    [Fact]
    public async Task Hostile_labels_stay_text_on_every_screen()
    {
        const string Image = "<img src=x onerror=alert(1)>",
            Script = "<script>alert(2)<",
            Breakout = "x: [y] #\" & 'z'";
        await using Visit visit = await Visit.To(chromium);
        await visit.Drop(
            $"{Image}.csv",
            $"Phase,Hours,Failures,Score,{Script}\n{Image},100,1,<b>OMF<b>,a\n{Image},50,1,<i>EFF,b\n{Image},50,0,,c\n"
        );
        await Expect(visit.Page.Locator(".grid")).ToContainTextAsync(Image);
        await visit.Button($"{Script}: not used").ClickAsync();
        await Expect(visit.Page.Locator("dialog h2")).ToHaveTextAsync(Script);
        await visit.Button("Cancel").ClickAsync();
        await AssertNoMarkup();

        await visit.Step("Measures and report");
        await visit.Field("shared/title").FillAsync(Script);
        await visit.Field("measures/0/name").FillAsync(Breakout);
        await Expect(visit.Report.Locator("h2")).ToHaveTextAsync(Script);
        await Expect(visit.Report).ToContainTextAsync(Breakout);
        await Expect(visit.Page.Locator(".chip").First).ToContainTextAsync("<b>OMF<b>");
        await visit.UpToDate();
        Assert.DoesNotContain("<script>", Encoding.UTF8.GetString((await visit.Download("HTML")).Bytes));
        await visit.Field("measures/0/requirement").FillAsync(Image);
        await Expect(visit.ErrorAt("measures/0/requirement")).ToContainTextAsync(Image);
        await AssertNoMarkup();

        await visit.Step("Files");
        await Expect(visit.Page.Locator(".held .name")).ToHaveTextAsync($"{Image}.csv");
        await AssertNoMarkup();

        Task AssertNoMarkup() =>
            Expect(visit.Page.Locator("main :is(script, i, img[src=x], td b, .chip b)")).ToHaveCountAsync(0);
    }

    private static string PartOf(byte[] package, string name)
    {
        using var zip = new ZipArchive(new MemoryStream(package));
        using var part = new StreamReader(zip.GetEntry(name).Open());
        return part.ReadToEnd();
    }
}
