using System.Diagnostics;
using System.Globalization;

namespace RelInvest.Race;

/// <summary>One whole process: its wall time, its processor time on all cores, its peak memory and what it printed.</summary>
internal sealed record Timing(double Seconds, double ProcessorSeconds, double Megabytes, string Output)
{
    private const int Rounds = 5;

    /// <summary>
    /// Runs the commands in turn, so that a slow spell of the machine falls on all of them, and gives each one's median run.
    /// A first round warms the file cache.
    /// </summary>
    public static Timing[] InTurn(params string[][] commands) => InTurn(timing => timing.Seconds, commands);

    /// <summary>The same, with the median taken by another measure than wall time.</summary>
    public static Timing[] InTurn(Func<Timing, double> measure, params string[][] commands)
    {
        Timing[][] rounds = [.. Enumerable.Range(0, Rounds + 1).Select(_ => Array.ConvertAll(commands, Of)).ToList().Skip(1)];
        return [.. commands.Select((_, i) => rounds.Select(round => round[i]).OrderBy(measure).ElementAt(Rounds / 2))];
    }

    public override string ToString() => $"{Seconds:0.00} s, {Megabytes:0} MB";

    // .NET cannot read the peak memory of a process that has ended, so GNU time reports it.
    private static Timing Of(string[] command)
    {
        long started = Stopwatch.GetTimestamp();
        var start = new ProcessStartInfo("/usr/bin/time", ["-f", "%U %S %M", .. command]) { RedirectStandardOutput = true, RedirectStandardError = true };
        using Process process = Process.Start(start)!;
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{string.Join(' ', command)} failed: {error.Result}");
        }

        double[] used = Array.ConvertAll(error.Result.TrimEnd().Split('\n')[^1].Split(' '), text => double.Parse(text, CultureInfo.InvariantCulture));
        return new Timing(seconds, ProcessorSeconds: used[0] + used[1], Megabytes: used[2] / 1024, output);
    }
}
