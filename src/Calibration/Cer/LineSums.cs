namespace RelInvest.Calibration.Regression;

/// <summary>
/// The sufficient statistics of a straight line. Centre the points first, so that subtracting a program's sums loses no
/// digits.
/// </summary>
internal readonly record struct LineSums(double Count, double X, double Y, double XX, double XY, double YY)
{
    /// <summary>A variance of x below this is rounding error: the points share one x and fix no slope.</summary>
    public const double LeastVariance = 1e-11;

    public double SpreadX => XX - (X * X / Count);

    public double SpreadY => YY - (Y * Y / Count);

    public double SpreadXY => XY - (X * Y / Count);

    public bool FixesSlope => SpreadX > LeastVariance * Count;

    public double Slope => SpreadXY / SpreadX;

    public double ResidualSquares => Math.Max(0, SpreadY - (Slope * SpreadXY));

    public static LineSums Of(double x, double y) => new(1, x, y, x * x, x * y, y * y);

    public static LineSums operator +(LineSums a, LineSums b) =>
        new(a.Count + b.Count, a.X + b.X, a.Y + b.Y, a.XX + b.XX, a.XY + b.XY, a.YY + b.YY);

    public static LineSums operator -(LineSums a, LineSums b) =>
        new(a.Count - b.Count, a.X - b.X, a.Y - b.Y, a.XX - b.XX, a.XY - b.XY, a.YY - b.YY);

    public double LineAt(double x) => (Y / Count) + (Slope * (x - (X / Count)));

    /// <summary>The variance of the line at x, in units of the residual variance.</summary>
    public double LeverageAt(double x) => (1 / Count) + (Math.Pow(x - (X / Count), 2) / SpreadX);
}
