using RelInvest.Calibration;
using RelInvest.Inference;
using RelInvest.Numerics;
using RelInvest.Planning.Demonstrations;
using RelInvest.Planning.TestPlans;
using RelInvest.Reports.Calibration;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;

namespace RelInvest.Reports.Planning;

/// <summary>
/// Describes the cheapest split over design, TAAF and the demonstration, ahead of the plans that have no design work.
/// </summary>
internal sealed class ThreePeriodReport(
    ThreePeriodPlan plan,
    TestDemand demand,
    TaafSource source,
    GrowthCalibration design,
    ExposureUnit unit
)
{
    private const string Title = "Design, growth and demonstration plan";

    private readonly PeriodSplit best = plan.Cheapest;

    private object Json =>
        new
        {
            WithDesign = new Merged(
                new { Status = "ok" },
                best,
                new
                {
                    plan.Cost,
                    plan.ProbabilityUnreachable,
                    plan.DesignRate,
                }
            ),
        };

    private string DesignWork =>
        design.Data.SimulatedPrograms > 0 ? "design work (priced from simulated data)" : "design work";

    /// <summary>The plans with no design work, and why there is none with it.</summary>
    public static Analysis Lacking(Analysis taafAlone, string reason) =>
        taafAlone with
        {
            Result = new Merged(taafAlone.Result, new { WithDesign = new { Status = "needs_input", Reason = reason } }),
            Warnings =
            [
                .. taafAlone.Warnings,
                new Warning("design_needs_input", $"This plan has no design period. {reason}"),
            ],
        };

    public Analysis Beside(Analysis taafAlone) =>
        new(
            Title,
            new Merged(taafAlone.Result, Json),
            [
                .. plan.Warnings,
                .. taafAlone
                    .Warnings.Except(plan.Warnings)
                    .Select(warning => warning with { Message = $"With no design work: {warning.Message}" }),
            ],
            () =>
            {
                Narrative alone = taafAlone.Narrate();
                return new Narrative(
                    Finding(),
                    [
                        Section(),
                        .. alone.Sections.Select(section =>
                            section with
                            {
                                Heading = $"{section.Heading} with no design work",
                            }
                        ),
                    ],
                    [Method(), .. alone.Methods]
                )
                {
                    Further = [$"With no design work: {alone.Finding}"],
                };
            }
        );

    /// <summary>The report when there is no plan without design work, for this reason.</summary>
    public Analysis Alone(string reason)
    {
        var context = new
        {
            Status = "no_estimate",
            Reason = reason,
            demand.Requirement,
            ConsumerRisk = Math.Round(1 - demand.Confidence.Level, 12),
            ProducerRisk = Math.Round(1 - demand.Power, 12),
            plan.MaxTime,
            plan.TestCostRate,
            Unit = unit,
            CostUnit = "dollars",
        };
        return new Analysis(Title, new Merged(context, Json), plan.Warnings, () =>
            new Narrative(Finding(), [Section()], [Method(), source.Method()])
            {
                Further = [$"With no design work: {reason}"],
            }
        );
    }

    private string Finding()
    {
        string[] steps =
        [
            .. Prose.When(best.DesignCost > 0, $"{DesignWork} to an MTBF of {Format.Number(best.HandoverMtbf)}"),
            .. Prose.When(
                best.TaafCost > 0,
                $"{Length(best.TaafTime)} of test, analyze and fix (TAAF) to {Format.Number(best.RequiredMtbf)}"
            ),
            $"a demonstration of {Length(best.TestTime)} that allows {Prose.Allowance(best.AllowedFailures)}",
        ];
        string within = plan.MaxTime is { } most ? $" within {Format.Exact(most)} {unit}" : "";
        string cost =
            best.TotalCost > best.TestCost
                ? CostWords.Priced(plan.Cost, Confidence.Default)
                : Money.Dollars(best.TotalCost);
        return Prose.Sentences(
            $"The cheapest plan{within} to show an MTBF of {Format.Exact(demand.Requirement)} {unit} with "
                + $"{demand.Confidence} confidence costs {cost} and takes {Length(best.TotalTime)}: "
                + $"{string.Join(", then ", steps)}.",
            best.DesignCost == 0 ? $"No {DesignWork} pays for itself." : null,
            best.DesignCost > 0 && plan.DesignRate is null
                ? "The time leaves out design; --design-rate counts it."
                : null,
            TaafTrust.Reach(
                plan.ProbabilityUnreachable,
                source.Model.FixEffectiveness,
                source.System.FixEffectivenessSd
            )
        );
    }

    private Section Section()
    {
        double grown = Math.Max(best.HandoverMtbf, best.RequiredMtbf);
        string[] Row(string period, double mtbf, double? time, double cost) =>
            [
                period,
                Format.Number(mtbf),
                time is { } known ? PlanScale.BareLength(known) : "not counted",
                Money.Dollars(cost),
            ];
        return new Section(
            "From design to demonstration",
            [
                new TableBlock(
                    "three-periods",
                    "The cheapest plan, period by period",
                    ["Period", $"MTBF at its end ({unit})", $"Time ({unit})", "Cost"],
                    [
                        Row(
                            design.Data.SimulatedPrograms > 0 ? "Design (simulated)" : "Design",
                            best.HandoverMtbf,
                            best.DesignTime,
                            best.DesignCost
                        ),
                        Row("TAAF", grown, best.TaafTime, best.TaafCost),
                        Row("Demonstration", grown, best.TestTime, best.TestCost),
                        Row("Total", grown, best.TotalTime, best.TotalCost),
                    ]
                )
                {
                    Message =
                        $"The cheapest plan costs {Money.Dollars(best.TotalCost)} and takes {Length(best.TotalTime)}",
                },
                Figure(),
            ]
        );
    }

    private Figure Figure()
    {
        // Handovers that leave TAAF near its growth potential cost so much that they would flatten the rest.
        const double DearestShown = 3;
        double start = source.System.InitialMtbf;
        double end = 1.15 * Math.Max(start, best.RequiredMtbf);
        double[] handovers = [.. Grid.Linear(start, end).Append(best.HandoverMtbf).Order()];
        PeriodSplit?[] plans = Array.ConvertAll(handovers, handover =>
            plan.HandingOverAt(handover) is { } split && split.TotalCost <= DearestShown * best.TotalCost ? split : null
        );
        var money = MoneyScale.For(best.TotalCost);
        Line Part(string name, Func<PeriodSplit?, double?> cost) =>
            new(name, handovers, money.Scaled(plans.Select(cost)));
        return new Figure(
            "design-taaf-demonstration",
            "Cost against the MTBF at which design hands over, each with its cheapest "
                + $"demonstration{(plan.MaxTime is null ? "" : " that fits the time")}. Where design does it all, "
                + "TAAF's setup cost is saved.",
            new Chart(
                new Axis($"MTBF at the end of design ({unit})"),
                money.Axis("Cost") with
                {
                    Min = 0,
                },
                [
                    Part("Total", split => split?.TotalCost) with
                    {
                        Colour = 0,
                    },
                    Part(design.Data.SimulatedPrograms > 0 ? "Design (simulated)" : "Design", split =>
                        split?.DesignCost
                    ),
                    Part("TAAF", split => split?.TaafCost),
                    Part("Demonstration", split => split?.TestCost),
                    new Points("Cheapest", [best.HandoverMtbf], [money.Scaled(best.TotalCost)])
                    {
                        Colour = 0,
                        InLegend = false,
                        Labels = [$"Cheapest, {Money.Dollars(best.TotalCost)} at {Format.Number(best.HandoverMtbf)}"],
                    },
                    new Reference($"Requirement, {Format.Exact(demand.Requirement)}", demand.Requirement)
                    {
                        Vertical = true,
                    },
                ]
            )
        )
        {
            Key = true,
            Message = $"It is cheapest for design to hand over at an MTBF of {Format.Number(best.HandoverMtbf)} {unit}",
        };
    }

    private string Method() =>
        "For each count of failures allowed, the demonstration fixes the MTBF that growth must reach. The "
        + "handover from design to TAAF is then the cheapest that fits the time left, and the plan is the "
        + "cheapest over all counts. A modes keep their rate across the handover, and TAAF its discovery "
        + $"rate. Design is priced by the model fitted to {design.Data.Name}, with a mean error of "
        + $"{Format.Percent(design.CrossValidatedMad)} on programs left out. The interval takes the two "
        + "periods' errors as independent, and the demonstration's cost of "
        + $"{Money.Dollars(1000 * plan.TestCostRate)} per 1,000 {unit} as known.";

    private string Length(double time) => $"{PlanScale.BareLength(time)} {unit}";
}
