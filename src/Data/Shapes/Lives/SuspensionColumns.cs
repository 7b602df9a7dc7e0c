using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Inference;
using RelInvest.Inference.LifeData;

namespace RelInvest.Data.Shapes.Lives;

/// <summary>Reads life tables that keep suspensions in a column of their own, so that a row may hold both a failure and a suspension.</summary>
internal static class SuspensionColumns
{
    /// <summary>How many were suspended at the row's time, beside how many failed.</summary>
    public static Role Counts { get; } = Role.Number("suspensions", "number suspended", "number censored");

    /// <summary>The times of suspensions, beside those of failures.</summary>
    public static Role Times { get; } =
        Role.Measure("suspension_time", "suspension times", "censored time", "censored times", "right censored times");

    public static bool AreIn(Table table) => table.Has(LifeTableReader.Time) && (AreCounts(table) || table.Has(Times));

    public static LifeRows Read(Table table, double? resolution)
    {
        Column failed = table.Require(LifeTableReader.Time);
        (int Row, LifeObservation Life)[] lives = AreCounts(table) ? Counted(table, failed) : Listed(table, failed);
        ExposureUnit unit = SharedUnit.Of(table, failed, table.Find(Times));
        return new LifeRows(
            table.Build(() => new LifeTable(resolution, Array.ConvertAll(lives, life => life.Life)) { Unit = unit }),
            Array.ConvertAll(lives, life => life.Row), HasCounts: true, HasStatus: true);
    }

    private static bool AreCounts(Table table) => table.Has(Counts) && table.Has(Roles.Failures);

    private static (int, LifeObservation)[] Counted(Table table, Column ages)
    {
        double[] times = ages.Numbers(Sign.NonNegative);
        int[] failures = CountsOrNone(table, Roles.Failures), suspensions = CountsOrNone(table, Counts);
        table.ThrowIfRejected();
        return Pairs(table, row => (times[row], failures[row]), row => (times[row], suspensions[row]));
    }

    private static int[] CountsOrNone(Table table, Role role)
    {
        Column column = table.Require(role);
        int?[] counts = column.OptionalCounts();
        foreach (int row in Enumerable.Range(0, counts.Length).Where(row => counts[row] is null && !column.IsEmpty(row) && column.Text(row) != "-"))
        {
            column.Reject(row, "is not a count. Write 0 if there were none");
        }

        return Array.ConvertAll(counts, count => count ?? 0);
    }

    private static (int, LifeObservation)[] Listed(Table table, Column failed)
    {
        double?[] failures = failed.OptionalNumbers(Sign.NonNegative), suspensions = table.Require(Times).OptionalNumbers(Sign.NonNegative);

        // Alone, the two columns are separate lists. Beside any other, a row is an item.
        bool rowsAreItems = table.Headers.Count() > 2;
        int[]? counts = table.Find(LifeTableReader.Count)?.Counts();
        for (int row = 0; row < failures.Length; row++)
        {
            if (!table.IsRejected(row) && (failures[row] is null ? suspensions[row] is null : rowsAreItems && suspensions[row] is not null))
            {
                table.Reject(row, "an item needs either a failure time or a suspension time. Fill in one of the two");
            }
        }

        table.ThrowIfRejected();
        (double, int) Life(double?[] times, int row) => times[row] is { } time ? (time, counts?[row] ?? 1) : default;
        return Pairs(table, row => Life(failures, row), row => Life(suspensions, row));
    }

    private static (int, LifeObservation)[] Pairs(Table table, Func<int, (double Time, int Count)> failed, Func<int, (double Time, int Count)> suspended)
    {
        List<(int, LifeObservation)> lives = [];
        for (int row = 0; row < table.RowCount; row++)
        {
            if (failed(row) is { Count: > 0 } failure)
            {
                lives.Add((row, LifeObservation.Failure(failure.Time, failure.Count)));
            }

            if (suspended(row) is { Count: > 0 } suspension)
            {
                lives.Add((row, LifeObservation.Suspension(suspension.Time, suspension.Count)));
            }
        }

        return [.. lives];
    }
}
