using RelInvest.Inference;
using RelInvest.Inference.Bayesian.MultiPhase;
using RelInvest.Inference.Classical;
using RelInvest.Numerics;
using RelInvest.Reports.Classical;
using static RelInvest.Reports.Bayesian.BayesianSections;

namespace RelInvest.Reports.Bayesian;

/// <summary>What borrowing risks, in sentences.</summary>
internal static class BorrowingWords
{
    /// <summary>What must stand beside a verdict of met; empty with any other.</summary>
    public static string Finding(PhasesPosterior result, Measure measure) =>
        result.Overall.Verdict == Verdict.Met
            ? Prose.Sentences(
                Prose.Said(result.Warnings, PhasesWarnings.MetByBorrowing),
                Risks(result),
                Tipping(result, measure)
            )
            : "";

    public static string Risks(PhasesPosterior result) =>
        result.Borrowing switch
        {
            { MostFailuresMet: { } most } risk =>
                $"With borrowing, the verdict is \"met\" with {Prose.Allowance(most)}, "
                    + "so a system that only just reaches the requirement would pass "
                    + $"{ChanceInWords(risk.ConsumerRisk)} of the time; "
                    + $"without borrowing, that consumer risk is {Own(risk)}.",
            { ConsumerRisk: not null } risk => "With borrowing, no result of this test could be \"met\"; "
                + $"without it, the consumer risk is {Own(risk)}.",
            _ => "",
        };

    /// <summary>The other verdict, where another strength of borrowing gives one for the whole phase.</summary>
    public static string OtherVerdicts(PhasesPosterior result, Measure measure) =>
        Format.List(
            result
                .Sensitivity.Where(other =>
                    other.Changed.Contains(result.Overall.Name) && other.Overall.Verdict is not null
                )
                .Select(other =>
                    $"\"{other.Overall.Verdict!.Value.Words()}\" if it is {other.Name}, "
                    + $"at {Format.WithLimits(other.Overall.Measure, measure.Bare)}"
                )
        );

    private static string Own(BorrowingRisk risk) =>
        risk.OwnConsumerRisk > 0 ? ChanceInWords(risk.OwnConsumerRisk) : "0, since the test is too short to pass";

    private static string Tipping(PhasesPosterior result, Measure measure)
    {
        CellTable table = result.Table;
        if (result.Borrowing is not { } risk || table.Assessed <= table.Anchor)
        {
            return "";
        }

        string fall =
            $"in the {(measure.PassFail ? "odds of success" : "MTBF")} "
            + $"from {PhaseName.Of(table.Phases[table.Assessed - 1])}";
        static string Loss(double factor) => Format.Number(100 * (1 - (1 / factor)), 2) + "%";

        return risk switch
        {
            { TippingFall: { } factor } => $"Expecting a fall of {Loss(factor)} {fall} would overturn the verdict.",
            { FallSurvived: { } factor } =>
                $"No expected fall of up to {Loss(factor)} {fall} would overturn the verdict.",
            _ => "",
        };
    }
}
