using RelInvest.Inference;
using RelInvest.Inference.Classical;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Classical;

/// <summary>Phases or systems against a baseline.</summary>
internal static class CompareReport
{
    public static Analysis Of(ClassicalAssessment result, ExposureUnit unit) =>
        new(
            "Reliability comparison",
            ClassicalJson.Of(result, unit),
            [.. result.Warnings.Where(warning => warning.Code is not ("limited_data" or "passes_one_sided"))],
            () =>
            {
                var measure = new Measure(result.PassFail, unit, result.Question);
                return new Narrative(
                    ClassicalFinding.Comparisons(result, measure),
                    [
                        PhaseSections.Results(result, measure, withPooled: false),
                        ComparisonSections.Pooling(result, measure, "Comparison"),
                    ],
                    [.. PhaseSections.Methods(result, measure), ComparisonSections.Method(result, measure)]
                )
                {
                    Stated = ["phases_differ"],
                };
            }
        );
}
