using RelInvest.Cli.Hosting;
using RelInvest.Workflows;

namespace RelInvest.Cli.Commands;

/// <summary>Every command, in the order of the help page: the workflows, then those that make sense only on a command line.</summary>
internal static class CommandTree
{
    public const string Description = "Assess reliability tests, recalibrate the models that price reliability, and plan tests and investments.";

    public static IReadOnlyList<ToolCommand> All { get; } =
    [
        .. Catalog.All.Select(workflow => new AnalysisCommand(workflow)),
        new ExportCommand(),
        new DemoCommand(),
    ];
}
