using RelInvest.Data.Meaning.Headings;

namespace RelInvest.Data.Meaning.Logs;

/// <summary>The roles that only test logs have.</summary>
internal static class LogRoles
{
    private const string Scope = "log";

    public static Role Event { get; } = Role.Label("event").With(Scope);

    /// <summary>
    /// Stands for <see cref="Event"/> only if its words are events, since a status is as often "open" or "closed".
    /// </summary>
    public static Role Status { get; } = Role.Label("status").With(Scope);

    /// <summary>Pass or fail, in a table with a row for each trial.</summary>
    public static Role Result { get; } = Role.Label("result").With(Scope);

    /// <summary>Shows that each row is one trial.</summary>
    public static Role Trial { get; } = Role.Label("trial").With(Scope);

    /// <summary>Names or numbers the rows in time order.</summary>
    public static Role Sortie { get; } = Role.Label("sortie").With(Scope);

    public static Role IntervalEnd { get; } = Role.Measure("interval_end").With(Scope);

    public static Role TimeBetweenFailures { get; } = Role.Measure("time_between_failures").With(Scope);

    public static Role CumulativeFailures { get; } = Role.Number("cumulative_failures");

    public static Role MeterStart { get; } = Role.SpareMeasure("meter_start");

    public static Role MeterEnd { get; } = Role.SpareMeasure("meter_end");

    /// <summary>The roles to open a table with if it may be a test log.</summary>
    public static IReadOnlyList<Role> All { get; } =
    [
        Roles.Phase,
        Roles.Variant,
        Roles.Unit,
        Roles.Exposure,
        Roles.Trials,
        Roles.Time,
        Roles.Failures,
        Roles.Successes,
        Roles.Count,
        Roles.Mode,
        Roles.Subsystem,
        Roles.Class,
        Roles.Fef,
        Roles.Date,
        Event,
        Status,
        Result,
        Trial,
        Sortie,
        IntervalEnd,
        TimeBetweenFailures,
        CumulativeFailures,
        MeterStart,
        MeterEnd,
    ];
}

/// <summary>The shapes of a test log, as the record names them.</summary>
internal static class LogShapes
{
    public const string Exposure = "exposure table";
    public const string Trials = "trials table";
    public const string Events = "event log";
    public const string Grouped = "grouped counts";
    public const string Incidents = "incident list";
}
