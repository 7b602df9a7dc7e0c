using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.Systems;

/// <summary>
/// A structure ready to evaluate. Callers hold the hazard of each node: the components, then the groups, each after its
/// members and the system last. Changing one component recomputes only the groups above it.
/// </summary>
internal sealed class BlockDiagram
{
    // A longer series is split into a tree, so that a change costs the logarithm of its length.
    private const int LongestSeries = 8;
    private const int BinomialCost = 400;
    private const int MostCost = 25_000;
    private const double MostHazard = 1e300;

    private readonly int components;
    private readonly Dictionary<string, int> index = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<Group> groups = [];

    // For each component: the groups that hold it, lowest first, and those of them that are redundant or within one.
    private readonly int[][] above;
    private readonly int[][] redundantAbove;

    // For each node: its copies that stand in series with the whole system, and whether any stands under redundancy.
    private readonly double[] seriesCopies;
    private readonly bool[] underRedundancy;

    /// <exception cref="InvalidInputException">The redundant groups are too large to evaluate.</exception>
    public BlockDiagram(SystemStructure structure, string[] names)
    {
        components = names.Length;
        foreach (string name in names)
        {
            index[name] = index.Count;
        }

        Add(needed: null, [new GroupMember(Compile(structure.Root), structure.Root.Copies)]);
        Guard.That(
            groups.Sum(group => group.Cost) <= MostCost,
            "The redundant groups of --structure are too large to evaluate. "
                + "Groups of one kind of item may be of any size; mixed ones may have about 200 items in all."
        );
        seriesCopies = new double[Nodes];
        underRedundancy = new bool[Nodes];
        above = TraceDown();
        redundantAbove = Array.ConvertAll(above, chain =>
            Array.FindAll(chain, g => groups[g].Needed is not null || underRedundancy[components + g])
        );
    }

    public int Nodes => components + groups.Count;

    /// <summary>The arithmetic needed to change each component in turn.</summary>
    public long CostOfChanges => above.Sum(chain => chain.Sum(g => groups[g].Cost));

    /// <summary>The copies of a component that must all work; null if any stands in a redundant group.</summary>
    public double? CopiesInSeries(int component) => underRedundancy[component] ? null : seriesCopies[component];

    /// <summary>The system's hazard, given the components'.</summary>
    public double Evaluate(double[] hazards)
    {
        for (int g = 0; g < groups.Count; g++)
        {
            hazards[components + g] = groups[g].Hazard(hazards);
        }

        return hazards[^1];
    }

    /// <summary>The system's hazard after one component's has changed.</summary>
    public double Change(double[] hazards, int component, double hazard)
    {
        hazards[component] = hazard;
        foreach (int g in above[component])
        {
            hazards[components + g] = groups[g].Hazard(hazards);
        }

        return hazards[^1];
    }

    /// <summary>
    /// Changes a component's hazard and the redundant groups above it, and returns the rise in the system's hazard.
    /// The series above those groups are left as they were, until the next <see cref="Evaluate"/>.
    /// </summary>
    public double ChangeBelowSeries(double[] hazards, int component, double hazard)
    {
        double rise = seriesCopies[component] * (hazard - hazards[component]);
        hazards[component] = hazard;
        foreach (int g in redundantAbove[component])
        {
            double changed = groups[g].Hazard(hazards);
            rise += seriesCopies[components + g] * (changed - hazards[components + g]);
            hazards[components + g] = changed;
        }

        return rise;
    }

    // Works down from the system, marking how each node stands in it. Returns the groups above each component.
    private int[][] TraceDown()
    {
        SortedSet<int>[] holders = Array.ConvertAll(seriesCopies, _ => new SortedSet<int>());
        seriesCopies[^1] = 1;
        for (int g = groups.Count - 1; g >= 0; g--)
        {
            int node = components + g;
            bool inSeries = groups[g].Needed is null && !underRedundancy[node];
            foreach (GroupMember member in groups[g].Members)
            {
                holders[member.Node].UnionWith([g, .. holders[node]]);
                seriesCopies[member.Node] += inSeries ? member.Copies * seriesCopies[node] : 0;
                underRedundancy[member.Node] |= !inSeries;
            }
        }

        return Array.ConvertAll(holders[..components], set => set.ToArray());
    }

    private int Compile(SystemStructure.StructureNode part)
    {
        if (part.Name is { } name)
        {
            return index[name];
        }

        GroupMember[] members = Array.ConvertAll(part.Parts, inner => new GroupMember(Compile(inner), inner.Copies));
        while (part.Needed is null && members.Length > LongestSeries)
        {
            members = [.. members.Chunk(LongestSeries).Select(some => new GroupMember(Add(needed: null, some), 1))];
        }

        return Add(part.Needed, members);
    }

    private int Add(int? needed, GroupMember[] members)
    {
        groups.Add(new Group(needed, members, members.Sum(member => member.Copies)));
        return Nodes - 1;
    }

    private readonly record struct GroupMember(int Node, int Copies);

    /// <summary>A group that works if <paramref name="Needed"/> of its items do, or with null if all do.</summary>
    private sealed record Group(int? Needed, GroupMember[] Members, int Items)
    {
        public long Cost =>
            Needed switch
            {
                null => Members.Length,
                _ when IsBinomial => BinomialCost,
                _ => (long)Items * Decisive,
            };

        // Enough items working decide the group, and so do enough failing. The smaller count is the cheaper to follow.
        private int Decisive => Math.Min(Needed!.Value, Items - Needed.Value + 1);

        private bool IsBinomial => Members.Length == 1 && (long)Items * Decisive > BinomialCost;

        public double Hazard(double[] hazards) =>
            Math.Min(Needed is { } needed ? RedundantHazard(needed, hazards) : SeriesHazard(hazards), MostHazard);

        private double SeriesHazard(double[] hazards)
        {
            double sum = 0;
            foreach (GroupMember member in Members)
            {
                sum += member.Copies * hazards[member.Node];
            }

            return sum;
        }

        private double RedundantHazard(int needed, double[] hazards)
        {
            (double works, double fails) = IsBinomial
                ? Binomial(needed, hazards[Members[0].Node])
                : Count(ofWorking: Decisive == needed, hazards);
            return fails < 0.5 ? -LogMath.Log1p(-fails) : -Math.Log(Math.Max(works, double.Epsilon));
        }

        private (double Works, double Fails) Binomial(int needed, double hazard) =>
            (
                Tails.BinomialAtLeast(needed, Items, Math.Exp(-hazard)),
                Tails.BinomialAtLeast(Items - needed + 1, Items, -LogMath.Expm1(-hazard))
            );

        // Counts the working or the failed items, one item at a time. chance[n] is that of a count of exactly n so far,
        // and `reached` that of the decisive count. All are sums of products, so small ones keep their digits.
        private (double Works, double Fails) Count(bool ofWorking, double[] hazards)
        {
            Span<double> chance = stackalloc double[Decisive];
            chance[0] = 1;
            double reached = 0;
            foreach (GroupMember member in Members)
            {
                double works = Math.Exp(-hazards[member.Node]);
                double fails = works < 0.9 ? 1 - works : -LogMath.Expm1(-hazards[member.Node]);
                (double counted, double uncounted) = ofWorking ? (works, fails) : (fails, works);
                for (int copy = 0; copy < member.Copies; copy++)
                {
                    reached += counted * chance[^1];
                    for (int n = chance.Length - 1; n > 0; n--)
                    {
                        chance[n] = (uncounted * chance[n]) + (counted * chance[n - 1]);
                    }

                    chance[0] *= uncounted;
                }
            }

            double missed = 0;
            foreach (double value in chance)
            {
                missed += value;
            }

            return ofWorking ? (reached, missed) : (missed, reached);
        }
    }
}
