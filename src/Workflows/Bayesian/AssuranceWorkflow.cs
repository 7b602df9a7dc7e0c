using RelInvest.Inference;
using RelInvest.Inference.Bayesian.MultiPhase;
using RelInvest.Inference.Classical;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;
using RelInvest.Planning.Assurance;
using RelInvest.Reports.Bayesian;
using RelInvest.Reports.Documents;

namespace RelInvest.Workflows.Bayesian;

/// <summary><c>plan assurance</c>.</summary>
internal sealed class AssuranceWorkflow()
    : Workflow(
        "assurance",
        "Size a test that uses what is already known, beside the classical plan.",
        null,
        [
            Requirement,
            Goal,
            ConsumerRisk,
            ProducerRisk,
            Rule,
            Allowed,
            Length,
            Trials,
            Failures,
            Exposure,
            Mtbf,
            PriorFlags.Median,
            PriorFlags.Low,
            Successes,
            Data,
            .. WithData,
            Flags.Confidence,
            UnitFlag.Option,
        ]
    )
{
    private static readonly Option<double?> Requirement = Flag.PositiveOrPercent(
        "--requirement",
        "The required MTBF or, with --prior-successes, chance of success."
    );
    private static readonly Option<double?> Goal = Flag.PositiveOrPercent(
        "--goal",
        "The MTBF, or chance of success, above which a system ought to pass."
    );
    private static readonly Option<double?> ConsumerRisk = Flag.Risk(
        "--consumer-risk",
        "The chance allowed that a system that passes is below the requirement. Default: 1 less --confidence, 0.2."
    );
    private static readonly Option<double?> ProducerRisk = Flag.Risk(
        "--producer-risk",
        "The chance allowed that a system that fails is above the goal. Default 0.2."
    );
    private static readonly Option<AssuranceRule?> Rule = Flag.Choice<AssuranceRule>(
        "--recommend",
        "The first plan that holds both risks and that a system above the goal is likely to pass, or just the first "
            + "that holds both. Default passable."
    );

    private static readonly Option<int?> Allowed = Flag.Count(
        "--allowed-failures",
        "Give the plan that allows this many failures.",
        most: AssuranceSearch.MostAllowed
    );

    private static readonly Option<double?> Length = Flag.Exposure(
        "--exposure",
        "Give the risks of a timed test of this length."
    );

    private static readonly Option<int?> Trials = Flag.Count(
        "--trials",
        "Give the risks of a pass/fail test of this length.",
        1,
        AssuranceSearch.MostTrials
    );

    private static readonly Option<double?> Failures = Flag.Positive(
        "--prior-failures",
        "The failures that the prior counts as. Needs --prior-exposure, --prior-mtbf or --prior-successes."
    );
    private static readonly Option<double?> Exposure = Flag.Exposure(
        "--prior-exposure",
        "The exposure that the prior counts as."
    );
    private static readonly Option<double?> Mtbf = Flag.Exposure(
        "--prior-mtbf",
        "The prior's exposure over its failures."
    );
    private static readonly Option<double?> Successes = Flag.Positive(
        "--prior-successes",
        "The successes that the prior counts as, for a pass/fail test."
    );

    private static readonly Option<string?> Data = Flag.Input(
        "--prior-data",
        "FILE",
        "A log of the earlier phases, from which the next is predicted, in place of the other prior flags."
    );
    private static readonly Option<string?> Variant = Flag.Text(
        "--variant",
        "NAME",
        "With --prior-data, the variant to be tested. Default: all, mixed as in the last phase."
    );
    private static readonly Option<double?> Degradation = Flag.Fraction(
        "--degradation",
        "With --prior-data, the share of the MTBF expected to be lost in the next phase. Default 0."
    );

    public override IReadOnlyList<Example> Examples =>
        [
            new(
                "assurance-from-data",
                "Ambulance: how long must the next test be, given the first two?",
                "plan assurance --requirement 600 --goal 1200 --consumer-risk 0.1 --producer-risk 0.1 --prior-data "
                    + "example:ambulance"
            ),
            new(
                "assurance",
                "An assurance test beside the classical plan",
                "plan assurance --requirement 2000 --goal 4000 --prior-failures 1.04 --prior-exposure 3210 "
                    + "--consumer-risk 0.1 --producer-risk 0.05 --exposure-unit miles"
            ),
            new(
                "assurance-trials",
                "A pass/fail assurance test",
                "plan assurance --requirement 0.85 --goal 0.95 --prior-successes 18 --prior-failures 2 "
                    + "--consumer-risk 0.1 --producer-risk 0.1"
            ),
        ];

    private static Option[] WithData =>
        [
            Variant,
            Degradation,
            PriorFlags.ShiftScale,
            PriorFlags.VariantScale,
            Flags.Draws,
            .. LogFlags.All,
            Flags.Seed,
        ];

    protected override Analysis Analyse(Invocation run)
    {
        var usual = new AssuranceCriteria(run.Require(Requirement), run.Require(Goal));
        AssuranceCriteria criteria = usual with
        {
            ConsumerRisk = run.Get(ConsumerRisk) ?? (1 - run.Get(Flags.Confidence)) ?? usual.ConsumerRisk,
            ProducerRisk = run.Get(ProducerRisk) ?? usual.ProducerRisk,
            Rule = run.Get(Rule) ?? usual.Rule,
            AllowedFailures = run.Get(Allowed),
            Exposure = run.Get(Length) ?? run.Get(Trials),
        };
        run.Forbid("without --prior-successes; a timed test has --exposure", run.Has(Successes) ? [] : [Trials]);
        (AssurancePrior prior, ExposureUnit? unit) = run.Get(Data) is { } path
            ? FromData(run, path)
            : (FromFlags(run), null);
        return AssuranceReport.Of(AssuranceTest.Plan(criteria, prior, run.Confidence), UnitFlag.Of(run, unit));
    }

    private static AssurancePrior FromFlags(Invocation run)
    {
        run.Forbid("without --prior-data", WithData.Where(flag => flag != Flags.Seed));
        if (run.ReadElicited(Failures, Exposure, Mtbf, Successes) is { } elicited)
        {
            return AssurancePrior.Gamma(elicited.Failures, elicited.Exposure);
        }

        if (run.Get(Successes) is { } successes)
        {
            run.Forbid(
                "to the pass/fail test that --prior-successes plans, whose length is --trials",
                Exposure,
                Mtbf,
                Length,
                UnitFlag.Option
            );
            return BetaPrior.Of(successes, run.Require(Failures));
        }

        Guard.That(
            run.Has(Failures) && run.Has(Exposure) != run.Has(Mtbf),
            "A prior is needed: --prior-data FILE, --prior-median with --prior-low, or --prior-failures with one of "
                + "--prior-exposure, --prior-mtbf and --prior-successes. With no prior, use 'plan oc'."
        );
        return AssurancePrior.Gamma(
            run.Require(Failures),
            run.Get(Exposure) ?? (run.Require(Failures) * run.Require(Mtbf))
        );
    }

    private static (AssurancePrior Prior, ExposureUnit? Unit) FromData(Invocation run, string path)
    {
        run.Forbid("with --prior-data", Failures, Exposure, Mtbf, Successes, PriorFlags.Median, PriorFlags.Low);
        TestLog log = run.ReadLog(path);
        var earlier = PhasesPosterior.Of(
            log,
            new Question { Confidence = run.Confidence },
            run.ReadScales(log),
            run.ReadSampling()
        );
        return (
            AssurancePrior.After(earlier, run.Get(Variant), run.Get(Degradation) ?? 0),
            log.Unit == ExposureUnit.Unstated ? null : log.Unit
        );
    }
}
