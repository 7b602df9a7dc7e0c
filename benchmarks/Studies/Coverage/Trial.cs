using RelInvest.Numerics;

namespace RelInvest.Studies.Coverage;

/// <summary>Where an interval lay against the truth.</summary>
internal enum Landing
{
    Covers,
    TooHigh,
    TooLow,
}

/// <summary>What one simulated data set showed.</summary>
internal sealed class Trial(RandomStream random)
{
    public RandomStream Random => random;

    public List<(string Name, Landing Landing)> Intervals { get; } = [];

    /// <summary>
    /// Other figures, by name: 1 or 0 for an event, of which the share is reported; or a ratio, of which the median is.
    /// </summary>
    public List<(string Name, double Value, bool IsRatio)> Figures { get; } = [];

    /// <summary>The codes of the warnings in its report; null if it had none to make.</summary>
    public HashSet<string>? Codes { get; private set; }

    /// <summary>A missing limit is no limit, and with neither there is no interval.</summary>
    public void Score(string name, Interval? interval, double truth)
    {
        if (interval is null or { Lower: null, Upper: null })
        {
            return;
        }

        Intervals.Add(
            (
                name,
                interval switch
                {
                    _ when interval.Lower > truth => Landing.TooHigh,
                    _ when interval.Upper < truth => Landing.TooLow,
                    _ => Landing.Covers,
                }
            )
        );
    }

    public bool Count(string name, bool happened)
    {
        Figures.Add((name, happened ? 1 : 0, false));
        return happened;
    }

    public void Ratio(string name, double ratio) => Figures.Add((name, ratio, true));

    public void Warned(IEnumerable<Warning> warnings) =>
        (Codes ??= []).UnionWith(warnings.Select(warning => warning.Code));
}
