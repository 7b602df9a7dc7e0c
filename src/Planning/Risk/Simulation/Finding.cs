namespace RelInvest.Planning.Risk;

/// <summary>
/// What one simulated test showed of the reliability or of one subsystem. It does not depend on the thresholds.
/// </summary>
/// <param name="Truth">The true value, drawn from the prior.</param>
/// <param name="Failures">The failures seen.</param>
/// <param name="Estimate">The point estimate; infinite with no failures.</param>
/// <param name="UpperBound">
/// The one-sided upper confidence bound. The estimate is significantly below any value above it.
/// </param>
internal readonly record struct Finding(double Truth, int Failures, double Estimate, double UpperBound);

/// <summary>A finding set against thresholds.</summary>
/// <param name="Truth">The true value, R or D.</param>
/// <param name="Believed">The value acted on, R′ or D′.</param>
/// <param name="TrueRegion">Where the true value lies.</param>
/// <param name="Decision">Where the value acted on lies.</param>
internal readonly record struct Judgement(double Truth, double Believed, Region TrueRegion, Region Decision)
{
    public const int Cases = 9;

    /// <summary>The case's number, 1 to 9, as Mazza and Banash count them.</summary>
    public int Case => (3 * (int)TrueRegion) + (int)Decision + 1;
}
