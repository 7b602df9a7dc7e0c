using RelInvest.Inference;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Planning.GrowthPlans;

/// <summary>A test result and the stretch of the plan that it is judged against.</summary>
internal sealed record PlacedResult(
    string Name,
    double Exposure,
    int Failures,
    Termination Termination,
    double Start = 0,
    double End = 0
);

/// <summary>
/// Finds where a log's results belong on a plan: by phase name if the names match, otherwise by cumulative exposure.
/// </summary>
internal static class ResultPlacement
{
    public static List<PlacedResult> Of(GrowthSchedule schedule, TestLog log, List<Warning> warnings)
    {
        List<PlacedResult> results =
        [
            .. log
                .Cells.GroupBy(cell => cell.Phase)
                .Select(cells => new PlacedResult(
                    cells.Key,
                    cells.Sum(c => c.Exposure),
                    cells.Sum(c => c.Failures),
                    cells.Key == log.Phases[^1] ? log.Termination : Termination.Time
                )),
        ];
        LeaveOut(results, result => result.Exposure == 0, "no_exposure", "they have no exposure", warnings);
        if (log.Variants.Count > 1)
        {
            warnings.Add(
                new Warning(
                    "variants_pooled",
                    $"The plan has one curve, so the results of {Format.FirstFew(log.Variants, 8)} are "
                        + "added together in each phase."
                )
            );
        }

        if (results.Exists(result => IndexOf(schedule, result) >= 0))
        {
            LeaveOut(
                results,
                result => IndexOf(schedule, result) < 0,
                "phase_not_in_plan",
                "the plan has no phase of that name",
                warnings
            );
            return [.. results.Select(result => InPhase(schedule, result)).OrderBy(result => result.Start)];
        }

        warnings.Add(
            new Warning(
                "placed_by_exposure",
                "No observed phase has the name of a planned one "
                    + $"({Format.FirstFew([.. schedule.Phases.Select(phase => phase.Name)], 8)}), so the "
                    + "results are laid end to end from the start of the plan. Use the plan's names if "
                    + "testing did not start there."
            )
        );
        return EndToEnd(
            log.Phases.Count == 1 && log.Clocks.Count > 0 ? CutAtPhaseEnds(schedule, log, results[0]) : results
        );
    }

    private static void LeaveOut(
        List<PlacedResult> results,
        Predicate<PlacedResult> unfit,
        string code,
        string reason,
        List<Warning> warnings
    )
    {
        if (results.FindAll(unfit) is { Count: > 0 } left)
        {
            string listed = Format.FirstFew(
                [.. left.Select(result => $"{result.Name} ({Format.Count(result.Failures, "failure")})")],
                8
            );
            warnings.Add(
                new Warning(code, $"The results of {listed} are not set against the curve, because {reason}.")
            );
            results.RemoveAll(unfit);
        }
    }

    private static int IndexOf(GrowthSchedule schedule, PlacedResult result)
    {
        static string Key(string name) =>
            string.Concat(name.Where(c => !char.IsWhiteSpace(c) && c is not ('-' or '_'))).ToUpperInvariant();
        return schedule.Phases.Select(phase => Key(phase.Name)).ToList().IndexOf(Key(result.Name));
    }

    private static PlacedResult InPhase(GrowthSchedule schedule, PlacedResult result)
    {
        int phase = IndexOf(schedule, result);
        return Spanning(result, schedule.Start(phase), Math.Min(result.Exposure, schedule.Phases[phase].Exposure));
    }

    private static List<PlacedResult> EndToEnd(IEnumerable<PlacedResult> results)
    {
        List<PlacedResult> placed = [];
        foreach (PlacedResult result in results)
        {
            placed.Add(Spanning(result, placed.Count == 0 ? 0 : placed[^1].End, result.Exposure));
        }

        return placed;
    }

    // A span too short to register on the plan's clock would have no mean level.
    private static PlacedResult Spanning(PlacedResult result, double start, double length) =>
        result with
        {
            Start = start,
            End = start + Math.Max(length, 1e-9 * start),
        };

    // One average over a whole growth test would hide where the program stands now. Units are taken to run side by
    // side.
    private static IEnumerable<PlacedResult> CutAtPhaseEnds(GrowthSchedule schedule, TestLog log, PlacedResult whole)
    {
        int last = Roots.First(i => schedule.End(i) >= whole.Exposure * (1 - 1e-9), 0, schedule.Phases.Count - 1)
            ?? (schedule.Phases.Count - 1);
        double longest = log.Clocks.Max(clock => clock.End);
        int counted = 0;
        for (int i = 0; i <= last; i++)
        {
            double end = i == last ? whole.Exposure : schedule.End(i);
            double reading = Roots.Between(time => log.Clocks.Sum(clock => Math.Min(time, clock.End)) - end, 0, longest)
                ?? longest;
            int failures =
                i == last
                    ? whole.Failures
                    : log
                        .Failures.Where(failure => failure.Time <= reading * (1 + 1e-12))
                        .Sum(failure => failure.Count);
            Termination termination = i == last ? whole.Termination : Termination.Time;
            yield return new PlacedResult(
                schedule.Phases[i].Name,
                end - schedule.Start(i),
                failures - counted,
                termination
            );
            counted = failures;
        }
    }
}
