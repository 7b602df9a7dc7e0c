using RelInvest.Numerics;
using RelInvest.Planning.Assurance;
using RelInvest.Reports.Classical;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Bayesian;

/// <summary>Belief about a system before an assurance test and after passing it.</summary>
internal sealed class AssuranceBelief(AssuranceTest result, Measure measure)
{
    public Figure Figure(string goal)
    {
        AssuranceCriteria criteria = result.Criteria;
        AssurancePlan leading = result.Leading;
        AssurancePrior prior = result.Belief;
        double from = Unbounded(prior.Quantile(0.005));
        double to = Math.Min(Unbounded(prior.Quantile(0.995)), Unbounded(prior.Quantile(0.5)) + 4);
        double step = (to - from) / 1000;
        double[] points = DensityCurves.Joining(
            (from, to),
            (Unbounded(criteria.Requirement) - 0.5, Unbounded(criteria.Goal) + 0.5)
        );
        double Prior(double x) => (prior.Below(Shown(x + step)) - prior.Below(Shown(x - step))) / (2 * step);

        var curves = new DensityCurves(measure.Heading, Shown, measure.PassFail);
        curves.Add("Prior", points, Prior, dashed: true, muted: true);
        if (leading is { Exposure: > 0, PassProbability: > 1e-6 })
        {
            double Posterior(double x) =>
                Prior(x) * prior.Passes(leading.Exposure, leading.AllowedFailures, Shown(x)) / leading.PassProbability;

            curves.Add("Posterior after a pass", points, Posterior, colour: 0);
        }

        curves.Mark($"Requirement, {measure.Required}", criteria.Requirement);
        curves.Mark($"Goal, {goal}", criteria.Goal);
        return new Figure(
            "prior-and-posterior",
            leading.Exposure == 0
                ? $"The prior for the {measure.Name}."
                : $"Belief about the {measure.Name} before the test, and after passing it. "
                    + "The posterior's area left of the requirement is the consumer risk.",
            curves.Chart()
        )
        {
            Message =
                "Before the test, the probability that the requirement is met is "
                + $"{BayesianSections.ChanceInWords(result.PriorProbabilityMeets)}",
        };
    }

    // Densities are worked on the log of the MTBF, or on the log odds of success.
    private double Unbounded(double value) =>
        measure.PassFail ? Math.Clamp(Math.Log(value / (1 - value)), -20, 20) : Math.Log(value);

    private double Shown(double unbounded) => measure.PassFail ? LogMath.Logistic(unbounded) : Math.Exp(unbounded);
}
