using System.Text.Json.Nodes;

namespace RelInvest.Tests.Calibration;

/// <summary>
/// By hand: in 2020 dollars the rows cost 200,000τ, so doubling the MTBF costs 400,000. Prices double from 2010 to
/// 2020, and again to 2030.
/// </summary>
public sealed class DollarYearTests : IDisposable
{
    private const string Rows =
        "\nA,100,160,100000,2010\nB,100,200,400000,2020\nC,100,250,400000,2010\nD,100,300,1600000,2020\n";
    private const string Columns = "program,initial_mtbf,final_mtbf,";
    private const string Mixed = Columns + "cost ($),dollar year" + Rows;
    private const string Taaf = "calibrate taaf - --resamples 100 --form basic",
        Doubling = "estimate --from 100 --to 200";

    private readonly ScratchFolder folder = new();

    private string Index =>
        $"--price-index \"{folder.Write("index.csv", "year,index\n2010,50\n2020,100\n2030,200\n")}\"";

    private string Saved => $"\"{folder["costs.json"]}\"";

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("", 2020, 200_000)]
    [InlineData("--price-year FY30", 2030, 400_000)]
    public void EachRowIsConvertedFromItsOwnYear(string flag, int year, double operating)
    {
        JsonNode result = Tool.Json($"{Taaf} {Index} {flag}", Mixed);
        Near.Equal(operating, Operating(result));
        Assert.Equal(year, (int)result["dollar_year"]);
        Assert.Empty(result.DoubtCodes());
    }

    // 2^(1/10) is 1.0717734625.
    [Theory]
    [InlineData("7.17734625%")]
    [InlineData("7.17734625")]
    [InlineData("0.0717734625")]
    public void ARateStandsForAnIndex(string rate) =>
        Near.Equal(200_000, Operating(Tool.Json($"{Taaf} --inflation {rate}", Mixed)));

    [Theory]
    [InlineData("Year", false)]
    [InlineData("Base Year", false)]
    [InlineData("Investment FY", false)]
    [InlineData("When the money was spent", false)]
    [InlineData("Contract award", true)]
    public void AColumnOfYearsIsNeverIgnored(string heading, bool doubted)
    {
        JsonNode result = Tool.Json($"{Taaf} {Index}", $"{Columns}cost ($),{heading}{Rows}");
        Near.Equal(200_000, Operating(result));
        Assert.Equal(doubted, result.DoubtCodes().Contains("dollar_year_assumed"));
    }

    [Theory]
    [InlineData("cost (FY20 $),Year", "", false)]
    [InlineData("cost ($),Year", "--dollar-year 2020", false)]
    [InlineData("cost (FY20 $),dollar year", "", true)]
    [InlineData("cost (FY20 $),cost year", "", true)]
    public void AYearStatedForTheMoneyOverrulesAColumn(string headings, string flag, bool doubted)
    {
        JsonNode result = Tool.Json($"{Taaf} {flag}", Columns + headings + Rows);
        Assert.Equal(2020, (int)result["dollar_year"]);
        Assert.Equal(doubted, result.DoubtCodes().Length > 0);
    }

    [Theory]
    [InlineData("cost (TY $)", "")]
    [InlineData("cost ($),signed", ",{0}-03-01")]
    [InlineData("cost ($),start,end", ",{0},{0}")]
    public void OtherSignsOfMixedYearsAreADoubtThatIsSaved(string headings, string cells)
    {
        string table =
            Columns
            + headings
            + string.Concat(
                Rows.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                    .Select(row => $"\n{row[..^5]}{string.Format(null, cells, row[^4..])}")
            );
        Assert.Equal(["dollar_year_assumed"], Tool.Json($"{Taaf} --save {Saved}", table).DoubtCodes());
        Assert.Equal(["dollar_year_assumed"], Tool.Json($"{Doubling} --calibration {Saved}").DoubtCodes());
    }

    [Theory]
    [InlineData(Doubling)]
    [InlineData("assess --exposure 1000 --failures 10 --requirement 150 --apuc 5000000")]
    [InlineData("plan demonstration --requirement 100 --initial 80 --discovery-rate 0.002")]
    [InlineData(
        "plan lifecycle --mtbf 40 --downtime 10 --apuc 4e6 --required 10 --years 20 --annual-hours 1000 "
            + "--repair-cost 2e4 --model taaf"
    )]
    public void MixedYearsAreDoubtedByEveryUseUntilTheyAreConverted(string command)
    {
        Assert.Equal(["mixed_dollar_years"], Tool.Json($"{Taaf} --save {Saved}", Mixed).DoubtCodes());
        Assert.Contains(
            "--price-index",
            (string)
                JsonNode.Parse(File.ReadAllText(folder["costs.json"]))["models"]["taaf"]["data"]["doubts"][0]["message"]
        );
        Assert.Equal(["mixed_dollar_years"], Tool.Json($"{command} --calibration {Saved}").DoubtCodes());
        Assert.Empty(Tool.Json($"{command} --calibration {Saved} {Index}").DoubtCodes());
        Assert.Contains("2030 dollars", Flat(Tool.Text($"{command} --calibration {Saved} {Index} --price-year 2030")));
    }

    [Fact]
    public void ASavedTableOfMixedYearsCanBeConvertedLater()
    {
        Tool.Text($"{Taaf} --save {Saved}", Mixed);
        Near.Equal(
            800_000,
            (double)Tool.Json($"{Doubling} --calibration {Saved} {Index} --price-year 2030")["taaf"]["cost"]["estimate"]
        );
        Near.Equal(200_000, Operating(Tool.Json($"calibrate taaf {Saved} --resamples 100 {Index}")));
    }

    [Fact]
    public void ABaselineIsComparedInTheSameDollars()
    {
        Tool.Text($"{Taaf} {Index} --save {Saved}", Mixed);
        JsonNode changes = Tool.Json($"{Taaf} {Index} --price-year 2030 --baseline {Saved}", Mixed)["changes"];
        Near.Equal(400_000, (double)changes["parameters"].Named("operating_cost")["before"]);
        Assert.Empty(changes["new_programs"].AsArray());
    }

    [Fact]
    public void ProgramsOfAnUnknownYearAreNotConvertedUntilItIsStated()
    {
        string command = $"calibrate taaf --add - --resamples 100 {Index}";
        Assert.Equal(["mixed_dollar_years"], Tool.Json(command, Mixed).DoubtCodes());
        Near.Equal(
            2 * 491_931,
            (double)Tool.Json($"{command} --dollar-year 2010", Mixed)["forms"].Named("basic")["cases"][0]["cost"]
        );
        Assert.Contains("dollar_year_unknown", Tool.Json($"{Doubling} {Index} --price-year 2030").WarningCodes());
    }

    // In one year's dollars, cost/APUC is 3 × improvement².
    [Fact]
    public void CostAndApucHaveTheirOwnYears()
    {
        const string Table =
            Columns
            + "cost,cost year,apuc,APUC base year\nA,1,2,300,2020,50,2010\nB,1,3,600,2010,100,2020\n"
            + "C,1,4,2700,2020,100,2020\n";
        JsonNode result = Tool.Json($"calibrate cer - {Index}", Table);
        Near.Equal(2, (double)result["slope"]["estimate"]);
        Near.Equal(Math.Log(3), (double)result["intercept"]["estimate"]);
        Assert.Equal(["mixed_dollar_years"], Tool.Json("calibrate cer -", Table).DoubtCodes());
    }

    [Fact]
    public void TheCerHasNoDoubtOfRowsThatAreEachInOneYear() =>
        Assert.Empty(
            Tool.Json("calibrate cer -", Columns + "cost,apuc,year\nA,1,2,3,1,2010\nB,1,3,12,1,2020\nC,1,4,27,1,2015\n")
                .DoubtCodes()
        );

    [Theory]
    [InlineData("INDEX --price-year 2050", "2010", "no value for 2050")]
    [InlineData("INDEX", "2011", "no value for 2011")]
    [InlineData("INDEX", "2010-2012", "must be one year")]
    [InlineData("--price-year 2020", "2010", "--price-index")]
    [InlineData("INDEX --inflation 2%", "2010", "one of them")]
    [InlineData("--inflation 0.5", "2010", "such as 2.5%")]
    [InlineData("INDEX --column dollar_year=", "2010", "nothing to convert")]
    public void WhatCannotBeConvertedIsRefused(string flags, string firstYear, string expected) =>
        Assert.Contains(
            expected,
            Tool.Refusal($"{Taaf} {flags.Replace("INDEX", Index)}", Mixed.Replace("100000,2010", $"100000,{firstYear}"))
        );

    [Theory]
    [InlineData("calibrate taaf --resamples 100", "dollars of an unknown year")]
    [InlineData(
        "calibrate design example:simulated-design --resamples 100 --dollar-year 2019",
        "Sums are in 2019 dollars"
    )]
    [InlineData(Doubling + " --apuc 4e6", "year of these dollars is unknown")]
    [InlineData(
        Doubling + " --apuc 4e6 --apuc-year 2025",
        "the CER's are in 2025 dollars and TAAF's are in dollars of an unknown year"
    )]
    [InlineData(
        "plan lifecycle --mtbf 40 --downtime 10 --apuc 4e6 --apuc-year 2025 --required 10 --years 20 --annual-hours "
            + "1e3 --repair-cost 2e4",
        "2025 dollars"
    )]
    [InlineData("plan tradespace example:rotorcraft-subsystems --life 20000 --fleet 20", "dollars of an unknown year")]
    [InlineData(
        "plan risk example:xm204-recommended --runs 1000 --no-sensitivity --dollar-year 1973",
        "Sums are in 1973 dollars"
    )]
    public void EveryReportOfMoneyGivesItsYearOrSaysThatItIsUnknown(string command, string expected) =>
        Assert.Contains(expected, Flat(Tool.Text(command)));

    private static double Operating(JsonNode result) =>
        (double)result["forms"].Named("basic")["parameters"]["operating_cost"];

    private static string Flat(string text) =>
        string.Join(' ', text.Split((char[])null, StringSplitOptions.RemoveEmptyEntries));
}
