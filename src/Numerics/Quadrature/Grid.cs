namespace RelInvest.Numerics;

/// <summary>Points at which to evaluate a curve, both ends included.</summary>
internal static class Grid
{
    public static double[] Linear(double from, double to, int points = 121)
    {
        double[] grid = new double[points];
        for (int i = 0; i < points; i++)
        {
            grid[i] = i == points - 1 ? to : from + ((to - from) * i / (points - 1));
        }

        return grid;
    }

    public static double[] Logarithmic(double from, double to, int points = 121)
    {
        double[] grid = Array.ConvertAll(Linear(Math.Log(from), Math.Log(to), points), Math.Exp);
        grid[0] = from;
        grid[^1] = to;
        return grid;
    }
}
