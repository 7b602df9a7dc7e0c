using RelInvest.Calibration;
using RelInvest.Calibration.History;
using RelInvest.Calibration.Prices;
using RelInvest.Numerics;

namespace RelInvest.Tests.Calibration;

/// <summary>
/// With seeded random years and a random index, every estimate moves by the index's ratio between two price years.
/// </summary>
public class PriceYearPropertyTests
{
    private const int FirstYear = 2000,
        Years = 30;

    public static TheoryData<string> Models => ["cer", "Basic", "InitialMtbf", "Apuc", "Setup", "design", "history"];

    [Theory]
    [MemberData(nameof(Models))]
    public void AnotherPriceYearScalesTheEstimateByTheIndexRatio(string model) =>
        Assert.All([1, 2], seed => Check(model, seed));

    // 1.03^10, by hand.
    [Fact]
    public void TheApucIsConvertedWithTheModels()
    {
        const string Command =
            "estimate --from 100 --to 450 --apuc 5e6 --apuc-year 2015 --calibration example:simulated-design --grade "
            + "4 --form apuc --resamples 100 --dollar-year 2010 --inflation 3% --price-year ";
        var (before, after) = (Tool.Json(Command + 2020), Tool.Json(Command + 2030));
        Assert.All(["cer", "design", "split"], key =>
            Near.Equal(
                1.343916379 * (double)before[key]["cost"]["estimate"],
                (double)after[key]["cost"]["estimate"],
                1e-8
            )
        );
    }

    private static void Check(string model, int seed)
    {
        var random = new RandomStream(seed);
        double level = 1;
        var levels = Enumerable
            .Range(FirstYear, Years)
            .ToDictionary(year => year, _ => level *= 1 + (0.04 * random.NextDouble()));
        CostData table = model switch
        {
            "cer" => Lmi.Programs,
            "design" => Lmi.SimulatedDesign,
            _ => Lmi.Platforms,
        };
        int Year() => FirstYear + random.Next(Years);
        CostData dated = table.With([
            .. table.Records.Select(row => row with { CostYear = Year(), ApucYear = Year() }),
        ]);
        var index = PriceIndex.Of("random", levels);
        (int first, int second) = (FirstYear + random.Next(10), FirstYear + 15 + random.Next(10));
        double ratio = levels[second] / levels[first],
            goal = 150 + (150 * random.NextDouble());

        SystemProfile At(double scale) => new(100, 3e6 * scale) { Grade = 2 };
        GrowthCalibration Fit(int year) =>
            model == "design"
                ? GrowthCalibration.Design(dated.In(index.At(year)), resampling: Lmi.Few)
                : GrowthCalibration.Taaf(
                    dated.In(index.At(year)),
                    model == "history" ? TaafForm.Setup : Enum.Parse<TaafForm>(model),
                    resampling: Lmi.Few
                );
        Interval By(GrowthCalibration fit, double scale) =>
            (
                model == "history"
                    ? new ProgramHistory(
                        fit,
                        new CostData("own", [new CostRecord("Own", 100, 130, 7e5 * scale)]),
                        At(scale)
                    ).Outlook(At(scale), goal)
                    : fit.Forecast(At(scale), goal)
            ).Cost(Confidence.Default);
        Interval ByCer(int year, double scale) =>
            Cer.Fit(dated.In(index.At(year))).Forecast(3e6 * scale, 100, goal).Cost(Confidence.Default);

        GrowthCalibration fitted = model == "cer" ? null : Fit(first);
        Interval before = fitted is null ? ByCer(first, 1) : By(fitted, 1);
        Interval[] after = fitted is null
            ? [ByCer(second, ratio)]
            : [By(Fit(second), ratio), By(fitted.In(index.At(second)), ratio)];
        Assert.All(after, cost =>
            Near.Equal(
                (ratio * before.Estimate.Value, ratio * before.Lower.Value, ratio * before.Upper.Value),
                cost,
                1e-8
            )
        );
    }
}
