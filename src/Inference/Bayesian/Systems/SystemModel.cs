using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.Systems;

/// <summary>Components, their structure and any full-system data. A draw is each component's log hazard over the mission, then the system's.</summary>
internal sealed class SystemModel(Component[] components, BlockDiagram diagram, Component[] fullSystem, double mission, double[]? priorShares = null)
{
    public Component[] Components { get; } = components;

    public BlockDiagram Diagram { get; } = diagram;

    public Component[] FullSystem { get; } = fullSystem;

    public double Mission { get; } = mission;

    /// <summary>Each component's posterior from its own data.</summary>
    public HazardLaw[] Laws { get; } = [.. components.Select((component, i) => HazardLaw.Posterior(component, mission, priorShares?[i] ?? 1))];

    /// <summary>The failures that the priors count as, in all.</summary>
    public double PriorFailures => Math.Round(Components.Select((component, i) => (priorShares?[i] ?? 1) * (component.PriorFailures ?? 0.5)).Sum(), 9);

    public static double Log(double hazard) => Math.Log(Math.Max(hazard, 1e-300));

    public SystemModel With(Converter<Component, Component> change) => new(Array.ConvertAll(Components, change), Diagram, FullSystem, Mission, priorShares);

    /// <summary>The same system, with each component keeping a share of its prior failures.</summary>
    public SystemModel Keeping(double[] shares) => new(Components, Diagram, FullSystem, Mission, shares);

    public SystemModel ComponentsOnly() => new(Components, Diagram, [], Mission, priorShares);

    /// <summary>The log likelihood of the full-system data. A trial is one mission, and a timed test fails at the mission's mean rate.</summary>
    public double LogLikelihood(double hazard)
    {
        double sum = 0;
        foreach (Component test in FullSystem)
        {
            double logFails = test.Failures == 0 ? 0 : Log(test.IsOnDemand ? -LogMath.Expm1(-hazard) : hazard);
            sum += (test.Failures * logFails) - (hazard * (test.IsOnDemand ? test.Exposure - test.Failures : test.Exposure / Mission));
        }

        return sum;
    }

    /// <summary>The mean failures in a full-system test.</summary>
    public double ExpectedFailures(Component test, double logHazard) => HazardLaw.Prior(test, Mission).ExpectedFailures(logHazard, test.Exposure);

    /// <summary>Samples the posterior. The first quantity is the system's reliability; the components' follow, and then any MTBF.</summary>
    public ChainRun Sample(Sampling sampling, bool withMtbf) => Run(sampling, columns =>
    [
        SystemQuantity(columns),
        .. Components.Select((component, i) => new Quantity($"reliability[{component.Name}]", draw => columns[i][draw], HazardLaw.Reliability)),
        .. MtbfQuantity(columns, withMtbf),
    ]);

    /// <summary>A run of so many draws that follows only the system: its reliability, and then any MTBF.</summary>
    public ChainRun SampleSystem(Sampling sampling, int draws, bool withMtbf = false) =>
        Run(sampling with { Draws = draws, Progress = null }, columns => [SystemQuantity(columns), .. MtbfQuantity(columns, withMtbf)]);

    /// <summary>A shorter run, for a variation.</summary>
    public ChainRun SampleSystem(Sampling sampling) => SampleSystem(sampling, sampling.DrawsForVariation);

    public double Mtbf(double logHazard) => Mission * Math.Exp(-logHazard);

    private static Quantity SystemQuantity(double[][] columns) => new("system_reliability", draw => columns[^1][draw], HazardLaw.Reliability);

    private Quantity[] MtbfQuantity(double[][] columns, bool wanted) => wanted ? [new Quantity("system_mtbf", draw => columns[^1][draw], Mtbf)] : [];

    private ChainRun Run(Sampling sampling, Func<double[][], Quantity[]> quantities) => ChainRun.Of(
        random => new SystemChain(this, random), Components.Length + 1, quantities, sampling,
            FullSystem.Length > 0 ? Computation.MarkovChains : Computation.IndependentDraws);
}
