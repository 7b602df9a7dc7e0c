using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Inference.Growth.Problems;

/// <summary>
/// Problem reports over time by priority, as the tracking curves of software-intensive systems show them.
/// </summary>
internal sealed class ProblemBacklog
{
    public const int DefaultWindow = 90;
    public const int MostDays = 36_525;
    private const int MostDates = 120;
    private const int Week = 7;

    /// <param name="reports">At least one.</param>
    /// <param name="asOf">The day of the count; by default the last on which a report was opened or closed.</param>
    /// <param name="window">
    /// The recent days over which the backlog is judged; by default 90, or half the record if that is less.
    /// </param>
    /// <param name="question">The confidence and significance.</param>
    public ProblemBacklog(IReadOnlyList<ProblemReport> reports, DateOnly? asOf, int? window, Question question)
    {
        From = reports.Min(report => report.Opened);
        AsOf = asOf ?? reports.Max(report => report.Closed ?? report.Opened);
        int span = AsOf.DayNumber - From.DayNumber;
        Guard.That(
            span > 0,
            $"The reports must span more than one day, and begin before --as-of. The first was "
                + $"opened on {From:yyyy-MM-dd}."
        );
        Guard.That(
            span <= MostDays,
            $"The reports run from {From:yyyy-MM-dd} to {AsOf:yyyy-MM-dd}, and the limit is 100 "
                + $"years. Check those dates."
        );
        Guard.That(!(window > span), $"--window is {window} days, but the reports span only {span}. Give fewer.");
        StepDays = span <= MostDates ? 1 : Week * (int)Math.Ceiling((double)span / Week / MostDates);
        DateOnly[] days =
        [
            .. Enumerable.Range(0, (span / StepDays) + 1).Reverse().Select(back => AsOf.AddDays(-back * StepDays)),
        ];
        ProblemReport[] known = [.. reports.Where(report => report.Opened <= AsOf)];
        ProblemReport[] serious = Array.FindAll(known, report => report.IsSerious);
        Priorities =
        [
            .. known
                .GroupBy(report => report.Priority)
                .OrderBy(alike => alike.Key ?? int.MaxValue)
                .Select(alike => new PriorityHistory(
                    alike.Key is { } priority ? $"{priority}" : "none",
                    [.. alike],
                    days
                )),
        ];
        All = new PriorityHistory("all", known, days);
        Serious = new PriorityHistory("1 and 2", serious, days);
        Backlog = new BacklogChange(
            serious,
            AsOf.AddDays(-(window ?? Math.Clamp(span / 2, 1, DefaultWindow))),
            AsOf,
            question
        );
        Warnings = [.. Cautions(known.Count(report => report.Priority is null && report.IsOpenOn(AsOf)))];
    }

    public DateOnly From { get; }

    public DateOnly AsOf { get; }

    /// <summary>The days between the dates of each history.</summary>
    public int StepDays { get; }

    /// <summary>Of priorities 1 and 2.</summary>
    public BacklogChange Backlog { get; }

    public IReadOnlyList<PriorityHistory> Priorities { get; }

    /// <summary>Priorities 1 and 2 together.</summary>
    public PriorityHistory Serious { get; }

    public PriorityHistory All { get; }

    public IReadOnlyList<Warning> Warnings { get; }

    private IEnumerable<Warning> Cautions(int unranked)
    {
        if (unranked > 0)
        {
            yield return new(
                "no_priority",
                $"{Format.Count(unranked, "open report has", "open reports have")} no priority, "
                    + "and may belong in 1 or 2."
            );
        }

        if (Backlog.Trend == BacklogTrend.Shrinking)
        {
            yield return new(
                "backlog_not_reliability",
                "A backlog also shrinks when testing slows, or when reports are closed unfixed or given a "
                    + "lower priority. It is not a measure of reliability."
            );
        }

        if (Backlog.Trend != BacklogTrend.NoSignificantChange)
        {
            yield return new(
                "reports_in_batches",
                "The test takes reports to come one by one. If many come from one event, it finds a change too readily."
            );
        }
    }
}
