namespace RelInvest.Numerics;

/// <summary>Parallel work whose result does not depend on the number of cores.</summary>
internal static class Replicates
{
    /// <summary>
    /// The work of one block: replicates <paramref name="start"/> up to but excluding <paramref name="end"/>.
    /// </summary>
    public delegate void Block(int start, int end, RandomStream random);

    /// <summary>
    /// Runs replicates in blocks of a fixed size, each with its own stream. Write results by index and combine them in
    /// order.
    /// </summary>
    public static void Run(int count, int blockSize, int seed, Block block, IProgress<double>? progress = null)
    {
        int blocks = (int)((count + (long)blockSize - 1) / blockSize);
        int done = 0;
        InParallel(blocks, b =>
        {
            block(b * blockSize, (int)Math.Min(count, (b + 1L) * blockSize), new RandomStream(seed, b));
            progress?.Report((double)Interlocked.Increment(ref done) / blocks);
        });
    }

    /// <summary>
    /// A parallel loop. If bodies throw, the exception of the lowest index comes through as itself, whatever the cores.
    /// </summary>
    public static void InParallel(int count, Action<int> body) => ParallelLoop.Run(count, body);
}
