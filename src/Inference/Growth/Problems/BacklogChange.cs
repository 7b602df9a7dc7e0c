using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Inference.Growth.Problems;

/// <summary>Which way a backlog moved, beyond chance.</summary>
internal enum BacklogTrend
{
    NoSignificantChange,
    Shrinking,
    Growing,
}

/// <summary>
/// The change in the backlog of priorities 1 and 2 over recent days. Where reports arrive at random and the backlog is
/// steady, those that joined it and those that left it are independent Poisson counts with one mean, however long
/// reports take to close.
/// </summary>
internal sealed class BacklogChange
{
    public BacklogChange(IReadOnlyList<ProblemReport> serious, DateOnly from, DateOnly to, Question question)
    {
        From = from;
        Days = to.DayNumber - from.DayNumber;
        OpenBefore = serious.Count(report => report.IsOpenOn(from));
        Added = serious.Count(report => !report.IsOpenOn(from) && report.IsOpenOn(to));
        Cleared = serious.Count(report => report.IsOpenOn(from) && !report.IsOpenOn(to));
        TestRecord joined = new(1, Added);
        TestRecord left = new(1, Cleared);
        PValue = GrayLewis.PValue(joined, left);
        AddedPerCleared = Added + Cleared > 0 ? GrayLewis.MtbfRatio(joined, left, question.Confidence) : null;
        if (PValue < question.Significance)
        {
            Trend = Added < Cleared ? BacklogTrend.Shrinking : BacklogTrend.Growing;
        }
    }

    public DateOnly From { get; }

    public int Days { get; }

    public int OpenBefore { get; }

    public int OpenNow => OpenBefore + Added - Cleared;

    /// <summary>Opened since, and still open.</summary>
    public int Added { get; }

    /// <summary>Open before, and closed since.</summary>
    public int Cleared { get; }

    /// <summary>Below 1 the backlog is shrinking. The limits are exact.</summary>
    public Interval? AddedPerCleared { get; }

    public double PValue { get; }

    public BacklogTrend Trend { get; }
}
