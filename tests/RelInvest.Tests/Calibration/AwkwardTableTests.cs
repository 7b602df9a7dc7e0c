using RelInvest.Numerics;

namespace RelInvest.Tests.Calibration;

/// <summary>
/// Seeded tables with ties, few rows and absurd scatter must end in a report or a refusal, and what is saved must give
/// estimates.
/// </summary>
public class AwkwardTableTests
{
    private const int Trials = 24;

    [Fact]
    public void EndInAReportOrARefusal()
    {
        using var folder = new ScratchFolder();
        int reports = 0;
        for (int trial = 0; trial < Trials; trial++)
        {
            var random = new RandomStream(trial);
            string model = ((string[])["cer", "taaf", "design", "design --by score"])[trial % 4],
                saved = folder[$"{trial}.json"],
                table = Table(random);
            string fef = model != "cer" && random.Next(3) == 0 ? "--fit-fef" : "";
            Tool run = Tool.Run($"calibrate {model} - {fef} --resamples 100 --save \"{saved}\"", table);
            Assert.True(
                run.ExitCode == 0
                    || (run.ExitCode == 2 && run.Error.Contains("standard input", StringComparison.Ordinal)),
                $"{model} {fef}\n{table}{run.Error}"
            );
            if (run.ExitCode == 0)
            {
                string driver = model switch
                {
                    "design" => $"--grade {table.Split('\n')[1].Split(',')[1]}",
                    "design --by score" => "--score 50",
                    _ => "",
                };
                string command =
                    $"estimate --from 100 --to {110 + random.Next(400)} --budget 1e{random.Next(10)} --apuc "
                    + $"1e{random.Next(10)} {driver} --calibration \"{saved}\"";
                Tool estimate = Tool.Run(command);
                Assert.True(estimate.ExitCode == 0, $"{model} {fef}\n{table}{command}\n{estimate.Error}");
                reports++;
            }
        }

        Assert.InRange(reports, Trials / 2, Trials);
    }

    private static string Table(RandomStream random)
    {
        double Spread() => ((double[])[0, 0.2, 1, 5])[random.Next(4)];
        (double costs, double sizes, int programs, bool ties) = (
            Spread(),
            Spread(),
            3 + random.Next(8),
            random.Next(2) == 0
        );
        return "program,grade,score,initial_mtbf,final_mtbf,cost,apuc\n"
            + string.Concat(
                Enumerable
                    .Range(0, 4 + random.Next(9))
                    .Select(row =>
                    {
                        double ratio = ties ? 1.5 + random.Next(2) : 1.0001 + (2.99 * random.NextDouble());
                        return $"P{row % programs},{1 + random.Next(2)},{10 * (1 + random.Next(9))},100,{100 * ratio},"
                            + $"{1e4 * ratio * Math.Exp(costs * random.Normal())},{1e5 * Math.Exp(sizes * random.Normal())}\n";
                    })
            );
    }
}
