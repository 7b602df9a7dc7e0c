using RelInvest.Numerics;
using RelInvest.Reports.Rendering;

namespace RelInvest.Cli.Hosting;

/// <summary>Parses a command line, runs it, and turns whatever goes wrong into a message and an exit code.</summary>
internal static class Application
{
    private const int Done = 0;
    private const int Bug = 1;
    private const int Refused = 2;

    // E_OUTOFMEMORY, which a library that cannot be loaded for want of memory also reports.
    private const int NoMemory = unchecked((int)0x8007000E);

    /// <summary>Gives 0 with a result, 2 for bad usage, bad data or a fault of the machine, and 1 for a bug.</summary>
    public static int Run(IReadOnlyList<string> args, Streams streams)
    {
        streams = streams.Guarded();
        try
        {
            Dispatch(args, streams);
            return Done;
        }
        catch (Exception fault)
        {
            (int exitCode, string message) = Diagnose(fault);
            Complain(streams.Error, message);
            return exitCode;
        }
    }

    private static void Dispatch(IReadOnlyList<string> args, Streams streams)
    {
        var line = new CommandLine(args.Count == 0 ? ["--help"] : args);
        if (line.AsksAboutTheTool)
        {
            streams.Output.Write(line.Answer());
            return;
        }

        using ConsoleRun run = line.Start(streams);
        run.Command.Run(run);
    }

    private static (int ExitCode, string Message) Diagnose(Exception fault)
    {
        Exception[] causes = [.. WithCauses(fault)];
        if (causes.Any(cause => cause is OutOfMemoryException or { HResult: NoMemory }))
        {
            return (
                Refused,
                "the machine ran out of memory. Close other programs, or give less work: "
                    + "a smaller file, fewer --draws or --resamples, or a lower --dpi."
            );
        }

        if (causes.FirstOrDefault(cause => cause is not AggregateException) is InvalidInputException refusal)
        {
            return (Refused, refusal.Message);
        }

        string advice = Environment.GetEnvironmentVariable("RELINVEST_TRACE") is null
            ? "This is a bug. Please report it with your command; set RELINVEST_TRACE=1 for the details."
            : fault.ToString();
        return (Bug, $"internal error ({fault.GetType().Name}: {fault.Message})\n{advice}");
    }

    // Parallel loops, reflection and type initializers each wrap what was thrown inside them.
    private static IEnumerable<Exception> WithCauses(Exception? fault) =>
        fault switch
        {
            null => [],
            AggregateException several => [fault, .. several.InnerExceptions.SelectMany(WithCauses)],
            _ => [fault, .. WithCauses(fault.InnerException)],
        };

    private static void Complain(TextWriter error, string message)
    {
        try
        {
            // A message may quote the user's cells, which must not drive the terminal.
            IEnumerable<string> lines = message.ReplaceLineEndings("\n").Split('\n').Select(PlainText.Clean);
            error.WriteLine($"relinvest: {string.Join(Environment.NewLine, lines)}");
        }
        catch (InvalidInputException)
        {
            // Standard error has failed too, so the exit code is all that can be given.
        }
    }
}
