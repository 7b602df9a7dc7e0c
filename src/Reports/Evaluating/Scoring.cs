using RelInvest.Inference.Classical;
using RelInvest.Numerics;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Evaluating;

/// <summary>
/// A measure or an analysis that has been run. It has either an analysis and its record, or a reason.
/// </summary>
internal sealed record EvaluatedPart(string Name, bool IsMeasure, string Command)
{
    public Analysis? Analysis { get; init; }

    public RunRecord? Record { get; init; }

    /// <summary>Why it could not be computed.</summary>
    public string? Reason { get; init; }

    /// <summary>The file and line that declare it.</summary>
    public string? Place { get; init; }
}

/// <summary>How the measures stood in one run of an evaluation, now or earlier.</summary>
internal sealed record Scoring(IReadOnlyList<ScoredMeasure> Measures, IReadOnlyList<IncidentList> Incidents);

/// <summary>A measure; its standing is null if it could not be computed.</summary>
internal sealed record ScoredMeasure(string Name, Standing? Standing);

/// <summary>The exact result of one phase.</summary>
internal sealed record PhaseStanding(
    string Phase,
    double Exposure,
    int Failures,
    Interval? Mtbf,
    Interval? Reliability,
    double? LowerBound,
    Verdict? Verdict
)
{
    internal Interval? Value => Mtbf ?? Reliability;
}

/// <summary>
/// What a measure was judged against, with its result in the phase under assessment and in each phase.
/// </summary>
internal sealed record Standing(PhaseStanding Assessed, IReadOnlyList<PhaseStanding> Phases)
{
    public required string Unit { get; init; }

    public required Confidence Confidence { get; init; }

    public bool OneSided { get; init; }

    public double? Requirement { get; init; }

    public double? Objective { get; init; }

    public Verdict? ObjectiveVerdict { get; init; }
}

/// <summary>The numbered incidents of one file, and the heading of their numbers.</summary>
internal sealed record IncidentList(string File, string Column, IReadOnlyList<Incident> Items);

/// <summary>An incident's scores by heading, and the measures in which it counts.</summary>
internal sealed record Incident(
    string Number,
    IReadOnlyDictionary<string, string> Scores,
    IReadOnlyList<string> CountedIn
);
