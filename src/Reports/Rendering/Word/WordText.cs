using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Wordprocessing;

namespace RelInvest.Reports.Rendering.Word;

/// <summary>Paragraphs in the styles of <c>styles.xml</c>.</summary>
internal static class WordText
{
    public static Run Run(string text) => new(new Text(text) { Space = SpaceProcessingModeValues.Preserve });

    public static Run Strong(string text)
    {
        Run run = Run(text);
        run.RunProperties = new RunProperties { RunStyle = new RunStyle { Val = "Strong" } };
        return run;
    }

    public static Paragraph Paragraph(string style, string text) => Paragraph(style, Run(text));

    public static Paragraph Paragraph(string style, params OpenXmlElement[] runs) =>
        new(runs)
        {
            ParagraphProperties = new ParagraphProperties { ParagraphStyleId = new ParagraphStyleId { Val = style } },
        };

    /// <summary>A caption whose number is a field, which Word renumbers and lists in a table of figures.</summary>
    /// <param name="kind">"Table" or "Figure".</param>
    /// <param name="number">Its number in this report.</param>
    /// <param name="rest">What follows the number, from the punctuation on.</param>
    /// <param name="continued">Whether it repeats the number before.</param>
    public static Paragraph Caption(string kind, int number, string rest, bool continued = false) =>
        Paragraph(
            "Caption",
            Strong(kind + " "),
            new SimpleField(Strong($"{number}"))
            {
                Instruction = $@" SEQ {kind} {(continued ? @"\c " : "")}\* ARABIC \* MERGEFORMAT ",
            },
            Strong(rest[..1]),
            Run(rest[1..])
        );

    public static Paragraph KeptWithNext(this Paragraph paragraph, bool kept = true)
    {
        paragraph.ParagraphProperties!.KeepNext = kept ? new KeepNext() : null;
        return paragraph;
    }
}
