using RelInvest.Calibration.Prices;
using RelInvest.Numerics;

namespace RelInvest.Calibration;

/// <summary>
/// Warnings about the data behind a model, and about using it beyond them. Each gives one warning or none.
/// </summary>
internal static class DataCautions
{
    public static IEnumerable<Warning> Simulated(CostData data, string model) =>
        data.SimulatedPrograms switch
        {
            0 => [],
            var all when all == data.Programs.Count =>
            [
                new(
                    "simulated_data",
                    $"The {model} rests on simulated programs ({data.Name}). Its figures show the method and "
                        + "say nothing of real costs."
                ),
            ],
            var some =>
            [
                new(
                    "simulated_data",
                    $"The {model} rests partly on simulated data: {some} of its {data.Programs.Count} "
                        + "programs. Do not budget with it."
                ),
            ],
        };

    public static IEnumerable<Warning> UnitAssumed(CostData data, string model) =>
        data.Money.InDollars
            ? []
            :
            [
                new(
                    "money_unit_assumed",
                    data.SeemsScaled
                        ? $"The {model}'s data state no money unit ({data.Name}), and their typical cost of "
                            + $"{Format.Number(data.TypicalCost)} suggests thousands or millions. Read its sums in "
                            + "that unit, though they are shown as dollars, or calibrate with --money-unit."
                        : $"The {model} takes money with no stated unit for dollars ({data.Name}). If it is "
                            + "thousands or millions, calibrate with --money-unit."
                ),
            ];

    public static IEnumerable<Warning> FewPrograms(CostData data, string model) =>
        data.Programs.Count >= 6
            ? []
            :
            [
                new(
                    "few_programs",
                    $"The {model} rests on only {data.Programs.Count} programs. With so few, "
                        + "the bootstrap's intervals are too narrow and the errors are roughly known."
                ),
            ];

    public static IEnumerable<Warning> Ratio(CostData data, string model, double ratio) =>
        ratio <= 1 ? [] : Outside(data, model, "The ratio of final to initial MTBF", ratio, record => record.Ratio, "");

    public static IEnumerable<Warning> Apuc(CostData data, string model, double? apuc, string more) =>
        Outside(
            data,
            model,
            "The APUC",
            apuc,
            record => record.Apuc,
            apuc < 500 ? $"{more} The APUC is read in dollars, not thousands or millions." : more,
            inDollars: true
        );

    public static IEnumerable<Warning> InitialMtbf(CostData data, string model, double initialMtbf, string more = "") =>
        Outside(data, model, "The initial MTBF", initialMtbf, record => record.InitialMtbf, more)
            .Select(warning => warning with { Code = "initial_mtbf_outside_data" });

    public static IEnumerable<Warning> Outside(
        CostData data,
        string model,
        string quantity,
        double? value,
        Func<CostRecord, double?> of,
        string more,
        bool inDollars = false
    )
    {
        double? least = data.Records.Min(of);
        double? most = data.Records.Max(of);
        string Shown(double? x, double? against) => inDollars ? Money.Against(x, against) : Format.Against(x, against);
        string year = inDollars ? $" in {DollarYears.Name(data.DatedRecords.Select(row => row.ApucYear))}" : "";
        return value < least * (1 - 1e-9) || value > most * (1 + 1e-9)
            ?
            [
                new(
                    "outside_range",
                    $"{quantity}, {Shown(value, value < least ? least : most)}, is outside the range of "
                        + $"the {model}'s data ({Shown(least, value)} to {Shown(most, value)}{year}), so its "
                        + $"estimate is an extrapolation.{more}"
                ),
            ]
            : [];
    }
}
