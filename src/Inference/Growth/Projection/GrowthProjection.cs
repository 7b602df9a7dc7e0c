using RelInvest.Inference.Classical;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Inference.Growth.Projection;

/// <summary>Projects the reliability that a system will have once the fixes for its failure modes are in.</summary>
public static class GrowthProjection
{
    /// <summary>
    /// Projects from a log with the model that suits it. Where the log cannot support a projection, the result has a
    /// reason and no estimate.
    /// </summary>
    public static ProjectionResult Project(TestLog log, FixPlan? fixes = null, Question? question = null)
    {
        try
        {
            return Project(FailureModes.Of(log, fixes), question);
        }
        catch (InvalidInputException refusal)
        {
            return new ProjectionResult(question ?? new Question())
            {
                Reason = refusal.Message,
                Model = log.PassFail ? ProjectionModel.Discrete : ProjectionModel.AmsaaCrow,
                Exposure = log.Cells.Sum(cell => cell.Exposure),
                Failures = log.Cells.Sum(cell => cell.Failures),
            };
        }
    }

    /// <summary>Projects from a test's modes.</summary>
    /// <param name="test">The modes.</param>
    /// <param name="question">The confidence and the requirement.</param>
    /// <param name="model">
    /// By default the discrete projection for trials, Crow Extended with BC modes, and otherwise AMSAA-Crow.
    /// </param>
    /// <param name="goal">The MTBF or reliability that growth is planned to reach; by default the requirement.</param>
    /// <exception cref="InvalidInputException">
    /// The model does not suit the modes, no mode is to be fixed, such a mode lacks its fix effectiveness or its first
    /// time, or the goal is out of range.
    /// </exception>
    public static ProjectionResult Project(
        FailureModes test,
        Question? question = null,
        ProjectionModel? model = null,
        double? goal = null
    )
    {
        question ??= new Question();
        goal = goal is { } given ? Guard.Positive(given, nameof(goal)) : question.Requirement;
        Guard.That(
            !test.PassFail || !(goal >= 1 || question.Requirement >= 1),
            "For pass/fail trials a requirement or a goal must be a chance of success below 1, such as 0.9 or 90%."
        );
        bool corrected = test.Modes.Any(mode => mode.Class == ModeClass.BC);
        ProjectionModel chosen = Choose(test, model, corrected);
        var fixes = new Fixes(test, withCorrected: chosen == ProjectionModel.Ampm);
        double? trackedShape = corrected ? TrackedShape(test) : 1;
        ProjectionFit known = chosen switch
        {
            ProjectionModel.Discrete => DiscreteProjection.Fit(test, fixes),
            ProjectionModel.Ampm => MaturityProjection.Fit(test, fixes),
            _ when trackedShape is { } shape => CrowProjection.Fit(test, fixes, shape),
            _ => new ProjectionFit
            {
                Reason =
                    "With BC modes the demonstrated MTBF comes from the growth curve, and there are too few "
                    + "failure times to fit one.",
            },
        };
        double sd = test.EffectivenessSd ?? FixPlan.UsualSd;
        var facts = new ProjectionResult(question)
        {
            Model = chosen,
            Goal = goal,
            Fit = known.Doubting(fixes, sd),
            Reason = known.Reason,
        };
        ProjectionResult result = Describe(facts, test, fixes) with
        {
            FixEffectivenessSd = sd,
            Demonstrated = trackedShape is { } tracked
                ? Demonstrated(test, corrected ? tracked : null, question.Confidence)
                : null,
        };
        Warning[] deciding = test.EffectivenessSd is null ? DefaultDeciding(result, test, fixes, known) : [];
        return result with
        {
            Warnings = [.. test.Warnings, .. fixes.Warnings, .. ProjectionWarnings.Of(result, test), .. deciding],
        };
    }

    // The default is tried against none and against twice as much.
    private static Warning[] DefaultDeciding(
        ProjectionResult result,
        FailureModes test,
        Fixes fixes,
        ProjectionFit known
    )
    {
        if (result is not { Verdict: not null, Question.Requirement: { } required })
        {
            return [];
        }

        Warning[] With(double sd)
        {
            Interval other = Measure(test, known.Doubting(fixes, sd).Projected, result.Question.Confidence)!;
            string quantity = test.PassFail ? "projected reliability" : "projected MTBF";
            return new Outcome(
                quantity,
                other,
                Verdicts.Judge(other, other.Lower, required),
                required,
                test.PassFail
            ).Against(result.Verdict, "the error allowed in fix effectiveness", $"With --fef-sd {Format.Exact(sd)}");
        }

        return [.. With(0), .. With(2 * FixPlan.UsualSd)];
    }

    private static ProjectionModel Choose(FailureModes test, ProjectionModel? model, bool corrected)
    {
        ProjectionModel usual = test switch
        {
            { PassFail: true } => ProjectionModel.Discrete,
            _ when corrected => ProjectionModel.CrowExtended,
            _ => ProjectionModel.AmsaaCrow,
        };
        ProjectionModel chosen = model ?? usual;
        Guard.That(
            !test.PassFail || chosen == ProjectionModel.Discrete,
            "Pass/fail trials take only the discrete projection. Leave out --model."
        );
        Guard.That(
            test.PassFail || chosen != ProjectionModel.Discrete,
            "The discrete projection is for pass/fail trials. Give a table of modes and --trials."
        );
        Guard.That(
            !corrected || chosen != ProjectionModel.Discrete,
            "The discrete projection takes every fix to come after the trials, but there are BC modes. Give "
                + "only the trials of the last configuration."
        );
        Guard.That(
            !corrected || chosen != ProjectionModel.AmsaaCrow,
            "AMSAA-Crow takes every fix to come after the test, but there are BC modes. Use --model crow-extended."
        );
        Guard.That(
            !corrected || chosen != ProjectionModel.CrowExtended || test.Times is not null,
            "With BC modes, Crow Extended needs the time of every failure. Give an event log with time and "
                + "mode columns, or use --model ampm."
        );
        return chosen;
    }

    private static double? TrackedShape(FailureModes test) =>
        test.Times is { Obstacle: null } times ? times.Fit().UnbiasedShape : null;

    private static Interval Demonstrated(FailureModes test, double? trackedShape, Confidence confidence)
    {
        if (trackedShape is { } shape)
        {
            Interval tracked = new FittedCurve(test.Times!.Fit(), confidence, passFail: false).Final();
            return new Interval(test.Exposure / (test.Failures * shape), tracked.Lower, tracked.Upper);
        }

        return test.PassFail
            ? Measure(test, DiscreteProjection.Demonstrated(test), confidence)!
            : new TestRecord(test.Exposure, test.Failures, test.Times?.Termination ?? Termination.Time).Mtbf(
                confidence
            );
    }

    private static ProjectionResult Describe(ProjectionResult result, FailureModes test, Fixes fixes)
    {
        ProjectionFit fit = result.Fit;
        Question question = result.Question;
        Interval? projected = Measure(test, fit.Projected, question.Confidence);
        double? goalAsMtbf = test.PassFail && result.Goal is { } reliability ? -1 / Math.Log(reliability) : result.Goal;
        int unfixed = test.Modes.Where(mode => mode.Class == ModeClass.A).Sum(mode => mode.Failures);
        return result with
        {
            Exposure = test.Exposure,
            Failures = test.Failures,
            Projected = projected,
            Potential = Measure(test, fit.Potential, question.Confidence),
            Verdict =
                projected is not null && question.Requirement is { } required
                    ? Verdicts.Judge(projected, projected.Lower, required)
                    : null,
            GoalShareOfPotential = fit.Potential?.Mean / test.Exposure * goalAsMtbf,
            ManagementStrategy = new TrialsRecord(test.Failures, unfixed).Reliability(question.Confidence),
            MeanFixEffectiveness = fixes.MeanEffectiveness,
            Classes =
            [
                .. test
                    .Modes.GroupBy(mode => mode.Class)
                    .OrderBy(g => g.Key)
                    .Select(g => new ClassTotal(g.Key.ToString(), g.Count(), g.Sum(mode => mode.Failures))),
            ],
            Fixes = fit is { Projected.Mean: var count, Removed: { } removed }
                ?
                [
                    .. fixes
                        .Modes.Select(mode => Worth(test, mode, count, removed(mode)))
                        .OrderByDescending(fix => fix.RateRemoved)
                        .ThenByDescending(fix => fix.NominalRateRemoved)
                        .ThenBy(fix => fix.Name, StringComparer.Ordinal),
                ]
                : [],
        };
    }

    private static FixWorth Worth(FailureModes test, FailureMode mode, double count, double removed)
    {
        double effectiveness = Fixes.Effectiveness(mode);
        double gain = Measure(test, count) - Measure(test, count + removed);
        return new FixWorth(
            mode.Name,
            mode.Failures,
            mode.FirstTime,
            effectiveness,
            effectiveness * mode.Failures / test.Exposure,
            removed / test.Exposure,
            gain
        );
    }

    private static double Measure(FailureModes test, double count) =>
        test.PassFail ? Math.Exp(-count / test.Exposure) : test.Exposure / count;

    // A mode that failed every trial and is not fixed leaves no chance of success, and nothing to base limits on.
    private static Interval? Measure(FailureModes test, UncertainCount? count, Confidence confidence)
    {
        if (count is null)
        {
            return null;
        }

        if (double.IsInfinity(count.Mean))
        {
            return new TrialsRecord((int)test.Exposure, (int)test.Exposure).Reliability(confidence);
        }

        return count.Limits(confidence).MapDecreasing(failures => Measure(test, failures));
    }
}
