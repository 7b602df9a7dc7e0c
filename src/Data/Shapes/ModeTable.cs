using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Meaning.Logs;
using RelInvest.Data.Shapes.Logs;
using RelInvest.Inference;
using RelInvest.Inference.Growth.Projection;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Data.Shapes;

/// <summary>What a projection starts from.</summary>
/// <param name="Log">A test log; null if the table sums up modes.</param>
/// <param name="Modes">Otherwise, each mode's failures.</param>
/// <param name="Exposure">The exposure or trials behind those.</param>
/// <param name="Unit">What exposure is measured in.</param>
internal sealed record ModesInput(TestLog? Log, Failure[] Modes, double Exposure, ExposureUnit Unit);

/// <summary>Reads tables with a row for each failure mode.</summary>
internal static class ModeTable
{
    public static Role FirstTime { get; } = Role.Measure("first_time").With("modes");

    public static Role Mode { get; } = Roles.Mode.With("modes");

    public static Role Failures { get; } = Roles.Failures.With("modes");

    public static Role Fef { get; } = Roles.Fef.With("modes");

    /// <summary>The roles of a table that may hold modes or a test log.</summary>
    public static IReadOnlyList<Role> WithLogRoles { get; } =
    [
        FirstTime,
        Mode,
        Failures,
        Fef,
        .. LogRoles.All.Where(role => role.Name != Mode.Name && role.Name != Failures.Name && role.Name != Fef.Name),
    ];

    /// <summary>A table of each mode's fix effectiveness.</summary>
    public static Shape<(Dictionary<string, double> Input, int Rows)> Effectiveness { get; } =
        Meaning.Shape.Plain("fix effectiveness", [Mode, Fef], ReadEffectiveness);

    /// <summary>A table of modes from a test whose length is not known.</summary>
    public static Shape<(ModesInput Input, int Rows)> Listed { get; } =
        Meaning.Shape.Plain("failure modes", WithLogRoles, table =>
            Is(table)
                ? Read(table, double.PositiveInfinity, passFail: !table.Has(FirstTime))
                : throw table.Missing(Mode, FirstTime)
        );

    /// <summary>A table of modes with the test's length, or a test log whose failures have modes.</summary>
    /// <param name="trials">The number of trials behind a table of modes, if it is of pass/fail trials.</param>
    public static Shape<ModesInput> Shape(int? trials) =>
        new(
            "failure modes",
            attempt => Read(attempt, trials),
            input =>
                input.Log is { } log
                    ? LogReader.Totals(log)
                    : $"{Format.Count(input.Modes.Length, "mode")} with "
                        + $"{Format.Failures(input.Modes.Sum(mode => mode.Count))}"
        )
        {
            Content = input => input.Log is { } log ? LogReader.Content(log) : input.Modes,
        };

    /// <summary>Whether a table sums up modes, as against logging a test.</summary>
    private static bool Is(Table table) =>
        table.Has(FirstTime)
        || (
            table.Has(Mode)
            && !table.Has(Roles.Time)
            && !table.Has(Roles.Exposure)
            && !table.Has(Roles.Trials)
            && (table.Has(Failures) || table.Has(Roles.Count))
        );

    private static ModesInput Read(Attempt attempt, int? trials)
    {
        if (LogReader.Paired(attempt) is { } joined)
        {
            return new ModesInput(joined, [], 0, joined.Unit);
        }

        Table table = attempt.Open(WithLogRoles);
        if (!Is(table))
        {
            TestLog log = LogReader.Read(table);
            return new ModesInput(log, [], 0, log.Unit);
        }

        RowChoice.RequireColumns(table);
        double length = trials
            ?? table.Options.End
            ?? throw table.Refusal(
                "a table of modes does not say how long the test was. "
                    + "Give its exposure with --end, or its number of pass/fail trials with --trials."
            );
        return Read(RowChoice.KeepRows(table).Apply(), length, passFail: trials is not null);
    }

    /// <summary>
    /// The modes of a test that ran for an exposure or, if <paramref name="passFail"/>, for that many trials.
    /// </summary>
    private static ModesInput Read(Table table, double exposure, bool passFail)
    {
        string[] names = Names(table);
        Column failed = table.Find(Failures) ?? table.Find(Roles.Count) ?? throw table.Missing(Failures);
        Column? first = passFail ? null : table.Require(FirstTime);
        Column? classed = table.Find(Roles.Class);
        int[] failures = failed.Counts();
        double?[]? times = first?.OptionalNumbers(Sign.NonNegative);
        double?[]? effectiveness = table.Find(Fef)?.OptionalProbabilities();
        string?[]? classes = classed?.OptionalLabels();
        for (int row = 0; row < names.Length; row++)
        {
            if (times?[row] > exposure)
            {
                first!.Reject(
                    row,
                    $"is after the end of the test, --end {Format.Exact(exposure)}. "
                        + "Give a later --end, or delete the row"
                );
            }

            if (passFail && failures[row] > exposure)
            {
                failed.Reject(row, $"is more than the {Format.Exact(exposure)} trials. Check --trials");
            }

            if (classes?[row] is { } text && ModeClasses.Parse(text) is null)
            {
                classed!.Reject(row, "must be " + ModeClasses.Choices);
            }
        }

        table.ThrowIfRejected();
        if (new IndexRange(names.Length).FindAll(row => failures[row] == 0) is { Length: > 0 } unseen)
        {
            table.Note($"Modes with no failures were left out ({table.Place(unseen)}).");
        }

        Failure[] rows =
        [
            .. names.Select(
                (name, row) =>
                    new Failure("", failures[row])
                    {
                        Mode = name,
                        Time = times?[row],
                        ModeClass = classes?[row],
                        FixEffectiveness = effectiveness?[row],
                    }
            ),
        ];
        return new ModesInput(null, rows, exposure, first?.Unit ?? ExposureUnit.Unstated);
    }

    /// <summary>Each mode's fix effectiveness. A mode whose cell is empty has none.</summary>
    private static Dictionary<string, double> ReadEffectiveness(Table table)
    {
        string[] names = Names(table);
        double?[] effectiveness = table.Require(Fef).OptionalProbabilities();
        table.ThrowIfRejected();
        return new IndexRange(names.Length)
            .Where(row => effectiveness[row] is not null)
            .ToDictionary(row => names[row], row => effectiveness[row]!.Value);
    }

    private static string[] Names(Table table)
    {
        Column column = table.Require(Mode);
        string[] names = column.Labels();
        Dictionary<string, int> firstRows = [];
        for (int row = 0; row < names.Length; row++)
        {
            if (names[row].Length > 0 && !firstRows.TryAdd(names[row], row))
            {
                column.Reject(row, $"is also on {table.Place(firstRows[names[row]])}. Give each mode one row");
            }
        }

        return names;
    }
}
