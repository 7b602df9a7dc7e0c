using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Planning.Lifecycle;

namespace RelInvest.Data.Shapes.Plans;

/// <summary>Reads an item table with the columns of LMI's Table 4-1.</summary>
internal static class ItemReader
{
    private static readonly Role Item = Role.Label("item").With("item");
    private static readonly Role Level = Role.Number("level").With("item");
    private static readonly Role Mtbx = Role.Measure("mtbx").With("item");
    private static readonly Role Rate = Role.Number("fail_rate").With("item");
    private static readonly Role UnitCost = Role.Number("puc").With("item");
    private static readonly Role RepairCost = Role.Number("cost_per_repair").With("item");
    private static readonly Role Weight = Role.Number("weight").With("item");
    private static readonly Role RetestOk = Role.Number("rtok").With("item");
    private static readonly Role FirstRepair = Role.Measure("mttr_1").With("item");
    private static readonly Role SecondRepair = Role.Measure("mttr_2").With("item");

    public static Role[] AllRoles { get; } =
    [Item, Level, Mtbx, Rate, UnitCost, RepairCost, Weight, RetestOk, FirstRepair, SecondRepair];

    /// <summary>
    /// Reads the items of a system with this MTBF, which helps to tell totals from parts where there is no level
    /// column.
    /// </summary>
    public static Shape<(SupportItem[] Input, int Rows)> Shape(double systemMtbf) =>
        Meaning.Shape.Plain("items", AllRoles, table => Read(table, systemMtbf));

    private static SupportItem[] Read(Table table, double systemMtbf)
    {
        string[] names = table.Require(Item).Labels();
        double?[] rates = Rates(table);
        double?[]? prices = Money(table, UnitCost);
        double?[]? repairs = Money(table, RepairCost);
        if (prices is null && repairs is null)
        {
            throw table.Missing(RepairCost, UnitCost);
        }

        double?[]? weights = table.Find(Weight)?.OptionalNumbers(Sign.NonNegative);
        double?[]? retests = table.Find(RetestOk)?.OptionalProbabilities();
        double?[]? removal = RepairHours(table, FirstRepair, "1");
        double?[]? shop = RepairHours(table, SecondRepair, "2");
        int[]? given = table.Find(Level)?.Counts();
        table.ThrowIfRejected();
        int[] levels = given ?? ItemLevels.Infer(table, names, rates, systemMtbf);
        foreach (
            int row in new IndexRange(names.Length).Where(row =>
                rates[row] is null && (row + 1 == names.Length || levels[row + 1] <= levels[row])
            )
        )
        {
            if (given is not null || (prices?[row] ?? repairs?[row]) is not null)
            {
                table.Reject(
                    row,
                    $"{names[row]} has no MTBx or failure rate, and no item within it. "
                        + "Fill one in, or delete the row"
                );
            }
            else
            {
                table.Note($"{names[row]} has no rate and no cost, and was taken for a heading.");
            }
        }

        table.ThrowIfRejected();
        Quantities.DoubtUnused(table, "each row's MTBx or failure rate was taken as that of all its items together.");
        return
        [
            .. names.Select(
                (name, row) =>
                    new SupportItem(name, rates[row])
                    {
                        Level = levels[row],
                        UnitCost = prices?[row],
                        RepairCost = repairs?[row],
                        Weight = weights?[row] ?? 0,
                        RemovalHours = removal?[row] ?? 0,
                        ShopHours = shop?[row] ?? 0,
                        RetestOk = retests?[row] ?? 0,
                    }
            ),
        ];
    }

    private static double?[]? Money(Table table, Role role) =>
        table.Find(role) is { } column ? Dollars.Optional(table, column) : null;

    // Table 4-1 tells its two MTTR columns apart only in brackets, which roles do not see.
    private static double?[]? RepairHours(Table table, Role role, string level)
    {
        string? header = table.Headers.FirstOrDefault(text =>
            text.StartsWith("MTTR", StringComparison.OrdinalIgnoreCase) && text.Contains('(') && text.Contains(level)
        );
        bool bracketed = table.Headers.Any(text =>
            text.StartsWith("MTTR", StringComparison.OrdinalIgnoreCase)
            && text.Contains("(level", StringComparison.OrdinalIgnoreCase)
        );
        Column? column = header switch
        {
            _ when table.IsChosen(role) => table.Find(role),
            not null => table.Named(header, role.Name),
            _ when bracketed => null,
            _ => table.Find(role),
        };
        return column?.OptionalNumbers(Sign.NonNegative);
    }

    // A rate is usually a rounded copy of the MTBx beside it, so the MTBx is used and the rate only checks it.
    private static double?[] Rates(Table table)
    {
        double?[]? means = table.Find(Mtbx)?.OptionalNumbers(Sign.Positive);
        Column? column = table.Find(Rate);
        if (column is null)
        {
            return Array.ConvertAll(means ?? throw table.Missing(Mtbx, Rate), mean => 1 / mean);
        }

        string heading = column.Header.ToLowerInvariant().Replace(",", "");
        double per = heading switch
        {
            _ when heading.Contains("million") || heading.Contains("fpmh") || heading.Contains("1000000") => 1e6,
            _ when heading.Contains("1000") || heading.Contains("thousand") => 1e3,
            _ => 1,
        };
        double?[] rates = Array.ConvertAll(column.OptionalNumbers(Sign.NonNegative), rate => rate / per);
        foreach (int row in new IndexRange(rates.Length).Where(row => rates[row] * means?[row] is < 0.65 or > 1.5))
        {
            column.Reject(row, "does not agree with the MTBx in the same row. Correct one, or leave one empty");
        }

        return [.. rates.Select((rate, row) => (1 / means?[row]) ?? rate)];
    }
}
