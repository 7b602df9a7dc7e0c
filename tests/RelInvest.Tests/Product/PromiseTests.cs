using System.Text.Json.Nodes;
using RelInvest.Cli.Commands;
using RelInvest.Workbench;
using RelInvest.Workflows;

namespace RelInvest.Tests.Product;

/// <summary>
/// Released commands, flags, JSON keys and routes must stay. A line may be added to the fixtures, but never taken out.
/// Each run writes today's lists beside the test assembly, to copy new lines from.
/// </summary>
public class PromiseTests
{
    [Fact]
    public void Every_promised_flag_is_still_taken() =>
        Keeps(
            "flags",
            CommandTree.All.SelectMany(command =>
                command
                    .Options.Where(option => !option.IsPositional)
                    .Select(option => $"relinvest {command.FullName} {option.Name}")
                    .Prepend($"relinvest {command.FullName}")
            )
        );

    [Fact]
    public void Every_promised_key_is_still_written() =>
        Keeps(
            "keys",
            Catalog.All.SelectMany(command =>
                command.Examples.SelectMany(example =>
                    Keys(Tool.Json(example.Arguments), $"relinvest {command.FullName} ")
                )
            )
        );

    [Fact]
    public async Task Every_promised_route_is_still_served()
    {
        await using WorkbenchServer server = await WorkbenchServer.Start(null, OpenCommand.SettingsOf);

        Keeps("routes", server.Endpoints);
    }

    private static void Keeps(string kind, IEnumerable<string> lines)
    {
        // One line for each command or object keeps the record short.
        ILookup<string, string> today = lines
            .Distinct()
            .ToLookup(
                line => line[..line.LastIndexOfAny([' ', '.'])],
                line => line[(line.LastIndexOfAny([' ', '.']) + 1)..]
            );
        File.WriteAllLines(
            Path.Combine(AppContext.BaseDirectory, $"promised-{kind}.txt"),
            today.Select(group => $"{group.Key}: {string.Join(' ', group)}")
        );

        string[] promised = File.ReadAllLines(Repository.PathOf($"tests/RelInvest.Tests/Fixtures/promised-{kind}.txt"));
        Assert.NotEmpty(promised);
        Assert.Empty(
            promised
                .Select(line => line.Split(": "))
                .SelectMany(line => line[1].Split(' ').Except(today[line[0]]).Select(name => $"{line[0]}: {name}"))
        );
    }

    private static IEnumerable<string> Keys(JsonNode node, string prefix) =>
        node switch
        {
            JsonObject members => members.SelectMany(member =>
                Keys(member.Value, $"{prefix}{member.Key}.").Prepend(prefix + member.Key)
            ),
            JsonArray items => items.SelectMany(item => Keys(item, prefix)),
            _ => [],
        };
}
