using RelInvest.Inference.Logs;

namespace RelInvest.Inference.LifeData;

/// <summary>One phase of a log, with each unit's clock counting only its exposure in that phase.</summary>
internal sealed class PhaseClocks
{
    // Differences of running totals leave specks where there should be zeros.
    private const double Rounding = 1e-12;

    public PhaseClocks(TestLog log, string phase)
    {
        ILookup<string, Failure> byUnit = log
            .Failures.Where(failure => failure.Phase == phase)
            .ToLookup(failure => failure.Unit);
        List<UnitClock> clocks = [];
        List<Failure> failures = [];
        foreach (UnitClock clock in log.Clocks)
        {
            ClockSpan[] spans = [.. clock.Spans.Where(span => span.Phase == phase)];
            if (spans.Length > 0)
            {
                clocks.Add(
                    Restart(clock.Unit, spans, [.. byUnit[clock.Unit].OrderBy(failure => failure.Time)], failures)
                );
            }
        }

        Log = new TestLog(log.Cells.Where(cell => cell.Phase == phase))
        {
            Unit = log.Unit,
            Failures = failures,
            Clocks = clocks,
            FromSorties = log.FromSorties,
            FromIntervals = log.FromIntervals,
            Termination = phase == log.Phases[^1] ? log.Termination : Termination.Time,
        };
    }

    public TestLog Log { get; }

    /// <summary>The mean length of the sorties that have one.</summary>
    public double MeanSpan =>
        Log.Clocks.Sum(clock => clock.End) / Log.Clocks.Sum(clock => clock.Spans.Count(span => span.End > span.Start));

    /// <summary>
    /// The time to each failure from the one before, and from each unit's last failure to its end as a suspension.
    /// </summary>
    /// <param name="withinSorties">Whether a failure lies anywhere in its sortie, not at its end.</param>
    public List<LifeObservation> Gaps(bool withinSorties = false)
    {
        ILookup<string, Failure> byUnit = Log.Failures.ToLookup(failure => failure.Unit);
        List<LifeObservation> gaps = [];
        foreach (UnitClock clock in Log.Clocks)
        {
            double last = 0;
            int sortie = 0;
            double Since(double time) => time - last > Rounding * clock.End ? time - last : 0;
            foreach (Failure failure in byUnit[clock.Unit].Where(failure => failure.Count > 0))
            {
                double time = failure.Time!.Value;
                while (withinSorties && clock.Spans[sortie].End < time)
                {
                    sortie++;
                }

                gaps.Add(
                    LifeObservation.FailureBetween(Since(withinSorties ? clock.Spans[sortie].Start : time), Since(time))
                );
                if (failure.Count > 1)
                {
                    gaps.Add(LifeObservation.Failure(0, failure.Count - 1));
                }

                last = time;
            }

            if (Since(clock.End) > 0)
            {
                gaps.Add(LifeObservation.Suspension(Since(clock.End)));
            }
        }

        return gaps;
    }

    // Takes the exposure of other phases out of one unit's spans, and adds its failures, so retimed, to `restarted`.
    private static UnitClock Restart(string unit, ClockSpan[] spans, Failure[] inOrder, List<Failure> restarted)
    {
        double elsewhere = 0;
        double end = 0;
        int next = 0;
        for (int i = 0; i < spans.Length; i++)
        {
            elsewhere += spans[i].Start - end;
            end = spans[i].End;
            spans[i] = spans[i] with
            {
                Start = Math.Max(0, spans[i].Start - elsewhere),
                End = Math.Max(0, end - elsewhere),
            };
            for (; next < inOrder.Length && (inOrder[next].Time <= end || i == spans.Length - 1); next++)
            {
                restarted.Add(
                    inOrder[next] with
                    {
                        Time = Math.Clamp(inOrder[next].Time!.Value - elsewhere, spans[i].Start, spans[i].End),
                    }
                );
            }
        }

        return new UnitClock(unit, spans);
    }
}
