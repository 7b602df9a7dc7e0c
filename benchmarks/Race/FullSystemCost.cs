namespace RelInvest.Race;

/// <summary>What a row of full-system tests adds to a large system, whose components it ties together.</summary>
internal static class FullSystemCost
{
    private const int Components = 500;

    public static void Run(string tool, SimulatedInputs inputs)
    {
        string[] Of(string table) => [tool, "bayes", "system", table, "--mission", "10", "--json"];
        Timing[] timings = Timing.InTurn(Of(inputs.Components(Components)), Of(inputs.TestedSystem(Components)));
        double ratio = timings[1].Seconds / timings[0].Seconds;
        Console.WriteLine("| Work | Without a full-system row | With one | Time ratio |\n|---|---|---|---|");
        Console.WriteLine($"| `bayes system`, {Components} components | {timings[0]} | {timings[1]} | {ratio:0.0} |");
    }
}
