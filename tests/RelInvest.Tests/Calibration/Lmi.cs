using RelInvest.Calibration;
using RelInvest.Data.Shapes.Costs;
using RelInvest.Data.Stored;

namespace RelInvest.Tests.Calibration;

/// <summary>The bundled cost tables and their models, fitted once.</summary>
internal static class Lmi
{
    public const string Header = "program,initial_mtbf,final_mtbf,cost,apuc\n";

    public static Resampling Few { get; } = new() { Resamples = 100 };

    public static CostData Programs { get; } = CostTables.Read(Datasets.Open("lmi-programs"), CostModelKind.Cer);

    public static CostData Platforms { get; } = CostTables.Read(Datasets.Open("lmi-taaf"), CostModelKind.Taaf);

    public static CostData SimulatedDesign { get; } =
        CostTables.Read(Datasets.Open("simulated-design"), CostModelKind.Design);

    public static Cer Cer { get; } = Cer.Fit(Programs);

    public static TaafCalibration Taaf { get; } = TaafCalibration.Fit(Platforms, resampling: Few);

    public static CostCalibration Calibration { get; } = new(Cer, Taaf.Default);

    /// <summary>A system with an APUC of $1 million whose fix effectiveness is taken as known.</summary>
    public static SystemProfile KnownFixes(double initialMtbf) => new(initialMtbf, 1e6) { FixEffectivenessSd = 0 };

    /// <summary>
    /// Twelve programs whose costs follow a law exactly. It is given the grade, the APUC in millions and final over
    /// initial MTBF.
    /// </summary>
    public static CostData Exact(Func<int, double, double, double> cost, bool scored = false) =>
        new(
            "exact",
            Enumerable
                .Range(0, 12)
                .Select(i =>
                {
                    (int grade, double size, double ratio) = (
                        1 + (i % 3),
                        0.05 * Math.Pow(1.5, i * 5 % 12),
                        1.2 + (0.2 * (i * 7 % 12))
                    );
                    return new CostRecord($"P{i}", 100, 100 * ratio, cost(grade, size, ratio), 1e6 * size)
                    {
                        Grade = scored ? null : grade,
                        Score = scored ? 20 * grade : null,
                    };
                }),
            new MoneyBasis(true, null)
        );
}
