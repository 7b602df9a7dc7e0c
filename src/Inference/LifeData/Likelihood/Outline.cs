namespace RelInvest.Inference.LifeData.Likelihood;

/// <summary>
/// What one pass over a sample shows: enough to tell whether a maximum exists, and to start the search for it.
/// </summary>
/// <param name="Least">The least finite y.</param>
/// <param name="Most">The greatest finite y.</param>
/// <param name="LatestAlive">The greatest y at which any item was known to work.</param>
/// <param name="EarliestFailed">The least y by which any item was known to have failed.</param>
/// <param name="Failures">The items that failed.</param>
/// <param name="Items">All items that say anything.</param>
/// <param name="Exact">The items with exact times.</param>
/// <param name="SumOfExact">The sum of their y.</param>
internal readonly record struct Outline(
    double Least,
    double Most,
    double LatestAlive,
    double EarliestFailed,
    double Failures,
    double Items,
    double Exact,
    double SumOfExact
)
{
    public static Outline Empty =>
        new(
            double.PositiveInfinity,
            double.NegativeInfinity,
            double.NegativeInfinity,
            double.PositiveInfinity,
            0,
            0,
            0,
            0
        );

    /// <summary>Whether some item came under observation already old.</summary>
    public bool HasEntries { get; private init; }

    public double Range => Most - Least;

    /// <summary>
    /// With the slope known, a maximum needs one item known to have failed and one known to have worked.
    /// </summary>
    public bool FixesLocation => double.IsFinite(LatestAlive) && double.IsFinite(EarliestFailed);

    /// <summary>
    /// If one time fits every item, the likelihood rises for ever as the distribution closes in on it.
    /// Times that differ only by rounding are one.
    /// </summary>
    public bool ShowsSpread => LatestAlive - EarliestFailed > 1e-13;

    public Outline With(ReadOnlySpan<LogPoint> points)
    {
        double least = Least;
        double most = Most;
        double alive = LatestAlive;
        double failed = EarliestFailed;
        double failures = Failures;
        double items = Items;
        double exact = Exact;
        double sum = SumOfExact;
        bool entries = HasEntries;
        foreach (ref readonly LogPoint point in points)
        {
            least = point.First < least ? point.First : least;
            if (point.IsEntry)
            {
                entries = true;
                continue;
            }

            most = point.Last > most ? point.Last : most;
            alive = point.Low > alive ? point.Low : alive;
            failed = point.High < failed ? point.High : failed;
            items += point.Weight;
            failures += double.IsPositiveInfinity(point.High) ? 0 : point.Weight;
            if (point.Low == point.High)
            {
                exact += point.Weight;
                sum += point.Weight * point.Low;
            }
        }

        return new(least, most, alive, failed, failures, items, exact, sum) { HasEntries = entries };
    }
}
