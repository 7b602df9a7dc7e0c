namespace RelInvest.Data.Meaning.Headings;

/// <summary>The roles that several shapes of table share.</summary>
internal static class Roles
{
    private const string Scope = "any";

    public static Role Phase { get; } = Role.Label("phase").With(Scope);

    public static Role Variant { get; } = Role.Label("variant").With(Scope);

    public static Role Unit { get; } = Role.Label("unit").With(Scope);

    /// <summary>The roles that say whose a row is.</summary>
    public static IReadOnlyList<Role> Owners { get; } = [Phase, Variant, Unit];

    public static Role Date { get; } = Role.Label("date").With(Scope);

    public static Role Mode { get; } = Role.Label("mode").With(Scope);

    public static Role Subsystem { get; } = Role.Label("subsystem").With(Scope);

    public static Role Class { get; } = Role.Label("class").With(Scope);

    public static Role Fef { get; } = Role.Number("fef").With(Scope);

    public static Role Exposure { get; } = Role.MainMeasure("exposure").With(Scope);

    public static Role Failures { get; } = Role.Number("failures").With(Scope);

    public static Role Trials { get; } = Role.Number("trials").With(Scope);

    public static Role Successes { get; } = Role.Number("successes").With(Scope);

    /// <summary>
    /// A reading of a clock, or an item's life. A bare "hours" takes this role and <see cref="Exposure"/> alike.
    /// </summary>
    public static Role Time { get; } = Role.MainMeasure("time").With(Scope);

    /// <summary>How many items or events a row stands for.</summary>
    public static Role Count { get; } = Role.Number("count").With(Scope);
}
