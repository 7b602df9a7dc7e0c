using RelInvest.Numerics;

namespace RelInvest.Inference.Growth.Problems;

/// <summary>A software problem report.</summary>
/// <param name="Opened">The day on which it was opened.</param>
/// <param name="Closed">Null while it is open.</param>
/// <param name="Priority">From 1, the gravest, to 5; null if it has none.</param>
internal sealed record ProblemReport(DateOnly Opened, DateOnly? Closed, int? Priority)
{
    /// <summary>Priorities 1 and 2 stop or harm an essential capability, with no known work-around.</summary>
    public bool IsSerious => Priority <= 2;

    public bool IsOpenOn(DateOnly day) => Opened <= day && !(Closed <= day);
}

/// <summary>The reports opened and closed by the end of a day, and those then open.</summary>
internal sealed record ProblemCount(DateOnly Date, int Opened, int Closed)
{
    public int Open => Opened - Closed;
}

/// <summary>The reports of one priority.</summary>
internal sealed class PriorityHistory
{
    public PriorityHistory(string name, IReadOnlyList<ProblemReport> reports, DateOnly[] days)
    {
        double[] opened = [.. reports.Select(report => (double)report.Opened.DayNumber).Order()];
        double[] closed =
        [
            .. reports.Select(report => report.Closed).OfType<DateOnly>().Select(day => (double)day.DayNumber).Order(),
        ];
        Name = name;
        History = Array.ConvertAll(days, day => new ProblemCount(
            day,
            SortedTimes.CountTo(opened, day.DayNumber),
            SortedTimes.CountTo(closed, day.DayNumber)
        ));
        Ages =
        [
            .. reports
                .Where(report => report.IsOpenOn(days[^1]))
                .Select(report => (double)days[^1].DayNumber - report.Opened.DayNumber)
                .Order(),
        ];
    }

    public string Name { get; }

    public int Opened => History[^1].Opened;

    public int Closed => History[^1].Closed;

    public int Open => History[^1].Open;

    /// <summary>Of the open reports, in days.</summary>
    public double? MedianAge => Ages.Length > 0 ? Draws.Quantile(Ages, 0.5) : null;

    public double? GreatestAge => Ages.Length > 0 ? Ages[^1] : null;

    public IReadOnlyList<ProblemCount> History { get; }

    internal double[] Ages { get; }
}
