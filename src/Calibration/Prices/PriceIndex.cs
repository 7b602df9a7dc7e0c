using RelInvest.Numerics;

namespace RelInvest.Calibration.Prices;

/// <summary>
/// The level of prices in each year: a published table, or a constant rate of inflation. Only ratios of levels matter.
/// </summary>
internal sealed class PriceIndex
{
    public const int FirstYear = 1900;
    public const int LastYear = 2200;
    public const double LeastRate = -0.1;
    public const double MostRate = 0.3;

    private readonly Func<int, double> level;

    private PriceIndex(string description, Func<int, double> level)
    {
        Description = description;
        this.level = level;
    }

    /// <summary>As it follows "converted by".</summary>
    public string Description { get; }

    public static PriceIndex Of(string source, IReadOnlyDictionary<int, double> levels) =>
        new($"the price index in {source}", year =>
            levels.TryGetValue(year, out double found)
                ? found
                : throw new InvalidInputException(
                    $"{source}: the price index has no value for {year}. It has "
                        + $"{Format.Count(levels.Count, "year")}, from {levels.Keys.Min()} to {levels.Keys.Max()}. "
                        + $"Add a row for {year}, or use another index or --inflation."
                )
        );

    public static PriceIndex Growing(double rate)
    {
        Guard.That(
            rate is >= LeastRate and <= MostRate,
            $"--inflation must be from {Format.ExactPercent(LeastRate)} to "
                + $"{Format.ExactPercent(MostRate)} a year, such as 2.5%."
        );
        return new($"inflation of {Format.ExactPercent(rate)} a year", year => Math.Pow(1 + rate, year - 2000));
    }

    /// <summary>The dollars of one year, to which this index converts.</summary>
    /// <exception cref="InvalidInputException">The index lacks the year.</exception>
    public PriceLevel At(int year) => new(this, year, level(year));

    public double LevelOf(int year) => level(year);
}

/// <summary>The year's dollars that sums are converted to.</summary>
internal sealed record PriceLevel(PriceIndex Index, int Year, double Level)
{
    /// <summary>What a dollar of another year is worth. One of an unknown year is left as it is.</summary>
    public double Worth(int? year) => year is { } known ? Level / Index.LevelOf(known) : 1;
}
