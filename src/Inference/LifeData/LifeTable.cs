using RelInvest.Inference.LifeData.Likelihood;
using RelInvest.Numerics;

namespace RelInvest.Inference.LifeData;

/// <summary>The lives of independent items: exact, right-, left- or interval-censored, with counts.</summary>
public sealed class LifeTable
{
    // Within these, sums over a billion items and their squares stay finite.
    private const double LeastTime = 1e-100;
    private const double MostTime = 1e100;

    private readonly LifeObservation[] rows;
    private LogSample? logs;

    /// <summary>
    /// Builds a table. A failure at time 0 is left-censored at <paramref name="resolution"/>, by default half the least
    /// positive time.
    /// </summary>
    public LifeTable(IEnumerable<LifeObservation> observations, double? resolution = null)
        : this(resolution, [.. observations]) { }

    /// <summary>Takes the array as its own, to spare a copy of a large one.</summary>
    internal LifeTable(double? resolution, LifeObservation[] rows)
    {
        this.rows = rows;
        double least = double.PositiveInfinity,
            most = 0;
        long items = 0,
            suspensions = 0,
            zeros = 0,
            unused = 0,
            inexact = 0,
            late = 0;
        foreach (ref readonly LifeObservation row in rows.AsSpan())
        {
            double first = row.Lower > 0 ? row.Lower : row.Upper;
            double last = row.IsSuspension ? row.Lower : row.Upper;
            least = first > 0 && first < least ? first : least;
            most = last > most ? last : most;
            items += row.Count;
            suspensions += row.IsSuspension ? row.Count : 0;
            unused += last == 0 && row.IsSuspension ? row.Count : 0;
            zeros += row.Upper == 0 || row.WasZero ? row.Count : 0;
            inexact += row.IsExact || row.IsSuspension || row.WasZero ? 0 : row.Count;
            if (row.Entry > 0)
            {
                late += row.Count;
                LeastEntry = Math.Min(LeastEntry, row.Entry);
            }
        }

        Guard.That(items > 0, "The life table has no items: give at least one row with a time.");
        Guard.That(items <= 1_000_000_000, "The life table has more than a billion items. Check the count column.");
        Guard.That(
            most > 0 || resolution is not null,
            "Every time in the life table is 0. Give at least one time above 0."
        );
        Guard.That(
            Math.Min(least, LeastEntry) >= LeastTime && most <= MostTime,
            "Times other than 0 must lie between 1e-100 and 1e100. Use another unit."
        );
        Resolution = resolution is { } given ? Guard.Positive(given, nameof(resolution)) : least / 2;
        ResolutionAssumed = resolution is null;
        Guard.That(Resolution is >= LeastTime / 2 and <= MostTime, "The resolution must lie between 1e-100 and 1e100.");
        Items = (int)items;
        Suspensions = (int)suspensions;
        ZeroFailures = (int)zeros;
        InexactFailures = (int)inexact;
        LateEntries = (int)late;
        for (int i = 0; zeros > 0 && i < rows.Length; i++)
        {
            rows[i] = rows[i] is { Upper: 0, Count: > 0 } ? rows[i].CensoredAt(Resolution) : rows[i];
        }

        TimeRange =
            zeros > 0 ? (Math.Min(least, Resolution), Math.Max(most, Resolution)) : (Math.Min(least, most), most);
        Warnings = Cautions(unused);
    }

    /// <summary>The observations in the order given, with failures at time 0 already left-censored.</summary>
    public IReadOnlyList<LifeObservation> Observations => rows.AsReadOnly();

    /// <summary>The number of items, counts included.</summary>
    public int Items { get; }

    /// <summary>The items that failed, whether or not the time is exact.</summary>
    public int Failures => Items - Suspensions;

    /// <summary>The items still working when last seen.</summary>
    public int Suspensions { get; }

    /// <summary>The failures given at time 0.</summary>
    public int ZeroFailures { get; }

    /// <summary>The failures given as lying before a time or between two.</summary>
    public int InexactFailures { get; }

    /// <summary>The time before which a failure at 0 is taken to have happened.</summary>
    public double Resolution { get; }

    /// <summary>What life is measured in.</summary>
    public ExposureUnit Unit { get; init; } = ExposureUnit.Unstated;

    /// <summary>What was done with times of 0.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    /// <summary>Whether <see cref="Resolution"/> is a default, not the user's.</summary>
    internal bool ResolutionAssumed { get; init; }

    /// <summary>The items that came under observation at an age above 0.</summary>
    internal int LateEntries { get; }

    /// <summary>The least such age; infinite if there is none.</summary>
    internal double LeastEntry { get; } = double.PositiveInfinity;

    internal ReadOnlySpan<LifeObservation> Rows => rows;

    /// <summary>The least positive time and the greatest finite one.</summary>
    internal (double Least, double Most) TimeRange { get; }

    /// <summary>The logarithms, taken once for all models.</summary>
    internal LogSample Logs => logs ??= new LogSample(this);

    /// <summary>Whether a table can hold a positive time.</summary>
    internal static bool Holds(double time) => time is >= LeastTime and <= MostTime;

    /// <summary>A table for each label, in order of appearance, all with this table's resolution.</summary>
    /// <param name="labels">One label for each observation.</param>
    internal IReadOnlyList<(string Name, LifeTable Table)> Split(IReadOnlyList<string> labels)
    {
        ArgumentNullException.ThrowIfNull(labels);
        Guard.That(labels.Count == rows.Length, "There must be one label for each observation.");
        return
        [
            .. Enumerable
                .Range(0, rows.Length)
                .GroupBy(i => labels[i], i => rows[i])
                .Select(group =>
                    (group.Key, new LifeTable(group, Resolution) { Unit = Unit, ResolutionAssumed = ResolutionAssumed })
                ),
        ];
    }

    /// <summary>The same lives, with the failures at time 0 censored at another resolution.</summary>
    internal LifeTable WithResolution(double resolution) =>
        new(resolution, Array.ConvertAll(rows, row => row.WasZero ? row.CensoredAt(resolution) : row)) { Unit = Unit };

    private List<Warning> Cautions(long unused)
    {
        List<Warning> warnings = [];
        if (ZeroFailures > 0)
        {
            warnings.Add(
                new(
                    "zero_times",
                    $"{Format.Count(ZeroFailures, "failure at time 0 is", "failures at time 0 are")} "
                        + "taken to have happened "
                        + $"at some time before {Format.Exact(Resolution)}. "
                        + "Set --resolution to the least time that the records could have shown."
                )
            );
        }

        if (unused > 0)
        {
            warnings.Add(
                new(
                    "zero_suspensions",
                    $"{Format.Count(unused, "item", "items")} suspended at time 0 cannot add anything to the fit."
                )
            );
        }

        return warnings;
    }
}
