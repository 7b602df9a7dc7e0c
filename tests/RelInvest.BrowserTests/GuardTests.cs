using System.Diagnostics;
using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Text;
using RelInvest.Data;
using RelInvest.Tests;

namespace RelInvest.BrowserTests;

/// <summary>
/// Each guard of the workbench, tried against a workbench and a listener that the test itself has started.
/// </summary>
[Collection(nameof(Chromium))]
public class GuardTests(Chromium chromium)
{
    private const string Secret = "Phase,Hours,Failures\nUnshared phase,777,3\n";

    private static readonly string[] Routes =
    [
        "GET /",
        "GET /page/main.js",
        "GET /api/forms",
        "GET /api/desk",
        "PUT /api/desk",
        "POST /api/command",
        "GET /api/file",
        "PUT /api/file",
        "DELETE /api/file",
        "POST /api/open",
        "POST /api/table",
        "POST /api/column",
        "POST /api/evaluate",
        "POST /api/analyze",
        "GET /api/reports/1",
        "GET /api/reports/1/figures/1/1",
        "GET /api/reports/1/downloads/docx",
        "GET /no-such-route",
        "OPTIONS /api/desk",
        "POST /api/quit",
    ];

    [Fact]
    public void It_listens_on_the_loopback_address_alone_with_a_new_token_each_time()
    {
        using RunningTool tool = new(),
            other = new();
        IPEndPoint[] listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();

        Assert.Matches(@"^http://127\.0\.0\.1:\d+/\?token=[0-9a-f]{48}$", tool.Link.ToString());
        Assert.NotEqual(tool.Link.Query, other.Link.Query);
        Assert.Equal(IPAddress.Loopback, Assert.Single(listeners, listener => listener.Port == tool.Link.Port).Address);
        Assert.DoesNotContain(listeners, listener => listener.Address.Equals(IPAddress.Parse("127.0.0.2")));
    }

    [Fact]
    public async Task Every_route_refuses_a_request_without_the_token_or_from_elsewhere()
    {
        using var tool = new RunningTool();
        using var client = new HttpClient(new HttpClientHandler { UseCookies = false, UseProxy = false });
        string token = tool.Link.Query,
            cookie = $"relinvest-{tool.Link.Port}={token["?token=".Length..]}";
        async Task<HttpStatusCode> Ask(string route, string query, params string[] headers)
        {
            using var request = new HttpRequestMessage(
                new HttpMethod(route.Split(' ')[0]),
                tool.Origin + route.Split(' ')[1] + query
            );
            Array.ForEach(headers, header =>
                request.Headers.TryAddWithoutValidation(header.Split(": ")[0], header.Split(": ")[1])
            );
            using HttpResponseMessage response = await client.SendAsync(request);
            Assert.Contains("default-src 'none'", response.Headers.GetValues("Content-Security-Policy").Single());
            Assert.True(response.Headers.CacheControl.NoStore);
            return response.StatusCode;
        }

        foreach (string route in Routes)
        {
            HttpStatusCode[] refused =
            [
                await Ask(route, ""),
                await Ask(route, "?token="),
                await Ask(route, token[..^1]),
                await Ask(route, "", $"Cookie: {cookie}0"),
                await Ask(route, token, $"Host: localhost:{tool.Link.Port}"),
                await Ask(route, token, $"Host: rebound.invalid:{tool.Link.Port}"),
                await Ask(route, token, "Origin: http://elsewhere.invalid"),
                await Ask(route, token, "Origin: null"),
                await Ask(route, "", $"Cookie: {cookie}", $"Origin: http://127.0.0.1:{tool.Link.Port - 1}"),
                await Ask(route, "", $"Cookie: {cookie}", "Sec-Fetch-Site: same-site"),
            ];
            Assert.All(refused, status => Assert.Equal(HttpStatusCode.Forbidden, status));
            Assert.NotEqual(
                HttpStatusCode.Forbidden,
                await Ask(route, "", $"Cookie: {cookie}", $"Origin: {tool.Origin}")
            );
        }
    }

    [Fact]
    public async Task The_policy_stops_a_script_in_the_page_from_reaching_another_address_or_making_markup()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        using var tool = new RunningTool();
        IPage page = await chromium.Browser.NewPageAsync();
        await page.GotoAsync(tool.Link.ToString());
        await page.GetByText("Choose files").WaitForAsync();

        string[] outcomes = await page.EvaluateAsync<string[]>(
            """
            address => Promise.all([
                fetch(address, { mode: "no-cors" }),
                new Promise((onload, onerror) => Object.assign(new Image(), { onload, onerror, src: address })),
                (async () => { document.body.innerHTML = "<b>markup</b>"; })(),
            ].map(attempt => attempt.then(() => "allowed", () => "stopped")))
            """,
            $"http://{listener.LocalEndpoint}/"
        );

        Assert.Equal(["stopped", "stopped", "stopped"], outcomes);
        Assert.False(listener.Pending());
        Assert.DoesNotContain("token", page.Url);
        Assert.Empty(await page.EvaluateAsync<string>("document.cookie"));
        await page.CloseAsync();
    }

    [Fact]
    public async Task No_option_or_evaluation_file_reaches_a_file_that_was_not_handed_over()
    {
        using var folder = new ScratchFolder();
        string secret = folder.Write("secret.csv", Secret);
        await using Visit visit = await Visit.To(
            chromium,
            folder.Write("named.csv", "Phase,Hours,Failures\nOT,100,2\n")
        );
        visit.Tool.Home.Write("secret.csv", Secret);
        await Expect(visit.Page.Locator(".sheet .bar")).ToContainTextAsync("100 hours and 2 failures");
        string[] paths =
        [
            secret,
            "secret.csv",
            "./secret.csv",
            Path.GetRelativePath(visit.Tool.Home.Path, secret),
            "-",
        ];

        await visit.Step("Other analyses");
        foreach (string path in paths)
        {
            await visit.Field("settings/file").FillAsync(path);
            await visit.Button("Run").ClickAsync();
            await Expect(visit.ErrorAt("settings/file"))
                .ToContainTextAsync($"{path}: the workbench has no such file", new() { IgnoreCase = true });
            Assert.Equal(
                422,
                await visit.Page.EvaluateAsync<int>(
                    "path => fetch(`/api/file?name=${encodeURIComponent(path)}`).then(response => response.status)",
                    path
                )
            );
        }

        await visit.Drop("theirs.yaml", $"file: '{secret}'\nmeasures:\n  - name: MTBF\n");
        await Expect(visit.Page.Locator(".report [role=alert]"))
            .ToContainTextAsync("secret.csv: the workbench has no such file");
        Assert.DoesNotContain("Unshared", await visit.Page.ContentAsync());
    }

    [Fact]
    public async Task No_option_or_evaluation_file_writes_a_file()
    {
        using var folder = new ScratchFolder();
        await using Visit visit = await Visit.To(chromium);
        await visit.Step("Other analyses");
        await visit.Page.Locator("#command-calibrate-cer").ClickAsync();
        await visit.Field("settings/save").FillAsync(folder["written.json"]);
        await visit.Button("Run").ClickAsync();
        await Expect(visit.ErrorAt("settings/save")).ToContainTextAsync("with no folder");

        await visit.Drop(
            "theirs.yaml",
            $"analyses:\n  - {{command: calibrate cer, save: '{folder["written.json"]}'}}\n"
        );
        await Expect(visit.Page.Locator("#notice")).ToContainTextAsync("cannot name anything to be written");
        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
    }

    [Fact]
    public async Task An_upload_is_held_to_the_limits_of_the_command_line()
    {
        using var folder = new ScratchFolder();
        using (FileStream large = File.Create(folder["large.csv"]))
        {
            large.SetLength(Limits.FileBytes + 5L);
        }

        await using Visit visit = await Visit.To(chromium);
        IFileChooser chooser = await visit.Page.RunAndWaitForFileChooserAsync(() =>
            visit.Button("Choose files").ClickAsync()
        );
        await chooser.SetFilesAsync(folder["large.csv"]);
        await Expect(visit.Page.Locator("#notice")).ToContainTextAsync("larger than the limit of 128 MB");

        await visit.Drop("wide.csv", string.Join(',', Enumerable.Repeat("x", Limits.Columns + 1)) + "\n1\n");
        await Expect(visit.Page.Locator(".sheet")).ToContainTextAsync("limit of 1,000");
    }

    [Theory]
    [InlineData("the page")]
    [InlineData("a signal")]
    public async Task Nothing_is_left_on_disk_after_it_is_stopped_by(string means)
    {
        await using Visit visit = await Visit.To(chromium);

        // Larger than the bodies that a web server keeps in memory by default.
        await visit.Drop("log.csv", "Phase,Hours,Failures\n" + new StringBuilder().Insert(0, "OT,100,1\n", 20_000));
        await visit.Page.GetByText("Next: measures and report").ClickAsync();
        await visit.UpToDate();
        await visit.Download("Word");
        if (means == "a signal" && !OperatingSystem.IsWindows())
        {
            using Process kill = Process.Start("sh", ["-c", $"kill -TERM {visit.Tool.Process.Id}"]);
        }
        else
        {
            await visit.Button("Quit").ClickAsync();
            await visit.Page.Locator("dialog").GetByText("Quit", new() { Exact = true }).ClickAsync();
            await Expect(visit.Page.Locator("h1")).ToContainTextAsync("has stopped");
        }

        await visit.Tool.Process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(1));
        Assert.Equal(0, visit.Tool.Process.ExitCode);
        Assert.Empty(Directory.GetFileSystemEntries(visit.Tool.Home.Path));
    }
}
