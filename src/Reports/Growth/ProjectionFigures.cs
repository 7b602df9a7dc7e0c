using RelInvest.Inference.Growth.Projection;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Classical;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Growth;

/// <summary>The three levels of a projection, each fix's worth, and the discovery of modes.</summary>
internal static class ProjectionFigures
{
    private const int MostBars = 16;

    /// <summary>Those of the three levels that could be estimated.</summary>
    public static (string Name, Interval Value)[] Levels(ProjectionResult result) =>
        [
            .. new (string Name, Interval? Value)[]
            {
                ("Demonstrated", result.Demonstrated),
                ("Projected", result.Projected),
                ("Growth potential", result.Potential),
            }
                .Where(level => level.Value is not null)
                .Select(level => (level.Name, level.Value!)),
        ];

    public static string LossHeading(Measure measure) =>
        measure.PassFail ? "Reliability lost without it (points)" : $"MTBF lost without it ({measure.Unit})";

    public static Figure Compare(ProjectionResult result, Measure measure)
    {
        (string Name, Interval Value)[] levels = Levels(result);
        Interval[] values = [.. levels.Select(level => level.Value)];
        List<Series> series =
        [
            new Intervals($"Estimate and {result.Question.Confidence} interval", Positions(levels.Length), values)
            {
                Horizontal = true,
            },
            .. measure.RequirementLine(vertical: true),
        ];
        if (result.Goal is { } goal && goal != result.Question.Requirement)
        {
            series.Add(
                new Reference($"Goal, {(measure.PassFail ? Format.ExactPercent(goal) : measure.Amount(goal))}", goal)
                {
                    Vertical = true,
                }
            );
        }

        return new Figure(
            "projection",
            $"The {measure.Name} that the test demonstrated, that is projected once the fixes are in, and "
                + "that finding and fixing every such mode could give, each with its "
                + $"{result.Question.Confidence} confidence interval.",
            new Chart(
                measure.Axis(values),
                new Axis("")
                {
                    Categories = [.. levels.Select(level => level.Name)],
                    Notes = [.. levels.Select(level => (string[])[Format.WithLimits(level.Value, measure.Bare)])],
                },
                series
            )
        )
        {
            Message = result.Potential?.Estimate is { } most
                ? $"Finding and fixing every such mode could give {measure.Value(most)}"
                : null,
        };
    }

    public static Figure Worth(ProjectionResult result, Measure measure)
    {
        FixWorth[] fixes = [.. result.Fixes.Where(fix => double.IsFinite(fix.Gain)).Take(MostBars)];
        double[] gains = Array.ConvertAll(fixes, fix => measure.PassFail ? 100 * fix.Gain : fix.Gain);
        string which = result.Fixes.Count > fixes.Length ? $", for the {fixes.Length} fixes that are worth most" : "";
        string lost = measure.PassFail ? "percentage points" : measure.Unit.Name;
        return new Figure(
            "fix-worth",
            $"How far the projected {measure.Name} would fall if one fix were left out{which}.",
            new Chart(
                new Axis(LossHeading(measure).Replace(" it ", " the fix ")) { Min = 0 },
                new Axis("Failure mode") { Categories = [.. fixes.Select(fix => fix.Name)] },
                [
                    new Bars("Worth of the fix", Positions(fixes.Length), gains)
                    {
                        Horizontal = true,
                        InLegend = false,
                        Labels = Array.ConvertAll(gains, gain => Format.Number(gain)),
                    },
                ]
            )
        )
        {
            Message =
                fixes.Length == 0
                    ? null
                    : $"Without the fix of \"{fixes[0].Name}\", the projection would fall by "
                        + $"{Format.Number(gains[0])} {lost}",
        };
    }

    public static Figure Discovery(ProjectionResult result, Measure measure)
    {
        double[] firsts = [.. result.Fixes.Select(fix => fix.FirstTime!.Value).Order()];
        Line Expected(string name, double[] shares) =>
            new(
                name,
                Array.ConvertAll(shares, share => share * result.Exposure),
                [.. shares.Select(result.Fit.ModesSeen!)]
            )
            {
                Colour = 0,
            };
        Series[] series =
        [
            Expected("Fitted curve", Grid.Linear(0, 1)),
            Expected("If testing went on", Grid.Linear(1, 1.5, 31)) with
            {
                Dashed = true,
            },
            new Points("First occurrences", firsts, Positions(firsts.Length + 1)[1..]) { Colour = 1 },
        ];
        return new Figure(
            "mode-discovery",
            "The number of modes with a fix that had been seen by each time. "
                + "The curve's slope at the end of the test is the failure rate of the modes not yet seen.",
            new Chart(
                new Axis($"Cumulative test exposure ({measure.Unit})") { Min = 0 },
                new Axis("Modes seen") { Min = 0, WholeNumbers = true },
                series
            )
        );
    }

    private static double[] Positions(int count) => [.. Enumerable.Range(0, count).Select(i => (double)i)];
}
