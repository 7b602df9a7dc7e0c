using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Sources.Cells;
using RelInvest.Inference.LifeData;
using static RelInvest.Data.Meaning.Lives.LifeRoles;

namespace RelInvest.Data.Shapes.Lives;

/// <summary>Reads life tables in which a row is one item, or several alike.</summary>
internal static class LifeColumns
{
    /// <summary>Reads <c>time</c>, with <c>status</c> and <c>count</c>.</summary>
    public static LifeRows Times(Table table)
    {
        Column column = table.Find(Time) ?? throw (table.Has(Upper) ? table.Missing(Lower) : table.Missing(Time));
        int[]? counts = table.Find(Count)?.Counts();
        Sense[]? statuses = Statuses(table);
        (double[] times, IReadOnlyDictionary<int, Qualifier>? bounds) = column switch
        {
            SummedColumn { HasDates: true } dates => (ServiceLives(dates), null),
            SummedColumn { Sum.Terms: [_, var start] } when table.Find(AsOf) is { } current => (
                InstalledLives(column, new ColumnSum(new SignedColumn(current.Index, 1), start)),
                null
            ),
            _ => column.Lives(),
        };
        statuses = bounds is { Count: > 0 } ? WithBounds(column, statuses, bounds) : statuses;
        if (statuses is not null && table.Rows.Find(row => statuses[row] == Sense.Interval) is >= 0 and var first)
        {
            table.Reject(first, "an interval needs both its ends. Give the table the columns lower and upper");
        }

        table.ThrowIfRejected();
        var lives = new LifeObservation[times.Length];
        for (int row = 0; row < lives.Length; row++)
        {
            lives[row] = At(times[row], statuses?[row], counts?[row] ?? 1);
        }

        return new LifeRows(lives, null, column.Unit);
    }

    /// <summary>Reads <c>lower</c> and <c>upper</c>, and <c>time</c> on rows that have neither.</summary>
    public static LifeRows Intervals(Table table)
    {
        Column lower = table.Require(Lower);
        Column upper = table.Require(Upper);
        int[]? counts = table.Find(Count)?.Counts();
        Sense[]? statuses = Statuses(table);
        double?[] lows = lower.OptionalNumbers(Sign.NonNegative);
        double?[] highs = upper.OpenEndedNumbers(Sign.NonNegative);
        double?[]? times = table.Find(Time)?.OptionalNumbers(Sign.NonNegative);
        table.ThrowIfRejected();

        // Beside a time, an empty "last inspected" means that the time is exact. Beside an upper bound, it means from
        // new.
        bool upperIsTime = !upper.Heading.Takes(Upper) && upper.Heading.Takes(Time);
        var lives = new LifeObservation[lows.Length];
        for (int row = 0; row < lives.Length; row++)
        {
            double? low = lows[row];
            double? high = highs[row];
            Sense? status = statuses?[row];
            int count = counts?[row] ?? 1;
            if (Fault(low, high, times?[row], status) is { } fault)
            {
                table.Reject(row, fault);
            }
            else if (count > 0)
            {
                lives[row] = (low, high, status) switch
                {
                    _ when times?[row] is { } time => At(time, status, count),
                    (_, _, Sense.Left or Sense.Suspension or Sense.Ignore) => At(high ?? low ?? 0, status, count),
                    (_, null, _) => At(low ?? 0, status ?? Sense.Suspension, count),
                    (null, { } end, _) when upperIsTime => At(end, status, count),
                    (_, { } end, _) => LifeObservation.FailureBetween(low ?? 0, end, count),
                };
            }
        }

        return new LifeRows(lives, null, SharedUnit.Of(table, lower, upper, table.Find(Time)));
    }

    /// <summary>Reads a column of failure times beside one of suspension times.</summary>
    public static LifeRows Lists(Table table)
    {
        Column failed = table.Require(Time);
        Column suspended = table.Require(SuspensionTime);
        double?[] failures = failed.OptionalNumbers(Sign.NonNegative);
        double?[] suspensions = suspended.OptionalNumbers(Sign.NonNegative);

        // Alone, the two columns are separate lists. Beside any other, a row is an item.
        bool rowsAreItems = table.Headers.Count() > 2;
        int[]? counts = table.Find(Count)?.Counts();
        foreach (int row in table.Rows.Where(row => !table.IsRejected(row)))
        {
            if (failures[row] is null ? suspensions[row] is null : rowsAreItems && suspensions[row] is not null)
            {
                table.Reject(row, "an item needs either a failure time or a suspension time. Fill in one of the two");
            }
        }

        table.ThrowIfRejected();
        LifeObservation Life(double? time, Sense status, int row) =>
            time is null ? default : At(time.Value, status, counts?[row] ?? 1);
        return new LifeRows(
            [
                .. table.Rows.SelectMany(row =>
                    new[] { Life(failures[row], Sense.Failure, row), Life(suspensions[row], Sense.Suspension, row) }
                ),
            ],
            [.. table.Rows.SelectMany(row => new[] { row, row })],
            SharedUnit.Of(table, failed, suspended)
        );
    }

    public static LifeObservation At(double time, Sense? status, int count) =>
        status switch
        {
            _ when count == 0 => default,
            Sense.Ignore => default,
            Sense.Suspension => LifeObservation.Suspension(time, count),
            Sense.Left => LifeObservation.FailureBefore(time, count),
            _ => LifeObservation.Failure(time, count),
        };

    private static Sense[]? Statuses(Table table)
    {
        Sense[] allowed =
        [
            Sense.Failure,
            Sense.Suspension,
            Sense.Left,
            Sense.Interval,
            Sense.Ignore,
            Sense.End,
            Sense.Success,
        ];
        Sense[]? statuses = table.Find(Status)?.ReadSenses("a failure or a suspension, written like F or S", allowed);
        for (int row = 0; row < statuses?.Length; row++)
        {
            statuses[row] = statuses[row] is Sense.End or Sense.Success ? Sense.Suspension : statuses[row];
        }

        return statuses;
    }

    /// <summary>From each item's start date to its end date or, if it has none, to the date of the data.</summary>
    private static double[] ServiceLives(SummedColumn dates)
    {
        Table table = dates.Table;
        Column end = table.ColumnAt(dates.Index);
        DateOrder order = Calendar.Settle([
            .. dates.Indexes.Select(index => table.ColumnAt(index)).Where(column => column.Profile.IsDates),
        ]);
        double[] lives = dates.Glance();
        double[] starts = dates.Starts()!;
        double[]? lastSeen = table.Find(AsOf)?.Dates(order);
        double asOf = table.Options.AsOf is not { } text
            ? double.NaN
            : MomentText.Date(text, order)
                ?? throw table.Refusal($"--as-of is {Phrases.Quote(text)}, but must be a date such as 2024-03-31.");
        table.Remarks.FlagsUsed.Add("--as-of");
        double hoursInUnit = dates.Unit.Name == "days" ? MomentText.Day : 1;
        foreach (int row in table.Rows)
        {
            bool isOpen = !end.Cell(row).ContainsAnyInRange((byte)'0', (byte)'9');
            lives[row] = isOpen ? ((lastSeen?[row] ?? asOf) - starts[row]) / hoursInUnit : lives[row];
            if (!(lives[row] >= 0))
            {
                dates.Reject(
                    row,
                    lives[row] < 0
                        ? "ends before it starts. Correct one date or the other"
                        : "needs two dates, written like 2024-03-05"
                );
            }
        }

        return lives;
    }

    /// <summary>
    /// From the reading at installation to that at removal or, for an item still installed, to the present one.
    /// </summary>
    private static double[] InstalledLives(Column removed, ColumnSum installed)
    {
        double?[] ended = removed.OptionalNumbers(Sign.NonNegative);
        double?[] running = installed.In(removed.Table, Time).OptionalNumbers(Sign.NonNegative);
        foreach (int row in removed.Table.Rows.Where(row => (ended[row] ?? running[row]) is null))
        {
            removed.Reject(row, "needs a reading at installation, and one at removal or at present");
        }

        return [.. ended.Zip(running, (life, soFar) => life ?? soFar ?? double.NaN)];
    }

    /// <summary>"300+" is a suspension, and "&lt;300" a failure at some earlier time.</summary>
    private static Sense[] WithBounds(Column times, Sense[]? statuses, IReadOnlyDictionary<int, Qualifier> bounds)
    {
        Table table = times.Table;
        Sense[] marked = statuses ?? new Sense[table.RowCount];
        foreach (IGrouping<bool, int> alike in bounds.Keys.GroupBy(row => bounds[row] == Qualifier.OrMore))
        {
            (Sense sense, string name) = alike.Key
                ? (Sense.Suspension, "a suspension")
                : (Sense.Left, "a failure before that time");
            foreach (int row in alike)
            {
                if (statuses is not null && (statuses[row] == Sense.Suspension) != alike.Key)
                {
                    times.Reject(row, $"is written as {name}, but its status says otherwise. Correct one or the other");
                }

                marked[row] = sense;
            }

            table.Note(
                $"A time written like {Phrases.Quote(times.Text(alike.First()))} was read as {name} "
                    + $"({table.Place([.. alike])})."
            );
        }

        return marked;
    }

    private static string? Fault(double? low, double? high, double? time, Sense? status) =>
        (low, high, time) switch
        {
            (null, null, null) => "neither end of the interval is given. "
                + "Fill in lower for a suspension, or upper for an item found failed",
            (null, null, _) => status == Sense.Interval
                ? "an interval needs both its ends. Fill in lower and upper"
                : null,
            (_, _, not null) => "both a time and an interval are given. Empty one or the other",
            _ when low > high => "lower is above upper. Swap the two",
            (_, null, _) when status is Sense.Interval or Sense.Failure =>
                "a failure needs an upper end. Fill it in, or change the status",
            _ => null,
        };
}
