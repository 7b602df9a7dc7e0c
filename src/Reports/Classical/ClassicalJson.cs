using RelInvest.Inference;
using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Reports.Classical;

/// <summary>The keys that <c>assess</c> and <c>compare</c> share.</summary>
internal static class ClassicalJson
{
    public static object Of(ClassicalAssessment result, ExposureUnit unit) => new SharedKeys(result, unit);

    // An anonymous type with value-typed members would have to be compiled at every start.
    private sealed class SharedKeys(ClassicalAssessment result, ExposureUnit unit)
    {
        public string Unit => result.PassFail ? "trials" : unit.Name;

        public Confidence Confidence => result.Question.Confidence;

        public double? Requirement => result.Question.Requirement;

        public bool OneSided => result.Question.OneSided;

        public double Significance => result.Question.Significance;

        public IReadOnlyList<PhaseResult> Phases => result.Phases;

        public string Baseline => result.Baseline;

        public IReadOnlyList<PhaseComparison> Comparisons => result.Comparisons;

        public PhaseResult Pooled => result.Pooled;

        public Pooling Pooling => result.Pooling;
    }
}
