using RelInvest.Inference;
using RelInvest.Inference.Bayesian.MultiPhase;
using RelInvest.Inference.Classical;
using RelInvest.Numerics;
using RelInvest.Reports.Classical;
using RelInvest.Reports.Documents;
using static RelInvest.Reports.Bayesian.BayesianSections;
using static RelInvest.Reports.Prose;

namespace RelInvest.Reports.Bayesian;

/// <summary>The tables of the phases model.</summary>
internal sealed class PhasesTables(PhasesPosterior result, Measure measure)
{
    private readonly CellTable table = result.Table;
    private readonly bool judged = measure.Question.Requirement is not null;

    private string Heading => $"{measure.Heading} with {measure.Question.Confidence} intervals";

    private string Against => judged ? $", against the requirement of {measure.Required}" : "";

    /// <summary>
    /// The name of a method that takes the failure rate to be constant, which must say so beside a Weibull posterior.
    /// </summary>
    public static string Named(EstimateKind kind, PhasesPosterior result) =>
        (kind, result.Shape) switch
        {
            (_, null) => kind.ToString(),
            (EstimateKind.Bayesian, _) => "Bayesian (Weibull)",
            _ => $"{kind} (exponential)",
        };

    public IEnumerable<TableBlock> Estimates(string note)
    {
        string where = table.Phases.Length > 1 ? $" in {PhaseName.Of(result.Overall.Phase)}" : "";
        string message =
            $"The Bayesian {measure.Name}{where} is {measure.Value(result.Overall.Measure.Estimate)} "
            + $"({Format.Limits(result.Overall.Measure, measure.Bare)})";
        TableBlock main = table.IsFamily
            ? Estimates(
                "bayesian-variants",
                $"{Heading} for each variant in {PhaseName.Of(result.Overall.Phase)}{Against}",
                "Variant",
                table
                    .InPhase(table.Assessed)
                    .Select(c => Row(c, result.Estimates[c].Variant!))
                    .Append(Row(result.Overall, "All together", null))
            )
            : Estimates(
                "bayesian-phases",
                $"{Heading}{Against}",
                "Phase",
                table.Where(_ => true).Select(c => Row(c, table.Name(c)))
            );
        yield return main with
        {
            Note = note,
            Message = message,
        };
        if (table is { IsFamily: true, Phases.Length: > 1 })
        {
            IEnumerable<string[]> rows = table
                .Where(c => c % table.Phases.Length != table.Assessed)
                .Select(c => Row(c, table.Name(c)));
            yield return Estimates(
                "bayesian-other-phases",
                $"{Heading} in the other phases",
                "Variant/phase",
                rows
            ) with
            {
                Detail = true,
            };
        }
    }

    public IEnumerable<TableBlock> Shifts() =>
        result.Shifts.Count == 0
            ? []
            :
            [
                new TableBlock(
                    "bayesian-shifts",
                    $"{(table.PassFail ? "Odds of success" : "MTBF")} in "
                        + "each phase as a multiple of that in the one before, "
                        + $"with {measure.Question.Confidence} intervals",
                    [
                        "Phase",
                        "Compared with",
                        Named(EstimateKind.Bayesian, result),
                        .. When(table.IsFamily, Named(EstimateKind.Regression, result)),
                    ],
                    [
                        .. result.Shifts.Select(
                            (shift, i) =>
                                (string[])
                                    [
                                        shift.Name,
                                        shift.From,
                                        Ratio(shift),
                                        .. When(table.IsFamily, Ratio(result.Regression?.Shifts[i])),
                                    ]
                        ),
                    ]
                )
                {
                    Detail = true,
                },
            ];

    public IEnumerable<Block> Sensitivity()
    {
        if (result.Sensitivity is not [var weaker, var stronger])
        {
            yield return new Paragraph(
                "With one phase and no stated prior nothing is borrowed, "
                    + "so there is no weaker or stronger borrowing to try."
            );
            yield break;
        }

        string Change(BorrowingVariation other, PhaseEstimate row) =>
            other.Changed.Contains(row.Name) ? Sentences(row.Verdict?.Words(), $"if {other.Name}") : "";
        string[] Cells(PhaseEstimate[] rows) =>
            judged
                ?
                [
                    .. rows.Select(row => measure.Bare(row.Measure.Estimate)),
                    .. rows.Select(row => Chance(row.ProbabilityMeets)),
                ]
                : Array.ConvertAll(rows, row => Format.WithLimits(row.Measure, measure.Bare));
        string[] strengths = ["weaker", "as reported", "stronger"];
        string[] headers = judged
            ?
            [
                .. strengths.Select(strength => $"{measure.Title}, {strength}"),
                .. strengths.Select(strength => $"Probability met, {strength}"),
            ]
            : Array.ConvertAll(strengths, Capitalised);
        string[] Compare(string name, PhaseEstimate[] rows)
        {
            string how = Format.List(
                new[] { Change(weaker, rows[0]), Change(stronger, rows[2]) }.Where(text => text.Length > 0)
            );
            return [name, .. Cells(rows), how.Length > 0 ? "Yes: " + how : "No"];
        }

        IEnumerable<string[]> variants = table.IsFamily
            ? weaker.Estimates.Select(
                (row, v) => Compare(row.Variant!, [row, result.Row(row.Name), stronger.Estimates[v]])
            )
            : [];
        yield return new TableBlock(
            "borrowing",
            $"{(judged ? measure.Heading + " and the probability of meeting the requirement" : Heading)} "
                + $"in {PhaseName.Of(result.Overall.Phase)}, "
                + "under weaker and stronger borrowing",
            [table.IsFamily ? "Variant" : "Phase", .. headers, "Finding changes"],
            [
                .. variants,
                Compare(
                    table.IsFamily ? "All together" : result.Overall.Name,
                    [weaker.Overall, result.Overall, stronger.Overall]
                ),
            ]
        )
        {
            Note =
                "Weaker borrowing "
                + (
                    result.Prior.BorrowWeight is null
                        ? "doubles how far phases and variants are expected to differ"
                        : "halves the weight of the earlier phases"
                )
                + ", and halves the weight of a stated prior; "
                + "stronger does the reverse. "
                + WhenFindingChanges(judged),
        };
    }

    private static string Ratio(PhaseShift? shift) => Format.WithLimits(shift?.MtbfRatio ?? shift?.OddsRatio);

    private TableBlock Estimates(string name, string caption, string subject, IEnumerable<string[]> rows) =>
        new(
            name,
            caption,
            [
                subject,
                measure.ExposureHeading,
                "Failures",
                Named(EstimateKind.Traditional, result),
                .. When(table.IsFamily, Named(EstimateKind.Regression, result)),
                Named(EstimateKind.Bayesian, result),
                .. When(judged, "Probability met"),
            ],
            [.. rows]
        );

    private string[] Row(int cell, string name) =>
        Row(result.Estimates[cell], name, result.Regression?.Estimates[cell]);

    private string[] Row(PhaseEstimate row, string name, RegressionEstimate? regression) =>
        [
            name,
            Format.Exact(row.Exposure),
            Format.Exact(row.Failures),
            measure.Own(row.Traditional, row.Failures),
            .. When(table.IsFamily, Format.WithLimits(regression?.Mtbf ?? regression?.Reliability, measure.Bare)),
            Format.WithLimits(row.Measure, measure.Bare),
            .. When(judged, Chance(row.ProbabilityMeets)),
        ];
}
