using RelInvest.Inference.Logs;

namespace RelInvest.Inference.Growth;

/// <summary>
/// The total exposure of all units at the moment when one unit's clock shows a given time. Phases follow one another,
/// and within a phase the units that take part start together and run side by side. So a unit that joins late or sits
/// out a phase keeps its failures in their own phase.
/// </summary>
internal sealed class SystemClock
{
    private readonly Dictionary<string, Phase> phases = [];

    public SystemClock(TestLog log)
    {
        foreach (string name in log.Phases)
        {
            phases[name] = new Phase();
        }

        foreach (UnitClock clock in log.Clocks)
        {
            foreach (ClockSpan run in Runs(clock))
            {
                phases[run.Phase].Add(clock.Unit, run);
            }
        }

        foreach (string name in log.Phases)
        {
            End = phases[name].Close(End);
            PhaseEnds.Add((name, End));
        }
    }

    public double End { get; }

    public List<(string Name, double End)> PhaseEnds { get; } = [];

    public double At(string phase, string unit, double time) => phases[phase].At(unit, time);

    public double At(Failure failure) => At(failure.Phase, failure.Unit, failure.Time!.Value);

    /// <summary>The unit's spans, with those that follow on within a phase joined.</summary>
    private static IEnumerable<ClockSpan> Runs(UnitClock clock)
    {
        ClockSpan? first = null;
        double end = 0;
        foreach (ClockSpan span in clock.Spans)
        {
            if (first is not null && (span.Phase != first.Phase || span.Start != end))
            {
                yield return first with
                {
                    End = end,
                };
                first = null;
            }

            first ??= span;
            end = span.End;
        }

        if (first is not null)
        {
            yield return first with
            {
                End = end,
            };
        }
    }

    private sealed class Phase
    {
        private readonly Dictionary<string, List<ClockSpan>> spans = [];

        // By unit: where each of its spans starts on its own clock, and its exposure in the phase before each.
        private readonly Dictionary<string, double[]> starts = [];
        private readonly Dictionary<string, double[]> runBefore = [];

        // The units' exposures in the phase, shortest first, and the sum of those before each.
        private double[] lengths = [];
        private double[] shorterTotals = [];

        // The system clock's reading when the phase starts.
        private double start;

        public void Add(string unit, ClockSpan span)
        {
            spans.TryAdd(unit, []);
            List<ClockSpan> own = spans[unit];
            if (own.Count > 0 && own[^1].End == span.Start)
            {
                own[^1] = own[^1] with { End = span.End };
            }
            else
            {
                own.Add(span);
            }
        }

        /// <summary>Starts the phase at a reading of the system clock, and returns the reading at its end.</summary>
        public double Close(double reading)
        {
            List<double> totals = [];
            foreach ((string unit, List<ClockSpan> own) in spans)
            {
                starts[unit] = [.. own.ConvertAll(span => span.Start)];
                runBefore[unit] = RunningTotals([.. own.ConvertAll(span => span.End - span.Start)]);
                totals.Add(runBefore[unit][^1]);
            }

            totals.Sort();
            start = reading;
            lengths = [.. totals];
            shorterTotals = RunningTotals(lengths);
            return start + shorterTotals[^1];
        }

        public double At(string unit, double time)
        {
            if (!starts.TryGetValue(unit, out double[]? own))
            {
                return start;
            }

            int span = Math.Max(0, SortedTimes.CountTo(own, time) - 1);
            double elapsed = Math.Clamp(runBefore[unit][span] + (time - own[span]), 0, runBefore[unit][span + 1]);
            int stopped = SortedTimes.CountTo(lengths, elapsed);
            return start + Math.Min(shorterTotals[^1], shorterTotals[stopped] + ((lengths.Length - stopped) * elapsed));
        }

        private static double[] RunningTotals(double[] values)
        {
            double[] totals = new double[values.Length + 1];
            for (int i = 0; i < values.Length; i++)
            {
                totals[i + 1] = totals[i] + values[i];
            }

            return totals;
        }
    }
}
