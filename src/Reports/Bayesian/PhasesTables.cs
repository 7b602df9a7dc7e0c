using RelInvest.Inference;
using RelInvest.Inference.Bayesian.MultiPhase;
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

    public IEnumerable<TableBlock> Estimates()
    {
        if (!table.IsFamily)
        {
            yield return Estimates("bayesian-phases", $"{Heading}{Against}", "Phase", table.Where(_ => true).Select(c => Row(c, table.Name(c))));
            yield break;
        }

        yield return Estimates(
            "bayesian-variants",
            $"{Heading} for each variant in {PhaseName.Of(result.Overall.Phase)}{Against}",
            "Variant",
            table.InPhase(table.Assessed).Select(c => Row(c, result.Estimates[c].Variant!)).Append(Row(result.Overall, "All together", null)));
        if (table.Phases.Length > 1)
        {
            IEnumerable<string[]> rows = table.Where(c => c % table.Phases.Length != table.Assessed).Select(c => Row(c, table.Name(c)));
            yield return Estimates("bayesian-other-phases", $"{Heading} in the other phases", "Variant/phase", rows) with { Detail = true };
        }
    }

    public IEnumerable<TableBlock> Shifts() => result.Shifts.Count == 0 ? [] :
    [
        new TableBlock(
            "bayesian-shifts",
            $"{(table.PassFail ? "Odds of success" : "MTBF")} in each phase as a multiple of that in the one before, " +
                $"with {measure.Question.Confidence} intervals",
            ["Phase", "Compared with", "Bayesian", .. When(table.IsFamily, "Regression")],
            [.. result.Shifts.Select((shift, i) =>
                (string[])[shift.Name, shift.From, Ratio(shift), .. When(table.IsFamily, Ratio(result.Regression?.Shifts[i]))])]),
    ];

    public IEnumerable<Block> Sensitivity()
    {
        if (result.Sensitivity is not [var weaker, var stronger])
        {
            yield return new Paragraph("With one phase and no stated prior nothing is borrowed, so there is no weaker or stronger borrowing to try.");
            yield break;
        }

        string Change(BorrowingVariation other, PhaseEstimate row) =>
            !other.Changed.Contains(row.Name) ? "" : $"{(judged ? ClassicalFinding.Words(row.Verdict).ToLowerInvariant() + " " : "")}if {other.Name}";
        string Cell(PhaseEstimate row) =>
            judged ? $"{measure.Bare(row.Measure.Estimate)}; {Chance(row.ProbabilityMeets)}" : Format.WithLimits(row.Measure, measure.Bare);
        string[] Compare(string name, PhaseEstimate[] rows)
        {
            string how = Format.List(new[] { Change(weaker, rows[0]), Change(stronger, rows[2]) }.Where(text => text.Length > 0));
            return [name, .. rows.Select(Cell), how.Length > 0 ? "Yes: " + how : "No"];
        }

        IEnumerable<string[]> variants = table.IsFamily
            ? weaker.Estimates.Select((row, v) => Compare(row.Variant!, [row, result.Row(row.Name), stronger.Estimates[v]])) : [];
        yield return new TableBlock(
            "borrowing",
            $"{(judged ? measure.Heading + " and the probability of meeting the requirement" : Heading)} in {PhaseName.Of(result.Overall.Phase)}, " +
            "under weaker and stronger borrowing",
            [table.IsFamily ? "Variant" : "Phase", "Weaker", "As reported", "Stronger", "Finding changes"],
            [.. variants, Compare(table.IsFamily ? "All together" : result.Overall.Name, [weaker.Overall, result.Overall, stronger.Overall])])
        {
            Note = "Weaker borrowing " +
                (result.Prior.BorrowWeight is null ? "doubles how far phases and variants are expected to differ" : "halves the weight of the earlier phases") +
                ", and halves the weight of a stated prior; " +
                "stronger does the reverse. " +
                WhenFindingChanges(judged),
        };
    }

    private static string Ratio(PhaseShift? shift) => Format.WithLimits(shift?.MtbfRatio ?? shift?.OddsRatio);

    private TableBlock Estimates(string name, string caption, string subject, IEnumerable<string[]> rows) => new(
        name,
        caption,
        [subject, measure.ExposureHeading, "Failures", "Traditional", .. When(table.IsFamily, "Regression"), "Bayesian", .. When(judged, "Probability met")],
        [.. rows]);

    private string[] Row(int cell, string name) => Row(result.Estimates[cell], name, result.Regression?.Estimates[cell]);

    private string[] Row(PhaseEstimate row, string name, RegressionEstimate? regression) =>
    [
        name, Format.Exact(row.Exposure), Format.Exact(row.Failures), Format.WithLimits(row.Traditional, measure.Bare),
        .. When(table.IsFamily, Format.WithLimits(regression?.Mtbf ?? regression?.Reliability, measure.Bare)),
        Format.WithLimits(row.Measure, measure.Bare), .. When(judged, Chance(row.ProbabilityMeets)),
    ];
}
