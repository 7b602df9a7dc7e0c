using RelInvest.Data.Meaning.Headings;

namespace RelInvest.Data.Meaning.Lives;

/// <summary>The roles of a life table.</summary>
internal static class LifeRoles
{
    private const string Scope = "life";

    public static Role Time { get; } = Roles.Time.With(Scope);

    public static Role Status { get; } = Role.Label("status").With(Scope);

    /// <summary>The opposite of a status: 1 or yes marks a suspension.</summary>
    public static Role Censored { get; } = Role.Label("censored").With(Scope);

    /// <summary>Programs differ on what 1 means under these headings.</summary>
    public static Role Censoring { get; } = Role.Label("censoring").With(Scope);

    public static Role Lower { get; } = Role.Measure("lower").With(Scope);

    public static Role Upper { get; } = Role.Measure("upper").With(Scope);

    public static Role Count { get; } = Roles.Count.With(Scope);

    /// <summary>How many were suspended at the row's time, beside how many failed.</summary>
    public static Role Suspensions { get; } = Role.Number("suspensions").With(Scope);

    /// <summary>The times of suspensions, beside those of failures.</summary>
    public static Role SuspensionTime { get; } = Role.Measure("suspension_time").With(Scope);

    /// <summary>How many were still working after the row's time.</summary>
    public static Role Survivors { get; } = Role.Number("survivors");

    /// <summary>How many were working just before it.</summary>
    public static Role AtRisk { get; } = Role.Number("at_risk");

    /// <summary>How many were looked at, once each, at the row's time.</summary>
    public static Role Inspected { get; } = Role.Number("inspected");

    /// <summary>The age at which an item came under observation.</summary>
    public static Role Entry { get; } = Role.SpareMeasure("entry").With(Scope);

    /// <summary>The date or reading up to which an item with no end has lasted.</summary>
    public static Role AsOf { get; } = Role.Label("as_of");

    public static IReadOnlyList<Role> All { get; } =
    [
        Time,
        Status,
        Censored,
        Censoring,
        Lower,
        Upper,
        Count,
        Roles.Failures,
        Suspensions,
        SuspensionTime,
        Survivors,
        AtRisk,
        Inspected,
        Entry,
        AsOf,
        Roles.Phase,
        Roles.Variant,
        Roles.Unit,
        Roles.Mode,
    ];
}

/// <summary>The shapes of a life table, as the record names them.</summary>
internal static class LifeShapes
{
    public const string Times = "life table";
    public const string Intervals = "life table of intervals";
    public const string Counts = "life table of counts";
    public const string Lists = "lists of failure and suspension times";
}
