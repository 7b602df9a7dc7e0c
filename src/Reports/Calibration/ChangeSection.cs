using RelInvest.Calibration;
using RelInvest.Calibration.Changes;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Calibration;

/// <summary>Before and after a recalibration.</summary>
internal static class ChangeSection
{
    public const string Method =
        "Reference estimates are for the middle system of the earlier data. Each new program is set against the "
        + "earlier calibration, which had not seen it.";

    public static string Finding(Recalibration changes, Confidence confidence)
    {
        ReferenceEstimate? shown = changes.ReferenceEstimates.LastOrDefault(each =>
            each is { MtbfRatio: <= 2, Before.Estimate: not null, After.Estimate: not null }
        );
        string system = changes is { FormBefore: null or "basic" or "setup", FormAfter: null or "basic" or "setup" }
            ? ""
            : $" of a system with {Describe(changes.Reference)}";
        string moved = "";
        if (shown is not null)
        {
            string goal =
                shown.MtbfRatio == 2 ? "doubling the MTBF" : $"raising the MTBF {Format.Exact(shown.MtbfRatio)}-fold";
            string change = CostWords.Change(shown.Before!.Estimate!.Value, shown.After!.Estimate!.Value);
            moved =
                $"Against the earlier calibration on {Format.Count(changes.ProgramsBefore, "program")}, "
                + $"the cost of {goal}{system} is {change}. ";
        }

        int tested = changes.NewPrograms.Count(program => program.InsideInterval is not null);
        int inside = changes.NewPrograms.Count(program => program.InsideInterval == true);
        return moved
            + (changes.NewPrograms.Count, tested) switch
            {
                (0, _) => "No program is new.",
                (_, 0) => "The earlier model could not price the new programs.",
                (1, _) => $"The new cost fell {(inside == 1 ? "inside" : "outside")} the earlier "
                    + $"{confidence} prediction interval.",
                _ => $"Of {Format.Count(tested, "new cost")}, {Format.Exact(inside)} fell inside the earlier "
                    + $"{confidence} prediction interval.",
            };
    }

    public static Section Of(Recalibration changes, CalibrationContext context)
    {
        // The CER's natural unit is the APUC; its programs may be in any money.
        bool cer = changes.FormAfter is null;
        Func<double?, string> reference = cer ? cost => Format.Number(cost / changes.Reference.Apuc) : Money.Dollars;
        return new Section(
            "Before and after",
            [
                new Paragraph(Why(changes)),
                new TableBlock(
                    "change-parameters",
                    cer ? "Parameters and fit" : $"Parameters and fit of the {changes.FormAfter} form",
                    ["Quantity", "Before", "After"],
                    [
                        ["Programs", Format.Exact(changes.ProgramsBefore), Format.Exact(changes.ProgramsAfter)],
                        .. changes
                            .Parameters.Concat(changes.Fit)
                            .Select(value =>
                                (string[])
                                    [
                                        CostWords.Label(value.Name),
                                        CostWords.FormatOf(value.Name)(value.Before),
                                        CostWords.FormatOf(value.Name)(value.After),
                                    ]
                            ),
                    ]
                )
                {
                    Detail = true,
                },
                new TableBlock(
                    "change-estimates",
                    $"Reference estimates{(cer ? " in multiples of APUC" : "")}, with "
                        + $"{context.Confidence} prediction intervals",
                    ["MTBF raised", "Before", "After", "Change"],
                    [
                        .. changes.ReferenceEstimates.Select(each =>
                            (string[])
                                [
                                    $"{Format.Exact(each.MtbfRatio)}-fold",
                                    Format.WithLimits(each.Before, reference),
                                    Format.WithLimits(each.After, reference),
                                    each is { Before.Estimate: { } before, After.Estimate: { } after }
                                        ? CostWords.Change(before, after)
                                        : Format.None,
                                ]
                        ),
                    ]
                )
                {
                    Note = cer ? null : $"For a system with {Describe(changes.Reference)}.",
                    Message = Moved(changes),
                },
                .. changes.NewPrograms.Count > 0 ? [NewPrograms(changes, context)] : (Block[])[],
                Figure(changes, context) with
                {
                    Key = true,
                    Message =
                        $"The curve now rests on {changes.ProgramsAfter} programs; before, on {changes.ProgramsBefore}",
                },
            ]
        );
    }

    private static string Moved(Recalibration changes)
    {
        double[] moves =
        [
            .. changes.ReferenceEstimates.Select(each => each.After?.Estimate / each.Before?.Estimate).OfType<double>(),
        ];
        return moves.Length == 0
            ? "No reference estimate can be compared"
            : "The reference estimate that moves most is "
                + $"{CostWords.Change(1, moves.MaxBy(move => Math.Abs(Math.Log(move))))}";
    }

    private static string Describe(ReferenceSystem system) =>
        Format.List(
            (
                (string?[])
                    [
                        $"an initial MTBF of {Format.Exact(system.InitialMtbf)}",
                        system.Apuc is null ? null : $"an APUC of {Money.Dollars(system.Apuc)}",
                        system.Grade is null ? null : $"grade {system.Grade}",
                        system.Score is null ? null : $"a score of {Format.Number(system.Score)}",
                    ]
            ).OfType<string>()
        );

    private static string Why(Recalibration changes)
    {
        NewProgram? surprise = changes
            .NewPrograms.Where(program => program.RatioToPredicted > 0)
            .MaxBy(program => Math.Abs(Math.Log(program.RatioToPredicted!.Value)));
        return Prose.Sentences(
            $"The earlier calibration is from {changes.Baseline}.",
            changes.NewPrograms.Count + changes.RecordsRemoved == 0
                ? "The programs are the same, so any change comes from the settings."
                : null,
            surprise is null
                ? null
                : $"The largest surprise is {surprise.Name}, which cost "
                    + $"{Format.Number(surprise.RatioToPredicted)} times what that calibration "
                    + $"predicted{Pull(changes, surprise)}.",
            changes.RecordsRemoved > 0
                ? $"Of the earlier rows, {Format.Exact(changes.RecordsRemoved)} "
                    + $"{(changes.RecordsRemoved == 1 ? "is" : "are")} gone or revised."
                : null,
            changes.FormBefore != changes.FormAfter
                ? $"The default form changed from {changes.FormBefore} to {changes.FormAfter}, "
                    + "and the estimates follow it."
                : null
        );
    }

    // A fit by least deviations can ignore an outlier, and other new programs can outweigh it.
    private static string Pull(Recalibration changes, NewProgram surprise)
    {
        double ratio = surprise.FinalMtbf / surprise.InitialMtbf;
        if (changes.Before(ratio)?.Median is not { } before || changes.After(ratio)?.Median is not { } after)
        {
            return "";
        }

        return $"; the reference estimate for an improvement like its own is {CostWords.Change(before, after)}";
    }

    private static TableBlock NewPrograms(Recalibration changes, CalibrationContext context)
    {
        bool ownUnit = changes.FormAfter is null && !context.Data.Money.InDollars;
        Func<double?, string> sum = ownUnit ? cost => Format.Number(cost) : Money.Dollars;
        return new TableBlock(
            "change-programs",
            "New programs against the earlier calibration",
            ["Program", "MTBF", "Reported", $"Predicted ({context.Confidence} interval)", "Inside"],
            [
                .. changes.NewPrograms.Select(program =>
                    (string[])
                        [
                            program.Name + (program.Revised ? " (revised)" : ""),
                            $"{Format.Exact(program.InitialMtbf)} to {Format.Exact(program.FinalMtbf)}",
                            sum(program.Cost),
                            program.Predicted is null
                                ? "could not be priced"
                                : Format.WithLimits(program.Predicted, sum),
                            Prose.YesNo(program.InsideInterval),
                        ]
                ),
            ]
        )
        {
            Note = ownUnit
                ? "Each program's costs are in the money of its own table, or in dollars where "
                    + "that table states its unit."
                : null,
            Message =
                $"The earlier interval held {changes.NewPrograms.Count(program => program.InsideInterval == true)} of "
                + Format.Count(changes.NewPrograms.Count, "new cost"),
        };
    }

    private static Figure Figure(Recalibration changes, CalibrationContext context)
    {
        bool cer = changes.FormAfter is null;
        double least = context.Data.Records.Min(record => record.Ratio);
        double most = context.Data.Records.Max(record => record.Ratio);
        CostCurve before = new(changes.Before, least, most, context.Confidence);
        CostCurve after = new(changes.After, least, most, context.Confidence);
        var money = MoneyScale.Around(changes.After(most)?.Median / 3 ?? 1);
        Func<double, double> x = ratio => ratio - 1;
        Func<double, double> y = cer ? cost => cost / changes.Reference.Apuc!.Value : money.Scaled;
        IReadOnlyList<NewProgram> added = changes.NewPrograms;
        double Scaled(NewProgram program) =>
            y(changes.Before(program.FinalMtbf / program.InitialMtbf)?.Median * program.RatioToPredicted ?? double.NaN);
        var points = new Points(
            "New programs",
            [.. added.Select(program => x(program.FinalMtbf / program.InitialMtbf))],
            [.. added.Select(Scaled)]
        )
        {
            Labels = [.. added.Select(program => added.Count <= 12 ? program.Name : "")],
            Colour = 1,
        };
        return new Figure(
            "before-and-after",
            "Cost against improvement before and after, on log axes, with the earlier "
                + $"{context.Confidence} prediction interval."
                + (
                    cer
                        ? ""
                        : " The curves are for the reference system; where the model's cost depends on the "
                            + "system, new programs are scaled to it."
                ),
            new Chart(
                CostCurve.Improvement,
                cer ? new Axis("Investment (multiples of APUC)") { Log = true } : money.LogAxis("Investment"),
                [
                    before.CostBand($"Earlier {context.Confidence} prediction interval", x, y) with
                    {
                        Muted = true,
                    },
                    after.CostLine("After", x, y) with
                    {
                        Colour = 0,
                    },
                    before.CostLine("Before", x, y) with
                    {
                        Colour = 2,
                        Dashed = true,
                    },
                    .. added.Count > 0 ? [points] : (Series[])[],
                ]
            )
        );
    }
}
