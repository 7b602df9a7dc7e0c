using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.MultiPhase;

/// <summary>
/// The posterior of one variant in one phase, or of all the variants in a phase together. Estimates are posterior
/// medians.
/// </summary>
public sealed record PhaseEstimate
{
    internal PhaseEstimate(CellTable table, int[] cells, Marginal risk, Question question, bool constantRate)
    {
        int phase = cells[0] % table.Phases.Length;
        Phase = table.Phases[phase];
        Variant = table.IsFamily && cells.Length == 1 ? table.Variants[cells[0] / table.Phases.Length] : null;
        Name = cells.Length == 1 ? table.Name(cells[0]) : Phase;
        Risk = risk;
        (Exposure, Failures) = table.Total(cells);
        Interval measure = risk.Summarise(question.Confidence, table.Measure);
        (Mtbf, Reliability) = table.PassFail ? (null, measure) : (measure, (Interval?)null);

        ProbabilityMeets = question.Requirement is { } required ? risk.Below(table.Risk(required)) : null;
        Verdict = PosteriorVerdict.Of(ProbabilityMeets, question);
        if (question.Mission is { } mission && constantRate)
        {
            MissionReliability = risk.Summarise(question.Confidence, r =>
                table.PassFail ? Math.Pow(table.Measure(r), mission) : Math.Exp(-mission * Math.Exp(r))
            );
        }

        bool endsTheTest = phase == table.Phases.Length - 1 && Variant is null;
        var own = new PhaseResult(
            Name,
            Exposure,
            Failures,
            table.PassFail,
            endsTheTest ? table.Termination : Termination.Time,
            question
        );
        Traditional = own.Measure;
        OwnVerdict = own.Verdict;
    }

    /// <summary><c>PHASE</c>, or <c>VARIANT/PHASE</c>.</summary>
    public string Name { get; }

    /// <summary>The phase.</summary>
    public string Phase { get; }

    /// <summary>The variant; null where there is only one, or all are taken together.</summary>
    public string? Variant { get; }

    /// <summary>Hours, miles or trials.</summary>
    public double Exposure { get; }

    /// <summary>The failures counted.</summary>
    public int Failures { get; }

    /// <summary>The MTBF with its credible interval; null for pass/fail trials.</summary>
    public Interval? Mtbf { get; }

    /// <summary>The chance that a trial succeeds, with its credible interval; null for a timed test.</summary>
    public Interval? Reliability { get; }

    /// <summary>
    /// The posterior mean of that MTBF or reliability; null where too few failures leave it infinite, or all but set by
    /// its far tail.
    /// </summary>
    public double? PosteriorMean { get; internal init; }

    /// <summary>The posterior probability that the requirement is met; null with no requirement.</summary>
    public double? ProbabilityMeets { get; }

    /// <summary>The verdict that the credible interval gives; null with no requirement.</summary>
    public Verdict? Verdict { get; }

    /// <summary>
    /// The chance of a mission with no failure; null with no mission, and for the Weibull model, where it depends on
    /// age.
    /// </summary>
    public Interval? MissionReliability { get; }

    /// <summary>The exact result from this exposure alone, at a constant failure rate; null with no exposure.</summary>
    public Interval? Traditional { get; }

    internal Interval Measure => Mtbf ?? Reliability!;

    internal Marginal Risk { get; }

    /// <summary>The verdict of <see cref="Traditional"/>.</summary>
    internal Verdict? OwnVerdict { get; }
}

/// <summary>The change into a phase from the one before.</summary>
/// <param name="Name">The later phase.</param>
/// <param name="From">The earlier phase.</param>
/// <param name="MtbfRatio">The later MTBF over the earlier; null for pass/fail trials.</param>
/// <param name="OddsRatio">The later odds of success over the earlier; null for timed tests.</param>
public sealed record PhaseShift(string Name, string From, Interval? MtbfRatio, Interval? OddsRatio)
{
    internal static PhaseShift Of(CellTable table, int phase, Interval? ratio) =>
        new(table.Phases[phase], table.Phases[phase - 1], table.PassFail ? null : ratio, table.PassFail ? ratio : null);
}

/// <summary>The phase under assessment with another strength of borrowing.</summary>
/// <param name="Name">"weaker" or "stronger".</param>
/// <param name="Prior">The prior used.</param>
/// <param name="Overall">The phase as a whole.</param>
/// <param name="Estimates">Each variant in it.</param>
/// <param name="Changed">
/// The rows whose verdict changes or, with no requirement, whose median leaves the middle half of the main posterior.
/// </param>
public sealed record BorrowingVariation(
    string Name,
    PhasesPrior Prior,
    PhaseEstimate Overall,
    IReadOnlyList<PhaseEstimate> Estimates,
    IReadOnlyList<string> Changed
);
