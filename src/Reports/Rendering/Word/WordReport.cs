using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using RelInvest.Reports.Documents;
using W = DocumentFormat.OpenXml.Wordprocessing;

namespace RelInvest.Reports.Rendering.Word;

/// <summary>
/// The report as a Word document in Word's own heading, caption and list styles, so that it takes on the look of a
/// document it is pasted into.
/// </summary>
internal static class WordReport
{
    // In twentieths of a point.
    private const int Inch = 1440;

    public static byte[] Write(Manuscript manuscript, ILookup<int, Picture> pictures)
    {
        using var bytes = new MemoryStream();
        using (var package = WordprocessingDocument.Create(bytes, WordprocessingDocumentType.Document))
        {
            MainDocumentPart main = package.AddMainDocumentPart();
            package.ChangeIdOfPart(main, "document");
            main.Embed<StyleDefinitionsPart>("styles");
            main.Embed<NumberingDefinitionsPart>("numbering");
            main.Embed<DocumentSettingsPart>("settings");
            package.Describe(package.AddCoreFilePropertiesPart(), manuscript.Title);
            var figures = new WordFigures(main);
            main.Document = new W.Document(
                new W.Body([
                    WordText.Paragraph("Title", manuscript.Title),
                    WordText.Paragraph("Finding", manuscript.Finding),
                    .. manuscript.Further.SelectMany(text => Write(new Paragraph(text), figures, pictures)),
                    .. manuscript.Sections.SelectMany(section =>
                        section
                            .Blocks.SelectMany(block => Write(block, figures, pictures))
                            .Prepend(
                                WordText.Paragraph(section.Part is null ? "Heading1" : "Heading2", section.Heading)
                            )
                    ),
                    Pages(main, manuscript.Marking),
                ])
            );
        }

        return OfficePackage.WithoutTimes(bytes);
    }

    private static IEnumerable<OpenXmlElement> Write(
        Block block,
        WordFigures figures,
        ILookup<int, Picture> pictures
    ) =>
        block switch
        {
            Paragraph paragraph => [WordText.Paragraph("Normal", paragraph.Text)],
            PartFinding finding => [WordText.Paragraph("PartFinding", finding.Text)],
            Bullets bullets => bullets.Items.Select(item => WordText.Paragraph("ListBullet", item)),
            Verbatim verbatim => [WordText.Paragraph("Code", verbatim.Text)],
            NumberedTable table => WordTables.Write(table),
            _ => pictures[((NumberedFigure)block).Number]
                .SelectMany((picture, part) => figures.Write(picture, continued: part > 0)),
        };

    private static W.SectionProperties Pages(MainDocumentPart main, string? marking)
    {
        main.AddNewPart<HeaderPart>("header").Header = new W.Header(
            WordText.Paragraph("Header", WordText.Strong(marking ?? ""))
        );
        main.AddNewPart<FooterPart>("footer").Footer = new W.Footer(
            marking is null ? [Number()] : [WordText.Paragraph("Footer", WordText.Strong(marking)), Number()]
        );
        return new W.SectionProperties(
            new W.HeaderReference { Type = W.HeaderFooterValues.Default, Id = "header" },
            new W.FooterReference { Type = W.HeaderFooterValues.Default, Id = "footer" },
            new W.PageSize { Width = 17 * Inch / 2, Height = 11 * Inch },
            new W.PageMargin
            {
                Top = Inch,
                Bottom = Inch,
                Left = Inch,
                Right = Inch,
                Header = Inch / 2,
                Footer = Inch / 2,
                Gutter = 0,
            }
        );

        static W.Paragraph Number() =>
            WordText.Paragraph("Footer", new W.SimpleField(WordText.Run("1")) { Instruction = " PAGE " });
    }
}
