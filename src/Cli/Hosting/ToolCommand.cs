using RelInvest.Workflows;

namespace RelInvest.Cli.Hosting;

/// <summary>A command that does work, as against one that only groups others.</summary>
internal abstract class ToolCommand(
    WorkflowGroup? group,
    string name,
    string description,
    IReadOnlyList<Option> options
)
{
    public WorkflowGroup? Group => group;

    public string Name => name;

    public string FullName => group is null ? name : $"{group.Name} {name}";

    public string Description => description;

    public IReadOnlyList<Option> Options => options;

    public abstract IReadOnlyList<Example> Examples { get; }

    public abstract void Run(ConsoleRun run);
}
