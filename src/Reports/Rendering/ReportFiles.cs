using System.Text;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Rendering.Slides;
using RelInvest.Reports.Rendering.Word;

namespace RelInvest.Reports.Rendering;

/// <summary>What a report folder can hold. Markdown with its PNG figures is always there.</summary>
[Flags]
internal enum ReportFormats
{
    Md = 0,
    Docx = 1,
    Html = 2,
    Svg = 4,
    Csv = 8,
    Pptx = 16,
}

/// <summary>Renders a report as the files of its folder, in memory.</summary>
internal static class ReportFiles
{
    /// <summary>Contents by relative path.</summary>
    public static List<(string Name, byte[] Bytes)> Render(
        Manuscript manuscript,
        ReportFormats formats,
        FigureStyle style
    )
    {
        ILookup<int, Picture> pictures = Picture.DrawAll(
            manuscript.All<NumberedFigure>().Select(figure => (figure, style)),
            formats.HasFlag(ReportFormats.Svg)
        );
        List<(string Name, byte[] Bytes)> files =
        [
            ("report.md", Encoding.UTF8.GetBytes(MarkdownReport.Write(manuscript, pictures))),
        ];
        if (formats.HasFlag(ReportFormats.Docx))
        {
            files.Add(("report.docx", WordReport.Write(manuscript, pictures)));
        }

        if (formats.HasFlag(ReportFormats.Pptx))
        {
            files.Add(("report.pptx", SlideDeck.Write(manuscript, style.Dpi)));
        }

        if (formats.HasFlag(ReportFormats.Html))
        {
            files.Add(("report.html", Encoding.UTF8.GetBytes(HtmlReport.Write(manuscript, pictures))));
        }

        foreach (Picture picture in pictures.SelectMany(parts => parts))
        {
            files.Add(($"figures/{picture.Stem}.png", picture.Png));
            files.AddRange(picture.Svg is { } svg ? [($"figures/{picture.Stem}.svg", svg)] : []);
        }

        if (formats.HasFlag(ReportFormats.Csv))
        {
            files.AddRange(
                manuscript.All<NumberedFigure>().Select(figure => ($"figures/{figure.Stem}.csv", CsvFiles.Of(figure)))
            );
            files.AddRange(
                manuscript.All<NumberedTable>().Select(table => ($"tables/{table.Stem}.csv", CsvFiles.Of(table)))
            );
        }

        return files;
    }
}
