using RelInvest.Numerics;

namespace RelInvest.Studies.Coverage;

/// <summary>A kind of test with a known truth.</summary>
/// <param name="Name">Its row.</param>
/// <param name="Simulate">Draws one data set, analyzes it and scores the result.</param>
/// <param name="Warnings">The codes of the warnings that own up to a shortfall in it.</param>
internal sealed record Design(string Name, Action<Trial> Simulate, params string[] Warnings)
{
    /// <summary>The seed comes from the name, so a design's figures do not depend on which others are run.</summary>
    public DesignResult Run(int dataSets)
    {
        var trials = new Trial[dataSets];
        int seed = Name.Aggregate(0, (hash, letter) => unchecked((31 * hash) + letter));
        Replicates.Run(dataSets, 1, seed, (i, _, random) => Simulate(trials[i] = new Trial(random)));
        return new DesignResult(this, trials);
    }
}

/// <summary>Designs that are shown in one table.</summary>
internal sealed record DesignTable(string Name, int DataSets, IEnumerable<Design> Designs);

/// <summary>
/// How an 80% interval did: the shares of data sets in which it held the truth, lay wholly above it, and lay wholly
/// below it.
/// </summary>
internal sealed record Score(double Covers, double TooHigh, double TooLow)
{
    /// <summary>Judged on the whole percentages that are printed.</summary>
    public bool FallsShort => Math.Round(100 * Covers) < 75 || Math.Round(100 * Math.Max(TooHigh, TooLow)) > 15;
}

/// <summary>What the data sets of one design showed.</summary>
internal sealed class DesignResult(Design design, Trial[] trials)
{
    public Design Design => design;

    public OrderedDictionary<string, Score> Scores { get; } =
        new(
            trials
                .SelectMany(trial => trial.Intervals)
                .GroupBy(interval => interval.Name, interval => interval.Landing)
                .Select(all =>
                    KeyValuePair.Create(
                        all.Key,
                        new Score(Share(all, Landing.Covers), Share(all, Landing.TooHigh), Share(all, Landing.TooLow))
                    )
                )
        );

    public OrderedDictionary<string, double> Figures { get; } =
        new(
            trials
                .SelectMany(trial => trial.Figures)
                .GroupBy(figure => (figure.Name, figure.IsRatio), figure => figure.Value)
                .Select(all =>
                    KeyValuePair.Create(all.Key.Name, all.Key.IsRatio ? Draws.Select([.. all], 0.5) : all.Average())
                )
        );

    /// <summary>The share of the reports with an interval that carry one of the design's warnings.</summary>
    public double Warned { get; } =
        trials
            .Where(trial => trial is { Codes: not null, Intervals.Count: > 0 })
            .Select(trial => trial.Codes!.Overlaps(design.Warnings) ? 1.0 : 0)
            .DefaultIfEmpty()
            .Average();

    /// <summary>Those of the design's warnings that at least one report in a hundred carries.</summary>
    public string[] Raised { get; } =
        Array.FindAll(design.Warnings, code =>
            100 * trials.Count(trial => trial.Codes?.Contains(code) == true) >= trials.Length
        );

    private static double Share(IEnumerable<Landing> landings, Landing kind) =>
        landings.Average(landing => landing == kind ? 1 : 0);
}
