using System.Text.RegularExpressions;

namespace RelInvest.Tests.Product;

/// <summary>These tests change the working folder, so nothing else may run beside them.</summary>
[CollectionDefinition(nameof(WorkingFolder), DisableParallelization = true)]
public sealed class WorkingFolder;

[Collection(nameof(WorkingFolder))]
public partial class ManualTests
{
    public static TheoryData<string> Pages => [.. Repository.Pages];

    public static TheoryData<string> PagesWithCommands =>
        [.. Repository.Pages.Where(page => CommandsOn(page).Length > 0)];

    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public void Every_command_on_a_page_runs_in_order_from_an_empty_folder(string page)
    {
        using var folder = new ScratchFolder();
        using IDisposable entered = folder.Enter();

        Assert.All(CommandsOn(page), command => Assert.NotEmpty(Tool.Text(command)));
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_link_on_a_page_leads_to_a_file(string page)
    {
        string folder = Path.GetDirectoryName(Repository.PathOf(page));
        var targets = Link().Matches(Repository.Text(page)).Select(link => link.Groups[1].Value);

        Assert.DoesNotContain(targets, target => !Path.Exists(Path.Combine(folder, target)));
    }

    private static string[] CommandsOn(string page) =>
        [
            .. ShellBlock()
                .Matches(Repository.Text(page))
                .SelectMany(block => Command().Matches(block.Groups[1].Value))
                .Select(line => line.Groups[1].Value.Trim()),
        ];

    [GeneratedRegex(@"^```sh\n(.*?)^```", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex ShellBlock();

    [GeneratedRegex(@"^(?:relinvest|dotnet run --project src/Cli .*?--) ([^#\n]*)", RegexOptions.Multiline)]
    private static partial Regex Command();

    [GeneratedRegex(@"\]\((?!https?:)([^)#\s]+)(?:#[^)]*)?\)")]
    private static partial Regex Link();
}
