using System.Text.Json.Nodes;

namespace RelInvest.Tests.Workbench;

/// <summary>What the page is told of a table, and what its menus do. Totals are by hand.</summary>
public class TableViewTests
{
    private const string Log = "Phase,Hours,Run,Failures,Extra\nDT,100,90,2,1\nOT,50,40,1,4\n";

    [Theory]
    [InlineData("", "'column': 2, 'role': 'exposure'", "130 hours and 3 failures")]
    [InlineData("", "'column': 4, 'role': '+failures'", "150 hours and 8 failures")]
    [InlineData("", "'column': 1, 'unit': 'miles'", "150 miles and 3 failures")]
    [InlineData("failures=Failures+Extra", "'column': 3, 'role': ''", "150 hours and 5 failures")]
    [InlineData("exposure=Run", "'column': 1, 'role': 'exposure'", "150 hours and 3 failures")]
    public async Task A_choice_in_a_columns_menu_changes_the_reading(string stated, string choice, string totals)
    {
        await using Bench bench = await Bench.With("log.csv", Log);
        string settings = $"{{'file': ['log.csv'], 'column': ['{stated}'], 'column-unit': ['Run=hours']}}";
        JsonNode edit = await bench.PostText(
            "column",
            $"{{'table': {{'settings': {settings}, 'kind': 'test log'}}, {choice}}}"
        );

        JsonNode table = await Read(bench, JsonNode.Parse(settings.Replace('\'', '"')), edit["changes"]);

        Assert.StartsWith(totals, (string)table["totals"]);
    }

    [Fact]
    public async Task Each_choice_under_a_doubt_gives_the_totals_that_it_promises_and_ends_the_doubt()
    {
        await using Bench bench = await Bench.With();
        JsonNode settings = (await bench.Open("example:simulated-scoring"))["shared"];
        JsonNode table = await Read(bench, settings, new JsonObject());
        JsonArray choices = Assert.Single(table["concerns"].AsArray())["choices"].AsArray();

        Assert.Equal(["That is right", "They count"], choices.Select(choice => (string)choice["label"]));
        foreach (JsonNode choice in choices)
        {
            JsonNode settled = await Read(bench, settings, choice["changes"]);
            Assert.Equal((string)(choice["totals"] ?? table["totals"]), (string)settled["totals"]);
            Assert.Empty(settled["concerns"].AsArray());
        }
    }

    [Fact]
    public async Task An_unknown_code_can_be_given_a_meaning_though_the_table_is_refused()
    {
        await using Bench bench = await Bench.With("lives.csv", "Time,Status\n10,F\n20,zq\n30,S\n40,F\n50,wv\n");
        const string Table = "{'settings': {'file': ['lives.csv']}, 'kind': 'life data'}";
        JsonNode refused = await bench.PostText("table", Table);
        JsonNode edit = await bench.PostText(
            "column",
            $"{{'table': {Table}, 'column': 1, 'meanings': {{'zq': 'failure'}}}}"
        );

        Assert.Null(refused["totals"]);
        Assert.Contains("zq", refused["sheet"]["columns"][1]["codes"].AsArray().Select(code => (string)code["word"]));
        Assert.Equal("zq=failure", (string)edit["changes"]["value"][0]);
    }

    [Fact]
    public async Task A_long_table_comes_a_page_at_a_time_with_its_total_row_marked()
    {
        await using Bench bench = await Bench.With(
            "log.csv",
            $"Phase,Hours,Failures\n{string.Concat(Enumerable.Repeat("OT,2,1\n", 250))}Total,500,250\n"
        );

        JsonNode sheet = (await bench.PostText("table", "{'settings': {'file': ['log.csv']}, 'from': 200}"))["sheet"];

        Assert.Equal(Enumerable.Range(201, 52), sheet["rows"].AsArray().Select(row => (int)row["line"]));
        Assert.Equal(252, (int)sheet["rows"].AsArray().Single(row => row["skipped"] is not null)["line"]);
        Assert.Equal("500", (string)sheet["columns"][1]["sum"]);
    }

    [Theory]
    [InlineData("Serial,Hours,Status\nA,100,F\nB,150,S\nC,90,F\nD,300,S\n", "life data")]
    [InlineData("cycles,failed\n100,1\n150,0\n90,1\n300,0\n", "life data")]
    [InlineData("Unit,Time,Event\nA,10,failure\nA,50,end\nB,20,failure\nB,60,end\n", "test log")]
    [InlineData(
        "Sortie,Date,Flight hours,Failures\n1,2025-01-02,2.5,0\n2,2025-01-03,3,1\n3,2025-01-05,2,0\n",
        "test log"
    )]
    public async Task A_table_is_first_shown_as_the_kind_that_it_is(string text, string kind)
    {
        await using Bench bench = await Bench.With("table.csv", text);

        Assert.Equal(kind, (string)(await bench.PostText("table", "{'settings': {'file': ['table.csv']}}"))["kind"]);
    }

    [Fact]
    public async Task A_file_that_is_dropped_again_is_read_again()
    {
        await using Bench bench = await Bench.With("log.csv", Log);
        const string Table = "{'settings': {'file': ['log.csv']}}";
        await bench.PostText("table", Table);

        await bench.Put("LOG.csv", "Hours,Failures\n70,7\n");

        Assert.StartsWith("70 hours and 7 failures", (string)(await bench.PostText("table", Table))["totals"]);
    }

    private static Task<JsonNode> Read(Bench bench, JsonNode settings, JsonNode changes)
    {
        JsonNode changed = settings.DeepClone();
        foreach ((string key, JsonNode words) in changes.AsObject())
        {
            changed[key] = words.DeepClone();
        }

        return bench.Post("table", new { settings = changed, kind = "test log" });
    }
}
