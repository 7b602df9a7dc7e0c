using RelInvest.Calibration;
using RelInvest.Workflows.Growth;

namespace RelInvest.Workflows.Calibration;

/// <summary>The flags with which an assessment asks what closing the gap to its requirement would cost.</summary>
internal static class GapFlags
{
    public static Option<double?> Apuc { get; } =
        Flag.Dollars(
            "--apuc",
            "The system's average procurement unit cost, in dollars. "
                + "Adds what closing the gap to --requirement would cost."
        );

    public static IReadOnlyList<Option> All { get; } =
    [
        Apuc,
        .. CalibrationFlags.Options,
        CalibrationFlags.History,
        .. CalibrationFlags.Drivers,
        .. CalibrationFlags.Prices,
    ];

    /// <summary>The flags of projection that the price of the gap takes too.</summary>
    public static IReadOnlyList<Option> Shared { get; } = [FixFlags.Fef, FixFlags.Sd];

    /// <summary>The calibration and the system to price the gap with, or null if that was not asked for.</summary>
    public static (CostCalibration Calibration, SystemProfile System)? Read(Invocation run)
    {
        if (run.Get(Apuc) is not { } apuc)
        {
            run.Forbid("without --apuc", All);
            return null;
        }

        var models = new CostModels(run, Models.All, apuc);

        // The posterior's draws replace this initial MTBF.
        SystemProfile system = CalibrationFlags.WithDrivers(
            run,
            models.Design,
            new SystemProfile(1, models.Apuc)
            {
                FixEffectiveness = run.Get(FixFlags.Fef),
                FixEffectivenessSd = run.FixEffectivenessSd(),
            }
        );
        return (models.For(system), system);
    }
}
