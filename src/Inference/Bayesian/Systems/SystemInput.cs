using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.Systems;

/// <summary>Checks that components, structure and question make sense together, and builds their model.</summary>
internal sealed class SystemInput
{
    private const int MostComponents = 1000;
    private const int MostCostWithSystemData = 100_000;

    public SystemInput(Component[] components, SystemStructure? structure, Component[] fullSystem, Question question)
    {
        Guard.That(
            components.Length > 0,
            "There are no components. For full-system data alone, use 'bayes phases' or 'assess'."
        );
        Guard.That(
            components.Length <= MostComponents,
            $"There are {Format.Exact(components.Length)} components, "
                + $"but at most {Format.Exact(MostComponents)} are taken. Merge some into subsystems."
        );
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        Array.ForEach(components, c =>
            Guard.That(
                names.Add(c.Name),
                $"Two components are named '{c.Name}'. Add their data together, or rename one."
            )
        );
        Structure = structure ?? SystemStructure.SeriesOf(components.Select(c => c.Name));
        var named = new HashSet<string>(Structure.Root.Names, StringComparer.OrdinalIgnoreCase);
        if (named.FirstOrDefault(name => !names.Contains(name)) is { } unknown)
        {
            throw new InvalidInputException(
                $"--structure names '{unknown}', but no component has that name. "
                    + $"The components are {Format.List(components.Take(30).Select(c => c.Name))}."
            );
        }

        Component[] used = Array.FindAll(components, c => named.Contains(c.Name));
        Array.ForEach(used, component => component.Check());
        Unused = [.. components.Except(used).Select(c => c.Name)];
        HasMtbf = !Structure.Root.IsRedundant && !Array.Exists(used, c => c.IsOnDemand);
        fullSystem = Array.FindAll(fullSystem, test => test.Exposure > 0);
        Check(question, [.. used, .. fullSystem]);
        Model = new SystemModel(
            used,
            new BlockDiagram(Structure, Array.ConvertAll(used, c => c.Name)),
            fullSystem,
            question.Mission ?? 1
        );
        Guard.That(
            Array.TrueForAll(fullSystem, test => test is { HasStatedPrior: false, Duty: 1, Demands: 1 }),
            "Full-system data take no prior, duty or demands: "
                + "the components give the prior, and each trial is one mission."
        );
        Guard.That(
            fullSystem.Length == 0 || Model.Diagram.CostOfChanges <= MostCostWithSystemData,
            "The redundant groups of --structure hold too many different components "
                + "to combine with full-system data. Merge those that are alike, "
                + "as in kofn(2, 5*vehicle)."
        );
        Guard.That(
            Array.TrueForAll(Model.Laws, law => law.Use / law.Survived is > 1e-100 and < 1e100),
            "The mission is out of all proportion to a component's test. "
                + "Check that --mission, the exposures and the duties are in one unit."
        );
        Defaults = new DefaultPriors(Model, Structure);
    }

    public SystemStructure Structure { get; }

    /// <summary>The model with each component's whole prior.</summary>
    public SystemModel Model { get; }

    public DefaultPriors Defaults { get; }

    /// <summary>Components that the structure does not name.</summary>
    public string[] Unused { get; }

    /// <summary>Whether the system's failure rate is constant.</summary>
    public bool HasMtbf { get; }

    /// <summary>The model of the system's total.</summary>
    public SystemModel Total(ComponentPriors priors) =>
        priors == ComponentPriors.One && Defaults.InSeries > 1 ? Model.Keeping(Defaults.SharesOfOne()) : Model;

    private void Check(Question question, Component[] records)
    {
        Component? timed = Array.Find(records, c => !c.IsOnDemand);
        Guard.That(
            timed is null || question.Mission is not null,
            $"--mission is needed, because {timed?.Name} is timed. "
                + "Give the length of the mission, in the unit of the exposure."
        );
        Guard.That(
            timed is not null || question.Mission is null,
            "--mission does not apply when every component is on demand. "
                + "Give each one's demands in a mission in a column named demands."
        );
        Guard.That(
            HasMtbf || question.Requirement is not >= 1,
            "--requirement must be a mission reliability, such as 0.8 or 80%. "
                + "A system with redundancy or on-demand components has no constant MTBF to judge."
        );
    }
}
