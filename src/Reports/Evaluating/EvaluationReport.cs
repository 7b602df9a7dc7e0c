using RelInvest.Numerics;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;

namespace RelInvest.Reports.Evaluating;

/// <summary>
/// One report on several measures and analyses. <c>--since</c> reads its JSON back, so a change to the keys that it
/// reads raises <see cref="Version"/> and adds a fixture to the tests.
/// </summary>
internal static class EvaluationReport
{
    public const string FormatName = "relinvest-evaluation";
    public const int Version = 1;

    public static Analysis Of(
        string? title,
        IReadOnlyList<EvaluatedPart> parts,
        Scoring now,
        Scoring? earlier,
        IReadOnlyList<Warning> warnings
    )
    {
        Rescoring? rescoring = earlier is null ? null : new Rescoring(earlier, now);
        var result = new Merged(
            new { Format = FormatName, Version },
            RescoringSection.Json(rescoring),
            new
            {
                Measures = parts.Where(part => part.IsMeasure).Select(Json),
                Analyses = parts.Where(part => !part.IsMeasure).Select(Json),
                now.Incidents,
            }
        );
        return new Analysis(title ?? "Reliability evaluation", result, [.. Doubts(parts), .. warnings], () =>
            Narrate(parts, now, rescoring)
        );
    }

    /// <summary>Each file that the parts read, with what they all say of it. The rest is in the appendix.</summary>
    public static IEnumerable<InputRecord> InputsOf(IEnumerable<EvaluatedPart> parts) =>
        parts
            .SelectMany(part => part.Record?.Inputs ?? [])
            .GroupBy(
                input => input.Name,
                (name, reads) =>
                    new InputRecord(
                        name,
                        reads.First().Sha256,
                        [.. reads.First().Notes.Where(note => reads.All(read => read.Notes.Contains(note)))],
                        []
                    )
            );

    private static object Json(EvaluatedPart part) =>
        part.Analysis is not { } analysis
            ? new
            {
                part.Name,
                part.Command,
                Status = "no_estimate",
                part.Reason,
            }
            : new Merged(
                new { part.Name, part.Command },
                analysis.Result,
                new
                {
                    Status = "ok",
                    part.Reason,
                    Warnings = (object)analysis.Warnings,
                    part.Record,
                }
            );

    // A doubt about the data would void the opening, so it stands there, once, with the parts that it touches.
    private static IEnumerable<Warning> Doubts(IReadOnlyList<EvaluatedPart> parts) =>
        parts
            .SelectMany(part =>
                (part.Analysis?.Warnings ?? [])
                    .Where(warning => warning.DoubtsReading)
                    .Select(doubt => (part.Name, Doubt: doubt))
            )
            .GroupBy(raised => raised.Doubt, raised => raised.Name)
            .Select(names =>
                parts.Count == 1
                    ? names.Key
                    : names.Key with
                    {
                        Message = $"{names.Key.Message.TrimEnd('.')} (for {Format.List(names)}).",
                    }
            );

    private static Narrative Narrate(IReadOnlyList<EvaluatedPart> parts, Scoring now, Rescoring? rescoring)
    {
        var summary = new MeasuresSummary(now.Measures);
        var told = parts.Select(part => (Part: part, Narrative: Told(part))).ToList();
        string[] failed = [.. parts.Where(part => part.Analysis is null).Select(part => part.Name)];
        string standing = Prose.Sentences(
            summary.Finding() is { Length: > 0 } finding
                ? finding
                : $"This report gives {Format.List(parts.Select(part => part.Name).Except(failed))}.",
            failed.Length > 0
                ? $"{Format.List(failed)} could not be computed; the reason is under "
                    + $"{(failed.Length == 1 ? "its" : "each")} heading."
                : ""
        );
        return new Narrative(
            Prose.Sentences(rescoring is null ? "" : RescoringSection.Finding(rescoring), standing),
            [.. rescoring is null ? [] : RescoringSection.Of(rescoring), .. summary.Sections(), Commands(parts)],
            [.. told.SelectMany(each => each.Narrative.Methods)]
        )
        {
            Parts =
            [
                .. told.Select(each => new Analysis(
                    each.Part.Name,
                    each.Part,
                    [.. each.Part.Analysis?.Warnings.Where(warning => !warning.DoubtsReading) ?? []],
                    () => each.Narrative
                )),
            ],
        };
    }

    private static Narrative Told(EvaluatedPart part)
    {
        if (part.Analysis is not { } analysis)
        {
            return new Narrative(
                $"{part.Name} could not be computed. {part.Place}: {part.Reason!.ReplaceLineEndings(" ")}",
                [],
                []
            );
        }

        Narrative narrative = analysis.Narrate();
        narrative = narrative with
        {
            Sections =
            [
                .. narrative.Sections.Select(section =>
                    section with
                    {
                        Blocks = [.. section.Blocks.Select(block => Named(block, part.Name))],
                    }
                ),
            ],
        };
        bool doubted = analysis.Warnings.Any(warning => warning.DoubtsReading);
        return doubted
            ? narrative with
            {
                Finding = $"{narrative.Finding} This rests on a reading of the input that the opening doubts.",
            }
            : narrative;
    }

    // A figure or table is pasted on its own, and every measure has the same ones.
    private static Block Named(Block block, string name) =>
        block switch
        {
            Figure figure when !figure.Caption.Contains(name) => figure with { Caption = $"{name}: {figure.Caption}" },
            TableBlock table when !table.Caption.Contains(name) => table with { Caption = $"{name}: {table.Caption}" },
            _ => block,
        };

    private static Section Commands(IReadOnlyList<EvaluatedPart> parts)
    {
        HashSet<string> common = [.. InputsOf(parts).SelectMany(input => input.Notes)];
        List<Block> blocks =
        [
            new Paragraph("Each of these commands, run in the folder of the evaluation file, gives one part alone."),
        ];
        foreach (EvaluatedPart part in parts.Where(part => part.Record is not null))
        {
            blocks.Add(
                new Paragraph(
                    Prose.Sentences([
                        $"{part.Name}.",
                        .. part.Record!.Inputs.SelectMany(input => input.Notes).Except(common),
                    ])
                )
            );
            blocks.Add(new Verbatim(part.Record.Command));
        }

        return new Section("How each part was computed", blocks) { Appendix = true };
    }
}
