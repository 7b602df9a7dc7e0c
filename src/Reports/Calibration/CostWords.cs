using RelInvest.Calibration;
using RelInvest.Calibration.Prices;
using RelInvest.Numerics;

namespace RelInvest.Reports.Calibration;

/// <summary>Wording that the cost reports share.</summary>
internal static class CostWords
{
    /// <summary>A parameter or a measure of fit, from its JSON name.</summary>
    public static string Label(string name) =>
        name switch
        {
            "r_squared" => "R²",
            "residual_sd" => "Residual SD (natural log)",
            "mad" => "Mean error, in sample",
            "cross_validated_mad" => "Mean error, held out",
            "setup_cost" => "Setup cost, s",
            "operating_cost" => "Operating cost, a",
            "fix_cost" => "Fix cost, b",
            "operating_exponent" => "APUC exponent of operating, r",
            "fix_exponent" or "apuc_exponent" => "APUC exponent of fixing, p",
            "score_exponent" => "Score exponent, k",
            _ => Prose.Capitalised(name.Replace('_', ' ')),
        };

    /// <summary>How values of that name are printed.</summary>
    public static Func<double?, string> FormatOf(string name) =>
        name switch
        {
            _ when name.EndsWith("_cost", StringComparison.Ordinal) => Money.Dollars,
            _ when name.EndsWith("mad", StringComparison.Ordinal) => Format.Percent,
            _ => x => Format.Number(x),
        };

    /// <summary>"$32.1 million (80% prediction interval $6.70 million to $154 million)".</summary>
    public static string Priced(Interval cost, Confidence confidence) =>
        $"{Money.Dollars(cost.Estimate)} ({confidence} prediction interval {Format.Limits(cost, Money.Dollars)})";

    /// <summary>A sum, where no sum at all may be enough.</summary>
    public static string SumOrOutOfReach(double? sum) =>
        sum is null or double.PositiveInfinity ? "out of reach" : Money.Dollars(sum);

    /// <summary>"2003 dollars", or what is known short of that.</summary>
    public static string Basis(CostData data) =>
        DollarYears.Name(data) + (data.Money.InDollars ? "" : " (the unit is assumed)");

    /// <summary>"up 12.0%", "down 3.1%" or "unchanged".</summary>
    public static string Change(double before, double after) =>
        Math.Abs((after / before) - 1) is >= 5e-5 and var change
            ? $"{(after > before ? "up" : "down")} {Format.Percent(change)}"
            : "unchanged";

    /// <summary>"an APUC of $6.90 million and grade 2": as much of a system as a form's cost depends on.</summary>
    public static string Drivers(GrowthCalibration model, SystemProfile system) =>
        Format.List(
            (
                (string?[])
                    [
                        model.CostForm.FixCostPerInitialMtbf
                            ? $"an initial MTBF of {Format.Exact(system.InitialMtbf)}"
                            : null,
                        model.CostForm.UsesApuc ? $"an APUC of {Money.Dollars(system.Apuc)}" : null,
                        model.CostForm.Grades.Length > 1 ? $"grade {system.Grade}" : null,
                        model.CostForm.UsesScore ? $"a score of {Format.Number(system.Score)}" : null,
                    ]
            ).OfType<string>()
        );

    /// <summary>
    /// The format of an MTBF raised from this one. Three digits alone could put a small gain below the start.
    /// </summary>
    public static Func<double?, string> RaisedFrom(double initial) =>
        mtbf => mtbf == initial ? Format.Exact(initial) : Format.Against(mtbf, initial);
}
