using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.Systems;

/// <summary>
/// The mission reliability of a system, from tests of its components and of the whole, with the checks that a reviewer
/// would ask for.
/// </summary>
public sealed class SystemPosterior
{
    internal const string EachHalf = "each";
    internal const string OneHalf = "one";
    internal const string ComponentsOnly = "components_only";
    internal const string TheComponents = "the components";

    private SystemPosterior(SystemInput input, ComponentPriors? priors, Question question, Sampling sampling)
    {
        Question = question;
        Input = input;
        PriorsAssumed = priors is null;
        ComponentPriors = priors ?? input.Defaults.Usual;
        SystemModel model = input.Total(ComponentPriors);
        Sampled = SystemDraws.OfComponents(input.Model, sampling, input.HasMtbf, question);
        Total =
            model == input.Model
                ? Sampled
                : SystemDraws.OfTotal(model, sampling, Sampled.Run.Draws.Count, input.HasMtbf, question);
        Diagnostics = Sampled.Run.Diagnostics.Preferring(Total.Run.Diagnostics);
        System = Total.System(input.HasMtbf);
        Components = Sampled.Components(Total);

        // When the system all but never works, no one component's gain can be told from 0, and the least reliable is
        // named.
        LimitingComponent = Components.MaxBy(c => (c.GainIfPerfect, -c.Reliability.Mean))!.Name;
        TestNext = Components.MaxBy(c => (c.TestValue, -c.Reliability.Mean))!.Name;

        var random = new RandomStream(sampling.Seed, ChainRun.Chains);
        List<ConflictTest> conflicts = [.. PriorConflicts(model, random)];
        List<SystemVariation> variations = [.. OtherPriors(model, sampling)];
        if (model.FullSystem.Length > 0)
        {
            SystemDraws parts = SystemDraws.OfVariation(model.ComponentsOnly(), sampling, question);
            variations.Add(Vary(ComponentsOnly, parts));
            conflicts.AddRange(model.FullSystem.Select(test => AgainstComponents(test, parts, random)));
        }

        Sensitivity = variations;
        Conflicts = conflicts;
        PredictiveCheck = Sampled.Predictive(random);
        Warnings = [.. Diagnostics.Warnings(sampling), .. SystemWarnings.Of(this)];
    }

    /// <summary>What was asked. A requirement below 1 is a mission reliability; otherwise it is an MTBF.</summary>
    public Question Question { get; }

    /// <summary>The structure as it was written, or "series".</summary>
    public string Structure => Input.Structure.ToString();

    /// <summary>How the system's total treats the components that have no stated prior.</summary>
    public ComponentPriors ComponentPriors { get; }

    /// <summary>The whole system.</summary>
    public SystemEstimate System { get; }

    /// <summary>Each component in the structure.</summary>
    public IReadOnlyList<ComponentEstimate> Components { get; }

    /// <summary>The tests of the whole system that were combined with the components'.</summary>
    public IReadOnlyList<Component> FullSystem => Input.Model.FullSystem;

    /// <summary>The exact mission reliability from the full-system test alone; null unless there is just one.</summary>
    public Interval? Traditional =>
        FullSystem is [var test]
            ? test.Traditional(test.IsOnDemand ? 1 : Input.Model.Mission, Question.Confidence)
            : null;

    /// <summary>The component whose perfection would raise the system's reliability most.</summary>
    public string LimitingComponent { get; }

    /// <summary>The component whose further testing would narrow the system's posterior most.</summary>
    public string TestNext { get; }

    /// <summary>The failures that the components' priors count as in the system's total.</summary>
    public double PriorFailures => Total.Model.PriorFailures;

    /// <summary>The failures seen, in all.</summary>
    public long ObservedFailures => Input.Model.Components.Concat(FullSystem).Sum(c => (long)c.Failures);

    /// <summary>The system under other priors, and without the full-system data.</summary>
    public IReadOnlyList<SystemVariation> Sensitivity { get; }

    /// <summary>Whether weaker or stronger priors change the finding.</summary>
    public bool FindingChanges =>
        Sensitivity.Any(variation =>
            variation.Changes && variation.Name is not (ComponentsOnly or EachHalf or OneHalf)
        );

    /// <summary>Whether the model reproduces the counts.</summary>
    public PredictiveCheck PredictiveCheck { get; }

    /// <summary>Each component tested against its stated prior, and full-system data against the components.</summary>
    public IReadOnlyList<ConflictTest> Conflicts { get; }

    /// <summary>How far the computation can be trusted.</summary>
    public Diagnostics Diagnostics { get; }

    /// <summary>What to know before relying on the result. Lack of convergence comes first.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    internal SystemInput Input { get; }

    /// <summary>Whether <see cref="ComponentPriors"/> is the default, not the user's choice.</summary>
    internal bool PriorsAssumed { get; }

    /// <summary>The draws with each component's whole prior.</summary>
    internal SystemDraws Sampled { get; }

    /// <summary>The draws behind the system's total.</summary>
    internal SystemDraws Total { get; }

    /// <summary>
    /// Assesses a system, with <see cref="ComponentPriors.One"/> if five or more components in series have no stated
    /// prior.
    /// </summary>
    /// <param name="components">The components' records.</param>
    /// <param name="question">The mission, which timed components need, and any requirement.</param>
    /// <param name="structure">Which components must work; by default all.</param>
    /// <param name="fullSystem">Tests of the whole system: timed, or trials of one mission each.</param>
    /// <param name="sampling">How to sample.</param>
    public static SystemPosterior Of(
        IEnumerable<Component> components,
        Question question,
        SystemStructure? structure = null,
        IEnumerable<Component>? fullSystem = null,
        Sampling? sampling = null
    ) => Of(priors: null, components, question, structure, fullSystem, sampling);

    /// <summary>
    /// The same, with a choice of how the system's total treats the components that have no stated prior; null for the
    /// default.
    /// </summary>
    public static SystemPosterior Of(
        ComponentPriors? priors,
        IEnumerable<Component> components,
        Question question,
        SystemStructure? structure = null,
        IEnumerable<Component>? fullSystem = null,
        Sampling? sampling = null
    ) =>
        new(
            new SystemInput([.. components], structure, [.. fullSystem ?? []], question),
            priors,
            question,
            sampling ?? new Sampling()
        );

    /// <summary>
    /// The chance of completing a mission of another length, with the same demands on the on-demand components.
    /// </summary>
    public Interval ReliabilityOver(double length) => Total.ReliabilityOver(Guard.NonNegative(length));

    /// <summary>
    /// The draws. With <see cref="ComponentPriors.One"/>, those of the system are a run of their own, not the product
    /// of the components'.
    /// </summary>
    public PosteriorDraws Draws() => Sampled.Run.Draws.Preferring(Total.Run.Draws);

    private IEnumerable<SystemVariation> OtherPriors(SystemModel model, Sampling sampling)
    {
        SystemVariation Under(string name, SystemModel other) =>
            Vary(name, SystemDraws.OfVariation(other, sampling, Question));

        if (Input.Defaults.InSeries > 1)
        {
            yield return Total == Sampled ? Under(OneHalf, Input.Total(ComponentPriors.One)) : Vary(EachHalf, Sampled);
        }

        yield return Under("weaker", model.With(c => c.Borrowing(0.5)));
        yield return Under("stronger", model.With(c => c.Borrowing(2)));
    }

    private IEnumerable<ConflictTest> PriorConflicts(SystemModel model, RandomStream random) =>
        from component in model.Components
        let prior = HazardLaw.Prior(component, model.Mission)
        where component.HasStatedPrior && prior.IsProper && component.Exposure > 0
        select ConflictTest.OfPrediction(
            component.Observed,
            ConflictTest.Prior,
            _ => prior.ExpectedFailures(prior.Draw(random), component.Exposure),
            Question,
            random
        );

    private ConflictTest AgainstComponents(Component test, SystemDraws parts, RandomStream random)
    {
        int[] draws = parts.Run.Spaced(PredictiveCheck.Repeats);
        double Expect(int repeat) => parts.Model.ExpectedFailures(test, parts.SystemLogHazard(draws[repeat]));
        return ConflictTest.OfPrediction(test.Observed, TheComponents, Expect, Question, random);
    }

    private SystemVariation Vary(string name, SystemDraws draws)
    {
        SystemEstimate other = draws.System(Input.HasMtbf);
        bool changes = other.Verdict is null
            ? PosteriorVerdict.Moves(System.LogHazard, other.LogHazard)
            : other.Verdict != System.Verdict;
        return new SystemVariation(name, other, changes);
    }
}
