using System.Text;
using RelInvest.Data;
using RelInvest.Data.Shapes.Logs;
using RelInvest.Data.Sources;
using RelInvest.Data.Stored;
using RelInvest.Data.Writing;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;
using RelInvest.Reports.Documents;
using static RelInvest.Workflows.Evaluating.YamlText;

namespace RelInvest.Workflows.Evaluating;

/// <summary>
/// Drafts an evaluation file for a log. It runs as it stands, and its comments say what is left to decide.
/// </summary>
internal static class EvaluationDraft
{
    public static Option<string?> Save { get; } =
        Flag.Output(
            "--save",
            "FILE",
            "Where to put a drafted evaluation file; never over another file. Default: beside the workbook, "
                + "with its name and .yaml."
        );

    public static Analysis Of(Invocation run, InputFile file)
    {
        Guard.That(
            run.Settings.All(setting => setting.Option.Kind != OptionKind.InputPath || setting.Words[0] != "-"),
            "A draft must name its data, so it cannot be made from standard input. Name a file."
        );
        string? path = run.Host.Files.AllowsWriting ? PathFor(run, file) : null;
        InputFile shared = InputFile.Sharing(new Source(file));
        InputFile? beside = null;
        TestLog log = run.Read(shared, LogReader.Shape, options =>
            options with
            {
                IncidentFile = beside = options.IncidentFile is { } list ? InputFile.Sharing(new Source(list)) : null,
            }
        );
        Func<ScoredIncidents>? incidents = shared.Remarks.Incidents ?? beside?.Remarks.Incidents;
        var scores = new DraftMeasures(log, incidents?.Invoke().Scores ?? []);

        // The draft settles which scores count, and its own run raises whatever doubts remain.
        foreach (InputFile read in new[] { shared, beside }.OfType<InputFile>())
        {
            read.Remarks.Warnings.Clear();
            run.Inputs.First(input => input.Bytes == read.Bytes).Remarks.Include(read.Remarks);
        }

        string draft = string.Join('\n', Lines(run, path, log, scores)) + "\n";
        if (path is not null)
        {
            AtomicFile.Write(path, stream =>
            {
                // Another run may have drafted it while the table was being read.
                RequireAbsent(run, path);
                stream.Write(Encoding.UTF8.GetBytes(draft));
            });
        }

        string found =
            $"{Format.Count(scores.Measures.Count, "measure")}: "
            + $"{Format.List(scores.Measures.Select(measure => measure.Name))}";
        string finding = path is null
            ? $"This draft has {found}. Save it beside the data, and fill in the requirements."
            : $"{path} was drafted with {found}. Check which incidents count, fill in the requirements, "
                + $"and run 'relinvest evaluate {Setting.Quote(path)}'.";
        Section[] shown = path is null
            ? [new Section("Draft", [.. draft.Split('\n').Select(line => new Verbatim(line))]) { Key = true }]
            : [];
        return new Analysis("Draft of an evaluation file", new { SavedAs = path, Draft = draft }, [], () =>
            new Narrative(finding, shown, [])
        );
    }

    private static string PathFor(Invocation run, InputFile file)
    {
        string path = run.Get(Save)
            ?? Path.ChangeExtension(file.IsBundled ? file.Name[Datasets.Prefix.Length..] : file.Name, "yaml");
        Guard.That(
            path.Trim() is not ("" or "-") && !Datasets.IsNamed(path),
            $"--save is '{path}', but must name a file, such as evaluation.yaml."
        );
        RequireAbsent(run, path);
        return path;
    }

    private static void RequireAbsent(Invocation run, string path) =>
        Guard.That(
            !run.Host.Files.Has(path),
            $"{path} is already there, and was left as it is. Run 'relinvest evaluate {Setting.Quote(path)}', or "
                + "draft another with --save FILE."
        );

    private static IEnumerable<string> Lines(Invocation run, string? path, TestLog log, DraftMeasures scores)
    {
        string unit = log.PassFail ? "a chance of success, such as 90%" : $"in {log.Unit}";
        yield return "# Every key but version, title, measures, analyses, name and command is a flag without its "
            + "dashes: see 'relinvest assess --help'.";
        yield return "# A key at the top goes to every measure and analysis that has such a flag.";
        yield return $"version: {EvaluationFile.Version}";
        yield return $"title: {Quoted(run.Get(Flags.Title) ?? "Reliability evaluation")}";
        foreach (
            var given in run
                .Settings.Where(setting => setting.Option != Save && setting.Option != Flags.Title)
                .GroupBy(setting => setting.Option)
        )
        {
            string[] words =
            [
                .. given
                    .SelectMany(setting => setting.Words)
                    .Select(word =>
                        given.Key.Kind == OptionKind.InputPath && run.CanOpen(word) ? Relative(word, path) : word
                    ),
            ];
            yield return $"{given.Key.Key}: {Words(words)}";
        }

        yield return "";
        yield return Comment(
            $"The phases are {Phrases.QuoteAll(log.Phases)}. The last is assessed, unless you name another."
        );
        yield return Comment($"phase: {Quoted(log.Phases[^1])}");
        yield return "# confidence: 80%";
        yield return "";
        foreach (string note in scores.Notes)
        {
            yield return Comment(note);
        }

        if (scores.OthersFaults is { } test && !run.Has(TableFlags.Where))
        {
            yield return "# Failures charged to someone other than the maker are counted. To leave them out, "
                + "take the # off the next line.";
            yield return Comment($"where: {Quoted(test)}");
        }

        yield return "measures:";
        foreach ((string name, string? where) in scores.Measures)
        {
            yield return $"  - name: {Quoted(name)}";
            if (where is not null)
            {
                yield return $"    where: {Quoted(where)}";
            }

            yield return $"    requirement:    {Comment($"the threshold, {unit}")}";
            yield return "    objective:      # if there is one";
        }

        yield return "";
        yield return "# Any other command may follow the measures.";
        yield return "# analyses:";
        yield return "#   - {name: Next test, command: plan oc, "
            + $"{(log.PassFail ? "requirement: 0.9, goal: 0.97" : "requirement: 100, goal: 200")}}}";
    }

    private static string Relative(string name, string? draft) =>
        Datasets.IsNamed(name) || draft is null
            ? name
            : Path.GetRelativePath(Path.GetDirectoryName(Path.GetFullPath(draft))!, name).Replace('\\', '/');
}
