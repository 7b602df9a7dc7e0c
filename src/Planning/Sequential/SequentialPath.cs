using RelInvest.Inference.Growth;
using RelInvest.Inference.LifeData;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Planning.Sequential;

/// <summary>What a sequential test says so far.</summary>
internal enum Decision
{
    Continue,
    Accept,
    Reject,
}

/// <summary>The exposure or trials so far, and the failures by then.</summary>
internal sealed record PathPoint(double Length, int Failures);

/// <summary>A test's failures so far, followed to the first boundary that they reach.</summary>
internal sealed class SequentialPath
{
    // Sums of sorties that reach a boundary on paper can fall a rounding error short of it.
    private const double Rounding = 1e-12;

    private readonly Boundaries rule;
    private readonly List<PathPoint> path = [new(0, 0)];

    private SequentialPath(Boundaries rule, IEnumerable<PathPoint> points, bool timed, string phase, PathPoint total)
    {
        this.rule = rule;
        Phase = phase;
        Total = total;
        bool coarse = false;
        foreach (PathPoint point in points.TakeWhile(_ => Decision == Decision.Continue))
        {
            PathPoint last = path[^1];

            // A failure known only by its row may have come before the boundary or after it, and is held against the
            // system.
            bool crossed = Reaches(
                point.Length - (rule.PassFail && point.Failures > last.Failures ? 1 : 0),
                last.Failures
            );
            if (crossed && (timed || point.Failures == last.Failures))
            {
                Decide(Decision.Accept, last with { Length = rule.AcceptAt[last.Failures] });
                continue;
            }

            Guard.That(
                timed || !crossed || !RejectsByOverrun(last, point),
                "One row runs past the longest test of this plan, and does not say which of its failures came "
                    + "before the end. Give the time or the trial of each failure, or use 'assess' on the totals."
            );
            Decide(Judge(point), point);
            coarse |= !timed && point.Failures > last.Failures && Hides(last, point, crossed);
        }

        Warnings = [.. Cautions(coarse)];
    }

    public string Phase { get; }

    /// <summary>The whole of the phase so far, which may run past the decision.</summary>
    public PathPoint Total { get; }

    public Decision Decision { get; private set; }

    /// <summary>Where the decision fell; null if there is none yet.</summary>
    public PathPoint? DecidedAt => Decision == Decision.Continue ? null : path[^1];

    /// <summary>The further exposure or trials with no failure that would accept; null once decided.</summary>
    public double? ToAccept => Decision == Decision.Continue ? rule.AcceptAt[Total.Failures] - Total.Length : null;

    /// <summary>The start, each rise in the count, and the decision or the present.</summary>
    public IReadOnlyList<PathPoint> Path =>
        [.. path.Where((point, i) => i == 0 || i == path.Count - 1 || point.Failures > path[i - 1].Failures)];

    public IReadOnlyList<Warning> Warnings { get; }

    internal bool IsWholeLog { get; private init; }

    /// <summary>
    /// Follows one phase, by default the last. Units run side by side where failures are timed; otherwise rows follow
    /// one another.
    /// </summary>
    public static SequentialPath Of(SequentialPlan plan, TestLog log, string? phase = null)
    {
        string name = phase is null
            ? log.Cells.Last(cell => cell.Exposure > 0).Phase
            : log.PhaseNamed(phase)
                ?? throw new InvalidInputException(
                    $"--phase is '{phase}', but no phase has that name. The phases are "
                        + $"{Format.FirstFew(log.Phases, 20)}."
                );
        TestCell[] cells = [.. log.Cells.Where(cell => cell.Phase == name)];
        var total = new PathPoint(cells.Sum(cell => cell.Exposure), cells.Sum(cell => cell.Failures));
        Guard.That(total.Length > 0, $"--phase is '{phase}', but that phase has no exposure. Name one that has.");
        bool timed = log is { Clocks.Count: > 0, FromSorties: false };
        IEnumerable<PathPoint> points = log switch
        {
            { Clocks.Count: > 0 } when timed || log.FromIntervals => ByClock(new PhaseClocks(log, name).Log),
            { Rows: { } rows } when log.Clocks.Count > 0 || log.PassFail => ByRow(rows, name),
            _ => [],
        };
        return new SequentialPath(plan.Rule, points.Append(total), timed, name, total)
        {
            IsWholeLog = log.Phases.Count == 1,
        };
    }

    private static IEnumerable<PathPoint> ByClock(TestLog log)
    {
        var clock = new SystemClock(log);
        int count = 0;
        return log
            .Failures.Select(failure => (Time: clock.At(failure), failure.Count))
            .Order()
            .Select(failure => new PathPoint(failure.Time, count += failure.Count));
    }

    private static IEnumerable<PathPoint> ByRow(RowCounts rows, string phase)
    {
        var reached = new PathPoint(0, 0);
        foreach (int row in Enumerable.Range(0, rows.Phases.Length).Where(row => rows.Phases[row] == phase))
        {
            // A row with no exposure adds its failures to the sortie before it.
            if (rows.Exposure[row] > 0 && reached.Length > 0)
            {
                yield return reached;
            }

            reached = new PathPoint(reached.Length + rows.Exposure[row], reached.Failures + rows.Failures[row]);
        }
    }

    private bool Reaches(double length, int failures) =>
        failures <= rule.AllowedFailures && length >= rule.AcceptAt[failures] * (1 - Rounding);

    private Decision Judge(PathPoint point)
    {
        if (point.Failures > rule.AllowedFailures || point.Length <= rule.RejectBy[point.Failures] * (1 + Rounding))
        {
            return Decision.Reject;
        }

        return Reaches(point.Length, point.Failures) ? Decision.Accept : Decision.Continue;
    }

    // Whether a row has too many failures only because it is too long: its share of them up to the plan's end would be
    // allowed.
    private bool RejectsByOverrun(PathPoint from, PathPoint to)
    {
        double share = (rule.AcceptAt[^1] - from.Length) / (to.Length - from.Length);
        int added = to.Failures - from.Failures;
        return added > 1
            && to.Failures > rule.AllowedFailures
            && from.Failures + (share * added) <= rule.AllowedFailures;
    }

    // Whether the failures of one row, had they come at its start or at its end, could have given another decision.
    private bool Hides(PathPoint from, PathPoint to, bool couldAccept)
    {
        double earliest = from.Length + (rule.PassFail ? to.Failures - from.Failures : 0);
        return (couldAccept && Decision != Decision.Accept)
            || (Decision != Decision.Reject && earliest <= rule.RejectBy[to.Failures]);
    }

    private void Decide(Decision decision, PathPoint point)
    {
        Decision = decision;
        path.Add(point);
    }

    private IEnumerable<Warning> Cautions(bool coarse)
    {
        if (coarse)
        {
            yield return new(
                "coarse_path",
                "Failures are known only by the row that counts them, so the path may have met a boundary unseen. "
                    + "Give the time or the trial of each failure."
            );
        }

        if (DecidedAt is { } decided && Total.Length > decided.Length * (1 + Rounding))
        {
            yield return new(
                "ran_past_decision",
                "The log runs on past the decision. The plan's risks hold only if the first boundary reached decides."
            );
        }

        if (Decision != Decision.Continue)
        {
            yield return new(
                "stopped_early",
                "A test that stops on its results biases its own estimate, so the intervals of 'assess' "
                    + "are only approximate for it."
            );
        }
    }
}
