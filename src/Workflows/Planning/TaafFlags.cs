using RelInvest.Calibration;
using RelInvest.Reports.Planning;
using RelInvest.Workflows.Calibration;
using RelInvest.Workflows.Growth;

namespace RelInvest.Workflows.Planning;

/// <summary>The TAAF model of a plan, with cost coefficients from flags or from a calibration.</summary>
internal static class TaafFlags
{
    private static readonly Option<double?> Strategy = Flag.Fraction(
        "--management-strategy",
        "The share of the initial failure rate that is in modes that will be fixed. Default 1."
    );
    private static readonly Option<double?> Fef = Flag.Fraction(
        "--fef",
        "Fix effectiveness in TAAF. Default: the calibration's, or 0.75."
    );
    private static readonly Option<double?> OperatingCost = Flag.DollarsOrZero(
        "--operating-cost",
        "The a of a TAAF cost aτ + b·ln(1 + τ), in place of a calibration."
    );
    private static readonly Option<double?> FixCost = Flag.DollarsOrZero(
        "--fix-cost",
        "The b of a TAAF cost aτ + b·ln(1 + τ), in place of a calibration."
    );
    private static readonly Option<double?> SetupCost = Flag.DollarsOrZero(
        "--setup-cost",
        "A cost paid once for any TAAF, with --operating-cost and --fix-cost. Default 0."
    );

    /// <summary>Those that only the TAAF model uses.</summary>
    public static IReadOnlyList<Option> Own { get; } =
    [Strategy, Fef, FixFlags.Sd, OperatingCost, FixCost, SetupCost, CalibrationFlags.Form];

    public static IReadOnlyList<Option> All { get; } =
    [.. Own, CalibrationFlags.Calibration, .. CalibrationFlags.Prices];

    public static bool GivesCoefficients(Invocation run) =>
        run.Has(OperatingCost) || run.Has(FixCost) || run.Has(SetupCost);

    /// <summary>The calibrated models, or null if the coefficients are given.</summary>
    public static CostModels? Load(Invocation run, Models wanted, double? apuc) =>
        GivesCoefficients(run) ? null : new CostModels(run, wanted, apuc);

    public static TaafSource Read(Invocation run, CostModels? models, SystemProfile system)
    {
        system = system with
        {
            ManagementStrategy = run.Get(Strategy) ?? 1,
            FixEffectiveness = run.Get(Fef),
            FixEffectivenessSd = run.FixEffectivenessSd(),
        };
        if (models is not null)
        {
            return new TaafSource(models.Taaf.ModelFor(system), system, models.Taaf);
        }

        run.Forbid(
            "when the cost coefficients are given",
            [.. CalibrationFlags.Options, FixFlags.Sd, .. PriceFlags.Conversion, PriceFlags.ApucYear]
        );
        var model = new CostGrowthModel(
            system.InitialMtbf,
            system.FixEffectiveness ?? TaafCalibration.UsualFixEffectiveness,
            run.Require(OperatingCost),
            run.Require(FixCost)
        )
        {
            ManagementStrategy = system.ManagementStrategy,
            DiscoveryRate = system.DiscoveryRate,
            SetupCost = run.Get(SetupCost) ?? 0,
        };
        return new TaafSource(model, system);
    }
}
