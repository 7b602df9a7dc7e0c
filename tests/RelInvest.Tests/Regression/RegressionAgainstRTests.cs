using System.Globalization;
using System.Text.Json.Nodes;

namespace RelInvest.Tests.Regression;

/// <summary>
/// Random data sets with every kind of censoring, against R's survreg and glm. Fixtures/Regression/make.R wrote both.
/// </summary>
public class RegressionAgainstRTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Fixtures", "Regression");

    private static readonly ILookup<string, string[]> Expected = File.ReadLines(Path.Combine(Folder, "from-r.csv"))
        .Skip(1)
        .Select(line => line.Split(','))
        .ToLookup(cells => cells[0]);

    public static TheoryData<string> Sets => [.. Expected.Select(set => set.Key)];

    [Theory]
    [MemberData(nameof(Sets))]
    public void Coefficients_errors_profile_limits_and_tests_agree(string set)
    {
        JsonNode Run(string command, string file) =>
            Tool.Json($"{command} \"{Path.Combine(Folder, file)}\" --only set={set} --factors site,crew,load")[
                "regression"
            ];
        JsonNode lives = Run("fit", "simulated-lives.csv"),
            counts = Run("assess", "simulated-counts.csv");

        Assert.All(Expected[set], row =>
        {
            JsonNode model = row[1] == "poisson" ? counts : lives["models"].Named(row[1]);
            JsonNode owner = row[2] switch
            {
                "log_likelihood" => model,
                "statistic" => model["tests"].Named(row[3]),
                _ => model["coefficients"].Named(row[3]),
            };
            Assert.Equal(double.Parse(row[4], CultureInfo.InvariantCulture), (double)owner[row[2]], tolerance: 1e-5);
        });
    }
}
