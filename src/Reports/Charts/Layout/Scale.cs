namespace RelInvest.Reports.Charts.Layout;

/// <summary>Maps values to distances along an axis, from its left or bottom end.</summary>
/// <param name="Axis">The axis as declared.</param>
/// <param name="Low">The value at the start, as its logarithm on a log axis.</param>
/// <param name="High">
/// The value at the end, likewise. Less than <paramref name="Low"/> for categories that read downwards.
/// </param>
/// <param name="Length">The axis's length in points.</param>
internal sealed record Scale(Axis Axis, double Low, double High, float Length)
{
    // Stands for infinity, so that a band with no limit runs off the edge and arithmetic stays finite.
    private const double Far = 1e9;

    public bool Log => IsLog(Axis);

    public static bool IsLog(Axis axis) => axis is { Log: true, Categories: null };

    /// <summary>Whether a value has a place on such an axis at all.</summary>
    public static bool Admits(Axis axis, double value) => double.IsFinite(value) && (value > 0 || !IsLog(axis));

    /// <summary>The ends of an axis of categories, and so how many it shows.</summary>
    public static (double First, double Last, int Count) Window(Axis axis)
    {
        int names = axis.Categories!.Count;
        double first = axis.Min >= -1 && axis.Min < names ? axis.Min.Value : -0.5;
        double last = Math.Max(axis.Max <= names ? axis.Max.Value : names - 0.5, first + 1);
        return (first, last, (int)Math.Round(last - first));
    }

    public bool Admits(double value) => Admits(Axis, value);

    public bool Shows(double value) => Admits(value) && At(value) >= -0.01 && At(value) <= Length + 0.01;

    public double At(double value) =>
        Math.Clamp(((Log ? Math.Log10(Math.Max(value, 0)) : value) - Low) / (High - Low) * Length, -Far, Far);

    /// <summary>The place of a value, or the nearer end if it is off the scale.</summary>
    public double Within(double value) => Math.Clamp(At(value), 0, Length);
}
