using MathNet.Numerics.Statistics;
using RelInvest.Numerics;

namespace RelInvest.Tests.Numerics;

public class RandomStreamTests
{
    private const int Count = 100_000;

    // The means and variances are the textbook ones.
    [Theory]
    [InlineData("uniform", 0.5, 1.0 / 12)]
    [InlineData("normal", 0, 1)]
    [InlineData("exponential", 1, 1)]
    [InlineData("small gamma", 0.5, 0.5)]
    [InlineData("gamma", 7, 7)]
    [InlineData("beta", 0.4, 0.04)]
    [InlineData("t", 0, 1.25)]
    [InlineData("poisson", 55, 55)]
    [InlineData("binomial", 300, 210)]
    public void Each_distribution_has_its_mean_and_variance(string name, double mean, double variance)
    {
        var random = new RandomStream(7);
        double[] draws =
        [
            .. Enumerable
                .Range(0, Count)
                .Select(_ =>
                    name switch
                    {
                        "uniform" => random.NextDouble(),
                        "normal" => random.Normal(),
                        "exponential" => random.Exponential(),
                        "small gamma" => random.Gamma(0.5),
                        "gamma" => random.Gamma(7),
                        "beta" => random.Beta(2, 3),
                        "t" => random.StudentT(10),
                        "poisson" => random.Poisson(55),
                        _ => random.Binomial(1000, 0.3),
                    }
                ),
        ];

        Assert.Equal(mean, draws.Mean(), 4 * Math.Sqrt(variance / Count));
        Near.Equal(variance, draws.Variance(), 0.04);
    }

    [Fact]
    public void Parallel_blocks_draw_what_their_streams_give_in_turn()
    {
        double[] parallel = new double[1000];
        Replicates.Run(1000, 64, seed: 3, (start, end, random) =>
        {
            for (int i = start; i < end; i++)
            {
                parallel[i] = random.NextDouble();
            }
        });

        double[] serial =
        [
            .. Enumerable
                .Range(0, 16)
                .Select(b => new RandomStream(3, b))
                .SelectMany(r => Enumerable.Range(0, 64).Select(_ => r.NextDouble()))
                .Take(1000),
        ];
        Assert.Equal(serial, parallel);
        Assert.Equal(1000, parallel.Distinct().Count());
    }
}
