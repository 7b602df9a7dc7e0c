using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources;

namespace RelInvest.Data.Meaning;

/// <summary>The character before a number's fraction.</summary>
internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>The header that the user gave a role.</summary>
internal sealed record ColumnChoice(string Role, string Header)
{
    public override string ToString() => $"--column {Role}={Header}";
}

/// <summary>What the user has settled about how tables are read.</summary>
internal sealed record TableOptions
{
    public IReadOnlyList<ColumnChoice> Columns { get; init; } = [];

    public string? Sheet { get; init; }

    public DecimalMark? Decimal { get; init; }

    public string? Encoding { get; init; }
}
