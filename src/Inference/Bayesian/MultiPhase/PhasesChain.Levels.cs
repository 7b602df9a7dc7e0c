using System.Runtime.CompilerServices;
using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.MultiPhase;

// The moves of the phases' levels. Each raises a block of phases against the rest, along a straight line.
internal sealed partial class PhasesChain
{
    // The precision of a shift's guide when it looks for a second mode, where the phase follows its own data and not
    // its neighbour. One move in so many looks.
    private const double LoosePrecision = 0.25;
    private const int MovesPerLook = 4;

    // The move under way.
    //   raisedStart, raisedEnd     the block that rises against the rest; only the shifts at its two ends change
    //   changed, moved             the cells that the move changes, and whether effects move as well as levels
    //   levelStep, effectStep      the change in each parameter for one unit of distance
    //   levelBefore, effectBefore  each parameter at distance 0
    //   shiftIn, shiftOut          the shifts into and out of the block at distance 0
    private readonly double[] levelStep;
    private readonly double[] effectStep;
    private readonly double[] levelBefore;
    private readonly double[] effectBefore;
    private int raisedStart;
    private int raisedEnd;
    private CellBlock changed;
    private Moved moved;
    private double shiftIn;
    private double shiftOut;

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

    private void MoveBlock(int start, int end)
    {
        raisedStart = start;
        raisedEnd = end;
        changed = new CellBlock(0, variants, start, end);
        moved = Moved.Levels;
        Array.Clear(effectStep);
        for (int p = start; p < end; p++)
        {
            levelStep[p] = 1;
        }

        MoveAlongLine();
    }

    // Raises the phases from one onward, lowers all to keep the overall level, and lets each effect follow its
    // conditional mean.
    private void MoveWithEffects(int start)
    {
        raisedStart = start;
        raisedEnd = phases;
        changed = AllCells;
        moved = Moved.Both;
        double lowered = start == 0 ? 0 : ShareOfPrecisionFrom(start);
        for (int p = 0; p < phases; p++)
        {
            levelStep[p] = (p >= start ? 1 : 0) - lowered;
        }

        // A lone variant's effect stays at 0.
        for (int v = 0; v < variants && variants > 1; v++)
        {
            double pullChange = (lowered * variantPrecision[v]) - PrecisionFrom(v, start);
            effectStep[v] = pullChange / (variantPrecision[v] + effectPrecision);
        }

        MoveAlongLine();
    }

    // The share of what is known of the overall level that comes from one phase onward.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ShareOfPrecisionFrom(int start)
    {
        double all = firstPhase.Precision[0];
        double raised = anchor >= start ? all : 0;
        for (int v = 0; v < variants; v++)
        {
            // The rest of a variant's precision is taken up by its own effect.
            double kept = variants > 1 ? effectPrecision / (variantPrecision[v] + effectPrecision) : 1;
            all += kept * variantPrecision[v];
            raised += kept * PrecisionFrom(v, start);
        }

        return raised / all;
    }

    private void MoveAlongLine()
    {
        for (int p = changed.FirstPhase; p < changed.EndPhase; p++)
        {
            levelBefore[p] = level[p];
        }

        double squares = 0;
        for (int v = 0; v < variants; v++)
        {
            effectBefore[v] = effect[v];
            squares += effect[v] * effect[v];
        }

        shiftIn = ShiftInto(raisedStart);
        shiftOut = ShiftInto(raisedEnd);
        double logAtCurrent = LogPriorAt(0, squares) + cellLogs.Sum(changed);
        (double slope, double precision) = QuadraticAlongLine();
        Slice.Step(atDistance, 0, logAtCurrent, slope / precision, 1 / Math.Sqrt(precision), random);
    }

    // The approximate log posterior along the line: its slope at distance 0, and its curvature negated.
    private (double Slope, double Precision) QuadraticAlongLine()
    {
        double anchorStep = anchor >= changed.FirstPhase && anchor < changed.EndPhase ? levelStep[anchor] : 0;
        double precision = firstPhase.Precision[0] * anchorStep * anchorStep;
        double slope = anchorStep * firstPhase.SlopeAt(0, level[anchor]);
        for (int v = 0; v < variants; v++)
        {
            precision += effectPrecision * effectStep[v] * effectStep[v];
            slope -= effectPrecision * effectStep[v] * effect[v];
            for (int p = changed.FirstPhase; p < changed.EndPhase; p++)
            {
                int cell = (v * phases) + p;
                double cellStep = levelStep[p] + effectStep[v];
                precision += cells.Precision[cell] * cellStep * cellStep;
                slope += cellStep * cells.SlopeAt(cell, level[p] + effect[v]);
            }
        }

        double precisionIn = raisedStart > 0 ? shifts.Precision[raisedStart] : 0;
        double precisionOut = raisedEnd < phases ? shifts.Precision[raisedEnd] : 0;
        if (precisionIn + precisionOut > precision && random.Next(MovesPerLook) == 0)
        {
            precisionIn = Math.Min(precisionIn, LoosePrecision);
            precisionOut = Math.Min(precisionOut, LoosePrecision);
        }

        return (slope - (precisionIn * shiftIn) + (precisionOut * shiftOut), precision + precisionIn + precisionOut);
    }

    private double AtDistance(double distance)
    {
        for (int p = changed.FirstPhase; p < changed.EndPhase; p++)
        {
            level[p] = levelBefore[p] + (distance * levelStep[p]);
        }

        double squares = 0;
        for (int v = 0; v < variants; v++)
        {
            double value = effectBefore[v] + (distance * effectStep[v]);
            effect[v] = value;
            squares += value * value;
        }

        return LogPriorAt(distance, squares) + cellLogs.Evaluate(changed, moved);
    }

    // Only the terms that change along the line. The state must be at that distance.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LogPriorAt(double distance, double squaresOfEffects)
    {
        double logDensity = model.LogPrior(level[anchor]) - (0.5 * effectPrecision * squaresOfEffects);
        if (raisedStart == 0 && raisedEnd == phases)
        {
            return logDensity;
        }

        double scale = model.Prior.ShiftScale;
        double densityIn = raisedStart > 0 ? ShiftPrior.Density(shiftIn + distance, scale) : 1;
        double densityOut = raisedEnd < phases ? ShiftPrior.Density(shiftOut - distance, scale) : 1;
        return logDensity + Math.Log(densityIn * densityOut);
    }

    // Measured from its centre. There is none into the first phase or beyond the last.
    private double ShiftInto(int phase) =>
        phase > 0 && phase < phases ? level[phase] - level[phase - 1] - model.ExpectedShift(phase) : 0;
}
