using System.Runtime.CompilerServices;
using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.MultiPhase;

// The moves of the phases' levels. Each raises a block of phases against the rest, along a straight line.
internal sealed partial class PhasesChain
{
    // The precision of a shift's guide when it looks for a second mode, where the phase follows its own data and not its neighbour.
    private const double LoosePrecision = 0.25;

    private readonly double[] levelStep, effectStep;
    private int blockStart, blockEnd, firstMoved, endMoved;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveLevels()
    {
        // Blocks of every size let a long run of phases move together, at a cost of P ln P.
        for (int size = 1; size < phases && phases > 2; size *= 2)
        {
            for (int start = -random.Next(size); start < phases; start += size)
            {
                MoveBlock(Math.Max(0, start), Math.Min(phases, start + size));
            }
        }

        if (phases > 1)
        {
            MoveWithEffects(1 + random.Next(phases - 1));
        }

        MoveWithEffects(0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveBlock(int start, int end)
    {
        (blockStart, blockEnd, firstMoved, endMoved) = (start, end, start, end);
        Array.Clear(effectStep);
        Array.Fill(levelStep, 1, start, end - start);
        Move();
    }

    // Raises the phases from one onward, lowers all to keep the overall level, and lets each effect follow its conditional mean.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveWithEffects(int start)
    {
        (blockStart, blockEnd, firstMoved, endMoved) = (start, phases, 0, phases);
        double all = firstPhase.Precision[0], raised = anchor >= start ? all : 0;
        for (int v = 0; v < variants; v++)
        {
            double kept = variants > 1 ? effectPrecision / (variantPrecision[v] + effectPrecision) : 1;
            effectStep[v] = Sum(cells.Precision.AsSpan((v * phases) + start, phases - start));
            (all, raised) = (all + (kept * variantPrecision[v]), raised + (kept * effectStep[v]));
        }

        double lowered = start == 0 ? 0 : raised / all;
        for (int p = 0; p < phases; p++)
        {
            levelStep[p] = (p >= start ? 1 : 0) - lowered;
        }

        for (int v = 0; v < variants; v++)
        {
            effectStep[v] = variants > 1 ? ((lowered * variantPrecision[v]) - effectStep[v]) / (variantPrecision[v] + effectPrecision) : 0;
        }

        Move();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move()
    {
        double anchorStep = LevelStep(anchor), current = LogPriorAt(0);
        double precision = firstPhase.Precision[0] * anchorStep * anchorStep;
        double slope = anchorStep * (firstPhase.Pull[0] - (firstPhase.Precision[0] * level[anchor]));
        for (int v = 0; v < variants; v++)
        {
            double u = effect[v], along = effectStep[v];
            (precision, slope) = (precision + (effectPrecision * along * along), slope - (effectPrecision * along * u));
            for (int p = firstMoved, cell = (v * phases) + p; p < endMoved; p++, cell++)
            {
                double step = levelStep[p] + along, curvature = cells.Precision[cell];
                (precision, slope) = (precision + (curvature * step * step), slope + (step * (cells.Pull[cell] - (curvature * (level[p] + u)))));
                current += cellLog[cell];
            }
        }

        double before = blockStart > 0 ? shifts.Precision[blockStart] : 0, after = blockEnd < phases ? shifts.Precision[blockEnd] : 0;
        if (before + after > precision && random.Next(4) == 0)
        {
            (before, after) = (Math.Min(before, LoosePrecision), Math.Min(after, LoosePrecision));
        }

        (precision, slope) = (precision + before + after, slope - (before * ShiftInto(blockStart)) + (after * ShiftInto(blockEnd)));
        double distance = Slice.Step(atStep, 0, current, slope / precision, 1 / Math.Sqrt(precision), random);
        for (int p = firstMoved; p < endMoved; p++)
        {
            level[p] += distance * levelStep[p];
        }

        for (int v = 0; v < variants; v++)
        {
            effect[v] += distance * effectStep[v];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double AtStep(double distance)
    {
        double sum = LogPriorAt(distance);
        for (int v = 0; v < variants; v++)
        {
            double u = effect[v] + (distance * effectStep[v]);
            for (int p = firstMoved, cell = (v * phases) + p; p < endMoved; p++, cell++)
            {
                sum += cellLog[cell] = model.LogLikelihood(cell, level[p] + (distance * levelStep[p]) + u);
            }
        }

        return sum;
    }

    // Only the terms that change along the line.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LogPriorAt(double distance)
    {
        double scale = model.Prior.ShiftScale, squares = 0;
        for (int v = 0; v < variants; v++)
        {
            double u = effect[v] + (distance * effectStep[v]);
            squares += u * u;
        }

        double shiftDensity = (blockStart > 0 ? ShiftPrior.Density(ShiftInto(blockStart) + distance, scale) : 1)
            * (blockEnd < phases ? ShiftPrior.Density(ShiftInto(blockEnd) - distance, scale) : 1);
        return model.LogPrior(level[anchor] + (distance * LevelStep(anchor))) + Math.Log(shiftDensity) - (0.5 * effectPrecision * squares);
    }

    private double LevelStep(int phase) => phase >= firstMoved && phase < endMoved ? levelStep[phase] : 0;

    // Measured from its centre.
    private double ShiftInto(int phase) => phase > 0 && phase < phases ? level[phase] - level[phase - 1] - model.ExpectedShift(phase) : 0;
}
