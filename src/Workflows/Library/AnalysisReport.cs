using System.Text;
using RelInvest.Data.Writing;
using RelInvest.Numerics;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;
using RelInvest.Reports.Rendering;

namespace RelInvest.Workflows;

/// <summary>What an <see cref="AnalysisRequest"/> found. Nothing is drawn or written until it is saved.</summary>
public sealed class AnalysisReport
{
    private readonly Analysis analysis;
    private readonly RunRecord record;
    private readonly Invocation output;

    internal AnalysisReport(Analysis analysis, RunRecord record, Invocation output)
    {
        var narrative = new Lazy<Narrative>(analysis.Narrate);
        this.analysis = analysis with { Narrate = () => narrative.Value };
        this.record = record;
        this.output = output;
    }

    /// <summary>The report's first paragraph, with any doubt about how the input was read.</summary>
    public string Finding => Document.Of(analysis, record).Finding;

    /// <summary>What to know before relying on the result.</summary>
    public IReadOnlyList<Warning> Warnings => analysis.Warnings;

    /// <summary>The result as <c>--json</c> prints it.</summary>
    public string Json => Encoding.UTF8.GetString(ResultJson.Write(analysis, record));

    /// <summary>
    /// Writes the report as one file, whole or not at all. It replaces any file there, except an input.
    /// </summary>
    /// <param name="path">Ends in <c>.docx</c>, <c>.pptx</c> or <c>.html</c>, which chooses the format.</param>
    /// <exception cref="InvalidInputException">The path has another ending, or cannot be written.</exception>
    public void Save(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        string extension = Path.GetExtension(path).ToLowerInvariant();
        ReportFormats format = extension switch
        {
            ".docx" => ReportFormats.Docx,
            ".pptx" => ReportFormats.Pptx,
            ".html" => ReportFormats.Html,
            _ => throw new InvalidInputException(
                $"{path}: the name must end in .docx, .pptx or .html. For Markdown and figures, "
                    + $"use {nameof(SaveFolder)}."
            ),
        };
        byte[] bytes = ReportFiles
            .Render(
                FormatFlags.ManuscriptOf(output, Document.Of(analysis, record)),
                format,
                FormatFlags.StyleOf(output)
            )
            .First(file => file.Name == "report" + extension)
            .Bytes;
        AtomicFile.Write(path, stream => stream.Write(bytes), record.Inputs.Select(input => input.Name));
    }

    /// <summary>Writes what <c>--out</c> does, in place of any earlier report in the folder.</summary>
    /// <returns>A sentence for each file there that had been edited, and so was kept under another name.</returns>
    /// <exception cref="InvalidInputException">The folder cannot be written.</exception>
    public IReadOnlyList<string> SaveFolder(string folder)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(folder);
        List<string> notices = [];
        new ReportFolder(output, notices.Add).Write(folder, analysis, record);
        return notices;
    }
}
