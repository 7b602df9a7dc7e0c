using System.Globalization;
using System.Text;
using System.Xml.Linq;
using RelInvest.Reports.Charts.Layout;
using SkiaSharp;

namespace RelInvest.Reports.Charts.Painting;

/// <summary>
/// A scene as SVG at its true size. Its text is outlines, so the words are repeated in its description for search and
/// screen readers.
/// </summary>
internal static class Svg
{
    public static byte[] Of(Scene scene, string title)
    {
        using var stream = new MemoryStream();
        using (SKCanvas canvas = SKSvgCanvas.Create(new SKRect(0, 0, scene.Width, scene.Height), stream))
        {
            ScenePainter.Paint(scene, canvas);
        }

        stream.Position = 0;
        XElement svg = XElement.Load(stream);
        svg.SetAttributeValue(
            "width",
            string.Create(CultureInfo.InvariantCulture, $"{scene.Zoom * scene.Width / 72:0.###}in")
        );
        svg.SetAttributeValue(
            "height",
            string.Create(CultureInfo.InvariantCulture, $"{scene.Zoom * scene.Height / 72:0.###}in")
        );
        svg.SetAttributeValue(
            "viewBox",
            string.Create(CultureInfo.InvariantCulture, $"0 0 {scene.Width:0.##} {scene.Height:0.##}")
        );
        svg.SetAttributeValue("role", "img");
        svg.AddFirst(
            new XElement(svg.Name.Namespace + "title", title),
            new XElement(svg.Name.Namespace + "desc", string.Join(" ", scene.Texts.Select(text => text.Words)))
        );
        ShareClips(svg);
        return Encoding.UTF8.GetBytes(
            $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{svg.ToString().ReplaceLineEndings("\n")}\n"
        );
    }

    // Skia gives every mark a clip of its own, numbered from a counter that the whole process shares. One for each box
    // keeps the file small and the same from run to run.
    private static void ShareClips(XElement svg)
    {
        Dictionary<string, string> idOfBox = [];
        Dictionary<string, string> renamed = [];
        foreach (XElement clip in svg.Descendants(svg.Name.Namespace + "clipPath").ToList())
        {
            string box = string.Concat(clip.Elements());
            if (!idOfBox.TryAdd(box, $"clip{idOfBox.Count}"))
            {
                clip.Remove();
            }

            renamed[$"url(#{clip.Attribute("id")!.Value})"] = $"url(#{idOfBox[box]})";
            clip.SetAttributeValue("id", idOfBox[box]);
        }

        foreach (XAttribute use in svg.Descendants().Attributes("clip-path"))
        {
            use.Value = renamed[use.Value];
        }
    }
}
