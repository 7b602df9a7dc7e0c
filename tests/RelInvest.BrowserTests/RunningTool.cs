using System.Diagnostics;
using RelInvest.Tests;

namespace RelInvest.BrowserTests;

/// <summary>A real <c>relinvest open</c>, whose working, home and temporary folders are all one empty folder.</summary>
internal sealed class RunningTool : IDisposable
{
    public RunningTool(params string[] arguments)
    {
        ProcessStartInfo start = Command(Home.Path, ["open", "--no-browser", .. arguments]);
        foreach (string variable in new[] { "HOME", "TMPDIR", "TMP", "TEMP" })
        {
            start.Environment[variable] = Home.Path;
        }

        // The usual way to make an ASP.NET Core program listen elsewhere.
        start.Environment["ASPNETCORE_URLS"] = "http://127.0.0.2:0";
        Process = Process.Start(start);
        Link = new Uri(
            Process.StandardOutput.ReadLine() ?? throw new InvalidOperationException(Process.StandardError.ReadToEnd())
        );
    }

    public ScratchFolder Home { get; } = new();

    public Process Process { get; }

    public Uri Link { get; }

    public string Origin => Link.GetLeftPart(UriPartial.Authority);

    /// <summary>The output of a command that must succeed.</summary>
    public static string Run(string folder, params string[] arguments)
    {
        using Process process = Process.Start(Command(folder, arguments));
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, error.Result);
        return output;
    }

    public void Dispose()
    {
        Process.Kill();
        Process.WaitForExit();
        Process.Dispose();
        Home.Dispose();
    }

    private static ProcessStartInfo Command(string folder, string[] arguments) =>
        new("dotnet", [Path.Combine(AppContext.BaseDirectory, "relinvest.dll"), .. arguments])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
}
