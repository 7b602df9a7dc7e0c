using RelInvest.Data.Meaning;
using RelInvest.Data.Sources;
using RelInvest.Inference;
using RelInvest.Numerics;
using RelInvest.Reports.Evaluating;
using RelInvest.Workflows.Assessing;

namespace RelInvest.Workflows.Evaluating;

/// <summary>
/// Runs the measures and then the analyses of an evaluation. One that is refused keeps its reason, and the rest stand.
/// </summary>
internal sealed class PartRunner(WorkflowHost host, InputFile evaluation)
{
    private readonly EvaluationInputs inputs = new(host.Files, evaluation);
    private readonly PartMemory memory = host.Parts ?? new();
    private readonly HashSet<string> keysUsed = [];
    private readonly Dictionary<string, string> keysDropped = [];
    private readonly List<ScoredMeasure> measures = [];
    private readonly IncidentLedger ledger = new();

    /// <summary>How the measures that have been run stand.</summary>
    public Scoring Scoring => new(measures, ledger.Lists);

    /// <summary>One for each key at the top of the file that applied to nothing.</summary>
    public IEnumerable<Warning> Warnings =>
        keysDropped
            .Where(key => !keysUsed.Contains(key.Key))
            .Select(key => new Warning(
                "key_not_used",
                $"The key '{key.Key}' at the top of {evaluation.Name} was not used: {key.Value}"
            ));

    public EvaluatedPart[] Run(IReadOnlyList<EvaluationPart> parts)
    {
        memory.Begin();
        var results = new EvaluatedPart[parts.Count];
        foreach ((int index, EvaluationPart part) in parts.Index())
        {
            WorkflowHost own = host with { Files = inputs, Progress = new Share(host, index, parts.Count) };
            own.Report(0);
            results[index] = Run(part, own, [.. part.Inherited, .. UnitOfMeasures(part)]);
            if (part.IsMeasure)
            {
                measures.Add(StoredResult.Of(results[index]));
            }
        }

        return results;
    }

    private PartRun RunAfresh(Workflow workflow, IReadOnlyList<Setting> settings, WorkflowHost own)
    {
        inputs.Opened.Clear();
        var (analysis, record) = workflow.Run(settings, own);
        return new PartRun(analysis, record, [.. inputs.Opened]);
    }

    private EvaluatedPart Run(EvaluationPart part, WorkflowHost own, IReadOnlyList<Setting> inherited)
    {
        var failed = new EvaluatedPart(part.Name, part.IsMeasure, part.Workflow.FullName);
        try
        {
            Setting[] settings = [.. inherited, .. part.Own, .. Naming(part, inherited)];
            var (analysis, record, files) = memory.Recall(part.Workflow, settings, () =>
                RunAfresh(part.Workflow, settings, own)
            );
            keysUsed.UnionWith(inherited.Select(setting => setting.Option.Key));
            foreach (InputFile file in part.IsMeasure ? files : [])
            {
                ledger.Enter(part.Name, file);
            }

            return failed with
            {
                Analysis = analysis with { Warnings = [.. Widened(part.Own, inherited), .. analysis.Warnings] },
                Record = record,
            };
        }
        catch (InvalidInputException refusal)
            when (Invocation.Inapplicable(refusal) is { } flag && inherited.Any(setting => setting.Option == flag))
        {
            // A key at the top is for whatever it applies to, which may be known only once the data are read.
            keysDropped[flag.Key] = refusal.Message;
            return Run(part, own, [.. inherited.Where(setting => setting.Option != flag)]);
        }
        catch (InvalidInputException refusal)
        {
            host.FaultAtLine?.Invoke(part.Line, refusal.Message);
            return failed with { Reason = refusal.Message, Place = $"{evaluation.Name}, line {part.Line}" };
        }
    }

    // A test plan with no table would otherwise be worded in hours, beside measures in miles.
    private Setting[] UnitOfMeasures(EvaluationPart part)
    {
        Setting[] given = [.. part.Inherited, .. part.Own];
        string[] units =
        [
            .. measures
                .Select(measure => measure.Standing)
                .OfType<Standing>()
                .Where(standing => !standing.IsPassFail())
                .Select(standing => standing.Unit)
                .Distinct(),
        ];
        bool isSettled = given.Any(setting =>
            setting.Option == UnitFlag.Option
            || setting.Option.Kind == OptionKind.InputPath
            || (setting.Option.Kind == OptionKind.Exposure && setting.Words.Any(word => Typed.UnitOf(word) is not null))
        );
        if (
            part.IsMeasure
            || isSettled
            || !part.Workflow.Options.Contains(UnitFlag.Option)
            || part.Workflow.OptionFor("requirement") is null
            || units is not [var unit]
            || unit == ExposureUnit.Unstated.Name
        )
        {
            return [];
        }

        // It is not the user's key, so nothing is said if it turns out not to apply.
        keysUsed.Add(UnitFlag.Option.Key);
        return [new Setting(UnitFlag.Option, unit)];
    }

    // Two lists for one column add up, as on the command line, but whoever writes the second may mean to narrow the
    // first.
    private static IEnumerable<Warning> Widened(IReadOnlyList<Setting> own, IReadOnlyList<Setting> inherited)
    {
        static IEnumerable<Condition> Lists(IReadOnlyList<Setting> settings, Option flag) =>
            settings
                .Where(setting => setting.Option == flag)
                .SelectMany(setting => setting.Words)
                .Select(Condition.Parse)
                .OfType<Condition>()
                .Where(condition => !condition.IsNegated);
        foreach (Option flag in (Option[])[TableFlags.Where, TableFlags.Only])
        {
            foreach (Condition mine in Lists(own, flag))
            {
                foreach (Condition shared in Lists(inherited, flag).Where(shared => Widens(mine, shared)))
                {
                    string message =
                        $"'{flag.Key}: {mine.Test}' adds to '{shared.Test}' at the top of the file, so all those "
                        + "values count. To count fewer, move the key at the top into the measures that need it.";
                    yield return new Warning("conditions_add_up", message) { DoubtsReading = true };
                }
            }
        }

        static bool Widens(Condition mine, Condition shared) =>
            mine.Column.Equals(shared.Column, StringComparison.OrdinalIgnoreCase) && mine.Values != shared.Values;
    }

    private static Setting[] Naming(EvaluationPart part, IReadOnlyList<Setting> inherited) =>
        part.IsMeasure && !inherited.Concat(part.Own).Any(setting => setting.Option == AssessWorkflow.Measure)
            ? [new Setting(AssessWorkflow.Measure, part.Name)]
            : [];

    private sealed class Share(IProgress<double> whole, int part, int parts) : IProgress<double>
    {
        public void Report(double value) => whole.Report((part + value) / parts);
    }
}
