namespace RelInvest.Race;

/// <summary>Times each kind of work at one size and at ten times that size.</summary>
internal static class Scaling
{
    public static void Run(string tool, SimulatedInputs inputs)
    {
        (string Work, int Size, Func<int, string[]> Arguments)[] jobs =
        [
            ("fit, rows", 100_000, n => ["fit", inputs.Lives(n)]),
            ("fit --factors, rows", 200_000, n => ["fit", inputs.FactorLives(n), "--factors", "site,variant,load"]),
            ("assess, failures in an event log", 10_000, n => ["assess", inputs.Events(n)]),
            ("assess, phases", 10, n => ["assess", inputs.Cells(1, n)]),
            ("bayes phases, variants in 2 phases", 8, n => ["bayes", "phases", inputs.Cells(n, 2)]),
            ("bayes phases, phases of 4 variants", 3, n => ["bayes", "phases", inputs.Cells(4, n)]),
            ("bayes system, components", 24, n => ["bayes", "system", inputs.Components(n), "--mission", "10"]),
            ("calibrate cer, programs", 170, n => ["calibrate", "cer", inputs.Programs(n)]),
            ("calibrate taaf, programs", 26, n => ["calibrate", "taaf", inputs.Programs(n)]),
        ];
        Console.WriteLine("| Work | Size | At that size | At ten times | Time ratio |\n|---|---|---|---|---|");
        foreach (var (work, size, arguments) in jobs)
        {
            Timing[] timings = Timing.InTurn(
                [tool, .. arguments(size), "--json"],
                [tool, .. arguments(10 * size), "--json"]
            );
            double ratio = timings[1].Seconds / timings[0].Seconds;
            Console.WriteLine($"| {work} | {size:N0} | {timings[0]} | {timings[1]} | {ratio:0.0} |");
        }
    }
}
