namespace RelInvest.Race;

/// <summary>
/// What the small-sample intervals and the search for a change add to a whole run, in processor time so that parallel
/// work counts in full.
/// </summary>
internal static class AddedCosts
{
    public static void Run(string tool, SimulatedInputs inputs)
    {
        string[] profile = ["--intervals", "profile"];

        // A change that is given is not searched for.
        string[] given = ["--change-at", "1000"];
        (string Work, string[] Arguments, string[] Without)[] jobs =
        [
            ("fit, 8 failures among 11 items", ["fit", "example:xm204-tubes", "--mission", "4000", "--json"], profile),
            ("the same, as a report with its bands", ["fit", "example:xm204-tubes", "--mission", "4000"], profile),
            ("fit, 23 failures among 40 items", ["fit", inputs.Lives(40), "--json"], profile),
            ("fit, 20 failures among 4,000 distinct ages", ["fit", inputs.FieldLives(4000, 20), "--json"], profile),
            ("assess, event log of 54 failures", ["assess", "example:simulated-event-log", "--json"], given),
            ("assess, 1,000 failures", ["assess", inputs.Events(1000), "--json"], given),
            ("assess, 10,000 failures", ["assess", inputs.Events(10_000), "--json"], given),
            ("assess, 100,000 failures", ["assess", inputs.Events(100_000), "--json"], given),
        ];
        Console.WriteLine("| Work | Without | With | Added |\n|---|---|---|---|");
        foreach (var (work, arguments, without) in jobs)
        {
            Timing[] timings = Timing.InTurn(
                timing => timing.ProcessorSeconds,
                [tool, .. arguments, .. without],
                [tool, .. arguments]
            );
            double before = timings[0].ProcessorSeconds;
            double after = timings[1].ProcessorSeconds;
            Console.WriteLine($"| {work} | {before:0.00} s | {after:0.00} s | {(after / before) - 1:0%} |");
        }
    }
}
