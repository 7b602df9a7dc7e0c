namespace RelInvest.Data.Meaning;

/// <summary>A test of each row's cell in one column.</summary>
/// <param name="Column">A heading or a role.</param>
/// <param name="Values">The values, separated by commas.</param>
internal sealed record Condition(string Column, string Values)
{
    /// <summary>Whether the cell must be none of the values.</summary>
    public bool IsNegated { get; init; }

    /// <summary>Whether it keeps whole rows, as <c>--only</c> does, and not only their failures.</summary>
    public bool KeepsRows { get; init; }

    /// <summary>Whether the reader set it, and not the user.</summary>
    public bool IsAssumed { get; init; }

    public string Flag => KeepsRows ? "--only" : "--where";

    public string Test => $"{Column}{(IsNegated ? "!=" : "=")}{Values}";

    /// <summary>"whose Score is not OMF or EFF".</summary>
    public string Clause => $"whose {Column} is {(IsNegated ? "not " : "")}{Values.Replace(",", " or ")}";

    /// <summary>Null unless the text is COLUMN=VALUES or COLUMN!=VALUES.</summary>
    public static Condition? Parse(string text) =>
        text.Split('=', 2) is [var column, var values] && column.Trim().TrimEnd('!').Length > 0
            ? new Condition(column.TrimEnd('!').Trim(), values.Trim()) { IsNegated = column.EndsWith('!') }
            : null;

    public override string ToString() => $"{Flag} {Test}";
}
