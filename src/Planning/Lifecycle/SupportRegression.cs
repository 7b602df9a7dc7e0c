using RelInvest.Calibration.Regression;
using RelInvest.Numerics;

namespace RelInvest.Planning.Lifecycle;

/// <summary>How support cost is taken to fall with MTBF.</summary>
public enum SupportForm
{
    /// <summary>a + b/MTBF: a fixed cost and a cost for each failure.</summary>
    Reciprocal,

    /// <summary>a × MTBF^b.</summary>
    Power,
}

/// <summary>One unit's annual support cost at one MTBF, from a support model or from the field.</summary>
/// <param name="Mtbf">The MTBF.</param>
/// <param name="AnnualCost">The cost.</param>
public sealed record SupportPoint(double Mtbf, double AnnualCost);

/// <summary>Support cost as a regression on MTBF, as LMI made from runs of CASA.</summary>
public sealed class SupportRegression : SupportModel
{
    private SupportRegression(IReadOnlyList<SupportPoint> points, SupportForm form)
    {
        Points = points;
        Form = form;

        // Dividing by a typical MTBF keeps the sums well scaled in any unit.
        double typical = Math.Exp(points.Average(point => Math.Log(point.Mtbf)));
        LineSums sums = points
            .Select(p =>
                form == SupportForm.Power
                    ? LineSums.Of(Math.Log(p.Mtbf / typical), Math.Log(p.AnnualCost))
                    : LineSums.Of(typical / p.Mtbf, p.AnnualCost)
            )
            .Aggregate((a, b) => a + b);
        Guard.That(
            sums.FixesSlope,
            "The support costs are all at the same MTBF, so no curve can be fitted. Add costs at other MTBFs."
        );
        A = form == SupportForm.Power ? Math.Exp(sums.LineAt(-Math.Log(typical))) : sums.LineAt(0);
        B = form == SupportForm.Power ? sums.Slope : sums.Slope * typical;
        RelativeError = Math.Sqrt(
            points.Average(point => Math.Pow((AnnualCostAt(point.Mtbf) / point.AnnualCost) - 1, 2))
        );
    }

    /// <summary>The form fitted.</summary>
    public SupportForm Form { get; }

    /// <summary>Its coefficient a.</summary>
    public double A { get; }

    /// <summary>Its coefficient b.</summary>
    public double B { get; }

    /// <summary>The root mean square of fitted over given cost, less 1.</summary>
    public double RelativeError { get; }

    /// <summary>The costs that it was fitted to.</summary>
    public IReadOnlyList<SupportPoint> Points { get; }

    // A reciprocal curve with a negative constant would end in negative costs.
    private bool FallsAndStaysPositive =>
        double.IsFinite(RelativeError)
        && (Form == SupportForm.Power ? B < 0 : B > 0 && A >= -1e-9 * Points.Min(point => point.AnnualCost));

    /// <summary>
    /// Fits by least squares. Unless a form is named, the one with the smaller relative error is taken.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// There are fewer than three points, a value is not positive, all share one MTBF, or no form gives a positive cost
    /// that falls as MTBF rises.
    /// </exception>
    public static SupportRegression Fit(IEnumerable<SupportPoint> costs, SupportForm? form = null)
    {
        SupportPoint[] points =
        [
            .. costs.Select(point => new SupportPoint(Guard.Positive(point.Mtbf), Guard.Positive(point.AnnualCost))),
        ];
        Guard.That(
            points.Length >= 3,
            $"A regression of support cost on MTBF needs at least 3 rows, but there "
                + $"{(points.Length == 1 ? "is 1" : $"are {points.Length}")}."
        );
        SupportForm[] forms = form is { } named ? [named] : Enum.GetValues<SupportForm>();
        return forms
            .Select(each => new SupportRegression(points, each))
            .Where(fit => fit.FallsAndStaysPositive)
            .MinBy(fit => Math.Round(fit.RelativeError, 9))
            ?? throw new InvalidInputException(
                form == SupportForm.Reciprocal
                    ? "The reciprocal form does not give a cost that falls with MTBF and stays "
                        + "above 0. Try the power form."
                    : "Support cost does not fall as MTBF rises in this table. Check that its columns are the "
                        + "MTBF and the cost of supporting one unit."
            );
    }

    /// <inheritdoc/>
    public override double AnnualCostAt(double mtbf) =>
        Form == SupportForm.Power ? A * Math.Pow(mtbf, B) : A + (B / mtbf);

    /// <inheritdoc/>
    public override IEnumerable<Warning> Cautions(double initialMtbf, double finalMtbf)
    {
        double least = Points.Min(point => point.Mtbf);
        double most = Points.Max(point => point.Mtbf);
        if (initialMtbf < least || finalMtbf > most)
        {
            yield return new Warning(
                "support_extrapolated",
                $"The support costs cover MTBFs from {Format.Exact(least)} to {Format.Exact(most)}, "
                    + $"but the analysis runs from {Format.Number(initialMtbf)} to "
                    + $"{Format.Number(finalMtbf)}. Add rows that cover it."
            );
        }

        if (RelativeError > 0.1)
        {
            yield return new Warning(
                "support_fit_poor",
                $"The support curve misses the table's costs by {Format.Percent(RelativeError)} on average. No "
                    + "interval here allows for that."
            );
        }
    }
}
