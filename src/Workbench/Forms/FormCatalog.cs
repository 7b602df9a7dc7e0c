using RelInvest.Data.Stored;
using RelInvest.Reports;
using RelInvest.Workflows;
using RelInvest.Workflows.Evaluating;

namespace RelInvest.Workbench.Forms;

/// <summary>An option as the page asks for it.</summary>
/// <param name="Key">Its key in <see cref="Fields"/>.</param>
/// <param name="Label">Its flag in words.</param>
/// <param name="Kind">Its <see cref="OptionKind"/>.</param>
/// <param name="Help">Its description.</param>
/// <param name="Hint">The form of a value, where that is more than a number or a name.</param>
/// <param name="Choices">The values that it takes, if they are few.</param>
/// <param name="IsList">Whether it takes a value on each of several lines.</param>
/// <param name="Group">"main", "more" or "reading".</param>
internal sealed record FormField(
    string Key,
    string Label,
    string Kind,
    string Help,
    string? Hint,
    IReadOnlyList<string> Choices,
    bool IsList,
    string Group
);

/// <summary>A form filled in with bundled data.</summary>
internal sealed record FormExample(string Title, Fields Settings);

/// <summary>A workflow as the page offers it.</summary>
internal sealed record Form(
    string Command,
    string Title,
    string? Group,
    string Description,
    IReadOnlyList<FormField> Fields,
    IReadOnlyList<FormExample> Examples
);

/// <summary>Every form, made from the workflows' own declarations so that the page keeps no list of options.</summary>
/// <param name="Version">The tool's.</param>
/// <param name="Analyses">Every workflow but <c>evaluate</c>, which has pages of its own.</param>
/// <param name="Output">The options of an analysis's report.</param>
/// <param name="EvaluationOutput">Those of an evaluation's.</param>
/// <param name="Datasets">The bundled files.</param>
internal sealed record FormCatalog(
    string Version,
    IReadOnlyList<Form> Analyses,
    IReadOnlyList<FormField> Output,
    IReadOnlyList<FormField> EvaluationOutput,
    IReadOnlyList<Dataset> Datasets
)
{
    // A form this short shows all its own options at once.
    private const int ShortForm = 7;

    private static readonly string[] Acronyms = ["apuc", "dpi", "fef", "mtbf", "mttr", "ot", "sd"];

    /// <summary>The downloads take the place of <c>--format</c>.</summary>
    public static IReadOnlyList<Option> OutputOptions { get; } = [.. FormatFlags.Options.Except([FormatFlags.Formats])];

    public static IReadOnlyList<Option> EvaluationOutputOptions { get; } = [EvaluateWorkflow.Since, .. OutputOptions];

    /// <summary>The options that say how a table is read.</summary>
    public static IReadOnlyList<Option> ReadingOptions { get; } =
    [.. Catalog.Named("inspect")!.Options.Where(option => !option.IsPositional && option != Flags.Title)];

    /// <summary>In bytes, so that the page need not send more than is enough to be refused.</summary>
    public int LargestFile { get; } = Data.Limits.FileBytes;

    public static FormCatalog Of(Func<Example, IReadOnlyList<Setting>> settingsOf) =>
        new(
            Release.Version,
            [
                .. Catalog
                    .All.Where(workflow => workflow is not EvaluateWorkflow)
                    .Select(workflow => FormOf(workflow, settingsOf)),
            ],
            [.. OutputOptions.Select(option => FieldOf(option, isMain: true))],
            [.. EvaluationOutputOptions.Select(option => FieldOf(option, isMain: true))],
            Data.Stored.Datasets.Catalogue()
        );

    // The options that the examples use are those that most runs need.
    private static Form FormOf(Workflow workflow, Func<Example, IReadOnlyList<Setting>> settingsOf)
    {
        FormExample[] examples =
        [
            .. workflow.Examples.Select(each => new FormExample(each.Title, new Fields(settingsOf(each)))),
        ];
        bool isShort = workflow.Options.Except(ReadingOptions).Count() <= ShortForm;
        bool IsMain(Option option) =>
            isShort
            || option.IsPositional
            || option.Kind == OptionKind.OutputPath
            || examples.Any(example => example.Settings.ContainsKey(option.Key));
        return new Form(
            workflow.FullName,
            workflow.Title,
            workflow.Group?.Name,
            workflow.Description,
            [.. workflow.Options.Select(option => FieldOf(option, IsMain(option)))],
            examples
        );
    }

    private static string LabelOf(Option option)
    {
        string words = string.Join(
            ' ',
            option.Key.Split('-').Select(word => Acronyms.Contains(word) ? word.ToUpperInvariant() : word)
        );
        return Prose.Capitalised(words);
    }

    private static FormField FieldOf(Option option, bool isMain)
    {
        string group = isMain ? "main" : "more";
        return new FormField(
            option.Key,
            LabelOf(option),
            option.Kind.ToString(),
            option.Description.Replace("- for standard input, ", "").Replace(" May be repeated.", ""),
            option.ValueName.AsSpan().ContainsAny("=,:x") ? option.ValueName : null,
            option.Repetition == Repetition.Once ? option.Choices : [],
            option.Repetition == Repetition.Repeated,
            ReadingOptions.Contains(option) ? "reading" : group
        );
    }
}
