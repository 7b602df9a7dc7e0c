using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.MultiPhase;

/// <summary>
/// Exposure and failures of every variant in every phase, variant after variant. Cells that were not tested hold zeros.
/// </summary>
internal sealed class CellTable
{
    private const int MostLabels = 500;
    private const int MostCells = 5000;

    private readonly Dictionary<string, int> phaseIndex = [];
    private readonly Dictionary<string, int> variantIndex = [];

    public CellTable(TestLog log, string? assessed)
    {
        Phases = [.. log.Phases];
        Variants = [.. log.Cells.Select(c => c.Variant ?? "").Distinct()];
        PassFail = log.PassFail;
        Termination = log.Termination;
        Guard.That(
            Phases.Length <= MostLabels
                && Variants.Length <= MostLabels
                && Phases.Length * Variants.Length <= MostCells,
            $"There are {Format.Count(Phases.Length, "phase")} and {Format.Count(Variants.Length, "variant")}, "
                + $"but the Bayesian model takes at most {MostLabels} of each "
                + $"and {Format.Exact(MostCells)} combinations. Check the phase and variant columns, or merge some."
        );
        Array.ForEach(Phases, name => phaseIndex[name] = phaseIndex.Count);
        Array.ForEach(Variants, name => variantIndex[name] = variantIndex.Count);
        Exposure = new double[Phases.Length * Variants.Length];
        Failures = new int[Phases.Length * Variants.Length];
        Anchor = Phases.Length;
        foreach (TestCell cell in log.Cells)
        {
            int index = IndexOf(cell.Phase, cell.Variant);
            int phase = phaseIndex[cell.Phase];
            if (cell.Exposure > 0)
            {
                Exposure[index] = cell.Exposure;
                Failures[index] = cell.Failures;
                Anchor = Math.Min(Anchor, phase);
                Assessed = Math.Max(Assessed, phase);
            }
            else if (cell.Failures > 0)
            {
                Unexposed.Add(Name(index));
            }
        }

        if (assessed is not null)
        {
            Assessed = phaseIndex.GetValueOrDefault(
                assessed,
                Array.FindIndex(Phases, p => p.Equals(assessed.Trim(), StringComparison.OrdinalIgnoreCase))
            );
            Guard.That(
                Assessed >= 0,
                $"--phase is '{assessed}', but no phase has that name. The phases are {Format.List(Phases.Take(20))}."
            );
        }
    }

    public string[] Phases { get; }

    /// <summary>At least one name, which is empty where the log has no variants.</summary>
    public string[] Variants { get; }

    public bool PassFail { get; }

    public Termination Termination { get; }

    public double[] Exposure { get; }

    public int[] Failures { get; }

    /// <summary>
    /// The first phase with exposure, which carries the prior. Jeffreys' prior on a phase with none would leave the
    /// posterior improper.
    /// </summary>
    public int Anchor { get; }

    /// <summary>The phase under assessment.</summary>
    public int Assessed { get; }

    /// <summary>Cells with failures but no exposure, which no failure rate can explain.</summary>
    public List<string> Unexposed { get; } = [];

    public bool IsFamily => Variants.Length > 1;

    public int Count => Exposure.Length;

    public int IndexOf(string phase, string? variant) =>
        (variantIndex[variant ?? ""] * Phases.Length) + phaseIndex[phase];

    public string Name(int cell) =>
        IsFamily ? $"{Variants[cell / Phases.Length]}/{Phases[cell % Phases.Length]}" : Phases[cell];

    /// <summary>The cell of each variant in a phase.</summary>
    public int[] InPhase(int phase) => Where(cell => cell % Phases.Length == phase);

    public int[] Where(Func<int, bool> holds) => [.. Enumerable.Range(0, Count).Where(holds)];

    /// <summary>The exposure and failures of some cells together.</summary>
    public (double Exposure, int Failures) Total(int[] cells)
    {
        double exposure = 0;
        int failures = 0;
        foreach (int cell in cells)
        {
            exposure += Exposure[cell];
            failures += Failures[cell];
        }

        return (exposure, failures);
    }

    public ObservedCount Observed(string name, int[] cells) =>
        new(name, Total(cells).Failures, PassFail ? (int)Total(cells).Exposure : null);

    /// <summary>The MTBF at a log failure rate, or the reliability at a log odds of failure.</summary>
    public double Measure(double risk) => PassFail ? LogMath.Logistic(-risk) : Math.Exp(-risk);

    /// <summary>The inverse of <see cref="Measure"/>.</summary>
    public double Risk(double measure) => PassFail ? LogMath.Log1p(-measure) - Math.Log(measure) : -Math.Log(measure);
}
