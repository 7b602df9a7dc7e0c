using RelInvest.Inference.Classical;
using RelInvest.Inference.LifeData;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Classical;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.LifeData;

/// <summary>A life fit against its required mean life or mission reliability.</summary>
internal sealed class LifeRequirementSection(LifeFit fit)
{
    private readonly Measure measure = new(
        fit.Question.RequiresReliability,
        fit.Table.Unit,
        new Question { Requirement = fit.Question.Requirement }
    );
    private readonly LifeModel[] judged = [.. fit.Models.Where(model => model.Verdict is not null)];

    private string Unit => measure.PassFail ? "" : fit.Table.Unit.Suffix();

    private string Required =>
        measure.PassFail ? measure.Required : fit.Table.Unit.Given(fit.Question.Requirement!.Value);

    private string Quantity =>
        measure.PassFail ? $"chance of lasting {fit.Table.Unit.Given(fit.Question.Mission!.Value)}" : "mean life";

    /// <summary>Ends a sentence that has named the distribution.</summary>
    public string Answer(LifeModel model) =>
        $"the {Quantity} is "
        + LifeWords.Stated(model.Judged!, fit.Question.Confidence, Unit, measure.Bare)
        + $"{LifeWords.Standing(model.Verdict, Required)}.";

    /// <summary>Whether the verdict rests on the choice of distribution; empty if it does not.</summary>
    public string Disagreement()
    {
        string[] others =
        [
            .. judged
                .Where(model => model.Verdict != fit.Leading.Verdict && fit.IsCredible(model))
                .Select(model => $"\"{model.Verdict?.Words()}\" under the {model.Name.Words()}"),
        ];
        return others.Length == 0 || fit.Question.KnownShape is not null
            ? ""
            : $"The verdict depends on the distribution: it is {Format.List(others)}.";
    }

    public IEnumerable<Block> Blocks()
    {
        if (judged.Length == 0)
        {
            yield break;
        }

        string heading = measure.PassFail ? "C" + Quantity[1..] : LifeWords.In("Mean life", fit.Table.Unit);
        string caption =
            $"The {Quantity} under each distribution, against the requirement of {Required}, "
            + (
                fit.Failures == 0
                    ? $"as one-sided {fit.Question.Confidence} lower bounds"
                    : $"with {fit.Question.Confidence} confidence intervals"
            );
        Interval[] values = Array.ConvertAll(judged, model => model.Judged!);
        string[] rejected =
        [
            .. judged.Where(model => !fit.IsCredible(model)).Select(model => "the " + model.Name.Words()),
        ];
        yield return new TableBlock(
            "requirement",
            caption,
            ["Distribution", heading, "Verdict"],
            [
                .. judged.Select(model =>
                    (string[])
                        [
                            model.Name.Heading(),
                            Format.WithLimits(model.Judged, measure.Bare),
                            ClassicalFinding.Words(model.Verdict),
                        ]
                ),
            ]
        )
        {
            Note = rejected.Length == 0 ? null : $"The data reject {Format.List(rejected)}.",
            Message =
                $"Under the {fit.Leading.Name.Words()}, the verdict is: "
                + $"{ClassicalFinding.Words(fit.Leading.Verdict).ToLowerInvariant()}",
        };
        yield return new Figure(
            "requirement",
            caption + ".",
            new Chart(
                measure.Axis(values) with
                {
                    Label = heading,
                },
                new Axis("")
                {
                    Categories = Array.ConvertAll(judged, model => model.Name.Heading()),
                    Notes = [.. values.Select(value => (string[])[Format.WithLimits(value, measure.Bare)])],
                },
                [
                    new Intervals(heading, [.. judged.Select((_, i) => (double)i)], values)
                    {
                        Horizontal = true,
                        InLegend = false,
                    },
                    new Reference($"Requirement, {Required}", fit.Question.Requirement!.Value) { Vertical = true },
                ]
            )
        )
        {
            Message =
                Disagreement().Length > 0
                    ? "The verdict depends on the distribution"
                    : "No distribution that fits gives another verdict",
        };
    }
}
