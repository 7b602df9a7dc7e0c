using System.Runtime.CompilerServices;
using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.MultiPhase;

/// <summary>
/// One chain of the phases model: slice moves along directions that a normal approximation makes nearly independent.
/// A draw is each phase's risk, each variant's effect, the log of τ and the log of the shape. This part holds the state and moves the variants.
/// </summary>
internal sealed partial class PhasesChain : IChain
{
    private const int SearchSweeps = 100;
    private const int TuningSweeps = 150;
    private const int TuningRounds = 3;

    private readonly CellModel model;
    private readonly RandomStream random;
    private readonly int phases, variants, anchor;
    private readonly double[] level, effect, cellLog, variantPrecision, variantPull, residual;
    private readonly NormalApproximation cells, shifts, firstPhase = new(1);
    private readonly SliceGuide spreadGuide, shapeGuide = new(0, 0.5);
    private readonly Func<double, double> atEffect, atSpread, atShape, atStep;
    private double logSpread, effectPrecision;
    private int variant;

    public PhasesChain(CellModel shared, RandomStream random)
    {
        (model, this.random) = (shared.With(shared.Prior), random);
        (phases, variants, anchor) = (model.Table.Phases.Length, model.Table.Variants.Length, model.Table.Anchor);
        (effect, variantPrecision, variantPull, residual, effectStep) = (new double[variants],
            new double[variants], new double[variants], new double[variants], new double[variants]);
        (cellLog, cells, shifts, levelStep) = (new double[variants * phases],
            new NormalApproximation(variants * phases), new NormalApproximation(phases), new double[phases]);
        (atEffect, atSpread, atShape, atStep) = (AtEffect, AtSpread, AtShape, AtStep);

        // Chains start far apart, so that R-hat can tell whether they have met.
        model.LogShape = 0.3 * random.Normal();
        double start = model.Start;
        level = Array.ConvertAll(levelStep, _ => start + random.Normal());
        spreadGuide = new SliceGuide(Math.Log(model.Prior.VariantScale), 1);
        logSpread = spreadGuide.Centre + random.Normal();
        effectPrecision = Math.Exp(-2 * logSpread);
        EvaluateCells();
    }

    public void WarmUp()
    {
        for (int i = 0; i < SearchSweeps; i++)
        {
            Observe(cautious: true);
            Adopt(1);
            Sweep();
        }

        for (int i = 1; i <= TuningRounds * TuningSweeps; i++)
        {
            Sweep();
            Observe(cautious: false);
            spreadGuide.Observe(logSpread);
            shapeGuide.Observe(model.LogShape ?? 0);
            if (i % TuningSweeps == 0)
            {
                Adopt(TuningSweeps);
                spreadGuide.Adopt();
                shapeGuide.Adopt();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Next(double[][] columns, int index)
    {
        Sweep();
        for (int p = 0; p < phases; p++)
        {
            columns[p][index] = level[p] + model.Offset;
        }

        for (int v = 0; v < variants; v++)
        {
            columns[phases + v][index] = effect[v];
        }

        (columns[^2][index], columns[^1][index]) = (logSpread, model.LogShape ?? 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Sum(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += value;
        }

        return sum;
    }

    private void Observe(bool cautious)
    {
        int cell = 0;
        Func<double, double> likelihood = x => model.LogLikelihood(cell, x);
        for (; cell < cellLog.Length; cell++)
        {
            cells.Observe(cell, likelihood, level[cell % phases] + effect[cell / phases], cautious);
        }

        firstPhase.Observe(0, model.LogPrior, level[anchor], cautious);
        for (int p = 1; p < phases; p++)
        {
            shifts.Observe(p, ShiftPrior.Precision(ShiftInto(p), model.Prior.ShiftScale), 0);
        }
    }

    private void Adopt(int observations)
    {
        cells.Adopt(observations);
        shifts.Adopt(observations);
        firstPhase.Adopt(observations);
        for (int v = 0; v < variants; v++)
        {
            variantPrecision[v] = Sum(cells.Precision.AsSpan(v * phases, phases));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep()
    {
        if (model.LogShape is { } logShape)
        {
            Slice.Step(atShape, logShape, Sum(cellLog) + model.LogPrior(level[anchor]), shapeGuide.Centre, shapeGuide.Scale, random);
        }

        MoveLevels();
        if (variants > 1)
        {
            MoveSpread();
            for (variant = 0; variant < variants; variant++)
            {
                double u = effect[variant], variance = 1 / (variantPrecision[variant] + effectPrecision);
                double current = Sum(cellLog.AsSpan(variant * phases, phases)) - (0.5 * effectPrecision * u * u);
                Slice.Step(atEffect, u, current, variantPull[variant] * variance, Math.Sqrt(variance), random);
            }
        }
    }

    // Each effect keeps its place within its approximate conditional distribution as τ moves, so τ mixes whether the data are few or many.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveSpread()
    {
        for (int v = 0, cell = 0; v < variants; v++)
        {
            double pull = 0, precision = variantPrecision[v] + effectPrecision;
            for (int p = 0; p < phases; p++, cell++)
            {
                pull += cells.Pull[cell] - (cells.Precision[cell] * level[p]);
            }

            (variantPull[v], residual[v]) = (pull, (effect[v] - (pull / precision)) * Math.Sqrt(precision));
        }

        Slice.Step(atSpread, logSpread, PlaceEffects(logSpread) + Sum(cellLog), spreadGuide.Centre, spreadGuide.Scale, random);
    }

    // Returns the log prior of τ and the effects, with the Jacobian of the map from the residuals.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double PlaceEffects(double logOfSpread)
    {
        (logSpread, effectPrecision) = (logOfSpread, Math.Exp(-2 * logOfSpread));
        double root = Math.Sqrt(effectPrecision), scale = model.Prior.VariantScale, log = logOfSpread - (0.5 / (effectPrecision * scale * scale)), product = 1;
        for (int v = 0; v < variants; v++)
        {
            double deviation = 1 / Math.Sqrt(variantPrecision[v] + effectPrecision), u = effect[v] = deviation * ((variantPull[v] * deviation) + residual[v]);
            log -= 0.5 * effectPrecision * u * u;
            product *= deviation * root;
            if (product < 1e-200)
            {
                (log, product) = (log + Math.Log(product), 1);
            }
        }

        return log + Math.Log(product);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double AtSpread(double logOfSpread) => PlaceEffects(logOfSpread) + EvaluateCells();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double AtEffect(double u)
    {
        effect[variant] = u;
        return EvaluateVariant(variant) - (0.5 * effectPrecision * u * u);
    }

    private double AtShape(double logShape)
    {
        model.LogShape = logShape;
        return model.LogPrior(level[anchor]) + EvaluateCells();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double EvaluateCells()
    {
        double sum = 0;
        for (int v = 0; v < variants; v++)
        {
            sum += EvaluateVariant(v);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double EvaluateVariant(int v)
    {
        double sum = 0;
        for (int p = 0, cell = v * phases; p < phases; p++, cell++)
        {
            sum += cellLog[cell] = model.LogLikelihood(cell, level[p] + effect[v]);
        }

        return sum;
    }
}
