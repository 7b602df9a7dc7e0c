using RelInvest.Data.Sources;
using RelInvest.Reports.Documents;

namespace RelInvest.Workflows.Evaluating;

/// <summary>What one part of an evaluation gave, and the files that it read.</summary>
internal sealed record PartRun(Analysis Analysis, RunRecord Record, IReadOnlyList<InputFile> Files);

/// <summary>
/// The parts of the last evaluation, so that a host which runs it again after each edit runs only those that changed.
/// It knows nothing of files, so the host must take a new one whenever a file changes.
/// </summary>
internal sealed class PartMemory
{
    private Dictionary<string, PartRun> earlier = [];
    private Dictionary<string, PartRun> latest = [];

    /// <summary>Starts an evaluation, and forgets whatever the one before did not use.</summary>
    public void Begin()
    {
        earlier = latest;
        latest = [];
    }

    public PartRun Recall(Workflow workflow, IReadOnlyList<Setting> settings, Func<PartRun> run)
    {
        string key = $"{workflow.FullName} {Setting.CommandLine(settings)}";
        if (!earlier.TryGetValue(key, out PartRun? known))
        {
            PartRun fresh = run();
            var narrative = new Lazy<Narrative>(fresh.Analysis.Narrate);
            known = fresh with { Analysis = fresh.Analysis with { Narrate = () => narrative.Value } };
        }

        return latest[key] = known;
    }
}
