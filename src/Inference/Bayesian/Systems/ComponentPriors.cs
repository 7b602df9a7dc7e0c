namespace RelInvest.Inference.Bayesian.Systems;

/// <summary>
/// How the system's total treats the components in series that have no stated prior. Each component's own result keeps
/// its half failure.
/// </summary>
public enum ComponentPriors
{
    /// <summary>Half a failure on each. With many components these outweigh the data.</summary>
    Each,

    /// <summary>Half a failure on the least tested of them, and none on the rest.</summary>
    One,
}

/// <summary>The components whose default half failures can be replaced by one.</summary>
internal sealed class DefaultPriors
{
    /// <summary>From this many such components, <see cref="ComponentPriors.One"/> is the default.</summary>
    public const int Many = 5;

    private const double Tied = 1 - 1e-9;

    // For each component, its use in a mission over its exposure; 0 for one that keeps its own prior.
    private readonly double[] thinness;

    public DefaultPriors(SystemModel model, SystemStructure structure)
    {
        ILookup<string, double?> copies = structure
            .Root.InSeries(1)
            .ToLookup(item => item.Name, item => item.Copies, StringComparer.OrdinalIgnoreCase);
        thinness = new double[model.Components.Length];
        foreach ((int i, Component component) in model.Components.Index())
        {
            if (component.HasStatedPrior || component.Exposure == 0)
            {
                continue;
            }

            if (copies[component.Name].Contains(null))
            {
                Redundant++;
            }
            else
            {
                thinness[i] = copies[component.Name].Sum()!.Value * model.Laws[i].Use / component.Exposure;
                InSeries++;
            }
        }
    }

    /// <summary>The tested components with no stated prior that the system cannot do without.</summary>
    public int InSeries { get; }

    /// <summary>
    /// Those that stand in a redundant group. They keep their half failures, or a group with one that never failed
    /// would be perfect.
    /// </summary>
    public int Redundant { get; }

    public ComponentPriors Usual => InSeries >= Many ? ComponentPriors.One : ComponentPriors.Each;

    /// <summary>
    /// The index of the least tested component if it has had under a third of the typical test for its use, so that its
    /// half weighs heavily.
    /// </summary>
    public int? Outlier()
    {
        double[] sorted = [.. thinness.Where(value => value > 0).Order()];
        return sorted.Length > 1 && sorted[^1] > 3 * sorted[(sorted.Length - 1) / 2]
            ? Array.IndexOf(thinness, sorted[^1])
            : null;
    }

    /// <summary>
    /// The share of its prior failures that each component keeps under <see cref="ComponentPriors.One"/>. Ties share
    /// the one half.
    /// </summary>
    public double[] SharesOfOne()
    {
        double least = Tied * thinness.Max();
        int ties = thinness.Count(value => value >= least);
        return Array.ConvertAll(thinness, value => value switch
            {
                0 => 1,
                _ when value >= least => 1.0 / ties,
                _ => 0,
            });
    }
}
