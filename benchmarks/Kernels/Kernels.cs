using System.Text;
using BenchmarkDotNet.Attributes;
using RelInvest.Calibration;
using RelInvest.Data.Meaning;
using RelInvest.Data.Shapes.Costs;
using RelInvest.Data.Shapes.Lives;
using RelInvest.Data.Shapes.Logs;
using RelInvest.Data.Sources;
using RelInvest.Inference;
using RelInvest.Inference.Bayesian;
using RelInvest.Inference.Bayesian.MultiPhase;
using RelInvest.Inference.Classical;
using RelInvest.Inference.LifeData;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Kernels;

/// <summary>The work behind each timed command, warm and without start-up.</summary>
[MemoryDiagnoser]
public class Kernels
{
    private readonly byte[] lifeFile = SimulatedLives(1_000_000);
    private readonly TestLog family = Log("example:simulated-family");
    private readonly TestLog events = Log("example:simulated-event-log");
    private readonly Cer cer = Cer.Fit(
        CostTables.Read(InputFile.Open(CostTables.Programs, Stream.Null), CostModelKind.Cer)
    );
    private readonly LifeTable lives;

    public Kernels() => lives = ReadMillionLives();

    [Benchmark]
    public LifeTable ReadMillionLives() =>
        TableReader.Read(new InputFile("lives.csv", lifeFile), LifeReader.Shape()).Lives;

    [Benchmark]
    public object FitMillionLives() => LifeFit.Of(lives);

    [Benchmark]
    public object SampleFamily() =>
        PhasesPosterior.Of(family, new Question(), sampling: new Sampling { Draws = 400_000 });

    [Benchmark]
    public object BootstrapCer() => cer.Summarise(Confidence.Default, new Resampling { Resamples = 1_000_000 });

    [Benchmark]
    public object AssessEventLog() => Assessment.Of(events);

    private static TestLog Log(string name) => TableReader.Read(InputFile.Open(name, Stream.Null), LogReader.Shape);

    private static byte[] SimulatedLives(int rows)
    {
        var random = new RandomStream(1);
        return Encoding.UTF8.GetBytes(
            string.Concat(
                Enumerable
                    .Range(0, rows)
                    .Select(_ =>
                        (Life: 1000 * Math.Pow(random.Exponential(), 1 / 1.5), Watched: 2500 * random.NextDouble())
                    )
                    .Select(item =>
                        $"{Math.Min(item.Life, item.Watched):0.000000},{(item.Life < item.Watched ? 1 : 0)}\n"
                    )
                    .Prepend("time,status\n")
            )
        );
    }
}
