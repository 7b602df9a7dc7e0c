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
    public static FailureDrivers Of(TestLog log, string phase) => new(Rank(log, phase, f => f.Mode), Rank(log, phase, f => f.Subsystem));

    private static List<Driver> Rank(TestLog log, string phase, Func<Failure, string?> label)
    {
        List<Driver> drivers = [];
        if (log.Failures.All(f => string.IsNullOrEmpty(label(f))))
        {
            return drivers;
        }

        double total = log.Failures.Sum(f => f.Count);
        int running = 0;
        foreach (var group in log.Failures.GroupBy(f => label(f) is { Length: > 0 } name ? name : NotRecorded)
            .OrderBy(g => g.Key == NotRecorded).ThenByDescending(g => g.Sum(f => f.Count)).ThenBy(g => g.Key, StringComparer.Ordinal))
        {
            int count = group.Sum(f => f.Count);
            running += count;
            drivers.Add(new Driver(group.Key, count, count / total, running / total, group.Where(f => f.Phase == phase).Sum(f => f.Count)));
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
public sealed record Driver(string Name, int Failures, double Share, double CumulativeShare, int FailuresInAssessedPhase);
