using System.Text;
using RelInvest.Data.Writing;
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
    private static readonly Option<string?> Out = Flag.Output(
        "--out",
        "DIR",
        "Write report.md, figures/*.png and result.json to this folder."
    );

    public static IReadOnlyList<Option> Options { get; } = [Json, Out, .. FormatFlags.Options];

    /// <summary>Takes the analysis as a function, to refuse bad output flags before any long work.</summary>
    public static void Write(ConsoleRun run, Func<(Analysis Analysis, RunRecord Record)> analyse)
    {
        var reports = new ReportFolder(run, run.Notify);
        string? folder = run.Get(Out);
        RefuseIdleFlags(run);
        RequireFolder(folder);
        var (analysis, record) = analyse();
        var (manuscript, receipt) = folder is null ? (null, null) : reports.Write(folder, analysis, record);
        string text;
        if (run.Get(Json))
        {
            text = Encoding.UTF8.GetString(ResultJson.Write(analysis, record));
        }
        else
        {
            manuscript ??= FormatFlags.ManuscriptOf(run, Document.Of(analysis, record));
            text = ForTerminal(run.Streams, manuscript, record, receipt);
        }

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

        Guard.That(
            folder.Trim() is not ("" or "-"),
            $"--out is '{folder}', but must name a folder. For the result on standard output, use --json."
        );
        Guard.That(!File.Exists(folder), $"--out is '{folder}', which is a file. Name a folder for the report.");
        if (FlagsForExtension(Path.GetExtension(folder).TrimStart('.').ToLowerInvariant()) is { } flags)
        {
            string remedy = ShellWord.Flag(Out.Name, Path.ChangeExtension(folder, null)) + flags;
            throw new InvalidInputException($"--out is '{folder}', but it names a folder, not a file. Give {remedy}.");
        }
    }

    // What would give a file of this kind; null if the extension is not that of a report.
    private static string? FlagsForExtension(string extension) =>
        extension switch
        {
            "docx" or "pptx" or "html" or "svg" or "csv" => $" --format {extension}",
            "doc" or "pdf" => " --format docx",
            "ppt" => " --format pptx",
            "htm" => " --format html",
            "xlsx" => " --format csv",
            "md" or "json" or "png" or "txt" => "",
            _ => null,
        };

    private static void RefuseIdleFlags(ConsoleRun run)
    {
        if (run.Has(Out))
        {
            return;
        }

        run.Forbid("without --out DIR", FormatFlags.Formats, FormatFlags.FigureSize, FormatFlags.Dpi);
        if (run.Has(Json))
        {
            run.Forbid("to --json without --out DIR", FormatFlags.Marking, FormatFlags.Brief);
        }
    }

    private static string ForTerminal(Streams streams, Manuscript manuscript, RunRecord record, string? receipt)
    {
        string figures = manuscript.All<NumberedFigure>().Any() ? "figures and " : "";
        string[] footnotes =
        [
            .. record
                .Inputs.Where(input => input.Notes.Count > 0)
                .Select(input => $"Input: {input.Name}. {string.Join(" ", input.Notes)}"),
            receipt ?? $"Add --out DIR for the full report, with {figures}the method.",
        ];
        bool terminal = streams.AreConsole && !Console.IsOutputRedirected;
        bool styled = terminal && TakesEscapeCodes();
        return TerminalReport.Write(manuscript, footnotes, Width(streams, terminal), styled, streams.OutputNeedsAscii);
    }

    // Of the consoles on Windows, only Windows Terminal is sure to.
    private static bool TakesEscapeCodes() =>
        string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
        && Environment.GetEnvironmentVariable("TERM") != "dumb"
        && (!OperatingSystem.IsWindows() || Environment.GetEnvironmentVariable("WT_SESSION") is not null);

    private static int Width(Streams streams, bool terminal)
    {
        if (terminal && Console.WindowWidth > 0)
        {
            return Math.Clamp(Console.WindowWidth - 1, 40, 110);
        }

        // A pipe gets 80 columns. A writer inside another program has no width, so its sentences stay whole.
        return streams.AreConsole ? 80 : 10_000;
    }
}
