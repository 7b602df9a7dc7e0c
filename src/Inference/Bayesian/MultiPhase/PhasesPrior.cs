using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.MultiPhase;

/// <summary>
/// What is believed before the test: about the first phase, and about how far phases and variants differ.
/// </summary>
public sealed record PhasesPrior
{
    /// <summary>
    /// The weight of the prior on the first phase, in failures. Give it with <see cref="Mtbf"/> or
    /// <see cref="Reliability"/>; without them the prior is Jeffreys'.
    /// </summary>
    public double? Failures
    {
        get;
        init => field = value is { } x ? Guard.Positive(x, "prior failures") : null;
    }

    /// <summary>The MTBF expected in the first phase of a timed test.</summary>
    public double? Mtbf
    {
        get;
        init => field = value is { } x ? Guard.Positive(x, "prior MTBF") : null;
    }

    /// <summary>The chance of success expected in the first phase of pass/fail trials.</summary>
    public double? Reliability
    {
        get;
        init => field = value is { } x ? Guard.Probability(x, "prior reliability") : null;
    }

    /// <summary>
    /// The scale of the Student-t(4) shift in the log failure rate, or log odds, from one phase to the next.
    /// </summary>
    public double ShiftScale
    {
        get;
        init => field = Guard.Positive(value, "shift scale");
    } = 0.5;

    /// <summary>
    /// The scale of the half-normal prior on τ, the standard deviation of the variants' log failure rates or log odds.
    /// </summary>
    public double VariantScale
    {
        get;
        init => field = Guard.Positive(value, "variant scale");
    } = 0.5;

    /// <summary>
    /// The share of the MTBF, or of the odds of success, that is expected to be lost on entering the phase under
    /// assessment. The shift into that phase is centred on it. It is from 0 to 0.99.
    /// </summary>
    public double Degradation
    {
        get;
        init =>
            field = value is >= 0 and <= 0.99
                ? value
                : throw new InvalidInputException("--degradation must be from 0 to 0.99.");
    }

    /// <summary>
    /// If set, each phase counts the earlier ones at this share of their weight, whether or not they agree with it (a
    /// power prior), in place of the shifts. It needs counts of one variant.
    /// </summary>
    public double? BorrowWeight
    {
        get;
        init => field = value is { } x ? Guard.Fraction(x, "borrow weight") : null;
    }

    /// <summary>What <see cref="Failures"/> and <see cref="Mtbf"/> were worked out from, if they were.</summary>
    internal ElicitedPrior? Elicited { get; init; }

    /// <summary>The rise in risk that <see cref="Degradation"/> stands for.</summary>
    internal double LogFall => -LogMath.Log1p(-Degradation);

    /// <summary>How far the exponential tail of the prior on the first phase's risk reaches.</summary>
    internal double TailLength =>
        20 / Math.Min(1, Math.Min(Failures ?? 0.5, (Failures * Reliability / (1 - Reliability)) ?? 0.5));

    /// <summary>The prior with <paramref name="strength"/> times its weight, and its scales divided by that.</summary>
    internal PhasesPrior Borrowing(double strength) =>
        this with
        {
            Failures = Failures * strength,
            ShiftScale = ShiftScale / strength,
            VariantScale = VariantScale / strength,
            BorrowWeight = BorrowWeight is { } weight ? Math.Min(1, weight * strength) : null,
        };

    /// <summary>The prior on the first phase's risk, which for a timed test must have been stated.</summary>
    internal Marginal FirstPhase(CellTable table)
    {
        CellModel model = CellModel.OfCounts(table, this);
        double weight = Failures ?? 0.5;
        double centre = table.Risk(Mtbf ?? Reliability ?? 0.5);
        double[] nodes = ClusteredGrid.Around([new(centre, 1 / Math.Sqrt(1 + weight))], TailLength, fineness: 2);
        return new TabulatedDensity(
            nodes,
            Array.ConvertAll(nodes, risk => Math.Exp(model.LogPrior(risk) - model.LogPrior(centre)))
        );
    }

    /// <summary>Refuses what has nothing to act on in this model.</summary>
    internal void Check(CellModel model, Sampling sampling)
    {
        CellTable table = model.Table;
        Check(table.PassFail);
        Guard.That(
            Degradation == 0 || table.Assessed > table.Anchor,
            "--degradation needs a phase with exposure before the one under assessment."
        );
        if (BorrowWeight is { } weight)
        {
            Guard.That(
                table.Phases.Length > 1 && !table.IsFamily && model.LogShape is null,
                "--borrow-weight needs counts of one variant in several phases. "
                    + "For a family or for Weibull lives, use --shift-scale."
            );
            Guard.That(
                sampling is { Draws: null, Always: false },
                "--borrow-weight has an exact result, so --draws and --save-draws do not apply."
            );
            Guard.That(
                table.Anchor == 0 && (weight > 0 || !table.Exposure.Contains(0)),
                "--borrow-weight leaves a phase with no exposure of its own and none to borrow. Leave that phase out."
            );
        }
    }

    internal void Check(bool passFail)
    {
        Guard.That(
            !passFail || Mtbf is null,
            "--prior-mtbf does not apply to pass/fail trials. Give --prior-reliability."
        );
        Guard.That(
            passFail || Reliability is null,
            "--prior-reliability applies only to pass/fail trials. Give --prior-mtbf."
        );
        Guard.That(
            Failures is null == (Mtbf ?? Reliability) is null,
            $"--prior-failures and {(passFail ? "--prior-reliability" : "--prior-mtbf")} go together: "
                + "the first says how many failures' worth of evidence stands behind the second."
        );
        Guard.That(Failures is not (< 0.05 or > 1e9), "--prior-failures must be from 0.05 to a billion.");
        Guard.That(
            ShiftScale is >= 0.001 and <= 10,
            "--shift-scale must be from 0.001 (the phases are all but pooled) to 10 (each stands alone)."
        );

        // With Jeffreys' prior and no failures, the posterior is improper once the scale, doubled for the sensitivity
        // analysis, reaches √8.
        Guard.That(
            VariantScale is >= 0.001 and <= 1.25,
            "--variant-scale must be from 0.001 (the variants are all but pooled) to 1.25."
        );
    }
}
