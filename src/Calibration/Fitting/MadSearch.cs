using RelInvest.Numerics;

namespace RelInvest.Calibration.Fitting;

/// <summary>
/// Finds the least mean absolute deviation. A form that is linear in its parameters needs one linear program. Any other
/// has local minima, so it is scanned on a grid, descended from the best grid points, and descended again from jumps
/// about the best.
/// </summary>
internal static class MadSearch
{
    private const int Descents = 8;
    private const int Jumps = 24;
    private const int MostSteps = 200;

    /// <summary>The best point, found from nothing. It does not depend on the user's seed.</summary>
    public static double[] Global(MadProblem problem)
    {
        double[] origin = problem.Form.Vector([]);
        origin[Slot.FirstGrade] = 0;
        List<double[]> grid = [origin];
        foreach (int slot in problem.Form.Free.Where(slot => slot is > Slot.Fix and < Slot.FirstGrade))
        {
            var (least, most, step) = problem.Range(slot);
            double[] values =
            [
                .. Grid.Linear(least, most, 1 + (int)Math.Round((most - least) / step)).OrderBy(Math.Abs),
            ];
            grid = [.. grid.SelectMany(point => values.Select(value => With(point, slot, value)))];
        }

        // Rounded, so that among equal fits the exponents nearest zero win.
        var starts = grid.Select(point => (Point: point, Sum: Start(problem, point)))
            .OrderBy(start => Math.Round(start.Sum, 8));
        var ends = starts.Take(Descents).Select(start => Descend(problem, start.Point));
        var best = ends.MinBy(end => Math.Round(end.Sum, 8));
        return Near(problem, best.Point, Jumps, new RandomStream(RandomStream.DefaultSeed));
    }

    /// <summary>The best point found by descending from a start and from jumps about it.</summary>
    public static double[] Near(MadProblem problem, double[] start, int jumps, RandomStream random)
    {
        var best = Descend(problem, [.. start]);
        ReadOnlySpan<int> curved = problem.Form.Free.AsSpan(problem.Form.CostCount);
        for (int jump = 0; jump < jumps && curved.Length > 0; jump++)
        {
            double[] point = [.. best.Point];
            foreach (int slot in curved)
            {
                point[slot] += problem.Range(slot).Step * random.Normal() * (jump % 2 == 0 ? 1.5 : 0.4);
            }

            var end = Descend(problem, point);
            best = end.Sum < best.Sum - 1e-8 ? end : best;
        }

        return best.Point;
    }

    private static double[] With(double[] point, int slot, double value)
    {
        double[] copy = [.. point];
        copy[slot] = value;
        return copy;
    }

    private static double Start(MadProblem problem, double[] point)
    {
        problem.BalanceGrades(point);
        return Settle(problem, point);
    }

    // The costs restart from zero: after a long move in the exponents the old ones can be wrong by many orders of
    // magnitude.
    private static double Settle(MadProblem problem, double[] point)
    {
        foreach (int slot in problem.Form.Free)
        {
            var (least, most, _) = problem.Range(slot);
            point[slot] = Slot.IsCost(slot) ? 0 : Math.Clamp(point[slot], least, most);
        }

        return problem.FitCosts(point);
    }

    // The trust region grows while steps keep their promise, and shrinks when they break it.
    private static double RadiusFactor(double radius, double gained, double promised)
    {
        if (gained > 0.6 * promised)
        {
            return radius < 2 ? 2 : 1;
        }

        return gained > 0.2 * promised ? 1 : 0.25;
    }

    // Successive linear programs in a trust region. The costs are refitted exactly after each step.
    private static (double[] Point, double Sum) Descend(MadProblem problem, double[] point)
    {
        double sum = Settle(problem, point);
        double radius = 0.5;
        Span<double> trial = stackalloc double[point.Length];
        for (
            int step = 0;
            step < MostSteps && radius > 1e-7 && problem.Form.Free.Length > problem.Form.CostCount;
            step++
        )
        {
            point.CopyTo(trial);
            double promised = sum - problem.Step(trial, radius);
            if (promised < 1e-9 + (1e-8 * sum))
            {
                break;
            }

            double reached = problem.FitCosts(trial);
            double gained = sum - reached;
            radius *= RadiusFactor(radius, gained, promised);
            if (gained > 0)
            {
                trial.CopyTo(point);
                sum = reached;
            }
        }

        return (point, sum);
    }
}
