using System.Text.RegularExpressions;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Rendering;

namespace RelInvest.Workflows;

/// <summary>The flags that choose what a report folder holds and how its figures look.</summary>
internal static partial class FormatFlags
{
    private const int LongestMarking = 600;
    private const double LeastWidth = 3,
        LeastHeight = 1.5,
        LargestSide = 20;

    public static Option<string[]> Formats { get; } =
        Flag.Repeated(
            "--format",
            "md|docx|pptx|html|svg|csv",
            "What to write with --out besides Markdown and PNG: Word, slides, HTML, SVG figures, CSV of tables and "
                + "figures. Repeat it, or list several with commas."
        );

    public static Option<(double Width, double? Height)?> FigureSize { get; } =
        Flag.Parsed(
            "--figure-size",
            "WxH",
            "Width, or width and height, of figures in inches or cm: 5, 6.5x4, 16x10cm. Default 6.5 wide, "
                + "and as high as the content needs.",
            $"a width from {LeastWidth} to {LargestSide} inches, with or without a height from {LeastHeight} to "
                + $"{LargestSide}, such as 5, 6.5x4 or 16x10cm",
            ParseSize,
            OptionKind.Text
        );

    public static Option<int?> Dpi { get; } =
        Flag.Count("--dpi", "Resolution of PNG figures, in dots per inch. Default 300.", 50, 1200);

    public static Option<string?> Marking { get; } =
        Flag.Text("--marking", "TEXT", "Text for every page and figure, such as a distribution statement.");

    public static Option<bool> Brief { get; } =
        Flag.Switch("--brief", "Report only the findings, what could void them, one table and the key figures.");

    public static IReadOnlyList<Option> Options { get; } = [Formats, FigureSize, Dpi, Marking, Brief];

    public static Manuscript ManuscriptOf(Invocation run, Document document) =>
        new(run.Get(Brief) ? document.Brief() : document, StyleOf(run).Marking);

    public static ReportFormats FormatsOf(Invocation run) =>
        (run.Get(Formats) ?? [])
            .SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))
            .Aggregate(ReportFormats.Md, (all, name) => all
                | name.ToLowerInvariant() switch
                {
                    "md" or "markdown" or "png" => ReportFormats.Md,
                    "docx" or "word" => ReportFormats.Docx,
                    "pptx" or "powerpoint" or "slides" => ReportFormats.Pptx,
                    "html" => ReportFormats.Html,
                    "svg" => ReportFormats.Svg,
                    "csv" => ReportFormats.Csv,
                    var other => throw new InvalidInputException(
                        $"--format is '{name}', but must be md, docx, pptx, html, svg or csv."
                            + other switch
                            {
                                "pdf" => " For a PDF, print the Word or HTML report.",
                                "json" => " --out always writes result.json, and --json prints it.",
                                _ => "",
                            }
                    ),
                });

    public static FigureStyle StyleOf(Invocation run)
    {
        string? marking = run.Get(Marking)?.Trim();
        Guard.That(
            marking is null or { Length: > 0 and <= LongestMarking },
            $"--marking has {marking?.Length} characters, but must have from 1 to {LongestMarking}."
        );
        var style = new FigureStyle { Marking = marking };
        return style with
        {
            Width = run.Get(FigureSize)?.Width ?? style.Width,
            Height = run.Get(FigureSize)?.Height,
            Dpi = run.Get(Dpi) ?? style.Dpi,
        };
    }

    private static (double Width, double? Height)? ParseSize(string text)
    {
        Match size = Size().Match(text);
        double perInch = size.Groups["unit"].Value.ToLowerInvariant() switch
        {
            "cm" => 2.54,
            "mm" => 25.4,
            _ => 1,
        };
        double? width = Typed.Number(size.Groups["width"].Value) / perInch,
            height = Typed.Number(size.Groups["height"].Value) / perInch;
        return width is >= LeastWidth and <= LargestSide && height is null or (>= LeastHeight and <= LargestSide)
            ? (width.Value, height)
            : null;
    }

    [GeneratedRegex(
        @"^(?<width>[0-9]+(\.[0-9]+)?) ?(?<unit>in|cm|mm)?( ?[x×] ?(?<height>[0-9]+(\.[0-9]+)?) ?(?(unit)\k<unit>?|(?<unit>in|cm|mm)?))?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Size();
}
