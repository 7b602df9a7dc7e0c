using System.Globalization;

namespace RelInvest.Studies.Coverage;

/// <summary>
/// How often each 80% interval holds the truth, and on which side it misses. Arguments name tables; a number sets the
/// data sets.
/// </summary>
internal sealed class CoverageStudy : IStudy
{
    public string Name => "coverage";

    public static DesignTable[] Tables =>
        [
            .. ExactCoverage.Tables,
            .. LifeCoverage.Tables,
            .. AvailabilityCoverage.Tables,
            .. TrackingCoverage.Tables,
            .. ProjectionCoverage.Tables,
            .. PhasesCoverage.Tables,
            .. SystemCoverage.Tables,
            .. CostIntervalCoverage.Tables,
            .. MonteCarloCoverage.Tables,
            .. RegressionCoverage.Tables,
            .. FieldStudyCoverage.Tables,
            .. ForecastCoverage.Tables,
        ];

    public void Run(IReadOnlyList<string> arguments, TextWriter output)
    {
        int? dataSets = arguments
            .Select(text => int.TryParse(text, CultureInfo.InvariantCulture, out int n) ? n : (int?)null)
            .Max();
        DesignTable[] named = Array.FindAll(Tables, table => arguments.Contains(table.Name));
        foreach (DesignTable table in named.Length > 0 ? named : Tables)
        {
            output.WriteLine($"`coverage {table.Name}`, {dataSets ?? table.DataSets:N0} data sets a row:\n");
            Write(
                [
                    .. table
                        .Designs.Select(design => design.Run(dataSets ?? table.DataSets))
                        .Where(row => row.Scores.Count > 0),
                ],
                output
            );
        }
    }

    private static void Write(DesignResult[] rows, TextWriter output)
    {
        string[] intervals = [.. rows.SelectMany(row => row.Scores.Keys).Distinct()];
        string[] figures = [.. rows.SelectMany(row => row.Figures.Keys).Distinct()];
        string[] headings = ["design", .. intervals, .. figures, "warning"];
        output.WriteLine($"| {string.Join(" | ", headings)} |\n|{string.Concat(headings.Select(_ => "---|"))}");
        foreach (DesignResult row in rows)
        {
            bool falls = row.Scores.Values.Any(score => score.FallsShort);
            string[] cells =
            [
                row.Design.Name,
                .. intervals.Select(name => row.Scores.TryGetValue(name, out Score? score) ? Cell(score) : ""),
                .. figures.Select(name => row.Figures.TryGetValue(name, out double figure) ? $"{100 * figure:0}" : ""),
                falls ? $"{string.Join(" or ", row.Raised.Select(code => $"`{code}`"))} {100 * row.Warned:0}" : "",
            ];
            output.WriteLine($"| {string.Join(" | ", cells)} |");
        }

        output.WriteLine();
    }

    private static string Cell(Score score)
    {
        string text = $"{100 * score.Covers:0} ({100 * score.TooHigh:0}/{100 * score.TooLow:0})";
        return score.FallsShort ? $"**{text}**" : text;
    }
}
