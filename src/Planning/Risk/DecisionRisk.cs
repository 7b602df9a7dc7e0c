using RelInvest.Numerics;

namespace RelInvest.Planning.Risk;

/// <summary>How a decision risk analysis is run.</summary>
public sealed record RiskOptions
{
    internal const int DefaultRuns = 20_000;
    internal const int LeastRuns = 100;
    internal const int MostRuns = 10_000_000;

    /// <summary>The programs to simulate; 20,000 unless set.</summary>
    public int Runs
    {
        get;
        init => field = Guard.InRange(value, LeastRuns, MostRuns, nameof(Runs));
    } = DefaultRuns;

    /// <summary>The seed of the random numbers.</summary>
    public int Seed { get; init; } = RandomStream.DefaultSeed;

    /// <summary>Whether to shift each prior and to move one requirement; true unless set.</summary>
    public bool Sensitivity { get; init; } = true;

    /// <summary>The requirement to move: "reliability" unless a subsystem is named.</summary>
    public string Vary { get; init; } = RiskScenario.ReliabilityName;

    /// <summary>
    /// Takes the fraction of the runs done. The search before them reports nothing, since its length is not known.
    /// </summary>
    public IProgress<double>? Progress { get; init; }
}

/// <summary>Judges requirements and a test plan by expected life-cycle loss, after Mazza and Banash (1973).</summary>
public static class DecisionRisk
{
    private const int MostSearchRuns = 10_000;

    // Some minutes of work.
    private const double MostLives = 1e9;

    // Lets the search afford at least 25 simulations.
    private const double MostLivesInSearch = 2e7;

    /// <summary>
    /// Scores the scenario's own plan. The same scenario and seed give the same result on any number of cores.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The scenario contradicts itself, has nothing of the name to vary, or is too large for so many runs.
    /// </exception>
    public static RiskResult Evaluate(RiskScenario scenario, RiskOptions? options = null)
    {
        options ??= new RiskOptions();
        Check(scenario, scenario, options);
        RiskResult result = Score(scenario, null, options).Result;
        return result with { Warnings = [.. RiskWarnings.Of(scenario, result)] };
    }

    /// <summary>
    /// Searches the scenario's bounds for the plan of least expected loss, and scores it and the scenario's own on
    /// fresh random numbers.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// As for <see cref="Evaluate"/>; or the scenario has no costs or no bounds, or no plan found passes as often as it
    /// demands.
    /// </exception>
    public static RiskResult Optimize(RiskScenario scenario, RiskOptions? options = null)
    {
        options ??= new RiskOptions();
        int searchRuns = Math.Min(options.Runs, MostSearchRuns);
        Check(scenario, scenario.Largest(), options);
        Guard.That(scenario.Costs is not null, "the search minimizes the expected loss, so the scenario needs costs.");
        Guard.That(
            SearchVariable.Of(scenario).Any(),
            "the scenario gives no bounds to search within. Add some under test, reliability or a subsystem, "
                + "such as search: { prototypes: { min: 2, max: 6 } }."
        );
        CheckEffort(searchRuns, scenario.Largest().LivesInTest(), MostLivesInSearch);

        var search = new PlanSearch(scenario, searchRuns, options.Seed);
        RiskScenario winner = search.Run();
        (RiskResult result, Alternative? baseline) = Score(winner, scenario, options);
        result = result with
        {
            Optimization = new Optimization(
                PlanValues.Of(scenario),
                baseline!,
                baseline!.LossChange!,
                searchRuns,
                search.PlansTried,
                search.WithinCap,
                [.. search.AtBounds(winner)]
            ),
        };
        return result with { Warnings = [.. RiskWarnings.Of(winner, result)] };
    }

    private static void Check(RiskScenario scenario, RiskScenario largest, RiskOptions options)
    {
        scenario.Check();
        scenario.PartNamed(options.Vary);

        // The main scenario, two shifts of the other priors together, and two of each critical one; the curve costs
        // about as much as ten lives.
        double lives = largest.LivesInTest();
        if (options.Sensitivity)
        {
            int tests = 3 + (2 * scenario.Subsystems.Count(s => s.Critical));
            lives = (tests * lives) + 10;
        }

        CheckEffort(options.Runs, lives, MostLives);
    }

    private static void CheckEffort(int runs, double livesInRun, double most) =>
        Guard.That(
            runs * livesInRun <= most,
            $"{Format.Exact(runs)} runs of a test this large would take too long. Use at most "
                + $"{Format.Exact(Math.Floor(most / livesInRun))} runs, or fewer prototypes or spares."
        );

    private static (RiskResult Result, Alternative? Baseline) Score(
        RiskScenario scenario,
        RiskScenario? baseline,
        RiskOptions options
    )
    {
        int varied = scenario.PartNamed(options.Vary);
        Variant[] shifted = options.Sensitivity ? [.. Variants.ShiftedPriors(scenario)] : [];
        Variant[] moved = options.Sensitivity ? [.. Variants.MovedRequirement(scenario, varied)] : [];
        Variant[] ownPlan = baseline is null ? [] : [new Variant(baseline)];
        var scorer = new ScenarioScorer(scenario, [.. shifted, .. moved, .. ownPlan], options.Seed);
        (RiskResult result, Alternative[] scored) = scorer.Run(options.Runs, options.Progress);
        if (options.Sensitivity)
        {
            IEnumerable<Thresholds> requirements = moved.Select(variant => variant.Scenario.ThresholdsOf(varied)!);
            result = result with
            {
                Sensitivity =
                [
                    .. scored[..shifted.Length]
                        .Chunk(2)
                        .Select(
                            (pair, part) =>
                                new PriorSensitivity(scenario.NameOf(part), Variants.PriorShift, pair[0], pair[1])
                        ),
                ],
                RequirementCurve = new RequirementCurve(
                    scenario.NameOf(varied),
                    [
                        .. requirements.Zip(scored[shifted.Length..], (t, outcome) =>
                            new RequirementPoint(t.RejectAt, t.AcceptAt, outcome)
                        ),
                    ]
                ),
            };
        }

        return (result, baseline is null ? null : scored[^1]);
    }
}
