using System.Text.Json.Nodes;
using RelInvest.Data;

namespace RelInvest.Tests.Reading;

public class ReadingFlagTests
{
    private const string Odd = "Leg,Airborne,Snags,hours\nDT,100,2,7\nOT,50,1,9";
    private const string Plain = "phase,hours,failures\nDT,100,2\nOT,50,1";

    [Theory]
    [InlineData("--column phase=leg --column Exposure=AIRBORNE --column failures=Snags", 100)]
    [InlineData("--column phase=1 --column exposure=2 --column failures=3", 100)]
    [InlineData("--column phase=leg --column failures=snags", 7)]
    public void Column_settles_a_role(string flags, double exposure) =>
        Assert.Equal(exposure, (double)Tool.Json($"compare - {flags}", Odd)["phases"].Named("DT")["exposure"]);

    [Theory]
    [InlineData("--column exposure=Airborn", "'phase', 'hours' and 'failures'")]
    [InlineData("--column exposur=hours", "its roles are phase")]
    [InlineData("--column hours", "ROLE=HEADER")]
    [InlineData("--column exposure=hours --column failures=hours", "two roles")]
    [InlineData("--sheet Log", "--sheet Log matches nothing")]
    [InlineData("--decimal semicolon", "point or comma")]
    [InlineData("--where severity=abort", "there is none")]
    [InlineData("--where abort", "COLUMN=VALUE")]
    [InlineData("--clock per-phase", "--clock applies to a log")]
    public void A_flag_that_fits_nothing_is_refused(string flags, string expected) =>
        Assert.Contains(expected, Tool.Refusal($"compare - {flags}", Plain));

    [Fact]
    public void A_flag_for_one_table_leaves_the_other_alone()
    {
        using var folder = new ScratchFolder();
        string log = folder.Write("log.csv", "When,mode\n10,BD1\n30,BD2\n45,BD1\n80,BD3\n90,A");
        string[] flags = ["--end", "100", "--column", "time=When", "--column", "fef=Gain", "--decimal", "point"];
        Tool run = Tool.Run(
            [
                "growth",
                "project",
                log,
                "--fef-table",
                folder.Write("fef.csv", "mode,Gain\nBD1,0.7\nBD2,0.7\nBD3,0.7"),
                .. flags,
            ],
            []
        );
        Assert.True(run.ExitCode == 0, run.Error);
    }

    [Fact]
    public void A_workbook_may_come_on_standard_input()
    {
        Tool run = Tool.Run(["compare", "-", "--sheet", "log", "--json"], Sample.Fixture("sorties.xls").Bytes);
        Assert.Equal(1250.5, (double)JsonNode.Parse(run.Output)["phases"].Named("DT")["exposure"], 9);
    }

    [Fact]
    public void Where_on_a_phase_keeps_only_its_exposure() =>
        Assert.Equal(50, (double)Tool.Json("assess - --where phase=ot", Plain)["pooled"]["exposure"]);

    [Fact]
    public void What_cannot_be_opened_is_refused_by_name()
    {
        using var folder = new ScratchFolder();
        Assert.Contains("is a folder", Tool.Run(["compare", folder.Path], []).Error);
        Assert.Contains("no such file", Tool.Run(["compare", folder["none/log.csv"]], []).Error);
        using (FileStream huge = File.Create(folder["huge.csv"]))
        {
            huge.SetLength(Limits.FileBytes + 1L);
        }

        Assert.Contains("limit of 128 MB", Tool.Run(["compare", folder["huge.csv"]], []).Error);
    }

    [Fact]
    public void A_table_past_a_limit_is_refused()
    {
        Assert.Contains("rows", Sample.Refusal("time" + new string('\n', Limits.Rows)));
        Assert.Contains("more columns", Sample.Refusal("time" + new string(',', Limits.Columns) + "x\n1"));
        Assert.Contains("in one cell", Sample.Refusal("time\n" + new string('x', Limits.CellBytes + 1)));
    }
}
