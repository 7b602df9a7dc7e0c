namespace RelInvest.Inference.Bayesian.Systems;

/// <summary>Which components must work for a system to work: nested series, parallel and k-of-n groups.</summary>
public sealed class SystemStructure
{
    private readonly string text;

    private SystemStructure(string text, StructureNode root)
    {
        this.text = text;
        Root = root;
    }

    internal StructureNode Root { get; }

    /// <summary>
    /// Reads text such as <c>series(launcher, parallel(radio, satcom), kofn(2, 5*vehicle))</c>. <c>5*vehicle</c> is
    /// five independent items that share one unknown reliability, and a group may be multiplied too. A name that holds
    /// brackets, commas or stars goes in quotes.
    /// </summary>
    public static SystemStructure Parse(string text) => new(text.Trim(), new StructureParser(text).Whole());

    /// <summary>The structure as it was written.</summary>
    public override string ToString() => text;

    internal static SystemStructure SeriesOf(IEnumerable<string> names) =>
        new(
            "series",
            new StructureNode(1, null, null, [.. names.Select(name => new StructureNode(1, name, null, []))])
        );

    /// <summary>Copies of a component or of a group.</summary>
    /// <param name="Copies">How many independent copies stand here.</param>
    /// <param name="Name">The component; null for a group.</param>
    /// <param name="Needed">How many of a group's items must work; null when all must.</param>
    /// <param name="Parts">A group's items.</param>
    internal sealed record StructureNode(int Copies, string? Name, int? Needed, StructureNode[] Parts)
    {
        public IEnumerable<string> Names => Name is null ? Parts.SelectMany(part => part.Names) : [Name];

        public bool IsRedundant => Needed is not null || Array.Exists(Parts, part => part.IsRedundant);

        /// <summary>
        /// Each place where a component stands, with the items there that must all work; null within a redundant group.
        /// </summary>
        public IEnumerable<(string Name, double? Copies)> InSeries(double? above) =>
            Name is null
                ? Parts.SelectMany(part => part.InSeries(Needed is null ? above * Copies : null))
                : [(Name, above * Copies)];
    }
}
