namespace RelInvest.Data.Meaning.Headings;

/// <summary>What the cells of a role hold.</summary>
internal enum RoleKind
{
    Label,
    Number,
    Measure,
}

/// <summary>
/// What a column means to a command. A header takes the role if it is the name or a synonym, whatever its case,
/// spacing,
/// punctuation or bracketed unit, and with or without a leading "number of" or "total". The name wins over a synonym.
/// </summary>
internal sealed class Role
{
    private string[]? keys;

    private Role(RoleKind kind, string name, string[] synonyms)
    {
        Kind = kind;
        Name = name;
        Synonyms = synonyms;
    }

    /// <summary>In snake_case, as <c>--column ROLE=HEADER</c> and the docs give it.</summary>
    public string Name { get; }

    public IReadOnlyList<string> Synonyms { get; }

    public RoleKind Kind { get; }

    /// <summary>
    /// Whether a header that only names a unit, such as "miles" or "flight hours", can take the role.
    /// </summary>
    public bool TakesUnitHeaders { get; private init; }

    /// <summary>
    /// Whether the role is read only for want of others. Its columns then have no say in the table's totals or its
    /// decimal mark.
    /// </summary>
    public bool IsSpare { get; private init; }

    /// <summary>Whether a star or dagger is only a footnote. Beside a time it often marks a suspension.</summary>
    public bool TakesFootnotes => Kind == RoleKind.Number || Name == "exposure";

    /// <summary>Whether the role is one that a rate is made from, in whose heading every word matters.</summary>
    public bool IsCounted => Name is "exposure" or "time" or "failures" or "successes" or "trials" or "count";

    /// <summary>The name, then the synonyms, as headers are compared with them.</summary>
    public string[] Keys => keys ??= Array.ConvertAll([Name, .. Synonyms], Header.KeyOf);

    /// <summary>Words within a heading that suggest the role.</summary>
    public WordList Stems => field ??= Vocabulary.OrNone($"stem.{Name}");

    /// <summary>Words within a heading that rule the role out.</summary>
    public WordList Unlike => field ??= Vocabulary.OrNone($"unlike.{Name}");

    /// <summary>Names or words. If two headers are synonyms, the one listed first wins.</summary>
    public static Role Label(string name) => new(RoleKind.Label, name, []);

    /// <summary>Counts, shares, ratios or money. Cells may carry a currency sign or a per cent sign.</summary>
    public static Role Number(string name) => new(RoleKind.Number, name, []);

    /// <summary>
    /// Hours, miles or the like. Cells may be h:mm, and the header may end in a unit: "uptime_hours".
    /// </summary>
    public static Role Measure(string name) => new(RoleKind.Measure, name, []);

    /// <summary>A measure that a bare "hours" or "miles" also names.</summary>
    public static Role MainMeasure(string name) => new(RoleKind.Measure, name, []) { TakesUnitHeaders = true };

    /// <summary>A measure that is read only for want of others.</summary>
    public static Role SpareMeasure(string name) => new(RoleKind.Measure, name, []) { IsSpare = true };

    /// <summary>
    /// The same role with the synonyms that the vocabulary lists for it in a scope. Tables know a role by its name.
    /// </summary>
    public Role With(string scope) => With(Vocabulary.Of($"{scope}.{Name}").All);

    public Role With(IEnumerable<string> synonyms) =>
        new(Kind, Name, [.. Synonyms, .. synonyms]) { TakesUnitHeaders = TakesUnitHeaders, IsSpare = IsSpare };

    public override string ToString() => Name;
}
