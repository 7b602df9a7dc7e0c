using System.Text.Json.Nodes;
using RelInvest.Data.Shapes.Costs;

namespace RelInvest.Tests.Calibration;

public class CalibrateCommandTests
{
    private const string Taaf = "calibrate taaf --resamples 100";
    private const string NewRows = "Radio,120,300,9.5,0.4\nTruck,900,1400,3.1,0.75\n";

    // R's lm on the 19 programs, and on the 17.
    [Fact]
    public void AddedProgramsAreShownBeforeAndAfter()
    {
        JsonNode result = Tool.Json("calibrate cer --add -", Lmi.Header + NewRows),
            changes = result["changes"];
        Assert.Equal(19, (int)result["programs_used"]);
        Near.Equal(1.735835651, (double)changes["parameters"].Named("slope")["before"]);
        Near.Equal(1.731845373, (double)changes["parameters"].Named("slope")["after"]);
        Near.Equal(
            0.4 * Math.Exp(2.217616158) * Math.Pow(1.5, 1.735835651),
            (double)changes["new_programs"].Named("Radio")["predicted"]["estimate"]
        );
        Assert.True((bool)changes["new_programs"].Named("Radio")["inside_interval"]);
    }

    [Fact]
    public void ASurprisingProgramIsNamed() =>
        Assert.Contains(
            "outside_old_interval",
            Tool.Json("calibrate cer --add -", Lmi.Header + "Gold,100,200,9000,1\n").WarningCodes()
        );

    [Theory]
    [InlineData("f22,1,2,3,4", "duplicate")]
    [InlineData("MQ-1,40,77,39130,4200", "Predator")]
    [InlineData("Pump,100,90,1,1", "line 2")]
    [InlineData("Pump,100,100,1,1", "final_mtbf")]
    [InlineData("Pump,100,200,0,1", "cost")]
    [InlineData("Pump,100,200,1,", "apuc")]
    [InlineData("Pump,100,200,1e40,1", "line 2")]
    public void BadAdditionsAreRefused(string row, string expected) =>
        Assert.Contains(expected, Tool.Refusal("calibrate cer --add -", Lmi.Header + row));

    [Theory]
    [InlineData("calibrate cer -", "A,1,2,3,4\nB,1,3,4,4", "at least 3")]
    [InlineData("calibrate cer -", "A,1,2,3,4\nB,2,4,4,4\nC,0.7,1.4,4,4", "same ratio")]
    [InlineData("calibrate taaf -", "A,1,2,3,4\nB,1,3,4,4\nC,1,5,9,4", "--fef above 0.8")]
    [InlineData("calibrate taaf --fef 0.8 --fit-fef", "", "--fef")]
    [InlineData("calibrate taaf --fef 0", "", "Fix effectiveness")]
    [InlineData("calibrate taaf --money-unit millions", "", "--money-unit")]
    [InlineData("calibrate design", "", "example:simulated-design")]
    [InlineData("calibrate design - --by score", "A,1,2,3,4", "score")]
    public void ImpossibleFitsAreRefused(string command, string rows, string expected) =>
        Assert.Contains(expected, Tool.Refusal(command, Lmi.Header + rows));

    [Fact]
    public void RowsInAnotherUnitAreRefusedOrConverted()
    {
        Assert.Contains("--money-unit", Tool.Refusal($"{Taaf} --add -", Lmi.Header + NewRows));
        string Forms(string flags, string table) => Tool.Json($"{Taaf} --add - {flags}", table)["forms"].ToJsonString();
        string dollars = Forms("", Lmi.Header + "Radio,120,300,9500000,400000\nTruck,900,1400,3100000,750000\n");
        Assert.Equal(dollars, Forms("--money-unit millions", Lmi.Header + NewRows));
        Assert.Equal(
            dollars,
            Forms(
                "",
                "Program,Initial MTBF,Final MTBF,Cost $M,APUC ($K)\nRadio,120,300,9.5,400\nTruck,900,1400,3.1,750\n"
            )
        );
    }

    // LMI's cases give a setup cost of about $245,000.
    [Fact]
    public void ABudgetBelowTheSetupCostBuysNothing() =>
        Assert.Contains(
            "does not cover the setup cost",
            Tool.Text("estimate --from 40 --budget 100000").ReplaceLineEndings(" ")
        );

    [Fact]
    public void OneUnitFlagCannotCoverTwoUnits()
    {
        using var folder = new ScratchFolder();
        string old = folder.Write("old.csv", Lmi.Header + "A,1,2,3e6,4e6\nB,1,3,7e6,4e6\nC,1,1.5,1e6,4e6\n");
        Assert.Contains(
            "headings",
            Tool.Refusal($"{Taaf} \"{old}\" --add - --money-unit millions", Lmi.Header + NewRows)
        );
    }

    [Theory]
    [InlineData("Investment (FY03 $M)", 1_000_000, 2003)]
    [InlineData("cost (FY 95, $000)", 1_000, 1995)]
    [InlineData("Cost [2024 USD millions]", 1_000_000, 2024)]
    [InlineData("Total cost ($)", 1, null)]
    [InlineData("cost", null, null)]
    public void HeadingsStateTheirMoney(string heading, int? dollars, int? year) =>
        Assert.Equal((dollars, year), ((int?)MoneyHeading.Parse(heading).Unit, MoneyHeading.Parse(heading).DollarYear));

    // The layout of LMI's Table D-1, where a platform's later stages leave the shared cells empty.
    [Fact]
    public void StagesTakeTheirProgramsCells()
    {
        JsonNode result = Tool.Json(
            $"{Taaf} -",
            "Ground combat system,APUC ($),M_i,M_f,Total cost ($)\n"
                + "A,3200000,126,175,491931\n,,,230,818876\nB,6900000,101,200,1919187\n,,,310,6050091\n"
                + "C,7500000,107,185,1214856\n"
        );
        Assert.Equal((3, 5), ((int)result["programs_used"], (int)result["rows_used"]));
        Assert.Equal(101, (double)result["forms"].Named("basic")["cases"][3]["initial_mtbf"]);
    }

    [Fact]
    public void AFormThatCannotBeFittedLeavesTheOthersStanding()
    {
        JsonNode result = Tool.Json(
            $"{Taaf} -",
            "program,initial_mtbf,final_mtbf,cost\nA,1,2,3\nB,1,3,7\nC,1,1.5,1\nD,1,2.5,6\n"
        );
        Assert.Equal(
            ("no_estimate", "ok"),
            ((string)result["forms"].Named("apuc")["status"], (string)result["forms"].Named("setup")["status"])
        );
        Assert.Contains("money_unit_assumed", result.WarningCodes());
    }

    [Fact]
    public void TheSeedAloneMovesTheBootstrap()
    {
        string Bootstrap(int seed) =>
            Tool.Json($"calibrate cer --resamples 50000 --seed {seed}")["bootstrap"].ToJsonString();
        Assert.Equal(Bootstrap(4), Bootstrap(4));
        Assert.NotEqual(Bootstrap(4), Bootstrap(5));
    }
}
