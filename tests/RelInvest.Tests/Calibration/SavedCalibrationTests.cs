using System.Text;
using System.Text.Json.Nodes;
using RelInvest.Calibration;
using RelInvest.Data.Sources;
using RelInvest.Data.Stored.Calibrations;
using RelInvest.Numerics;

namespace RelInvest.Tests.Calibration;

public sealed class SavedCalibrationTests : IDisposable
{
    private const string Estimate = "estimate --apuc 5000000 --from 100 --to 200";

    // Written by the first release. It must open for ever, so never write it again: add a fixture for each new version.
    private static readonly string VersionOne = Path.Combine(
        AppContext.BaseDirectory,
        "Fixtures",
        "calibration-v1.json"
    );

    // Saved by the published build of release 0.1.0: simulated TAAF programs in FY24 dollars with --fit-fef, LMI's CER,
    // and design by score.
    private static readonly string Released = Path.Combine(
        AppContext.BaseDirectory,
        "Fixtures",
        "calibration-v1-dated.json"
    );

    // Simulated TAAF programs in the dollars of 2006 to 2024, saved with no index.
    private static readonly string VersionTwo = Path.Combine(
        AppContext.BaseDirectory,
        "Fixtures",
        "calibration-v2.json"
    );

    private readonly ScratchFolder folder = new();

    private string Saved => folder["costs.json"];

    public void Dispose() => folder.Dispose();

    // The CER's cost is R's; the others are by hand from the exact minima, with τ = 2 for TAAF and 1 for design.
    [Fact]
    public void VersionOneStillOpens()
    {
        JsonNode result = Tool.Json($"{Estimate} --calibration \"{VersionOne}\" --form basic --grade 1");
        Near.Equal(5e6 * Math.Exp(2.217616158), (double)result["cer"]["cost"]["estimate"]);
        Near.Equal((2 * 465057.2021) + (Math.Log(3) * 530645.8754), (double)result["taaf"]["cost"]["estimate"]);
        Near.Equal(
            38192.0652 + (234907.18 * Math.Pow(5, 0.462578812) * Math.Log(2)),
            (double)result["design"]["cost"]["estimate"],
            1e-5
        );
        Assert.Contains("simulated_data", result.WarningCodes());
    }

    // The expected values are those that the released build wrote in the file.
    [Fact]
    public void AReleasedFileOpensWholeWithItsParameters()
    {
        JsonNode models = JsonNode.Parse(File.ReadAllText(Released))["models"];
        var saved = SavedCalibration.Read(new InputFile("released", File.ReadAllBytes(Released)));
        GrowthCalibration[] opened = [.. saved.Taaf().Forms, saved.Design()];
        JsonNode[] written = [.. models["taaf"]["forms"].AsArray(), .. models["design"]["forms"].AsArray()];
        Assert.Equal(5, opened.Length);
        Assert.All(opened.Zip(written), pair =>
        {
            Assert.Equal(
                pair.Second["parameters"].AsObject().ToDictionary(member => member.Key, member => (double)member.Value),
                pair.First.Parameters
            );
            Assert.Equal((24, 100), (pair.First.Data.Records.Count, pair.First.Fit.Draws.Length));
            Near.Equal((double)pair.Second["cross_validated_mad"], pair.First.CrossValidatedMad, 1e-12);
        });
        Near.Equal((double)models["cer"]["parameters"]["slope"], saved.Cer().Slope, 1e-12);
        Near.Equal((double)models["cer"]["parameters"]["intercept"], saved.Cer().Intercept, 1e-12);
    }

    // The expected values are what the released build estimates from the file.
    [Fact]
    public void AReleasedFileEstimatesAsItDid()
    {
        JsonNode result = Tool.Json($"{Estimate} --budget 2000000 --score 60 --fef-sd 0 --calibration \"{Released}\"");
        Near.Equal((45927040.92549, 9595005.265826, 219832405.4792), result["cer"]["cost"].AsInterval(), 1e-9);
        Near.Equal((1432234.834651, 1030412.180734, 1990753.467342), result["taaf"]["cost"].AsInterval(), 1e-9);
        Near.Equal((860382.1614449, 601540.1102312, 1230603.664065), result["design"]["cost"].AsInterval(), 1e-9);
        Near.Equal(
            (241.0582245537, 200.5130049553, 314.3069619329),
            result["taaf"]["mtbf_for_budget"].AsInterval(),
            1e-8
        );
        Assert.Equal(2024, (int)result["taaf"]["dollar_year"]);
    }

    [Fact]
    public void VersionTwoKeepsEachRowsYears()
    {
        CostRecord first = SavedCalibration
            .Read(new InputFile("two", File.ReadAllBytes(VersionTwo)))
            .Taaf()
            .Default.Data.Records[0];
        Assert.Equal(2006, first.CostYear);
        Assert.Contains("mixed_dollar_years", Tool.Json($"{Estimate} --calibration \"{VersionTwo}\"").DoubtCodes());
    }

    [Fact]
    public void ASavedModelEstimatesAsTheBundledOneDoes()
    {
        Tool.Text($"calibrate taaf --save \"{Saved}\"");
        JsonNode saved = Tool.Json($"{Estimate} --calibration \"{Saved}\"");
        Assert.Equal(Tool.Json(Estimate)["taaf"]["cost"].ToJsonString(), saved["taaf"]["cost"].ToJsonString());
        Assert.Contains("bundled_model", saved.WarningCodes());
    }

    [Fact]
    public void SavingOneModelKeepsTheOthers()
    {
        File.Copy(VersionOne, Saved);
        Tool.Text($"calibrate cer \"{Saved}\" --add example:simulated-new-programs --save \"{Saved}\"");
        JsonNode before = JsonNode.Parse(File.ReadAllText(VersionOne))["models"],
            after = JsonNode.Parse(File.ReadAllText(Saved))["models"];
        Assert.True(
            JsonNode.DeepEquals(before["taaf"], after["taaf"]) && JsonNode.DeepEquals(before["design"], after["design"])
        );
        Assert.Equal(19, (int)Tool.Json($"calibrate cer \"{Saved}\"")["programs_used"]);
        Assert.Contains("programs_removed", Tool.Json($"calibrate cer --baseline \"{Saved}\"").WarningCodes());
        Assert.Single(Directory.GetFiles(folder.Path));
    }

    [Fact]
    public void ABaselineShowsAChangeOfSetting()
    {
        JsonNode changes = Tool.Json($"calibrate taaf --fef 0.8 --resamples 100 --baseline \"{VersionOne}\"")[
            "changes"
        ];
        Assert.Empty(changes["new_programs"].AsArray());
        Assert.Equal(
            (0.75, 0.8),
            (
                (double)changes["parameters"].Named("fix_effectiveness")["before"],
                (double)changes["parameters"].Named("fix_effectiveness")["after"]
            )
        );
    }

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 3", "newer")]
    [InlineData("\"version\": 1", "\"version\": \"one\"", "damaged")]
    [InlineData("465057", "565057", "checksum")]
    [InlineData("\"taaf\"", "\"taat\"", "damaged")]
    [InlineData("\"forms\": [", "\"forms\": ", "damaged")]
    [InlineData("relinvest-calibration", "other", "not a saved calibration")]
    public void ADamagedOrNewerFileIsRefusedAndLeftUntouched(string from, string to, string expected)
    {
        string text = File.ReadAllText(VersionOne).Replace(from, to, StringComparison.Ordinal);
        File.WriteAllText(Saved, text);
        Assert.All(
            [
                $"calibrate cer --save \"{Saved}\"",
                $"calibrate cer --baseline \"{Saved}\"",
                $"{Estimate} --calibration \"{Saved}\"",
            ],
            command => Assert.Contains(expected, Tool.Refusal(command))
        );
        Assert.Equal(text, File.ReadAllText(Saved));
    }

    [Theory]
    [InlineData("")]
    [InlineData("program,cost\n")]
    public void AnotherFileIsNotOverwritten(string text)
    {
        File.WriteAllText(Saved, text);
        Assert.Contains("untouched", Tool.Refusal($"calibrate cer --save \"{Saved}\""));
        Assert.Equal(text, File.ReadAllText(Saved));
    }

    [Fact]
    public void ReformattingIsNotDamage()
    {
        File.WriteAllText(Saved, File.ReadAllText(VersionOne).ReplaceLineEndings("\r\n\t"), Encoding.UTF8);
        Assert.Equal(17, (int)Tool.Json($"calibrate cer \"{Saved}\"")["programs_used"]);
    }

    [Fact]
    public void RandomDamageIsRefusedOrHarmless()
    {
        byte[] whole = File.ReadAllBytes(VersionOne);
        var random = new RandomStream(9);
        for (int trial = 0; trial < 150; trial++)
        {
            byte[] bytes = trial % 10 == 0 ? whole[..random.Next(whole.Length)] : [.. whole];
            bytes[random.Next(trial % 2 == 0 ? bytes.Length : 200)] = (byte)random.Next(256);
            SavedCalibration saved = null;
            Assert.True(
                Record.Exception(() => saved = SavedCalibration.Read(new InputFile("damaged", bytes)))
                    is null
                        or InvalidInputException
            );
            Near.Equal(0.1460601934, saved?.Taaf().Default.Mad ?? 0.1460601934);
        }
    }
}
