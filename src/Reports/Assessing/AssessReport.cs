using RelInvest.Calibration.Estimates;
using RelInvest.Inference;
using RelInvest.Inference.Classical;
using RelInvest.Reports.Bayesian;
using RelInvest.Reports.Calibration;
using RelInvest.Reports.Classical;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Drivers;
using RelInvest.Reports.Growth;
using RelInvest.Reports.Json;
using RelInvest.Reports.LifeData;

namespace RelInvest.Reports.Assessing;

/// <summary>The reliability section of an evaluation report.</summary>
internal static class AssessReport
{
    /// <param name="result">The assessment.</param>
    /// <param name="gap">The price of closing the gap to the requirement, if it was asked for.</param>
    /// <param name="name">What the evaluator calls the measure; null for plain MTBF or reliability.</param>
    /// <param name="extend">Adds further studies, which then use that name too.</param>
    public static Analysis Of(
        Assessment result,
        GapPrice? gap,
        string? name = null,
        Func<Analysis, Analysis>? extend = null
    )
    {
        Analysis analysis = Describe(result, gap, name);
        analysis = extend?.Invoke(analysis) ?? analysis;
        return name is not null && !result.Log.PassFail && MeasureName.StandsForMtbf(name)
            ? new MeasureName(name).In(analysis)
            : analysis;
    }

    private static Analysis Describe(Assessment result, GapPrice? gap, string? name) =>
        new(
            name is null ? "Reliability assessment" : $"Reliability assessment: {name}",
            new Merged(
                ClassicalJson.Of(result.Classical, result.Log.Unit),
                new
                {
                    Measure = name,
                    AssessedPhase = result.Classical.Assessed.Name,
                    result.Classical.Question.Objective,
                    result.Classical.ObjectiveVerdict,
                    result.Classical.Variants,
                    result.Classical.Units,
                    result.Classical.Mission,
                    Bayes = new Merged(
                        new { Status = result.Bayes is null ? "no_estimate" : "ok", Reason = result.WhyNoBayes },
                        result.Bayes ?? new object()
                    ),
                    result.TimesBetweenFailures,
                    result.Growth,
                    result.Projection,
                    result.Drivers,
                    Gap = gap is null ? null : GapSection.Json(gap),
                }
            ),
            [.. result.Warnings, .. gap?.Warnings ?? []],
            () => Narrate(result, gap, name)
        );

    private static Narrative Narrate(Assessment result, GapPrice? gap, string? name)
    {
        var measure = new Measure(result.Classical.PassFail, result.Log.Unit, result.Classical.Question)
        {
            TrialsName = name?.EndsWith(" reliability", StringComparison.Ordinal) == true ? name : null,
        };
        var parts = Parts(result, gap, measure).ToList();
        return new Narrative(
            AssessFinding.Of(result, measure),
            [.. parts.Select(part => part.Section)],
            [.. parts.SelectMany(part => part.Methods)]
        )
        {
            Further = AssessFinding.Further(result, gap, measure),
            Stated =
            [
                "phases_differ",
                "pooling_forbidden",
                "trend_in_times",
                EstimateCautions.ModelsDisagree,
                .. TrackingFinding.DoubtCodes,
                .. result.Bayes is { Sensitivity.Count: > 0 } ? PhasesReport.Stated : [],
            ],
        };
    }

    private static IEnumerable<(Section Section, IEnumerable<string> Methods)> Parts(
        Assessment result,
        GapPrice? gap,
        Measure measure
    )
    {
        ClassicalAssessment classical = result.Classical;
        if (classical.Mission is { } mission)
        {
            yield return (MissionSection.Of(classical, mission, measure), [MissionSection.Method(measure)]);
        }

        yield return (PhaseSections.Results(classical, measure), PhaseSections.Methods(classical, measure));
        if (PartSections.Of(classical, measure) is { } parts)
        {
            yield return (parts, []);
        }

        if (classical.Comparisons.Count > 0)
        {
            yield return (
                ComparisonSections.Pooling(classical, measure),
                [ComparisonSections.Method(classical, measure)]
            );
        }

        yield return Bayesian(result, measure);
        if (result.Growth is { } growth)
        {
            yield return (
                TrackingReport.Section(growth, measure.Unit, AssessFinding.TellsGrowth(result)),
                TrackingReport.Methods(growth)
            );
        }

        if (result.Projection is { } projection)
        {
            yield return (ProjectionReport.Section(projection, measure.Unit), ProjectionReport.Methods(projection));
        }

        if (result.TimesBetweenFailures is { } times)
        {
            yield return (
                BetweenFailuresSection.Of(times, AssessFinding.TellsRate(result)),
                BetweenFailuresSection.Methods(times)
            );
        }

        if (
            DriverSection.Of(result.Drivers, classical.Phases.Count > 1 ? classical.Assessed.Name : null) is { } drivers
        )
        {
            yield return (drivers, []);
        }

        if (gap is not null)
        {
            yield return (GapSection.Of(gap, measure.Unit), GapSection.Methods(gap));
        }

        if (gap is { History: { } history, MtbfIfShort: not null })
        {
            yield return (HistorySection.Of(history, gap.Confidence), []);
        }

        if (result.Bayes is { Sensitivity.Count: > 0 } bayes)
        {
            yield return (PhasesReport.Checks(bayes, measure), []);
        }
    }

    private static (Section, IEnumerable<string>) Bayesian(Assessment result, Measure measure)
    {
        const string Heading = "Bayesian results";
        if (result.Bayes is not { } bayes)
        {
            return (new Section(Heading, [new Paragraph($"There is no Bayesian estimate. {result.WhyNoBayes}")]), []);
        }

        // With nothing to borrow from, there is nothing to tabulate or check. Otherwise the opening has given the
        // answer.
        if (bayes.Sensitivity.Count == 0)
        {
            return (
                new Section(Heading, [new Paragraph(PhasesReport.Answer(bayes, measure))]),
                PhasesPriorWords.Of(bayes, measure)
            );
        }

        Block[] blocks =
        [
            .. bayes.Table.IsFamily ? [new Paragraph(PhasesReport.Variants(bayes, measure))] : (Block[])[],
            .. PhasesReport
                .Results(bayes, measure)
                .Blocks.Select(block =>
                    block is Figure { Name: "posterior-densities" } ? block with { Detail = true } : block
                ),
        ];
        return (new Section(Heading, blocks), PhasesReport.Methods(bayes, measure));
    }
}
