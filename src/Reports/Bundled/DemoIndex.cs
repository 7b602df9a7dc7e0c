using RelInvest.Reports.Rendering;

namespace RelInvest.Reports.Bundled;

/// <summary>One report of the demo.</summary>
internal sealed record DemoEntry(string Folder, string Title, string Command, string Finding);

/// <summary>The page that leads to the demo's reports.</summary>
internal static class DemoIndex
{
    public static string Write(IEnumerable<DemoEntry> entries, string? marking) =>
        (marking is null ? "" : $"**{MarkdownReport.Escape(PlainText.Clean(marking))}**\n\n")
        + "# RelInvest examples\n\nEach report was made from bundled data by the command under it. "
        + "Data sets whose names begin with `simulated` describe no real system.\n"
        + string.Concat(
            entries.Select(entry =>
                $"\n## [{MarkdownReport.Escape(entry.Title)}]({entry.Folder}/report.md)\n\n"
                + $"{MarkdownReport.Escape(entry.Finding)}\n\n```sh\n{entry.Command}\n```\n"
            )
        );
}
