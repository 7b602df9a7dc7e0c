using RelInvest.Numerics;

namespace RelInvest.Planning.Risk;

/// <summary>One value of the plan that the search may move.</summary>
/// <param name="Name">The value in words.</param>
/// <param name="Values">What it may be, in increasing order.</param>
/// <param name="Get">Reads it from a plan.</param>
/// <param name="Set">Gives the plan with it moved.</param>
/// <param name="ChangesTest">Whether moving it changes the findings, so that the test must be simulated again.</param>
internal sealed record SearchVariable(
    string Name,
    double[] Values,
    Func<RiskScenario, double> Get,
    Func<RiskScenario, double, RiskScenario> Set,
    bool ChangesTest
)
{
    /// <summary>
    /// The values that have bounds. An exempt subsystem's thresholds change no loss, and are left alone.
    /// </summary>
    public static IEnumerable<SearchVariable> Of(RiskScenario scenario)
    {
        List<SearchVariable> variables = [.. OfTest(scenario.Test)];
        for (int part = 0; part < scenario.Parts; part++)
        {
            if (part > 0 && scenario.Subsystems[part - 1].SparesRange is { } spares)
            {
                variables.Add(OfSpares(scenario.NameOf(part), part, spares));
            }

            if (scenario.CanReject(part))
            {
                variables.AddRange(OfThresholds(scenario.NameOf(part), part, scenario.ThresholdsOf(part)!));
            }
        }

        return variables;
    }

    public int IndexNearest(double value) => Array.IndexOf(Values, Values.MinBy(v => Math.Abs(v - value)));

    private static IEnumerable<SearchVariable> OfTest(TestDesign test)
    {
        if (test.PrototypesRange is { } prototypes)
        {
            yield return new SearchVariable(
                "prototypes",
                prototypes.Values(whole: true),
                plan => plan.Test.Prototypes,
                (plan, count) => plan with { Test = plan.Test with { Prototypes = (int)count } },
                ChangesTest: true
            );
        }

        if (test.TruncationRange is { } truncation)
        {
            yield return new SearchVariable(
                "truncation",
                truncation.Values(),
                plan => plan.Test.Truncation,
                (plan, exposure) => plan with { Test = plan.Test with { Truncation = exposure } },
                ChangesTest: true
            );
        }

        if (test.ConfidenceRange is { } confidence)
        {
            yield return new SearchVariable(
                "confidence",
                confidence.Values(),
                plan => plan.Test.Confidence.Level,
                (plan, level) => plan with { Test = plan.Test with { Confidence = Confidence.Of(level) } },
                ChangesTest: true
            );
        }
    }

    private static SearchVariable OfSpares(string name, int part, SearchRange range) =>
        new(
            $"{name} spares",
            range.Values(whole: true),
            plan => plan.Subsystems[part - 1].Spares,
            (plan, count) => plan.With(part, subsystem => subsystem with { Spares = (int)count }),
            ChangesTest: true
        );

    // A threshold that would cross the other pushes it along, so it goes no further than the other can.
    private static IEnumerable<SearchVariable> OfThresholds(string name, int part, Thresholds given)
    {
        double leastReject = given.RejectAtRange?.Min ?? given.RejectAt;
        double mostAccept = given.AcceptAtRange?.Max ?? given.AcceptAt;
        RiskScenario Moved(RiskScenario s, double reject, double accept) => s.With(part, given.MovedTo(reject, accept));
        if (given.AcceptAtRange is { } accepting)
        {
            yield return new SearchVariable(
                $"{name} acceptance value",
                [.. accepting.Values().Select(v => Math.Max(v, leastReject)).Distinct()],
                s => s.ThresholdsOf(part)!.AcceptAt,
                (s, v) => Moved(s, Math.Min(v, s.ThresholdsOf(part)!.RejectAt), v),
                ChangesTest: false
            );
        }

        if (given.RejectAtRange is { } rejecting)
        {
            yield return new SearchVariable(
                $"{name} rejection value",
                [.. rejecting.Values().Select(v => Math.Min(v, mostAccept)).Distinct()],
                s => s.ThresholdsOf(part)!.RejectAt,
                (s, v) => Moved(s, v, Math.Max(v, s.ThresholdsOf(part)!.AcceptAt)),
                ChangesTest: false
            );
        }
    }
}
