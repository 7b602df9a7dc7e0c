using RelInvest.Numerics;

namespace RelInvest.Inference.LifeData;

/// <summary>
/// What is known of the life of one item, or of several alike: it lies above <see cref="Lower"/> and at most at
/// <see cref="Upper"/>.
/// </summary>
public readonly record struct LifeObservation
{
    private LifeObservation(double lower, double upper, int count)
    {
        Lower = lower;
        Upper = upper;
        Count = Guard.AtLeast(count, 1);
    }

    /// <summary>
    /// The last time at which the item was known to work; 0 if it was found failed at the first look.
    /// </summary>
    public double Lower { get; }

    /// <summary>
    /// The first time at which it was known to have failed; infinity for a suspension; equal to <see cref="Lower"/> for
    /// an exact time.
    /// </summary>
    public double Upper { get; }

    /// <summary>The number of items.</summary>
    public int Count { get; }

    /// <summary>Whether the time of failure is known exactly.</summary>
    public bool IsExact => Lower == Upper;

    /// <summary>Whether the item was still working when last seen (right-censored).</summary>
    public bool IsSuspension => double.IsPositiveInfinity(Upper);

    /// <summary>
    /// Whether this was given as a failure at time 0, and a table has left-censored it at its resolution.
    /// </summary>
    internal bool WasZero { get; private init; }

    /// <summary>
    /// The age at which the item came under observation. Had it failed earlier, it would not be in the table.
    /// </summary>
    internal double Entry { get; private init; }

    /// <summary>A failure at a known time.</summary>
    public static LifeObservation Failure(double time, int count = 1) => new(Guard.NonNegative(time), time, count);

    /// <summary>An item still working at a time (right-censored).</summary>
    public static LifeObservation Suspension(double time, int count = 1) =>
        new(Guard.NonNegative(time), double.PositiveInfinity, count);

    /// <summary>An item found failed at its first inspection (left-censored).</summary>
    public static LifeObservation FailureBefore(double time, int count = 1) => new(0, Guard.NonNegative(time), count);

    /// <summary>An item that failed between two inspections (interval-censored).</summary>
    public static LifeObservation FailureBetween(double lower, double upper, int count = 1)
    {
        Guard.That(
            Guard.NonNegative(lower) <= Guard.NonNegative(upper),
            "An interval's lower end is above its upper end."
        );
        return new(lower, upper, count);
    }

    internal LifeObservation CensoredAt(double resolution) => new(0, resolution, Count) { WasZero = true };

    /// <summary>The same item, watched only from an age at which it was working.</summary>
    internal LifeObservation EnteringAt(double age)
    {
        Guard.That(
            Guard.NonNegative(age) <= (Lower > 0 || IsSuspension ? Lower : Upper),
            "An item's age at entry is above its last age."
        );
        return new(Math.Max(Lower, age), Upper, Count) { Entry = age };
    }

    /// <summary>The same item with its ages divided by a scale, and kept within what a table can hold.</summary>
    internal LifeObservation Over(double scale)
    {
        double Scaled(double age) => age is 0 or double.PositiveInfinity ? age : Math.Clamp(age / scale, 1e-99, 1e99);
        return new(Scaled(Lower), Scaled(Upper), Count) { Entry = Scaled(Entry) };
    }

    /// <summary>The same item, known only to have worked up to its lower end.</summary>
    internal LifeObservation Suspended() => new(Lower, double.PositiveInfinity, Count) { Entry = Entry };
}
