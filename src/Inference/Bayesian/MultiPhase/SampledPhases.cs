using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.MultiPhase;

/// <summary>
/// The posterior of the phases model from Markov chains. Only phases and variants are stored; a cell's draws are their
/// sums.
/// </summary>
internal sealed class SampledPhases : PhasesSolution
{
    private readonly CellModel model;
    private readonly CellTable table;
    private readonly bool hasShape;
    private readonly int phases;
    private readonly PhaseDraws draws;
    private readonly ChainRun run;

    // The cells that have a quantity of their own, and the draws behind the predictive check and the forecast.
    private readonly int[] reported;
    private readonly int[] spaced;

    // Each variant's share of the exposure in the phase under assessment, or equal shares if it has none.
    private readonly double[] shares;
    private Marginal? forecast;

    public SampledPhases(CellModel model, Sampling sampling, bool assessedOnly)
    {
        this.model = model;
        table = model.Table;
        hasShape = model.LogShape is not null;
        phases = table.Phases.Length;
        reported = assessedOnly ? table.InPhase(table.Assessed) : table.Where(_ => true);
        shares = Shares();
        draws = new PhaseDraws(phases, table.Variants.Length);
        run = ChainRun.Of(
            random => new PhasesChain(model, draws, random),
            draws,
            () => [.. Quantities()],
            sampling,
            Computation.MarkovChains
        );
        spaced = run.Spaced(PredictiveCheck.Repeats);
    }

    public override Marginal Overall => table.IsFamily ? run[FirstAfterShifts] : Cell(table.Assessed);

    public override Diagnostics Diagnostics => run.Diagnostics;

    public override Marginal? LogVariantSpread => table.IsFamily ? run[FirstAfterShifts + 1] : null;

    public override Marginal? LogShape => hasShape ? run[run.Draws.Names.Count - 1] : null;

    public override PosteriorDraws Draws => run.Draws;

    private bool CountStandsApart => !hasShape && table.Assessed > table.Anchor && table.Assessed == phases - 1;

    private int FirstAfterShifts => reported.Length + phases - 1;

    public override Marginal Cell(int cell) => run[Array.BinarySearch(reported, cell)];

    public override Marginal Shift(int phase) => run[reported.Length + phase - 1];

    public override double? DrawCells(int repeat, double[] risks, RandomStream random)
    {
        int draw = spaced[repeat];
        for (int cell = 0; cell < risks.Length; cell++)
        {
            risks[cell] = draws.Risks[cell % phases][draw] + draws.Effects[cell / phases][draw];
        }

        return draws.LogShapes[draw];
    }

    public override Func<double, double>? LogEvidenceElsewhere(double furtherFall)
    {
        if (!CountStandsApart)
        {
            return null;
        }

        Marginal earlier = forecast ??= ForecastFromDraws();
        return risk => Math.Log(earlier.Density(risk - furtherFall));
    }

    public override Func<double, double?> BelowAfterFall(AssessedCount count, double bound)
    {
        if (CountStandsApart)
        {
            return base.BelowAfterFall(count, bound);
        }

        bool[] meets = [.. Enumerable.Range(0, run.Draws.Count).Select(draw => OverallRisk(draw) < bound)];
        return furtherFall => ShareAfterFall(meets, furtherFall);
    }

    // Given the phase before, the risk is that phase's plus a shift, and the total count is all that bears on the
    // shift. So each draw of the phase before is weighted by one over the chance that it gave to that count. How a
    // family's failures were shared stays as seen.
    private TabulatedDensity ForecastFromDraws()
    {
        var count = AssessedCount.Of(table);
        double[] edges = count.Nodes(Overall.Quantile(0.5), Overall);
        double[] middles = [.. edges.Zip(edges.Skip(1), (low, high) => (low + high) / 2)];
        double best = middles.Max(count.LogLikelihood);
        double[] likelihood = Array.ConvertAll(middles, risk => Math.Exp(count.LogLikelihood(risk) - best));
        double[] density = new double[middles.Length];
        double[] masses = new double[middles.Length];
        foreach (int draw in spaced)
        {
            Spread(OverallRisk(draw) - Surprise(draw), edges, masses);
            Vectors.AddScaled(density, 1 / Math.Max(1e-300, Vectors.Dot(masses, likelihood)), masses);
        }

        return new TabulatedDensity(middles, [.. density.Select((mass, i) => mass / (edges[i + 1] - edges[i]))]);
    }

    // The draws are weighted by the ratio of the two priors of the shift. Null when the weight falls on too few of
    // them.
    private double? ShareAfterFall(bool[] meets, double furtherFall)
    {
        const int LeastEffectiveDraws = 200,
            MostScales = 5;
        double scale = model.Prior.ShiftScale;
        double below = 0;
        double total = 0;
        double squares = 0;
        for (int draw = 0; draw < meets.Length; draw++)
        {
            double surprise = Surprise(draw);
            double weight = ShiftPrior.Density(surprise - furtherFall, scale) / ShiftPrior.Density(surprise, scale);
            below += meets[draw] ? weight : 0;
            total += weight;
            squares += weight * weight;
        }

        // Draws that all lie far short of the new centre are weighted evenly, though none of them is near where the
        // shift would then be.
        bool reached = furtherFall <= MostScales * scale && total * total >= LeastEffectiveDraws * squares;
        return reached ? below / total : null;
    }

    // The shift into the phase under assessment, less its centre.
    private double Surprise(int draw) =>
        draws.Risks[table.Assessed][draw] - draws.Risks[table.Assessed - 1][draw] - model.ExpectedShift(table.Assessed);

    // The chance that one shift from a centre ends between each pair of edges.
    private void Spread(double centre, double[] edges, double[] masses)
    {
        double scale = model.Prior.ShiftScale;
        double below = ShiftPrior.Below(edges[0] - centre, scale);
        for (int i = 0; i < masses.Length; i++)
        {
            double next = ShiftPrior.Below(edges[i + 1] - centre, scale);
            masses[i] = Math.Max(0, next - below);
            below = next;
        }
    }

    // In order: the cells reported, the shifts, then for a family its overall measure and τ, and last any shape.
    private IEnumerable<Quantity> Quantities()
    {
        string measure = table.PassFail ? "reliability" : "mtbf";
        foreach (int cell in reported)
        {
            double[] risk = draws.Risks[cell % phases];
            double[] effect = draws.Effects[cell / phases];
            yield return new Quantity(
                $"{measure}[{table.Name(cell)}]",
                draw => risk[draw] + effect[draw],
                table.Measure
            );
        }

        string ratio = table.PassFail ? "odds_ratio" : "mtbf_ratio";
        for (int p = 1; p < phases; p++)
        {
            double[] before = draws.Risks[p - 1];
            double[] after = draws.Risks[p];
            yield return new Quantity(
                $"{ratio}[{table.Phases[p]}]",
                draw => after[draw] - before[draw],
                shift => Math.Exp(-shift)
            );
        }

        if (table.IsFamily)
        {
            yield return new Quantity($"overall_{measure}", OverallRisk, table.Measure);
            yield return new Quantity("variant_spread", draw => draws.LogSpreads[draw], Math.Exp);
        }

        if (hasShape)
        {
            yield return new Quantity("shape", draw => draws.LogShapes[draw], Math.Exp);
        }
    }

    private double[] Shares()
    {
        int[] cells = table.InPhase(table.Assessed);
        double total = table.Total(cells).Exposure;
        return Array.ConvertAll(cells, cell => total > 0 ? table.Exposure[cell] / total : 1.0 / cells.Length);
    }

    // The risk in the phase under assessment, with the variants mixed in their shares.
    private double OverallRisk(int draw)
    {
        double risk = draws.Risks[table.Assessed][draw];

        // For trials, the mixed odds of failure are a mean of the variants' odds, weighted by their successes.
        double odds = table.PassFail ? Math.Exp(Math.Min(risk, 300)) : 0;
        double sum = 0,
            weights = 0;
        for (int v = 0; v < shares.Length; v++)
        {
            double factor = Math.Exp(draws.Effects[v][draw]);
            double weight = odds == 0 ? shares[v] : shares[v] / (1 + (odds * factor));
            sum += weight * factor;
            weights += weight;
        }

        return risk + Math.Log(sum / weights);
    }
}
