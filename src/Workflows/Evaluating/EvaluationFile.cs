using System.Text;
using RelInvest.Data;
using RelInvest.Data.Sources;
using RelInvest.Data.Sources.Workbooks;
using RelInvest.Data.Stored;
using RelInvest.Numerics;
using RelInvest.Reports.Evaluating;

namespace RelInvest.Workflows.Evaluating;

/// <summary>A measure or an analysis, ready to run.</summary>
/// <param name="Name">What the report calls it.</param>
/// <param name="IsMeasure">Whether it is listed under <c>measures</c>.</param>
/// <param name="Line">Where it starts in the file.</param>
/// <param name="Workflow">What it runs.</param>
/// <param name="Inherited">The settings that it takes from the top of the file.</param>
/// <param name="Own">Its own settings.</param>
internal sealed record EvaluationPart(
    string Name,
    bool IsMeasure,
    int Line,
    Workflow Workflow,
    IReadOnlyList<Setting> Inherited,
    IReadOnlyList<Setting> Own
);

/// <summary>
/// An evaluation file. Every later release must read what an earlier one did, so any change to what a key means raises
/// <see cref="Version"/> and adds a fixture to the tests.
/// </summary>
internal sealed class EvaluationFile
{
    public const int Version = 1;
    public const int MostParts = 50;

    private const int LongestName = 80;
    private const int SampleBytes = 1 << 16;
    private const string Example = "- {name: MTBF, requirement: 500}";

    public static readonly YamlKind Kind = new("an evaluation file", "the keys file and measures");
    private static readonly string[] OwnKeys = ["version", "title", "measures", "analyses"];

    private readonly Faults faults;
    private readonly Action<int, string>? listener;
    private readonly SettingsReader reader;
    private readonly Entry[] top;
    private readonly List<EvaluationPart> parts = [];
    private readonly HashSet<Workflow> workflows = [];

    /// <exception cref="InvalidInputException">It lists every error, each with its line.</exception>
    public EvaluationFile(InputFile file, Action<int, string>? listener = null)
    {
        this.listener = listener;
        faults = new Faults(file);
        reader = new SettingsReader(Fault);
        Node root = YamlTree.Read(file, Kind, encoding: null);
        top = reader.Distinct(
            root as Entries
                ?? throw new InvalidInputException(
                    $"{file.Name}, line {root.Line}: an evaluation file is a set of keys, such as 'file: "
                        + "scoring.xlsx' and 'measures:', each on its own line."
                )
        );
        Guard.That(
            Find(top, "format")?.Node is not Value { Text: EvaluationReport.FormatName },
            $"{file.Name}: this is the result of an evaluation. Name the evaluation file, and give this one to --since."
        );
        RequireKnownVersion(file);
        Title = Find(top, "title") is { } title ? reader.Text(title) : null;

        Node[] measures = Listed("measures"),
            analyses = Listed("analyses");
        if (measures.Length + analyses.Length > MostParts)
        {
            throw new InvalidInputException(
                $"{file.Name}, line {measures.Concat(analyses).ElementAt(MostParts).Line}: "
                    + $"there are more measures and analyses than the limit of {MostParts}. "
                    + "Split them among several files."
            );
        }

        Array.ForEach(measures, item => Add(item, isMeasure: true));
        Array.ForEach(analyses, item => Add(item, isMeasure: false));
        RefuseUnusedKeys(allKnown: parts.Count > 0 && parts.Count == measures.Length + analyses.Length);
        if (faults.Count == 0 && parts.Count == 0)
        {
            Fault(
                root.Line,
                $"there is nothing to evaluate. Add 'measures:', and under it a line such as '{Example}'."
            );
        }

        faults.ThrowIfAny();
    }

    public string? Title { get; }

    /// <summary>The measures, then the analyses.</summary>
    public IReadOnlyList<EvaluationPart> Parts => parts;

    /// <summary>Whether a file that may be a table is an evaluation file.</summary>
    public static bool Is(InputFile file)
    {
        if (Workbook.Is(file))
        {
            return false;
        }

        // Standard input and bundled files have no extension to go by.
        string start = Encoding.UTF8.GetString(file.Bytes, 0, Math.Min(file.Bytes.Length, SampleBytes));
        return Path.GetExtension(file.Name).ToLowerInvariant() is ".yaml" or ".yml"
            || start.Split('\n').Any(ListsParts);

        static bool ListsParts(string line) =>
            line.Split(':') is [var key, _, ..] && key.Trim(' ', '"', '{') is "measures" or "analyses";
    }

    private IEnumerable<Entry> Shared => top.Where(entry => !OwnKeys.Contains(entry.Key));

    private static Entry? Find(Entry[] entries, string key) => Array.Find(entries, entry => entry.Key == key);

    private void Fault(int line, string message)
    {
        faults.Add(line, message);
        listener?.Invoke(line, message);
    }

    // Nothing else is checked in a later format, where it may be right.
    private void RequireKnownVersion(InputFile file)
    {
        if (
            Find(top, "version") is not { } entry
            || reader.Text(entry) is not { } text
            || Typed.Number(text) == Version
        )
        {
            return;
        }

        throw new InvalidInputException(
            $"{file.Name}, line {entry.Line}: "
                + (
                    Typed.Number(text) > Version
                        ? $"this file is in format version {text}, from a newer RelInvest; "
                            + $"this one reads version {Version}. Update RelInvest."
                        : $"version is {Phrases.Quote(text)}, but must be {Version}. "
                            + "It is the version of the file's format."
                )
        );
    }

    private Node[] Listed(string key)
    {
        Entry? entry = Find(top, key);
        if (entry?.Node is not (null or Items or Value { Text: null }))
        {
            Fault(entry.Line, $"{key} must be a list. Start each item with a dash.");
        }

        return entry?.Node is Items items ? [.. items.All] : [];
    }

    private void Add(Node item, bool isMeasure)
    {
        if (item is not Entries keys)
        {
            string example = isMeasure ? Example : "- {name: Repairs, command: availability}";
            Fault(item.Line, $"this item must be a set of keys, such as '{example}'.");
            return;
        }

        Entry[] entries = reader.Distinct(keys);
        if ((isMeasure ? Catalog.Named("assess") : WorkflowOf(entries, item.Line)) is not { } workflow)
        {
            return;
        }

        string[] naming = isMeasure ? ["name"] : ["name", "command"];
        string name = NameOf(entries, item.Line, isMeasure ? null : workflow.FullName);
        Entry[] own = [.. entries.Where(entry => !naming.Contains(entry.Key))];
        bool IsReplaced(Entry shared) =>
            Find(own, shared.Key) is { } mine
            && (shared.Key is not ("where" or "only") || mine.Node is Value { Text: null });
        Entry[] inherited = [.. Shared.Where(entry => workflow.OptionFor(entry.Key) is not null && !IsReplaced(entry))];
        string owner = isMeasure ? "a measure" : $"'{workflow.FullName}'";
        workflows.Add(workflow);
        parts.Add(
            new EvaluationPart(
                name,
                isMeasure,
                item.Line,
                workflow,
                reader.Settings(inherited, workflow, owner, naming),
                reader.Settings(own, workflow, owner, naming)
            )
        );
    }

    private Workflow? WorkflowOf(Entry[] entries, int line)
    {
        if (Find(entries, "command") is not { } entry)
        {
            Fault(
                line,
                "this analysis has no command. Add one, such as 'command: availability' or 'command: plan oc'."
            );
            return null;
        }

        if (reader.Text(entry) is not { } command)
        {
            return null;
        }

        if (Catalog.Named(command) is { } named and not EvaluateWorkflow)
        {
            return named;
        }

        string[] names =
        [
            .. Catalog.All.Where(workflow => workflow is not EvaluateWorkflow).Select(workflow => workflow.FullName),
        ];
        string remedy = command.Contains("--", StringComparison.Ordinal)
            ? "Give the command alone, and each flag as a key without its dashes."
            : Guess(Neighbor.OfCommand(command, names)) ?? $"The analyses are {Format.List(names)}.";
        Fault(entry.Line, $"{Phrases.Quote(command)} is not an analysis. {remedy}");
        return null;

        static string? Guess(string? meant) => meant is null ? null : $"Did you mean '{meant}'?";
    }

    private string NameOf(Entry[] entries, int line, string? otherwise)
    {
        Entry? entry = Find(entries, "name");
        string? name = entry is null ? otherwise : reader.Text(entry);
        if (entry is null && name is null)
        {
            Fault(line, "this measure has no name. Add one, such as 'name: MMBOMF'.");
        }
        else if (name?.Length > LongestName)
        {
            Fault(entry!.Line, $"the name is longer than the limit of {LongestName} characters. Shorten it.");
        }
        else if (parts.Find(part => part.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } namesake)
        {
            Fault(
                entry?.Line ?? line,
                $"the name {Phrases.Quote(name!)} is also used on line {namesake.Line}. Give each its own name."
            );
        }

        return name ?? "";
    }

    // Where an item could not be read, a key may have been meant for it.
    private void RefuseUnusedKeys(bool allKnown)
    {
        Workflow[] takers = allKnown ? [.. workflows] : [.. Catalog.All];
        foreach (Entry entry in Shared.Where(entry => takers.All(workflow => workflow.OptionFor(entry.Key) is null)))
        {
            reader.Unknown(entry, "the file, or of any measure or analysis in it", takers, OwnKeys);
        }
    }
}
