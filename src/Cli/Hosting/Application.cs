using RelInvest.Numerics;
using RelInvest.Reports.Rendering;

namespace RelInvest.Cli.Hosting;

/// <summary>Parses a command line, runs it, and turns whatever goes wrong into a message and an exit code.</summary>
internal static class Application
{
    private const int Bug = 1;
    private const int Refused = 2;

    public static int Run(IReadOnlyList<string> args, Streams streams)
    {
        try
        {
            var line = new CommandLine(args.Count == 0 ? ["--help"] : args);
            if (line.AsksAboutTheTool)
            {
                line.Answer(streams);
                return 0;
            }

            using ConsoleRun run = line.Start(streams);
            run.Command.Run(run);
            return 0;
        }
        catch (InvalidInputException refusal)
        {
            // A refusal quotes the user's cells, which must not drive the terminal.
            streams.Error.WriteLine(
                "relinvest: " + string.Join(Environment.NewLine, refusal.Message.ReplaceLineEndings("\n").Split('\n').Select(PlainText.Clean)));
            return Refused;
        }
        catch (Exception fault)
        {
            streams.Error.WriteLine($"relinvest: internal error ({fault.GetType().Name}: {fault.Message})");
            streams.Error.WriteLine(Environment.GetEnvironmentVariable("RELINVEST_TRACE") is null
                ? "This is a bug. Please report it with your command; set RELINVEST_TRACE=1 for the details."
                : fault.ToString());
            return Bug;
        }
    }
}
