namespace RelInvest.Inference.Bayesian;

/// <summary>The draws of a sampled posterior, chain after chain.</summary>
public sealed class PosteriorDraws
{
    private readonly Quantity[] quantities;

    internal PosteriorDraws(Quantity[] quantities, int drawsPerChain)
    {
        this.quantities = quantities;
        Names = Array.ConvertAll(quantities, q => q.Name);
        DrawsPerChain = drawsPerChain;
        Count = drawsPerChain * ChainRun.Chains;
    }

    /// <summary>The name of each quantity, such as <c>mtbf[OT]</c>.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The length of each chain.</summary>
    public int DrawsPerChain { get; }

    /// <summary>The number of draws over all chains.</summary>
    public int Count { get; }

    /// <summary>The value in one draw of the quantity at an index of <see cref="Names"/>.</summary>
    public double this[int draw, int quantity] => quantities[quantity].Report(quantities[quantity].Draw(draw));

    /// <summary>
    /// These draws, with each quantity that another run of the same length also has taken from that run.
    /// </summary>
    internal PosteriorDraws Preferring(PosteriorDraws other) =>
        new(
            Array.ConvertAll(quantities, own =>
                Array.Find(other.quantities, quantity => quantity.Name == own.Name) ?? own
            ),
            DrawsPerChain
        );
}

/// <summary>A sampled quantity.</summary>
/// <param name="Name">Its column of draws.</param>
/// <param name="Draw">Its value in a draw, on an unbounded scale such as the logarithm.</param>
/// <param name="Report">The monotone map to the scale that users see.</param>
internal sealed record Quantity(string Name, Func<int, double> Draw, Func<double, double> Report);
