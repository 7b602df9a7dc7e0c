using RelInvest.Inference.Logs;

namespace RelInvest.Inference.Drivers;

/// <summary>
/// What the failures were charged to, most frequent first. A list is empty when the log does not say.
/// </summary>
/// <param name="Modes">By failure mode.</param>
/// <param name="Subsystems">By subsystem.</param>
public sealed record FailureDrivers(IReadOnlyList<Driver> Modes, IReadOnlyList<Driver> Subsystems)
{
    /// <summary>The name under which failures with no label are counted. It is listed last.</summary>
    public const string NotRecorded = "(not recorded)";

    /// <summary>Ranks the failures of all phases, and counts those of one phase beside them.</summary>
    public static FailureDrivers Of(TestLog log, string phase) =>
        new(Rank(log, phase, f => f.Mode), Rank(log, phase, f => f.Subsystem));

    // Failures with no label come last, however many they are.
    private static int MostFailuresFirst(Driver a, Driver b)
    {
        if (a.Name == NotRecorded || b.Name == NotRecorded)
        {
            return (a.Name == NotRecorded).CompareTo(b.Name == NotRecorded);
        }

        return a.Failures != b.Failures ? b.Failures.CompareTo(a.Failures) : string.CompareOrdinal(a.Name, b.Name);
    }

    private static List<Driver> Rank(TestLog log, string phase, Func<Failure, string?> label)
    {
        List<Driver> drivers = [];
        if (log.Failures.All(f => string.IsNullOrEmpty(label(f))))
        {
            return drivers;
        }

        double total = log.Failures.Sum(f => f.Count);
        foreach (var group in log.Failures.GroupBy(f => label(f) is { Length: > 0 } name ? name : NotRecorded))
        {
            int count = group.Sum(f => f.Count);
            int inPhase = group.Where(f => f.Phase == phase).Sum(f => f.Count);
            drivers.Add(new Driver(group.Key, count, count / total, CumulativeShare: 0, inPhase));
        }

        drivers.Sort(MostFailuresFirst);
        int running = 0;
        for (int i = 0; i < drivers.Count; i++)
        {
            running += drivers[i].Failures;
            drivers[i] = drivers[i] with { CumulativeShare = running / total };
        }

        return drivers;
    }
}

/// <summary>A mode or subsystem and its part in the failures.</summary>
/// <param name="Name">Its label.</param>
/// <param name="Failures">Its failures in all phases.</param>
/// <param name="Share">Its share of all failures.</param>
/// <param name="CumulativeShare">The share of it and of all ranked above it.</param>
/// <param name="FailuresInAssessedPhase">Its failures in the phase under assessment.</param>
public sealed record Driver(
    string Name,
    int Failures,
    double Share,
    double CumulativeShare,
    int FailuresInAssessedPhase
);
