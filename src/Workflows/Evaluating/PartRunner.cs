using RelInvest.Data.Meaning;
using RelInvest.Data.Sources;
using RelInvest.Numerics;
using RelInvest.Reports.Evaluating;

namespace RelInvest.Workflows.Evaluating;

/// <summary>Runs the measures and analyses of an evaluation in turn. One that is refused keeps its reason, and the rest stand.</summary>
internal sealed class PartRunner(WorkflowHost host, InputFile evaluation)
{
    private readonly EvaluationInputs inputs = new(host.Files, evaluation);
    private readonly HashSet<string> keysUsed = [];
    private readonly Dictionary<string, string> keysDropped = [];

    /// <summary>The incidents that the measures read.</summary>
    public IncidentLedger Ledger { get; } = new();

    /// <summary>One for each key at the top of the file that applied to nothing.</summary>
    public IEnumerable<Warning> Warnings => keysDropped.Where(key => !keysUsed.Contains(key.Key))
        .Select(key => new Warning("key_not_used", $"The key '{key.Key}' at the top of {evaluation.Name} was not used: {key.Value}"));

    public EvaluatedPart[] Run(IReadOnlyList<EvaluationPart> parts) => [.. parts.Select((part, index) =>
    {
        WorkflowHost own = host with { Files = inputs, Progress = new Share(host, index, parts.Count) };
        own.Report(0);
        return Run(part, own, part.Inherited);
    })];

    private EvaluatedPart Run(EvaluationPart part, WorkflowHost own, IReadOnlyList<Setting> inherited)
    {
        var failed = new EvaluatedPart(part.Name, part.IsMeasure, part.Workflow.FullName);
        try
        {
            inputs.Opened.Clear();
            var (analysis, record) = part.Workflow.Run([.. inherited, .. part.Own, .. Naming(part, inherited)], own);
            keysUsed.UnionWith(inherited.Select(setting => setting.Option.Key));
            foreach (InputFile file in part.IsMeasure ? inputs.Opened : [])
            {
                Ledger.Enter(part.Name, file);
            }

            return failed with { Analysis = analysis with { Warnings = [.. Widened(part.Own, inherited), .. analysis.Warnings] }, Record = record };
        }
        catch (InvalidInputException refusal) when (Invocation.Inapplicable(refusal) is { } flag && inherited.Any(setting => setting.Option == flag))
        {
            // A key at the top is for whatever it applies to, which may be known only once the data are read.
            keysDropped[flag.Key] = refusal.Message;
            return Run(part, own, [.. inherited.Where(setting => setting.Option != flag)]);
        }
        catch (InvalidInputException refusal)
        {
            return failed with { Reason = refusal.Message, Place = $"{evaluation.Name}, line {part.Line}" };
        }
    }

    // Two lists for one column add up, as on the command line, but whoever writes the second may mean to narrow the first.
    private static IEnumerable<Warning> Widened(IReadOnlyList<Setting> own, IReadOnlyList<Setting> inherited)
    {
        static IEnumerable<Condition> Lists(IReadOnlyList<Setting> settings, Option flag) => settings.Where(setting => setting.Option == flag)
            .SelectMany(setting => setting.Words).Select(Condition.Parse).OfType<Condition>().Where(condition => !condition.IsNegated);
        return from flag in new[] { TableFlags.Where, TableFlags.Only }
               from mine in Lists(own, flag)
               from shared in Lists(inherited, flag)
               where mine.Column.Equals(shared.Column, StringComparison.OrdinalIgnoreCase) && mine.Values != shared.Values
               select new Warning("conditions_add_up", $"'{flag.Key}: {mine.Test}' adds to '{shared.Test}' at the top of the file, so all those values count. "
                   + "To count fewer, move the key at the top into the measures that need it.")
               { DoubtsReading = true };
    }

    private static Setting[] Naming(EvaluationPart part, IReadOnlyList<Setting> inherited) =>
        part.IsMeasure && part.Workflow.OptionFor("measure") is { } flag && !inherited.Concat(part.Own).Any(setting => setting.Option == flag)
            ? [new Setting(flag, part.Name)]
            : [];

    private sealed class Share(IProgress<double> whole, int part, int parts) : IProgress<double>
    {
        public void Report(double value) => whole.Report((part + value) / parts);
    }
}
