using RelInvest.Numerics;

namespace RelInvest.Studies.LifeData;

/// <summary>How often something happens in simulated data sets, by row and by the size of the data set.</summary>
internal sealed class RateTable(int dataSets, params int[] sizes)
{
    private readonly OrderedDictionary<string, Dictionary<string, double>> rows = [];
    private readonly List<string> columns = [];

    /// <summary>One data set's outcomes, in the same order every time; null where it has none.</summary>
    public delegate IEnumerable<(string Row, bool? Happened)> Trial(int size, RandomStream random);

    public void Add(Trial trial)
    {
        foreach (int size in sizes)
        {
            var outcomes = new (string Row, bool? Happened)[dataSets][];
            Replicates.Run(dataSets, 1, size, (start, _, random) => outcomes[start] = [.. trial(size, random)]);
            string column = $"{size}";
            if (!columns.Contains(column))
            {
                columns.Add(column);
            }
            foreach (
                var row in outcomes
                    .SelectMany(outcome => outcome)
                    .GroupBy(outcome => outcome.Row, outcome => outcome.Happened)
            )
            {
                rows.TryAdd(row.Key, []);
                rows[row.Key][column] =
                    row.Count(happened => happened == true) / (double)row.Count(happened => happened is not null);
            }
        }
    }

    public void Write(string heading, TextWriter output)
    {
        output.WriteLine($"| {heading} | {string.Join(" | ", columns)} |");
        output.WriteLine($"|---|{string.Concat(columns.Select(_ => "--:|"))}");
        foreach ((string name, Dictionary<string, double> rates) in rows)
        {
            string Cell(string column) =>
                rates.TryGetValue(column, out double rate) && !double.IsNaN(rate) ? $"{100 * rate:0.0}" : Format.None;
            output.WriteLine($"| {name} | {string.Join(" | ", columns.Select(Cell))} |");
        }

        output.WriteLine();
    }
}
