using RelInvest.Inference.Bayesian;
using RelInvest.Inference.Bayesian.Systems;
using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Studies.Coverage;

/// <summary>The intervals of <c>bayes system</c> with default priors and a fixed truth.</summary>
internal static class SystemCoverage
{
    private const double Mission = 10;

    public static DesignTable[] Tables =>
        [
            new(
                "systems",
                2000,
                [
                    Of("24 alike, 24 failures, `--component-priors each`", Alike(24, 24), priors: ComponentPriors.Each),
                    Of("24 alike, 24 failures", Alike(24, 24)),
                    Of("24 alike, 5 failures", Alike(24, 5)),
                    Of("5 alike, 5 failures", Alike(5, 5)),
                    Of("4 alike, 4 failures", Alike(4, 4)),
                    Of("2 alike, 4 failures", Alike(2, 4)),
                    Of(
                        "24, tests from 1 to 10 times as long",
                        Parts(24, i => new Part(0.001, 300 * Math.Pow(10, i / 23.0)))
                    ),
                    Of("24, one tested a tenth as long", Parts(24, i => new Part(0.001, i == 0 ? 100 : 1000))),
                    Of("24, half tested a tenth as long", Parts(24, i => new Part(0.001, (i < 12 ? 100 : 1000) + i))),
                    Of(
                        "24, one with half the failure rate",
                        Parts(24, i => new Part(i == 23 ? 0.023 : 0.001, 500 + i))
                    ),
                    Of(
                        "24, duties from 5% to 100%",
                        Parts(24, i => new Part(0.001, 1000, Use: double.Lerp(0.05, 1, i / 23.0)))
                    ),
                    Of("24 on demand, 50 trials each", Parts(24, _ => new Part(0.01, 50, OnDemand: true))),
                    Of(
                        "24 on demand, 20 to 200 trials, 1 to 3 demands",
                        Parts(24, i => new Part(0.01, 20 + (180 * i / 23), 1 + (i % 3), OnDemand: true))
                    ),
                    Of(
                        "12 timed and 12 on demand",
                        Parts(24, i => i < 12 ? new Part(0.001, 1000) : new Part(0.01, 60, OnDemand: true))
                    ),
                    Of("24 alike and 20 full-system trials", Alike(24, 24), systemTrials: 20),
                    Of(
                        "12 in series and 2 of 5 copies",
                        Parts(13, i => new Part(i == 12 ? 0.05 : 0.001, i == 12 ? 100 : 1000)),
                        $"series({Names(0, 12)}, kofn(2, 5*C12))"
                    ),
                    Of("one parallel pair", Parts(2, _ => new Part(0.01, 300)), "parallel(C0, C1)"),
                    Of(
                        "12 parallel pairs in series",
                        Parts(24, _ => new Part(0.01, 200)),
                        $"series({ParallelPairs(12)})"
                    ),
                ]
            ),
            new(
                "components",
                10_000,
                from onDemand in (bool[])[false, true]
                from expected in (double[])[0.5, 1.5, 3, 10]
                let part = new Part(0.01, 100 * expected, OnDemand: onDemand)
                select new Design(
                    $"{(onDemand ? "on demand" : "timed")}, {expected} expected",
                    trial => Alone(part, trial),
                    "component_few_failures"
                )
            ),
        ];

    private static Part[] Parts(int count, Func<int, Part> part) => [.. Enumerable.Range(0, count).Select(part)];

    private static Part[] Alike(int count, double failures) =>
        Parts(count, _ => new Part(0.001, 1000 * failures / count));

    private static string ParallelPairs(int count) =>
        string.Join(", ", Enumerable.Range(0, count).Select(pair => $"parallel({Names(2 * pair, 2)})"));

    private static string Names(int first, int count) =>
        string.Join(", ", Enumerable.Range(first, count).Select(i => $"C{i}"));

    private static Design Of(
        string name,
        Part[] parts,
        string? structure = null,
        ComponentPriors? priors = null,
        int systemTrials = 0
    ) =>
        new(
            name,
            trial => Simulate(parts, structure, priors, systemTrials, trial),
            "priors_understate",
            "thinly_tested",
            "redundancy_few_failures"
        );

    private static void Simulate(Part[] parts, string? text, ComponentPriors? priors, int systemTrials, Trial trial)
    {
        Component[] components = [.. parts.Select((part, i) => part.Test($"C{i}", trial.Random))];
        SystemStructure structure = text is null
            ? SystemStructure.SeriesOf(components.Select(c => c.Name))
            : SystemStructure.Parse(text);
        var diagram = new BlockDiagram(structure, Array.ConvertAll(components, c => c.Name));
        double truth = Math.Exp(
            -diagram.Evaluate([.. parts.Select(part => part.Hazard), .. new double[diagram.Nodes - parts.Length]])
        );
        Component[] whole =
            systemTrials > 0
                ? [Component.OnDemand("system", systemTrials, trial.Random.Binomial(systemTrials, 1 - truth))]
                : [];
        var input = new SystemInput(
            components,
            structure,
            whole,
            new Question { Mission = parts.All(part => part.OnDemand) ? null : Mission }
        );

        ComponentPriors used = priors ?? input.Defaults.Usual;
        ChainRun run = input.Total(used).SampleSystem(new Sampling { Seed = trial.Random.Next() }, draws: 1000);
        trial.Score("system", run[0].Summarise(Confidence.Default, HazardLaw.Reliability), truth);
        trial.Warned(SystemWarnings.OfHalves(input, used));
    }

    private static void Alone(Part part, Trial trial)
    {
        Component component = part.Test("C0", trial.Random);
        HazardLaw law = HazardLaw.Posterior(component, Mission, share: 1);
        var logHazard = new Interval(
            null,
            law.Quantile(Confidence.Default.LowerTail),
            law.Quantile(Confidence.Default.UpperTail)
        );
        trial.Score("reliability or MTBF", logHazard.MapDecreasing(HazardLaw.Reliability), Math.Exp(-part.Hazard));
        trial.Warned(SystemWarnings.OfFewFailures([component]));
    }

    /// <summary>
    /// A component's true failure rate or chance of failure, its exposure or trials, and its duty or demands.
    /// </summary>
    private sealed record Part(double Rate, double Exposure, double Use = 1, bool OnDemand = false)
    {
        public double Hazard => Use * (OnDemand ? -Math.Log(1 - Rate) : Mission * Rate);

        public Component Test(string name, RandomStream random) =>
            OnDemand
                ? Component.OnDemand(name, (int)Exposure, random.Binomial((int)Exposure, Rate)) with
                {
                    Demands = Use,
                }
                : Component.Timed(name, Exposure, random.Poisson(Exposure * Rate)) with
                {
                    Duty = Use,
                };
    }
}
