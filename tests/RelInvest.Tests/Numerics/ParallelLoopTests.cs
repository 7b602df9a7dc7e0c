using RelInvest.Numerics;

namespace RelInvest.Tests.Numerics;

public class ParallelLoopTests
{
    [Fact]
    public void Nested_loops_run_every_index_once()
    {
        int[] runs = new int[50 * 40];
        Replicates.InParallel(50, outer =>
            Replicates.InParallel(40, inner => Interlocked.Increment(ref runs[(40 * outer) + inner]))
        );
        Replicates.InParallel(0, _ => runs[0]++);
        Assert.All(runs, count => Assert.Equal(1, count));
    }

    [Fact]
    public void The_failure_of_the_lowest_index_comes_through_as_itself()
    {
        var thrown = Assert.Throws<InvalidInputException>(() =>
            Replicates.InParallel(100, i => Guard.That(i < 7, $"Index {i}."))
        );
        Assert.Equal("Index 7.", thrown.Message);
    }

    [Fact]
    public void A_quantile_of_many_tied_draws_is_that_of_the_sorted_values()
    {
        // By hand: a third each of 0, 1 and 2. So many ties overfill the bracket.
        double[] values = [.. Enumerable.Range(0, 90_000).Select(i => (double)(i % 3))];
        Assert.Equal(1, ManyDraws.Quantile(values, 0.5));
        Assert.Equal(2, ManyDraws.Quantile(values, 0.9));
    }
}
