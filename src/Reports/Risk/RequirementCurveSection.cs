using RelInvest.Calibration;
using RelInvest.Numerics;
using RelInvest.Planning.Risk;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Risk;

/// <summary>What changes if one requirement is moved.</summary>
internal static class RequirementCurveSection
{
    public static Section? Of(RiskScenario scenario, RiskResult result)
    {
        if (result.RequirementCurve is not { } curve)
        {
            return null;
        }

        int part = scenario.PartNamed(curve.Name);
        string subject = part == 0 ? "MTBF" : $"{curve.Name} {RiskWords.Measure(scenario, part)}";
        var axis = new Axis($"Acceptance value of the {subject} ({scenario.Unit})");
        double? present = scenario.CanReject(part)
            ? (part == 0 ? result.Plan.Reliability : result.Plan.Subsystems[part - 1]).AcceptAt
            : null;
        Series[] marks = present is { } value
            ? [new Reference($"Requirement, {Format.Exact(value)} {scenario.Unit}", value) { Vertical = true }]
            : [];
        Chart passing = new(
            axis,
            new Axis("Not rejected")
            {
                Percent = true,
                Min = 0,
                Max = 1.03,
            },
            [.. Curve(curve, "Not rejected", a => a.ProbabilityNotRejected), .. marks]
        );
        RequirementPoint first = curve.Points[0];
        RequirementPoint last = curve.Points[^1];
        string summary =
            $"As the acceptance value of the {subject} goes from {Format.Exact(first.AcceptAt)} to "
            + $"{Format.Exact(last.AcceptAt)} {scenario.Unit}, the chance of not being rejected goes from "
            + $"{Format.Percent(first.Outcome.ProbabilityNotRejected.Estimate)} to "
            + $"{Format.Percent(last.Outcome.ProbabilityNotRejected.Estimate)}.";
        string held =
            "The rejection value moves in proportion, and the rest of the plan is held."
            + (scenario.CanReject(part) ? "" : " The exemption is lifted here.");
        Chart[] panels = [passing];
        if (result.ExpectedLoss is not null)
        {
            MoneyScale scale = MoneyScale.ForLoss(curve.Points.Max(p => Math.Abs(p.Outcome.LossChange!.Estimate)));
            panels =
            [
                new Chart(
                    axis,
                    scale.Axis("Change in loss"),
                    [
                        .. Curve(curve, "Expected loss less the plan's", a => a.LossChange!.Times(1 / scale.Divisor)),
                        .. marks,
                    ]
                ),
                passing,
            ];
            summary += Cheapest(curve, scenario, present);
        }

        return new Section(
            "If the requirement is moved",
            [
                new Paragraph(summary),
                new Figure(
                    "risk-requirement",
                    $"{(panels.Length > 1 ? "Expected loss and the" : "The")} chance of not being rejected "
                        + $"against the {subject} requirement. {held}",
                    panels
                ),
            ]
        );
    }

    private static string Cheapest(RequirementCurve curve, RiskScenario scenario, double? present)
    {
        RequirementPoint best = curve.Points.MinBy(p => p.Outcome.LossChange!.Estimate)!;
        MonteCarloMean change = best.Outcome.LossChange!;
        string caveat =
            best.AcceptAt > (present ?? 0)
                ? "; but the model takes any requirement, however high, to be within reach of a "
                    + "redevelopment or a growth program"
                : "";
        return change.Estimate >= -RiskWarnings.Convincing * change.StandardError
            ? " No value in that range is clearly cheaper than the plan."
            : $" The loss is least at {Format.Exact(best.AcceptAt)} {scenario.Unit}, where it is "
                + $"{Money.Dollars(-change.Estimate)} below the plan's{caveat}.";
    }

    private static Series[] Curve(RequirementCurve curve, string name, Func<Alternative, MonteCarloMean> quantity)
    {
        double[] x = [.. curve.Points.Select(p => p.AcceptAt)];
        MonteCarloMean[] y = [.. curve.Points.Select(p => quantity(p.Outcome))];
        return
        [
            new Line(name, x, Array.ConvertAll(y, v => v.Estimate)) { Colour = 0 },
            new Band("95% Monte Carlo limits", x, Array.ConvertAll(y, v => v.Lower), Array.ConvertAll(y, v => v.Upper))
            {
                Colour = 0,
            },
        ];
    }
}
