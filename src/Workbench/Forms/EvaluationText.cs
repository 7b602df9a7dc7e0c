using System.Text.RegularExpressions;
using RelInvest.Workflows;
using RelInvest.Workflows.Evaluating;

namespace RelInvest.Workbench.Forms;

/// <summary>
/// The evaluation file that a form stands for. The page's report is made by running this very text,
/// so the command line cannot give another result for it.
/// </summary>
internal sealed partial class EvaluationText
{
    private const string Top = "shared";

    private static readonly Workflow Assess = Catalog.Named("assess")!;

    private readonly EvaluationForm form;
    private readonly List<(string Text, string Place)> lines = [];
    private readonly Dictionary<int, (PartForm Part, string Place)> partsByLine = [];

    public EvaluationText(EvaluationForm form)
    {
        this.form = form;
        lines.Add(
            (
                "# Keep this file beside the data that it names. "
                    + "'relinvest evaluate' and 'relinvest open' both read it.",
                ""
            )
        );
        lines.Add(($"version: {EvaluationFile.Version}", ""));
        AddKeys(form.Shared, Top, "", [Assess, .. form.Analyses.Select(WorkflowOf).OfType<Workflow>()]);
        AddParts("measures", form.Measures);
        AddParts("analyses", form.Analyses);
    }

    public string Text => string.Concat(lines.Select(line => line.Text + "\n"));

    /// <summary>A fault at a line of the text, as an error of the field that it came from.</summary>
    public FieldError ErrorAt(int line, string message)
    {
        // The user sees no lines.
        message = EarlierLine().Replace(message, " above");
        if (!partsByLine.TryGetValue(line, out var start))
        {
            return new FieldError(lines.ElementAtOrDefault(line - 1).Place ?? "", message);
        }

        (PartForm part, string place) = start;
        if (AboutName().IsMatch(message))
        {
            return new FieldError($"{place}/name", string.IsNullOrWhiteSpace(part.Name) ? "Give it a name." : message);
        }

        string[] Own(Option option) => part.Settings.WordsOf(option.Key, option);
        string[] Given(Option option) => [.. Own(option), .. form.Shared.WordsOf(option.Key, option)];
        return Blame.For(message, WorkflowOf(part)?.Options ?? [], Given) switch
        {
            null => new FieldError(place, message),
            var option when Own(option).Length == 0 && Given(option).Length > 0 => new FieldError(
                $"{Top}/{option.Key}",
                message
            ),
            var option => new FieldError($"{place}/{option.Key}", message),
        };
    }

    private static Workflow? WorkflowOf(PartForm? part) =>
        part?.Command is { } command ? Catalog.Named(command) : Assess;

    [GeneratedRegex(@"(?<=is also used) on line \d+")]
    private static partial Regex EarlierLine();

    [GeneratedRegex("^(the )?name ")]
    private static partial Regex AboutName();

    private void AddParts(string list, IReadOnlyList<PartForm?> parts)
    {
        if (parts.Count > 0)
        {
            lines.Add(($"{list}:", list));
        }

        foreach ((int index, PartForm part) in parts.OfType<PartForm>().Index())
        {
            string place = $"{list}/{index}";
            lines.Add(($"  - name: {YamlText.Quoted(part.Name.Trim())}", place));
            partsByLine[lines.Count] = (part, place);
            if (part.Command is { } command)
            {
                lines.Add(($"    command: {YamlText.Quoted(command)}", place));
            }

            AddKeys(part.Settings, place, "    ", [WorkflowOf(part) ?? Assess]);
        }
    }

    private void AddKeys(Fields fields, string place, string indent, Workflow[] takers)
    {
        foreach ((string key, string?[]? typed) in fields)
        {
            Option? option = takers
                .Select(workflow => workflow.OptionFor(key))
                .FirstOrDefault(each => each is not null);
            string[] words = fields.WordsOf(key, option);

            // A field that was emptied says nothing, but a key that was opened with no value cancels the one at the
            // top.
            if (words.Length > 0 || typed is [])
            {
                string value = words.Length > 0 ? " " + YamlText.Words(words) : "";
                lines.Add(($"{indent}{YamlText.Quoted(key)}:{value}", $"{place}/{key}"));
            }
        }
    }
}
