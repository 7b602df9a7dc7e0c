using RelInvest.Inference;
using RelInvest.Numerics;
using RelInvest.Planning;
using RelInvest.Planning.Fleets;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;

namespace RelInvest.Reports.Planning;

/// <summary>Describes a fleet and how many of its units will be up.</summary>
internal static class FleetReport
{
    private const int MostBars = 60;

    public static string Method =>
        "Each unit is up for a share MTBF/(MTBF + downtime) of the time, independently of the others, so "
        + "the number up is binomial (LMI, appendix E). This assumes that every unit that is up is in use, "
        + "and that repairs never queue. The confidence is the share of time with enough units up, not the "
        + "chance of never falling short.";

    public static Analysis Of(FleetPlan plan, ExposureUnit unit) =>
        new("Fleet size", new Merged(plan, new { Unit = unit }), [], () =>
            new Narrative(
                Finding(plan, unit),
                [
                    new Section("In the long run", [Sizes(plan, unit), Distribution(plan)]),
                    new Section("From a start with every unit up", [PathTable(plan, unit), Path(plan, unit)]),
                ],
                [
                    Method,
                    "The long-run result holds for any distribution of times up and down. The path from an "
                        + "all-up start takes both to be exponential.",
                ]
            )
        );

    private static string Finding(FleetPlan plan, ExposureUnit unit)
    {
        string lead =
            plan.Units == plan.UnitsNeeded
                ? $"It takes {Format.Count(plan.Units, "unit")} to keep {Format.Exact(plan.Required)} up with "
                    + $"{plan.Confidence} confidence; the probability is then {Chance(plan.Probability, plan)}."
                : $"A fleet of {Format.Exact(plan.Units)} has at least {Format.Exact(plan.Required)} up with "
                    + $"probability {Chance(plan.Probability, plan)}, "
                    + (
                        plan.Sufficient
                            ? $"above the {plan.Confidence} wanted; {Format.Exact(plan.UnitsNeeded)} would do."
                            : $"short of the {plan.Confidence} wanted, which takes "
                                + $"{Format.Count(plan.UnitsNeeded, "unit")} or an MTBF of "
                                + $"{Rounded.Up(plan.MtbfNeeded)} {unit}."
                    );
        FleetSize average = plan.SizedOnAverages;
        return $"{lead} Each unit is available {Format.Percent(plan.Availability)} of the time, so "
            + $"{MeanUp(plan.ExpectedUp)} are up on average."
            + (
                average.Units < plan.UnitsNeeded && average.Units != plan.Units
                    ? $" Sizing on averages would field {Format.Exact(average.Units)}, with enough up only "
                        + $"{Chance(average.Probability, plan)} of the time."
                    : ""
            );
    }

    // No fleet is certain to be up, though the chance can round to 1.
    private static string Chance(double probability, FleetPlan plan) =>
        probability > 1 - 1e-12 ? Format.Percent(1 - 1e-12) : Format.PercentAgainst(probability, plan.Confidence.Level);

    // Three digits would put more units up than a large fleet has.
    private static string MeanUp(double units) => Format.Number(units, Math.Max(3, 2 + (int)Math.Log10(units)));

    private static TableBlock Sizes(FleetPlan plan, ExposureUnit unit) =>
        new(
            "fleet-sizes",
            $"Fleets of other sizes, at an MTBF of {Format.Exact(plan.Mtbf)} {unit} and a downtime of "
                + $"{Format.Exact(plan.Downtime)}.",
            [
                "Units",
                $"Probability of {Format.Exact(plan.Required)} or more up",
                $"MTBF for {plan.Confidence} ({unit})",
            ],
            [
                .. plan.Sizes.Select(size =>
                    (string[])[Format.Exact(size.Units), Chance(size.Probability, plan), Rounded.Up(size.MtbfNeeded)]
                ),
            ]
        )
        {
            Message = $"The smallest fleet that reaches {plan.Confidence} has {Format.Count(plan.UnitsNeeded, "unit")}",
        };

    private static Figure Distribution(FleetPlan plan)
    {
        double peak = plan.Distribution.Max(count => count.Probability);
        UnitsUp[] shown = [.. plan.Distribution.Where(count => count.Probability >= 1e-4 * peak)];
        double[] up = [.. shown.Select(count => (double)count.Up)];
        double[] chances = [.. shown.Select(count => count.Probability)];
        Series counts =
            shown.Length <= MostBars ? new Bars("Probability", up, chances) : new Line("Probability", up, chances);
        return new Figure(
            "units-up",
            $"The long-run distribution of units up in a fleet of {Format.Exact(plan.Units)}. The counts to "
                + $"the right of the line meet the need, and add up to {Chance(plan.Probability, plan)}.",
            new Chart(
                new Axis("Units up") { WholeNumbers = true },
                new Axis("Probability") { Percent = true, Min = 0 },
                [
                    counts with
                    {
                        InLegend = false,
                    },
                    new Reference($"{Format.Exact(plan.Required)} required", plan.Required - 0.5) { Vertical = true },
                ]
            )
        )
        {
            Message =
                $"A fleet of {Format.Exact(plan.Units)} has {Format.Exact(plan.Required)} or more up "
                + $"{Chance(plan.Probability, plan)} of the time",
        };
    }

    private static TableBlock PathTable(FleetPlan plan, ExposureUnit unit) =>
        new(
            "fleet-path",
            "The fleet as it settles.",
            [$"Time ({unit})", "Mean units up", $"Probability of {Format.Exact(plan.Required)} or more up"],
            [
                .. plan
                    .Path.Where((_, i) => i % 4 == 0)
                    .Select(moment =>
                        (string[])
                            [
                                Format.Number(moment.Time),
                                MeanUp(moment.ExpectedUp),
                                moment.Time == 0 ? Format.Percent(1) : Chance(moment.Probability, plan),
                            ]
                    ),
            ]
        )
        {
            Detail = true,
        };

    private static Figure Path(FleetPlan plan, ExposureUnit unit)
    {
        double[] times = Grid.Linear(0, plan.Path[^1].Time);
        FleetMoment[] moments = Array.ConvertAll(times, plan.After);
        var time = new Axis($"Time since the start ({unit})") { Min = 0 };
        return new Figure(
            "fleet-path",
            "From a start with every unit up: the number up, and the chance that it is enough. "
                + "A short exercise that starts this way will look better than the long run.",
            new Chart(
                time,
                new Axis("Units up") { WholeNumbers = plan.Units > plan.Required },
                [
                    new Line("Mean", times, [.. moments.Select(moment => moment.ExpectedUp)]),
                    new Line(
                        $"At least this many, with {plan.Confidence} confidence",
                        times,
                        [.. times.Select(t => (double)plan.AssuredUp(t))]
                    )
                    {
                        Steps = true,
                    },
                    new Reference($"{Format.Exact(plan.Required)} required", plan.Required),
                ]
            ),
            new Chart(
                time,
                new Axis("Probability of enough up") { Percent = true, Max = 1 },
                [
                    new Line("Probability", times, [.. moments.Select(moment => moment.Probability)])
                    {
                        InLegend = false,
                    },
                    new Reference($"{plan.Confidence} wanted", plan.Confidence.Level),
                ]
            )
        )
        {
            Message = $"From a start with every unit up, the mean number up settles at {MeanUp(plan.ExpectedUp)}",
        };
    }
}
