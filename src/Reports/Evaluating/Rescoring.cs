namespace RelInvest.Reports.Evaluating;

/// <summary>
/// A measure in two runs. A side is null if the measure was absent from it, or could not be computed.
/// </summary>
internal sealed record MeasureChange(string Name, Standing? Before, Standing? After)
{
    /// <summary>The phases whose exposure, failures or verdict differ, with the one under assessment first.</summary>
    public IEnumerable<(PhaseStanding? Before, PhaseStanding? After)> Phases() =>
        new[] { After, Before }
            .OfType<Standing>()
            .SelectMany(standing => standing.Phases.Prepend(standing.Assessed))
            .Select(phase => phase.Phase)
            .Distinct()
            .Select(name => (Before: In(Before, name), After: In(After, name)))
            .Where(pair => pair is not ({ } before, { } after) || !AreAlike(before, after));

    public bool HasChanged() => Phases().Any() || Terms(Before) != Terms(After);

    private static PhaseStanding? In(Standing? standing, string name) =>
        standing?.Phases.FirstOrDefault(phase => phase.Phase == name);

    // The same rows in another order may add up to a different last digit.
    private static bool AreAlike(PhaseStanding one, PhaseStanding other) =>
        (one.Failures, one.Verdict) == (other.Failures, other.Verdict)
        && Math.Abs(one.Exposure - other.Exposure) <= 1e-9 * one.Exposure;

    private static (string?, string?, double?, bool?, double?, double?) Terms(Standing? standing) =>
        (
            standing?.Assessed.Phase,
            standing?.Unit,
            standing?.Confidence.Level,
            standing?.OneSided,
            standing?.Requirement,
            standing?.Objective
        );
}

internal enum IncidentFate
{
    Rescored,
    Added,
    Dropped,
}

internal sealed record IncidentChange(string Number, IncidentFate Change, Incident? Before, Incident? After)
{
    /// <summary>The headings that both runs have, and under which they differ.</summary>
    public IEnumerable<string> Headings() =>
        Before is null || After is null
            ? []
            : Before.Scores.Keys.Where(heading =>
                After.Scores.TryGetValue(heading, out string? now)
                && !now.Equals(Before.Scores[heading], StringComparison.OrdinalIgnoreCase)
            );
}

/// <summary>
/// What changed between two runs of an evaluation. Measures are matched by name, and incidents by number.
/// </summary>
internal sealed class Rescoring
{
    public Rescoring(Scoring earlier, Scoring now)
    {
        static Standing? In(Scoring scoring, string name) =>
            scoring
                .Measures.FirstOrDefault(measure => measure.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?.Standing;
        Measures =
        [
            .. now
                .Measures.Concat(earlier.Measures)
                .Select(measure => measure.Name)
                .Distinct(StringComparer.OrdinalIgnoreCase)
                .Select(name => new MeasureChange(name, In(earlier, name), In(now, name))),
        ];

        // A workbook is often renamed for each scoring conference, so its name matters only where there are several.
        (IncidentList Before, IncidentList After)[] pairs = (earlier.Incidents, now.Incidents)
            is ([var before], [var after])
            ? [(before, after)]
            :
            [
                .. earlier.Incidents.Join(
                    now.Incidents,
                    list => (list.File, list.Column),
                    list => (list.File, list.Column),
                    ValueTuple.Create
                ),
            ];
        Incidents =
            pairs.Length == 0
                ? null
                : [.. pairs.SelectMany(pair => Compare(pair.Before, pair.After)).OrderBy(change => change.Change)];
    }

    /// <summary>Every measure of either run.</summary>
    public IReadOnlyList<MeasureChange> Measures { get; }

    /// <summary>Only those that changed; null unless both runs number their incidents.</summary>
    public IReadOnlyList<IncidentChange>? Incidents { get; }

    private static IEnumerable<IncidentChange> Compare(IncidentList before, IncidentList after)
    {
        ILookup<string, Incident> earlier = before.Items.ToLookup(
            item => item.Number,
            StringComparer.OrdinalIgnoreCase
        );
        ILookup<string, Incident> now = after.Items.ToLookup(item => item.Number, StringComparer.OrdinalIgnoreCase);
        return after
            .Items.Select(item => new IncidentChange(
                item.Number,
                earlier.Contains(item.Number) ? IncidentFate.Rescored : IncidentFate.Added,
                earlier[item.Number].FirstOrDefault(),
                item
            ))
            .Where(change => change.Before is null || change.Headings().Any())
            .Concat(
                before
                    .Items.Where(item => !now.Contains(item.Number))
                    .Select(item => new IncidentChange(item.Number, IncidentFate.Dropped, item, null))
            );
    }
}
