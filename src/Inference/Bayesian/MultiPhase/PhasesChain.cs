using System.Runtime.CompilerServices;
using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.MultiPhase;

/// <summary>
/// One chain of the phases model: slice moves along directions that a normal approximation makes nearly independent.
/// This part holds the state, tunes the approximation, and moves the shape, τ and the variants.
/// </summary>
internal sealed partial class PhasesChain : IChain
{
    private const int SearchSweeps = 100;
    private const int TuningSweeps = 150;
    private const int TuningRounds = 3;

    private readonly CellModel model;
    private readonly PhaseDraws store;
    private readonly RandomStream random;
    private readonly int phases;
    private readonly int variants;
    private readonly int anchor;

    // The state. A cell's level is that of its phase plus the effect of its variant. The model holds any shape.
    //   level            by phase
    //   effect           by variant; normal about 0 with standard deviation τ
    //   logSpread        ln τ
    //   effectPrecision  1/τ²
    //   cellLogs         the log-likelihood of each cell there
    private readonly double[] level;
    private readonly double[] effect;
    private readonly CellLogs cellLogs;
    private double logSpread;
    private double effectPrecision;

    // Quadratic stand-ins, learnt in warm-up, for each cell's likelihood, each shift's prior and the anchor's prior.
    private readonly NormalApproximation cells;
    private readonly NormalApproximation shifts;
    private readonly NormalApproximation firstPhase = new(1);
    private readonly SliceGuide spreadGuide;
    private readonly SliceGuide shapeGuide = new(0, 0.5);

    // By variant, under those stand-ins and given the levels.
    //   variantPrecision  the precision that its cells give to its effect
    //   variantPull       that precision times the effect that they favour
    //   residual          its effect less the conditional mean, in conditional standard deviations
    private readonly double[] variantPrecision;
    private readonly double[] variantPull;
    private readonly double[] residual;

    // The log density along each kind of move. Each leaves the state at the point that it was given.
    private readonly Func<double, double> atEffect;
    private readonly Func<double, double> atSpread;
    private readonly Func<double, double> atShape;
    private readonly Func<double, double> atDistance;
    private int movingVariant;

    public PhasesChain(CellModel shared, PhaseDraws store, RandomStream random)
    {
        model = shared.With(shared.Prior);
        this.store = store;
        this.random = random;
        phases = model.Table.Phases.Length;
        variants = model.Table.Variants.Length;
        anchor = model.Table.Anchor;
        level = new double[phases];
        levelStep = new double[phases];
        levelBefore = new double[phases];
        effect = new double[variants];
        effectStep = new double[variants];
        effectBefore = new double[variants];
        variantPrecision = new double[variants];
        variantPull = new double[variants];
        residual = new double[variants];
        cells = new NormalApproximation(variants * phases);
        shifts = new NormalApproximation(phases);
        spreadGuide = new SliceGuide(Math.Log(model.Prior.VariantScale), 1);
        cellLogs = model.LogsAt(level, effect);
        atEffect = AtEffect;
        atSpread = AtSpread;
        atShape = AtShape;
        atDistance = AtDistance;
        StartAtRandom();
    }

    private CellBlock AllCells => new(0, variants, 0, phases);

    public void WarmUp()
    {
        for (int i = 0; i < SearchSweeps; i++)
        {
            Observe(cautious: true);
            Adopt(observations: 1);
            Sweep();
        }

        for (int round = 0; round < TuningRounds; round++)
        {
            for (int i = 0; i < TuningSweeps; i++)
            {
                Sweep();
                Observe(cautious: false);
                spreadGuide.Observe(logSpread);
                shapeGuide.Observe(model.LogShape ?? 0);
            }

            Adopt(TuningSweeps);
            spreadGuide.Adopt();
            shapeGuide.Adopt();
        }
    }

    public void Next(int index)
    {
        Sweep();
        double offset = model.Offset;
        for (int p = 0; p < phases; p++)
        {
            store.Risks[p][index] = level[p] + offset;
        }

        for (int v = 0; v < variants; v++)
        {
            store.Effects[v][index] = effect[v];
        }

        store.LogSpreads[index] = logSpread;
        store.LogShapes[index] = model.LogShape ?? 0;
    }

    // Chains start far apart, so that R-hat can tell whether they have met.
    private void StartAtRandom()
    {
        model.LogShape = 0.3 * random.Normal();
        double start = model.Start;
        for (int p = 0; p < phases; p++)
        {
            level[p] = start + random.Normal();
        }

        logSpread = spreadGuide.Centre + random.Normal();
        effectPrecision = Math.Exp(-2 * logSpread);
        cellLogs.Evaluate(AllCells, Moved.Both);
    }

    private void Observe(bool cautious)
    {
        int cell = 0;
        Func<double, double> likelihood = x => model.LogLikelihood(cell, x);
        for (; cell < variants * phases; cell++)
        {
            cells.Observe(cell, likelihood, level[cell % phases] + effect[cell / phases], cautious);
        }

        firstPhase.Observe(0, model.LogPrior, level[anchor], cautious);
        for (int p = 1; p < phases; p++)
        {
            shifts.Observe(p, ShiftPrior.Precision(ShiftInto(p), model.Prior.ShiftScale), pull: 0);
        }
    }

    private void Adopt(int observations)
    {
        cells.Adopt(observations);
        shifts.Adopt(observations);
        firstPhase.Adopt(observations);
        for (int v = 0; v < variants; v++)
        {
            variantPrecision[v] = PrecisionFrom(v, phase: 0);
        }
    }

    // The precision of a variant's cells from one phase onward.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double PrecisionFrom(int variant, int phase)
    {
        double sum = 0;
        for (int p = phase; p < phases; p++)
        {
            sum += cells.Precision[(variant * phases) + p];
        }

        return sum;
    }

    private void Sweep()
    {
        if (model.LogShape is { } logShape)
        {
            double logAtCurrent = cellLogs.Sum(AllCells) + model.LogPrior(level[anchor]);
            Slice.Step(atShape, logShape, logAtCurrent, shapeGuide.Centre, shapeGuide.Scale, random);
        }

        MoveLevels();
        if (variants > 1)
        {
            MoveSpread();
            MoveEffects();
        }
    }

    private double AtShape(double logShape)
    {
        model.LogShape = logShape;
        return model.LogPrior(level[anchor]) + cellLogs.Evaluate(AllCells, Moved.Both);
    }

    // Each effect keeps its place within its approximate conditional distribution as τ moves, so τ mixes whether the
    // data are few or many.
    private void MoveSpread()
    {
        for (int v = 0; v < variants; v++)
        {
            double pull = 0;
            for (int p = 0; p < phases; p++)
            {
                int cell = (v * phases) + p;
                pull += cells.Pull[cell] - (cells.Precision[cell] * level[p]);
            }

            double precision = variantPrecision[v] + effectPrecision;
            variantPull[v] = pull;
            residual[v] = (effect[v] - (pull / precision)) * Math.Sqrt(precision);
        }

        double logAtCurrent = PlaceEffects() + cellLogs.Sum(AllCells);
        Slice.Step(atSpread, logSpread, logAtCurrent, spreadGuide.Centre, spreadGuide.Scale, random);
    }

    private double AtSpread(double logOfSpread)
    {
        logSpread = logOfSpread;
        effectPrecision = Math.Exp(-2 * logOfSpread);
        return PlaceEffects() + cellLogs.Evaluate(AllCells, Moved.Effects);
    }

    // Sets the effects from their residuals. Returns the log prior of ln τ and the effects, with that map's Jacobian.
    private double PlaceEffects()
    {
        double scale = model.Prior.VariantScale;
        double logDensity = logSpread - (0.5 / (effectPrecision * scale * scale));
        double perSpread = Math.Sqrt(effectPrecision);

        // Each effect's prior has a factor 1/τ and its Jacobian a deviation. One logarithm serves their whole product.
        double product = 1;
        for (int v = 0; v < variants; v++)
        {
            double deviation = 1 / Math.Sqrt(variantPrecision[v] + effectPrecision);
            double placed = deviation * ((variantPull[v] * deviation) + residual[v]);
            effect[v] = placed;
            logDensity += LogPriorOf(placed);
            product *= deviation * perSpread;
            if (product < 1e-200)
            {
                logDensity += Math.Log(product);
                product = 1;
            }
        }

        return logDensity + Math.Log(product);
    }

    // It uses the pulls that MoveSpread has just set.
    private void MoveEffects()
    {
        for (int v = 0; v < variants; v++)
        {
            movingVariant = v;
            double variance = 1 / (variantPrecision[v] + effectPrecision);
            double logAtCurrent = cellLogs.Sum(CellsOf(v)) + LogPriorOf(effect[v]);
            Slice.Step(atEffect, effect[v], logAtCurrent, variantPull[v] * variance, Math.Sqrt(variance), random);
        }
    }

    private double AtEffect(double value)
    {
        effect[movingVariant] = value;
        return cellLogs.Evaluate(CellsOf(movingVariant), Moved.Effects) + LogPriorOf(value);
    }

    private double LogPriorOf(double oneEffect) => -0.5 * effectPrecision * oneEffect * oneEffect;

    private CellBlock CellsOf(int variant) => new(variant, variant + 1, 0, phases);
}
