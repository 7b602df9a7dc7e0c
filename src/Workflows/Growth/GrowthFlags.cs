using RelInvest.Inference.Classical;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;
using RelInvest.Reports.Documents;

namespace RelInvest.Workflows.Growth;

/// <summary>What <c>growth track</c> and <c>growth project</c> share.</summary>
internal static class GrowthFlags
{
    public static Option<string[]> Phases { get; } =
        Flag.Repeated(
            "--phase",
            "NAME",
            "Use only this phase, with the clock starting at its start. May be repeated. Default: all phases."
        );

    public static Option<double?> ChangeAt { get; } =
        Flag.Exposure(
            "--change-at",
            "The cumulative exposure at which a redesign changed the growth curve's slope. By default a change is "
                + "searched for, and reported if significant."
        );

    /// <summary>The log with only the chosen phases.</summary>
    public static TestLog InChosenPhases(this Invocation run, TestLog log)
    {
        if (!run.Has(Phases))
        {
            return log;
        }

        HashSet<string> chosen =
        [
            .. run.Get(Phases)!
                .Select(name =>
                    log.PhaseNamed(name)
                    ?? throw new InvalidInputException(
                        $"--phase is '{name}', but the log's phases are {Format.List(log.Phases.Take(20))}."
                    )
                ),
        ];
        return new TestLog(log.Cells.Where(cell => chosen.Contains(cell.Phase)), log.PassFail)
        {
            Unit = log.Unit,
            Failures = [.. log.Failures.Where(failure => chosen.Contains(failure.Phase))],
            Clocks =
            [
                .. log
                    .Clocks.Select(unit =>
                        unit with
                        {
                            Spans = [.. unit.Spans.Where(span => chosen.Contains(span.Phase))],
                        }
                    )
                    .Where(unit => unit.Spans.Count > 0),
            ],
            FromSorties = log.FromSorties,
            FromIntervals = log.FromIntervals,
            Termination = log.Termination,
        };
    }

    public static Question AskOfGrowth(this Invocation run, bool passFail)
    {
        if (passFail || !run.RequiresChance())
        {
            run.Forbid(
                "unless --requirement is the chance of completing it in a timed test, such as 90%",
                QuestionFlags.Mission
            );
        }

        if (!run.Has(QuestionFlags.Requirement))
        {
            run.Forbid("without --requirement", QuestionFlags.OneSided);
        }

        run.DoubtSmallMtbf(passFail);
        return run.Ask(passFail);
    }

    /// <summary>Adds to the finding which part of the log it is about.</summary>
    public static Analysis WithScope(this Invocation run, Analysis analysis)
    {
        string phases = run.Has(Phases)
            ? $" Only {Format.List(run.Get(Phases)!)} {(run.Get(Phases)!.Length == 1 ? "was" : "were")} used."
            : "";
        return analysis with
        {
            Narrate = () =>
            {
                Narrative narrative = analysis.Narrate();
                return narrative with { Finding = narrative.Finding + phases };
            },
        };
    }
}
