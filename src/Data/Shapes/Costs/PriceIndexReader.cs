using RelInvest.Calibration;
using RelInvest.Calibration.Prices;
using RelInvest.Data.Layout;
using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources;
using RelInvest.Numerics;

namespace RelInvest.Data.Shapes.Costs;

/// <summary>
/// Reads a price index as it is published: by year, quarter or month, among other columns and notes, or as yearly
/// rates.
/// </summary>
internal static class PriceIndexReader
{
    // Prices that move by more than this in a year are more likely rates, or two series run together.
    private const double LargestLikelyStep = 1.35;

    private static readonly Role Year = Role.Label("year").With("prices");
    private static readonly Role Period = Role.Label("period").With("prices");
    private static readonly Role Index = Role.Number("index").With("prices");
    private static readonly Role Rate = Role.Number("inflation").With("prices");

    public static Shape<SortedDictionary<int, double>> Shape { get; } =
        new(
            "price index",
            attempt => Read(Propose(Open(attempt)).Apply()),
            levels =>
                $"prices that change by a factor of {Format.Number(levels.Values.Last() / levels.Values.First())} "
                + $"from {levels.Keys.First()} to {levels.Keys.Last()}"
        );

    private static Table Open(Attempt attempt)
    {
        Role[] roles = [Year, Period, Index, Rate];
        InputFile file = attempt.Source.File;
        Remarks remarks = attempt.RemarksOn(file);

        // A row of years has no headings to show a text file's delimiter by.
        Sheet sheet = attempt.Source.Book is null
            ? attempt
                .Source.Text(attempt.Options.Encoding)
                .Cells(sample => YearsAcross.Find(sample) is var (_, years) ? (1, years.Length) : default)
            : SheetChoice.Of(
                attempt,
                attempt.Source,
                attempt.Options,
                new HeaderSearch(roles, attempt.Options.Columns)
            );
        return YearsAcross.Turned(remarks, sheet) is { } turned
            ? attempt.Open(file, turned, roles, attempt.Options)
            : attempt.Open(roles);
    }

    private static Table Propose(Table table)
    {
        static bool GivesYears(Column column) =>
            2 * column.Profile.Sample.Count(cell => YearText.In(cell) is not null) > column.Profile.Sample.Length;
        table = table.Recognising(Year, table.Unclaimed().Where(GivesYears).Take(1));
        Column[] amounts = [.. table.Unclaimed().Where(column => column.Profile.Numbers.Any(double.IsFinite))];
        table = table.Recognising(Index, amounts.Where(column => column.Heading.Resembles(Index)));
        if (table.Has(Index) || table.Has(Rate) || amounts is not [var only])
        {
            return table;
        }

        return table.With(only.Heading.IsPercent || only.Heading.Says("unlike.index") ? Rate : Index, only);
    }

    private static SortedDictionary<int, double> Read(Table table)
    {
        Column year = table.Require(Year);
        bool rates = table.Has(Rate) && (!table.Has(Index) || table.IsChosen(Rate));
        Column value = table.Require(rates ? Rate : Index);
        double[] values = value.Glance();
        int[] dated = table.Rows.FindAll(row =>
            YearText.Of(year.Text(row)) is not null && double.IsFinite(values[row])
        );
        if (dated.Length == 0)
        {
            throw table.Refusal(
                $"no row has both a year in {Phrases.Quote(year.Header)} and a number in "
                    + $"{Phrases.Quote(value.Header)}. "
                    + "Write years as 2024 or FY24, "
                    + "or name the columns with --column year=HEADER and --column index=HEADER."
            );
        }

        if (table.Rows.Except(dated).ToList() is [_, ..] left)
        {
            table.Note($"Rows with no year or no value were left out ({table.Place(left)}).");
        }

        SortedDictionary<int, double> yearly = Yearly(table, year, value, values, dated);
        SortedDictionary<int, double> levels = rates ? Compounded(table, value, yearly) : yearly;
        if (
            levels.FirstOrDefault(level => level.Value is not (>= Magnitude.Least and <= Magnitude.Most)) is
            { Key: > 0 } bad
        )
        {
            throw table.Refusal(
                $"the index for {bad.Key} is {Format.Number(bad.Value)}, but must be above 0. "
                    + $"If {Phrases.Quote(value.Header)} holds yearly rates, head it 'inflation (%)'."
            );
        }

        DoubtJumps(table, value, levels);
        return levels;
    }

    private static SortedDictionary<int, double> Yearly(
        Table table,
        Column year,
        Column value,
        double[] values,
        int[] dated
    )
    {
        Column? period = table.Find(Period);
        var years = dated.GroupBy(row => YearText.Of(year.Text(row))!.Value).ToList();
        foreach (
            var same in dated
                .GroupBy(row => (year.Text(row), period?.Text(row)))
                .Where(rows => rows.Select(row => values[row]).Distinct().Count() > 1)
        )
        {
            value.Reject(
                same.Last(),
                $"is a second value for {same.Key.Item1}. Keep one series, or one row for each year"
            );
        }

        table.ThrowIfRejected();
        if (years.Count < dated.Length)
        {
            table.Note(
                "A year with several values, such as months or quarters, has their mean. "
                    + "Such years are calendar years."
            );
        }

        return new(years.ToDictionary(rows => rows.Key, rows => rows.Average(row => values[row])));
    }

    // A year's rate is its rise over the year before.
    private static SortedDictionary<int, double> Compounded(
        Table table,
        Column column,
        SortedDictionary<int, double> rates
    )
    {
        double scale = rates.Values.Any(rate => Math.Abs(rate) > PriceIndex.MostRate) ? 0.01 : 1;
        SortedDictionary<int, double> levels = new() { [rates.Keys.First() - 1] = 1 };
        foreach (var (year, rate) in rates)
        {
            levels[year] = levels.TryGetValue(year - 1, out double before)
                ? before * (1 + (scale * rate))
                : throw table.Refusal($"there is no rate for {year - 1}, so the rates cannot be chained. Add it.");
        }

        table.Note(
            $"{Phrases.Quote(column.Header)} was read as each year's rise in prices over the year before, "
                + $"such as {Format.Percent(scale * rates.Values.Last())} in {rates.Keys.Last()}."
        );
        return levels;
    }

    private static void DoubtJumps(Table table, Column column, SortedDictionary<int, double> levels)
    {
        int year = levels.Keys.FirstOrDefault(year =>
            levels.TryGetValue(year - 1, out double before)
            && Math.Abs(Math.Log(levels[year] / before)) > Math.Log(LargestLikelyStep)
        );
        if (year > 0)
        {
            table.Doubt(
                "index_jumps",
                $"{Phrases.Quote(column.Header)} was read as the level of prices, though it goes from "
                    + $"{Format.Number(levels[year - 1])} to {Format.Number(levels[year])} in {year}. "
                    + "If it holds yearly rates, head it 'inflation (%)'."
            );
        }
        else if (levels.Count > 2 && levels.Values.Last() < levels.Values.First())
        {
            table.Doubt(
                "index_falls",
                $"{Phrases.Quote(column.Header)} was read as the level of prices, "
                    + $"though it falls from {levels.Keys.First()} "
                    + $"to {levels.Keys.Last()}. If it holds the factors that bring each year to a base year, "
                    + "give 1 over each."
            );
        }
    }
}
