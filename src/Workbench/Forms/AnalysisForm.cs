using RelInvest.Data;
using RelInvest.Numerics;
using RelInvest.Workflows;
using RelInvest.Workflows.Evaluating;

namespace RelInvest.Workbench.Forms;

/// <summary>The form of one command, and the options of its report.</summary>
internal sealed record AnalysisForm(string Command, Fields Settings, Fields Output)
{
    /// <exception cref="InvalidInputException">The command has no form.</exception>
    public Workflow Workflow() =>
        Catalog.Named(Command) is { } named and not EvaluateWorkflow
            ? named
            : throw new InvalidInputException($"{Phrases.Quote(Command)} is not an analysis.");

    /// <summary>What writes the same Word report from a terminal, in the folder that holds the files.</summary>
    public string CommandLine()
    {
        string[] parts =
        [
            $"relinvest {Command}",
            Setting.CommandLine(Settings.Given(Workflow().Options)),
            "--out report --format docx",
            Setting.CommandLine(Output.Given(FormCatalog.OutputOptions)),
        ];
        return string.Join(' ', parts.Where(part => part.Length > 0));
    }
}
