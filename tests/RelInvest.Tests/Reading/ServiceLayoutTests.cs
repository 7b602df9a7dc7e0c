using System.Text.Json.Nodes;

namespace RelInvest.Tests.Reading;

/// <summary>Records of up and down time as people keep them. Expected hours are added up by hand.</summary>
public class ServiceLayoutTests
{
    [Theory]
    [InlineData(
        "Outage,Time Down,Time Up\n1,2024-06-01 23:00,2024-06-02 03:00\n2,2024-06-04 06:00,2024-06-04 07:30\n"
            + "3,2024-06-05 06:00,2024-06-05 06:30",
        "--period 200",
        194,
        6
    )]
    [InlineData(
        "Down,Up\n2024-06-01 10:00,2024-06-01 14:00\n2024-06-01 12:00,2024-06-01 15:00\n"
            + "2024-06-03 10:00,2024-06-03 11:00",
        "--period 100",
        94,
        6
    )]
    [InlineData(
        "Date Down,Time Down,Date Returned,Time Returned\n2024-06-01,19:00,2024-06-02,02:00\n"
            + "2024-06-04,18:00,2024-06-04,19:30",
        "--period 100",
        91.5,
        8.5
    )]
    [InlineData("Month,Possessed hours,NMCM hours,NMCS hours\nJan,744,40,20\nFeb,672,10,2", "", 1344, 72)]
    [InlineData("Month,FMC hours,PMC hours,NMC hours\nJan,600,100,44\nFeb,650,10,12", "", 1360, 56)]
    [InlineData("Failure No.,Operating hours since last repair,Repair time (min)\n1,130,90\n2,70,30", "", 200, 2)]
    [InlineData(
        "Timestamp,State\n2024-06-01 00:00,Up\n2024-06-02 00:00,Down\n2024-06-02 06:00,Up\n2024-06-03 00:00,End",
        "",
        42,
        6
    )]
    [InlineData("Failure,Hours up before failure,Active repair (h),ALDT (h)\nF1,140,2,20\nF2,300,3,5", "", 440, 30)]
    [InlineData(
        "Fault,Date NMC,Time NMC,Date FMC,Time FMC\nBrake,2025-05-03,09:30,2025-05-03,18:30\n"
            + "Leak,2025-05-06,22:00,2025-05-07,01:00",
        "--period 100",
        88,
        12
    )]
    public void Up_and_down_time_are_found(string text, string flags, double up, double down)
    {
        JsonNode result = Tool.Json($"availability - {flags}", text);
        Assert.Equal(up, (double)result["uptime"], 6);
        Assert.Equal(down, (double)result["downtime"], 6);
        Assert.Empty(result.Doubts());
    }

    [Fact]
    public void Two_timestamps_under_any_headings_bound_an_outage_with_a_doubt()
    {
        JsonNode result = Tool.Json(
            "availability - --period 100",
            "Went red,Back green\n2024-06-01 10:00,2024-06-01 14:00\n2024-06-02 10:00,2024-06-02 11:00"
        );
        Assert.Equal(5, (double)result["downtime"], 6);
        Assert.Equal(["downtime_assumed"], result.Doubts());
    }

    [Fact]
    public void A_column_that_names_the_repairs_is_not_their_time() =>
        Assert.Equal(
            2.5,
            (double)Tool.Json("availability -", "Repair,Hours\nR-1,2\nR-2,1.5\nR-3,4")["repair"]["mean"]["estimate"],
            9
        );

    [Fact]
    public void Outages_that_outlast_the_period_are_refused() =>
        Assert.Contains(
            "--period",
            Tool.Refusal(
                "availability - --period 5",
                "Down,Up\n2024-06-01 10:00,2024-06-01 14:00\n2024-06-02 10:00,2024-06-02 11:00"
            )
        );
}
