using System.Text.Json.Nodes;
using RelInvest.Tests.Assessing;

namespace RelInvest.Tests.Evaluating;

/// <summary>
/// Each test edits the fixtures and compares with the stored version 1 result. The changes are counted by hand.
/// </summary>
public sealed class RescoringTests : IDisposable
{
    private readonly EvaluationFolder folder = new();

    private string Command => $"{folder.Command()} --since \"{folder.Files["result-v1.json"]}\"";

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_same_scores_in_another_order_are_no_change()
    {
        folder.Edit("incidents.csv", text =>
            text.Replace("T1,DT,OMF,Hardware\n", "").Replace("T4,", "T1,DT,OMF,Hardware\nT4,")
        );

        Assert.Equal([false, false], Tool.Json(Command)["changes"].AsArray().Select(change => (bool)change["changed"]));
        Assert.Contains("no measure has changed. No incident was added, dropped or rescored.", Report.Of(Command));
    }

    [Fact]
    public void A_rescoring_gives_the_figures_verdicts_and_incidents_that_changed()
    {
        folder.Edit("incidents.csv", text =>
            text.Replace("T4,OT,OMF", "T4,OT,EFF").Replace("T3,DT,EFF,Hardware\n", "") + "T10,OT,EFF,Hardware\n"
        );
        folder.Edit("exposure.csv", text => text.Replace("3000", "3200"));
        JsonNode result = Tool.Json(Command),
            aborts = result["changes"].Named("MMBOMF");
        string report = Report.Of(Command);

        Assert.Equal((3000, 3, 1000, "not_demonstrated"), Figures(aborts["before"]));
        Assert.Equal((3200, 2, 1600, "demonstrated"), Figures(aborts["after"]));
        Assert.Equal(
            ["T4 rescored", "T10 added", "T3 dropped"],
            result["incident_changes"].AsArray().Select(item => $"{item["number"]} {item["change"]}")
        );
        Assert.Matches(
            "^Invented truck ═+ Since the earlier result, MMBOMF has gone from \"not demonstrated\" to \"demonstrated",
            report
        );
        Assert.Contains("1 incident was rescored, 1 added and 1 dropped.", report);
        Assert.Contains("MMBEFF DT 6,000 miles 3 → 2 2,000 → 3,000", report);
        Assert.Contains("T4 Rescored Score: OMF → EFF No longer counts in MMBOMF T10", report);
    }

    [Fact]
    public void A_new_threshold_or_measure_is_a_change_but_rescores_nothing()
    {
        folder.Edit("evaluation-v1.yaml", text =>
            text.Replace("1,200 miles", "1100").Replace("name: MMBEFF", "name: MMBF")
        );
        JsonNode result = Tool.Json(Command);

        Assert.Contains("For MMBOMF, the threshold was 1,200 and is now 1,100.", Report.Of(Command));
        Assert.Null(result["changes"].Named("MMBF")["before"]);
        Assert.Null(result["changes"].Named("MMBEFF")["after"]);
        Assert.Empty(result["incident_changes"].AsArray());
    }

    [Fact]
    public void Incidents_with_only_row_numbers_are_not_followed()
    {
        folder.Edit("incidents.csv", text => text.Replace("TIR No.", "No.").Replace("T4,OT,OMF", "T4,OT,EFF"));

        Assert.Null(Tool.Json(Command)["incident_changes"]);
        Assert.Contains("could not be followed one by one", Report.Of(Command));
    }

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 2", "format version 2")]
    [InlineData("relinvest-evaluation", "other", "not the result of an evaluation")]
    [InlineData("\"measures\": [", "\"measures\": [,", "damaged at line")]
    [InlineData("\"failures\": 3", "\"failures\": \"3\"", "of the wrong kind")]
    [InlineData("\"assessed_phase\": \"OT\"", "\"assessed_phase\": \"X\"", "is damaged")]
    [InlineData("\"not_demonstrated\"", "\"good\"", "is damaged")]
    public void A_result_that_is_not_ours_or_is_damaged_is_refused(string from, string to, string message)
    {
        folder.Edit("result-v1.json", text => text.Replace(from, to));

        Assert.Contains(message, Tool.Refusal(Command));
    }

    private static (double, int, double, string) Figures(JsonNode side) =>
        ((double)side["exposure"], (int)side["failures"], (double)side["mtbf"]["estimate"], (string)side["verdict"]);
}
