using System.Xml.Linq;
using SkiaSharp;

namespace RelInvest.Reports.Rendering.Slides;

/// <summary>
/// A slide as PresentationML. Text enters only as the value of an element or attribute, so it is never read as markup.
/// </summary>
internal static class SlideXml
{
    // An empty cell takes the default size of type, and so makes its row taller.
    private const string Blank = "\u00A0";

    private static readonly XNamespace A = "http://schemas.openxmlformats.org/drawingml/2006/main";
    private static readonly XNamespace P = "http://schemas.openxmlformats.org/presentationml/2006/main";
    private static readonly XNamespace R = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>English Metric Units, from points.</summary>
    public static int Emu(float points) => (int)MathF.Round(12_700 * points);

    /// <summary>The slide. Its picture, if it has one, is the related part of the id given.</summary>
    public static XElement Of(IReadOnlyList<SlideItem> items, string pictureId) =>
        new(
            P + "sld",
            new XAttribute(XNamespace.Xmlns + "a", A),
            new XAttribute(XNamespace.Xmlns + "p", P),
            new XAttribute(XNamespace.Xmlns + "r", R),
            new XElement(
                P + "cSld",
                new XElement(
                    P + "spTree",
                    new XElement(
                        P + "nvGrpSpPr",
                        Named(1, ""),
                        new XElement(P + "cNvGrpSpPr"),
                        new XElement(P + "nvPr")
                    ),
                    new XElement(P + "grpSpPr"),
                    items.Select(
                        (item, i) =>
                            item switch
                            {
                                SlideText text => Shape(text, i + 2),
                                SlideTable table => Frame(table, i + 2),
                                _ => Picture((SlidePicture)item, i + 2, pictureId),
                            }
                    )
                )
            )
        );

    private static XAttribute Set(string name, object value) => new(name, value);

    private static XElement Named(int id, string name, params object[] more) =>
        new(P + "cNvPr", Set("id", id), Set("name", name), more);

    private static XElement Place(XNamespace owner, SKRect box) =>
        new(
            owner + "xfrm",
            new XElement(A + "off", Set("x", Emu(box.Left)), Set("y", Emu(box.Top))),
            new XElement(A + "ext", Set("cx", Emu(box.Width)), Set("cy", Emu(box.Height)))
        );

    private static XElement Rectangle(SKRect box) =>
        new(P + "spPr", Place(A, box), new XElement(A + "prstGeom", Set("prst", "rect"), new XElement(A + "avLst")));

    private static XElement Colour(string name) =>
        new(A + "solidFill", new XElement(A + "schemeClr", Set("val", name)));

    private static XElement[] Run(string text, SlideType type, string? colour = null) =>
        [
            new(
                A + "rPr",
                Set("lang", "en-US"),
                Set("sz", (int)(100 * type.Size)),
                Set("b", type.Bold ? 1 : 0),
                colour is null ? null : Colour(colour)
            ),
            new(A + "t", text),
        ];

    private static XElement Shape(SlideText text, int id)
    {
        XElement? placeholder = text.Role switch
        {
            TextRole.Title => new XElement(P + "ph", Set("type", "title")),
            TextRole.Body => new XElement(P + "ph", Set("idx", 1)),
            TextRole.Number => new XElement(P + "ph", Set("type", "sldNum"), Set("idx", 2)),
            _ => null,
        };
        return new XElement(
            P + "sp",
            new XElement(
                P + "nvSpPr",
                Named(id, $"{text.Role} {id}"),
                new XElement(P + "cNvSpPr", placeholder is null ? Set("txBox", 1) : null),
                new XElement(P + "nvPr", placeholder)
            ),
            Rectangle(text.Box),
            new XElement(
                P + "txBody",
                new XElement(
                    A + "bodyPr",
                    Set("wrap", "square"),
                    Set("lIns", 0),
                    Set("tIns", 0),
                    Set("rIns", 0),
                    Set("bIns", 0),
                    new XElement(A + "noAutofit")
                ),
                text.Paragraphs.Select(words => Paragraph(words, text))
            )
        );
    }

    private static XElement Paragraph(string words, SlideText text) =>
        new(
            A + "p",
            text.Role switch
            {
                TextRole.Number =>
                [
                    new XElement(
                        A + "fld",
                        Set("id", "{B6F15528-21DE-4FAA-801E-634DDDAF4B2B}"),
                        Set("type", "slidenum"),
                        Run(words, text.Type)
                    ),
                ],
                TextRole.Marking =>
                [
                    new XElement(A + "pPr", Set("algn", "ctr")),
                    new XElement(A + "r", Run(words, text.Type)),
                ],
                TextRole.Aside => [new XElement(A + "r", Run(words, text.Type, "accent6"))],
                _ => (XElement[])[new XElement(A + "r", Run(words, text.Type))],
            }
        );

    private static XElement Picture(SlidePicture item, int id, string pictureId) =>
        new(
            P + "pic",
            new XElement(
                P + "nvPicPr",
                Named(id, item.Picture.Stem, Set("descr", $"Figure {item.Picture.Figure}{item.Picture.Caption}")),
                new XElement(P + "cNvPicPr", new XElement(A + "picLocks", Set("noChangeAspect", 1))),
                new XElement(P + "nvPr")
            ),
            new XElement(
                P + "blipFill",
                new XElement(A + "blip", new XAttribute(R + "embed", pictureId)),
                new XElement(A + "stretch", new XElement(A + "fillRect"))
            ),
            Rectangle(item.Box)
        );

    private static XElement Frame(SlideTable table, int id) =>
        new(
            P + "graphicFrame",
            new XElement(
                P + "nvGraphicFramePr",
                Named(id, $"Table {id}"),
                new XElement(P + "cNvGraphicFramePr"),
                new XElement(P + "nvPr")
            ),
            Place(P, table.Box),
            new XElement(
                A + "graphic",
                new XElement(
                    A + "graphicData",
                    Set("uri", "http://schemas.openxmlformats.org/drawingml/2006/table"),
                    new XElement(
                        A + "tbl",
                        new XElement(A + "tblPr", Set("firstRow", 1)),
                        new XElement(
                            A + "tblGrid",
                            table.Widths.Select(width => new XElement(A + "gridCol", Set("w", Emu(width))))
                        ),
                        table.Rows.Select(
                            (row, i) =>
                                new XElement(
                                    A + "tr",
                                    Set("h", Emu(row.Height)),
                                    row.Cells.Select((cell, column) => Cell(cell, table, column, heading: i == 0))
                                )
                        )
                    )
                )
            )
        );

    private static XElement Cell(string text, SlideTable table, int column, bool heading) =>
        new(
            A + "tc",
            new XElement(
                A + "txBody",
                new XElement(A + "bodyPr"),
                new XElement(
                    A + "p",
                    new XElement(A + "pPr", Set("algn", table.Numeric[column] ? "r" : "l")),
                    new XElement(
                        A + "r",
                        Run(
                            text.Length == 0 ? Blank : text,
                            table.Type with
                            {
                                Bold = heading,
                            },
                            heading ? "bg1" : "tx1"
                        )
                    ),
                    new XElement(A + "endParaRPr", Set("sz", (int)(100 * table.Type.Size)))
                )
            ),
            new XElement(
                A + "tcPr",
                Set("marL", Emu(SlideTable.Inset(table.Numeric, column))),
                Set("marR", Emu(SlideTable.Across)),
                Set("marT", Emu(SlideTable.Down)),
                Set("marB", Emu(SlideTable.Down)),
                Set("anchor", heading ? "b" : "ctr"),
                ((string[])["lnL", "lnR", "lnT"]).Select(side => new XElement(
                    A + side,
                    Set("w", 0),
                    new XElement(A + "noFill")
                )),
                new XElement(A + "lnB", Set("w", Emu(0.5f)), Colour("bg2")),
                heading ? Colour("tx2") : new XElement(A + "noFill")
            )
        );
}
