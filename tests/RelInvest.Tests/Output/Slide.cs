using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using SkiaSharp;
using A = DocumentFormat.OpenXml.Drawing;
using P = DocumentFormat.OpenXml.Presentation;

namespace RelInvest.Tests.Output;

/// <summary>A slide as the Open XML SDK reads it back.</summary>
internal sealed record Slide(string Title, string[] Texts, string[][] Rows, bool HasFigure)
{
    /// <summary>
    /// The slides of a file, which must be valid, with everything on its slide and nothing over anything else.
    /// </summary>
    public static Slide[] All(byte[] file)
    {
        using var package = PresentationDocument.Open(new MemoryStream(file), isEditable: false);
        Assert.Empty(
            new OpenXmlValidator(FileFormatVersions.Microsoft365)
                .Validate(package)
                .Select(error => $"{error.Path?.XPath}: {error.Description}")
        );
        P.Presentation deck = package.PresentationPart.Presentation;
        var page = new SKRect(0, 0, deck.SlideSize.Cx / 12_700f, deck.SlideSize.Cy / 12_700f);
        return
        [
            .. deck
                .SlideIdList.Elements<P.SlideId>()
                .Select(id => Read(((SlidePart)package.PresentationPart.GetPartById(id.RelationshipId)).Slide, page)),
        ];
    }

    private static Slide Read(P.Slide slide, SKRect page)
    {
        string title = slide
            .Descendants<P.Shape>()
            .Single(shape =>
                shape.Descendants<P.PlaceholderShape>().Any(place => place.Type?.Value == P.PlaceholderValues.Title)
            )
            .TextBody.InnerText;
        SKRect[] boxes =
        [
            .. slide
                .Descendants<A.Offset>()
                .Zip(slide.Descendants<A.Extents>(), (at, size) =>
                    SKRect.Inflate(
                        SKRect.Create(at.X / 12_700f, at.Y / 12_700f, size.Cx / 12_700f, size.Cy / 12_700f),
                        -0.1f,
                        -0.1f
                    )
                ),
        ];
        Assert.All(boxes, box =>
            Assert.True(page.Contains(box) && boxes.Count(box.IntersectsWith) == 1, $"{box} on \"{title}\"")
        );
        return new Slide(
            title,
            [
                .. slide
                    .Descendants<P.TextBody>()
                    .SelectMany(body => body.Elements<A.Paragraph>())
                    .Select(paragraph => paragraph.InnerText),
            ],
            [
                .. slide
                    .Descendants<A.TableRow>()
                    .Select(row => row.Elements<A.TableCell>().Select(cell => cell.InnerText).ToArray()),
            ],
            slide.Descendants<P.Picture>().Any()
        );
    }
}
