namespace RelInvest.Inference.Classical;

/// <summary>
/// What the comparisons say about adding phases together. They can rule pooling out, but never prove it right.
/// </summary>
/// <param name="Allowed">Whether no two phases differ.</param>
/// <param name="Conflicts">The pairs of phases that differ.</param>
/// <param name="Compatible">The phase under assessment and those that may join it, in time order.</param>
/// <param name="Combined">The result of the compatible phases together; null when the phase stands alone.</param>
public sealed record Pooling(
    bool Allowed,
    IReadOnlyList<PhaseComparison> Conflicts,
    IReadOnlyList<string> Compatible,
    PhaseResult? Combined
)
{
    /// <summary>
    /// Beyond this many phases, each is compared only with the baseline and the phase under assessment.
    /// </summary>
    internal const int MostForAllPairs = 20;

    /// <summary>
    /// The phases of <see cref="Question.Pool"/> together, whether or not they differ; null if none were chosen.
    /// </summary>
    public PhaseResult? Chosen { get; init; }

    /// <summary>Their names, in time order.</summary>
    public IReadOnlyList<string> ChosenPhases { get; init; } = [];

    /// <summary>The pairs among them that differ.</summary>
    internal IReadOnlyList<PhaseComparison> ChosenConflicts { get; init; } = [];

    /// <summary>With the evaluator's own choice of phases, which are tested against each other.</summary>
    internal Pooling Choosing(IReadOnlyList<PhaseResult> chosen, PhaseResult together, Question question)
    {
        PhaseResult[] tested = [.. chosen.Where(phase => phase.Exposure > 0)];
        return this with
        {
            Chosen = together,
            ChosenPhases = [.. chosen.Select(phase => phase.Name)],
            ChosenConflicts = Of(tested, tested[^1], tested[0], question, _ => together).Conflicts,
        };
    }

    internal static Pooling Of(
        IReadOnlyList<PhaseResult> phases,
        PhaseResult assessed,
        PhaseResult baseline,
        Question question,
        Func<IReadOnlyList<PhaseResult>, PhaseResult> combine
    )
    {
        // Two phases can differ from each other though neither differs from a short baseline, so every pair is tested.
        PhaseResult[] ordered = [baseline, .. phases.Where(p => p.Exposure > 0 && !ReferenceEquals(p, baseline))];
        List<PhaseComparison> conflicts = [];
        for (int i = 0; i < ordered.Length; i++)
        {
            for (int j = i + 1; j < ordered.Length; j++)
            {
                bool tested =
                    ordered.Length <= MostForAllPairs
                    || i == 0
                    || ReferenceEquals(ordered[i], assessed)
                    || ReferenceEquals(ordered[j], assessed);
                if (tested && ordered[j].PValueAgainst(ordered[i]) < question.Significance)
                {
                    conflicts.Add(PhaseComparison.Of(ordered[j], ordered[i], question));
                }
            }
        }

        // Longer phases are admitted first: of two that differ from each other, the one with more evidence stays.
        ILookup<string, string> differing = conflicts
            .Concat(conflicts.Select(c => c with { Name = c.Baseline, Baseline = c.Name }))
            .ToLookup(c => c.Name, c => c.Baseline);
        HashSet<string> members = [assessed.Name];
        foreach (
            PhaseResult phase in phases
                .Where(p => p.Exposure > 0)
                .OrderByDescending(p => p.Exposure)
                .Where(p => !differing[p.Name].Any(members.Contains))
        )
        {
            members.Add(phase.Name);
        }

        // A phase with no exposure was compared with nothing, so it joins only when all the phases do.
        PhaseResult[] compatible =
        [
            .. phases.Where(p => members.Contains(p.Name) || (conflicts.Count == 0 && members.Count > 1)),
        ];
        return new Pooling(
            conflicts.Count == 0,
            conflicts,
            [.. compatible.Select(p => p.Name)],
            compatible.Length > 1 ? combine(compatible) : null
        );
    }
}
