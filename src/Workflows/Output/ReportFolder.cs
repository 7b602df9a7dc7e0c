using RelInvest.Data.Writing;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;
using RelInvest.Reports.Rendering;

namespace RelInvest.Workflows;

/// <summary>Writes report folders as the <see cref="FormatFlags"/> ask. Making one checks those flags.</summary>
internal sealed class ReportFolder(Invocation run, Action<string> notify)
{
    private readonly ReportFormats formats = FormatFlags.FormatsOf(run);
    private readonly FigureStyle style = FormatFlags.StyleOf(run);

    /// <summary>The files of one report by relative path, for a caller that puts several in place together.</summary>
    public List<(string Name, byte[] Bytes)> Render(Analysis analysis, RunRecord record) =>
        Render(FormatFlags.ManuscriptOf(run, Document.Of(analysis, record)), analysis, record);

    /// <summary>Puts one report in a folder, in place of any earlier one.</summary>
    /// <returns>The report, and a sentence on what was written.</returns>
    public (Manuscript Manuscript, string Receipt) Write(string folder, Analysis analysis, RunRecord record)
    {
        Manuscript manuscript = FormatFlags.ManuscriptOf(run, Document.Of(analysis, record));
        var files = Render(manuscript, analysis, record);
        Put(folder, files, record.Inputs.Select(input => input.Name));
        var written = files.Select(file => file.Name).GroupBy(name => name.Split('/')[0]).Select(Described);
        return (manuscript, $"Written to {folder}: {Format.List(written)}.");
    }

    /// <summary>Puts files in place of an earlier set, and tells the host of any that the user had edited.</summary>
    public void Put(string folder, IReadOnlyList<(string Name, byte[] Bytes)> files, IEnumerable<string> inputs)
    {
        foreach (string notice in OutputFolder.Replace(folder, files, inputs))
        {
            notify(notice);
        }
    }

    // A file by its name, and a subfolder by how many files it holds.
    private static string Described(IGrouping<string, string> entry) =>
        entry.First() == entry.Key ? entry.Key : $"{Format.Count(entry.Count(), "file")} in {entry.Key}/";

    private List<(string Name, byte[] Bytes)> Render(Manuscript manuscript, Analysis analysis, RunRecord record) =>
        [.. ReportFiles.Render(manuscript, formats, style), ("result.json", ResultJson.Write(analysis, record))];
}
