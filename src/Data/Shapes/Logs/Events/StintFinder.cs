using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Logs;
using RelInvest.Numerics;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>Works out when each unit started and ended each phase, and rejects the rows that contradict that.</summary>
internal sealed class StintFinder(Table table, LogRows rows, Events events)
{
    private readonly TableOptions options = table.Options;

    /// <summary>The stints of one unit, from its rows in each phase.</summary>
    public Stint[] Of(int[][] phases)
    {
        List<Stint> stints = [];
        foreach (int[] phase in phases)
        {
            int[] sorted = phase.SortedBy(events.Times);
            bool restarts = options.Clock is ClockKind.PerPhase or ClockKind.BetweenFailures;
            double earliest = restarts || stints.Count == 0 ? 0 : stints[^1].End;
            if (events.Times[sorted[0]] < earliest)
            {
                events.Clock.Reject(
                    sorted[0],
                    $"is earlier than {Format.Exact(earliest)}, "
                        + $"where {Phrases.Quote(rows.Phase(stints[^1].Rows[0]))} ended. "
                        + "List the phases in time order"
                );
                table.Suggest(Remedy.Clock(ClockKind.PerPhase).If("the clock restarts in each phase"));
            }

            earliest = options.Clock == ClockKind.Meter && stints.Count == 0 ? events.Times[sorted[0]] : earliest;
            stints.AddRange(Windows(sorted).Select(window => StintOf(window, earliest)));
        }

        return [.. stints];
    }

    /// <summary>A unit that is watched off and on has a start row after each end row but the last.</summary>
    private List<int[]> Windows(int[] sorted)
    {
        List<int[]> windows = [];
        for (int start = 0, end = 1; end <= sorted.Length; end++)
        {
            if (
                end == sorted.Length
                || (events.Kinds[sorted[end]] == Sense.Start && events.Kinds[sorted[end - 1]] == Sense.End)
            )
            {
                windows.Add(sorted[start..end]);
                start = end;
            }
        }

        return windows;
    }

    private Stint StintOf(int[] sorted, double earliest)
    {
        double start = Marked(sorted, Sense.Start) ?? earliest;
        double last = events.Times[sorted[^1]];
        double? end = End(sorted);
        bool atFailure =
            end is null
            && !events.AreGrouped
            && sorted.Any(row => events.Times[row] == last && events.Kinds[row] == Sense.Failure);
        return new Stint(sorted, start, end ?? last, atFailure);
    }

    private double? End(int[] sorted)
    {
        double? marked = Marked(sorted, Sense.End);
        if (options.End is not { } given || rows.Phase(sorted[0]) != rows.Phases[^1] || marked is not null)
        {
            return marked;
        }

        foreach (int row in sorted.Where(row => events.Times[row] > given))
        {
            events.Clock.Reject(
                row,
                $"is after the end of the test, --end {Format.Exact(given)}. " + "Give a later --end, or delete the row"
            );
        }

        return given;
    }

    /// <summary>The time of the one start or end row, outside which no other may lie.</summary>
    private double? Marked(int[] sorted, Sense kind)
    {
        int[] marks = Array.FindAll(sorted, row => events.Kinds[row] == kind);
        if (marks.Length == 0)
        {
            return null;
        }

        bool isEnd = kind == Sense.End;
        int mark = isEnd ? marks[^1] : marks[0];
        string word = isEnd ? "end" : "start";
        string remedy = rows.UnitNames is not null
            ? "Check its time, unit and phase"
            : $"If several units were tested, name them in a column 'unit'. {EventColumn.LifeTableHint}";
        foreach (int row in sorted)
        {
            if (events.Kinds[row] == kind && row != mark)
            {
                events.Clock.Reject(
                    row,
                    $"is a second {word} of the same unit and phase, besides {table.Place(mark)}. {remedy}"
                );
            }
            else if (isEnd ? events.Times[row] > events.Times[mark] : events.Times[row] < events.Times[mark])
            {
                events.Clock.Reject(
                    row,
                    $"is {(isEnd ? "after" : "before")} the {word} at {events.Clock.Text(mark)} on "
                        + $"{table.Place(mark)}. {remedy}"
                );
            }
        }

        return events.Times[mark];
    }
}
