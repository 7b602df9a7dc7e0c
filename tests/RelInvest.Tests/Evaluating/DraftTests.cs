using System.Text.Json.Nodes;

namespace RelInvest.Tests.Evaluating;

/// <summary>Each draft is run as it stands, and its failures are counted by hand.</summary>
public sealed class DraftTests : IDisposable
{
    private readonly EvaluationFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Known_levels_nest_and_paths_are_relative_to_the_draft()
    {
        string draft = folder.Files["plans/first.yaml"];
        Tool.Text(
            $"evaluate \"{folder.Files["exposure.csv"]}\" --incidents \"{folder.Files["incidents.csv"]}\" --save "
                + $"\"{draft}\""
        );
        string text = File.ReadAllText(draft);

        Assert.Equal(["MMBOMF 6", "MMBEFF 9"], Failures(draft));
        Assert.Contains("\nincidents: \"../incidents.csv\"\n", text);
        Assert.Contains("# Score: OMF (6) and EFF (3).", text);
        Assert.Contains("# where: \"Chargeability!=Crew\"", text);
    }

    [Theory]
    [InlineData(
        "hours,severity\n10,Major\n25,\"Minor: #2 \"\"x\"\"\"\n40,Major",
        "MTBF (Major) 2",
        "MTBF (Minor: #2 \"x\") 1"
    )]
    [InlineData("phase,rounds,failures\nDT,900,4", "MRBF 4")]
    [InlineData("phase,trials,failures\nDT,90,4", "Reliability 4")]
    public void Other_logs_get_a_draft_that_runs(string log, params string[] measures)
    {
        Tool.Text($"evaluate \"{folder.Files.Write("log.csv", log)}\"");

        Assert.Equal(measures, Failures(folder.Files["log.yaml"]));
    }

    [Fact]
    public void A_draft_overwrites_nothing()
    {
        string mine = folder.Files.Write("log.yaml", "my notes"),
            log = folder.Files.Write("log.csv", "phase,hours,failures\nDT,9,1");

        Assert.Contains("already there", Tool.Refusal($"evaluate \"{log}\""));
        Assert.Contains("already there", Tool.Refusal($"evaluate \"{log}\" --save \"{log}\""));
        Assert.Equal("my notes", File.ReadAllText(mine));
    }

    private static IEnumerable<string> Failures(string draft) =>
        Tool.Json($"evaluate \"{draft}\"")["measures"]
            .AsArray()
            .Select((JsonNode measure) => $"{measure["name"]} {measure["pooled"]["failures"]}");
}
