using System.Text;
using System.Text.Json;
using RelInvest.Data.Sources;
using RelInvest.Inference.Classical;
using RelInvest.Numerics;
using RelInvest.Reports.Evaluating;
using RelInvest.Reports.Json;

namespace RelInvest.Workflows.Evaluating;

/// <summary>
/// Reads how the measures stand from an evaluation's JSON. This run's are read the same way, so that like is compared
/// with like.
/// </summary>
internal static class StoredResult
{
    private const string Remedy = "Give --since the result.json that an earlier 'relinvest evaluate --out DIR' wrote.";

    /// <summary>A measure that has just been run.</summary>
    public static ScoredMeasure Of(EvaluatedPart measure)
    {
        using JsonDocument? json = measure.Analysis is null
            ? null
            : JsonDocument.Parse(ResultJson.Write(measure.Analysis, measure.Record!));
        return new ScoredMeasure(measure.Name, json is null ? null : StandingOf(json.RootElement));
    }

    /// <summary>An earlier <c>result.json</c>.</summary>
    public static Scoring Read(InputFile file)
    {
        try
        {
            // A shell on Windows may have saved the output of --json as UTF-16.
            using var text = new StreamReader(
                new MemoryStream(file.Bytes),
                Encoding.UTF8,
                detectEncodingFromByteOrderMarks: true
            );
            using JsonDocument json = JsonDocument.Parse(
                text.ReadToEnd(),
                new JsonDocumentOptions { AllowDuplicateProperties = false }
            );
            JsonElement root = json.RootElement;
            if (
                root.ValueKind != JsonValueKind.Object
                || Optional(root, "format")?.ToString() != EvaluationReport.FormatName
            )
            {
                throw file.Refusal($"this is not the result of an evaluation. {Remedy}");
            }

            return root.GetProperty("version").GetInt32() switch
            {
                > EvaluationReport.Version and var later => throw file.Refusal(
                    $"this result is in format version {later}, from a newer RelInvest; "
                        + $"this one reads version {EvaluationReport.Version}. Update RelInvest."
                ),
                < 1 => throw new FormatException(),
                _ => new Scoring(
                    [.. Each(root, "measures").Select(Measure)],
                    [.. Each(root, "incidents").Select(Incidents)]
                ),
            };
        }
        catch (JsonException fault)
        {
            throw file.Refusal(
                "this is not JSON, "
                    + $"or it is damaged{(fault.LineNumber is { } line ? $" at line {line + 1}" : "")}. {Remedy}"
            );
        }
        catch (Exception fault) when (fault is KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw file.Refusal($"this result is damaged: a value is missing or of the wrong kind. {Remedy}");
        }
    }

    private static ScoredMeasure Measure(JsonElement measure) =>
        new(Text(measure, "name"), Text(measure, "status") == "ok" ? StandingOf(measure) : null);

    private static Standing StandingOf(JsonElement measure)
    {
        PhaseStanding[] phases = [.. Each(measure, "phases").Select(Phase)];
        string assessed = Text(measure, "assessed_phase");
        return new Standing(phases.First(phase => phase.Phase == assessed), phases)
        {
            Unit = Text(measure, "unit"),
            Confidence = Number(measure, "confidence") is > 0 and < 1 and var level
                ? Confidence.Of(level)
                : throw new FormatException(),
            OneSided = measure.GetProperty("one_sided").GetBoolean(),
            Requirement = Number(measure, "requirement"),
            Objective = Number(measure, "objective"),
            ObjectiveVerdict = VerdictOf(measure, "objective_verdict"),
        };
    }

    private static PhaseStanding Phase(JsonElement phase) =>
        new(
            Text(phase, "name"),
            Number(phase, "exposure") ?? throw new FormatException(),
            phase.GetProperty("failures").GetInt32(),
            IntervalOf(phase, "mtbf"),
            IntervalOf(phase, "reliability"),
            Number(phase, "lower_bound"),
            VerdictOf(phase, "verdict")
        );

    private static IncidentList Incidents(JsonElement list) =>
        new(
            Text(list, "file"),
            Text(list, "column"),
            [
                .. Each(list, "items")
                    .Select(item => new Incident(
                        Text(item, "number"),
                        item.GetProperty("scores")
                            .EnumerateObject()
                            .ToDictionary(score => score.Name, score => Text(score.Value)),
                        [.. Each(item, "counted_in").Select(Text)]
                    )),
            ]
        );

    private static Interval? IntervalOf(JsonElement owner, string key) =>
        Optional(owner, key) is { } value
            ? new Interval(Number(value, "estimate"), Number(value, "lower"), Number(value, "upper"))
            : null;

    private static Verdict? VerdictOf(JsonElement owner, string key) =>
        Optional(owner, key) is not { } value
            ? null
            : Enum.GetValues<Verdict>()
                .First(verdict => JsonNamingPolicy.SnakeCaseLower.ConvertName(verdict.ToString()) == Text(value));

    private static double? Number(JsonElement owner, string key) =>
        Optional(owner, key)?.GetDouble() switch
        {
            < 0 or double.PositiveInfinity => throw new FormatException(),
            var number => number,
        };

    private static string Text(JsonElement owner, string key) => Text(owner.GetProperty(key));

    private static string Text(JsonElement value) => value.GetString() ?? throw new FormatException();

    private static JsonElement.ArrayEnumerator Each(JsonElement owner, string key) =>
        owner.GetProperty(key).EnumerateArray();

    private static JsonElement? Optional(JsonElement owner, string key) =>
        owner.TryGetProperty(key, out JsonElement value) && value.ValueKind != JsonValueKind.Null ? value : null;
}
