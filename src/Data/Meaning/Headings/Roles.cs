namespace RelInvest.Data.Meaning.Headings;

/// <summary>The roles that several shapes of table share.</summary>
internal static class Roles
{
    public static Role Phase { get; } = Role.Label(
        "phase", "test phase", "phase name", "phases", "stage", "test stage", "test event", "test period", "configuration");

    public static Role Variant { get; } = Role.Label("variant", "variants", "variant name", "vehicle variant", "system variant", "vehicle type");

    public static Role Unit { get; } = Role.Label(
        "unit", "unit id", "unit number", "test unit", "tail number", "tail", "serial number", "serial", "sn", "bumper number", "hull number", "vehicle id",
        "vehicle number", "system id", "system number", "aircraft id", "test article", "vehicle", "aircraft", "system");

    public static Role Mode { get; } = Role.Label(
        "mode", "failure mode", "mode id", "mode name", "mode number", "failure mode id", "modes", "root cause", "failure cause", "cause");

    public static Role Subsystem { get; } = Role.Label("subsystem", "subsystem name", "subsystems", "component", "assembly", "lru");

    public static Role Class { get; } = Role.Label("class", "mode class", "mode type", "classification", "mode classification");

    public static Role Fef { get; } = Role.Number("fef", "fix effectiveness", "fix effectiveness factor", "effectiveness factor", "effectiveness", "ef");

    public static Role Exposure { get; } = Role.MainMeasure(
        "exposure", "operating time", "op time", "test time", "flight time", "flying time", "run time", "running time", "mission time", "engine time",
        "time on test", "exposure time", "sortie time", "operation time", "operational time",
        "duration", "sortie duration", "sortie length", "flight duration", "test duration", "test length", "mileage", "distance", "usage");

    public static Role Failures { get; } = Role.Number(
        "failures", "failure", "fails", "failed", "aborts", "abort", "system aborts", "mission aborts", "sa", "omf", "omfs", "operational mission failures",
        "mission failures", "eff", "effs", "essential function failures", "critical failures", "observed failures", "scored failures", "chargeable failures",
        "stoppages", "misfires", "malfunctions", "fail");

    public static Role Trials { get; } = Role.Number(
        "trials", "attempts", "demands", "shots", "shots fired", "launches", "firings", "tests", "tested", "sample size", "n");

    public static Role Successes { get; } = Role.Number("successes", "success", "passes", "passed", "successful", "pass");

    /// <summary>A reading of a clock, or an item's life. A bare "hours" takes this role and <see cref="Exposure"/> alike.</summary>
    public static Role Time { get; } = Role.MainMeasure(
        "time", "times", "failure time", "failure times", "time of failure", "time at failure", "time to failure", "event time", "cumulative time",
        "cumulative test time", "cumulative operating time", "cumulative failure time", "cumulative exposure", "cumulative mileage", "clock", "age",
        "odometer", "time to event");

    /// <summary>How many items or events a row stands for.</summary>
    public static Role Count { get; } = Role.Number("count", "counts", "quantity", "qty", "frequency", "freq");
}
