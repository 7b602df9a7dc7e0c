using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.Systems;

/// <summary>
/// Components, their structure and any full-system data. A draw is each component's log hazard over the mission, then
/// the system's.
/// </summary>
internal sealed class SystemModel(
    Component[] components,
    BlockDiagram diagram,
    Component[] fullSystem,
    double mission,
    double[]? priorShares = null
)
{
    public Component[] Components { get; } = components;

    public BlockDiagram Diagram { get; } = diagram;

    public Component[] FullSystem { get; } = fullSystem;

    public double Mission { get; } = mission;

    /// <summary>Each component's posterior from its own data.</summary>
    public HazardLaw[] Laws { get; } =
    [.. components.Select((component, i) => HazardLaw.Posterior(component, mission, priorShares?[i] ?? 1))];

    /// <summary>The failures that the priors count as, in all.</summary>
    public double PriorFailures =>
        Math.Round(
            Components.Select((component, i) => (priorShares?[i] ?? 1) * (component.PriorFailures ?? 0.5)).Sum(),
            9
        );

    public static double Log(double hazard) => Math.Log(Math.Max(hazard, 1e-300));

    public SystemModel With(Converter<Component, Component> change) =>
        new(Array.ConvertAll(Components, change), Diagram, FullSystem, Mission, priorShares);

    /// <summary>The same system, with each component keeping a share of its prior failures.</summary>
    public SystemModel Keeping(double[] shares) => new(Components, Diagram, FullSystem, Mission, shares);

    public SystemModel ComponentsOnly() => new(Components, Diagram, [], Mission, priorShares);

    /// <summary>
    /// The log likelihood of the full-system data. A trial is one mission, and a timed test fails at the mission's mean
    /// rate.
    /// </summary>
    public double LogLikelihood(double hazard)
    {
        double sum = 0;
        foreach (Component test in FullSystem)
        {
            if (test.IsOnDemand)
            {
                double logFails = test.Failures == 0 ? 0 : Log(-LogMath.Expm1(-hazard));
                sum += (test.Failures * logFails) - (hazard * (test.Exposure - test.Failures));
            }
            else
            {
                sum += (test.Failures * Log(hazard)) - (hazard * (test.Exposure / Mission));
            }
        }

        return sum;
    }

    /// <summary>The derivative of that log likelihood in the system's hazard.</summary>
    public double Score(double hazard)
    {
        double sum = 0;
        foreach (Component test in FullSystem)
        {
            sum += test.IsOnDemand
                ? (test.Failures / LogMath.Expm1(hazard)) - (test.Exposure - test.Failures)
                : (test.Failures / hazard) - (test.Exposure / Mission);
        }

        return sum;
    }

    /// <summary>The mean failures in a full-system test.</summary>
    public double ExpectedFailures(Component test, double logHazard) =>
        HazardLaw.Prior(test, Mission).ExpectedFailures(logHazard, test.Exposure);

    /// <summary>
    /// Samples the posterior. The first quantity is the system's reliability; the components' follow, and then any
    /// MTBF. A store that is given must keep every draw.
    /// </summary>
    public ChainRun Sample(Sampling sampling, bool withMtbf, HazardDraws? store = null)
    {
        store ??= new HazardDraws(Laws.Length, wanted: null);
        IEnumerable<Quantity> ofComponents = Components.Select(
            (component, i) =>
                new Quantity($"reliability[{component.Name}]", draw => store.Component(i, draw), HazardLaw.Reliability)
        );
        return Run(sampling, store, [.. ofComponents], withMtbf);
    }

    /// <summary>A run of so many draws that follows only the system: its reliability, and then any MTBF.</summary>
    public ChainRun SampleSystem(Sampling sampling, int draws, bool withMtbf = false, HazardDraws? store = null) =>
        Run(
            sampling with
            {
                Draws = draws,
                Progress = null,
            },
            store ?? new HazardDraws(Laws.Length, _ => []),
            [],
            withMtbf
        );

    public double Mtbf(double logHazard) => Mission * Math.Exp(-logHazard);

    private ChainRun Run(Sampling sampling, HazardDraws store, Quantity[] ofComponents, bool withMtbf)
    {
        double System(int draw) => store.System[draw];
        List<Quantity> quantities =
        [
            new Quantity("system_reliability", System, HazardLaw.Reliability),
            .. ofComponents,
        ];
        if (withMtbf)
        {
            quantities.Add(new Quantity("system_mtbf", System, Mtbf));
        }

        HazardProposal?[] proposals = HazardProposal.For(this);
        Computation method = FullSystem.Length > 0 ? Computation.MarkovChains : Computation.IndependentDraws;
        return ChainRun.Of(
            random => new SystemChain(this, proposals, store, random),
            store,
            () => [.. quantities],
            sampling,
            method
        );
    }
}
