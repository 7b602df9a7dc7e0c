using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.MultiPhase;

/// <summary>
/// One variant's phases, each with the likelihood of the earlier ones raised to a fixed power. With no degradation each
/// is gamma or beta.
/// </summary>
internal sealed class PowerPrior(CellModel model, double weight) : PhasesSolution
{
    private readonly CellTable table = model.Table;
    private readonly Marginal?[] marginals = new Marginal?[model.Table.Phases.Length];

    public override Marginal Overall => Cell(table.Assessed);

    public override Diagnostics Diagnostics => Diagnostics.OfQuadrature();

    public override Marginal Cell(int cell) => marginals[cell] ??= Tabulate(cell);

    public override Marginal? Shift(int phase) => null;

    public override Func<double, double> LogEvidenceElsewhere(double furtherFall) =>
        risk => Borrowed(table.Assessed, risk - furtherFall);

    public override double? DrawCells(int repeat, double[] risks, RandomStream random)
    {
        for (int phase = 0; phase < risks.Length; phase++)
        {
            risks[phase] = Cell(phase).Quantile(random.NextDouble());
        }

        return null;
    }

    private double Borrowed(int phase, double risk)
    {
        double first = risk - model.Drift(phase);
        double sum = model.LogPrior(first);
        for (int earlier = 0; earlier < phase && weight > 0; earlier++)
        {
            sum += weight * model.LogLikelihood(earlier, first + model.Drift(earlier));
        }

        return sum;
    }

    // The log density is concave, so a search finds its one peak.
    private TabulatedDensity Tabulate(int phase)
    {
        const double Reach = 60;
        double LogDensity(double risk) => model.LogLikelihood(phase, risk) + Borrowed(phase, risk);

        double peak = Minimum
            .Between(risk => -LogDensity(risk), model.Start - Reach, model.Start + Reach, scanSteps: 12)
            .At;
        double failures =
            table.Failures[phase] + (weight * table.Failures[..phase].Sum()) + (model.Prior.Failures ?? 0);
        double[] nodes = ClusteredGrid.Around(
            [new(peak, 1 / Math.Sqrt(failures + 4))],
            model.Prior.TailLength,
            fineness: 4
        );
        return TabulatedDensity.OfLogs(nodes, LogDensity)
            ?? throw new InvalidInputException(
                "The prior is out of all proportion to the data. Check that they are in one unit."
            );
    }
}
