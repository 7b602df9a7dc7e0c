using System.Security.Cryptography;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;

namespace RelInvest.Cli.Hosting;

/// <summary>
/// Most of a short run goes on loading code as it is first used. A run ends by hashing its inputs and writing its
/// result, so a second core loads the code for those while the first is still reading.
/// </summary>
internal static class WarmUp
{
    public static void Start(string[] args)
    {
        if (Environment.ProcessorCount == 1 || !args.Contains("--json"))
        {
            return;
        }

        try
        {
            new Thread(Run) { IsBackground = true }.Start();
        }
        catch (OutOfMemoryException)
        {
            // No thread could be made, and the run does not need one.
        }
    }

    private static void Run()
    {
        try
        {
            SHA256.HashData([]);
            var analysis = new Analysis("", new { Number = 0.5 }, [], () => new Narrative("", [], []));
            ResultJson.Write(analysis, new RunRecord("", [], Seed: 1, ""));
        }
        catch (Exception)
        {
            // Whatever went wrong, such as a lack of memory, the run itself will meet and report.
        }
    }
}
