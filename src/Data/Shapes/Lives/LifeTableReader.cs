using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Inference;
using RelInvest.Inference.LifeData;

namespace RelInvest.Data.Shapes.Lives;

/// <summary>A life table, and which rows of the file its observations came from.</summary>
/// <param name="Lives">The lives.</param>
/// <param name="Sources">The row of each observation; null if every row gave one.</param>
/// <param name="HasCounts">Whether a row may stand for several items.</param>
/// <param name="HasStatus">Whether a column told failures from suspensions.</param>
internal sealed record LifeRows(LifeTable Lives, int[]? Sources, bool HasCounts, bool HasStatus)
{
    /// <summary>From a value for each row of the file, such as its variant, to a value for each observation.</summary>
    public T[] Align<T>(T[] byRow) => Sources is null ? byRow : Array.ConvertAll(Sources, row => byRow[row]);
}

/// <summary>Reads <c>time</c> and <c>status</c>, or <c>lower</c> and <c>upper</c>, with <c>count</c>.</summary>
internal static class LifeTableReader
{
    public static Role Time { get; } = Roles.Time.With(
        "life", "lives", "lifetime", "life time", "ttf", "tbf", "time between failures", "times between failures", "survival time", "duration",
        "operating time", "time in service", "mileage", "distance", "miles between failures", "hours between failures", "t",
        "state end time", "time failed", "time to f or s");

    public static Role Status { get; } = Role.Label(
        "status", "state", "f or s", "f s", "failed", "failure", "fail", "failure indicator", "event indicator", "event", "outcome", "result", "delta",
        "state f or s");

    /// <summary>The opposite of a status: 1 or yes marks a suspension.</summary>
    public static Role Censored { get; } = Role.Label("censored", "right censored", "is censored", "suspended", "suspension");

    /// <summary>Programs differ on what 1 means under these headings, so only words are read there.</summary>
    public static Role Censoring { get; } = Role.Label("censoring", "censor", "cens", "censor code", "censoring indicator", "censoring type");

    public static Role Lower { get; } =
        Role.Measure("lower", "lower bound", "lower limit", "left", "start", "start time", "interval start", "from", "last inspected", "last good");

    public static Role Upper { get; } = Role.Measure("upper", "upper bound", "upper limit", "right", "end", "end time", "interval end", "to", "found failed");

    public static Role Count { get; } = Roles.Count.With("number", "n", "items", "number in state", "weight");

    public static IReadOnlyList<Role> AllRoles { get; } =
        [Time, Status, Censored, Censoring, Lower, Upper, Count, Roles.Failures, SuspensionColumns.Counts, SuspensionColumns.Times];

    /// <summary>
    /// Reads the lives, and refuses the table if any cell has been rejected. Read columns of labels first, so that their errors are listed too.
    /// </summary>
    public static LifeRows Read(Table table, double? resolution)
    {
        bool bounds = table.Has(Lower) && table.Has(Upper);
        if (!bounds && SuspensionColumns.AreIn(table))
        {
            return SuspensionColumns.Read(table, resolution);
        }

        if (bounds && table.Peek(SuspensionColumns.Counts) is { } suspended)
        {
            throw table.Refusal($"the items in {Phrases.Quote(suspended.Header)} could have left at either end of their interval. "
                + "Give them rows of their own, with their time as lower and an empty upper.");
        }

        Column? counted = table.Find(Count) ?? (bounds && !table.Has(Status) ? table.Find(Roles.Failures) : null);
        int[]? counts = counted?.Counts();
        LifeStatus[]? statuses = LifeStatuses.Read(table);
        (LifeObservation[] rows, ExposureUnit unit) = bounds ? ReadBounds(table, statuses, counts) : ReadTimes(table, statuses, counts);
        int[]? sources = null;
        if (counts is null && table.Lacks(Count))
        {
            UnusedQuantity.WarnOfTally(table, "item", Count);
        }
        else if (counts is not null && Array.IndexOf(counts, 0) >= 0)
        {
            table.Note($"Rows with a count of 0 add nothing ({table.Place([.. Enumerable.Range(0, counts.Length).Where(row => counts[row] == 0)])}).");
            sources = [.. Enumerable.Range(0, counts.Length).Where(row => counts[row] > 0)];
            rows = Array.FindAll(rows, row => row.Count > 0);
        }

        LifeTable lives = table.Build(() => new LifeTable(resolution, rows) { Unit = unit });
        return new LifeRows(lives, sources, HasCounts: counts is not null, HasStatus: bounds || statuses is not null);
    }

    private static (LifeObservation[] Rows, ExposureUnit Unit) ReadTimes(Table table, LifeStatus[]? statuses, int[]? counts)
    {
        Column column = table.Find(Time) ?? throw (table.Has(Lower) ? table.Missing(Upper) : table.Has(Upper) ? table.Missing(Lower) : table.Missing(Time));
        (double[] times, IReadOnlyList<int> unfinished) = column.Lives();
        statuses = unfinished.Count > 0 ? WithSuspensions(table, column, statuses, unfinished) : statuses;
        if (statuses is not null && Array.IndexOf(statuses, LifeStatus.Interval) is >= 0 and var first)
        {
            table.Reject(first, "an interval needs both its ends. Give the table the columns lower and upper");
        }

        table.ThrowIfRejected();
        var rows = new LifeObservation[times.Length];
        for (int row = 0; row < rows.Length; row++)
        {
            rows[row] = At(times[row], statuses?[row], counts?[row] ?? 1);
        }

        if (statuses is null)
        {
            table.Note("No column gives a status, so every time was read as a failure.");
        }

        return (rows, column.Unit);
    }

    private static LifeStatus[] WithSuspensions(Table table, Column times, LifeStatus[]? statuses, IReadOnlyList<int> unfinished)
    {
        LifeStatus[] marked = statuses ?? new LifeStatus[table.RowCount];
        foreach (int row in unfinished)
        {
            if (statuses is not null && statuses[row] != LifeStatus.Suspended)
            {
                times.Reject(row, "is written as a suspension, but its status says that it failed. Correct one or the other");
            }

            marked[row] = LifeStatus.Suspended;
        }

        table.Note($"Times written like {Phrases.Quote(times.Text(unfinished[0]))} were read as suspensions ({table.Place(unfinished)}).");
        return marked;
    }

    private static (LifeObservation[] Rows, ExposureUnit Unit) ReadBounds(Table table, LifeStatus[]? statuses, int[]? counts)
    {
        Column lower = table.Require(Lower), upper = table.Require(Upper);
        double?[] lows = lower.OptionalNumbers(Sign.NonNegative), highs = upper.OpenEndedNumbers(Sign.NonNegative);
        double?[]? times = table.Find(Time)?.OptionalNumbers(Sign.NonNegative);
        table.ThrowIfRejected();
        var rows = new LifeObservation[lows.Length];
        for (int row = 0; row < rows.Length; row++)
        {
            (double? low, double? high, LifeStatus? status, int count) = (lows[row], highs[row], statuses?[row], counts?[row] ?? 1);
            if (Fault(low, high, times?[row], status) is { } fault)
            {
                table.Reject(row, fault);
            }
            else if (count > 0)
            {
                rows[row] = times?[row] is { } time ? At(time, status, count)
                    : high is null || status == LifeStatus.Suspended ? LifeObservation.Suspension(low ?? 0, count)
                    : LifeObservation.FailureBetween(low ?? 0, high.Value, count);
            }
        }

        table.ThrowIfRejected();
        return (rows, SharedUnit.Of(table, lower, upper, table.Find(Time)));
    }

    private static string? Fault(double? low, double? high, double? time, LifeStatus? status) => (low, high, time) switch
    {
        (null, null, null) => "neither end of the interval is given. Fill in lower for a suspension, or upper for an item found failed",
        (null, null, _) => status == LifeStatus.Interval ? "an interval needs both its ends. Fill in lower and upper" : null,
        (_, _, not null) => "both a time and an interval are given. Leave out one, with --column time= or --column lower=",
        _ when low > high => "lower is above upper. Swap the two",
        _ when status == LifeStatus.Suspended && high is not null && high != low => "a suspension has no upper end. Empty that cell, or change the status",
        _ when status is not (null or LifeStatus.Suspended) && high is null => "a failure needs an upper end. Fill it in, or change the status",
        _ => null,
    };

    private static LifeObservation At(double time, LifeStatus? status, int count) => count == 0 ? default : status switch
    {
        LifeStatus.Suspended => LifeObservation.Suspension(time, count),
        LifeStatus.FailedBefore => LifeObservation.FailureBefore(time, count),
        _ => LifeObservation.Failure(time, count),
    };
}
