using System.Text;
using RelInvest.Data.Sources;
using RelInvest.Numerics;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace RelInvest.Data.Stored;

/// <summary>A piece of a YAML file, with the line where it starts and how many pieces it stands for.</summary>
internal abstract record Node(int Line, int Size);

/// <summary>A single value, null if none was written. A long one takes longer to read, so counts as several.</summary>
internal sealed record Value(int Line, string? Text) : Node(Line, 1 + ((Text?.Length ?? 0) / 100));

internal sealed record Items(int Line, IReadOnlyList<Node> All) : Node(Line, 1 + All.Sum(item => item.Size));

internal sealed record Entries(int Line, IReadOnlyList<Entry> All) : Node(Line, 1 + All.Sum(entry => entry.Node.Size));

internal sealed record Entry(int Line, string Key, Node Node);

/// <summary>What a YAML file is meant to be, for messages.</summary>
/// <param name="Name">With its article: "a scenario".</param>
/// <param name="Needs">The least that it must hold.</param>
internal sealed record YamlKind(string Name, string Needs);

/// <summary>
/// Reads one YAML document within limits. It is built from the parser's events, since YamlDotNet's own tree has no
/// limits and loses repeated keys.
/// </summary>
internal sealed class YamlTree
{
    private const int MostBytes = Limits.Megabyte,
        MostDepth = 16,
        MostNodes = 100_000;

    private readonly InputFile file;
    private readonly YamlKind kind;
    private readonly Parser parser;
    private readonly Dictionary<AnchorName, Node> anchors = [];
    private int nodes;

    private YamlTree(InputFile file, YamlKind kind, string text)
    {
        this.file = file;
        this.kind = kind;
        parser = new Parser(new StringReader(text));
    }

    private int Line => (int)(parser.Current?.Start.Line ?? 1);

    /// <exception cref="InvalidInputException">The file is not one YAML document, or is beyond a limit.</exception>
    public static Node Read(InputFile file, YamlKind kind, string? encoding)
    {
        Guard.That(
            file.Bytes.Length <= MostBytes,
            $"{file.Name}: the file is larger than the limit of 1 MB for {kind.Name}."
        );
        Guard.That(
            file.Bytes is not ([0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, ..]),
            $"{file.Name}: this is a workbook or a document, but {kind.Name} is a YAML text file."
        );

        // Text pasted from a web page or a word processor has no-break spaces, which to YAML are no indentation.
        string text = Encoding
            .UTF8.GetString(TextEncoding.ToUtf8(file.Remarks, encoding).Span)
            .Replace('\u00A0', ' ')
            .TrimEnd('\0');
        var tree = new YamlTree(file, kind, text);
        try
        {
            return tree.Document();
        }
        catch (Exception fault)
            when (fault
                    is YamlException
                        or InvalidOperationException
                        or (ArgumentException and not InvalidInputException)
            )
        {
            throw tree.NotYaml(fault as YamlException, text);
        }
    }

    // The parser places a tab, or a bracket left open, at the start of what it was reading.
    private InvalidInputException NotYaml(YamlException? fault, string text)
    {
        string[] lines = text.ReplaceLineEndings("\n").Split('\n');
        int tabbed = Array.FindIndex(lines, line => line.TrimStart(' ').StartsWith('\t') && line.Trim().Length > 0);
        if (tabbed >= 0)
        {
            return Refusal(tabbed + 1, "this line is indented with a tab, which YAML does not allow. Use spaces.");
        }

        const string Remedy = "Check the indentation, the brackets, the quotes and the space after each colon.";
        return fault is null
            ? Refusal(Line, $"this line or the next is not valid YAML. {Remedy}")
            : Refusal((int)fault.Start.Line, $"this is not valid YAML ({fault.Message.TrimEnd('.')}). {Remedy}");
    }

    private Node Document()
    {
        parser.Consume<StreamStart>();
        Guard.That(
            parser.TryConsume<DocumentStart>(out _),
            $"{file.Name}: the file is empty. It needs at least {kind.Needs}."
        );
        Node root = Next(depth: 1);
        parser.Consume<DocumentEnd>();
        while (parser.TryConsume<DocumentStart>(out var second))
        {
            if (Next(depth: 1) is not Value { Text: null })
            {
                throw Refusal((int)second.Start.Line, "a second document starts here. Keep one in each file.");
            }

            parser.Consume<DocumentEnd>();
        }

        return root;
    }

    private Node Next(int depth)
    {
        ParsingEvent next = parser.Consume<ParsingEvent>();
        int line = (int)next.Start.Line;
        if (depth > MostDepth)
        {
            throw Refusal(line, $"lists and keys are nested deeper than the limit of {MostDepth} levels.");
        }

        Node node = next switch
        {
            AnchorAlias alias => anchors.GetValueOrDefault(alias.Value)
                ?? throw Refusal(
                    line,
                    $"{Phrases.Quote("*" + alias.Value)} names no anchor that is complete before it."
                ),
            Scalar scalar => new Value(
                line,
                scalar is { Style: ScalarStyle.Plain, Value: "" or "~" or "null" } ? null : scalar.Value
            ),
            SequenceStart => new Items(line, ItemsOf(depth)),
            MappingStart => new Entries(line, EntriesOf(depth)),
            _ => throw Refusal(line, "a value is missing."),
        };

        // An alias counts for all that it repeats, or a few lines could stand for billions of values.
        nodes += next is AnchorAlias or Scalar ? node.Size : 1;
        if (next is NodeEvent { Anchor.IsEmpty: false } anchored)
        {
            anchors[anchored.Anchor] = node;
        }

        if (nodes > MostNodes)
        {
            throw Refusal(
                line,
                $"the file has more than the limit of {Format.Exact(MostNodes)} keys and values, "
                    + "counting all that aliases repeat."
            );
        }

        return node;
    }

    private List<Node> ItemsOf(int depth)
    {
        List<Node> items = [];
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(Next(depth + 1));
        }

        return items;
    }

    private List<Entry> EntriesOf(int depth)
    {
        List<Entry> entries = [];
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            Node key = Next(depth + 1);
            if (key is not Value { Text: { } name })
            {
                throw Refusal(key.Line, "a key must be a word followed by a colon.");
            }

            entries.Add(new Entry(key.Line, name, Next(depth + 1)));
        }

        return entries;
    }

    private InvalidInputException Refusal(int line, string reason) => new($"{file.Name}, line {line}: {reason}");
}
