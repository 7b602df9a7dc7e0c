using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Drawing.Wordprocessing;
using DocumentFormat.OpenXml.Packaging;
using A = DocumentFormat.OpenXml.Drawing;
using Pic = DocumentFormat.OpenXml.Drawing.Pictures;
using W = DocumentFormat.OpenXml.Wordprocessing;

namespace RelInvest.Reports.Rendering.Word;

/// <summary>Embeds figures at their true size, or smaller where the page demands it.</summary>
internal sealed class WordFigures(MainDocumentPart main)
{
    private const double UnitsAnInch = 914_400;
    private const double MostWidth = 6.5;
    private const double MostHeight = 8;

    private uint count;

    public OpenXmlElement[] Write(Picture picture, bool continued)
    {
        string id = $"figure{++count}";
        string name = picture.Stem + ".png";
        using var png = new MemoryStream(picture.Png);
        main.AddImagePart(ImagePartType.Png, id).FeedData(png);
        double scale = UnitsAnInch * Math.Min(1, Math.Min(MostWidth / picture.Width, MostHeight / picture.Height));
        long width = (long)(scale * picture.Width);
        long height = (long)(scale * picture.Height);
        var image = new Pic.Picture(
            new Pic.NonVisualPictureProperties(
                new Pic.NonVisualDrawingProperties { Id = count, Name = name },
                new Pic.NonVisualPictureDrawingProperties()
            ),
            new Pic.BlipFill(new A.Blip { Embed = id }, new A.Stretch(new A.FillRectangle())),
            new Pic.ShapeProperties(
                new A.Transform2D(new A.Offset { X = 0, Y = 0 }, new A.Extents { Cx = width, Cy = height }),
                new A.PresetGeometry(new A.AdjustValueList()) { Preset = A.ShapeTypeValues.Rectangle }
            )
        );
        var inline = new Inline(
            new Extent { Cx = width, Cy = height },
            new DocProperties
            {
                Id = count,
                Name = name,
                Description = $"Figure {picture.Figure}{picture.Caption}",
            },
            new NonVisualGraphicFrameDrawingProperties(new A.GraphicFrameLocks { NoChangeAspect = true }),
            new A.Graphic(new A.GraphicData(image) { Uri = "http://schemas.openxmlformats.org/drawingml/2006/picture" })
        )
        {
            DistanceFromLeft = 0,
            DistanceFromRight = 0,
        };
        return
        [
            WordText.Paragraph("Figure", new W.Run(new W.Drawing(inline))),
            WordText.Caption("Figure", picture.Figure, picture.Caption, continued),
        ];
    }
}
