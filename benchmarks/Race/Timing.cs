using System.Diagnostics;
using System.Globalization;

namespace RelInvest.Race;

/// <summary>One whole process: its wall time, processor time on all cores, peak memory and output.</summary>
internal sealed record Timing(double Seconds, double ProcessorSeconds, double Megabytes, string Output)
{
    private static readonly int Rounds = int.Parse(
        Environment.GetEnvironmentVariable("ROUNDS") ?? "5",
        CultureInfo.InvariantCulture
    );

    /// <summary>
    /// Runs the commands in turn, so that a slow spell of the machine falls on all of them. Gives each one's median
    /// run, with the most memory that any of its runs took. A first round warms the file cache and is not counted.
    /// </summary>
    public static Timing[] InTurn(params string[][] commands) => InTurn(timing => timing.Seconds, commands);

    /// <summary>The same, with the median taken by another measure than wall time.</summary>
    public static Timing[] InTurn(Func<Timing, double> measure, params string[][] commands)
    {
        Timing[] Round() => Array.ConvertAll(commands, Of);
        Round();
        Timing[][] rounds = [.. Enumerable.Range(0, Rounds).Select(_ => Round())];
        return [.. commands.Select((_, i) => Median([.. rounds.Select(round => round[i]).OrderBy(measure)]))];
    }

    public override string ToString() => $"{Seconds:0.00} s, {Megabytes:0} MB";

    private static Timing Median(Timing[] ordered) =>
        ordered[ordered.Length / 2] with
        {
            Megabytes = ordered.Max(timing => timing.Megabytes),
        };

    // .NET cannot read the peak memory of a process that has ended, so GNU time reports it.
    private static Timing Of(string[] command)
    {
        long started = Stopwatch.GetTimestamp();
        var start = new ProcessStartInfo("/usr/bin/time", ["-f", "%U %S %M", .. command])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Process.Start(start)!;
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{string.Join(' ', command)} failed: {error.Result}");
        }

        // User seconds, system seconds and kilobytes.
        string[] report = error.Result.TrimEnd().Split('\n')[^1].Split(' ');
        double[] used = Array.ConvertAll(report, text => double.Parse(text, CultureInfo.InvariantCulture));
        return new Timing(seconds, ProcessorSeconds: used[0] + used[1], Megabytes: used[2] / 1024, output);
    }
}
