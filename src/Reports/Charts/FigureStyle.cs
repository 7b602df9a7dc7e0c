namespace RelInvest.Reports.Charts;

/// <summary>
/// What the user may choose about figures. Text keeps its size in points at any width that a page can hold.
/// </summary>
internal sealed record FigureStyle
{
    private const double PageWidth = 6.5;
    private const double LeastSlideWidth = 8;
    private const double LeastPageHeight = 2.9;

    /// <summary>In inches. The default fills a Letter page between margins of one inch.</summary>
    public double Width { get; init; } = PageWidth;

    /// <summary>
    /// In inches, or null to suit the content. A figure that would be illegible at this height is made taller.
    /// </summary>
    public double? Height { get; init; }

    public int Dpi { get; init; } = 300;

    /// <summary>A distribution statement or other marking for every figure and page.</summary>
    public string? Marking { get; init; }

    /// <summary>A figure too wide for a page is for a slide, where it is seen from afar and with no caption.</summary>
    public bool ForSlide => Width >= LeastSlideWidth;

    /// <summary>Whether panels stand side by side, for want of height.</summary>
    public bool Landscape => ForSlide && Height < 0.7 * Width;

    /// <summary>How much larger than on a page its text and marks are drawn.</summary>
    public double Zoom =>
        ForSlide ? Math.Max(1, Math.Min(Width / PageWidth, Height / LeastPageHeight ?? double.PositiveInfinity)) : 1;
}
