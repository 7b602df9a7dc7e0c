using RelInvest.Calibration;
using RelInvest.Numerics;
using RelInvest.Planning.Risk;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Risk;

/// <summary>What the test decides, and what that costs.</summary>
internal static class OutcomeSections
{
    // Subsystems are columns of the case table, and a page holds only so many.
    private const int PartsInTable = 5;

    public static Section Decisions(RiskScenario scenario, RiskResult result)
    {
        PartResult[] parts = [result.Reliability, .. result.Subsystems];
        List<string[]> rows =
        [
            .. parts.Select(part =>
                (string[])
                    [
                        Prose.Capitalised(part.Name),
                        part.Exempt
                            ? "exempt"
                            : RiskWords.WithError(
                                part.ProbabilityNotRejected,
                                part.ProbabilityNotRejectedStandardError
                            ),
                        RiskWords.WithError(part.ExpectedFailures),
                    ]
            ),
        ];
        if (parts.Length > 1)
        {
            rows.Add([
                "Whole system",
                RiskWords.WithError(result.ProbabilityNotRejected, result.ProbabilityNotRejectedStandardError),
                Format.None,
            ]);
        }

        var summary = new TableBlock(
            "decisions",
            "The chance of not being rejected, and the failures seen",
            ["Judged on", "Not rejected", "Expected failures"],
            rows
        )
        {
            Note =
                "Failures are over all prototypes, in an expected "
                + $"{Format.Number(result.ExpectedTestExposure.Estimate)} {scenario.Unit}. After ± is the "
                + "Monte Carlo standard error.",
            Key = true,
            Message =
                $"The system is not rejected in {Format.Percent(result.ProbabilityNotRejected)} of simulated tests",
        };
        return new Section(
            "What the test decides",
            [summary, .. parts.Where(part => part.Cases is not null).Chunk(PartsInTable).Select(Cases)]
        );
    }

    public static Section? Costs(RiskScenario scenario, RiskResult result)
    {
        if (result is not { ExpectedLoss: { } loss, LossParts: { } parts, ExpectedTestCost: { } test })
        {
            return null;
        }

        string[] Row(string name, MonteCarloMean sum) =>
            [
                name,
                RiskWords.Dollars(sum),
                Money.Dollars(sum.Estimate / scenario.Costs!.FleetSize),
                loss.Estimate > 0 ? Format.Percent(Math.Min(1, sum.Estimate / loss.Estimate)) : Format.None,
            ];
        return new Section(
            "What it costs",
            [
                new Paragraph(
                    $"The test is expected to cost {RiskWords.Dollars(test)}, of which "
                        + $"{Money.Dollars(result.TestHardwareCost)} buys prototypes and spares. Most of a "
                        + "life-cycle loss is spent under any plan, so judge plans by their differences."
                ),
                new TableBlock(
                    "loss",
                    $"Expected loss over {Format.Exact(scenario.Costs!.ServiceYears)} years",
                    ["Spent on", "Fleet", "Per system", "Share"],
                    [.. parts.Select(part => Row(Spending(part.Name), part.ExpectedLoss)), Row("Total", loss)]
                )
                {
                    Note =
                        "Rejecting the design whatever the test shows would cost "
                        + $"{RiskWords.Dollars(result.ExpectedLossIfAlwaysRejected!)}.",
                    Message = $"The expected life-cycle loss is {Money.Dollars(loss.Estimate)}",
                },
            ]
        );
    }

    private static string Spending(string name) =>
        name switch
        {
            "operation" => "Operation, with the legacy system's",
            "growth" => "Reliability growth",
            "redevelopment" => "Redevelopment and retest",
            _ => Prose.Capitalised(name),
        };

    private static TableBlock Cases(PartResult[] parts) =>
        new(
            "cases",
            "How often each pairing of truth and decision occurs",
            [
                "Case",
                "Truth",
                "Decision",
                .. parts.Select(part => Prose.Capitalised(part.Name) + (part.Exempt ? " (exempt)" : "")),
            ],
            [
                .. parts[0]
                    .Cases!.Select(
                        (c, i) =>
                            (string[])
                                [
                                    Format.Exact(c.Case),
                                    c.TrueRegion.ToString(),
                                    c.Decision.ToString(),
                                    .. parts.Select(part => Format.Percent(part.Cases![i].Probability)),
                                ]
                    ),
            ]
        )
        {
            Note =
                "Cases 1, 5 and 9 are right decisions; 2, 3 and 6 are too lenient; 4, 7 and 8 are too harsh. No "
                + "Monte Carlo standard error exceeds "
                + $"{RiskWords.Points(parts.Max(part => part.Cases!.Max(c => c.StandardError)))} percentage points.",
            Message =
                $"The decision on {parts[0].Name} is right in {Format.Percent(Right(parts[0]))} of simulated tests",
        };

    private static double Right(PartResult part) =>
        Math.Min(1, part.Cases!.Where(c => c.Case is 1 or 5 or 9).Sum(c => c.Probability));
}
