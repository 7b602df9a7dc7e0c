using RelInvest.Data.Shapes.Lives;
using RelInvest.Data.Shapes.Logs;
using RelInvest.Inference.Bayesian.MultiPhase;
using RelInvest.Inference.Logs;
using RelInvest.Reports.Bayesian;
using RelInvest.Reports.Documents;
using RelInvest.Workflows.LifeData;

namespace RelInvest.Workflows.Bayesian;

/// <summary><c>bayes phases</c>.</summary>
internal sealed class PhasesWorkflow()
    : Workflow(
        "phases",
        "Estimate reliability in each phase and variant, borrowing from the others as far as their data agree.",
        Input,
        [
            QuestionFlags.Requirement,
            QuestionFlags.OneSided,
            QuestionFlags.Mission,
            QuestionFlags.Phase,
            Flags.Confidence,
            QuestionFlags.Significance,
            Model,
            .. PriorFlags.All,
            .. SamplingFlags.All,
            LifeFlags.Resolution,
            TableFlags.AsOf,
            .. LogFlags.All,
        ]
    )
{
    private static readonly Option<string?> Input = Flag.File(
        "A test log (exposure, trials or events) by phase and variant; with --model weibull, a life table."
    );
    private static readonly Option<ModelChoice?> Model = Flag.Choice<ModelChoice>(
        "--model",
        "A constant failure rate, or Weibull lives with a common shape. Default exponential."
    );

    private enum ModelChoice
    {
        Exponential,
        Weibull,
    }

    public override IReadOnlyList<Example> Examples =>
        [
            new(
                "bayes-ambulance",
                "Ambulance: a short user test with its developmental test",
                "bayes phases example:ambulance --requirement 600"
            ),
            new(
                "bayes-family",
                "Simulated family of vehicles: six variants in two phases",
                "bayes phases example:simulated-family --requirement 1000"
            ),
            new(
                "bayes-weibull",
                "Simulated family of vehicles: Weibull lives",
                "bayes phases example:simulated-family-lives --model weibull --requirement 1000"
            ),
            new(
                "bayes-trials",
                "Simulated munition: pass/fail trials in three phases",
                "bayes phases example:simulated-trial-phases --requirement 0.8"
            ),
        ];

    protected override Analysis Analyse(Invocation run)
    {
        string path = run.Get(Input)!;
        return run.Get(Model) == ModelChoice.Weibull ? OfLives(run, path) : OfLog(run, path);
    }

    private static Analysis OfLog(Invocation run, string path)
    {
        run.Forbid("without --model weibull", LifeFlags.Resolution);
        TestLog log = run.ReadLog(path);
        run.Forbid("to pass/fail trials", log.PassFail ? [Model] : []);
        run.DoubtSmallMtbf(log.PassFail);
        var result = PhasesPosterior.Of(log, run.Ask(log.PassFail), run.ReadPrior(log), run.ReadSampling());
        run.Save(result.Draws(), path);
        return PhasesReport.Of(result, log.Unit);
    }

    private static Analysis OfLives(Invocation run, string path)
    {
        run.Forbid("with --model weibull, where the chance of failure depends on age", QuestionFlags.Mission);
        run.Forbid("to the life table that --model weibull reads", LogFlags.OfLogsAlone);
        run.DoubtSmallMtbf(passFail: false);
        LifeInput rows = run.Read(
            path,
            LifeReader.Shape(run.Get(LifeFlags.Resolution), owners: true, fitsEntry: false)
        );
        (string[] phases, string[]? variants) = (
            rows.Phases ?? [.. rows.Lives.Observations.Select(_ => LogReader.OnlyPhase)],
            rows.Variants
        );
        PhasesPrior prior = run.ReadPrior(WeibullSample.LogOf(rows.Lives, phases, variants));
        var result = PhasesPosterior.OfWeibull(
            rows.Lives,
            phases,
            variants,
            run.Ask(passFail: false),
            prior,
            run.ReadSampling()
        );
        run.Save(result.Draws(), path);
        return PhasesReport.Of(result, rows.Lives.Unit) with
        {
            Warnings = [.. result.Warnings, .. rows.Lives.Warnings],
        };
    }
}
