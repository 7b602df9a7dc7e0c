using System.IO.Compression;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;
using RelInvest.Reports.Rendering;
using RelInvest.Workflows;

namespace RelInvest.Workbench.Runs;

/// <summary>A file that a report can be saved as. It is made only when it is asked for.</summary>
internal sealed record Download(string Key, string Label, string FileName, Func<byte[]> Make);

/// <summary>A finished run, from which its figures and downloads are made without running it again.</summary>
internal sealed class HeldReport
{
    // Sharp on a laptop whose display is scaled by 150%.
    private const int ScreenDpi = 160;

    private static int made;

    public HeldReport(Analysis analysis, RunRecord record, Invocation output, bool isEvaluation)
    {
        Manuscript = FormatFlags.ManuscriptOf(output, Document.Of(analysis, record));
        Style = FormatFlags.StyleOf(output);
        IsEvaluation = isEvaluation;
        HasDoubts = analysis.Warnings.Any(warning => warning.DoubtsReading);
        Download[] downloads =
        [
            new("docx", "Word", "report.docx", () => Rendered(ReportFormats.Docx, "report.docx")),
            new("pptx", "Slides", "report.pptx", () => Rendered(ReportFormats.Pptx, "report.pptx")),
            new("figures", "Figures", "figures.zip", FiguresAndTables),
            new("html", "HTML", "report.html", () => Rendered(ReportFormats.Html, "report.html")),
            new("json", "JSON", "result.json", () => ResultJson.Write(analysis, record)),
        ];
        bool hasFigures = Manuscript.All<NumberedFigure>().Any();
        Downloads = [.. downloads.Where(download => hasFigures || download.Key != "figures")];
    }

    public int Id { get; } = Interlocked.Increment(ref made);

    public bool IsEvaluation { get; }

    public bool HasDoubts { get; }

    public Manuscript Manuscript { get; }

    public FigureStyle Style { get; }

    public IReadOnlyList<Download> Downloads { get; }

    public Download DownloadFor(string key) =>
        Downloads.FirstOrDefault(download => download.Key == key)
        ?? throw new InvalidInputException("The report has no such download.");

    /// <summary>One part of a figure, from 1, as the screen shows it.</summary>
    public byte[] Png(int number, int part)
    {
        FigureStyle style = Style with { Dpi = ScreenDpi };
        var wanted = Manuscript
            .All<NumberedFigure>()
            .Where(figure => figure.Number == number)
            .Select(figure => (figure, style));
        return Picture.DrawAll(wanted, svg: false)[number].ElementAtOrDefault(part - 1)?.Png
            ?? throw new InvalidInputException("The report has no such figure.");
    }

    private byte[] Rendered(ReportFormats format, string name) =>
        ReportFiles.Render(Manuscript, format, Style).First(file => file.Name == name).Bytes;

    private byte[] FiguresAndTables()
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            var files = ReportFiles.Render(Manuscript, ReportFormats.Svg | ReportFormats.Csv, Style);
            foreach ((string name, byte[] content) in files.Where(file => file.Name.Contains('/')))
            {
                using Stream entry = zip.CreateEntry(name).Open();
                entry.Write(content);
            }
        }

        return bytes.ToArray();
    }
}
