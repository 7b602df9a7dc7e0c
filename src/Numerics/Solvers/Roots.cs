namespace RelInvest.Numerics;

/// <summary>
/// Root finding with a relative tolerance and a cap. The function may be infinite away from its root.
/// </summary>
internal static class Roots
{
    private const int MaxSteps = 300;
    private const int MaxDoublings = 64;

    /// <summary>
    /// The root between two points where the function differs in sign, or null if it does not (Chandrupatla's method).
    /// </summary>
    public static double? Between(Func<double, double> function, double low, double high, double tolerance = 1e-14) =>
        Solve(function, (low, function(low)), (high, function(high)), tolerance);

    /// <summary>
    /// The root of an increasing function, bracketed by doubling steps from a guess; null if none is found.
    /// </summary>
    public static double? Increasing(
        Func<double, double> function,
        double guess,
        double step = 1,
        double tolerance = 1e-14
    )
    {
        (double X, double Y) near = (guess, function(guess));
        step *= near.Y < 0 ? 1 : -1;
        for (int i = 0; i < MaxDoublings && !double.IsNaN(near.Y); i++, step *= 2)
        {
            (double X, double Y) far = (near.X + step, function(near.X + step));
            if (near.Y == 0 || (far.Y < 0) != (near.Y < 0))
            {
                return Solve(function, near, far, tolerance);
            }

            near = far;
        }

        return null;
    }

    /// <summary>
    /// The least whole number in a range for which a condition holds, given that it then holds for all larger ones.
    /// </summary>
    public static int? First(Func<int, bool> holds, int least, int most)
    {
        long failing = least - 1L;
        long passing = least;
        for (long step = 1; !holds((int)passing); step *= 2)
        {
            if (passing >= most)
            {
                return null;
            }

            failing = passing;
            passing = Math.Min(most, passing + step);
        }

        while (passing - failing > 1)
        {
            long middle = (failing + passing) / 2;
            (failing, passing) = holds((int)middle) ? (failing, middle) : (middle, passing);
        }

        return (int)passing;
    }

    private static double? Solve(
        Func<double, double> function,
        (double X, double Y) newest,
        (double X, double Y) opposite,
        double tolerance
    )
    {
        if (newest.Y == 0 || opposite.Y == 0)
        {
            return newest.Y == 0 ? newest.X : opposite.X;
        }

        if (double.IsNaN(newest.Y) || double.IsNaN(opposite.Y) || (newest.Y < 0) == (opposite.Y < 0))
        {
            return null;
        }

        double fraction = 0.5;
        double best = newest.X;
        double floor = 1e-20 * Math.Abs(opposite.X - newest.X);
        for (int i = 0; i < MaxSteps; i++)
        {
            double x = newest.X + (fraction * (opposite.X - newest.X));
            double y = function(x);
            if (double.IsNaN(y))
            {
                return null;
            }

            var dropped = newest;
            if ((y < 0) != (newest.Y < 0))
            {
                dropped = opposite;
                opposite = newest;
            }

            newest = (x, y);
            best = Math.Abs(y) < Math.Abs(opposite.Y) ? x : opposite.X;
            double margin = ((tolerance * Math.Abs(best)) + floor) / Math.Abs(opposite.X - x);
            if (y == 0 || margin > 0.5)
            {
                break;
            }

            fraction = Interpolate(newest, opposite, dropped);
            fraction = double.IsFinite(fraction) ? Math.Clamp(fraction, margin, 1 - margin) : 0.5;
        }

        return best;
    }

    // How far from the newest point towards the opposite one to look next. It is by inverse quadratic interpolation
    // where the three points make that monotone, and otherwise halfway.
    private static double Interpolate(
        (double X, double Y) newest,
        (double X, double Y) opposite,
        (double X, double Y) dropped
    )
    {
        (double x, double y) = newest;
        double along = (x - opposite.X) / (dropped.X - opposite.X);
        double up = (y - opposite.Y) / (dropped.Y - opposite.Y);
        if (!(up * up < along && (1 - up) * (1 - up) < 1 - along))
        {
            return 0.5;
        }

        double fromOpposite = y / (opposite.Y - y) * dropped.Y / (opposite.Y - dropped.Y);
        double fromDropped =
            (dropped.X - x) / (opposite.X - x) * y / (dropped.Y - y) * opposite.Y / (dropped.Y - opposite.Y);
        return fromOpposite + fromDropped;
    }
}
