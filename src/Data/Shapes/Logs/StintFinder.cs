using RelInvest.Data.Meaning;
using RelInvest.Numerics;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>Works out when each unit started and ended each phase, and rejects the rows that contradict that.</summary>
internal sealed class StintFinder(Table table, LogRows rows, Events events, LogOptions options, bool restarts)
{
    /// <summary>The stints of one unit, from its rows in each phase.</summary>
    public Stint[] Of(int[][] phases)
    {
        var stints = new Stint[phases.Length];
        for (int p = 0; p < phases.Length; p++)
        {
            int[] sorted = [.. phases[p].OrderBy(row => events.Times[row])];
            double earliest = restarts || p == 0 ? 0 : stints[p - 1].End;
            if (events.Times[sorted[0]] < earliest)
            {
                events.Clock.Reject(sorted[0], $"is earlier than {Format.Exact(earliest)}, where {Phrases.Quote(rows.Phase(phases[p - 1][0]))} ended. "
                    + "If the clock restarts in each phase, give --clock per-phase; if not, list the phases in time order");
            }

            double start = Marked(sorted, EventKind.Start) ?? earliest;
            double? end = End(sorted);
            double last = events.Times[sorted[^1]];
            bool atFailure = end is null && !events.AreGrouped && sorted.Any(row => events.Times[row] == last && events.Kinds[row] == EventKind.Failure);
            stints[p] = new Stint(sorted, start, end ?? last, atFailure);
        }

        return stints;
    }

    private double? End(int[] sorted)
    {
        double? marked = Marked(sorted, EventKind.End);
        if (options.End is not { } given || rows.Phase(sorted[0]) != rows.Phases[^1] || marked is not null)
        {
            return marked;
        }

        foreach (int row in sorted.Where(row => events.Times[row] > given))
        {
            events.Clock.Reject(row, $"is after the end of the test, --end {Format.Exact(given)}. Give a later --end, or delete the row");
        }

        return given;
    }

    /// <summary>The time of the one start or end row, outside which no other may lie.</summary>
    private double? Marked(int[] sorted, EventKind kind)
    {
        int[] marks = Array.FindAll(sorted, row => events.Kinds[row] == kind);
        if (marks.Length == 0)
        {
            return null;
        }

        (string word, int mark) = kind == EventKind.End ? ("end", marks[^1]) : ("start", marks[0]);
        string remedy = rows.NamesUnits ? "Check its time, unit and phase"
            : $"If several units were tested, name them in a column 'unit'. {Events.LifeTableHint}";
        foreach (int row in sorted.Where(row => row != mark))
        {
            if (events.Kinds[row] == kind)
            {
                events.Clock.Reject(row, $"is a second {word} of the same unit and phase, besides {table.Place(mark)}. {remedy}");
            }
            else if (kind == EventKind.End ? events.Times[row] > events.Times[mark] : events.Times[row] < events.Times[mark])
            {
                events.Clock.Reject(row,
                    $"is {(kind == EventKind.End ? "after" : "before")} the {word} at {events.Clock.Text(mark)} on {table.Place(mark)}. {remedy}");
            }
        }

        return events.Times[mark];
    }
}
