using RelInvest.Inference;
using RelInvest.Numerics;
using RelInvest.Planning.Assurance;
using RelInvest.Reports.Classical;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Bayesian;

/// <summary>Belief about a system before an assurance test and after passing it: its figure, words and checks.</summary>
internal sealed class AssuranceBelief(AssuranceTest result, Measure measure, ExposureUnit unit)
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

    public IEnumerable<string> InWords()
    {
        if (result.Belief is GammaPrior gamma)
        {
            yield return $"The prior counts as {Format.Count(gamma.Failures, "failure")} "
                + $"in {unit.Amount(gamma.Exposure)} "
                + "under the conditions of the coming test (a gamma distribution of the failure rate).";
        }
        else if (result.Belief is BetaPrior beta)
        {
            yield return $"The prior counts as {Format.Count(beta.Successes, "success", "successes")} "
                + $"and {Format.Count(beta.Failures, "failure")} "
                + "under the conditions of the coming test (a beta distribution of the chance of success).";
        }
        else if (result.Belief is NextPhasePrior next)
        {
            yield return $"The prior starts from the Bayesian MTBF of {next.Last.Name}, "
                + $"{Format.WithLimits(next.Last.Mtbf)} {unit}, "
                + "and allows for one more change of phase. "
                + (
                    next.Degradation > 0
                        ? $"That change is centered on a loss of {Format.ExactPercent(next.Degradation)} of the MTBF."
                        : "That change is as likely up as down; if the next test is harsher, give --degradation."
                );
            foreach (
                string words in PhasesPriorWords.Of(
                    next.Earlier,
                    new Measure(false, unit, next.Earlier.Question),
                    withShift: true
                )
            )
            {
                yield return words;
            }
        }

        yield return $"Before the test the {measure.Name} is therefore "
            + $"{measure.Value(result.PriorMtbf.Estimate)} ({result.Confidence} interval "
            + $"{Format.Limits(result.PriorMtbf, measure.Bare)}), "
            + $"with a probability of {BayesianSections.ChanceInWords(result.PriorProbabilityMeets)} that it meets the requirement.";
    }

    public IEnumerable<Block> Checks() =>
        result.Belief is not NextPhasePrior { Earlier: var earlier }
            ?
            [
                new Paragraph(
                    "No data were given, so the prior has not been checked against any."
                        + (
                            measure.PassFail
                                ? ""
                                : " Give --prior-data to build it from earlier phases, "
                                    + "with a predictive check and tests of conflict."
                        )
                ),
            ]
            : PhasesReport.DataChecks(earlier);

    // Densities are worked on the log of the MTBF, or on the log odds of success.
    private double Unbounded(double value) =>
        measure.PassFail ? Math.Clamp(Math.Log(value / (1 - value)), -20, 20) : Math.Log(value);

    private double Shown(double unbounded) => measure.PassFail ? LogMath.Logistic(unbounded) : Math.Exp(unbounded);
}
