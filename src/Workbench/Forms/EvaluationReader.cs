using RelInvest.Data.Sources;
using RelInvest.Data.Stored;
using RelInvest.Workbench.Files;
using RelInvest.Workflows;
using RelInvest.Workflows.Evaluating;

namespace RelInvest.Workbench.Forms;

/// <summary>Fills the page's form from an evaluation file, with every key that it has.</summary>
internal static class EvaluationReader
{
    private static readonly string[] NoSettings = ["version", "measures", "analyses", "name", "command"];

    /// <exception cref="Numerics.InvalidInputException">The command line would refuse the file too.</exception>
    public static EvaluationForm Read(InputFile file)
    {
        IReadOnlyList<EvaluationPart> parts = new EvaluationFile(file).Parts;
        var top = (Entries)YamlTree.Read(file, EvaluationFile.Kind, encoding: null);
        Fields shared = FieldsOf(top, inherited: []);

        // The file's parts are its measures and then its analyses.
        Entries[] items = [.. ItemsOf(top, "measures"), .. ItemsOf(top, "analyses")];
        PartForm[] forms =
        [
            .. parts.Zip(items, (part, item) =>
                new PartForm(part.Name, FieldsOf(item, shared), part.IsMeasure ? null : part.Workflow.FullName)),
        ];
        Fields[] all = [shared, .. forms.Select(form => form.Settings)];
        Rehome(file, [.. parts.SelectMany(part => part.Inherited.Concat(part.Own))], all);
        string name = file.IsBundled ? $"{file.Name[Datasets.Prefix.Length..]}.yaml" : file.Name;
        return new EvaluationForm(
            name, shared, [.. forms.Where(form => form.Command is null)], [.. forms.Where(form => form.Command is not null)], []);
    }

    private static IEnumerable<Entries> ItemsOf(Entries top, string key) =>
        top.All.Where(entry => entry.Key == key).Select(entry => entry.Node).OfType<Items>().SelectMany(list => list.All.Cast<Entries>());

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
    private static void Rehome(InputFile file, Setting[] settings, Fields[] all)
    {
        Setting[] inputs = [.. settings.Where(setting => setting.Option.Kind == OptionKind.InputPath)];
        ILookup<string, string> paths = inputs.SelectMany(setting => setting.Words)
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .ToLookup(HeldFiles.BareName, StringComparer.OrdinalIgnoreCase);
        string? Home(string? path) => path switch
        {
            null => null,
            _ when file.IsBundled && Datasets.Files.Contains(path) => Datasets.Prefix + Path.GetFileNameWithoutExtension(path),

            // A sheet's name, which --incidents also takes, cannot hold a slash.
            _ when paths[HeldFiles.BareName(path)].Count() == 1 => HeldFiles.BareName(path),
            _ => path,
        };

        foreach (string key in inputs.Select(setting => setting.Option.Key).Distinct())
        {
            foreach (Fields fields in all.Where(fields => fields.ContainsKey(key)))
            {
                fields[key] = [.. fields[key]!.Select(Home)];
            }
        }
    }
}
