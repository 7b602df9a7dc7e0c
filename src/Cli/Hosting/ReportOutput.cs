using System.Text;
using RelInvest.Numerics;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;
using RelInvest.Reports.Rendering;
using RelInvest.Workflows;

namespace RelInvest.Cli.Hosting;

/// <summary>The flags that choose where a report goes, and sending it there.</summary>
internal static class ReportOutput
{
    private static readonly Option<bool> Json = Flag.Switch("--json", "Print the result alone, as JSON.");
    private static readonly Option<string?> Out = Flag.Output("--out", "DIR", "Write report.md, figures/*.png and result.json to this folder.");

    public static IReadOnlyList<Option> Options { get; } = [Json, Out, .. FormatFlags.Options];

    /// <summary>Takes the analysis as a function so that bad output flags are refused before any long work.</summary>
    public static void Write(ConsoleRun run, Func<(Analysis Analysis, RunRecord Record)> analyse)
    {
        var folders = new ReportFolder(run, run.Notify);
        string? folder = run.Get(Out);
        if (folder is null)
        {
            run.Forbid("without --out DIR", FormatFlags.Formats, FormatFlags.FigureSize, FormatFlags.Dpi);
            run.Forbid("to --json without --out DIR", run.Get(Json) ? [FormatFlags.Marking, FormatFlags.Brief] : []);
        }

        RequireFolder(folder);
        var (analysis, record) = analyse();
        var (manuscript, receipt) = folder is null ? (null, null) : folders.Write(folder, analysis, record);
        string text = run.Get(Json)
            ? Encoding.UTF8.GetString(ResultJson.Write(analysis, record))
            : ForTerminal(run, manuscript ?? FormatFlags.ManuscriptOf(run, Document.Of(analysis, record)), record, receipt);
        run.EndProgress();
        run.Streams.Output.Write(text);
    }

    /// <summary>Refuses an <c>--out</c> that cannot be a folder, or that was meant as the report's own file.</summary>
    public static void RequireFolder(string? folder)
    {
        if (folder is null || Directory.Exists(folder))
        {
            return;
        }

        Guard.That(folder.Trim() is not ("" or "-"), $"--out is '{folder}', but must name a folder. For the result on standard output, use --json.");
        Guard.That(!File.Exists(folder), $"--out is '{folder}', which is a file. Name a folder for the report.");
        string extension = Path.GetExtension(folder).TrimStart('.').ToLowerInvariant();
        string? flags = extension switch
        {
            "docx" or "pptx" or "html" or "svg" or "csv" => $" --format {extension}",
            "doc" or "pdf" => " --format docx",
            "ppt" => " --format pptx",
            "htm" => " --format html",
            "xlsx" => " --format csv",
            "md" or "json" or "png" or "txt" => "",
            _ => null,
        };
        Guard.That(flags is null, $"--out is '{folder}', but it names a folder, not a file. Give --out {Path.ChangeExtension(folder, null)}{flags}.");
    }

    private static string ForTerminal(ConsoleRun run, Manuscript manuscript, RunRecord record, string? receipt)
    {
        bool terminal = run.Streams.AreConsole && !Console.IsOutputRedirected;
        bool styled = terminal && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
            && Environment.GetEnvironmentVariable("TERM") != "dumb"
            && (!OperatingSystem.IsWindows() || Environment.GetEnvironmentVariable("WT_SESSION") is not null);

        // A pipe gets 80 columns. A writer inside another program has no width, so its sentences stay whole.
        int width = terminal && Console.WindowWidth > 0 ? Math.Clamp(Console.WindowWidth - 1, 40, 110) : run.Streams.AreConsole ? 80 : 10_000;
        string[] footnotes =
        [
            .. record.Inputs.Where(input => input.Notes.Count > 0).Select(input => $"Input: {input.Name}. {string.Join(" ", input.Notes)}"),
            receipt ?? $"Add --out DIR for the full report, with {(manuscript.All<NumberedFigure>().Any() ? "figures and " : "")}the method.",
        ];
        return TerminalReport.Write(manuscript, footnotes, width, styled);
    }
}
