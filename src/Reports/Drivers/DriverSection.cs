using RelInvest.Inference;
using RelInvest.Inference.Drivers;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Drivers;

/// <summary>What drives the failures, with a Pareto chart for modes and one for subsystems.</summary>
internal static class DriverSection
{
    private const int MostDrawn = 12;

    /// <summary>
    /// Null when the log names neither. <paramref name="phase"/> is the phase under assessment, or null if it is the
    /// only one.
    /// </summary>
    public static Section? Of(FailureDrivers drivers, string? phase)
    {
        Block[] blocks =
        [
            .. Blocks(drivers.Modes, "Failure mode", "modes", phase),
            .. Blocks(drivers.Subsystems, "Subsystem", "subsystems", phase),
        ];
        return blocks.Length > 0 ? new Section("What drives the failures", blocks) : null;
    }

    private static Block[] Blocks(IReadOnlyList<Driver> drivers, string heading, string name, string? phase)
    {
        if (drivers.Count == 0)
        {
            return [];
        }

        string kind = heading.ToLowerInvariant();
        string scope = phase is null ? "" : ", all phases";
        var table = new TableBlock(
            name,
            $"Failures by {kind}{scope}",
            [
                heading,
                "Failures",
                "Share",
                "Cumulative",
                .. Prose.When(phase is not null, $"Of which in {PhaseName.Of(phase ?? "")}"),
            ],
            [
                .. drivers.Select(d =>
                    (string[])
                        [
                            d.Name,
                            Format.Exact(d.Failures),
                            Format.Percent(d.Share),
                            Format.Percent(d.CumulativeShare),
                            .. Prose.When(phase is not null, Format.Exact(d.FailuresInAssessedPhase)),
                        ]
                ),
            ]
        )
        {
            Detail = true,
        };
        var summary = new Paragraph(Summary(drivers, kind));
        string caption = $"Share of failures by {kind}{scope}, with each count and the running total.";
        return drivers.Count == 1
            ? [summary]
            : [summary, new Figure($"pareto-{name}", caption, Pareto(drivers)), table];
    }

    private static string Summary(IReadOnlyList<Driver> drivers, string kind)
    {
        Driver top = drivers[0];
        int total = drivers.Sum(d => d.Failures);
        Driver[] named = [.. drivers.Where(d => d.Name != FailureDrivers.NotRecorded)];
        string[] leaders = [.. named.Where(d => d.Failures == top.Failures).Select(d => d.Name)];
        string count = $"{Format.Exact(top.Failures)} of the {Format.Exact(total)} failures";
        string tied = leaders.Length > 3 ? Format.Exact(leaders.Length) : Format.List(leaders);
        string lead = (drivers.Count, leaders.Length) switch
        {
            (1, _) => $"Every failure was charged to one {kind}, {top.Name}.",
            (_, 1) => $"The leading {kind} is {top.Name}, with {count} ({Format.Percent(top.Share)}).",
            _ => $"No one {kind} leads: {tied} each account for {count}.",
        };
        int few = Array.FindIndex(named, d => d.CumulativeShare >= 0.8) + 1;
        bool concentrated = few > leaders.Length && few < named.Length;
        return Prose.Sentences(
            lead,
            concentrated
                ? $"The top {few} of {named.Length} account for {Format.Percent(named[few - 1].CumulativeShare)}."
                : null,
            named.Length < drivers.Count
                ? $"No {kind} was recorded for {Format.Count(drivers[^1].Failures, "failure")}."
                : null
        );
    }

    private static Chart Pareto(IReadOnlyList<Driver> drivers)
    {
        List<Driver> drawn = [.. drivers];
        if (drivers.Count > MostDrawn)
        {
            Driver[] rest = [.. drivers.Skip(MostDrawn - 1)];
            drawn =
            [
                .. drivers.Take(MostDrawn - 1),
                new Driver($"{rest.Length} others", rest.Sum(d => d.Failures), rest.Sum(d => d.Share), 1, 0),
            ];
        }

        double[] rows = [.. drawn.Select((_, i) => (double)i)];
        double[] cumulative = [.. drawn.Select(d => d.CumulativeShare)];
        return new Chart(
            new Axis("Share of all failures") { Percent = true, Min = 0 },
            new Axis("") { Categories = [.. drawn.Select(d => $"{d.Name} ({Format.Exact(d.Failures)})")] },
            [
                new Bars("Share", rows, [.. drawn.Select(d => d.Share)]) { Horizontal = true, Colour = 0 },
                new Line("Running total", cumulative, rows) { Colour = 1 },
                new Points("Running total", cumulative, rows) { Colour = 1, InLegend = false },
            ]
        );
    }
}
