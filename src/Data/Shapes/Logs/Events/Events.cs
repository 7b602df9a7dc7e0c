using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Meaning.Logs;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>The rows of an event log as they are written.</summary>
/// <param name="Clock">The column of times.</param>
/// <param name="Times">Each row's time.</param>
/// <param name="Kinds">What each row records. One that is ignored shows only that its unit ran that long.</param>
/// <param name="Failures">Each row's failures, whether or not they count.</param>
/// <param name="AreNamed">Whether a column spells out what each row is, so that the rows may be in any order.</param>
internal sealed record Events(Column Clock, double[] Times, Sense[] Kinds, int[] Failures, bool AreNamed)
{
    /// <summary>Whether a row's failures are only known to have happened since the row before.</summary>
    public bool AreGrouped => Clock.Table.Reading.Shape == LogShapes.Grouped;

    /// <summary>Whether any row, or any of these, is of the kind.</summary>
    public bool Has(Sense kind, int[]? rows = null) =>
        rows is null ? Clock.Table.Rows.Any(row => Kinds[row] == kind) : Array.Exists(rows, row => Kinds[row] == kind);

    public static Events Read(Table table, LogRows rows)
    {
        Column clock = table.Find(LogRoles.TimeBetweenFailures)
            ?? table.Find(LogRoles.IntervalEnd)
            ?? table.Require(Roles.Time);
        double[] times = clock.Numbers(Sign.NonNegative);
        Column? named = table.Find(LogRoles.Event);
        Sense[] kinds = named?.ReadSenses(
            "failure, end or start",
            Sense.Failure,
            Sense.Ignore,
            Sense.End,
            Sense.Start,
            Sense.Suspension
        ) ?? new Sense[times.Length];
        Column? counts = table.Find(LogRoles.CumulativeFailures)
            ?? table.Find(Roles.Failures)
            ?? table.Find(Roles.Count);
        int?[]? given = counts is null ? null : FailureCounts.Read(counts, rows);
        int whereEmpty = table.Reading.Shape == LogShapes.Grouped && table.Has(Roles.Failures) ? 0 : 1;
        int mostBesideOthers = table.Has(Roles.Failures) ? 0 : 1;
        int[] failures = new int[kinds.Length];
        for (int row = 0; row < kinds.Length; row++)
        {
            kinds[row] = kinds[row] == Sense.Suspension ? Sense.End : kinds[row];
            if (kinds[row] == Sense.Failure)
            {
                failures[row] = given?[row] ?? whereEmpty;
                kinds[row] = failures[row] == 0 ? Sense.Ignore : Sense.Failure;
            }
            else if (kinds[row] != Sense.Ignore && given?[row] > mostBesideOthers)
            {
                counts!.Reject(
                    row,
                    "is a count on a row that is not a failure. "
                        + "Give failures rows of their own or, if this is a life table, use 'fit'"
                );
            }
        }

        bool spelt =
            named is not null
            && named.Profile.Words.Any(word => word.Length > 1 && !Vocabulary.Of("event.suspension").Has(word));
        return new Events(clock, times, kinds, failures, spelt);
    }
}
