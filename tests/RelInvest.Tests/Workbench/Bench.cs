using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;
using RelInvest.Cli.Commands;
using RelInvest.Workbench;

namespace RelInvest.Tests.Workbench;

/// <summary>A workbench in this process, asked as its page asks.</summary>
internal sealed class Bench(WorkbenchServer server) : IAsyncDisposable
{
    public HttpClient Client { get; } =
        new(new HttpClientHandler { UseProxy = false }) { BaseAddress = new Uri(server.Link) };

    /// <summary>Starts one that holds these files, each as its name and then its text.</summary>
    public static async Task<Bench> With(params string[] files)
    {
        var bench = new Bench(await WorkbenchServer.Start(null, OpenCommand.SettingsOf));
        (await bench.Client.GetAsync("")).EnsureSuccessStatusCode();
        foreach (string[] file in files.Chunk(2))
        {
            Assert.Null((await bench.Put(file[0], file[1]))["errors"]);
        }

        return bench;
    }

    public async Task<JsonNode> Put(string name, string text) =>
        await Answer(
            await Client.PutAsync(
                $"/api/file?name={Uri.EscapeDataString(name)}",
                new ByteArrayContent(Encoding.UTF8.GetBytes(text))
            )
        );

    public async Task<JsonNode> Post(string route, object body) =>
        await Answer(await Client.PostAsJsonAsync($"/api/{route}", body));

    /// <summary>Posts JSON that is written with single quotes.</summary>
    public async Task<JsonNode> PostText(string route, string json) =>
        await Answer(await Client.PostAsync($"/api/{route}", new StringContent(json.Replace('\'', '"'))));

    public async Task<JsonNode> Open(params string[] names) => (await Post("open", names))["evaluation"];

    public Task<string> Download(JsonNode run, string key) =>
        Client.GetStringAsync($"/api/reports/{run["report"]["id"]}/downloads/{key}");

    public ValueTask DisposeAsync()
    {
        Client.Dispose();
        return server.DisposeAsync();
    }

    private static async Task<JsonNode> Answer(HttpResponseMessage response) =>
        JsonNode.Parse((await response.Content.ReadAsStringAsync()).TrimEnd().Split('\n')[^1]);
}
