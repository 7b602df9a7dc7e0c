using RelInvest.Data.Stored.Scenarios;

namespace RelInvest.Data.Meaning.Headings;

/// <summary>What the cells of a role hold.</summary>
internal enum RoleKind
{
    Label,
    Number,
    Measure,
}

/// <summary>
/// What a column means to a command. A header takes the role if it is the name or a synonym, whatever its case, spacing,
/// punctuation or bracketed unit, and with or without a leading "number of" or "total". The name wins over a synonym.
/// </summary>
internal sealed class Role
{
    private string[]? keys;

    private Role(RoleKind kind, string name, string[] synonyms) => (Kind, Name, Synonyms) = (kind, name, synonyms);

    /// <summary>In snake_case, as <c>--column ROLE=HEADER</c> and the docs give it.</summary>
    public string Name { get; }

    public IReadOnlyList<string> Synonyms { get; }

    public RoleKind Kind { get; }

    /// <summary>Whether a header that only names a unit, such as "miles" or "flight hours", can take the role.</summary>
    public bool TakesUnitHeaders { get; private init; }

    /// <summary>Whether the role is read only for want of others. Its columns then have no say in the table's totals or its decimal mark.</summary>
    public bool IsSpare { get; private init; }

    /// <summary>Whether a star or dagger is only a footnote. Beside a time it often marks a suspension.</summary>
    public bool TakesFootnotes => Kind == RoleKind.Number || Name == "exposure";

    /// <summary>The name, then the synonyms, as headers are compared with them.</summary>
    public string[] Keys => keys ??= Array.ConvertAll([Name, .. Synonyms], Header.KeyOf);

    /// <summary>Names or words. If two headers are synonyms, the one listed first wins.</summary>
    public static Role Label(string name, params string[] synonyms) => new(RoleKind.Label, name, synonyms);

    /// <summary>Counts, shares, ratios or money. Cells may carry a currency sign or a per cent sign.</summary>
    public static Role Number(string name, params string[] synonyms) => new(RoleKind.Number, name, synonyms);

    /// <summary>Hours, miles or the like. Cells may be h:mm, and the header may end in a unit: "uptime_hours".</summary>
    public static Role Measure(string name, params string[] synonyms) => new(RoleKind.Measure, name, synonyms);

    /// <summary>A measure that a bare "hours" or "miles" also names.</summary>
    public static Role MainMeasure(string name, params string[] synonyms) => new(RoleKind.Measure, name, synonyms) { TakesUnitHeaders = true };

    /// <summary>A measure that is read only for want of others.</summary>
    public static Role SpareMeasure(string name, params string[] synonyms) => new(RoleKind.Measure, name, synonyms) { IsSpare = true };

    /// <summary>The same role with more synonyms, for one shape of table. Tables know a role by its name.</summary>
    public Role With(params string[] synonyms) => new(Kind, Name, [.. Synonyms, .. synonyms]) { TakesUnitHeaders = TakesUnitHeaders };

    public override string ToString() => Name;
}
