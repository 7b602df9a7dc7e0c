using System.Globalization;
using RelInvest.Inference.Growth.Problems;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;
using RelInvest.Reports.LifeData;

namespace RelInvest.Reports.Growth;

/// <summary>The report of <c>growth problems</c>.</summary>
internal sealed class ProblemsReport(ProblemBacklog result, Confidence confidence)
{
    private const int MostTicks = 6;
    private const int MostRows = 13;

    private static readonly (string Name, int Below)[] AgeBands =
    [
        ("Under 30", 30),
        ("30 to 89", 90),
        ("90 to 179", 180),
        ("180 or more", int.MaxValue),
    ];

    // The dates of the history, in days from the first.
    private readonly double[] days =
    [
        .. result.All.History.Select(count => (double)count.Date.DayNumber - result.From.DayNumber),
    ];

    private string StillOpen =>
        $"Open reports: {Format.Exact(result.All.Open)}, of which "
        + $"{Format.Exact(result.Serious.Open)} of priority 1 or 2";

    public static Analysis Of(ProblemBacklog result, Confidence confidence) =>
        new(
            "Software problem reports",
            new Merged(new { Confidence = confidence }, result),
            result.Warnings,
            new ProblemsReport(result, confidence).Narrate
        );

    private static string Text(DateOnly day) => day.ToString("O", CultureInfo.InvariantCulture);

    private static string Label(PriorityHistory priority) =>
        priority.Name switch
        {
            "none" => "No priority",
            "all" => "All",
            [_] => $"Priority {priority.Name}",
            _ => $"Priorities {priority.Name}",
        };

    private Narrative Narrate() =>
        new(
            Prose.Sentences(
                Trend(),
                Ages(),
                $"Of all {Format.Count(result.All.Opened, "report")} opened since {Text(result.From)}, "
                    + $"{Format.Exact(result.All.Open)} {(result.All.Open == 1 ? "is" : "are")} open."
            ),
            [
                new Section(
                    "Reports by priority",
                    [Totals() with { Message = StillOpen }, Turnover(), Backlog(), Cumulative(), History()]
                ),
                .. result.All.Open == 0
                    ? (Section[])[]
                    : [new Section("Age of open reports", [AgeTable() with { Detail = true }, AgeFigure()])],
            ],
            [
                "Priorities are those of IEEE 12207: 1 and 2 prevent or harm an essential capability, with no "
                    + "known work-around. Each report keeps its present priority throughout, and is open from the "
                    + "day it was opened until the day it was closed.",
                "The backlog's change was tested by the exact binomial test of the reports that joined it "
                    + "against those that left it, at 5%. One that was both opened and closed within the period "
                    + "counts on neither side. The interval for their ratio is exact too.",
            ]
        );

    private string Trend()
    {
        BacklogChange change = result.Backlog;
        if (change.AddedPerCleared is null)
        {
            return result.Serious.Opened == 0
                ? "No report has priority 1 or 2."
                : $"The backlog of priorities 1 and 2 is unchanged at {Format.Exact(change.OpenNow)} after the "
                    + $"{Format.Count(change.Days, "day")} to {Text(result.AsOf)}.";
        }

        string verdict = change switch
        {
            { Trend: BacklogTrend.Shrinking } => "is shrinking",
            { Trend: BacklogTrend.Growing } => "is growing",
            _ when change.Added < change.Cleared => "fell, but not significantly",
            _ => "is not shrinking",
        };
        return $"The backlog of priorities 1 and 2 {verdict}: it went from {Format.Exact(change.OpenBefore)} to "
            + $"{Format.Exact(change.OpenNow)} open reports in the {Format.Count(change.Days, "day")} to "
            + $"{Text(result.AsOf)} ({Format.P(change.PValue)}).";
    }

    private Paragraph Turnover() =>
        new(
            $"Since {Text(result.Backlog.From)}, {Format.Count(result.Backlog.Added, "report")} joined the "
                + $"backlog of priorities 1 and 2, and {Format.Exact(result.Backlog.Cleared)} left it"
                + (
                    result.Backlog.AddedPerCleared is { Estimate: > 0 } ratio
                        ? $", a ratio of {LifeWords.Stated(ratio, confidence, "")}. A change is significant "
                            + "when p is below 0.05, whatever the interval's confidence."
                        : "."
                )
        );

    private string Ages() =>
        result.Serious is { MedianAge: { } median, GreatestAge: { } oldest }
            ? $"Those still open have a median age of {Format.Count(median, "day")}, and the oldest is "
                + $"{Format.Count(oldest, "day")} old."
            : "";

    private TableBlock Totals()
    {
        static string Days(double? age) => age is { } value ? Format.Exact(value) : Format.None;
        return new TableBlock(
            "problem-reports",
            $"Problem reports by priority on {Text(result.AsOf)}",
            ["Priority", "Opened", "Closed", "Open", "Median age of open (days)", "Oldest (days)"],
            [
                .. result
                    .Priorities.Append(result.All)
                    .Select(row =>
                        (string[])
                            [
                                Label(row),
                                Format.Exact(row.Opened),
                                Format.Exact(row.Closed),
                                Format.Exact(row.Open),
                                Days(row.MedianAge),
                                Days(row.GreatestAge),
                            ]
                    ),
            ]
        );
    }

    private TableBlock History() =>
        new(
            "problem-history",
            "Reports opened and closed so far, and those open by priority",
            [
                "Date",
                "Opened",
                "Closed",
                .. result.Priorities.Select(priority => $"Open, {Label(priority).ToLowerInvariant()}"),
            ],
            [
                .. LifeFigures
                    .Thinned([.. result.All.History.Index()], MostRows)
                    .Select(row =>
                        (string[])
                            [
                                Text(row.Item.Date),
                                Format.Exact(row.Item.Opened),
                                Format.Exact(row.Item.Closed),
                                .. result.Priorities.Select(priority => Format.Exact(priority.History[row.Index].Open)),
                            ]
                    ),
            ]
        )
        {
            Detail = true,
        };

    private Line Counts(string name, PriorityHistory priority, Func<ProblemCount, int> count) =>
        new(name, days, [.. priority.History.Select(day => (double)count(day))]);

    private Chart Over(string up, params Series[] series) =>
        new(
            new Axis("Date")
            {
                Ticks =
                [
                    .. LifeFigures.Thinned(days, MostTicks).Select(day => (day, Text(result.From.AddDays((int)day)))),
                ],
            },
            new Axis(up) { Min = 0, WholeNumbers = true },
            series
        );

    private Figure Backlog()
    {
        var since = new Reference(
            $"Judged from {Text(result.Backlog.From)}",
            result.Backlog.From.DayNumber - result.From.DayNumber
        )
        {
            Vertical = true,
        };
        Series[] each = [.. result.Priorities.Select(priority => Counts(Label(priority), priority, day => day.Open))];
        return new Figure(
            "problem-backlog",
            "The reports open on each date.",
            Over("Open reports", Counts(Label(result.Serious), result.Serious, day => day.Open), since) with
            {
                Title = "The serious backlog",
            },
            Over("Open reports", each) with
            {
                Title = "Each priority",
            }
        )
        {
            Message =
                $"The serious backlog went from {Format.Exact(result.Backlog.OpenBefore)} to "
                + $"{Format.Exact(result.Backlog.OpenNow)}",
            Key = true,
        };
    }

    private Figure Cumulative()
    {
        Chart Panel(PriorityHistory reports, string title) =>
            Over(
                "Reports so far",
                Counts("Opened", reports, day => day.Opened),
                Counts("Closed", reports, day => day.Closed)
            ) with
            {
                Title = title,
            };
        return new Figure(
            "problem-counts",
            "Reports opened and closed so far. The gap between the lines is the backlog.",
            Panel(result.Serious, Label(result.Serious)),
            Panel(result.All, "All priorities")
        )
        {
            Message =
                $"Closed so far: {Format.Exact(result.All.Closed)} of {Format.Count(result.All.Opened, "report")}",
        };
    }

    private static int[] Banded(IEnumerable<double> ages)
    {
        ILookup<int, double> bands = ages.ToLookup(age => Array.FindIndex(AgeBands, band => age < band.Below));
        return [.. AgeBands.Select((_, band) => bands[band].Count())];
    }

    private TableBlock AgeTable() =>
        new(
            "problem-ages",
            "Open reports by their age in days",
            ["Priority", .. AgeBands.Select(band => band.Name)],
            [
                .. result
                    .Priorities.Append(result.All)
                    .Select(row => (string[])[Label(row), .. Banded(row.Ages).Select(count => Format.Exact(count))]),
            ]
        );

    private Figure AgeFigure()
    {
        int[] serious = Banded(result.Serious.Ages);
        int[] all = Banded(result.All.Ages);
        Bars Of(string name, IEnumerable<int> counts) =>
            new(name, [.. AgeBands.Select((_, i) => (double)i)], [.. counts.Select(count => (double)count)])
            {
                Labels = [.. counts.Select(count => Format.Exact(count))],
            };
        return new Figure(
            "problem-ages",
            $"The reports open on {Text(result.AsOf)}, by age.",
            new Chart(
                new Axis("Age (days)") { Categories = [.. AgeBands.Select(band => band.Name)] },
                new Axis("Open reports") { Min = 0, WholeNumbers = true },
                [Of(Label(result.Serious), serious), Of("Others", all.Zip(serious, (every, grave) => every - grave))]
            )
        )
        {
            Message = $"The median age of an open report is {Format.Count(result.All.MedianAge!.Value, "day")}",
        };
    }
}
