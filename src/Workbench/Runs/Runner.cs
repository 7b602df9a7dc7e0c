using System.Text;
using RelInvest.Data.Sources;
using RelInvest.Numerics;
using RelInvest.Reports.Documents;
using RelInvest.Workbench.Files;
using RelInvest.Workbench.Forms;
using RelInvest.Workflows;

namespace RelInvest.Workbench.Runs;

/// <summary>
/// What a run gives the page. An evaluation may have both a report and errors, from parts that were refused.
/// </summary>
internal sealed record RunAnswer(ReportView? Report, IReadOnlyList<FieldError> Errors, IReadOnlyList<ListedFile> Files)
{
    /// <summary>The name and text of the evaluation file, which can be saved even while a field is wrong.</summary>
    public object? EvaluationFile { get; init; }
}

/// <summary>Runs one form as the command line would, and places each refusal beside its field.</summary>
internal sealed class Runner(Desk desk, WorkflowHost host)
{
    private const string Output = "output",
        Settings = "settings";

    private readonly List<FieldError> errors = [];

    public RunAnswer Analyze(AnalysisForm form)
    {
        Workflow workflow = form.Workflow();
        List<Setting> settings = form.Settings.SettingsOf(workflow.Options, Settings, errors);
        form.Settings.RefuseOtherThan(workflow.Options, Settings, errors);
        List<Setting> output = OutputOf(form.Output, FormCatalog.OutputOptions);
        return Answer(
            () => Hold(workflow.Run(settings, host), output, isEvaluation: false),
            message => Placed(message, Settings, workflow.Options, form.Settings)
        );
    }

    public RunAnswer Evaluate(EvaluationForm form)
    {
        desk.Files.RequireFileName(form.FileName);
        var text = new EvaluationText(form);

        // The ending is how the command tells an evaluation file that lists nothing yet from a table.
        bool isYaml = Path.GetExtension(form.FileName).ToLowerInvariant() is ".yaml" or ".yml";
        var file = new InputFile(isYaml ? form.FileName : $"{form.FileName}.yaml", Encoding.UTF8.GetBytes(text.Text));
        List<Setting> output = OutputOf(form.Output, FormCatalog.EvaluationOutputOptions);
        Workflow workflow = Catalog.Named("evaluate")!;
        Setting[] settings =
        [
            new(workflow.Options[0], file.Name),
            .. output.Where(setting => workflow.Options.Contains(setting.Option)),
        ];
        WorkflowHost withFile = host with
        {
            Files = new FilesWith(file, host.Files),
            Parts = desk.Files.Parts,
            FaultAtLine = (line, message) => errors.Add(text.ErrorAt(line, message)),
        };
        RunAnswer answer = Answer(
            () => Hold(workflow.Run(settings, withFile), [.. output.Except(settings)], isEvaluation: true),
            message => Placed(message, Output, FormCatalog.EvaluationOutputOptions, form.Output)
        );
        return answer with { EvaluationFile = new { file.Name, text.Text } };
    }

    private static FieldError Placed(string message, string place, IReadOnlyList<Option> options, Fields fields)
    {
        Option? blamed = Blame.For(message, options, option => fields.WordsOf(option.Key, option));
        return new FieldError(blamed is null ? "" : $"{place}/{blamed.Key}", message);
    }

    private List<Setting> OutputOf(Fields fields, IReadOnlyList<Option> options)
    {
        List<Setting> settings = fields.SettingsOf(options, Output, errors);
        fields.RefuseOtherThan(options, Output, errors);
        try
        {
            FormatFlags.StyleOf(new Invocation(options, settings, host));
        }
        catch (InvalidInputException refusal)
        {
            errors.Add(Placed(refusal.Message, Output, options, fields));
        }

        return settings;
    }

    private RunAnswer Answer(Func<HeldReport> run, Func<string, FieldError> place)
    {
        ReportView? report = null;
        try
        {
            report = errors.Count == 0 ? ReportView.Of(run()) : null;
        }
        catch (InvalidInputException refusal)
        {
            // An evaluation has by now given each of its faults with its line.
            errors.AddRange(errors.Count == 0 ? [place(refusal.Message)] : []);
        }

        return new RunAnswer(report, [.. errors.Distinct()], desk.Files.List);
    }

    private HeldReport Hold((Analysis Analysis, RunRecord Record) run, List<Setting> output, bool isEvaluation)
    {
        var report = new HeldReport(
            run.Analysis,
            run.Record,
            new Invocation(FormatFlags.Options, output, host),
            isEvaluation
        );
        host.Cancellation.ThrowIfCancellationRequested();
        desk.Reports.Add(report);
        return report;
    }

    /// <summary>The held files, with the evaluation file as the form now has it.</summary>
    private sealed class FilesWith(InputFile evaluation, IFiles others) : IFiles
    {
        public bool AllowsWriting => false;

        public bool Has(string name) => name == evaluation.Name || others.Has(name);

        public InputFile Open(string name) =>
            name == evaluation.Name ? new InputFile(name, evaluation.Bytes) : others.Open(name);

        public InputFile OpenBundled(string name) => others.OpenBundled(name);
    }
}
