using System.Globalization;
using System.Text.Json.Nodes;

namespace RelInvest.Race;

/// <summary>Times relinvest against R and JAGS doing the same work.</summary>
internal static class PeerRace
{
    public static void Run(string tool, string scripts, string family, SimulatedInputs inputs)
    {
        string[] R(string script, params string[] arguments) => ["Rscript", Path.Combine(scripts, script), .. arguments];
        const string Programs = "datasets/lmi-programs.csv";
        string lives = inputs.Lives(1_000_000);

        Console.WriteLine("| Work | RelInvest | Peer | Ratio |\n|---|---|---|---|");
        Faster("fit, 1,000,000 rows", [tool, "fit", lives, "--json"], R("life-fit.R", lives));
        MoreDraws([tool, "bayes", "phases", family, "--json", "--draws", "400000"], R("phases.R", family));
        Faster(
            "calibrate cer, 1,000,000 resamples",
            [tool, "calibrate", "cer", Programs, "--json", "--resamples", "1000000"],
            R("cer-bootstrap.R", Programs, "1000000"));
        Faster("assess, event log", [tool, "assess", "datasets/simulated-event-log.csv", "--json"], ["Rscript", "-e", "library(survival)"]);
    }

    private static void Faster(string work, string[] ours, string[] theirs)
    {
        Timing[] timings = Timing.InTurn(ours, theirs);
        Console.WriteLine($"| {work} | {timings[0]} | {timings[1]} | {timings[1].Seconds / timings[0].Seconds:0.0} |");
    }

    // The peer prints its own rate, which leaves out its start-up and its diagnostics. Ours is charged for the whole process.
    private static void MoreDraws(string[] ours, string[] theirs)
    {
        Timing[] timings = Timing.InTurn(ours, theirs);
        double rate = (double)JsonNode.Parse(timings[0].Output)!["diagnostics"]!["min_ess"]! / timings[0].Seconds;
        double peer = double.Parse(timings[1].Output, CultureInfo.InvariantCulture);
        Console.WriteLine($"| bayes phases, 400,000 draws | {rate:N0} effective draws/s ({timings[0]}) | {peer:N0} effective draws/s | {rate / peer:0.0} |");
    }
}
