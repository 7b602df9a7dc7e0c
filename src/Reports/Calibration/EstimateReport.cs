using RelInvest.Calibration;
using RelInvest.Calibration.Estimates;
using RelInvest.Inference;
using RelInvest.Numerics;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;

namespace RelInvest.Reports.Calibration;

/// <summary>The report of <c>estimate</c>.</summary>
internal sealed class EstimateReport(
    CostCalibration calibration,
    SystemProfile system,
    CostEstimate estimate,
    ExposureUnit unit
)
{
    public const string Alternatives =
        "The models are alternatives, not parts of one bill. The CER is fitted to whole reliability investments, "
        + "redesign and new technology included; "
        + "the TAAF model prices only a period of test, analyze and fix.";

    private readonly Confidence confidence = estimate.Confidence;

    private readonly Func<double?, string> raised = CostWords.RaisedFrom(estimate.InitialMtbf);

    /// <summary>Each calibrated model's name in tables, its place in a sentence, and its answer.</summary>
    private readonly (string Name, string Means, ModelEstimate Answer)[] models =
    [
        ("CER", "by the cost-estimating relationship (CER)", estimate.Cer),
        (
            "TAAF",
            $"by test, analyze and fix (TAAF) alone{(estimate.History is null ? "" : ", given the program's history")}",
            estimate.Taaf
        ),
        .. DesignModel(calibration.Design, estimate.Design),
    ];

    public static Analysis Of(
        CostCalibration calibration,
        SystemProfile system,
        CostEstimate estimate,
        ExposureUnit unit
    ) =>
        new(
            "Cost of reliability improvement",
            new Merged(
                new { MoneyUnit = "dollars", DollarYear = calibration.GivenYear },
                estimate,
                new { estimate.History }
            ),
            estimate.Warnings,
            () => new EstimateReport(calibration, system, estimate, unit).Narrate()
        );

    /// <summary>Where each model came from, and what money it speaks in.</summary>
    public static IEnumerable<string> Sources(CostCalibration calibration) =>
        [
            $"The CER was fitted to {Format.Count(calibration.Cer.Data.Programs.Count, "program")} "
                + $"({calibration.Cer.Data.Name}). Its costs are in the same dollars as the APUC.",
            .. ((GrowthCalibration?[])[calibration.Taaf, calibration.Design])
                .OfType<GrowthCalibration>()
                .Select(period =>
                    $"The {period.CostForm.Title}{(period.CostForm.IsDesign ? "" : $" ({period.Form} form)")} was "
                    + $"fitted to {Format.Count(period.Data.Programs.Count, "program")} ({period.Data.Name}), with a "
                    + $"mean error of {Format.Percent(period.CrossValidatedMad)} on those left out. Its costs are in "
                    + $"{CostWords.Basis(period.Data)}."
                ),
        ];

    private static (string, string, ModelEstimate)[] DesignModel(GrowthCalibration? design, ModelEstimate answer) =>
        design switch
        {
            null => [],
            { Data.SimulatedPrograms: > 0 } =>
            [
                ("Design (simulated)", "by design work alone, from simulated data", answer),
            ],
            _ => [("Design", "by design work alone", answer)],
        };

    private Narrative Narrate() =>
        new(Prose.Sentences(Finding()), [.. Sections()], [.. Methods()])
        {
            Further = estimate.History is null ? [] : [HistorySection.Finding(estimate.History)],
            Stated = [EstimateCautions.ModelsDisagree],
        };

    private IEnumerable<Section> Sections()
    {
        var figures = new EstimateFigures(
            calibration,
            system,
            estimate,
            unit,
            [.. models.Select(model => (model.Name, model.Answer))]
        );
        if (models.Any(model => model.Answer.Cost is not null))
        {
            yield return Costs(figures);
        }

        if (estimate.History is { } update)
        {
            yield return HistorySection.Of(
                update,
                confidence,
                HistorySection.Curves(update, calibration.Taaf, system, estimate, unit)
            );
        }

        if (estimate.Budget is { } budget)
        {
            yield return Budget(budget);
        }

        if (estimate.Split is { Status: EstimateStatus.Ok, Cost.Estimate: > 0 } split)
        {
            yield return Split(split, figures);
        }

        string[] noDesign = Prose.When(
            calibration.Design is null,
            $"There is no design-period estimate. {estimate.Design.Reason}"
        );
        var sources = new Bullets([.. Sources(calibration), .. noDesign]) { Detail = true };
        yield return new Section("The models", [new Paragraph(Alternatives), sources, .. figures.AgainstInvestment()]);
    }

    private IEnumerable<string> Methods()
    {
        yield return CerReport.Method;
        yield return PeriodMethod();
        yield return PeriodSections.IntervalMethod;
        yield return "Means and standard deviations come from the observed errors, since a log-t law has none.";
        yield return TaafTrust.FixMethod;
        if (estimate.History is { } history)
        {
            yield return HistorySection.Method(history);
        }
    }

    private IEnumerable<string> Finding()
    {
        string from = Format.Exact(estimate.InitialMtbf);
        int told = 0;
        foreach (var (_, means, answer) in models.Where(model => model.Answer.Cost is not null))
        {
            yield return told++ == 0
                ? $"Raising the MTBF from {from} to {unit.Amount(estimate.FinalMtbf!.Value)} costs "
                    + $"{CostWords.Priced(answer.Cost!, confidence)} {means}."
                : $"It costs {Format.WithLimits(answer.Cost, Money.Dollars)} {means}.";
        }

        told = 0;
        foreach (var (_, means, answer) in models.Where(model => model.Answer.MtbfForBudget is not null))
        {
            Interval bought = answer.MtbfForBudget!;
            string subject = told++ == 0 ? $"A budget of {Money.Dollars(estimate.Budget)}" : "It";
            if (answer is PeriodEstimate period && bought.Estimate <= estimate.InitialMtbf)
            {
                string why = period switch
                {
                    _ when period.GrowthPotential <= estimate.InitialMtbf => ", since no failures are to be fixed",
                    { Form: "setup" } => ", since it does not cover the setup cost",
                    _ => "",
                };
                yield return $"{subject} buys nothing {means}{why}.";
                continue;
            }

            yield return told == 1
                ? $"{subject} raises the MTBF from {from} "
                    + $"{(bought.Estimate is { } mtbf ? $"to {raised(mtbf)} {unit}" : "without limit")} "
                    + $"({confidence} prediction interval {Format.Limits(bought, raised)}) {means}."
                : $"It reaches {(bought.Estimate is null ? "any MTBF" : Format.WithLimits(bought, raised))} {means}.";
        }

        if (
            estimate
            is { Cer.Cost: not null, Taaf.Cost: not null }
                or { Cer.MtbfForBudget: not null, Taaf.MtbfForBudget: not null }
        )
        {
            yield return "The CER prices a whole reliability program, and the TAAF model only its test period.";
        }

        var needingInputLast = models.OrderBy(model => model.Answer.Status == EstimateStatus.NeedsInput);
        foreach (string reason in needingInputLast.Select(model => model.Answer.Reason).OfType<string>())
        {
            yield return reason;
        }

        yield return TaafTrust.Reach(estimate.Taaf);
        yield return Prose.Said(estimate.Warnings, EstimateCautions.ModelsDisagree);
        if (estimate.Split is { DesignCost: > 0, TaafCost: > 0 } split)
        {
            yield return "The cheapest way to "
                + $"{(estimate.FinalMtbf is { } goal ? Format.Exact(goal) : raised(split.FinalMtbf))} is design work "
                + $"to an MTBF of {raised(split.HandoverMtbf)} and then TAAF, for "
                + $"{Money.Dollars(split.Cost!.Estimate)}.";
        }

        if (estimate.Taaf.TestTime is { } time)
        {
            yield return $"TAAF alone takes a test time of {Format.Number(time)} {unit}.";
        }

        yield return estimate.Taaf.Status == EstimateStatus.NeedsInput ? "" : TaafTrust.Basis(calibration.Taaf);
        yield return PriceBasis.Of(calibration, system.Apuc);
    }

    private Section Costs(EstimateFigures figures)
    {
        var priced = models.Where(model => model.Answer.Cost is not null).ToList();
        (string Name, PeriodEstimate Answer)[] periods =
        [
            .. priced
                .Where(model => model.Answer is PeriodEstimate)
                .Select(model => (model.Name, (PeriodEstimate)model.Answer)),
        ];
        return new Section(
            "Cost",
            [
                new TableBlock(
                    "estimate-costs",
                    "Cost by each model",
                    ["Model", "Cost", $"{confidence} prediction interval", "Mean", "Standard deviation", "CV"],
                    [
                        .. priced.Select(model =>
                            (string[])
                                [
                                    model.Name,
                                    Money.Dollars(model.Answer.Cost!.Estimate),
                                    Format.Limits(model.Answer.Cost, Money.Dollars),
                                    Money.Dollars(model.Answer.MeanCost),
                                    Money.Dollars(model.Answer.StandardDeviation),
                                    Format.Number(model.Answer.Cv),
                                ]
                        ),
                    ]
                )
                {
                    Note =
                        "The intervals hold the scatter of programs about the model as well as the error of its "
                        + "parameters. Use the mean when adding costs across programs. It and the standard "
                        + "deviation take fix effectiveness as known.",
                    Message =
                        "The improvement costs "
                        + Format.List(
                            priced.Select(model => $"{Money.Dollars(model.Answer.Cost!.Estimate)} by {model.Name}"),
                            "or"
                        ),
                },
                .. periods.Length == 0
                    ? []
                    : (Block[])
                        [
                            new TableBlock(
                                "estimate-shares",
                                "Where the money goes",
                                ["Period", "Spent on", "Cost", "Share"],
                                [.. periods.SelectMany(period => Parts(period.Name, period.Answer))]
                            )
                            {
                                Detail = true,
                                Note = Prose.Sentences(
                                    periods.Select(period =>
                                        period.Answer.GrowthPotential is { } potential
                                            ? $"The growth potential of {period.Name} is "
                                                + $"{Format.Number(potential)} {unit}."
                                            : $"{period.Name} has no limit of growth."
                                    )
                                ),
                            },
                        ],
                figures.SCurves(),
                new TableBlock(
                    "estimate-s-curve",
                    "The sum that is enough with each chance",
                    ["Chance", .. priced.Select(model => model.Name)],
                    [
                        .. priced
                            .Select(model => model.Answer.SCurve!)
                            .SelectMany(curve => curve)
                            .GroupBy(point => point.Probability)
                            .Select(level =>
                                (string[])
                                    [
                                        Format.ExactPercent(level.Key),
                                        .. level.Select(point => CostWords.SumOrOutOfReach(point.Cost)),
                                    ]
                            ),
                    ]
                )
                {
                    Detail = true,
                },
            ]
        );
    }

    private static IEnumerable<string[]> Parts(string period, PeriodEstimate answer)
    {
        (string Name, double? Cost, double? Share)[] parts =
        [
            ("Setup", answer.SetupCost, answer.SetupShare),
            ("Operating", answer.OperatingCost, answer.OperatingShare),
            ("Fixing", answer.FixCost, answer.FixShare),
        ];
        return parts
            .Where(part => part.Cost != 0)
            .Select(part => (string[])[period, part.Name, Money.Dollars(part.Cost), Format.Percent(part.Share)]);
    }

    private Section Budget(double budget)
    {
        bool goal = estimate.FinalMtbf is not null;
        return new Section(
            "What the budget buys",
            [
                new TableBlock(
                    "estimate-budget",
                    $"The MTBF that {Money.Dollars(budget)} buys",
                    [
                        "Model",
                        "MTBF",
                        $"{confidence} prediction interval",
                        .. goal ? [$"Chance of reaching {Format.Exact(estimate.FinalMtbf!.Value)}"] : (string[])[],
                    ],
                    [
                        .. models.Select(model =>
                            (string[])
                                [
                                    model.Name,
                                    raised(model.Answer.MtbfForBudget?.Estimate),
                                    Format.Limits(model.Answer.MtbfForBudget, raised),
                                    .. goal ? [Format.Percent(model.Answer.ProbabilityWithinBudget)] : (string[])[],
                                ]
                        ),
                    ]
                )
                {
                    Note =
                        estimate.Taaf.TestTimeForBudget is { } time && double.IsFinite(time)
                            ? $"In TAAF the budget pays for a test time of {Format.Number(time)} {unit}."
                            : null,
                    Message =
                        $"{Money.Dollars(budget)} buys "
                        + Format.List(
                            models
                                .Where(m => m.Answer.MtbfForBudget?.Estimate is not null)
                                .Select(m => $"{raised(m.Answer.MtbfForBudget!.Estimate)} {unit} by {m.Name}")
                                .DefaultIfEmpty("no MTBF that a model can give"),
                            "or"
                        ),
                },
                .. estimate.Split.MtbfForBudget is { } best
                    ? [new Paragraph($"Split at best between design and TAAF, it buys an MTBF of {raised(best)}.")]
                    : (Block[])[],
            ]
        );
    }

    private Section Split(SplitEstimate split, EstimateFigures figures)
    {
        string cheapest = split switch
        {
            { DesignCost: 0 } => "It is cheapest to leave the whole improvement to TAAF.",
            { TaafCost: 0 } => "It is cheapest to make the whole improvement in design.",
            _ => $"It is cheapest to spend {Money.Dollars(split.DesignCost)} in design, reaching an MTBF of "
                + $"{Format.Number(split.HandoverMtbf)}, and then {Money.Dollars(split.TaafCost)} in TAAF.",
        };
        string reach = TaafTrust.Reach(
            split.ProbabilityUnreachable,
            estimate.Taaf.FixEffectiveness!.Value,
            system.FixEffectivenessSd
        );
        string text = $"{cheapest} The total is {CostWords.Priced(split.Cost!, confidence)}. {reach}";
        return new Section("Design or TAAF", [new Paragraph(text), figures.Split(split)]);
    }

    private string PeriodMethod() =>
        $"TAAF and design follow LMI's cost-growth model, with {Format.Percent(system.ManagementStrategy)} of the "
        + "failure rate in modes that are fixed. TAAF has a fix effectiveness of "
        + $"{Format.Number(system.FixEffectiveness ?? calibration.Taaf.FixEffectiveness)} and "
        + (system.BModes is { } modes ? $"{Format.Count(modes, "B mode")}." : "very many B modes.")
        + (
            system is { ManagementStrategy: 1, FixEffectiveness: null, BModes: null }
                ? ""
                : " The cost coefficients are the calibration's, fitted with no A modes, very many B modes "
                    + "and its own fix effectiveness."
        );
}
