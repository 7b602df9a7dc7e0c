using RelInvest.Numerics;

namespace RelInvest.Tests.Numerics;

/// <summary>Every answer is known by hand.</summary>
public class SolverTests
{
    [Theory]
    [InlineData(1e-9)]
    [InlineData(1)]
    [InlineData(1e20)]
    public void A_root_is_found_at_any_scale(double scale) =>
        Near.Equal(Math.Sqrt(2) * scale, Roots.Between(x => (x / scale * (x / scale)) - 2, 0, 10 * scale), 1e-13);

    [Fact]
    public void A_function_that_is_infinite_at_one_end_is_solved() =>
        Near.Equal(Math.E, Roots.Between(x => Math.Log(x) - 1, 0, 10), 1e-13);

    [Fact]
    public void No_root_gives_null()
    {
        Assert.Null(Roots.Between(x => (x * x) + 1, -1, 1));
        Assert.Null(Roots.Increasing(x => Math.Atan(x) + 2, 0));
        Assert.Null(Roots.First(_ => false, 0, int.MaxValue));
    }

    [Fact]
    public void The_first_whole_number_is_found() =>
        Assert.Equal(1001, Roots.First(n => (long)n * n > 1_000_000, 0, int.MaxValue));

    [Fact]
    public void A_scan_finds_the_deeper_of_two_minima() =>
        Near.Equal(
            8,
            Minimum.Between(x => Math.Min(Math.Abs(x - 2) + 1, Math.Abs(x - 8)), 0, 10, scanSteps: 7).At,
            1e-8
        );

    [Fact]
    public void Selection_and_sorting_give_the_same_interpolated_quantile()
    {
        // Position 0.3 × 4 = 1.2 lies a fifth of the way from 2 to 4.
        Near.Equal(2.4, Draws.Quantile([1, 2, 4, 8, 16], 0.3), 1e-14);
        Near.Equal(2.4, Draws.Select([16, 4, 1, 8, 2], 0.3), 1e-14);
        Near.Equal(1.4, Draws.Select([16, 4, 1, 8, 2], 0.1), 1e-14);
        Near.Equal(1.5, Draws.Select([2, 1], 0.5), 1e-14);
    }
}
