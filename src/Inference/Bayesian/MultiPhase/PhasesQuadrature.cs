using RelInvest.Numerics;
using Peak = RelInvest.Numerics.ClusteredGrid.Peak;

namespace RelInvest.Inference.Bayesian.MultiPhase;

/// <summary>
/// The posterior for one variant. The phases form a Markov chain, so one pass forward and one back on a grid serve any
/// number of them. A node is a phase's risk less its expected drift, so that every shift between nodes is centred on 0.
/// </summary>
internal sealed class PhasesQuadrature : PhasesSolution
{
    private const int MostNodes = 2500;

    private readonly CellModel model;
    private readonly CellTable table;
    private readonly double scale;

    // The grid, its trapezoidal weights, and for each node the chance that one shift ends at each node.
    private readonly double[] nodes;
    private readonly double[] weights;
    private readonly double[][] transition;

    // For each phase, at each node: the evidence of that phase and the earlier ones, of that phase and the later ones,
    // and of all.
    private readonly double[][] upTo;
    private readonly double[][] onward;
    private readonly double[][] posterior;
    private readonly Marginal?[] marginals;

    // For the phase under assessment, at each node: the evidence of the earlier phases alone, and of the later ones.
    private readonly double[]? forecast;
    private readonly double[]? hindsight;

    private PhasesQuadrature(CellModel model, double[] nodes)
    {
        table = model.Table;
        scale = model.Prior.ShiftScale;
        this.nodes = nodes;
        weights = ClusteredGrid.Weights(nodes);
        this.model = model;
        int phases = table.Phases.Length;
        transition = phases > 1 ? Transition() : [];
        upTo = new double[phases][];
        onward = new double[phases][];
        posterior = new double[phases][];
        marginals = new Marginal?[phases];
        for (int p = 0; p < phases; p++)
        {
            onward[p] = Evidence(p);
            double[]? earlier = p == 0 ? null : Carry(upTo[p - 1]);
            upTo[p] = Product(onward[p], earlier);
            if (p == table.Assessed && p > table.Anchor)
            {
                forecast = earlier;
            }
        }

        for (int p = phases - 1; p >= 0; p--)
        {
            double[]? later = p == phases - 1 ? null : Carry(onward[p + 1]);
            if (p == table.Assessed)
            {
                hindsight = later;
            }

            onward[p] = Product(onward[p], later);
            posterior[p] = Product(upTo[p], later);
        }
    }

    public override Marginal Overall => Cell(table.Assessed);

    public override Diagnostics Diagnostics => Diagnostics.OfQuadrature();

    public override Marginal? Forecast =>
        forecast is null ? null : new TabulatedDensity(Risks(table.Assessed), forecast);

    /// <summary>Null when many phases are so sharply determined that no small grid resolves them all.</summary>
    public static PhasesQuadrature? Solve(CellModel model)
    {
        // One phase needs no matrix of transitions, so it can afford to match its closed form to more digits.
        int phases = model.Table.Phases.Length;
        double[] nodes = ClusteredGrid.Around(Peaks(model), Margin(model.Prior, phases), fineness: phases == 1 ? 8 : 1);
        return phases == 1 || nodes.Length <= MostNodes ? new PhasesQuadrature(model, nodes) : null;
    }

    public override Marginal Cell(int cell) => marginals[cell] ??= new TabulatedDensity(Risks(cell), posterior[cell]);

    public override Func<double, double> LogEvidenceElsewhere(double furtherFall)
    {
        Marginal? earlier = Forecast;
        Marginal? later = hindsight is null ? null : new TabulatedDensity(Risks(table.Assessed), hindsight);
        return risk =>
            (earlier is null ? model.LogPrior(risk) : Math.Log(earlier.Density(risk - furtherFall)))
            + Math.Log(later?.Density(risk) ?? 1);
    }

    public override Marginal Shift(int phase)
    {
        Marginal before = Cell(phase - 1);
        Marginal after = Cell(phase);
        double centre = model.ExpectedShift(phase);
        Peak[] peaks =
        [
            new(0, scale),
            new(after.Quantile(0.5) - before.Quantile(0.5) - centre, double.Hypot(before.Spread, after.Spread)),
        ];
        double[] shifts = ClusteredGrid.Around(peaks, 100 * Math.Max(scale, 0.5));

        // The sum runs over the nodes of the narrower phase, which resolve it, and the wider one is interpolated.
        bool forward = before.Spread < after.Spread;
        double[] narrow = forward ? upTo[phase - 1] : onward[phase];
        var wide = new TabulatedDensity(nodes, forward ? onward[phase] : upTo[phase - 1]);
        double[] density = Correlate(narrow, posterior[forward ? phase - 1 : phase], wide, shifts, forward ? 1 : -1);
        return new TabulatedDensity(Array.ConvertAll(shifts, shift => shift + centre), density);
    }

    public override double? DrawCells(int repeat, double[] risks, RandomStream random)
    {
        double[] chances = weights;
        for (int p = risks.Length - 1; p >= 0; p--)
        {
            int node = Pick(upTo[p], chances, random.NextDouble());
            risks[p] = nodes[node] + model.Drift(p);
            chances = p > 0 ? transition[node] : chances;
        }

        return null;
    }

    // Far enough for the t tails of every shift, and for the exponential tail that a prior of little weight leaves when
    // nothing failed.
    private static double Margin(PhasesPrior prior, int phases) =>
        Math.Max(prior.TailLength, 80 * prior.ShiftScale * Math.Sqrt(phases));

    // A phase's posterior lies near its own data, near another phase's, or near all of them pooled.
    private static Peak[] Peaks(CellModel model)
    {
        CellTable table = model.Table;
        PhasesPrior prior = model.Prior;
        double priorFailures = prior.Failures ?? 0;
        double priorExposure = (prior.Failures * prior.Mtbf) ?? (prior.Failures / (1 - prior.Reliability)) ?? 0;
        Peak Of(double failures, double exposure) => AssessedCount.Peak(failures, exposure, table.PassFail);

        int[] tested = table.Where(p => table.Exposure[p] > 0);
        Peak pooled = Of(table.Total(tested).Failures + priorFailures, table.Total(tested).Exposure + priorExposure);
        double drifted =
            tested.Sum(p => (table.Failures[p] + 0.5) * model.Drift(p)) / tested.Sum(p => table.Failures[p] + 0.5);
        List<Peak> peaks = [pooled with { Centre = pooled.Centre - drifted }];
        foreach (int p in tested)
        {
            Peak own =
                p == table.Anchor
                    ? Of(table.Failures[p] + priorFailures, table.Exposure[p] + priorExposure)
                    : Of(table.Failures[p], table.Exposure[p]);
            double phasesShared = Math.Min(tested.Length, 1 + (own.Spread / prior.ShiftScale));
            peaks.Add(new Peak(own.Centre - model.Drift(p), own.Spread / Math.Sqrt(phasesShared)));
        }

        return [.. peaks];
    }

    // An index, drawn in proportion to the product of the two arrays.
    private static int Pick(double[] first, double[] second, double uniform)
    {
        double left = uniform * Vectors.Dot(first, second);
        for (int i = 0; i < first.Length - 1; i++)
        {
            left -= first[i] * second[i];
            if (!(left > 0))
            {
                return i;
            }
        }

        return first.Length - 1;
    }

    // Scaled to a maximum of 1. Tiny values become 0, because arithmetic on subnormal numbers is slow.
    private static double[] Product(double[] first, double[]? second)
    {
        double[] product = new double[first.Length];
        double highest = 0;
        for (int i = 0; i < product.Length; i++)
        {
            product[i] = first[i] * (second?[i] ?? 1);
            highest = Math.Max(highest, product[i]);
        }

        return Array.ConvertAll(product, value => value > 1e-200 * highest ? value / highest : 0);
    }

    private double[] Risks(int phase) => Array.ConvertAll(nodes, node => node + model.Drift(phase));

    private double[] Evidence(int phase)
    {
        double[] logs = Array.ConvertAll(Risks(phase), x =>
            model.LogLikelihood(phase, x) + (phase == table.Anchor ? model.LogPrior(x) : 0)
        );
        double total = LogMath.Sum(logs);
        return Array.ConvertAll(logs, log => Math.Exp(log - total));
    }

    // Each row sums to 1 because what does not move stays. That keeps the rule accurate where the nodes are farther
    // apart than a typical shift.
    private double[][] Transition()
    {
        double[][] rows = new double[nodes.Length][];
        for (int i = 0; i < nodes.Length; i++)
        {
            double[] row = new double[nodes.Length];
            rows[i] = row;
            double moved = 0;
            for (int j = 0; j < row.Length; j++)
            {
                row[j] = j == i ? 0 : weights[j] * ShiftPrior.Density(nodes[j] - nodes[i], scale);
                moved += row[j];
            }

            row[i] = Math.Max(0, 1 - moved);
        }

        return rows;
    }

    private double[] Carry(double[] evidence) => Array.ConvertAll(transition, row => Vectors.Dot(row, evidence));

    private double[] Correlate(
        double[] narrow,
        double[] relevance,
        TabulatedDensity wide,
        double[] shifts,
        int direction
    )
    {
        double[] density = new double[shifts.Length];
        for (int i = 0; i < nodes.Length; i++)
        {
            for (int k = 0; k < shifts.Length && relevance[i] > 1e-9; k++)
            {
                density[k] +=
                    weights[i]
                    * narrow[i]
                    * wide.Density(nodes[i] + (direction * shifts[k]))
                    * ShiftPrior.Density(shifts[k], scale);
            }
        }

        return density;
    }
}
