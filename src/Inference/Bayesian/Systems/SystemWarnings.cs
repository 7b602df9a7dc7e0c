using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.Systems;

/// <summary>The cautions that go with the system model.</summary>
internal static class SystemWarnings
{
    // In simulation, the system's interval starts to fall short with this many default half failures.
    private const int ManyHalves = 3;

    private const int FewFailures = 5;

    public static IEnumerable<Warning> Of(SystemPosterior result) =>
        [
            .. ConflictTest.Warn(
                result.Conflicts.Where(test => test.Against == SystemPosterior.TheComponents),
                "system_conflict",
                "The structure may miss failures of interfaces or from common causes, or the tests were not alike. "
                    + "Where the two differ, trust the full-system data."
            ),
            .. ConflictTest.WarnOfPriors(result.Conflicts),
            .. result.PredictiveCheck.Warnings(),
            .. OfPriors(result),
            .. OfHalves(result.Input, result.ComponentPriors),
            .. OfFewFailures(result.Input.Model.Components),
            .. DefaultDeciding(result),
            .. OfInput(result),
        ];

    /// <summary>The system's result under another prior, as its requirement is stated.</summary>
    public static Outcome Described(SystemEstimate system, Question question) =>
        question.Requirement >= 1
            ? new("system's MTBF", system.Mtbf, system.Verdict, question.Requirement)
            : new(
                "system's reliability",
                system.Reliability.AsInterval(),
                system.Verdict,
                question.Requirement,
                IsChance: true
            );

    public static Warning[] OfFewFailures(Component[] components) =>
        Array.FindAll(components, c => c is { HasStatedPrior: false, Exposure: > 0, Failures: < FewFailures })
            is { Length: > 0 } few
            ?
            [
                new Warning(
                    "component_few_failures",
                    $"With fewer than {FewFailures} failures, "
                        + $"the Bayesian lower limit of {Names.Some(few.Select(c => c.Name))} "
                        + "can be too high more often than it says. "
                        + "To judge one component, use its traditional interval."
                ),
            ]
            : [];

    /// <summary>Where the default priors make the system's interval fall short.</summary>
    public static IEnumerable<Warning> OfHalves(SystemInput input, ComponentPriors priors)
    {
        DefaultPriors defaults = input.Defaults;
        int inSeries = priors == ComponentPriors.Each ? defaults.InSeries : Math.Min(1, defaults.InSeries);
        if (inSeries + defaults.Redundant >= ManyHalves)
        {
            string remedy =
                inSeries > 1
                    ? "--component-priors one counts a single half for those in series."
                    : "State their priors if anything is known of them.";
            yield return new Warning(
                "priors_understate",
                "The system's total counts half a failure that never happened "
                    + $"on each of {inSeries + defaults.Redundant} components, "
                    + $"so its estimate and both limits tend to be too low. {remedy}"
            );
        }
        else if (defaults.Redundant > 0)
        {
            yield return new Warning(
                "redundancy_few_failures",
                "Redundancy multiplies the errors of its components, so with few failures in them "
                    + "the system's lower limit can be too high more often than it says."
            );
        }

        if (priors == ComponentPriors.One && defaults.Outlier() is { } outlier)
        {
            yield return new Warning(
                "thinly_tested",
                $"{input.Model.Components[outlier].Name} has had far less testing for "
                    + "its use than most components, so its half failure weighs heavily "
                    + "and the system's limits tend to be too low. Testing it further would raise them."
            );
        }
    }

    private static Warning[] DefaultDeciding(SystemPosterior result)
    {
        if (
            !result.PriorsAssumed
            || result.Sensitivity[0] is not { Name: SystemPosterior.EachHalf or SystemPosterior.OneHalf } other
        )
        {
            return [];
        }

        int count = result.Input.Defaults.InSeries;
        string assumed =
            result.ComponentPriors == ComponentPriors.One
                ? $"the {count} components in series with no stated prior add half a failure in all"
                : $"each of the {count} components in series with no stated prior adds half a failure";
        return Described(other.System, result.Question)
            .Against(result.System.Verdict, assumed, $"With --component-priors {other.Name}");
    }

    private static IEnumerable<Warning> OfPriors(SystemPosterior result)
    {
        if (result.PriorFailures > result.ObservedFailures)
        {
            yield return new Warning(
                "prior_outweighs_data",
                $"The priors add {Format.Count(result.PriorFailures, "failure")} "
                    + $"that never happened to the {result.ObservedFailures} "
                    + "seen, so they outweigh the data."
            );
        }

        if (result.FindingChanges)
        {
            yield return new Warning(
                "sensitive_to_borrowing",
                "The finding changes with the weight of the priors, so it rests on them as well as on the data."
            );
        }
    }

    private static IEnumerable<Warning> OfInput(SystemPosterior result)
    {
        Component[] components = result.Input.Model.Components;
        if (result.Input.Unused.Length > 0)
        {
            yield return new Warning(
                "unused_components",
                $"The structure does not name {Names.Some(result.Input.Unused)}, "
                    + "so the result assumes no failure there can end the mission."
            );
        }

        if (Array.FindAll(components, c => c.Exposure == 0) is { Length: > 0 } untested)
        {
            yield return new Warning(
                "untested",
                $"There are no test data for {Names.Some(untested.Select(c => c.Name))}, "
                    + "so the prior stands in for them."
            );
        }

        if (Array.FindAll(components, c => c.Duty > 1) is { Length: > 0 } busy)
        {
            yield return new Warning(
                "duty_above_one",
                $"The duty of {Names.Some(busy.Select(c => c.Name))} is above 1, "
                    + "and was read as that multiple of the mission. "
                    + "Write a share as 0.25 or 25%."
            );
        }

        if (!result.Input.HasMtbf && result.FullSystem.Any(test => !test.IsOnDemand))
        {
            yield return new Warning(
                "system_rate_assumed",
                "This system has no constant failure rate, "
                    + "so its timed full-system data were taken to come from missions of this length, "
                    + "each begun with everything working. "
                    + "Counts of missions and failed missions need no such assumption."
            );
        }
    }
}
