using RelInvest.Inference;
using RelInvest.Inference.Classical;
using RelInvest.Numerics;
using RelInvest.Reports.Classical;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;

namespace RelInvest.Reports.Evaluating;

/// <summary>Says what changed since an earlier run.</summary>
internal static class RescoringSection
{
    private const int MostNamed = 4,
        MostListed = 25;

    public static object Json(Rescoring? rescoring) =>
        new
        {
            Changes = rescoring?.Measures.Select(change => new
            {
                change.Name,
                Changed = change.HasChanged(),
                Before = Json(change.Before),
                After = Json(change.After),
            }),
            IncidentChanges = rescoring?.Incidents,
        };

    public static string Finding(Rescoring rescoring)
    {
        string[] turned = [.. rescoring.Measures.Select(Turn).OfType<string>()];
        bool moved = rescoring.Measures.Any(change => change.HasChanged());
        string verdicts = turned.Length switch
        {
            0 when moved =>
                "Since the earlier result, no verdict on a threshold has changed, though some figures have.",
            0 => "Since the earlier result, no measure has changed.",
            _ => $"Since the earlier result, {Format.FirstFew(turned, MostNamed)}.",
        };
        return Prose.Sentences(verdicts, rescoring.Incidents is { } incidents ? Tally(incidents) : "");
    }

    public static Section[] Of(Rescoring rescoring)
    {
        List<Block> blocks = [];
        string[][] rows = [.. rescoring.Measures.SelectMany(Rows)];
        if (rows.Length > 0)
        {
            blocks.Add(
                new TableBlock(
                    "changes",
                    "Results that changed, before → after",
                    ["Measure", "Phase", "Exposure", "Failures", "Estimate", "Verdict"],
                    rows
                )
                {
                    Message =
                        "The results changed for "
                        + $"{Format.FirstFew([.. rows.Select(row => row[0]).Distinct()], MostNamed)}",
                }
            );
        }

        if (rescoring.Measures.SelectMany(Terms).ToArray() is [_, ..] terms)
        {
            blocks.Add(new Bullets(terms) { Message = "What the measures are judged by has changed" });
        }

        if (rescoring.Incidents is [_, ..] incidents)
        {
            string[] common =
            [
                .. rescoring
                    .Measures.Where(change => change is { Before: not null, After: not null })
                    .Select(change => change.Name),
            ];
            blocks.AddRange(Incidents(incidents, common));
        }
        else if (rescoring.Incidents is null && blocks.Count > 0)
        {
            blocks.Add(
                new Paragraph(
                    "The incidents could not be followed one by one. That needs a column of their numbers, "
                        + "such as 'TIR No.', in both runs."
                )
            );
        }

        return blocks.Count == 0 ? [] : [new Section("What changed", blocks) { Key = true }];
    }

    private static Merged? Json(Standing? standing) =>
        standing is null
            ? null
            : new Merged(
                standing.Assessed,
                new
                {
                    standing.Unit,
                    standing.Confidence,
                    standing.Requirement,
                    standing.Objective,
                    standing.ObjectiveVerdict,
                    standing.Phases,
                }
            );

    private static string? Turn(MeasureChange change) =>
        (change.Before?.Assessed, change.After?.Assessed) switch
        {
            (null, null) => null,
            (null, _) => $"{change.Name} is newly assessed",
            (_, null) => $"{change.Name} is no longer assessed",
            var (before, after) when before.Verdict != after.Verdict =>
                $"{change.Name} has gone from {Quoted(before.Verdict)} to {Quoted(after.Verdict)}",
            _ => null,
        };

    private static string Quoted(Verdict? verdict) =>
        verdict is null ? "no verdict" : $"\"{ClassicalFinding.Words(verdict).ToLowerInvariant()}\"";

    private static string Tally(IReadOnlyList<IncidentChange> incidents)
    {
        string[] counts =
        [
            .. incidents
                .CountBy(change => change.Change)
                .Select(
                    (fate, i) =>
                        $"{(i == 0 ? Format.Count(fate.Value, "incident was", "incidents were") : Format.Exact(fate.Value))} "
                        + $"{fate.Key.ToString().ToLowerInvariant()}"
                ),
        ];
        return counts.Length == 0 ? "No incident was added, dropped or rescored." : $"{Format.List(counts)}.";
    }

    private static string Step(string? before, string? after) =>
        before == after ? before ?? Format.None : $"{before ?? Format.None} → {after ?? Format.None}";

    private static IEnumerable<string[]> Rows(MeasureChange change)
    {
        foreach ((PhaseStanding? before, PhaseStanding? after) in change.Phases())
        {
            string Cell(Func<Standing, PhaseStanding, string> words) =>
                Step(
                    before is null ? null : words(change.Before!, before),
                    after is null ? null : words(change.After!, after)
                );
            Standing latest = change.After ?? change.Before!;
            yield return
            [
                change.Name,
                (after ?? before)!.Phase,
                $"{Cell((_, phase) => Format.Exact(Math.Round(phase.Exposure, 2)))} {latest.Unit}",
                Cell((_, phase) => Format.Exact(phase.Failures)),
                Cell((standing, phase) => standing.Estimate(phase)),
                Cell((_, phase) => ClassicalFinding.Words(phase.Verdict)),
            ];
        }
    }

    private static IEnumerable<string> Terms(MeasureChange change)
    {
        (string Name, Func<Standing, string> Words)[] terms =
        [
            ("the phase under assessment", standing => PhaseName.Of(standing.Assessed.Phase)),
            ("the unit", standing => standing.Unit),
            ("the threshold", standing =>
                standing.Requirement is null ? "none" : standing.Stated(standing.Requirement)
            ),
            ("the objective", standing => standing.Objective is null ? "none" : standing.Stated(standing.Objective)),
            ("the verdict on the objective", standing => Quoted(standing.ObjectiveVerdict)),
            ("the limit that decides", standing => $"the {standing.LimitsName()}"),
        ];
        return change is not { Before: { } before, After: { } after }
            ? []
            : terms
                .Where(term => term.Words(before) != term.Words(after))
                .Select(term =>
                    $"For {change.Name}, {term.Name} was {term.Words(before)} and is now {term.Words(after)}."
                );
    }

    private static IEnumerable<Block> Incidents(IReadOnlyList<IncidentChange> incidents, string[] measures)
    {
        string[] headers = ["Incident", "Change", "Scores", "Effect"];
        string[][] rows =
        [
            .. incidents.Select(change =>
                new[] { change.Number, $"{change.Change}", Scores(change), Effect(change, measures) }
            ),
        ];
        yield return new TableBlock(
            "incident-changes",
            "Incidents that changed, before → after",
            headers,
            [.. rows.Take(MostListed)]
        )
        {
            Message = Tally(incidents),
            Note =
                rows.Length > MostListed
                    ? $"The appendix of the full report has the other {Format.Exact(rows.Length - MostListed)}."
                    : null,
        };
        if (rows.Length > MostListed)
        {
            yield return new TableBlock(
                "more-incident-changes",
                "The other incidents that changed",
                headers,
                rows[MostListed..]
            )
            {
                Detail = true,
            };
        }
    }

    private static string Scores(IncidentChange change)
    {
        static string Word(string score) => score.Length == 0 ? "(empty)" : score;
        return string.Join(
            "; ",
            change is { Before: { } before, After: { } after }
                ? change
                    .Headings()
                    .Select(heading => $"{heading}: {Step(Word(before.Scores[heading]), Word(after.Scores[heading]))}")
                : (change.After ?? change.Before!).Scores.Select(score => $"{score.Key}: {Word(score.Value)}")
        );
    }

    private static string Effect(IncidentChange change, string[] measures)
    {
        string[] In(Incident? incident) =>
            [.. measures.Intersect(incident?.CountedIn ?? [], StringComparer.OrdinalIgnoreCase)];
        string[] left = [.. In(change.Before).Except(In(change.After))],
            joined = [.. In(change.After).Except(In(change.Before))];
        string[] effects =
        [
            .. Prose.When(left.Length > 0, $"no longer counts in {Format.List(left, "or")}"),
            .. Prose.When(joined.Length > 0, $"now counts in {Format.List(joined)}"),
        ];
        return effects.Length == 0 ? "None" : Prose.Capitalised(string.Join("; ", effects));
    }
}
