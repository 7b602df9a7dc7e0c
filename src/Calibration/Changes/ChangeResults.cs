using RelInvest.Numerics;

namespace RelInvest.Calibration.Changes;

/// <summary>
/// A parameter or a measure of fit, before and after. A side is null where its model has no such quantity.
/// </summary>
/// <param name="Name">The quantity, as the calibration's result names it.</param>
/// <param name="Before">Its earlier value.</param>
/// <param name="After">Its new value.</param>
public sealed record ChangedValue(string Name, double? Before, double? After);

/// <summary>
/// The cost of one standard improvement to the reference system, before and after. A side is null where its model
/// cannot price it.
/// </summary>
/// <param name="Name">Such as "MTBF x 2".</param>
/// <param name="MtbfRatio">Final over initial MTBF.</param>
/// <param name="Before">The earlier cost with its prediction interval.</param>
/// <param name="After">The new one.</param>
public sealed record ReferenceEstimate(string Name, double MtbfRatio, Interval? Before, Interval? After);

/// <summary>A record that the earlier calibration had not seen, against that calibration's prediction of it.</summary>
/// <param name="Name">The program.</param>
/// <param name="InitialMtbf">The MTBF before.</param>
/// <param name="FinalMtbf">The MTBF after.</param>
/// <param name="Cost">Its reported cost.</param>
/// <param name="Predicted">
/// The earlier model's cost with its prediction interval; null if that model cannot price it.
/// </param>
/// <param name="Revised">Whether the earlier data had other figures for this program.</param>
public sealed record NewProgram(
    string Name,
    double InitialMtbf,
    double FinalMtbf,
    double Cost,
    Interval? Predicted,
    bool Revised
)
{
    /// <summary>The reported cost over the predicted one.</summary>
    public double? RatioToPredicted => Cost / Predicted?.Estimate;

    /// <summary>Whether the cost fell inside the earlier prediction interval.</summary>
    public bool? InsideInterval =>
        Predicted is null ? null : !(Cost < Predicted.Lower * (1 - 1e-9) || Cost > Predicted.Upper * (1 + 1e-9));
}
