using System.Text;
using Deque.AxeCore.Playwright;

namespace RelInvest.BrowserTests;

/// <summary>
/// A laptop's browser at a running workbench. Any script error or request to another address fails the test.
/// </summary>
internal sealed class Visit : IAsyncDisposable
{
    private const string DropScript = """
        files => {
            const dataTransfer = new DataTransfer();
            for (const [name, base64] of files) {
                dataTransfer.items.add(new File([Uint8Array.from(atob(base64), c => c.charCodeAt(0))], name));
            }
            document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
        }
        """;

    private readonly List<string> faults = [];

    private Visit(RunningTool tool, IPage page)
    {
        Tool = tool;
        Page = page;
        page.PageError += (_, error) => faults.Add(error);
        page.Dialog += (_, dialog) => faults.Add($"A script opened a dialog: {dialog.Message}");
        page.Request += (_, request) =>
        {
            if (!request.Url.Replace("blob:", "").StartsWith(tool.Origin + "/", StringComparison.Ordinal))
            {
                faults.Add($"The page asked for {request.Url}");
            }
        };
    }

    public RunningTool Tool { get; }

    public IPage Page { get; }

    public ILocator Report => Page.Locator(".paper");

    public static async Task<Visit> To(Chromium chromium, params string[] arguments)
    {
        // What a browser's own bars leave of a screen of 1366 by 768.
        IPage page = await chromium.Browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = 1366, Height = 640 },
            }
        );
        page.SetDefaultTimeout(60_000);
        var visit = new Visit(new RunningTool(arguments), page);
        await page.GotoAsync(visit.Tool.Link.ToString());
        await page.Locator("#view > *:not(noscript)").WaitForAsync();
        return visit;
    }

    public ILocator Field(string place) => Page.Locator($"[id='{place}']");

    public ILocator ErrorAt(string place) => Page.Locator($"[data-place='{place}'] > .error");

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public Task Step(string name) => Page.Locator(".top").GetByRole(AriaRole.Link, new() { Name = name }).ClickAsync();

    public Task Drop(params (string Name, byte[] Bytes)[] files) =>
        Page.EvaluateAsync(DropScript, files.Select(file => new[] { file.Name, Convert.ToBase64String(file.Bytes) }));

    public Task Drop(string name, string text) => Drop((name, Encoding.UTF8.GetBytes(text)));

    public Task UpToDate() => Expect(Page.Locator(".report [role=status]")).ToHaveTextAsync("Up to date.");

    public async Task<(string Name, byte[] Bytes)> Download(string label)
    {
        IDownload download = await Page.RunAndWaitForDownloadAsync(() => Button($"Download {label}").ClickAsync());
        return (download.SuggestedFilename, await File.ReadAllBytesAsync(await download.PathAsync()));
    }

    /// <summary>Holds the screen to axe's rules, and to the width and height of the window.</summary>
    public async Task AssertSound()
    {
        var serious = (await Page.RunAxe()).Violations.Where(violation => violation.Impact is "serious" or "critical");
        Assert.Empty(serious.Select(violation => $"{violation.Id}: {violation.Nodes[0].Html}"));
        Assert.True(
            await Page.EvaluateAsync<bool>(
                "[document.documentElement, view].every(e => e.scrollWidth <= e.clientWidth) && "
                    + "document.body.scrollHeight <= innerHeight"
            )
        );
    }

    public async ValueTask DisposeAsync()
    {
        await Page.CloseAsync();
        Tool.Dispose();
        Assert.Empty(faults);
    }
}
