using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Headings;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>How well an incident's row is known.</summary>
internal enum Precision
{
    /// <summary>No row has its unit and phase.</summary>
    None,

    /// <summary>Its unit and phase are found, but not its place among their rows.</summary>
    Group,

    /// <summary>It falls on a day with several rows, or between two rows.</summary>
    Near,
    Row,
}

/// <summary>
/// What an incident says of where it belongs. A name is null, and a number NaN, where it says nothing.
/// </summary>
internal readonly record struct IncidentKeys(
    string? Phase,
    string? Variant,
    string? Unit,
    string? Sortie,
    double Day,
    double Reading
);

/// <summary>The row found for an incident.</summary>
/// <param name="Row">The row; -1 if there is none.</param>
/// <param name="Precision">How well it is known.</param>
/// <param name="IsPhaseUnsure">Whether the incident could as well be in another phase, or says that it is.</param>
internal readonly record struct Placement(int Row, Precision Precision, bool IsPhaseUnsure = false);

/// <summary>
/// Finds the exposure row of each incident: by its sortie, or else its unit and date, or else its unit and phase, or
/// else its phase.
/// </summary>
internal sealed class RowFinder
{
    private const double ShortestMonth = 28;
    private const double LongestMonth = 31;

    // Rows of one day that are weighed one by one against an incident's reading.
    private const int MostRowsOfADay = 64;

    private readonly ExposureRows exposure;
    private readonly double[]? days,
        lastDays;

    // By phase, variant, unit and sortie: a number for each name, and each row's number. 0 stands for any.
    private readonly Dictionary<string, int>[] names =
    [
        [],
        [],
        [],
        [],
    ];
    private readonly int[]?[] numbers;

    // The rows that share some of those names, grouped once for each choice of names that an incident makes.
    private readonly Dictionary<int, Dictionary<(int, int, int, int), Run>> runs = [];

    /// <param name="exposure">The rows.</param>
    /// <param name="sorties">Each row's sortie; null unless the incidents name theirs.</param>
    /// <param name="days">Each row's date, as a day; null unless both tables have dates.</param>
    /// <param name="lastDays">The last day of each row, where the table gives it.</param>
    public RowFinder(ExposureRows exposure, string?[]? sorties, double[]? days, double[]? lastDays)
    {
        this.exposure = exposure;
        this.days = days;
        this.lastDays = lastDays;
        Table table = exposure.Table;
        LogRows labels = exposure.Labels;
        numbers =
        [
            table.Has(Roles.Phase) ? Number(labels.Phase, names[0]) : null,
            table.Has(Roles.Variant) ? Number(labels.Variant, names[1]) : null,
            labels.UnitNames is { } units ? Number(row => units[row], names[2]) : null,
            sorties is null ? null : Number(row => sorties[row], names[3]),
        ];
    }

    public Placement Find(IncidentKeys keys)
    {
        int phase = Id(0, keys.Phase);
        int variant = Id(1, keys.Variant);
        int unit = Id(2, keys.Unit);
        int sortie = Id(3, keys.Sortie);
        if (sortie > 0 && RunOf(phase, 0, unit, sortie) is { Rows: [var only] })
        {
            return new Placement(only, Precision.Row);
        }

        // A unit's name is enough unless variants share it.
        variant = unit > 0 && RunOf(0, variant, unit, 0) is null ? 0 : variant;
        Run? own = RunOf(phase, variant, unit, 0);
        Placement? dated = own is null ? null : OnDay(own, keys);
        if (
            dated is null
            && phase > 0
            && RunOf(0, variant, unit, 0) is { } anyPhase
            && OnDay(anyPhase, keys) is { } elsewhere
            && (unit > 0 || own is null)
        )
        {
            // The incident's own phase stands if its unit ran in it.
            return own is null
                ? elsewhere with
                {
                    IsPhaseUnsure = true,
                }
                : InRun(own, keys) with
                {
                    IsPhaseUnsure = true,
                };
        }

        return dated ?? (own is null ? new Placement(-1, Precision.None) : InRun(own, keys));
    }

    /// <summary>The last row of the phase that has this name; -1 if there is none.</summary>
    public int RowOfPhase(string? phase) => RunOf(Id(0, phase), 0, 0, 0)?.Rows[^1] ?? -1;

    private static int FirstAbove(int[] rows, double[] values, double value)
    {
        int low = 0;
        int high = rows.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (values[rows[middle]] <= value)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    private int[] Number(Func<int, string?> label, Dictionary<string, int> known)
    {
        Dictionary<string, int> bySpelling = new(ReferenceEqualityComparer.Instance);
        int[] ids = new int[exposure.Table.RowCount];
        for (int row = 0; row < ids.Length; row++)
        {
            string name = label(row) ?? "";
            if (!bySpelling.TryGetValue(name, out ids[row]))
            {
                known.TryAdd(WordList.KeyOf(name), known.Count + 1);
                bySpelling[name] = ids[row] = known[WordList.KeyOf(name)];
            }
        }

        return ids;
    }

    /// <summary>0 if either table is silent, and -1 for a name that no row has.</summary>
    private int Id(int key, string? name)
    {
        if (numbers[key] is null || name is null)
        {
            return 0;
        }

        if (!names[key].TryGetValue(name, out int id))
        {
            id = names[key].GetValueOrDefault(WordList.KeyOf(name), -1);
            names[key][name] = id;
        }

        return id;
    }

    private Run? RunOf(int phase, int variant, int unit, int sortie)
    {
        int choice = (phase != 0 ? 1 : 0) | (variant != 0 ? 2 : 0) | (unit != 0 ? 4 : 0) | (sortie != 0 ? 8 : 0);
        if (!runs.TryGetValue(choice, out var grouped))
        {
            int Of(int key, int row) => (choice & (1 << key)) == 0 ? 0 : numbers[key]![row];
            runs[choice] = grouped = exposure
                .Table.Rows.GroupBy(row => (Of(0, row), Of(1, row), Of(2, row), Of(3, row)))
                .ToDictionary(group => group.Key, group => new Run([.. group], this));
        }

        return grouped.GetValueOrDefault((phase, variant, unit, sortie));
    }

    /// <summary>The row that covers the incident's day; null if none does.</summary>
    private Placement? OnDay(Run run, IncidentKeys keys)
    {
        if (days is null || double.IsNaN(keys.Day))
        {
            return null;
        }

        int[] rows = run.ByDay;
        int next = FirstAbove(rows, days, keys.Day);
        bool ends = exposure.DatesEndRows && lastDays is null && !(next > 0 && days[rows[next - 1]] == keys.Day);
        int at = ends ? next : next - 1;
        double DaysCovered(int row) => lastDays is null ? run.Stride : lastDays[row] - days[row] + 1;
        if (at < 0 || at == rows.Length || !(Math.Abs(keys.Day - days[rows[at]]) < DaysCovered(rows[at])))
        {
            return null;
        }

        int last = FirstAbove(rows, days, days[rows[at]]) - 1;
        int first = FirstAbove(rows, days, days[rows[at]] - 1);
        for (int i = first; i <= last && i < first + MostRowsOfADay && first < last; i++)
        {
            if (!double.IsNaN(exposure.Offset(rows[i], keys.Reading)))
            {
                return new Placement(rows[i], Precision.Row);
            }
        }

        return new Placement(
            rows[last],
            first == last ? Precision.Row : run.ByDateAlone,
            Differ(rows[first], rows[last])
        );
    }

    private Placement InRun(Run run, IncidentKeys keys)
    {
        if (run.Rows is [var only])
        {
            return new Placement(only, Precision.Row);
        }

        if (run.IsOfOneUnit && !double.IsNaN(keys.Reading))
        {
            // A reading on the border of two rows ends the earlier.
            int next = FirstAbove(run.ByStart, exposure.Starts, Math.BitDecrement(keys.Reading));
            if (run.ByStart[Math.Max(0, next - 1)] is var row && !double.IsNaN(exposure.Offset(row, keys.Reading)))
            {
                return new Placement(row, Precision.Row);
            }
        }

        if (days is null || double.IsNaN(keys.Day))
        {
            return new Placement(run.Rows[^1], Precision.Group, Differ(run.Rows[0], run.Rows[^1]));
        }

        int after = FirstAbove(run.ByDay, days, keys.Day);
        int earlier = run.ByDay[Math.Max(0, after - 1)];
        int later = run.ByDay[Math.Min(after, run.ByDay.Length - 1)];
        return new Placement(exposure.DatesEndRows ? later : earlier, run.ByDateAlone, Differ(earlier, later));
    }

    private bool Differ(int one, int other) => exposure.Labels.Phase(one) != exposure.Labels.Phase(other);

    /// <summary>Rows that share some names.</summary>
    private sealed class Run(int[] rows, RowFinder finder)
    {
        private bool? isOfOneUnit;
        private double? stride;

        public int[] Rows => rows;

        public int[] ByDay => field ??= rows.SortedBy(finder.days!);

        public int[] ByStart => field ??= rows.SortedBy(finder.exposure.Starts);

        public bool IsOfOneUnit =>
            isOfOneUnit ??= Array.TrueForAll(rows, row =>
                finder.exposure.Labels.Unit(row) == finder.exposure.Labels.Unit(rows[0])
            );

        /// <summary>How well a date places an incident that it does not tie to one row.</summary>
        public Precision ByDateAlone => IsOfOneUnit ? Precision.Near : Precision.Group;

        /// <summary>The days that a row covers: 1 in a daily log, 7 in a weekly one.</summary>
        public double Stride =>
            stride ??= ByDay
                .Zip(ByDay.Skip(1), (row, next) => finder.days![next] - finder.days[row])
                .Where(gap => gap > 0)
                .DefaultIfEmpty(1)
                .Min() switch
            {
                >= ShortestMonth and <= LongestMonth => LongestMonth,
                7 => 7,
                _ => 1,
            };
    }
}
