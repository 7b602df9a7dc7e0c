using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using RelInvest.Cli.Commands;
using RelInvest.Numerics;
using RelInvest.Workflows;
using Option = RelInvest.Workflows.Option;

namespace RelInvest.Cli.Hosting;

/// <summary>Sorts words into a command and its settings, which stay text, or answers them with help.</summary>
internal sealed class CommandLine
{
    // A label or file name may begin with @, so it must not name a response file.
    private static readonly ParserConfiguration Parser = new() { ResponseFileTokenReplacer = null };

    private readonly IReadOnlyList<string> words;
    private readonly ParseResult parsed;
    private readonly string path;
    private readonly ToolCommand? command;

    public CommandLine(IReadOnlyList<string> words)
    {
        this.words = words is ["help", ..] ? [.. words.Skip(1), "--help"] : words;
        IReadOnlyList<ToolCommand> candidates = words is ["--version"] ? [] : CommandTree.For(this.words[0]);
        parsed = CommandLineParser.Parse(Grammar(candidates, words), this.words, Parser);
        path = PathOf(parsed.CommandResult.Command);
        command = candidates.FirstOrDefault(each => $"relinvest {each.FullName}" == path);
    }

    /// <summary>Whether the words ask for help or the version.</summary>
    public bool AsksAboutTheTool => parsed.Action is HelpAction || (command is null && parsed.Errors.Count == 0);

    /// <summary>The version, or a help page that ends with an example of the command or of one under it.</summary>
    public string Answer()
    {
        using var answer = new StringWriter();
        parsed.Invoke(new InvocationConfiguration { Output = answer, EnableDefaultExceptionHandler = false });
        if (parsed.Action is HelpAction)
        {
            ToolCommand first = command
                ?? CommandTree.All.First(each =>
                    $"relinvest {each.FullName}".StartsWith(path + " ", StringComparison.Ordinal)
                );
            answer.WriteLine("Example:");
            answer.WriteLine($"  relinvest {first.Examples[0].Arguments}");
        }

        return answer.ToString();
    }

    public static CommandLine Of(Example example) => new([.. CommandLineParser.SplitCommandLine(example.Arguments)]);

    /// <exception cref="InvalidInputException">A word is out of place, or a value is not of its kind.</exception>
    public ConsoleRun Start(Streams streams)
    {
        ProgressLine? progress =
            streams.AreConsole && !Console.IsErrorRedirected ? new ProgressLine(streams.Error) : null;
        try
        {
            string complaint = Complaint();
            Guard.That(complaint.Length == 0, complaint);
            return new ConsoleRun(command!, Settings(command!), streams, progress);
        }
        catch (InvalidInputException refusal)
        {
            progress?.Dispose();
            throw new InvalidInputException(
                $"{refusal.Message}\nRun '{path} --help' for the flags and an example.",
                refusal
            );
        }
    }

    private static Command Grammar(IReadOnlyList<ToolCommand> tools, IReadOnlyList<string> words)
    {
        var root = new Command("relinvest", CommandTree.Description) { new HelpOption(), new VersionOption() };
        foreach (ToolCommand tool in tools)
        {
            Command parent = root;
            if (tool.Group is { } group)
            {
                parent = root.Subcommands.FirstOrDefault(each => each.Name == group.Name)
                    ?? Added(root, group.Name, group.Description);
            }

            // For a quick start, only a command that may be run gets its flags. Help lists the others with their FILE.
            Command leaf = Added(parent, tool.Name, tool.Description);
            bool named = words.Contains(tool.Name);
            foreach (Option option in tool.Options.Where(option => named || option.IsPositional))
            {
                Declare(leaf, option);
            }
        }

        return root;
    }

    private static Command Added(Command parent, string name, string description)
    {
        var child = new Command(name, description);
        parent.Add(child);
        return child;
    }

    private static void Declare(Command leaf, Option option)
    {
        if (option.IsPositional)
        {
            leaf.Add(
                new Argument<string>(option.Name)
                {
                    Description = option.Description,
                    Arity = option.IsRequired ? ArgumentArity.ExactlyOne : ArgumentArity.ZeroOrOne,
                }
            );
            return;
        }

        System.CommandLine.Option flag = option switch
        {
            { Kind: OptionKind.Switch } => new System.CommandLine.Option<bool>(option.Name)
            {
                Arity = ArgumentArity.Zero,
            },
            { Repetition: Repetition.Once } => new System.CommandLine.Option<string>(option.Name)
            {
                HelpName = option.ValueName,
            },
            _ => new System.CommandLine.Option<string[]>(option.Name) { HelpName = option.ValueName },
        };
        flag.Description = option.Description;
        flag.AllowMultipleArgumentsPerToken = option.Repetition == Repetition.Several;
        leaf.Add(flag);
    }

    private static string PathOf(Command command) =>
        command.Parents.OfType<Command>().FirstOrDefault() is { } parent
            ? $"{PathOf(parent)} {command.Name}"
            : command.Name;

    // A slip pushes other words out of place, so it is the only complaint worth making.
    private string Complaint()
    {
        if (command is null)
        {
            return Slips.InCommand(path["relinvest".Length..].Trim(), words);
        }

        if (Slips.InFlags(command, words) is { } slip)
        {
            return slip;
        }

        return parsed.UnmatchedTokens is [var word, ..]
            ? $"'{word}' was not expected. Put quotes around a value that has a space in it."
            : string.Join('\n', parsed.Errors.Select(error => error.Message).Distinct());
    }

    // In the order typed, so that the report's record gives the command as the user knows it.
    private List<Setting> Settings(ToolCommand tool)
    {
        Token? positional = parsed
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(result => result.Tokens)
            .FirstOrDefault();
        List<Setting> settings = [];
        foreach (Token token in parsed.Tokens)
        {
            if (ReferenceEquals(token, positional))
            {
                settings.Add(new Setting(tool.Options.First(option => option.IsPositional), token.Value));
            }
            else if (token.Type == TokenType.Option)
            {
                Option flag = tool.Options.FirstOrDefault(option => option.Name == token.Value)
                    ?? throw new InvalidInputException($"{token.Value} is not a flag of this command.");
                settings.Add(new Setting(flag));
            }
            else if (token.Type == TokenType.Argument)
            {
                settings[^1] = settings[^1] with { Words = [.. settings[^1].Words, token.Value] };
            }
        }

        return settings;
    }
}
