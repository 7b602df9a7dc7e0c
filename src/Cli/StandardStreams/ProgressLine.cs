using System.Diagnostics;
using RelInvest.Numerics;

namespace RelInvest.Cli.Hosting;

/// <summary>One line on a terminal that appears after a second of work and is erased when the work ends.</summary>
internal sealed class ProgressLine : IProgress<double>, IDisposable
{
    private const int Width = 32;

    private readonly TextWriter terminal;
    private readonly Timer timer;
    private readonly Lock gate = new();
    private readonly long started = Stopwatch.GetTimestamp();
    private double fraction;
    private bool shown;
    private bool ended;

    public ProgressLine(TextWriter terminal)
    {
        this.terminal = terminal;
        timer = new Timer(_ => Draw(), null, dueTime: 1000, period: 250);
    }

    public void Report(double value) => Volatile.Write(ref fraction, value);

    public void Dispose()
    {
        lock (gate)
        {
            if (shown && !ended)
            {
                Write($"\r{new string(' ', Width)}\r");
            }

            ended = true;
            timer.Dispose();
        }
    }

    private void Draw()
    {
        lock (gate)
        {
            if (!ended)
            {
                double done = Volatile.Read(ref fraction);
                string percent = done is > 0 and < 1 ? $", {100 * done:0}%" : "";
                string line = $"Working: {Stopwatch.GetElapsedTime(started).TotalSeconds:0} s{percent}";
                Write("\r" + line.PadRight(Width));
                shown = true;
            }
        }
    }

    private void Write(string text)
    {
        try
        {
            terminal.Write(text);
        }
        catch (InvalidInputException)
        {
            // The terminal has gone, but the result may be bound for a file.
        }
    }
}
