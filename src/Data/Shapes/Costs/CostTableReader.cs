using RelInvest.Calibration;
using RelInvest.Calibration.Prices;
using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources;
using RelInvest.Numerics;

namespace RelInvest.Data.Shapes.Costs;

/// <summary>The three cost models, each of which asks for its own columns.</summary>
internal enum CostModelKind
{
    Cer,
    Taaf,
    Design,
}

/// <summary>What sets the design period's factor 1/cv².</summary>
internal enum DesignDriver
{
    Grade,
    Score,
}

/// <summary>
/// Reads cost tables, in dollars wherever their unit is known. A heading's own unit and year win over those given here.
/// </summary>
internal sealed class CostTableReader(CostModelKind model, MoneyUnit? unit = null, int? dollarYear = null)
{
    private static readonly Role Program = Role.Label("program").With("cost");

    private static readonly Role Initial = Role.Measure("initial_mtbf").With("cost");

    private static readonly Role Final = Role.Measure("final_mtbf").With("cost");

    private static readonly Role Cost = MoneyRole("cost");
    private static readonly Role Apuc = MoneyRole("apuc");
    private static readonly Role Grade = Role.Number("grade").With("cost");
    private static readonly Role Score = Role.Number("score").With("cost");

    private readonly HashSet<InputFile> givenUnit = [];

    public Shape<CostData> Shape =>
        new(
            "cost table",
            attempt => Read(YearColumns.Propose(RowChoice.KeepRows(attempt.Open(AllRoles))).Apply()),
            Totals
        )
        {
            Content = data => data.Records,
        };

    public IReadOnlyList<Role> AllRoles =>
        [
            Program,
            Initial,
            Final,
            Cost,
            Apuc,
            .. YearColumns.Roles,
            .. model == CostModelKind.Design ? [Grade, Score] : (Role[])[],
        ];

    /// <summary>Whether the table is one program's history, which need not name it.</summary>
    public bool IsHistory { get; init; }

    /// <summary>Whether the sums will be converted between years.</summary>
    public bool Converts { get; init; }

    /// <summary>Whether the last table's heading said that its costs are running totals.</summary>
    public bool HeadedCumulative { get; private set; }

    /// <summary>The column to calibrate the design period by. If null, grades are taken before scores.</summary>
    public DesignDriver? Driver { get; set; }

    /// <summary>Whether the given unit filled a gap in some table, or agreed with it.</summary>
    public bool UsedUnit { get; private set; }

    /// <summary>
    /// How many tables took the given unit for their costs. If two did, it may be right for only one.
    /// </summary>
    public int TablesGivenUnit => givenUnit.Count;

    private CostData Read(Table table)
    {
        Column? program = IsHistory ? table.Find(Program) : table.Require(Program);
        Column initial = table.Require(Initial);
        Column final = table.Require(Final);
        Column cost = table.Require(Cost);
        Column? apuc = model == CostModelKind.Taaf ? table.Find(Apuc) : table.Require(Apuc);
        var (costUnit, apucUnit, inDollars) = MoneyOf(table, cost, apuc);
        var cells = new StageCells(table, program?.Labels(fillDown: true) ?? table.Rows.Map(_ => "This program"));
        var years = new YearColumns(table, cells, cost, apuc, dollarYear, Converts);
        HeadedCumulative = cost.Heading.IsCumulative;
        double?[] initials = cells.Shared(initial);
        double?[] finals = StageCells.Own(final);
        double?[] costs = StageCells.Own(cost, costUnit);
        double?[] apucs = cells.Shared(apuc, apucUnit, required: model != CostModelKind.Taaf);
        var (grades, scores) = Drivers(table, cells);
        _ = SharedUnit.Of(table, initial, final);
        for (int row = 0; row < table.RowCount; row++)
        {
            if (finals[row] / initials[row] <= 1)
            {
                final.Reject(
                    row,
                    $"must be above the initial MTBF, {Format.Exact(initials[row]!.Value)}: "
                        + "the models price improvements only. "
                        + "Correct final_mtbf, or delete the row"
                );
            }
        }

        table.ThrowIfRejected();
        CostRecord[] records =
        [
            .. cells.Programs.Select(
                (name, row) =>
                    CostTables.Marked(
                        new CostRecord(name, initials[row]!.Value, finals[row]!.Value, costs[row]!.Value, apucs[row])
                        {
                            Grade = (int?)grades[row],
                            Score = scores[row],
                            CostYear = years.Cost[row],
                            ApucYear = apucs[row] is null ? null : years.Apuc[row],
                        }
                    )
            ),
        ];
        var data = new CostData(table.File.Name, records, CostData.BasisOf(records, inDollars));
        WarnOfSlips(table, data);
        return data;
    }

    /// <summary>A saved calibration's programs, with the given unit where they were saved without one.</summary>
    public CostData Restate(CostData saved)
    {
        MoneyUnit? stated = saved.Money.InDollars ? MoneyUnit.Dollars : unit;
        UsedUnit |= stated == unit;
        double scale = (int?)stated ?? 1;
        return saved.With(saved.DatedRecords.Select(row => row.Scaled(scale, scale)), inDollars: stated is not null);
    }

    private static string Totals(CostData data) =>
        $"{Format.Count(data.Records.Count, "row")} in {DollarYears.Name(data)}";

    // "Cost $M" and "cost_musd" carry their unit outside brackets.
    private static Role MoneyRole(string name)
    {
        Role role = Role.Number(name).With("cost");
        return role.With(
            Vocabulary
                .Of("cost.money")
                .All.SelectMany(unit => (string[])[$"{name} {unit}", $"{role.Synonyms[0]} {unit}"])
        );
    }

    private static void WarnOfSlips(Table table, CostData data)
    {
        var seen = new HashSet<CostRecord>();
        if (table.Rows.FindAll(row => !seen.Add(data.Records[row])) is [_, ..] repeats)
        {
            table.Warn(
                "repeated_rows",
                $"an earlier row is repeated exactly ({table.Place(repeats)}). "
                    + "Every copy was counted; delete any that is a slip."
            );
        }

        double[] multiples =
        [
            .. data.Records.Where(record => record.Apuc is not null).Select(record => record.Cost / record.Apuc!.Value),
        ];
        if (multiples.Length > 0 && Draws.Select(multiples, 0.5) is (< 0.003 or > 10_000) and var typical)
        {
            table.Warn(
                "check_money_unit",
                $"the typical cost is {Format.Number(typical)} times the APUC. "
                    + "If the two columns are in different units, "
                    + "say so in their headings, as in 'cost ($M)' and 'apuc ($)'."
            );
        }
    }

    private (double?[] Grades, double?[] Scores) Drivers(Table table, StageCells cells)
    {
        Column? Wanted(Role role) => Driver is null ? table.Find(role) : table.Require(role);
        bool isDesign = model == CostModelKind.Design;
        Column? grade = isDesign && Driver != DesignDriver.Score ? Wanted(Grade) : null;
        Column? score = isDesign && grade is null ? Wanted(Score) : null;
        if (Driver is null && grade is not null && table.Has(Score))
        {
            table.Note("The table has both grades and scores. Grades were used; --by score uses the scores.");
        }

        return (cells.Grades(grade), cells.Shared(score));
    }

    private (double CostUnit, double ApucUnit, bool InDollars) MoneyOf(
        Table table,
        Column costColumn,
        Column? apucColumn
    )
    {
        MoneyHeading cost = MoneyHeading.Of(table, costColumn);
        MoneyHeading apuc = apucColumn is null ? cost : MoneyHeading.Of(table, apucColumn);
        MoneyUnit? costUnit = cost.Unit ?? unit ?? apuc.Unit;
        MoneyUnit? apucUnit = apuc.Unit ?? unit ?? cost.Unit;
        UsedUnit |= costUnit == unit || apucUnit == unit;
        if (unit is not null && cost.Unit is null)
        {
            givenUnit.Add(table.File);
        }

        if (unit is null && cost.Unit.HasValue != apuc.Unit.HasValue && costUnit != MoneyUnit.Dollars)
        {
            table.Warn(
                "money_unit_assumed",
                $"only one of '{costColumn.Header}' and '{apucColumn!.Header}' states its unit, "
                    + $"so both were read as {Name(costUnit)}. "
                    + "Give --money-unit if the other differs."
            );
        }

        if (cost.OtherCurrency || apuc.OtherCurrency)
        {
            table.Warn(
                "other_currency",
                "the money is not in dollars, and was not converted. "
                    + "Read every $ in this report as the table's own currency."
            );
        }

        if (costUnit > MoneyUnit.Dollars || apucUnit > MoneyUnit.Dollars)
        {
            table.Note(
                "Cost was read as "
                    + $"{Name(costUnit)}{(apucColumn is null ? "" : $" and APUC as {Name(apucUnit)}")}, "
                    + "and converted to dollars."
            );
        }

        return ((int?)costUnit ?? 1, (int?)apucUnit ?? 1, costUnit is not null);
    }

    private static string Name(MoneyUnit? unit) => $"{unit}".ToLowerInvariant();
}
