using System.Globalization;
using RelInvest.Calibration;
using RelInvest.Numerics;
using RelInvest.Planning.Risk;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Risk;

/// <summary>What changes if a prior is wrong.</summary>
internal static class SensitivitySection
{
    private const string Heading = "If a prior is wrong";

    public static Section? Of(RiskResult result)
    {
        if (result.Sensitivity is not { } all)
        {
            return null;
        }

        Func<Alternative, double> chief = a => (a.LossChange ?? a.ProbabilityChange).Estimate;
        PriorSensitivity[] ranked = [.. all.OrderByDescending(s => Swing(s, chief))];
        MoneyScale? scale = result.ExpectedLoss is null ? null : MoneyScale.ForLoss(Swing(ranked[0], chief));
        string shift = Format.ExactPercent(ranked[0].Shift);
        Chart[] panels =
        [
            .. new[]
            {
                scale is null
                    ? null
                    : Tornado(ranked, scale.Heading("Change in expected loss"), a => scale.Scaled(chief(a)), shift),
                Tornado(
                    ranked,
                    "Change in the chance of not being rejected (percentage points)",
                    a => 100 * a.ProbabilityChange.Estimate,
                    shift
                ),
            }.OfType<Chart>(),
        ];
        if (panels.Length == 0)
        {
            return new Section(
                Heading,
                [
                    new Paragraph(
                        $"Moving a prior down or up by {shift} did not change the chance of not being rejected."
                    ),
                ]
            );
        }

        return new Section(
            Heading,
            [
                new Paragraph(
                    (
                        ranked.Length > 1
                            ? $"The {(scale is null ? "chance of passing" : "loss")} depends most on the "
                                + $"{ranked[0].Name} prior. Moving it"
                            : "Moving the prior"
                    )
                        + $" down by {shift} {Effect(ranked[0].Pessimistic)}. Moving it up by {shift} "
                        + $"{Effect(ranked[0].Optimistic)}."
                ),
                new Figure(
                    "risk-tornado",
                    $"The effect of moving every value of one prior down or up by {shift}, with the plan and "
                        + "the other priors unchanged.",
                    panels
                ),
                Table(ranked, shift, priced: scale is not null),
            ]
        );
    }

    private static double Swing(PriorSensitivity prior, Func<Alternative, double> change) =>
        Math.Max(Math.Abs(change(prior.Pessimistic)), Math.Abs(change(prior.Optimistic)));

    private static string Effect(Alternative moved)
    {
        string loss = moved.LossChange?.Estimate switch
        {
            > 0 and var rise => $"raises the expected loss by {Money.Dollars(rise)} and ",
            < 0 and var fall => $"lowers the expected loss by {Money.Dollars(-fall)} and ",
            _ => "",
        };
        string verb = moved.ProbabilityChange.Estimate == 0 ? "leaves" : "puts";
        return $"{loss}{verb} the chance of not being rejected at "
            + $"{Format.Percent(moved.ProbabilityNotRejected.Estimate)}";
    }

    // Null where every bar would be empty.
    private static Chart? Tornado(
        PriorSensitivity[] ranked,
        string label,
        Func<Alternative, double> change,
        string shift
    )
    {
        double longest = ranked.Max(s => Swing(s, change));
        if (longest == 0)
        {
            return null;
        }

        // Labels have the decimals of the longest bar, so that noise does not look like a finding.
        int decimals = (int)Math.Clamp(2 - Math.Floor(Math.Log10(longest)), 0, 15);
        double Shown(Alternative a) => Math.Round(change(a), decimals);
        string Label(Alternative a, Alternative other, bool first)
        {
            if (Shown(a) == 0)
            {
                return first && Shown(other) == 0 ? "0" : "";
            }

            return (Shown(a) > 0 ? "+" : "−")
                + Math.Abs(Shown(a)).ToString("N" + decimals, CultureInfo.InvariantCulture);
        }

        // Where two arms point the same way, all stand side by side so that none is hidden.
        bool opposed = Array.TrueForAll(ranked, s => Shown(s.Pessimistic) * Shown(s.Optimistic) <= 0);
        Bars Arm(bool lower) =>
            new(
                $"Prior {shift} {(lower ? "lower" : "higher")}",
                [.. ranked.Select((_, i) => (double)i)],
                Array.ConvertAll(ranked, s => change(lower ? s.Pessimistic : s.Optimistic))
            )
            {
                Horizontal = true,
                Overlaid = opposed,
                Labels = Array.ConvertAll(ranked, s =>
                    lower
                        ? Label(s.Pessimistic, s.Optimistic, first: true)
                        : Label(s.Optimistic, s.Pessimistic, first: false)
                ),
            };
        var priors = new Axis("") { Categories = Array.ConvertAll(ranked, s => Prose.Capitalised(s.Name)) };
        return new Chart(new Axis(label), priors, [Arm(lower: true), Arm(lower: false)]);
    }

    private static TableBlock Table(PriorSensitivity[] ranked, string shift, bool priced)
    {
        string[] Row(PriorSensitivity prior, string direction, Alternative a) =>
            [
                Prose.Capitalised(prior.Name),
                $"{shift} {direction}",
                RiskWords.WithError(a.ProbabilityNotRejected.Estimate, a.ProbabilityNotRejected.StandardError),
                .. priced ? [RiskWords.Dollars(a.LossChange!)] : Array.Empty<string>(),
            ];
        return new TableBlock(
            "sensitivity",
            "Each prior moved in turn",
            ["Prior", "Moved", "Not rejected", .. Prose.When(priced, "Change in loss")],
            [.. ranked.SelectMany(s => (string[][])[Row(s, "lower", s.Pessimistic), Row(s, "higher", s.Optimistic)])]
        )
        {
            Detail = true,
        };
    }
}
