using System.Text.RegularExpressions;
using RelInvest.Data.Sources;
using RelInvest.Data.Stored;
using RelInvest.Numerics;
using RelInvest.Workbench.Files;
using RelInvest.Workflows;
using RelInvest.Workflows.Evaluating;

namespace RelInvest.Workbench.Forms;

/// <summary>Fills the page's form from an evaluation file, with every key that it has.</summary>
internal static partial class EvaluationReader
{
    private static readonly string[] NoSettings = ["version", "measures", "analyses", "name", "command"];

    /// <exception cref="InvalidInputException">It has a fault that no field of the form could show.</exception>
    public static EvaluationForm Read(InputFile file)
    {
        RefuseUnlessFieldsAreAtFault(file);
        var top = (Entries)YamlTree.Read(file, EvaluationFile.Kind, encoding: null);
        Fields shared = FieldsOf(top, inherited: []);
        PartForm[] measures = [.. ItemsOf(top, "measures").Select(item => PartOf(item, shared))];
        PartForm[] analyses = [.. ItemsOf(top, "analyses").Select(item => PartOf(item, shared))];
        Rehome(file, [shared, .. measures.Concat(analyses).Select(part => part.Settings)]);
        string name = file.IsBundled ? $"{file.Name[Datasets.Prefix.Length..]}.yaml" : file.Name;
        return new EvaluationForm(name, shared, measures, analyses, []);
    }

    // Work that was saved with a slip in a field must open again, with the slip beside its field.
    private static void RefuseUnlessFieldsAreAtFault(InputFile file)
    {
        List<string> faults = [];
        try
        {
            _ = new EvaluationFile(file, (_, message) => faults.Add(message));
        }
        catch (InvalidInputException) when (faults.Count > 0 && faults.TrueForAll(FaultOfField().IsMatch))
        {
            // The run that follows reports them again.
        }
    }

    [GeneratedRegex("^([a-z0-9-]+ is '|the name |name must be text)")]
    private static partial Regex FaultOfField();

    private static PartForm PartOf(Entries item, Fields shared)
    {
        string? Text(string key) => (item.All.FirstOrDefault(entry => entry.Key == key)?.Node as Value)?.Text;
        string? command = Text("command") is { } words
            ? string.Join(' ', words.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            : null;
        return new PartForm(Text("name") ?? command ?? "", FieldsOf(item, shared), command);
    }

    private static IEnumerable<Entries> ItemsOf(Entries top, string key) =>
        top
            .All.Where(entry => entry.Key == key)
            .Select(entry => entry.Node)
            .OfType<Items>()
            .SelectMany(list => list.All.Cast<Entries>());

    // A key with no value matters only where it cancels one at the top.
    private static Fields FieldsOf(Entries keys, Fields inherited)
    {
        var fields = new Fields();
        foreach (Entry entry in keys.All.Where(entry => !NoSettings.Contains(entry.Key)))
        {
            Node[] values = entry.Node is Items items ? [.. items.All] : [entry.Node];
            string[] words = [.. values.OfType<Value>().Select(value => value.Text).OfType<string>()];
            if (words.Length > 0 || inherited.ContainsKey(entry.Key))
            {
                fields[entry.Key] = words;
            }
        }

        return fields;
    }

    /// <summary>Uploads have no folders, so paths lose theirs, unless two would then be taken for one file.</summary>
    private static void Rehome(InputFile file, Fields[] all)
    {
        // "baseline" names a file in one command and a phase in another.
        string[] keys =
        [
            .. Catalog
                .All.SelectMany(workflow => workflow.Options)
                .GroupBy(option => option.Key)
                .Where(alike => alike.All(option => option.Kind == OptionKind.InputPath))
                .Select(alike => alike.Key),
        ];
        ILookup<string, string> paths = all.SelectMany(fields => keys.SelectMany(key => fields.WordsOf(key, null)))
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .ToLookup(HeldFiles.BareName, StringComparer.OrdinalIgnoreCase);
        string? Home(string? path) =>
            path switch
            {
                null => null,
                _ when file.IsBundled && Datasets.Files.Contains(path) => Datasets.Prefix
                    + Path.GetFileNameWithoutExtension(path),

                // A sheet's name, which --incidents also takes, cannot hold a slash.
                _ when paths[HeldFiles.BareName(path)].Count() == 1 => HeldFiles.BareName(path),
                _ => path,
            };

        foreach (string key in keys)
        {
            foreach (Fields fields in all.Where(fields => fields.ContainsKey(key)))
            {
                fields[key] = [.. fields[key]!.Select(Home)];
            }
        }
    }
}
