using RelInvest.Calibration;

namespace RelInvest.Workflows.Calibration;

/// <summary>The flags with which an assessment asks what closing the gap to its requirement would cost.</summary>
internal static class GapFlags
{
    public static Option<double?> Apuc { get; } = Flag.Dollars(
        "--apuc", "The system's average procurement unit cost, in dollars. Adds what closing the gap to --requirement would cost.");

    public static IReadOnlyList<Option> All { get; } = [Apuc, .. CalibrationFlags.Options];

    /// <summary>The calibration and the APUC to price the gap with, or null if that was not asked for.</summary>
    public static (CostCalibration Calibration, double Apuc)? Read(Invocation run)
    {
        run.Forbid("without --apuc", run.Has(Apuc) ? [] : CalibrationFlags.Options);
        return run.Get(Apuc) is { } apuc ? (CalibrationFlags.Load(run, resampling: null, apuc), apuc) : null;
    }
}
