using System.Text.Json.Nodes;
using RelInvest.Data.Meaning;
using RelInvest.Data.Sources;
using RelInvest.Inference.Logs;

namespace RelInvest.Tests.Reading;

/// <summary>
/// Exposure in one table and incidents in another. Expected counts are read off the typed tables by hand.
/// </summary>
public class IncidentJoinTests
{
    private const string Miles = """
        Date,Phase,Vehicle,Variant,Terrain,Miles
        2024-01-01,DT,V1,Cargo,Road,100
        2024-01-01,DT,V2,Tanker,Trail,200
        2024-01-02,DT,V1,Cargo,Trail,150
        2024-02-01,OT,V1,Cargo,Road,80
        2024-02-01,OT,V2,Tanker,Road,70
        """;

    private const string Incidents = """
        TIR,Date,Vehicle,Score,Repair hours
        1,2024-01-01,V2,OMF,2
        2,2024-01-02,V1,EFF,1
        3,2024-01-02,V1,OMF,3
        4,2024-02-01,V1,No Test,0.5
        5,2024-02-01,V2,OMF,4
        """;

    [Theory]
    [InlineData("--where Score=OMF", "DT 450/2, OT 150/1")]
    [InlineData("--where Score=OMF,EFF", "DT 450/3, OT 150/1")]
    [InlineData("--where \"Score!=EFF,No Test\"", "DT 450/2, OT 150/1")]
    [InlineData("--where Score=OMF --where Variant=Cargo", "DT 250/1, OT 80/0")]
    [InlineData("--where Score=OMF --only Vehicle!=V1", "DT 200/1, OT 70/1")]
    [InlineData("--where Score=OMF --only Terrain=Road", "DT 100/0, OT 150/1")]
    public void Conditions_choose_incidents_or_whole_rows(string flags, string expected)
    {
        JsonNode result = Run("compare", flags);
        Assert.Equal(expected, result.Phases());
        Assert.Empty(result.Doubts());
    }

    [Fact]
    public void No_score_is_counted_or_dropped_without_a_word()
    {
        JsonNode result = Run("compare", "");
        Assert.Equal("DT 450/3, OT 150/1", result.Phases());
        Assert.Equal(["unscored_failures", "all_scores_counted"], result.Doubts());
    }

    [Fact]
    public void Counting_one_terrain_over_all_the_miles_is_a_doubt() =>
        Assert.Contains("where_keeps_exposure", Run("compare", "--where Score=OMF --where Terrain=Road").Doubts());

    [Theory]
    [InlineData("assess")]
    [InlineData("growth track")]
    [InlineData("bayes phases")]
    [InlineData("fit --between-failures")]
    public void Every_command_has_the_same_doubts(string command) =>
        Assert.Equal(Run("compare", "").Doubts(), Run(command, "").Doubts());

    [Fact]
    public void An_incident_that_joins_nothing_is_counted_in_its_phase()
    {
        InputFile file = Sample.File("Phase,Vehicle,Miles\nDT,V1,100\nOT,V1,50");
        TestLog log = Sample.Log(
            file,
            new TableOptions { IncidentFile = Sample.File("Phase,Vehicle,Description\nDT,V1,Leak\nOT,V9,Crack") }
        );
        Assert.Equal("DT 100/1, OT 50/1", log.Summary());
    }

    [Fact]
    public void An_odometer_places_an_incident_in_time()
    {
        var incidents = Sample.File("Date,Vehicle,Odometer,Description\n2024-01-02,V1,1130,Leak");
        TestLog log = Sample.Log(
            "Date,Vehicle,Start odometer,End odometer\n2024-01-01,V1,1000,1100\n2024-01-02,V1,1100,1250",
            new TableOptions { IncidentFile = incidents }
        );
        Assert.Equal(130, Assert.Single(log.Failures).Time);
    }

    [Fact]
    public void A_workbooks_pair_of_sheets_is_found_unasked()
    {
        var book = new TypedWorkbook(
            TypedSheet.Of("Read me", "Simulated"),
            TypedSheet.Of("TIRs", Incidents.Replace(',', '|')),
            TypedSheet.Of("Usage", Miles.Replace(',', '|'))
        );
        Assert.Equal(
            "DT Cargo 250/1, DT Tanker 200/1, OT Cargo 80/0, OT Tanker 70/1",
            Sample.Log(book.File(), new TableOptions { Conditions = [new Condition("Score", "OMF")] }).Summary()
        );
    }

    [Fact]
    public void Exposure_may_be_a_grid_of_units_by_phase() =>
        Assert.Equal(
            "DT 250/1, OT 90/1",
            Sample
                .Log(
                    new TypedWorkbook(
                        TypedSheet.Of("Mission hours", "Vehicle|DT|OT\nV1|100|40\nV2|150|50"),
                        TypedSheet.Of("TIRs", "TIR|Phase|Vehicle|Symptom\nT1|DT|V2|Leak\nT2|OT|V1|Crack")
                    ).File()
                )
                .Summary()
        );

    [Fact]
    public void A_condition_shows_which_sheet_lists_the_incidents() =>
        Assert.Equal(
            "Test 35/1",
            Sample
                .Log(
                    new TypedWorkbook(
                        TypedSheet.Of("Ops", "Day|Hours\n2025-01-13|21\n2025-01-14|14"),
                        TypedSheet.Of("DRs", "Seen|Rank\n2025-01-13|1\n2025-01-14|3")
                    ).File(),
                    new TableOptions { Conditions = [new Condition("Rank", "1,2")] }
                )
                .Summary()
        );

    [Fact]
    public void Repair_hours_are_down_time_against_the_hours_run()
    {
        JsonNode result = Run("availability", "--where Score=OMF", Miles.Replace("Miles", "Operating hours"));
        Assert.Equal(600 / 609.0, (double)result["availability"]["estimate"], 9);
    }

    // The totals were printed by the script that simulated the workbook.
    [Fact]
    public void The_bundled_workbook_gives_its_simulated_totals() =>
        Assert.Equal(
            "DT-1 21300/25, DT-2 20135/13, IOT 15402/11",
            Tool.Json("compare example:simulated-scoring --where Score=OMF").Phases()
        );

    [Fact]
    public void Open_questions_about_scores_do_not_hide_that_a_workbook_is_a_test_log() =>
        Assert.Equal("assess", (string)Tool.Json("inspect example:simulated-scoring")["commands"][0]);

    private static JsonNode Run(string command, string flags, string exposure = Miles)
    {
        using var folder = new ScratchFolder();
        return Tool.Json($"{command} - --incidents \"{folder.Write("incidents.csv", Incidents)}\" {flags}", exposure);
    }
}
