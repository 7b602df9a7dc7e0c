using RelInvest.Inference.Classical;
using RelInvest.Numerics;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Classical;

/// <summary>The exact result of each variant and each unit in the phase under assessment.</summary>
internal static class PartSections
{
    private const int MostListed = 50;

    /// <summary>Null unless the phase had several of either.</summary>
    public static Section? Of(ClassicalAssessment result, Measure measure)
    {
        string where = PhaseSections.InAssessed(result);
        Block[] variants = Blocks("variant", result.Variants, where, measure);
        Block[] units = Blocks("unit", result.Units, where, measure);
        string? heading = (variants.Length > 0, units.Length > 0) switch
        {
            (true, true) => "Results by variant and unit",
            (true, false) => "Results by variant",
            (false, true) => "Results by unit",
            _ => null,
        };
        return heading is null
            ? null
            : new Section(
                heading,
                [.. variants, .. units.Select(block => block with { Detail = variants.Length > 0 })]
            );
    }

    private static Block[] Blocks(string kind, IReadOnlyList<PhaseResult> parts, string where, Measure measure)
    {
        if (parts.Count < 2)
        {
            return [];
        }

        bool isCut = parts.Count > MostListed;
        IReadOnlyList<PhaseResult> rows = isCut
            ? [.. parts.OrderByDescending(part => part.Failures).Take(MostListed)]
            : parts;
        TableBlock table = PhaseSections.Table(
            $"{kind}s",
            Prose.Capitalised(kind),
            $" of each {kind}{where}",
            rows,
            part => part.Name,
            measure
        );
        string note = Prose.Sentences(
            table.Note,
            isCut
                ? $"These are the {MostListed} of {Format.Count(parts.Count, kind)} with most failures; the "
                    + "JSON result has them all."
                : null,
            $"Each row rests on that {kind}'s data alone, and among several one may stand out by chance."
        );
        return [table with { Note = note, Message = Range(kind, parts, measure) }];
    }

    private static string Range(string kind, IReadOnlyList<PhaseResult> parts, Measure measure) =>
        parts.Where(part => part.Measure?.Estimate is not null).OrderBy(part => part.Measure!.Estimate).ToArray()
            is [var least, .., var most]
            ? $"By {kind}, estimates run from {measure.Estimate(least)} ({least.Name}) to "
                + $"{measure.Estimate(most)} ({most.Name})"
            : $"Too few {kind}s failed for their estimates to be compared";
}
