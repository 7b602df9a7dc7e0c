using System.Globalization;
using System.Text.Json.Nodes;

namespace RelInvest.Race;

/// <summary>Times relinvest against R and JAGS doing the same work.</summary>
/// <param name="tool">The installed relinvest.</param>
/// <param name="scripts">The folder of the peers' R scripts.</param>
/// <param name="inputs">Makes the large tables.</param>
internal sealed class PeerRace(string tool, string scripts, SimulatedInputs inputs)
{
    private const string Programs = "datasets/lmi-programs.csv";
    private const string EventLog = "datasets/simulated-event-log.csv";

    /// <summary>Prints one row for each kind of work.</summary>
    /// <param name="family">A table of variant, phase, exposure and failures, for the Bayesian model.</param>
    public void Run(string family)
    {
        Console.WriteLine("| Work | RelInvest | Peer | Times faster |\n|---|---|---|---|");

        string lives = inputs.Lives(1_000_000);
        Race("`fit --json`, 1,000,000 censored rows", ["fit", lives, "--json"], R("life-fit.R", lives));

        string intervals = inputs.Intervals(100_000);
        Timing[] fits = Timing.InTurn(
            [tool, "fit", intervals, "--json"],
            [tool, "fit", intervals, "--out", Path.Combine(inputs.Folder, "report")],
            R("interval-fit.R", intervals)
        );
        Print("`fit --json`, 100,000 distinct intervals", fits[0], fits[2]);
        Print("The same, with its report and figures", fits[1], fits[2]);

        string workbook = inputs.SortieWorkbook(100_000);
        Race("`assess --json`, a workbook of 100,000 rows", ["assess", workbook, "--json"], R("workbook.R", workbook));

        string factors = inputs.FactorLives(200_000);
        Race(
            "`fit --factors --json`, 200,000 rows",
            ["fit", factors, "--factors", "site,variant,load", "--json"],
            R("regression.R", factors)
        );

        RaceDraws(family);
        Race(
            "`calibrate cer --resamples 1000000`",
            ["calibrate", "cer", Programs, "--json", "--resamples", "1000000"],
            R("cer-bootstrap.R", Programs, "1000000")
        );
        Race("`assess --json`, the event log", ["assess", EventLog, "--json"], ["Rscript", "-e", "library(survival)"]);
    }

    private static void Print(string work, Timing ours, Timing theirs) =>
        Console.WriteLine($"| {work} | {ours} | {theirs} | {theirs.Seconds / ours.Seconds:0.0} |");

    private string[] R(string script, params string[] arguments) =>
        ["Rscript", Path.Combine(scripts, script), .. arguments];

    private void Race(string work, string[] arguments, string[] peer)
    {
        Timing[] timings = Timing.InTurn([tool, .. arguments], peer);
        Print(work, timings[0], timings[1]);
    }

    // The peer prints its own rate, which leaves out its start-up and diagnostics. Ours is over the whole process.
    private void RaceDraws(string family)
    {
        Timing[] timings = Timing.InTurn(
            [tool, "bayes", "phases", family, "--json", "--draws", "400000"],
            R("phases.R", family)
        );
        double ours = (double)JsonNode.Parse(timings[0].Output)!["diagnostics"]!["min_ess"]! / timings[0].Seconds;
        double theirs = double.Parse(timings[1].Output, CultureInfo.InvariantCulture);
        Console.WriteLine(
            $"| `bayes phases --draws 400000`, effective draws a second | {ours:N0} ({timings[0]}) "
                + $"| {theirs:N0} ({timings[1]}) | {ours / theirs:0.0} |"
        );
    }
}
