namespace RelInvest.Tests.Calibration;

/// <summary>
/// A table in millions that does not say so. By hand its cost is 2τ, with τ = (R − 1)/(1 − R/4), so doubling the MTBF
/// costs 4.
/// </summary>
public sealed class UnstatedUnitTests : IDisposable
{
    private const string Doubling = "estimate --from 100 --to 200";

    private readonly ScratchFolder folder = new();
    private readonly string saved;

    public UnstatedUnitTests()
    {
        string table = folder.Write(
            "millions.csv",
            Lmi.Header + "A,100,160,2,5\nB,100,200,4,3\nC,100,250,8,6\nD,100,300,16,4\n"
        );
        saved = $"\"{Path.ChangeExtension(table, "json")}\"";
        Tool.Text($"calibrate taaf \"{table}\" --resamples 100 --form basic --save {saved}");
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData("--apuc 5")]
    public void TheModelAnswersInItsOwnUnitAndSaysSo(string flags)
    {
        Near.Equal(4, (double)Tool.Json($"{Doubling} {flags} --calibration {saved}")["taaf"]["cost"]["estimate"]);
        Assert.Contains("suggests", Tool.Text($"{Doubling} {flags} --calibration {saved}"));
    }

    [Theory]
    [InlineData(Doubling + " --apuc 5000000 --calibration")]
    [InlineData("estimate --from 100 --budget 4000000 --calibration")]
    [InlineData("assess --exposure 1000 --failures 10 --requirement 150 --apuc 5000000 --calibration")]
    [InlineData(
        "plan lifecycle --mtbf 40 --downtime 10 --apuc 4e6 --required 10 --years 20 --annual-hours 1000 "
            + "--repair-cost 2e4 --model taaf --calibration"
    )]
    [InlineData("calibrate taaf --resamples 100 --baseline")]
    public void ItIsNotSetBesideDollars(string command) =>
        Assert.Contains("--money-unit millions --save", Tool.Refusal($"{command} {saved}"));

    [Fact]
    public void TheUnitCanBeStatedLater()
    {
        Tool.Text(
            $"calibrate taaf {saved} --resamples 100 --form basic --money-unit millions --dollar-year 2024 --save "
                + $"{saved}"
        );
        var taaf = Tool.Json($"{Doubling} --apuc 5000000 --budget 8000000 --calibration {saved}")["taaf"];
        Near.Equal(4e6, (double)taaf["cost"]["estimate"]);
        Near.Equal(250, (double)taaf["mtbf_for_budget"]["estimate"]);
        Assert.Equal(2024, (int)taaf["dollar_year"]);
    }
}
