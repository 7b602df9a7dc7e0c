using RelInvest.Inference;
using RelInvest.Numerics;
using RelInvest.Planning.GrowthPlans;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Planning;

/// <summary>The parts that the PM2 and Crow Extended reports share.</summary>
internal sealed class GrowthPlanSections(GrowthPlan plan, PlanProgress? progress, PlanScale scale)
{
    private const int MostPhaseLabels = 12;

    private GrowthSchedule Schedule => plan.Basis.Schedule;

    public IReadOnlyList<Warning> Warnings => [.. plan.Warnings, .. progress?.Warnings ?? []];

    /// <summary>The keys that both plans have.</summary>
    public object Json() =>
        new
        {
            plan.GrowthPotential,
            plan.GoalToPotential,
            plan.GoalToInitial,
            plan.Basis.Policy.ManagementStrategy,
            plan.Basis.Policy.FixEffectiveness,
            Unit = scale.LengthUnit,
            plan.ExpectedBModes,
            plan.SurfacedShare,
            plan.LargestStepShare,
            plan.Phases,
            plan.Ratings,
            plan.Duane,
            Observed = progress,
        };

    /// <summary>The plan's own finding, led by the test results if there are any and ended by its risks.</summary>
    public string Finding(string ofPlan)
    {
        // The ratings judge only what was assumed, and results below the curve overrule them.
        string risks =
            progress?.Standing == CurveStanding.Below
                ? "The program is not following that plan, so its goal is at risk whatever the "
                    + "ratings of its assumptions."
                : $"Of its {Tally()}, and its growth rate is "
                    + $"{plan.Duane.Standing.ToString().ToLowerInvariant()} the historical range.";
        return Prose.Sentences(progress is null ? null : ProgressFinding(progress), ofPlan, risks);
    }

    public Section[] Sections(Figure curve) =>
        [
            new Section("Planning curve", [curve, Phases(), .. progress is null ? [] : (Block[])[Results(progress)]]),
            new Section("Risk of the plan", [Ratings(), new Paragraph(Judgements()), new Paragraph(Duane()), Modes()]),
        ];

    /// <summary>
    /// The planning figure: the model's own curves, the phases' names and levels, the lines to be met and any test
    /// results.
    /// </summary>
    public Figure Curve(string name, string caption, params IEnumerable<Series> curves)
    {
        List<Series> series =
        [
            .. curves,
            new Reference($"Goal, {scale.Level(plan.Goal, plan.GrowthPotential)}", plan.Goal),
            new Reference($"Growth potential, {scale.Level(plan.GrowthPotential, plan.Goal)}", plan.GrowthPotential),
        ];

        // A result stands at the middle of its phase, so the planned level is written before it.
        double along = progress is null ? 0.5 : 0.22;
        series.Add(
            new Points(
                "Planned for the phase",
                [.. plan.Phases.Select(p => double.Lerp(p.Start, p.End, along))],
                [.. plan.Phases.Select(p => p.Level)]
            )
            {
                Labels =
                    plan.Phases.Count > MostPhaseLabels
                        ? null
                        :
                        [
                            .. plan.Phases.Select(
                                (p, i) =>
                                    p.Level == plan.Phases.ElementAtOrDefault(i + 1)?.Level ? "" : scale.Bare(p.Level)
                            ),
                        ],
                Unmarked = true,
                InLegend = false,
            }
        );
        string message =
            $"The plan raises the {scale.Quantity} from {scale.Bare(plan.Phases[0].Level)} in its first phase "
            + $"toward a goal of {scale.Level(plan.Goal)}";
        if (progress is not null)
        {
            Intervals observed = Observed(progress);
            series.Add(observed);
            caption +=
                " Each test result is drawn at the middle of its testing."
                + (
                    observed.Values.Any(value => value.Upper is null)
                        ? " An arrow marks a limit that is beyond the chart, or does not exist."
                        : ""
                );
            message =
                $"{PhaseName.Of(progress.Phases[^1].Name)} is {Standing(progress.Phases[^1])} the planned "
                + $"{scale.Level(progress.Phases[^1].Planned)}";
        }

        Axis level = scale.PassFail
            ? new Axis("Reliability") { Percent = true, Max = 1 }
            : new Axis($"MTBF ({scale.Unit})") { Min = 0 };
        Axis time = TimeAxis() with { Stretches = [.. plan.Phases.Select(p => (p.Start, p.End, p.Name))] };
        return new Figure(name, caption, new Chart(time, level, series)) { Message = message };
    }

    public IEnumerable<string> Methods()
    {
        yield return "The risk ratings follow the PM2 risk assessment in IDA's 2016 reliability course."
            + (
                scale.PassFail
                    ? " It is written for MTBFs; here its two ratios are taken of 1/(−ln reliability), "
                        + "which plays the MTBF's part."
                    : ""
            );
        yield return "The Duane rate α solves final/first = (T/t₁)^α/(1 − α), "
            + "where first is the planned mean up to t₁, "
            + "the end of the first phase with fixes, and final is the level after the last such phase, which ends "
            + "at T. The historical range is MIL-HDBK-189C's, as the course quotes it.";
        if (progress is not null)
        {
            yield return $"Each result has its exact two-sided {progress.Confidence} interval (with no failures, a "
                + "one-sided bound), and is off the curve if that excludes the planned level. A program that is "
                + "exactly on plan is called below it in at most "
                + $"{Format.Percent(progress.Confidence.LowerTail)} of phases.";
        }
    }

    private Axis TimeAxis() => new(scale.PassFail ? "Cumulative trials" : $"Cumulative test {scale.Unit}") { Min = 0 };

    private string Tally()
    {
        string Are(RiskLevel level) =>
            plan.Ratings.Count(rating => rating.Risk == level) switch
            {
                0 => "none is",
                1 => "1 is",
                var count => $"{count} are",
            };
        return $"{plan.Ratings.Count} rated risks, {Are(RiskLevel.High)} high and {Are(RiskLevel.Medium)} medium";
    }

    private Intervals Observed(PlanProgress results)
    {
        // An upper limit from one or two failures would flatten the curve, so it runs off the top as an arrow.
        double top =
            1.5
            * results.Phases.Select(r => r.Result.Estimate ?? r.Result.Lower ?? 0).Append(plan.GrowthPotential).Max();
        return new Intervals(
            $"Observed, with {results.Confidence} interval",
            [.. results.Phases.Select(r => (r.Start + r.End) / 2)],
            [
                .. results.Phases.Select(r =>
                    r.Result.Upper > top ? new Interval(r.Result.Estimate, r.Result.Lower, null) : r.Result
                ),
            ]
        )
        {
            Colour = 1,
            Labels =
            [
                .. results.Phases.Select(r =>
                    r.Standing == CurveStanding.On ? "" : $"{Estimate(r) ?? Limits(r)}, {Word(r.Standing)} the curve"
                ),
            ],
        };
    }

    // With one failure the MTBF is the exposure, and rounding would seem to contradict it.
    private string? Estimate(ObservedPhase phase) =>
        phase switch
        {
            { Result.Estimate: null } => null,
            { Failures: 1 } when !scale.PassFail => Format.Exact(phase.Exposure),
            _ => scale.Bare(phase.Result.Estimate),
        };

    private string ProgressFinding(PlanProgress results)
    {
        ObservedPhase latest = results.Phases[^1];
        string shown = latest.Result.Estimate is null
            ? $"no failures, so {scale.AQuantity} of at least "
                + $"{scale.Level(latest.Result.Lower, latest.Planned)} ({results.Confidence} confidence)"
            : $"{scale.AQuantity} of {scale.Level(latest.Result.Estimate)} "
                + $"({results.Confidence} confidence interval {Limits(latest)})";
        string[] behind =
        [
            .. results
                .Phases.SkipLast(1)
                .Where(phase => phase.Standing == CurveStanding.Below)
                .Select(phase => phase.Name),
        ];
        return $"The program is {Standing(latest)} its growth curve: {latest.Name} showed {shown} against a "
            + $"planned {Planned(latest)}."
            + (behind.Length > 0 ? $" It was below the curve in {PhaseName.OfAll(behind)}." : "");
    }

    private TableBlock Phases() =>
        new(
            "planned-phases",
            $"What each phase should show. Lengths are in {scale.LengthUnit}.",
            [
                "Phase",
                "Length",
                "Ends at",
                "Lag",
                scale.Heading("Planned"),
                "After its fixes",
                "Failures expected",
                "New B modes",
            ],
            [
                .. plan.Phases.Select(p =>
                    (string[])
                        [
                            p.Name,
                            Format.Exact(p.Exposure),
                            Format.Exact(p.End),
                            p.Lag is { } lag ? Format.Exact(lag) : Format.None,
                            scale.Bare(p.Level),
                            p.Lag is null ? Format.None : scale.Bare(p.LevelAfter),
                            Format.Number(p.ExpectedFailures),
                            Format.Number(p.NewBModes),
                        ]
                ),
            ]
        )
        {
            Note = "B modes are the failure modes that will be fixed once found. A phase with no lag brings no fixes.",
            Message =
                $"The plan expects about {Format.Number(plan.Phases.Sum(p => p.ExpectedFailures), 2)} failures "
                + $"in {Format.Count(plan.Phases.Count, "phase")}",
        };

    private TableBlock Results(PlanProgress results) =>
        new(
            "observed-phases",
            "Test results against the plan.",
            [
                "Phase",
                $"Length ({scale.LengthUnit})",
                "Failures",
                "Expected",
                scale.Heading("Observed"),
                $"{results.Confidence} interval",
                "Planned",
                "Against the curve",
            ],
            [
                .. results.Phases.Select(p =>
                    (string[])
                        [
                            p.Name,
                            Format.Exact(p.Exposure),
                            Format.Exact(p.Failures),
                            Format.Number(p.ExpectedFailures),
                            Estimate(p) ?? Format.None,
                            Limits(p),
                            Planned(p),
                            Word(p.Standing),
                        ]
                ),
            ]
        )
        {
            Key = true,
            Message =
                "The program was on or above its curve in "
                + $"{results.Phases.Count(p => p.Standing != CurveStanding.Below)} of "
                + Format.Count(results.Phases.Count, "phase"),
        };

    private TableBlock Ratings() =>
        new(
            "plan-risks",
            "Risk ratings of the plan's assumptions.",
            ["Assumption", "Value", "Risk", "Medium risk is"],
            [
                .. plan.Ratings.Select(r =>
                    (string[])[r.Label, r.Shown, r.Risk.ToString().ToLowerInvariant(), r.MediumRange]
                ),
            ]
        )
        {
            Message = $"Of the plan's {Tally()}",
            Note = progress is null ? null : "The ratings take no account of the test results.",
        };

    private string Judgements() =>
        $"Three more risks call for judgment. The largest single step is {Format.Percent(plan.LargestStepShare)} "
        + "of all the growth; a plan that rests on one or two jumps is high risk. The plan expects to fix "
        + $"{Format.Number(plan.ExpectedBModes)} B modes that hold {Format.Percent(plan.SurfacedShare)} of the "
        + "initial B-mode failure rate; a large share in few modes is high risk. And the schedule must leave "
        + "calendar time to fit and verify the fixes before the operational test.";

    private string Duane()
    {
        DuaneRate rate = plan.Duane;
        double nearest = rate.GrowthRate < rate.HistoricalMean ? rate.HistoricalLow : rate.HistoricalHigh;
        return $"The plan implies a Duane growth rate of {Format.Against(rate.GrowthRate, nearest)}. Past programs "
            + $"ranged from {Format.Exact(rate.HistoricalLow)} to {Format.Exact(rate.HistoricalHigh)}, with a mean "
            + $"of {Format.Exact(rate.HistoricalMean)}.";
    }

    private string Limits(ObservedPhase phase) =>
        Format.Limits(phase.Result, limit => scale.Against(limit, phase.Planned));

    // The standing turns on which side of the planned level a limit lies.
    private string Planned(ObservedPhase phase) =>
        scale.Against(phase.Planned, phase.Planned > phase.Result.Estimate ? phase.Result.Upper : phase.Result.Lower);

    private Figure Modes()
    {
        double[] times = Grid.Linear(0, Schedule.Exposure);
        return new Figure(
            "b-modes",
            "The distinct B modes that the plan expects testing to surface, marked at the end of each phase. "
                + "Finding many more means that the plan is too hopeful.",
            new Chart(
                TimeAxis(),
                new Axis("B modes surfaced") { Min = 0 },
                [
                    new Line("Expected B modes", times, Array.ConvertAll(times, plan.Basis.ExpectedModes))
                    {
                        Colour = 0,
                        InLegend = false,
                    },
                    new Points(
                        "End of phase",
                        [.. plan.Phases.Select(p => p.End)],
                        [.. plan.Phases.Select(p => p.CumulativeBModes)]
                    )
                    {
                        Labels = plan.Phases.Count <= MostPhaseLabels ? [.. plan.Phases.Select(p => p.Name)] : null,
                        Colour = 0,
                        InLegend = false,
                    },
                ]
            )
        )
        {
            Message = $"Testing should surface about {Format.Number(plan.Phases[^1].CumulativeBModes, 2)} B modes",
        };
    }

    private static string Standing(ObservedPhase phase) =>
        phase.Standing == CurveStanding.On ? "consistent with" : $"significantly {Word(phase.Standing)}";

    private static string Word(CurveStanding standing) => standing.ToString().ToLowerInvariant();
}
