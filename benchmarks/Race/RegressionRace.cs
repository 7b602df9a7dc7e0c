namespace RelInvest.Race;

/// <summary>Times the three life regressions against R's, and at ten times the rows.</summary>
internal static class RegressionRace
{
    private const int Rows = 200_000;

    public static void Run(string tool, string script, SimulatedInputs inputs)
    {
        string[] Ours(string file) => [tool, "fit", file, "--factors", "site,variant,load", "--json"];
        string lives = inputs.FactorLives(Rows);
        Timing[] timings = Timing.InTurn(Ours(lives), ["Rscript", script, lives], Ours(inputs.FactorLives(10 * Rows)));
        string[] names = [$"RelInvest, {Rows:N0} rows", $"survreg, {Rows:N0} rows", $"RelInvest, {10 * Rows:N0} rows"];
        Console.WriteLine("| Work | Time and memory | Processor time | Times the first |\n|---|---|---|---|");
        foreach ((string name, Timing timing) in names.Zip(timings))
        {
            Console.WriteLine($"| {name} | {timing} | {timing.ProcessorSeconds:0.00} s | {timing.Seconds / timings[0].Seconds:0.0} |");
        }
    }
}
