using System.CommandLine.Parsing;
using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using RelInvest.Cli.Hosting;
using RelInvest.Numerics;

namespace RelInvest.Tests;

/// <summary>Runs relinvest, as a rule in this process. Double quotes group words; the input is the file "-".</summary>
internal sealed record Tool(int ExitCode, string Output, string Error)
{
    public static Tool Run(string arguments, string input = "") =>
        Run([.. CommandLineParser.SplitCommandLine(arguments)], Encoding.UTF8.GetBytes(input));

    public static Tool Run(string[] arguments, byte[] input)
    {
        using StringWriter output = new(),
            error = new();
        int code = Application.Run(arguments, new Streams(new MemoryStream(input), output, error));
        return new Tool(code, output.ToString(), error.ToString());
    }

    /// <summary>The tool as a process of its own, for what cannot be tried inside this one.</summary>
    public static ProcessStartInfo AsProcess(params string[] arguments) =>
        new("dotnet", [typeof(Application).Assembly.Location, .. arguments]);

    public static Tool Run(ProcessStartInfo start) => Start(start).GetAwaiter().GetResult();

    /// <summary>Starts a process, and ends it if it hangs.</summary>
    public static async Task<Tool> Start(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.StandardOutputEncoding = start.StandardErrorEncoding = Encoding.UTF8;
        using Process process = Process.Start(start);
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        using CancellationTokenRegistration ending = patience.Token.Register(() =>
            process.Kill(entireProcessTree: true)
        );
        string[] printed = await Task.WhenAll(
                process.StandardOutput.ReadToEndAsync(),
                process.StandardError.ReadToEndAsync()
            )
            .ConfigureAwait(false);
        await process.WaitForExitAsync().ConfigureAwait(false);
        return new Tool(process.ExitCode, printed[0], printed[1]);
    }

    /// <summary>The JSON result of a run that must succeed.</summary>
    public static JsonNode Json(string arguments, string input = "") =>
        JsonNode.Parse(Text(arguments + " --json", input));

    /// <summary>The output of a run that must succeed.</summary>
    public static string Text(string arguments, string input = "")
    {
        Tool run = Run(arguments, input);
        Assert.True(run.ExitCode == 0, run.Error);
        return run.Output;
    }

    /// <summary>The message of a run that must be refused.</summary>
    public static string Refusal(string arguments, string input = "")
    {
        Tool run = Run(arguments, input);
        Assert.True(run.ExitCode == 2, $"Exit {run.ExitCode}: {run.Error}");
        Assert.Empty(run.Output);
        return run.Error;
    }
}

internal static class JsonPaths
{
    /// <summary>The element of an array with this name.</summary>
    public static JsonNode Named(this JsonNode array, string name) =>
        array.AsArray().Single(item => (string)item["name"] == name);

    public static Interval AsInterval(this JsonNode node) =>
        new((double?)node["estimate"], (double?)node["lower"], (double?)node["upper"]);

    public static string[] DoubtCodes(this JsonNode result) =>
        [.. result["warnings"].AsArray().Where(w => (bool)w["doubt"]).Select(w => (string)w["code"])];

    public static string[] WarningCodes(this JsonNode result) =>
        [.. result["warnings"].AsArray().Select(w => (string)w["code"])];
}
