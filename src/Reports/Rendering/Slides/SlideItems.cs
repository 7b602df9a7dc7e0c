using SkiaSharp;

namespace RelInvest.Reports.Rendering.Slides;

/// <summary>Something on a slide, in a box measured in points from its top left corner.</summary>
internal abstract record SlideItem(SKRect Box);

/// <summary>What text is for, which sets its look and its place in PowerPoint's outline.</summary>
internal enum TextRole
{
    Title,
    Body,
    Remark,
    Aside,
    Marking,
    Number,
}

internal sealed record SlideText(SKRect Box, TextRole Role, SlideType Type, params IReadOnlyList<string> Paragraphs)
    : SlideItem(Box)
{
    /// <summary>The indent of the body's bullets.</summary>
    public const float Indent = 22;

    /// <summary>The space after each bullet, as a share of the type's size.</summary>
    public const float Spacing = 0.6f;
}

internal sealed record SlidePicture(SKRect Box, Picture Picture) : SlideItem(Box);

/// <summary>A table whose first row is its heading.</summary>
internal sealed record SlideTable(
    SKRect Box,
    SlideType Type,
    float[] Widths,
    bool[] Numeric,
    IReadOnlyList<(string[] Cells, float Height)> Rows
) : SlideItem(Box)
{
    /// <summary>The space inside a cell, at its left and right.</summary>
    public const float Across = 7;

    /// <summary>The space inside a cell, above and below.</summary>
    public const float Down = 3.5f;

    /// <summary>The space at the left of a cell. Words stand clear of the numbers that end just before them.</summary>
    public static float Inset(bool[] numeric, int column) =>
        column > 0 && numeric[column - 1] && !numeric[column] ? 3 * Across : Across;
}
