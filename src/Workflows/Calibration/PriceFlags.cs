using RelInvest.Calibration.Prices;
using RelInvest.Data.Shapes.Costs;
using RelInvest.Numerics;

namespace RelInvest.Workflows.Calibration;

/// <summary>The flags that say which year's dollars sums are in, and convert them to another's.</summary>
internal static class PriceFlags
{
    public static Option<string?> Index { get; } =
        Flag.Input(
            "--price-index",
            "FILE",
            "A table of year and index, as your agency publishes it, to convert every sum to --price-year."
        );

    public static Option<double?> Inflation { get; } =
        Flag.Parsed<double>(
            "--inflation",
            "RATE",
            "A constant yearly rate, such as 2.5%, in place of --price-index.",
            $"a yearly rate from {Format.ExactPercent(PriceIndex.LeastRate)} to "
                + $"{Format.ExactPercent(PriceIndex.MostRate)}, such as 2.5% or 0.025",
            Rate
        );

    public static Option<int?> PriceYear { get; } =
        Year("--price-year", "The year whose dollars results are in. Default: the latest year of the sums.");

    public static Option<int?> DollarYear { get; } =
        Year(
            "--dollar-year",
            "The year of the dollars in any table or cost model that does not state its own, "
                + "as 'cost (FY24 $M)' or a column of years does."
        );

    public static Option<int?> ApucYear { get; } =
        Year("--apuc-year", "The year of the dollars in --apuc. Default: --price-year, as for every other sum given.");

    /// <summary>For a command whose sums are all its input's, and are not converted.</summary>
    public static Option<int?> Label { get; } =
        Year("--dollar-year", "The year of the input's dollars. It labels the results and adjusts nothing.");

    public static IReadOnlyList<Option> Conversion { get; } = [Index, Inflation, PriceYear];

    public static IReadOnlyList<Option> All { get; } = [DollarYear, .. Conversion];

    public static bool HasIndex(this Invocation run) => run.Has(Index) || run.Has(Inflation);

    /// <summary>The years that the headings of a plan's tables give for their sums.</summary>
    public static IEnumerable<int> TableYears(this Invocation run) =>
        run.Inputs.SelectMany(input => input.Remarks.DollarYears);

    /// <summary>
    /// The dollars to convert to, or null if no index or rate was given. The years are those of the sums in hand.
    /// </summary>
    public static PriceLevel? Read(Invocation run, IEnumerable<int?> years)
    {
        run.Forbid("with --price-index. Give one of them", run.Has(Index) ? [Inflation] : []);
        PriceIndex? index = run.Get(Inflation) is { } rate ? PriceIndex.Growing(rate) : null;
        if (run.Get(Index) is { } path)
        {
            SortedDictionary<int, double> levels = run.ReadBeside(path, PriceIndexReader.Shape);
            index = PriceIndex.Of(run.Inputs[^1].Name, levels);
        }

        if (index is null)
        {
            bool moot = years.All(year => year == run.Get(PriceYear));
            run.Forbid(
                "without --price-index FILE or --inflation RATE to convert by. "
                    + "To state the year of sums that have none, use --dollar-year",
                moot ? [] : [PriceYear]
            );
            return null;
        }

        return index.At(run.Get(PriceYear) ?? years.Max() ?? throw NothingDated());
    }

    public static InvalidInputException NothingDated() =>
        new(
            "No sum has a dollar year, so there is nothing to convert. "
                + "Give the year in a column dollar_year, in a heading such as 'cost (FY24 $M)', or with --dollar-year."
        );

    private static Option<int?> Year(string name, string description) =>
        Flag.Parsed<int>(
            name,
            "YEAR",
            description,
            $"a year from {PriceIndex.FirstYear} to {PriceIndex.LastYear}, such as 2024 or FY24",
            YearText.Of
        );

    // No rate is as high as 100% a year, so 2.5 is a percentage.
    private static double? Rate(string text)
    {
        double? number = Typed.Number(text.TrimEnd('%'));
        double? rate = text.EndsWith('%') || Math.Abs(number ?? 0) >= 1 ? number / 100 : number;
        return rate is >= PriceIndex.LeastRate and <= PriceIndex.MostRate ? rate : null;
    }
}
