using RelInvest.Inference.Classical;
using RelInvest.Inference.Regression;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Classical;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Regression;

/// <summary>What the regressions of lives and of counts both say.</summary>
/// <param name="effects">The result.</param>
/// <param name="conditions">Its estimate under each condition.</param>
/// <param name="quantity">"MTBF" or "mean life".</param>
/// <param name="measure">The words for that quantity, with its requirement if it has one.</param>
internal sealed class EffectSections(
    Effects effects,
    IReadOnlyList<ConditionEstimate> conditions,
    string quantity,
    Measure measure
)
{
    private const int MostDrawn = 30;
    private const int MostNamed = 3;

    private readonly Question question = measure.Question;

    /// <summary>The warnings that the finding gives in full.</summary>
    public static string[] Stated => ["confounded", "overdispersed", "poor_fit"];

    private string Ratio => $"Ratio of {(quantity == "MTBF" ? "MTBFs" : "mean lives")}";

    private string Heading => LifeData.LifeWords.In(Prose.Capitalised(quantity), measure.Unit);

    public string Finding(string subject, IReadOnlyList<Warning> warnings) =>
        Prose.Sentences([
            Tests(subject),
            .. Stated.Select(code => Prose.Said(warnings, code)),
            .. Largest(),
            Spread(),
            Standing(),
        ]);

    public Section Factors() => new("Effect of each factor", [EffectTable(), .. EffectFigure(), TestTable()]);

    public Section Conditions(string basis, string? mission) =>
        new("Under each condition", [ConditionTable(basis, mission), .. ConditionFigure(basis)]);

    public string Method() =>
        "Each factor was tested by the likelihood ratio, with the others in the "
        + "model and a chi-square p-value. Effects are taken to multiply, with "
        + $"no interaction. Intervals are two-sided {question.Confidence} profile-likelihood ones"
        + (effects.LimitFinder.UsedWald ? ", or Wald's for quantities that so large a table fixes closely. " : ". ")
        + "A quantity with no estimate has the one-sided bound at "
        + "which the likelihood falls to one less the confidence. "
        + "An effect shows what went together in this test, and is a cause only if nothing else changed with it.";

    private static string Label(Coefficient effect) =>
        effect.Level is null
            ? $"{effect.Factor}, each {Format.Exact(Step(effect))} more"
            : $"{effect.Factor}: {effect.Level} against {effect.Baseline}";

    // One unit may be a speck, or far beyond the data, so the step is the power of ten next below half the range.
    private static double Step(Coefficient effect) =>
        effect.Level is null ? Math.Pow(10, Math.Floor(Math.Log10(effect.Range / 2))) : 1;

    private static Interval Shown(Coefficient effect) => effect.Change.Map(change => Math.Exp(change * Step(effect)));

    private static string Times(double? ratio) => Format.Against(ratio, 1);

    private static bool HasLimit(Interval value) => value is not { Lower: null, Upper: null };

    private bool Matters(FactorTest test) => test.PValue < question.Significance;

    private string Tests(string subject)
    {
        string[] Named(bool matters) =>
            [
                .. effects
                    .Tests.Where(test => test.PValue is not null && Matters(test) == matters)
                    .Select(test => $"{test.Name} ({Format.P(test.PValue!.Value)})"),
            ];
        return (Named(true), Named(false)) switch
        {
            ([], []) => "No factor can be tested apart from the others.",
            (var found, []) => $"{subject} differs significantly by {Format.List(found)}.",
            ([], var rest) => $"{subject} does not differ significantly by {Format.List(rest, "or")}.",
            var (found, rest) =>
                $"{subject} differs significantly by {Format.List(found)}, but not by {Format.List(rest, "or")}.",
        };
    }

    private string Headline() =>
        effects.Tests.Where(Matters).Select(test => test.Name).ToArray() is [_, ..] found
            ? $"The {quantity} differs significantly by {Format.FirstFew(found, MostNamed)}"
            : "No factor has a significant effect";

    private string? Weakest() =>
        Ranked() is [var least, ..] ? $"The {quantity} is lowest with {Described(least)}" : null;

    private IEnumerable<string> Largest() =>
        effects
            .Tests.Where(Matters)
            .OrderBy(test => test.PValue)
            .Take(MostNamed)
            .Select(test =>
                effects
                    .Coefficients.Where(effect => effect.Factor == test.Name && HasLimit(effect.Change))
                    .MaxBy(effect => Math.Abs(effect.Estimate ?? effect.Lower ?? effect.Upper!.Value))
            )
            .OfType<Coefficient>()
            .Select(effect =>
            {
                Interval ratio = Shown(effect);
                string size = ratio.Estimate is null ? Format.Limits(ratio, Times) : Times(ratio.Estimate);
                string limits = ratio.Estimate is null
                    ? $"one-sided {question.Confidence} bound"
                    : $"{question.Confidence} interval {Format.Limits(ratio, Times)}";
                return effect.Level is null
                    ? $"Each {Format.Exact(Step(effect))} more of {effect.Factor} "
                        + $"multiplies the {quantity} by {size} ({limits})."
                    : $"With {effect.Factor} {effect.Level} the {quantity} is "
                        + $"{size} times that with {effect.Baseline} ({limits}).";
            });

    private ConditionEstimate[] Ranked() =>
        [.. conditions.Where(row => row.Mtbf.Estimate is not null).OrderBy(row => row.Mtbf.Estimate)];

    private string Spread() =>
        Ranked() is [var least, .., var most]
            ? "Over the conditions tested"
                + (conditions.Any(row => row.Mtbf.Estimate is null) ? " that give an estimate" : "")
                + ", it runs from "
                + $"{measure.Bare(least.Mtbf.Estimate)}{LifeData.LifeWords.Suffix(measure.Unit)} "
                + $"({Described(least)}) to "
                + $"{measure.Bare(most.Mtbf.Estimate)} ({Described(most)})."
            : "";

    private string Described(ConditionEstimate row) =>
        string.Join(
            ", ",
            row.Values.Select(
                (value, f) =>
                    char.IsLetter(value.FirstOrDefault()) && value.Length > 1
                        ? value
                        : $"{effects.Tests[f].Name} {value}"
            )
        );

    private string Standing()
    {
        string Count(Verdict verdict) =>
            conditions.Count(row => row.Verdict == verdict) is > 0 and var count ? $"{count}" : "none";
        return conditions[0].Verdict is null
            ? ""
            : "The requirement is met with statistical confidence under "
                + $"{Count(Verdict.Met)} of the {conditions.Count} conditions, "
                + $"and missed by a significant margin under {Count(Verdict.Failed)}.";
    }

    private TableBlock EffectTable() =>
        new(
            "factor-effects",
            $"What each factor multiplies the {quantity} by, with the others held fixed",
            ["Effect", Ratio, $"{question.Confidence} interval"],
            [
                .. effects.Coefficients.Select(effect =>
                    new[] { Label(effect), Times(Shown(effect).Estimate), Format.Limits(Shown(effect), Times) }
                ),
            ]
        )
        {
            Message = $"Each factor multiplies the {quantity} by its own ratio",
            Note = Prose.Sentences([
                "A ratio below 1 means less reliable.",
                .. effects
                    .Coefficients.Where(effect => effect.Reason is not null)
                    .GroupBy(effect => effect.Reason)
                    .Take(MostNamed)
                    .Select(alike =>
                        "There is no estimate for "
                        + $"{Format.FirstFew([.. alike.Select(effect => effect.Level ?? effect.Factor)], MostNamed)}. "
                        + $"{alike.Key}"
                    ),
            ]),
        };

    private TableBlock TestTable() =>
        new(
            "factor-tests",
            "The likelihood-ratio test of each factor, with the others allowed for",
            ["Factor", "Chi-square", "Degrees of freedom", "p-value", "Significant"],
            [
                .. effects.Tests.Select(test =>
                    new[]
                    {
                        test.Name,
                        Format.Number(test.Statistic),
                        Format.Exact(test.DegreesOfFreedom),
                        Format.PValue(test.PValue),
                        Prose.YesNo(test.PValue is null ? null : Matters(test)),
                    }
                ),
            ]
        )
        {
            Message = Headline(),
        };

    private Figure[] EffectFigure()
    {
        Coefficient[] drawn = [.. effects.Coefficients.Where(effect => HasLimit(effect.Change)).Take(MostDrawn)];
        string caption =
            $"What each factor multiplies the {quantity} by, with its {question.Confidence} confidence interval."
            + Remarks(drawn.Select(Shown), effects.Coefficients.Length);
        return drawn.Length == 0
            ? []
            :
            [
                new Figure(
                    "factor-effects",
                    caption,
                    Ladder(
                        new Axis(Ratio) { Log = true },
                        [.. drawn.Select(Label)],
                        [.. drawn.Select(Shown)],
                        Times,
                        new Reference("No effect", 1) { Vertical = true }
                    )
                )
                {
                    Message = Headline(),
                    Key = true,
                },
            ];
    }

    private TableBlock ConditionTable(string basis, string? mission)
    {
        bool judged = conditions[0].Verdict is not null;
        bool timed = conditions[0].Median is not null;
        return new TableBlock(
            "conditions",
            $"The {quantity} under each condition{basis}, with {question.Confidence} confidence intervals",
            [
                string.Join(" / ", effects.Tests.Select(test => test.Name)),
                Heading,
                .. Prose.When(timed, LifeData.LifeWords.In("Median life", measure.Unit)),
                .. Prose.When(mission is not null, $"Chance of lasting {mission}"),
                .. Prose.When(judged, "Verdict"),
            ],
            [
                .. conditions.Select(row =>
                    (string[])
                        [
                            string.Join(" / ", row.Values),
                            Format.WithLimits(row.Mtbf, measure.Bare),
                            .. Prose.When(timed, Format.WithLimits(row.Median)),
                            .. Prose.When(
                                mission is not null,
                                Format.WithLimits(row.MissionReliability, Format.Chance)
                            ),
                            .. Prose.When(judged, ClassicalFinding.Words(row.Verdict)),
                        ]
                ),
            ]
        )
        {
            Message = Weakest(),
            Note = effects.Coefficients.Where(effect => effect.Level is null).Select(effect => effect.Factor).ToArray()
                is [_, ..] numbers
                ? $"Taken as a number, with a steady effect: {Format.List(numbers)}. "
                    + $"To compare its values as levels, write {numbers[0]}:levels in "
                    + "--factors."
                : null,
        };
    }

    private Figure[] ConditionFigure(string basis)
    {
        ConditionEstimate[] drawn = [.. conditions.Where(row => HasLimit(row.Mtbf)).Take(MostDrawn)];
        Interval[] values = [.. drawn.Select(row => row.Mtbf)];
        string caption =
            $"The {quantity} under each condition{basis}, with its {question.Confidence} confidence interval."
            + Remarks(values, conditions.Count);
        return drawn.Length == 0
            ? []
            :
            [
                new Figure(
                    "condition-intervals",
                    caption,
                    Ladder(
                        measure.Axis(values) with
                        {
                            Label = Heading,
                        },
                        [.. drawn.Select(Described)],
                        values,
                        measure.Bare,
                        measure.RequirementLine(vertical: true)
                    )
                )
                {
                    Message = Weakest(),
                },
            ];
    }

    private static string Remarks(IEnumerable<Interval> drawn, int all) =>
        (drawn.Any(value => value.Lower is null || value.Upper is null) ? " An arrow marks a side with no limit." : "")
        + (drawn.Count() < all ? " The table has those that are not drawn." : "");

    private static Chart Ladder(
        Axis across,
        string[] names,
        Interval[] values,
        Func<double?, string> format,
        params Series[] lines
    ) =>
        new(
            across,
            new Axis("")
            {
                Categories = names,
                Notes = Array.ConvertAll(values, value => new[] { Format.WithLimits(value, format) }),
            },
            [
                new Intervals(across.Label, [.. values.Select((_, i) => (double)i)], values)
                {
                    Horizontal = true,
                    InLegend = false,
                },
                .. lines,
            ]
        );
}
