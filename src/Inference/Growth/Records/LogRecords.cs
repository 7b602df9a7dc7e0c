using RelInvest.Inference.Classical;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Inference.Growth;

/// <summary>Turns a test log into the growth record that it supports.</summary>
internal static class LogRecords
{
    // Sums of sorties that are equal on paper differ by rounding.
    private const double Rounding = 1e-12;

    public static GrowthRecord Of(TestLog log, Systems systems, bool grouped)
    {
        Guard.That(
            systems != Systems.Fleet || HasTimes(log),
            "A fleet needs each unit's age at each failure: give an event log with unit, time and event columns."
        );
        GrowthRecord record = systems switch
        {
            _ when !HasTimes(log) => ByPhase(log),
            Systems.Fleet => Fleet(log),
            _ => Concurrent(log, grouped || log.FromIntervals),
        };
        if (log.Variants.Count > 1)
        {
            record.Warnings.Add(
                new(
                    "growth_variants_pooled",
                    $"The growth curve treats the {log.Variants.Count} variants as one system. A change in "
                        + "their mix would look like growth or decline."
                )
            );
        }

        return record;
    }

    public static bool HasTimes(TestLog log) => !log.PassFail && log.Clocks.Count > 0;

    public static FailureTimes Times(TestLog log, SystemClock clock)
    {
        List<double> times = Expand(log.Failures, clock.At);
        bool atFailure =
            log.Termination == Termination.Failure && times.Exists(time => time >= clock.End * (1 - Rounding));
        return new FailureTimes(times, atFailure ? null : clock.End);
    }

    private static GrowthRecord Concurrent(TestLog log, bool grouped)
    {
        var clock = new SystemClock(log);
        GroupedFailures? counts = grouped || log.FromSorties ? BySpan(log, clock) : null;
        GrowthRecord record = counts is not null && (grouped || AreTotals(log)) ? counts : Times(log, clock);
        record.Phases = clock.PhaseEnds;
        record.Units = log.Clocks.Count;
        if (counts is { Obstacle: null } && record is FailureTimes { Obstacle: null })
        {
            record.Warnings.AddRange(SortieWarning(record.Fit().EndRate / counts.Fit().EndRate, record.Failures));
        }

        return record;
    }

    /// <summary>
    /// Rows that are whole phases, or that hold several failures each, would be badly misread if their failures were
    /// put at their ends.
    /// </summary>
    private static bool AreTotals(TestLog log)
    {
        int rows = log.Clocks.Sum(unit => unit.Spans.Count);
        static bool HasOneRowEach(UnitClock unit)
        {
            HashSet<string> phases = [];
            return unit.Spans.All(span => phases.Add(span.Phase));
        }

        return log.Cells.Sum(cell => cell.Failures) > rows || log.Clocks.All(HasOneRowEach);
    }

    // The difference matters once it is half the standard error of ln MTBF, √(2/n).
    private static Warning[] SortieWarning(double mtbfRatio, int failures) =>
        Math.Abs(Math.Log(mtbfRatio)) < Math.Max(0.02, Math.Sqrt(0.5 / failures))
            ? []
            :
            [
                new(
                    "growth_long_sorties",
                    "The growth curve places each failure at the end of its sortie, and here that matters: "
                        + $"taking it to lie anywhere in its sortie gives {Format.Number(mtbfRatio)} times the final "
                        + "MTBF. 'growth track --grouped' does so."
                ),
            ];

    private static FleetHistory Fleet(TestLog log)
    {
        ILookup<string, Failure> byUnit = log.Failures.ToLookup(failure => failure.Unit);
        Guard.That(
            !log.Clocks.Any(unit => unit.End == 0 && byUnit.Contains(unit.Unit)),
            "A unit has failures but no exposure. Give its age when it was last seen."
        );
        CheckSize(log.Failures);
        var fleet = FleetHistory.Of(
            log.Clocks.Where(unit => unit.End > 0)
                .Select(unit =>
                {
                    List<double> ages = Expand([.. byUnit[unit.Unit]], failure => failure.Age ?? failure.Time!.Value);
                    double last = unit.Windows?[^1].End ?? unit.End;
                    double? end = log.Termination == Termination.Failure && ages.Contains(last) ? null : last;
                    UnitHistory history = UnitHistory.Of(SortedTimes.Of(ages, end), end);
                    return unit.Windows is null ? history : history with { Windows = [.. unit.Windows] };
                })
        );
        if (fleet is { Units: > 1, Termination: Termination.Failure })
        {
            fleet.Warnings.Add(
                new(
                    "growth_unknown_ends",
                    "Units that stop at their last failure, with none that never failed, make a fleet look "
                        + "less reliable and more worn than it is, and the intervals do not allow for that. Give "
                        + "every unit an end row at its present age."
                )
            );
        }

        if (log.HasUnwatchedTime)
        {
            fleet.Warnings.Add(
                new(
                    "growth_ages_from_start",
                    "A unit's age was counted from its first record, over the time for which it was watched. "
                        + "It had other use, so the curve understates its age. Give each unit start and end rows, "
                        + "on a clock that runs from new."
                )
                {
                    DoubtsReading = true,
                }
            );
        }

        if (log.FromIntervals || (log.FromSorties && log.Clocks.Sum(unit => unit.Spans.Count) < 2 * fleet.Failures))
        {
            fleet.Warnings.Add(
                new(
                    "growth_long_sorties",
                    "Each failure is placed at the end of its row's long stretch, which overstates wear. "
                        + "Give the age at each failure."
                )
            );
        }

        return fleet;
    }

    private static GrowthRecord ByPhase(TestLog log)
    {
        ILookup<string, TestCell> cells = log.Cells.ToLookup(cell => cell.Phase);
        List<(string Name, double End)> ends = [];
        List<(double Start, double End, int Failures)> windows = [];
        List<TrialsRecord> configurations = [];
        double start = 0;
        foreach (string name in log.Phases)
        {
            double exposure = cells[name].Sum(c => c.Exposure);
            int failures = cells[name].Sum(c => c.Failures);
            if (log.PassFail && exposure > 0)
            {
                configurations.Add(new TrialsRecord((int)exposure, failures));
            }

            double end = start + exposure;
            windows.Add((start, end, failures));
            ends.Add((name, end));
            start = end;
        }

        GrowthRecord record = log.PassFail ? new OneShotTrials([.. configurations]) : Intervals(windows);
        record.Phases = ends;
        return record;
    }

    private static GroupedFailures BySpan(TestLog log, SystemClock clock)
    {
        // By span, unit after unit: where it starts and ends on the system's clock, and its failures.
        int count = log.Clocks.Sum(unit => unit.Spans.Count);
        double[] starts = new double[count];
        double[] ends = new double[count];
        int[] failures = new int[count];
        int next = 0;
        foreach (UnitClock unit in log.Clocks)
        {
            ClockSpan? before = null;
            foreach (ClockSpan span in unit.Spans)
            {
                bool followsOn = before?.End == span.Start && before.Phase == span.Phase;
                starts[next] = followsOn ? ends[next - 1] : clock.At(span.Phase, unit.Unit, span.Start);
                ends[next] = clock.At(span.Phase, unit.Unit, span.End);
                failures[next] = span.Failures;
                before = span;
                next++;
            }
        }

        return Intervals(Windows());

        IEnumerable<(double Start, double End, int Failures)> Windows()
        {
            foreach (int span in InOrder(starts))
            {
                yield return (starts[span], ends[span], failures[span]);
            }
        }
    }

    /// <summary>
    /// The places of the values in rising order, with ties as they were. Runs that already rise are merged whole.
    /// </summary>
    private static int[] InOrder(double[] values)
    {
        int[] order = new int[values.Length];
        List<int> runStarts = [];
        for (int i = 0; i < order.Length; i++)
        {
            order[i] = i;
            if (i == 0 || values[i] < values[i - 1])
            {
                runStarts.Add(i);
            }
        }

        int[] merged = new int[order.Length];
        int StartOf(int run) => run < runStarts.Count ? runStarts[run] : values.Length;
        for (int width = 1; width < runStarts.Count; width *= 2)
        {
            for (int run = 0; run < runStarts.Count; run += 2 * width)
            {
                int left = StartOf(run);
                int middle = StartOf(run + width);
                int right = middle;
                int end = StartOf(run + (2 * width));
                for (int at = left; at < end; at++)
                {
                    bool fromLeft = right == end || (left < middle && values[order[left]] <= values[order[right]]);
                    merged[at] = fromLeft ? order[left++] : order[right++];
                }
            }

            (order, merged) = (merged, order);
        }

        return order;
    }

    /// <summary>
    /// Joins windows that overlap, as those of units run side by side do. One with no length joins the one before.
    /// </summary>
    private static GroupedFailures Intervals(IEnumerable<(double Start, double End, int Failures)> windows)
    {
        List<(double End, int Failures)> intervals = [(0, 0)];
        foreach ((double start, double end, int failures) in windows)
        {
            (double lastEnd, int lastFailures) = intervals[^1];
            if (lastEnd > 0 && start >= lastEnd * (1 - Rounding) && end > lastEnd * (1 + Rounding))
            {
                intervals.Add((end, failures));
            }
            else
            {
                intervals[^1] = (Math.Max(lastEnd, end), lastFailures + failures);
            }
        }

        return new GroupedFailures(intervals);
    }

    private static List<double> Expand(IReadOnlyList<Failure> failures, Func<Failure, double> time)
    {
        CheckSize(failures);
        List<double> times = [];
        foreach (Failure failure in failures)
        {
            double at = time(failure);
            for (int i = 0; i < failure.Count; i++)
            {
                times.Add(at);
            }
        }

        return times;
    }

    private static void CheckSize(IReadOnlyList<Failure> failures)
    {
        if (failures.Sum(failure => (long)failure.Count) > SortedTimes.Most)
        {
            throw new InvalidInputException(
                $"There are more than {Format.Exact(SortedTimes.Most)} failure times. Give the failures in each "
                    + "interval, in interval_end and failures columns."
            );
        }
    }
}
