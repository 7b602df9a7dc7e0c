using RelInvest.Numerics;

namespace RelInvest.Inference.Classical;

/// <summary>What an evaluator asks of a test.</summary>
public sealed record Question
{
    /// <summary>The level of intervals and bounds.</summary>
    public Confidence Confidence { get; init; } = Confidence.Default;

    /// <summary>The required MTBF or, for pass/fail trials, the required chance of success.</summary>
    public double? Requirement
    {
        get;
        init => field = value is { } x ? Guard.Positive(x, "requirement") : null;
    }

    /// <summary>The level hoped for beyond the requirement, in the same terms.</summary>
    public double? Objective
    {
        get;
        init => field = value is { } x ? Guard.Positive(x, "objective") : null;
    }

    /// <summary>The phases that the evaluator has chosen to add together; empty for none.</summary>
    public IReadOnlyList<string> Pool { get; init; } = [];

    /// <summary>Whether the one-sided lower bound decides if the requirement is met, as in a test plan.</summary>
    public bool OneSided { get; init; }

    /// <summary>The exposure of one unit in one mission; for pass/fail trials, its number of demands.</summary>
    public double? Mission
    {
        get;
        init => field = value is { } x ? Guard.Positive(x, "mission") : null;
    }

    /// <summary>The units in the force that carries out the mission.</summary>
    public int? Units
    {
        get;
        init => field = value is { } n ? Guard.AtLeast(n, 1, "units") : null;
    }

    /// <summary>The phase under assessment; the last by default.</summary>
    public string? Phase { get; init; }

    /// <summary>The phase that the others are compared with; the first by default.</summary>
    public string? Baseline { get; init; }

    /// <summary>The p-value below which two phases differ.</summary>
    public double Significance
    {
        get;
        init => field = Guard.Probability(value, "significance");
    } = 0.05;

    internal void CheckFor(bool passFail)
    {
        Guard.That(
            !passFail || Requirement is not >= 1,
            "For pass/fail trials --requirement is a chance of success below 1, such as 0.8 or 80%."
        );
        Guard.That(
            !passFail || Objective is not >= 1,
            "For pass/fail trials --objective is a chance of success below 1, such as 0.9 or 90%."
        );
        Guard.That(
            !(Objective < Requirement),
            "--objective is below --requirement, which is the threshold. Swap the two."
        );
    }
}
