using System.Net;
using System.Text.Json.Nodes;
using RelInvest.Workbench.Files;

namespace RelInvest.Tests.Workbench;

/// <summary>Forms and evaluation files as the page runs them. Results are held to the command line's.</summary>
public class RunTests
{
    private const string Log = "Phase,Hours,Failures,Score\nDT,100,2,OMF\nOT,50,1,OMF\nOT,70,3,EFF\n";

    [Fact]
    public async Task An_opened_evaluation_file_keeps_every_key_and_gives_the_same_parts()
    {
        const string Evaluation = """
            title: "Tricky: #1"
            file: data/log.csv
            one-sided: yes
            requirement: 20
            where: Score=OMF
            goal: 90
            measures:
              - {name: "null", one-sided: false, pool: ["DT,OT"]}
              - {name: All, where: , requirement: , objective: }
            analyses:
              - {command: plan oc, exposure: [100, 200]}
            """;
        using var folder = new ScratchFolder();
        Directory.CreateDirectory(folder["data"]);
        folder.Write("data/log.csv", Log);
        JsonNode expected = Tool.Json($"evaluate \"{folder.Write("mine.yaml", Evaluation)}\"");
        await using Bench bench = await Bench.With("mine.yaml", Evaluation, "log.csv", Log);

        JsonNode run = await bench.Post("evaluate", await bench.Open("log.csv", "mine.yaml"));

        Assert.Empty(run["errors"].AsArray());
        Assert.Equal("Tricky: #1", (string)run["report"]["title"]);
        Assert.Equal(PartsOf(expected), PartsOf(JsonNode.Parse(await bench.Download(run, "json"))));

        // Records and warnings name the file by its path.
        static string[] PartsOf(JsonNode result) =>
            [
                .. result["measures"]
                    .AsArray()
                    .Concat(result["analyses"].AsArray())
                    .SelectMany(part => part.AsObject())
                    .Where(member => member.Key is not ("record" or "warnings"))
                    .Select(member => $"{member.Key} {member.Value}"),
            ];
    }

    [Fact]
    public async Task An_evaluation_that_is_run_after_each_edit_equals_one_that_is_run_once()
    {
        const string Evaluation = "file: log.csv\nmeasures:\n  - {name: A, where: Score=OMF}\n  - {name: B}\n";
        await using Bench edited = await Bench.With("e.yaml", Evaluation, "log.csv", Log);
        JsonNode form = await edited.Open("e.yaml");
        await edited.Post("evaluate", form);
        await edited.Put("log.csv", Log + "OT,30,2,OMF\n");
        await edited.Post("evaluate", form);
        form["measures"][1]["settings"]["requirement"] = new JsonArray("10");
        JsonNode last = await edited.Post("evaluate", form);

        await using Bench fresh = await Bench.With("log.csv", Log + "OT,30,2,OMF\n");
        JsonNode only = await fresh.Post("evaluate", form);

        Assert.Equal(await fresh.Download(only, "json"), await edited.Download(last, "json"));
        Assert.Equal($"{only["report"]["sections"]}", $"{last["report"]["sections"]}");
    }

    [Fact]
    public async Task Two_paths_with_one_file_name_are_not_taken_for_one_upload()
    {
        await using Bench bench = await Bench.With(
            "log.csv",
            Log,
            "two.yaml",
            "measures:\n  - {name: A, file: old/log.csv}\n  - {name: B, file: new/log.csv}\n"
        );

        JsonNode run = await bench.Post("evaluate", await bench.Open("two.yaml"));

        Assert.Equal(["measures/0/file", "measures/1/file"], PlacesOf(run));
    }

    [Theory]
    [InlineData("'confidence': ['high']", "B", "", "shared/confidence")]
    [InlineData("'phase': ['FOT']", "B", "", "shared/phase")]
    [InlineData("'title': ['T']", "a", "", "measures/1/name")]
    [InlineData("'title': ['T']", " ", "", "measures/1/name")]
    [InlineData("'title': ['T']", "B", "'requirement': ['-4']", "measures/1/requirement")]
    [InlineData("'title': ['T']", "B", "'requirement': ['40 miles']", "measures/1/requirement")]
    [InlineData("'title': ['T']", "B", "'requirement': ['40'], 'objective': ['30']", "measures/1/objective")]
    [InlineData("'title': ['T']", "B", "'save-draws': ['draws.csv']", "measures/1/save-draws")]
    public async Task A_fault_of_an_evaluation_is_placed_at_its_field(string top, string name, string own, string place)
    {
        await using Bench bench = await Bench.With("log.csv", Log);

        JsonNode run = await bench.PostText(
            "evaluate",
            $"{{'file_name': 'e.yaml', 'shared': {{'file': ['log.csv'], {top}}}, 'analyses': [], 'output': {{}}, "
                + $"'measures': [{{'name': 'A', 'settings': {{}}}}, {{'name': '{name}', 'settings': {{{own}}}}}]}}"
        );

        Assert.Equal([place], PlacesOf(run));
    }

    [Theory]
    [InlineData("plan oc", "", "settings/requirement")]
    [InlineData("fit", "", "settings/file")]
    [InlineData("fit", "'file': ['example:none']", "settings/file")]
    [InlineData("assess", "'file': ['log.csv'], 'trials': ['4']", "settings/trials")]
    [InlineData("assess", "'file': ['log.csv'], 'out': ['folder']", "settings/out")]
    [InlineData("calibrate cer", "'save': ['log.csv']", "settings/save")]
    [InlineData("bayes phases", "'file': ['log.csv'], 'save-draws': ['log.csv']", "settings/save-draws")]
    public async Task A_fault_of_a_form_is_placed_at_its_field_and_changes_no_file(
        string command,
        string settings,
        string place
    )
    {
        await using Bench bench = await Bench.With("log.csv", Log);

        JsonNode run = await bench.PostText(
            "analyze",
            $"{{'command': '{command}', 'settings': {{{settings}}}, 'output': {{}}}}"
        );

        Assert.Null(run["report"]);
        Assert.Equal([place], PlacesOf(run));
        Assert.Equal(Log, await bench.Client.GetStringAsync("/api/file?name=log.csv"));
    }

    [Fact]
    public async Task Saved_draws_are_those_of_the_command_line()
    {
        using var folder = new ScratchFolder();
        Tool.Text($"bayes phases example:ambulance --draws 400 --save-draws \"{folder["draws.csv"]}\"");
        await using Bench bench = await Bench.With();

        await bench.PostText(
            "analyze",
            "{'command': 'bayes phases', 'output': {}, 'settings': {'file': ['example:ambulance'], 'draws': "
                + "['400'], 'save-draws': ['draws.csv']}}"
        );

        Assert.Equal(
            File.ReadAllText(folder["draws.csv"]),
            await bench.Client.GetStringAsync("/api/file?name=draws.csv")
        );
    }

    [Fact]
    public async Task A_report_that_has_been_replaced_cannot_be_downloaded()
    {
        await using Bench bench = await Bench.With();
        const string Form =
            "{'command': 'requirement', 'settings': {'probability': ['0.9'], 'mission': ['24']}, 'output': {}}";
        JsonNode first = await bench.PostText("analyze", Form);
        await bench.PostText("analyze", Form);

        var refusal = await Assert.ThrowsAsync<HttpRequestException>(() => bench.Download(first, "docx"));

        Assert.Equal(HttpStatusCode.UnprocessableEntity, refusal.StatusCode);
    }

    [Theory]
    [InlineData("open", "[null, '']")]
    [InlineData("table", "{'settings': {'file': null}}")]
    [InlineData("table", "{'settings': {'file': ['example:README']}, 'tab': -5, 'from': -9, 'kind': 7}")]
    [InlineData("column", "{'table': {'settings': {'file': ['example:ambulance']}}, 'column': 99}")]
    [InlineData("evaluate", "{'file_name': '../e.yaml', 'shared': {}, 'measures': [], 'analyses': [], 'output': {}}")]
    [InlineData("evaluate", "{'file_name': 'e', 'shared': {}, 'measures': [null], 'analyses': [], 'output': {}}")]
    [InlineData("analyze", "{'command': 'evaluate', 'settings': {}, 'output': {}}")]
    [InlineData("analyze", "{")]
    [InlineData("command", "null")]
    public async Task A_request_that_the_page_would_not_make_is_refused_in_words(string route, string body)
    {
        await using Bench bench = await Bench.With();

        Assert.DoesNotContain("Internal error", (string)(await bench.PostText(route, body))["errors"][0]["message"]);
    }

    [Fact]
    public async Task Files_lose_their_folders_and_are_limited_in_number()
    {
        await using Bench bench = await Bench.With([
            .. Enumerable.Range(1, HeldFiles.MostFiles).SelectMany(n => new[] { $"{n}.csv", Log }),
        ]);

        Assert.Equal("1.csv", (string)(await bench.Put(@"..\..\1.csv", Log))["name"]);
        Assert.Contains("at most 50 files", (string)(await bench.Put("more.csv", Log))["errors"][0]["message"]);
        Assert.Contains(
            "cannot name a file",
            (string)(await bench.Put("example:ambulance", Log))["errors"][0]["message"]
        );
    }

    [Fact]
    public void What_is_said_of_a_score_for_all_measures_does_not_refuse_one_that_lists_its_scores() =>
        Assert.Contains(
            "49 of 159",
            Tool.Text("assess example:simulated-scoring --value \"No Test=ignore\" --where Score=OMF")
        );

    private static string[] PlacesOf(JsonNode run) =>
        [.. run["errors"].AsArray().Select(error => (string)error["place"]).Distinct()];
}
