using RelInvest.Cli.Hosting;
using RelInvest.Reports.Documents;
using RelInvest.Workflows;

namespace RelInvest.Cli.Commands;

/// <summary>A workflow as a command: its own options, then those that say where its report goes.</summary>
internal sealed class AnalysisCommand(Workflow workflow)
    : ToolCommand(workflow.Group, workflow.Name, workflow.Description, [.. workflow.Options, .. ReportOutput.Options])
{
    public override IReadOnlyList<Example> Examples => workflow.Examples;

    public override void Run(ConsoleRun run) => ReportOutput.Write(run, () => Analyse(run));

    // The output flags are left out so that the same analysis gives the same bytes wherever it is written.
    public (Analysis Analysis, RunRecord Record) Analyse(ConsoleRun run) =>
        workflow.Run([.. run.Settings.Where(setting => workflow.Options.Contains(setting.Option))], run.Host);
}
