using RelInvest.Data.Meaning.Headings;

namespace RelInvest.Data.Meaning.Service;

/// <summary>The roles of a record of up and down times.</summary>
internal static class ServiceRoles
{
    private const string Scope = "service";

    public static Role Uptime { get; } = Role.Measure("uptime").With(Scope);

    public static Role Downtime { get; } = Role.Measure("downtime").With(Scope);

    public static Role Operating { get; } = Role.Measure("operating").With(Scope);

    public static Role TotalTime { get; } = Role.SpareMeasure("total_time").With(Scope);

    public static Role Standby { get; } = Role.Measure("standby").With(Scope);

    public static Role Corrective { get; } = Role.Measure("corrective").With(Scope);

    public static Role Preventive { get; } = Role.Measure("preventive").With(Scope);

    public static Role Delay { get; } = Role.Measure("delay").With(Scope);

    /// <summary>
    /// With <see cref="LogisticsDelay"/>, the two parts of the delay, for a table that does not give their sum.
    /// </summary>
    public static Role AdminDelay { get; } = Role.Measure("admin_delay").With(Scope);

    public static Role LogisticsDelay { get; } = Role.Measure("logistics_delay").With(Scope);

    public static Role Repair { get; } = Role.Measure("repair").With(Scope);

    public static Role Labor { get; } = Role.Measure("labor").With(Scope);

    /// <summary>Up or down, in a log of changes of state.</summary>
    public static Role State { get; } = Role.Label("state");

    /// <summary>How long a state lasted.</summary>
    public static Role Duration { get; } = Role.SpareMeasure("duration");

    /// <summary>The kinds of down time.</summary>
    public static IReadOnlyList<Role> Causes { get; } = [Corrective, Preventive, Delay, AdminDelay, LogisticsDelay];

    public static IReadOnlyList<Role> All { get; } =
    [
        Uptime,
        Downtime,
        Operating,
        Standby,
        Corrective,
        Preventive,
        Delay,
        AdminDelay,
        LogisticsDelay,
        Repair,
        Labor,
        TotalTime,
        State,
        Duration,
        Roles.Failures,
        Roles.Count,
        Roles.Phase,
        Roles.Variant,
        Roles.Unit,
        Roles.Date,
    ];
}

/// <summary>The shapes of such a record, as the report's record names them.</summary>
internal static class ServiceShapes
{
    public const string Cycles = "up and down times";
    public const string Periods = "time by category";
    public const string Outages = "list of outages";
    public const string States = "log of states";
    public const string Repairs = "repair times";
}
