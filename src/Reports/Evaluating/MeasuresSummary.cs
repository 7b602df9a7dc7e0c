using RelInvest.Inference;
using RelInvest.Inference.Classical;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Classical;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Evaluating;

/// <summary>
/// The opening of an evaluation: every measure against its threshold and objective, in words, a table and a figure.
/// </summary>
internal sealed class MeasuresSummary
{
    private const int MostNamed = 6,
        MostDrawn = 20;

    private readonly IReadOnlyList<ScoredMeasure> measures;
    private readonly (string Name, Standing Standing)[] computed,
        judged;

    // Each is null unless all the measures share it, and then the table need not repeat it.
    private readonly string? phase,
        unit,
        limits;

    public MeasuresSummary(IReadOnlyList<ScoredMeasure> measures)
    {
        this.measures = measures;
        computed =
        [
            .. measures
                .Where(measure => measure.Standing is not null)
                .Select(measure => (measure.Name, measure.Standing!)),
        ];
        judged = [.. computed.Where(measure => measure.Standing.Requirement is not null)];
        phase = Common(standing => standing.Assessed.Phase);
        unit = Common(standing => standing.Unit);
        limits = Common(standing => standing.LimitsName());
    }

    private string Where =>
        phase is not null && computed.Any(measure => measure.Standing.Phases.Count > 1)
            ? $" in {PhaseName.InFull(phase)}"
            : "";

    public string Finding()
    {
        string[] unjudged = [.. computed.Except(judged).Select(measure => measure.Name)];
        return Prose.Sentences([
            Headline(),
            .. judged
                .GroupBy(measure => measure.Standing.Assessed.Verdict)
                .OrderBy(alike => alike.Key)
                .Select(alike => Sentence(alike.Key, [.. alike])),
            Objectives(),
            unjudged.Length > 0 && judged.Length > 0
                ? $"No requirement was given for {Format.FirstFew(unjudged, MostNamed)}."
                : "",
        ]);
    }

    public Section[] Sections() =>
        computed.Length == 0
            ? []
            :
            [
                new Section(
                    "Measures against their requirements",
                    judged.Length == 0 ? [Table()] : [Table(), Figure()]
                ),
            ];

    private static string Sentence(Verdict? verdict, (string Name, Standing Standing)[] alike)
    {
        string names = Format.FirstFew([.. alike.Select(Result)], MostNamed);
        string shortfall = alike.Length == 1 ? "the shortfall is not" : "no shortfall is";
        return verdict switch
        {
            Verdict.Met => $"It met {names}.",
            Verdict.Demonstrated => $"It demonstrated {names}, but not with statistical confidence.",
            Verdict.NotDemonstrated => $"It did not demonstrate {names}, though {shortfall} statistically significant.",
            Verdict.Failed => $"It failed to meet {names}, falling significantly short.",
            _ => $"It was not tested enough to judge {names}.",
        };

        static string Result((string Name, Standing Standing) measure) =>
            $"{measure.Name} ({measure.Standing.WithUnit(measure.Standing.Estimate(measure.Standing.Assessed))} "
            + $"against {measure.Standing.Stated(measure.Standing.Requirement)})";
    }

    private string? Common(Func<Standing, string> trait) =>
        computed.Select(measure => trait(measure.Standing)).Distinct().ToArray() is [var only] ? only : null;

    private string Headline()
    {
        int met = judged.Count(measure => measure.Standing.Assessed.Verdict == Verdict.Met);
        string system = Prose.Capitalised($"{Where} the system".TrimStart());
        string requirements =
            computed.Length < measures.Count
                ? $"the {judged.Length} assessed requirements"
                : $"its {judged.Length} requirements";
        return (judged.Length, met) switch
        {
            (0, _) when computed.Length == 0 => "",
            (0, _) => $"{Format.Count(computed.Length, "measure was", "measures were")} estimated{Where}, but no "
                + "requirement was given to judge by.",
            (1, _) =>
                $"{system} {(met == 1 ? "met" : "did not meet")} its {judged[0].Name} requirement with statistical "
                    + "confidence.",
            (_, 0) => $"{system} met none of {requirements} with statistical confidence.",
            _ => $"{system} met {(met == judged.Length ? "each" : met)} of {requirements} with statistical confidence.",
        };
    }

    private string Objectives()
    {
        var aimed = computed
            .Where(measure => measure.Standing.Objective is not null)
            .ToLookup(measure => measure.Standing.ObjectiveVerdict, measure => measure.Name);
        string Said(Verdict verdict, string words) =>
            aimed.Contains(verdict)
                ? $"The objective for {Format.FirstFew([.. aimed[verdict]], MostNamed)} {words}."
                : "";
        string reached = Prose.Sentences(
            Said(Verdict.Met, "was met"),
            Said(Verdict.Demonstrated, "was demonstrated, but not with statistical confidence")
        );
        return aimed.Count > 0 && reached.Length == 0 ? "No objective was demonstrated." : reached;
    }

    private TableBlock Table()
    {
        bool aimed = computed.Any(measure => measure.Standing.Objective is not null),
            inOneUnit = unit is not null && !computed[0].Standing.IsPassFail();
        string[] headers =
        [
            "Measure",
            .. Prose.When(phase is null, "Phase"),
            "Failures",
            inOneUnit ? $"Estimate ({unit})" : "Estimate",
            Prose.Capitalised(limits ?? "Limits"),
            .. Prose.When(judged.Length > 0, "Threshold", "Verdict"),
            .. Prose.When(aimed, "Objective", "Verdict on objective"),
        ];
        string[] Row(string name, Standing standing)
        {
            PhaseStanding result = standing.Assessed;
            string range = standing.OneSided
                ? standing.Bare(result.LowerBound)
                : Format.Limits(result.Value, standing.Bare);
            return
            [
                name,
                .. Prose.When(phase is null, result.Phase),
                Format.Exact(result.Failures),
                inOneUnit ? standing.Estimate(result) : standing.WithUnit(standing.Estimate(result)),
                limits is null ? $"{range} ({standing.LimitsName()})" : range,
                .. Prose.When(
                    judged.Length > 0,
                    standing.Stated(standing.Requirement),
                    ClassicalFinding.Words(result.Verdict)
                ),
                .. Prose.When(
                    aimed,
                    standing.Stated(standing.Objective),
                    ClassicalFinding.Words(standing.ObjectiveVerdict)
                ),
            ];
        }

        string[] Blank(string name) =>
            [
                name,
                .. headers
                    .Skip(1)
                    .Select(header =>
                        header.StartsWith("Estimate", StringComparison.Ordinal) ? "Not computed" : Format.None
                    ),
            ];
        string? exposure = Common(standing => new ExposureUnit(standing.Unit).Amount(standing.Assessed.Exposure));
        return new TableBlock(
            "measures",
            $"The measures{Where}{(exposure is null ? "" : $", over {exposure}")}",
            headers,
            [
                .. measures.Select(measure =>
                    measure.Standing is { } standing ? Row(measure.Name, standing) : Blank(measure.Name)
                ),
            ]
        )
        {
            Key = true,
            Message = Headline(),
        };
    }

    // Measures differ in size and unit, so each is drawn as a share of its own threshold.
    private Figure Figure()
    {
        (string Name, Standing Standing)[] drawn = [.. judged.Take(MostDrawn)];
        Interval[] shares =
        [
            .. drawn.Select(row => row.Standing.Shown().Map(value => value / row.Standing.Requirement!.Value)),
        ];
        var aimed = drawn
            .Select((row, place) => (Place: (double)place, row.Standing))
            .Where(row => row.Standing.Objective is not null)
            .ToArray();
        double[] objectives = [.. aimed.Select(row => row.Standing.Objective!.Value / row.Standing.Requirement!.Value)];
        List<Series> series =
        [
            new Intervals(
                $"Estimate and {limits ?? "its limits"}",
                [.. drawn.Select((_, place) => (double)place)],
                shares
            )
            {
                Horizontal = true,
            }.As(EstimateKind.Traditional),
            new Reference("Threshold", 1) { Vertical = true },
        ];
        if (aimed.Length > 0)
        {
            series.Add(
                new Points("Objective", objectives, [.. aimed.Select(row => row.Place)])
                {
                    Labels = [.. aimed.Select(row => row.Standing.Stated(row.Standing.Objective))],
                }
            );
        }

        double[] values =
        [
            .. shares.SelectMany(share => new[] { share.Estimate, share.Lower, share.Upper }).OfType<double>(),
            .. objectives,
            1,
        ];
        var across = new Axis($"Result{Where}, as a percentage of its threshold")
        {
            Percent = true,
            Log = values.Min() > 0 && values.Max() > 15 * values.Min(),
        };
        var names = new Axis("")
        {
            Categories = [.. drawn.Select(row => row.Name)],
            Notes = [.. drawn.Select(row => Notes(row.Standing))],
        };
        string caption =
            "Each measure as a percentage of its threshold. "
            + "It is met with statistical confidence if its whole interval is above 100%."
            + (drawn.Length < judged.Length ? $" Only the first {MostDrawn} are drawn; the table has them all." : "");
        return new Figure("measures", caption, new Chart(across, names, series)) { Key = true, Message = Reach() };

        static string[] Notes(Standing standing) =>
            [
                $"{standing.WithUnit(standing.Estimate(standing.Assessed))} against "
                    + $"{standing.Stated(standing.Requirement)}",
                standing.Assessed.Verdict == Verdict.Demonstrated
                    ? "Demonstrated, without confidence"
                    : ClassicalFinding.Words(standing.Assessed.Verdict),
            ];
    }

    private string Reach()
    {
        string[] With(params Verdict?[] verdicts) =>
            [.. judged.Where(row => verdicts.Contains(row.Standing.Assessed.Verdict)).Select(row => row.Name)];
        string[] under = With(Verdict.NotDemonstrated, Verdict.Failed, Verdict.Insufficient),
            unsure = With(Verdict.Demonstrated);
        return (under.Length, unsure.Length) switch
        {
            (0, 0) => "Every measure is significantly above its threshold",
            (0, _) => "Every estimate reaches its threshold, but without statistical confidence for "
                + $"{Format.FirstFew(unsure, MostNamed)}",
            (1, _) => $"{under[0]} is not shown to reach its threshold",
            _ => $"{Format.FirstFew(under, MostNamed)} are not shown to reach their thresholds",
        };
    }
}
