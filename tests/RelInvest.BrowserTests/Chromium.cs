namespace RelInvest.BrowserTests;

/// <summary>The machine's own Chromium: the one that RELINVEST_CHROMIUM names, or else the first on the PATH.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private static readonly string[] Names =
    [
        "chromium",
        "chromium-browser",
        "google-chrome",
        "chrome.exe",
        "msedge.exe",
    ];

    private IPlaywright playwright;

    public IBrowser Browser { get; private set; }

    public async Task InitializeAsync()
    {
        string[] folders = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator);
        string path = Environment.GetEnvironmentVariable("RELINVEST_CHROMIUM")
            ?? Names
                .SelectMany(name => folders.Select(folder => Path.Combine(folder, name)))
                .FirstOrDefault(File.Exists)
            ?? throw new InvalidOperationException("Install Chromium, or name it in RELINVEST_CHROMIUM.");
        playwright = await Playwright.CreateAsync();
        Browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = path });

        // Patience for a busy machine. Nothing here measures time.
        SetDefaultExpectTimeout(60_000);
    }

    public async Task DisposeAsync()
    {
        await Browser.DisposeAsync();
        playwright.Dispose();
    }
}

[CollectionDefinition(nameof(Chromium))]
public sealed class SharingChromium : ICollectionFixture<Chromium>;
