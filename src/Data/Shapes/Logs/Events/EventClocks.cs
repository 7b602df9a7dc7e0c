using RelInvest.Data.Meaning;
using RelInvest.Inference.Growth;
using RelInvest.Inference.Logs;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>
/// Lays each unit's stints end to end on a clock of watched time that starts at 0, and places its failures there.
/// </summary>
internal sealed class EventClocks(LogRows rows, Events events, int[] counted)
{
    /// <summary>By row. The whole of a stint's exposure stands on its first row that is kept.</summary>
    public double[] Exposure { get; } = new double[counted.Length];

    public List<Failure> Failures { get; } = [];

    /// <summary>
    /// Whether the log's times are true ages, as they are with start rows on a clock that never restarts.
    /// </summary>
    public bool GiveAges { get; } =
        events.Clock.Table.Options.Clock is not (ClockKind.PerPhase or ClockKind.BetweenFailures)
        && !events.AreGrouped
        && events.Has(Sense.Start);

    /// <summary>Whether a start row has left some time unwatched.</summary>
    public bool HaveGaps { get; private set; }

    /// <summary>The clock of one more unit.</summary>
    public UnitClock Add(Stint[] unit)
    {
        List<ClockSpan> spans = [];
        foreach (Stint stint in unit)
        {
            Add(stint, spans);
        }

        Window[]? windows = GiveAges ? Array.ConvertAll(unit, stint => new Window(stint.Start, stint.End)) : null;
        return new UnitClock(rows.Unit(unit[0].Rows[0]), spans) { Windows = windows };
    }

    private static double EndOf(List<ClockSpan> spans) => spans.Count == 0 ? 0 : spans[^1].End;

    // Time before a start row was not watched, so it is taken off the clock, as is an interval that --only leaves out.
    private void Add(Stint stint, List<ClockSpan> spans)
    {
        double start = EndOf(spans);
        double shift = start - stint.Start;
        double reached = stint.Start;
        double dropped = 0;
        double OnClock(double time) => Math.Max(start, time + shift - dropped);
        HaveGaps |= shift != 0 && events.Has(Sense.Start, stint.Rows);
        foreach (int[] stretch in Stretches(stint))
        {
            double end = events.AreGrouped ? events.Times[stretch[0]] : stint.End;
            if (Array.Exists(stretch, rows.Choice.Keeps))
            {
                int count = AddFailures(stretch, OnClock);
                spans.Add(
                    new ClockSpan(rows.Phase(stint.Rows[0]), EndOf(spans), Math.Max(EndOf(spans), OnClock(end)), count)
                );
            }
            else
            {
                dropped += end - reached;
            }

            reached = end;
        }

        Exposure[rows.Choice.KeptAmong(stint.Rows)[0]] = Math.Max(0, stint.End - stint.Start - dropped);
        if (EndOf(spans) < OnClock(stint.End))
        {
            spans.Add(spans[^1] with { Start = EndOf(spans), End = OnClock(stint.End), Failures = 0 });
        }
    }

    /// <summary>
    /// The rows that close each span: those of one reading if failures are counted between readings, or else them all.
    /// </summary>
    private int[][] Stretches(Stint stint) =>
        events.AreGrouped
            ? [.. stint.Rows.GroupBy(row => events.Times[row], (_, alike) => alike.ToArray())]
            : [stint.Rows];

    /// <returns>How many there were.</returns>
    private int AddFailures(int[] stretch, Func<double, double> onClock)
    {
        int count = 0;
        foreach (int row in stretch)
        {
            if (counted[row] > 0)
            {
                double time = events.Times[row];
                Failures.Add(
                    rows.Failure(row, counted[row]) with
                    {
                        Time = onClock(time),
                        Age = GiveAges ? time : null,
                    }
                );
                count += counted[row];
            }
        }

        return count;
    }
}
