using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;

namespace RelInvest.Data.Shapes.Costs;

/// <summary>
/// The year of each row's cost and APUC: from a column of its own, else its heading, else the column that they share,
/// else the flag.
/// </summary>
internal sealed class YearColumns
{
    /// <summary>Entered among a file's used flags if some sum in it had no year but the one given.</summary>
    public const string FilledByFlag = "--dollar-year";

    private const string Assumed = "dollar_year_assumed";

    private static readonly Role Shared = Role.Label("dollar_year")
        .With("cost")
        .With(Vocabulary.Of("cost.any_year").All);
    private static readonly Role OfCost = Role.Label("cost_year").With("cost");
    private static readonly Role OfApuc = Role.Label("apuc_year").With("cost");

    private readonly Table table;
    private readonly StageCells cells;

    /// <param name="table">The table, under the reading that <see cref="Propose"/> gave.</param>
    /// <param name="cells">Its programs.</param>
    /// <param name="cost">The column of costs.</param>
    /// <param name="apuc">That of APUCs, if there is one.</param>
    /// <param name="givenYear">The year that the user gave for sums that have none.</param>
    /// <param name="converts">
    /// Whether an index was given, which shows that the user takes the rows to differ in year.
    /// </param>
    public YearColumns(Table table, StageCells cells, Column cost, Column? apuc, int? givenYear, bool converts)
    {
        this.table = table;
        this.cells = cells;
        int?[] costs = Own(OfCost, cost);
        int?[] apucs = apuc is null ? Each(null) : Own(OfApuc, apuc);

        // A column headed only "Year" may say when the work was done, so a year that is stated for the money overrules
        // it.
        bool vague =
            table.Peek(Shared) is { } year
            && !table.IsChosen(Shared)
            && Vocabulary.Of("cost.any_year").Has(year.Heading.Key);
        bool costsLackYears = costs.Contains(null);
        bool apucsLackYears = apuc is not null && apucs.Contains(null);
        bool wanted = vague ? costsLackYears && (givenYear is null || converts) : costsLackYears || apucsLackYears;
        if (wanted && table.Find(Shared) is { } both)
        {
            int?[] years = cells.Years(both);
            costs = Filled(costs, years);
            apucs = Filled(apucs, years);
        }

        // A heading's year serves for both columns. A column of years for one of them serves for the other only for
        // want of the flag.
        int?[] headed = Each(YearText.In(cost.Header) ?? YearText.In(apuc?.Header ?? ""));
        apucs = apuc is null ? costs : Filled(apucs, headed);
        costs = Filled(costs, headed);
        if (givenYear is not null && (costs.Contains(null) || (apuc is not null && apucs.Contains(null))))
        {
            table.Remarks.FlagsUsed.Add(FilledByFlag);
        }

        Cost = Filled(Filled(costs, Each(givenYear)), apucs);
        Apuc = Filled(Filled(apucs, Each(givenYear)), costs);
        if (apuc is not null && givenYear is null)
        {
            DoubtBorrowing(apuc, apucs, costs, OfApuc);
            DoubtBorrowing(cost, costs, apucs, OfCost);
        }

        DoubtWhatIsLeft(cost, vague, givenYear);
    }

    public static IReadOnlyList<Role> Roles { get; } = [Shared, OfCost, OfApuc];

    public int?[] Cost { get; }

    public int?[] Apuc { get; }

    /// <summary>
    /// Gives a role to a column of years whose heading is not known, by its words or, with a doubt, because it is the
    /// only one.
    /// </summary>
    public static Table Propose(Table table)
    {
        Column[] years = [.. table.Unclaimed().Where(HoldsYears)];
        table = table.Recognising(OfApuc, years.Where(column => column.Heading.Says("stem.apuc_year")));
        table = table.Recognising(
            OfCost,
            table.Unclaimed().Where(column => HoldsYears(column) && column.Heading.Says("stem.cost_year"))
        );
        return
            table.Has(OfCost) || !table.Lacks(Shared) || table.Unclaimed().Where(HoldsYears).ToList() is not [var only]
            ? table
            : table
                .With(Shared, only)
                .Doubting(
                    Assumed,
                    $"{Phrases.Quote(only.Header)} was read as the year of each row's dollars.",
                    Remedy.Column(Shared, "").If("it is not")
                );
    }

    private static bool HoldsYears(Column column) =>
        column.Profile.Sample is [_, ..] sample && sample.All(YearText.IsYear);

    private int?[] Filled(int?[] years, int?[] otherwise) => table.Rows.Map(row => years[row] ?? otherwise[row]);

    private int?[] Each(int? year) => table.Rows.Map(_ => year);

    private int?[] Own(Role role, Column money)
    {
        int? headed = YearText.In(money.Header);
        if (table.Find(role) is not { } column)
        {
            return Each(headed);
        }

        int?[] years = cells.Years(column);
        if (headed is null || table.IsChosen(role))
        {
            return Filled(years, Each(headed));
        }

        table.Doubt(
            Assumed,
            $"{Phrases.Quote(money.Header)} was taken to be in {headed} dollars throughout, " + "as its heading says.",
            Remedy.Column(role, column).If($"{Phrases.Quote(column.Header)} gives the year of its dollars")
        );
        return Each(headed);
    }

    private void DoubtBorrowing(Column money, int?[] own, int?[] other, Role role)
    {
        if (own.All(year => year is null) && other.Distinct().Count() > 1)
        {
            table.Doubt(
                Assumed,
                $"{Phrases.Quote(money.Header)} has no year, "
                    + "so each row's cost and APUC were taken to be in the same dollars. "
                    + $"If they are not, add a column {role}, or give the year in its heading."
            );
        }
    }

    private void DoubtWhatIsLeft(Column cost, bool vague, int? givenYear)
    {
        if (
            table.Peek(Shared) is { } shared
            && !vague
            && table.Peek(OfCost) is null
            && YearText.In(cost.Header) is { } headed
        )
        {
            table.Doubt(
                Assumed,
                $"{Phrases.Quote(cost.Header)} was taken to be in {headed} dollars throughout, "
                    + "as its heading says.",
                Remedy.Column(OfCost, shared).If($"{Phrases.Quote(shared.Header)} gives the year of its dollars")
            );
        }

        if (givenYear is not null || Cost.Any(year => year is not null) || table.Reading.Stated.Contains(Shared.Name))
        {
            return;
        }

        Column[] dated =
        [
            .. table
                .UnusedColumns()
                .Where(column =>
                    (HoldsYears(column) || column.Profile.IsDates)
                    && column.Profile.Sample.Select(YearText.Of).Distinct().Count() > 1
                ),
        ];
        if (dated.Length > 0 || cost.Heading.Says("heading.then_year"))
        {
            string sign =
                dated.Length > 0
                    ? $"{Phrases.Quote(dated[0].Header)} spans several years"
                    : $"{Phrases.Quote(cost.Header)} is in then-year dollars";
            table.Doubt(
                new Doubt(
                    Assumed,
                    $"all the sums were taken as one year's dollars, though {sign}. "
                        + "Give each row's year in a column dollar_year, "
                        + "and convert with --price-index FILE or --inflation RATE.",
                    [.. dated.Select(column => Remedy.Column(Shared, column))]
                )
                {
                    Stands = true,
                }
            );
        }
    }
}
