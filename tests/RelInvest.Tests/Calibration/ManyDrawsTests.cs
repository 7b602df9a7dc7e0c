using RelInvest.Numerics;

namespace RelInvest.Tests.Calibration;

public class ManyDrawsTests
{
    // Sorted values defeat the bracket, and rounded ones tie at its ends.
    [Theory]
    [InlineData(false, 15)]
    [InlineData(false, 1)]
    [InlineData(true, 15)]
    public void AgreesWithSorting(bool inOrder, int decimals)
    {
        var random = new RandomStream(1);
        double[] values = [.. Enumerable.Range(0, 70_000).Select(_ => Math.Round(random.Normal(), decimals))],
            sorted = [.. values.Order()];
        Assert.All([1e-6, 1e-4, 0.1, 0.5, 0.9995], p =>
            Assert.Equal(Draws.Quantile(sorted, p), ManyDraws.Quantile([.. inOrder ? sorted : values], p), 1e-10)
        );
    }
}
