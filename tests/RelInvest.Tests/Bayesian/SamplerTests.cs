using RelInvest.Numerics;
using RelInvest.Studies.Bayesian;

namespace RelInvest.Tests.Bayesian;

public class SamplerTests
{
    public static TheoryData<string> Models => [.. SamplerCalibration.Models.Keys];

    [Theory]
    [MemberData(nameof(Models))]
    public void True_values_have_uniform_posterior_ranks(string model) =>
        Assert.All(SamplerCalibration.Run(model, dataSets: 100, draws: 400, bins: 5, seed: 1), result =>
            Assert.True(result.PValue > 0.001, $"{result}")
        );

    // From rhat, ess_bulk and ess_tail of R's posterior package, on the same series.
    [Theory]
    [InlineData(0, 0, 1, 2000, 1.00019, 8066.2, 7477.1)]
    [InlineData(0.7, 0, 1, 2001, 1.00243, 1368.9, 2762.8)]
    [InlineData(-0.4, 0, 1, 2000, 1.00046, 21032.5, 7631.9)]
    [InlineData(0, 0.25, 1, 2000, 1.00767, 5306.3, 6961.6)]
    [InlineData(0, 0, 2, 2000, 1.06351, 8195.2, 63.7)]
    [InlineData(0.99, 0, 1, 20000, 1.00446, 416.7, 903.5)]
    public void Diagnostics_match_the_posterior_package(
        double memory,
        double lastShift,
        double lastScale,
        int length,
        double rHat,
        double bulk,
        double tail
    )
    {
        double[] draws = new double[4 * length];
        long state = 1;
        for (int i = 0; i < draws.Length; i++)
        {
            state = state * 16807 % 2147483647;
            draws[i] = (i > 0 ? memory * draws[i - 1] : 0) + Quantiles.Normal(state / 2147483647.0);
        }

        ChainMixing.Result result = new ChainMixing(4, length).Of([
            .. draws.Select((x, i) => Math.Exp(0.3 * (i < 3 * length ? x : lastShift + (lastScale * x)))),
        ]);
        Assert.Equal(rHat, result.RHat, 1e-3);
        Near.Equal(bulk, result.BulkEss, 0.03);
        Near.Equal(tail, result.TailEss, 0.03);
    }

    [Fact]
    public void A_histogram_resolves_a_spike_and_a_far_mode_alike()
    {
        var random = new RandomStream(2);
        double[] values =
        [
            .. Enumerable.Range(0, 50_000).Select(i => i % 5 == 0 ? 3 + random.Normal() : 1e-6 * random.Normal()),
        ];
        var histogram = new DrawHistogram(values, new int[values.Length]);
        Assert.All([0.1, 0.3, 0.7, 0.9, 0.99], p => Near.Equal(Draws.Select(values, p), histogram.Quantile(p), 2e-3));
    }
}
