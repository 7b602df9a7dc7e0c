using RelInvest.Cli.Hosting;
using RelInvest.Workflows;

namespace RelInvest.Cli.Commands;

/// <summary>
/// Every command, in the order of the help page: the workflows, then those that make sense only on a command line.
/// </summary>
internal static class CommandTree
{
    public const string Description =
        "Assess reliability tests, recalibrate the models that price reliability, and plan tests and investments.";

    private static readonly ToolCommand[] Own = [new OpenCommand(), new ExportCommand(), new DemoCommand()];

    public static IReadOnlyList<ToolCommand> All =>
        field ??= [.. Catalog.All.Select(workflow => new AnalysisCommand(workflow)), .. Own];

    /// <summary>
    /// The commands that begin with this word, which are quicker to make than all; or all, if none does.
    /// </summary>
    public static IReadOnlyList<ToolCommand> For(string word)
    {
        ToolCommand[] named =
        [
            .. Catalog.Under(word).Select(workflow => new AnalysisCommand(workflow)),
            .. Own.Where(command => (command.Group?.Name ?? command.Name) == word),
        ];
        return named.Length > 0 ? named : All;
    }
}
