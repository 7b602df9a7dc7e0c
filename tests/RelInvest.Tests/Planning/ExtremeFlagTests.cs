using RelInvest.Workflows;

namespace RelInvest.Tests.Planning;

public class ExtremeFlagTests
{
    private static readonly string[] Extremes = ["0", "1e-300", "1e-9", "0.999999999", "1", "1e9", "1e300"];

    public static TheoryData<string> Commands =>
        [
            .. Catalog
                .All.Where(command => command.GetType().Namespace == typeof(Workflows.Planning.OcWorkflow).Namespace)
                .SelectMany(command => command.Examples)
                .Where(example =>
                    example.Name is not ("plan-lifecycle-items" or "plan-lifecycle-regression" or "plan-pm2")
                )
                .Select(example => example.Arguments),
        ];

    [Theory]
    [MemberData(nameof(Commands))]
    public void Any_number_in_any_flag_gives_a_result_or_a_refusal(string command)
    {
        string[] words = command.Split(' ');
        List<string> faults = [];
        foreach (int i in Enumerable.Range(0, words.Length).Where(i => Typed.Number(words[i]) is not null))
        {
            foreach (string extreme in Extremes)
            {
                string changed = string.Join(' ', [.. words[..i], extreme, .. words[(i + 1)..]]);
                faults.AddRange(
                    new[] { Tool.Run(changed), Tool.Run(changed + " --json") }
                        .Where(run => run.ExitCode is not (0 or 2) || (run.Output + run.Error).Contains("NaN"))
                        .Select(run => $"{words[i - 1]} {extreme}: {run.Error}")
                        .Take(1)
                );
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }
}
