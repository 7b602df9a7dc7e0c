using RelInvest.Inference.Regression;
using RelInvest.Inference.Regression.Fitting;
using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.MultiPhase;

/// <summary>The regression's result for one variant in one phase.</summary>
/// <param name="Name"><c>VARIANT/PHASE</c>.</param>
/// <param name="Mtbf">
/// The MTBF with its Wald interval; null for pass/fail trials, or where the data do not determine it.
/// </param>
/// <param name="Reliability">The same for the chance of success in pass/fail trials.</param>
public sealed record RegressionEstimate(string Name, Interval? Mtbf, Interval? Reliability);

/// <summary>
/// Maximum likelihood with a term for each variant and each phase. A variant or phase with no failures gets no
/// estimate.
/// </summary>
/// <param name="Model">"poisson", or "logistic" for pass/fail trials.</param>
/// <param name="Status">"ok", or "no_estimate" when no cell has one.</param>
/// <param name="Reason">Why there is no estimate; otherwise null.</param>
/// <param name="Estimates">Every variant in every phase.</param>
/// <param name="Shifts">The change into each phase after the first.</param>
public sealed record CellRegression(
    string Model,
    string Status,
    string? Reason,
    IReadOnlyList<RegressionEstimate> Estimates,
    IReadOnlyList<PhaseShift> Shifts
)
{
    internal static CellRegression Fit(CellTable table, Confidence confidence)
    {
        int[] tested = table.Where(cell => table.Exposure[cell] > 0);
        int phases = table.Phases.Length;
        var variant = Factor.OfLevels("variant", Array.ConvertAll(tested, cell => table.Variants[cell / phases]));
        var phase = Factor.OfLevels("phase", Array.ConvertAll(tested, cell => table.Phases[cell % phases]));

        // The first factor's block of the information is diagonal, so the one with more levels goes first.
        var design = new Design(variant.Levels.Length >= phase.Levels.Length ? [variant, phase] : [phase, variant]);
        RegressionFit? fit = CountRegression.Fit(
            design,
            Array.ConvertAll(tested, cell => table.Exposure[cell]),
            Array.ConvertAll(tested, cell => table.Failures[cell]),
            table.PassFail
        );
        double[]? Weights(string variantName, string phaseName)
        {
            double[] codes =
            [
                .. design.Factors.Select(factor =>
                    Array.IndexOf(factor.Levels, factor == variant ? variantName : phaseName)
                ),
            ];
            return codes.Contains(-1) ? null : design.Weights(codes);
        }

        double z = Quantiles.Normal(confidence.UpperTail);
        Interval? Wald(double[]? weights, Func<double, double> decreasing)
        {
            if (weights is null || fit?.Confounding.Determines(weights) != true)
            {
                return null;
            }

            var quantity = Estimand.Height(weights, 0);
            double risk = fit.Estimate(quantity);
            double error = fit.Error(quantity);
            return error < RegressionFit.MostError
                ? new Interval(risk, risk - (z * error), risk + (z * error)).MapDecreasing(decreasing)
                : null;
        }

        RegressionEstimate Estimate(int cell)
        {
            Interval? measure = Wald(
                Weights(table.Variants[cell / phases], table.Phases[cell % phases]),
                table.Measure
            );
            return table.PassFail ? new(table.Name(cell), null, measure) : new(table.Name(cell), measure, null);
        }

        double[]? Shift(int p) =>
            Weights(variant.Levels[0], table.Phases[p]) is { } to
            && Weights(variant.Levels[0], table.Phases[p - 1]) is { } from
                ? [.. to.Zip(from, (later, earlier) => later - earlier)]
                : null;
        RegressionEstimate[] estimates = Array.ConvertAll(table.Where(_ => true), Estimate);
        bool any = Array.Exists(estimates, e => (e.Mtbf ?? e.Reliability) is not null);
        return new CellRegression(
            table.PassFail ? "logistic" : "poisson",
            any ? "ok" : "no_estimate",
            any ? null : "The counts are too few to determine any variant's term.",
            estimates,
            [
                .. Enumerable
                    .Range(1, phases - 1)
                    .Select(p => PhaseShift.Of(table, p, Wald(Shift(p), shift => Math.Exp(-shift)))),
            ]
        );
    }
}
