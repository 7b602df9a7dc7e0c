using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian;

/// <summary>A test of whether two sources of information disagree.</summary>
/// <param name="Name">The phase, component or full-system data tested.</param>
/// <param name="Against">The phase before, "its prior" or "the components".</param>
/// <param name="PValue">The two-sided p-value for no difference.</param>
/// <param name="Conflicts">Whether the difference is significant.</param>
public sealed record ConflictTest(string Name, string Against, double PValue, bool Conflicts)
{
    internal const string Prior = "its prior";

    /// <summary>The name as a sentence begins with it.</summary>
    internal string Subject =>
        Against switch
        {
            Systems.SystemPosterior.TheComponents => "The full-system test",
            Prior => Name,
            _ => PhaseName.Of(Name),
        };

    /// <summary>
    /// Tests a count against what another source predicts.
    /// <paramref name="expect"/> gives the expected failures in one draw from that source.
    /// </summary>
    internal static ConflictTest OfPrediction(
        ObservedCount count,
        string against,
        Func<int, double> expect,
        Question question,
        RandomStream random
    )
    {
        double p = PredictiveCheck
            .Of([count], (r, expected) => expected[0] = expect(r), question, random)
            .Counts[0]
            .PValue;
        return new ConflictTest(count.Name, against, p, p < question.Significance);
    }

    internal static IEnumerable<Warning> WarnOfPriors(IEnumerable<ConflictTest> tests) =>
        Warn(
            tests.Where(test => test.Against == Prior),
            "prior_conflict",
            "The posterior is a compromise that may describe neither. Check the prior, or run without it."
        );

    /// <summary>One warning that lists the conflicts among some tests, or none.</summary>
    internal static IEnumerable<Warning> Warn(IEnumerable<ConflictTest> tests, string code, string consequence)
    {
        const int MostListed = 5;
        string[] found =
        [
            .. tests
                .Where(t => t.Conflicts)
                .Select(t => $"{t.Subject} conflicts with {PhaseName.Of(t.Against)} ({Format.P(t.PValue)})"),
        ];
        string more = found.Length > MostListed ? $"; there are {found.Length} such conflicts in all" : "";
        return found.Length == 0
            ? []
            : [new Warning(code, $"{Format.List(found.Take(MostListed))}{more}. {consequence}")];
    }
}
