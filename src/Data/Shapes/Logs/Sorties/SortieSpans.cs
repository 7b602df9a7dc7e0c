using System.Collections;
using RelInvest.Inference.Logs;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>
/// One unit's sorties, end to end from 0. They are kept as columns, since a million objects would tie up the collector.
/// </summary>
internal sealed class SortieSpans(int capacity) : IReadOnlyList<ClockSpan>
{
    private readonly string[] phases = new string[capacity];
    private readonly double[] ends = new double[capacity];
    private readonly int[] failures = new int[capacity];

    public int Count { get; private set; }

    /// <summary>The clock at the end of the last sortie.</summary>
    public double End => Count == 0 ? 0 : ends[Count - 1];

    public string? LastPhase => Count == 0 ? null : phases[Count - 1];

    public ClockSpan this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, Count);
            return new ClockSpan(phases[index], index == 0 ? 0 : ends[index - 1], ends[index], failures[index]);
        }
    }

    public void Add(string phase, double end, int failed)
    {
        phases[Count] = phase;
        ends[Count] = end;
        failures[Count] = failed;
        Count++;
    }

    public void AddToLast(int failed) => failures[Count - 1] += failed;

    public IEnumerator<ClockSpan> GetEnumerator()
    {
        for (int index = 0; index < Count; index++)
        {
            yield return this[index];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
