using RelInvest.Data.Meaning;
using RelInvest.Data.Shapes;
using RelInvest.Data.Sources;
using RelInvest.Data.Stored;
using RelInvest.Data.Stored.Calibrations;
using RelInvest.Numerics;
using RelInvest.Workbench.Forms;
using RelInvest.Workflows;
using RelInvest.Workflows.Evaluating;

namespace RelInvest.Workbench.Files;

/// <summary>
/// What the page starts from when it is given files. With neither part, they are only inputs for forms.
/// </summary>
/// <param name="Evaluation">From an evaluation file, or with no measures yet from a table.</param>
/// <param name="Analysis">The form that takes a file which is no table.</param>
internal sealed record Opening(EvaluationForm? Evaluation = null, AnalysisForm? Analysis = null)
{
    public static Opening Of(IReadOnlyList<string> names, WorkflowHost host)
    {
        var run = new Invocation([], [], host);
        InputFile[] files = [.. names.Take(HeldFiles.MostFiles).Select(run.Open)];
        if (Array.Find(files, file => EvaluationFile.Is(file) && !IsJson(file)) is { } yaml)
        {
            return IsScenario(yaml)
                ? new Opening(Analysis: new AnalysisForm("plan risk", new Fields { ["file"] = [yaml.Name] }, []))
                : new Opening(EvaluationReader.Read(yaml));
        }

        InputFile[] tables = [.. files.Where(file => !IsJson(file))];
        if (tables.Length == 0)
        {
            return new Opening();
        }

        (InputFile main, InputFile? incidents) = tables is [var one, var other]
            ? Paired(one, other)
            : (tables[0], null);
        var shared = new Fields { ["file"] = [main.Name] };
        if (incidents is not null)
        {
            shared[TableFlags.Incidents.Key] = [incidents.Name];
        }

        string stem = Path.GetFileNameWithoutExtension(
            main.IsBundled ? main.Name[Datasets.Prefix.Length..] : main.Name
        );
        return new Opening(new EvaluationForm($"{stem}.yaml", shared, [], [], []));
    }

    // Saved calibrations and earlier results.
    private static bool IsJson(InputFile file) => SavedCalibration.Is(file);

    private static bool IsScenario(InputFile file) =>
        YamlTree.Read(file, EvaluationFile.Kind, encoding: null) is Entries top
        && top.All.Any(entry => entry is { Key: "test", Node: Entries });

    // Two files are a log and its incidents only if the log is not plain without them.
    private static (InputFile Main, InputFile? Incidents) Paired(InputFile one, InputFile other)
    {
        foreach ((InputFile main, InputFile incidents) in new[] { (one, other), (other, one) })
        {
            int alone = DoubtsAsLog(main, null) ?? int.MaxValue;
            if (alone > 0 && DoubtsAsLog(main, incidents) <= alone)
            {
                return (main, incidents);
            }
        }

        return (one, null);
    }

    /// <summary>Null if it cannot be read as a log.</summary>
    private static int? DoubtsAsLog(InputFile file, InputFile? incidents)
    {
        try
        {
            return TableKind
                .Log.Read(new Source(file), new TableOptions { IncidentFile = incidents })
                ?.ShapeDoubts.Count();
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }
}
