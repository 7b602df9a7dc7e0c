using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Meaning.Logs;
using RelInvest.Inference;
using RelInvest.Inference.Bayesian;
using RelInvest.Inference.Bayesian.Systems;
using RelInvest.Numerics;

namespace RelInvest.Data.Shapes;

/// <summary>The rows of a table of components.</summary>
/// <param name="Components">Each component, its rows added together.</param>
/// <param name="FullSystem">The rows named <c>system</c>.</param>
/// <param name="Unit">What exposure is measured in.</param>
internal sealed record ComponentTable(
    IReadOnlyList<Component> Components,
    IReadOnlyList<Component> FullSystem,
    ExposureUnit Unit
);

/// <summary>
/// Reads <c>component</c>, <c>exposure</c> or <c>trials</c>, and <c>failures</c>, with each component's use in a
/// mission and its prior.
/// </summary>
internal sealed class ComponentReader
{
    private static readonly Role Name = Role.Label("component").With("component");
    private static readonly Role Duty = Role.Number("duty").With("component");
    private static readonly Role Demands = Role.Number("demands").With("component");
    private static readonly Role PriorFailures = Role.Number("prior_failures");
    private static readonly Role PriorExposure = Role.Measure("prior_exposure").With("component");
    private static readonly Role PriorSuccesses = Role.Number("prior_successes");
    private static readonly Role PriorMedian = Role.Measure("prior_median");
    private static readonly Role PriorLow = Role.Measure("prior_low");

    // Here "demands" is what a mission asks, not what was tested.
    private static readonly Role Trials = Role.Number("trials").With("component");

    private readonly Table table;
    private readonly string[] names;
    private readonly int[] failures;
    private readonly int?[] trials;
    private readonly double?[] exposures,
        duties,
        demands,
        priorFailures,
        priorExposures,
        priorSuccesses;

    private ComponentReader(Table table)
    {
        this.table = table;
        names = table.Require(Name).Labels();
        exposures =
            table.Has(Roles.Exposure) || table.Has(Trials)
                ? Optional(Roles.Exposure, Sign.NonNegative)
                : throw table.Missing(Roles.Exposure, Trials);
        trials = table.Find(Trials)?.OptionalCounts() ?? new int?[table.RowCount];
        duties = Optional(Duty, Sign.Positive);
        demands = Optional(Demands, Sign.Positive);
        priorFailures = Optional(PriorFailures, Sign.Positive);
        priorExposures = Optional(PriorExposure, Sign.NonNegative);
        priorSuccesses = Optional(PriorSuccesses, Sign.Positive);
        Elicit(Optional(PriorMedian, Sign.Positive), Optional(PriorLow, Sign.Positive));
        failures = Failures();
    }

    public static IReadOnlyList<Role> AllRoles { get; } =
    [
        Name,
        Roles.Exposure.With("component"),
        Trials,
        Roles.Failures,
        Roles.Successes,
        Duty,
        Demands,
        PriorFailures,
        PriorExposure,
        PriorSuccesses,
        PriorMedian,
        PriorLow,
    ];

    public static Shape<ComponentTable> Shape(bool hasStructure = false) =>
        new(
            "components",
            attempt => Read(RowChoice.KeepRows(Propose(attempt.Open(AllRoles))).Apply(), hasStructure),
            table =>
                $"{Format.Count(table.Components.Count, "component")} with "
                + $"{Format.Failures(table.Components.Sum(component => component.Failures))}"
        )
        {
            Content = table => table.Components.Concat(table.FullSystem),
        };

    private static Table Propose(Table table)
    {
        // Items are numbered under "Item" and named in the next column.
        if (
            table.Peek(Name) is { Profile.IsNumeric: true }
            && !table.IsChosen(Name)
            && table.Unclaimed().Any(column => column.Profile.IsText)
        )
        {
            table = table.Without(Name);
        }

        table = table.Recognising(Name, table.Resembling(Name).Where(column => column.Profile.IsText));
        table = table.Filling(
            Name,
            table.Unclaimed().Where(column => column.Profile.IsText && !column.Heading.IsIdentifier).Take(1)
        );
        table = FailureColumns.Propose(table);
        table = table.Recognising(
            Roles.Successes,
            table.Has(Roles.Failures) ? [] : table.Resembling(Roles.Successes).Where(column => column.Profile.IsCounts)
        );
        table = table.Recognising(
            Roles.Exposure,
            table
                .Resembling(Roles.Exposure)
                .Where(column =>
                    column.Profile.IsAmount && !MayBeDuty(column) && !column.Heading.Says("heading.per_mission")
                )
        );

        // Beside exposure, a count is of trials only if it is filled in just where the exposure is not.
        bool Complements(Column column) =>
            table.Peek(Roles.Exposure) is not { } length
                ? !table.Has(Roles.Exposure)
                : table.Rows.All(row => length.Profile.Numbers[row] > 0 != column.Profile.Numbers[row] > 0);
        table = table.Recognising(
            Trials,
            table.Resembling(Trials, Demands).Where(column => column.Profile.IsCounts && Complements(column))
        );
        return table.Has(Trials)
            ? table
            : table.Filling(Roles.Exposure, table.Unclaimed().Where(ExposureColumns.CouldBeExposure));
    }

    private static ComponentTable Read(Table table, bool hasStructure)
    {
        ComponentTable components = new ComponentReader(table).Read();
        if (!hasStructure)
        {
            Quantities.DoubtUnused(
                table,
                "the system has one of each component. "
                    + "To give it more, write a structure such as --structure \"series(3*pump, valve)\"."
            );
        }

        if (
            table.Lacks(Duty)
            && table.Has(Roles.Exposure)
            && table.UnusedColumns().FirstOrDefault(MayBeDuty) is { } share
        )
        {
            table.Doubt(
                "duty_not_used",
                "every timed component was taken to run for the whole mission. "
                    + $"If {Phrases.Quote(share.Header)} is its share of the mission, "
                    + "head it 'duty' and write a half as 0.5 or 50%."
            );
        }

        return components;
    }

    private static bool MayBeDuty(Column column) =>
        (column.Heading.Says("heading.duty") || column.Heading.IsPercent) && column.Profile.IsNumeric;

    private ComponentTable Read()
    {
        table.ThrowIfRejected();
        for (int row = 0; row < names.Length; row++)
        {
            if (Fault(row) is { } fault)
            {
                table.Reject(row, $"{names[row]} {fault}");
            }
        }

        table.ThrowIfRejected();
        ILookup<bool, Component> records = new IndexRange(names.Length)
            .GroupBy(row => (names[row], IsSystem(row) && IsOnDemand(row)))
            .ToLookup(rows => IsSystem(rows.First()), rows => Merge([.. rows]));
        table.ThrowIfRejected();
        ExposureUnit unit = SharedUnit.Of(
            table,
            table.Find(Roles.Exposure),
            table.Find(PriorExposure),
            table.Find(PriorMedian),
            table.Find(PriorLow)
        );
        return new ComponentTable([.. records[false]], [.. records[true]], unit);
    }

    // An on-demand row may give its successes in place of its failures.
    private int[] Failures()
    {
        if (table.Find(Roles.Successes) is not { } passed)
        {
            return table.Require(Roles.Failures).Counts();
        }

        int?[] successes = passed.OptionalCounts();
        int?[] given = table.Find(Roles.Failures)?.OptionalCounts() ?? new int?[names.Length];
        int[] counts = new int[names.Length];
        for (int row = 0; row < counts.Length; row++)
        {
            int? implied = IsOnDemand(row) ? trials[row] - successes[row] : null;
            int? count = given[row] ?? implied;
            if (!table.IsRejected(row) && (count is null or < 0 || count != (implied ?? count)))
            {
                table.Reject(
                    row,
                    $"{names[row]} needs its failures, or successes that make up its trials with them. "
                        + "Check those cells"
                );
            }

            counts[row] = count ?? 0;
        }

        return counts;
    }

    private double?[] Optional(Role role, Sign sign) =>
        table.Find(role)?.OptionalNumbers(sign) ?? new double?[table.RowCount];

    private bool IsSystem(int row) => Vocabulary.Of("row.system").Has(names[row]);

    // A sheet may hold 0 in the column that does not apply.
    private bool IsOnDemand(int row) =>
        trials[row] > 0
        || (trials[row] == 0 && !(exposures[row] > 0) && (exposures[row] is null || priorSuccesses[row] is not null));

    private string? Fault(int row) =>
        (exposures[row], trials[row]) switch
        {
            (null, null) => "has neither exposure nor trials. Fill in one, with 0 if it is untested",
            _ when exposures[row] > 0 && trials[row] > 0 => "has both exposure and trials. "
                + "Leave one empty, or give its timed and on-demand failures a row each, under different names",
            _ when IsOnDemand(row) && failures[row] > trials[row] =>
                "has more failures than its trials allow. Check both",
            _ when !IsOnDemand(row) && failures[row] > 0 && !(exposures[row] > 0) =>
                "has more failures than its exposure allows. Check both",
            _ when IsSystem(row)
                    && (
                        duties[row] is not (null or 1)
                        || demands[row] is not (null or 1)
                        || (priorFailures[row] ?? priorExposures[row] ?? priorSuccesses[row]) is not null
                    ) => "is full-system data, which take no duty, demands or prior. Empty those cells",
            _ when IsOnDemand(row) && (duties[row] is not (null or 1) || priorExposures[row] > 0) =>
                "is on demand, so duty and prior_exposure do not apply. Use demands and prior_successes",
            _ when !IsOnDemand(row) && (demands[row] is not (null or 1) || priorSuccesses[row] is not null) =>
                "is timed, so demands and prior_successes do not apply. Use duty and prior_exposure",
            _ => null,
        };

    private Component Merge(int[] rows)
    {
        string name = names[rows[0]];
        bool onDemand = IsOnDemand(rows[0]);
        double exposure = rows.Sum(row => (IsOnDemand(row) ? trials[row] : exposures[row]) ?? 0);
        long failed = rows.Sum(row => (long)failures[row]);
        if (
            Array.Exists(rows, row => IsOnDemand(row) != onDemand)
            || failed > 1e9
            || (onDemand && exposure > 1e9)
            || !double.IsFinite(exposure)
        )
        {
            throw table.Refusal(
                $"the rows of {name} ({table.Place(rows)}) cannot be added together. "
                    + "They must be all timed or all on demand, "
                    + "with at most a billion failures or trials."
            );
        }

        if (rows.Length > 1)
        {
            table.Note($"The rows of {name} ({table.Place(rows)}) were added together.");
        }

        double? Stated(double?[] column, Role role) =>
            rows.Select(row => column[row]).OfType<double>().Distinct().ToArray() switch
            {
                [] => null,
                [var only] => only,
                _ => throw table.Refusal($"the rows of {name} ({table.Place(rows)}) differ in {role}. Give it once."),
            };
        return (
            onDemand
                ? Component.OnDemand(name, (int)exposure, (int)failed)
                : Component.Timed(name, exposure, (int)failed)
        ) with
        {
            Duty = Stated(duties, Duty) ?? 1,
            Demands = Stated(demands, Demands) ?? 1,
            PriorFailures = Stated(priorFailures, PriorFailures),
            PriorExposure = onDemand ? null : Stated(priorExposures, PriorExposure),
            PriorSuccesses = Stated(priorSuccesses, PriorSuccesses),
        };
    }

    // An expert's median and 5% point of the MTBF stand for the prior's failures and exposure.
    private void Elicit(double?[] medians, double?[] lows)
    {
        foreach (int row in table.Rows.Where(row => (medians[row] ?? lows[row]) is not null && !table.IsRejected(row)))
        {
            bool stands = (priorFailures[row] ?? priorExposures[row]) is null && !IsOnDemand(row);
            if (
                stands
                && medians[row] is { } median
                && lows[row] is { } low
                && median / low is >= ElicitedPrior.LeastRatio and <= ElicitedPrior.MostRatio
            )
            {
                var prior = ElicitedPrior.Of(median, low);
                priorFailures[row] = prior.Failures;
                priorExposures[row] = prior.Exposure;
            }
            else
            {
                table.Reject(
                    row,
                    "prior_median and a lower prior_low go together, "
                        + "for a timed component with no prior_failures or prior_exposure"
                );
            }
        }
    }
}
