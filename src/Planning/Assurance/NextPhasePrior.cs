using RelInvest.Inference.Bayesian.MultiPhase;
using RelInvest.Numerics;

namespace RelInvest.Planning.Assurance;

/// <summary>
/// The log failure rate of the next phase: that of the last, from its posterior, plus one more shift.
/// </summary>
internal sealed class NextPhasePrior : AssurancePrior
{
    private const int Values = 2000;

    // Evenly spaced quantiles of the last phase's log failure rate, moved by the expected degradation.
    private readonly double[] risks = new double[Values];

    // The scale of the shift into the next phase, and the rough spread of the log rate after it.
    private readonly double scale;
    private readonly double spread;

    private NextPhasePrior(PhasesPosterior earlier, PhaseEstimate last, double scale, double degradation)
    {
        Earlier = earlier;
        Last = last;
        Degradation = degradation;
        this.scale = scale;
        spread = double.Hypot(scale, last.Risk.Spread);
        for (int i = 0; i < Values; i++)
        {
            risks[i] = last.Risk.Quantile((i + 0.5) / Values) - LogMath.Log1p(-degradation);
        }
    }

    public PhasesPosterior Earlier { get; }

    /// <summary>The posterior that the prediction starts from.</summary>
    public PhaseEstimate Last { get; }

    public double Degradation { get; }

    public static NextPhasePrior Of(PhasesPosterior earlier, string? variant, double degradation)
    {
        Guard.That(
            !earlier.Table.PassFail,
            "--prior-data is for a timed test, but these are pass/fail trials. Give "
                + "--prior-successes and --prior-failures."
        );
        Guard.That(
            earlier.Shape is null,
            "An assurance plan assumes a constant failure rate, so its prior cannot come from a Weibull model."
        );
        Guard.That(degradation is >= 0 and < 1, "--degradation must be at least 0 and less than 1.");
        string variants = earlier.Table.Variants is [""]
            ? "no variants"
            : "only " + Format.List(earlier.Table.Variants.Take(20));
        string? known = Array.Find(earlier.Table.Variants, name =>
            name.Equals(variant?.Trim(), StringComparison.OrdinalIgnoreCase)
        );
        Guard.That(
            variant is null || known is not null,
            $"--variant is '{variant}', but the earlier data have {variants}."
        );
        PhaseEstimate last = known is null
            ? earlier.Overall
            : earlier.Estimates[earlier.Table.IndexOf(earlier.Overall.Phase, known)];
        return new NextPhasePrior(earlier, last, earlier.Prior.ShiftScale, degradation);
    }

    public override double Below(double mtbf) => 1 - RiskBelow(-Math.Log(mtbf));

    internal override double Quantile(double p) =>
        Math.Exp(-Roots.Increasing(risk => RiskBelow(risk) - (1 - p), risks[Values / 2], spread, 1e-10)!.Value);

    internal override AssurancePrior Borrowing(bool stronger)
    {
        BorrowingVariation? other = Earlier.Sensitivity.ElementAtOrDefault(stronger ? 1 : 0);
        PhaseEstimate last = other is null
            ? Last
            : other.Estimates.FirstOrDefault(row => row.Name == Last.Name) ?? other.Overall;
        return new NextPhasePrior(Earlier, last, stronger ? scale / 2 : scale * 2, Degradation);
    }

    // The prior's exact mass in each of many narrow strips, which end at the two thresholds, meets the chance of
    // passing at the strip's middle.
    internal override Func<double, int, PosteriorRisks> Risks(double requirement, double goal)
    {
        double bad = -Math.Log(requirement);
        double good = -Math.Log(goal);
        double[] edges =
        [
            .. ClusteredGrid.Around(
                [new(risks[Values / 2], spread), new(bad, 0.03), new(good, 0.03)],
                60 * Math.Max(1, spread),
                fineness: 2
            ),
            bad,
            good,
        ];
        Array.Sort(edges);
        double[] below = Array.ConvertAll(edges, RiskBelow);
        below[0] = 0;
        below[^1] = 1;
        return (exposure, allowed) =>
        {
            double pass = 0;
            double passBad = 0;
            double fail = 0;
            double failGood = 0;
            for (int i = 1; i < edges.Length; i++)
            {
                double risk = (edges[i - 1] + edges[i]) / 2;
                double mass = Math.Max(0, below[i] - below[i - 1]);
                double passes = Tails.PoissonAtMost(allowed, Math.Exp(risk + Math.Log(exposure)));
                pass += mass * passes;
                passBad += risk > bad ? mass * passes : 0;
                fail += mass * (1 - passes);
                failGood += risk < good ? mass * (1 - passes) : 0;
            }

            return PosteriorRisks.Of(pass, pass > 0 ? passBad / pass : 0, fail, failGood);
        };
    }

    private double RiskBelow(double risk)
    {
        double sum = 0;
        foreach (double last in risks)
        {
            sum += ShiftPrior.Below(risk - last, scale);
        }

        return sum / Values;
    }
}
