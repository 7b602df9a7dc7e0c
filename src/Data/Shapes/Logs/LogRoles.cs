using RelInvest.Data.Meaning.Headings;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>The roles that only test logs have.</summary>
internal static class LogRoles
{
    public static Role Event { get; } = Role.Label("event", "event type", "type of event", "record type");

    /// <summary>Stands for <see cref="Event"/> only if its words are events, since a status is as often "open" or "closed".</summary>
    public static Role Status { get; } = Role.Label("status", "state", "type", "censored", "censor", "censoring", "suspended");

    /// <summary>Pass or fail, in a table with a row for each trial.</summary>
    public static Role Result { get; } = Role.Label("result", "outcome", "pass fail", "hit miss");

    /// <summary>Shows that each row is one trial.</summary>
    public static Role Trial { get; } = Role.Label("trial", "trial number", "trial id", "shot", "shot number", "attempt", "attempt number");

    public static Role IntervalEnd { get; } = Role.Measure("interval_end", "end of interval");

    public static Role TimeBetweenFailures { get; } = Role.Measure(
        "time_between_failures", "times between failures", "time between failure", "hours between failures", "miles between failures", "tbf",
        "interarrival time");

    public static Role CumulativeFailures { get; } = Role.Number("cumulative_failures");

    public static Role Date { get; } = Role.Label("date", "flight date", "sortie date", "test date", "start date");
}
