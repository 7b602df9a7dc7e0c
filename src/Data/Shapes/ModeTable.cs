using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Inference;
using RelInvest.Inference.Growth.Projection;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Data.Shapes;

/// <summary>Reads tables with a row for each failure mode.</summary>
internal static class ModeTable
{
    public static Role FirstTime { get; } = Role.Measure(
        "first_time", "first occurrence", "first occurrence time", "first occurrence times", "time of first occurrence", "time to first occurrence",
        "first seen",
        "first failure", "first failure time", "time of first failure", "time to first failure");

    public static Role Mode { get; } = Roles.Mode.With("bd mode", "b mode");

    public static Role Failures { get; } = Roles.Failures.With("occurrences", "occurrence count");

    public static Role Fef { get; } = Roles.Fef.With("estimated fef", "assessed fef", "assigned fef");

    /// <summary>Whether a table sums up modes, as against logging a test.</summary>
    public static bool Is(Table table) =>
        table.Has(FirstTime) || (table.Has(Mode) && !table.Has(Roles.Time) && !table.Has(Roles.Exposure) && !table.Has(Roles.Trials)
            && (table.Has(Failures) || table.Has(Roles.Count)));

    /// <summary>The modes of a test that ran for an exposure or, if <paramref name="passFail"/>, for that many trials.</summary>
    public static (FailureModes Modes, ExposureUnit Unit) Read(Table table, double exposure, bool passFail, FixPlan fixes)
    {
        string[] names = Names(table);
        Column failed = table.Find(Failures) ?? table.Find(Roles.Count) ?? throw table.Missing(Failures);
        Column? first = passFail ? null : table.Require(FirstTime), classed = table.Find(Roles.Class);
        int[] failures = failed.Counts();
        double?[]? times = first?.OptionalNumbers(Sign.NonNegative), effectiveness = table.Find(Fef)?.OptionalProbabilities();
        string?[]? classes = classed?.OptionalLabels();
        for (int row = 0; row < names.Length; row++)
        {
            if (times?[row] > exposure)
            {
                first!.Reject(row, $"is after the end of the test, --end {Format.Exact(exposure)}. Give a later --end, or delete the row");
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
        if (Enumerable.Range(0, names.Length).Where(row => failures[row] == 0).ToArray() is { Length: > 0 } unseen)
        {
            table.Note($"Modes with no failures were left out ({table.Place(unseen)}).");
        }

        Failure[] rows = [.. names.Select((name, row) =>
            new Failure("", failures[row]) { Mode = name, Time = times?[row], ModeClass = classes?[row], FixEffectiveness = effectiveness?[row] })];
        return (FailureModes.OfRows(rows, exposure, passFail, fixes), first?.Unit ?? ExposureUnit.Unstated);
    }

    /// <summary>Each mode's fix effectiveness. A mode whose cell is empty has none.</summary>
    public static Dictionary<string, double> ReadEffectiveness(Table table)
    {
        string[] names = Names(table);
        double?[] effectiveness = table.Require(Fef).OptionalProbabilities();
        table.ThrowIfRejected();
        return Enumerable.Range(0, names.Length).Where(row => effectiveness[row] is not null).ToDictionary(row => names[row], row => effectiveness[row]!.Value);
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
