using RelInvest.Inference;
using RelInvest.Inference.LifeData;
using RelInvest.Inference.LifeData.Checks;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;
using static RelInvest.Inference.LifeData.LifeDistribution;
using static RelInvest.Studies.LifeData.SimulatedLives;

namespace RelInvest.Studies.LifeData;

/// <summary>How often the 5% tests of <c>fit</c> and <c>assess</c> reject.</summary>
internal sealed class LifeTests : IStudy
{
    public string Name => "life-tests";

    public void Run(IReadOnlyList<string> arguments, TextWriter output)
    {
        var table = new RateTable(1000, 3, 10, 20, 50, 300);
        table.Add(Trial);
        table.Write("rejected (%)", output);
    }

    private static IEnumerable<(string, bool?)> Trial(int failures, RandomStream random)
    {
        LifeTable lives = Draw(Exponential, Watch.Complete, failures, random);
        var test = ConstantRateTest.Of(lives, Simulator.For(lives, random.Next()));
        yield return ("true constant rate, by the chi-square p-value", test.PValue < 0.05);
        yield return ("true constant rate, as reported", test.Rejects);
        foreach ((string name, double perSortie) in new[] { ("0.1", 0.1), ("0.4", 0.4) })
        {
            var times = TimesBetweenFailures.Of(
                Sorties(failures, perSortie, random),
                question: new LifeQuestion { BLives = [], Seed = random.Next() }
            );
            yield return (
                $"true constant rate, sortie log with {name} failures a sortie",
                times?.Fit?.ConstantRate is { Status: FitStatus.Ok } rate ? rate.Rejects : null
            );
        }

        foreach (Watch watch in (Watch[])[Watch.Complete, Watch.Stopped, Watch.Inspected])
        {
            yield return (
                $"true Weibull, {watch.ToString().ToLowerInvariant()}",
                Misfits(Draw(Weibull, watch, failures, random), random)
            );
        }

        yield return (
            "Weibull fitted to lognormal lives, complete",
            Misfits(Draw(Lognormal, Watch.Complete, failures, random), random)
        );
    }

    private static bool? Misfits(LifeTable lives, RandomStream random) =>
        GoodnessOfFit.Of(LifeModel.Fit(Weibull, lives), lives, Simulator.For(lives, random.Next()))?.PValue is { } p
            ? p < 0.05
            : null;

    // Sorties last from 0.5 to 1.5, and there are enough of them to expect the failures.
    private static TestLog Sorties(int failures, double rate, RandomStream random)
    {
        List<ClockSpan> spans = [];
        for (double clock = 0; clock < failures / rate; clock = spans[^1].End)
        {
            double length = 0.5 + random.NextDouble();
            spans.Add(new ClockSpan("Test", clock, clock + length, random.Poisson(rate * length)));
        }

        return new TestLog([new TestCell("Test", spans[^1].End, spans.Sum(span => span.Failures))])
        {
            Clocks = [new UnitClock("", spans)],
            Failures =
            [
                .. spans
                    .Where(span => span.Failures > 0)
                    .Select(span => new Failure("Test", span.Failures) { Time = span.End }),
            ],
            FromSorties = true,
        };
    }
}
