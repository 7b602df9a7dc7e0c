using RelInvest.Reports.Charts;

namespace RelInvest.Reports.Documents;

/// <summary>A heading and what stands under it.</summary>
internal sealed record Section(string Heading, IReadOnlyList<Block> Blocks)
{
    /// <summary>
    /// Whether it belongs with the record: at the end of a written report, and neither on the terminal nor on slides.
    /// </summary>
    public bool Appendix { get; init; }

    /// <summary>Whether the brief report keeps all of it.</summary>
    public bool Key { get; init; }
}

/// <summary>
/// A piece of a section. All text is plain, never markup, so that a user's label is safe anywhere in it.
/// </summary>
internal abstract record Block
{
    /// <summary>Supporting detail or a diagnostic, which goes to the appendix.</summary>
    public bool Detail { get; init; }

    /// <summary>Whether the brief report shows this table or figure, and not the first.</summary>
    public bool Key { get; init; }

    /// <summary>What a table, figure or list shows, in one short sentence: the title of its slide.</summary>
    public string? Message { get; init; }
}

internal sealed record Paragraph(string Text) : Block;

internal sealed record Bullets(IReadOnlyList<string> Items) : Block;

/// <summary>A command line or a hash, shown in a fixed-width face.</summary>
internal sealed record Verbatim(string Text) : Block;

/// <summary>A table. Renderers number it, and align the columns that hold numbers to the right.</summary>
/// <param name="Name">A fixed kebab-case name for its CSV file; never a user's text.</param>
/// <param name="Caption">What it shows, without "Table 1".</param>
/// <param name="Headers">Column heads, with units.</param>
/// <param name="Rows">Cells as they are to be printed.</param>
internal sealed record TableBlock(
    string Name,
    string Caption,
    IReadOnlyList<string> Headers,
    IReadOnlyList<IReadOnlyList<string>> Rows
) : Block
{
    /// <summary>Printed under the table.</summary>
    public string? Note { get; init; }
}

/// <summary>A figure of one chart, or of several stacked. Renderers number it.</summary>
/// <param name="Name">A fixed kebab-case name for its file; never a user's text. Renderers tell repeats apart.</param>
/// <param name="Caption">What it shows and how to read it, without "Figure 1".</param>
/// <param name="Panels">The charts, top to bottom.</param>
internal sealed record Figure(string Name, string Caption, params Chart[] Panels) : Block;
