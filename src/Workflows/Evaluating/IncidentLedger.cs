using RelInvest.Data.Sources;
using RelInvest.Reports.Evaluating;

namespace RelInvest.Workflows.Evaluating;

/// <summary>Gathers each numbered incident's scores, and the measures in which it counts.</summary>
internal sealed class IncidentLedger
{
    /// <summary>The rows of the longest log whose incidents are listed in a result.</summary>
    public const int MostRows = 20_000;

    private readonly OrderedDictionary<
        (string File, string Column),
        OrderedDictionary<string, TrackedIncident>
    > lists = [];

    public IReadOnlyList<IncidentList> Lists =>
        [
            .. lists.Select(list => new IncidentList(
                Path.GetFileName(list.Key.File),
                list.Key.Column,
                [.. list.Value.Select(item => new Incident(item.Key, item.Value.Scores, item.Value.CountedIn))]
            )),
        ];

    public void Enter(string measure, InputFile file)
    {
        if (
            file.Remarks.Readings.Any(table => table.Rows <= MostRows)
            && file.Remarks.Incidents?.Invoke() is { Numbers: { } numbers, Counted.Count: <= MostRows } log
        )
        {
            lists.TryAdd((file.Name, numbers.Heading), new(StringComparer.OrdinalIgnoreCase));
            Enter(measure, log, numbers, lists[(file.Name, numbers.Heading)]);
        }
    }

    // An incident that takes several rows has the scores of them all.
    private static void Enter(
        string measure,
        ScoredIncidents log,
        WordColumn numbers,
        OrderedDictionary<string, TrackedIncident> list
    )
    {
        foreach (
            var rows in Enumerable
                .Range(0, log.Counted.Count)
                .Where(row => numbers.Cells[row] is not null)
                .GroupBy(row => numbers.Cells[row]!, StringComparer.OrdinalIgnoreCase)
        )
        {
            list.TryAdd(rows.Key, new TrackedIncident([], []));
            TrackedIncident entry = list[rows.Key];
            foreach (WordColumn score in log.Scores)
            {
                entry.Scores[score.Heading] = string.Join(
                    ", ",
                    rows.Select(row => score.Cells[row]).OfType<string>().Order(StringComparer.Ordinal)
                );
            }

            if (rows.Any(row => log.Counted[row] > 0))
            {
                entry.CountedIn.Add(measure);
            }
        }
    }

    private sealed record TrackedIncident(Dictionary<string, string> Scores, List<string> CountedIn);
}
