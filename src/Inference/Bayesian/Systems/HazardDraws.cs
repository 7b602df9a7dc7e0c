using System.Runtime.CompilerServices;

namespace RelInvest.Inference.Bayesian.Systems;

/// <summary>
/// The draws of a system's log hazard and of its components'. The components' would outgrow everything else, so they
/// are kept only at the draws that will be read, and in single precision when there are many components.
/// </summary>
internal sealed class HazardDraws : IDrawStore
{
    // Single precision errs by a millionth of a hazard, which is far below the Monte Carlo error.
    private const int MostInDoublePrecision = 100;

    private readonly Func<int, IEnumerable<int>>? wanted;

    // A column for each component. One of the two is used.
    private readonly double[][]? doubles;
    private readonly float[][]? singles;

    // For each draw, its row in those columns, or −1 if it is not kept; null if every draw is.
    private int[]? rows;

    /// <param name="components">How many there are.</param>
    /// <param name="wanted">
    /// Gives, for a number of draws, those at which the components will be read; null for all. A store that keeps only
    /// some is filled once and not lengthened.
    /// </param>
    public HazardDraws(int components, Func<int, IEnumerable<int>>? wanted)
    {
        Parameters = components + 1;
        this.wanted = wanted;
        if (components <= MostInDoublePrecision)
        {
            doubles = new double[components][];
            Array.Fill(doubles, []);
        }
        else
        {
            singles = new float[components][];
            Array.Fill(singles, []);
        }
    }

    public int Parameters { get; }

    /// <summary>The system's log hazard in every draw.</summary>
    public double[] System { get; private set; } = [];

    /// <summary>A component's log hazard in a draw that was kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Component(int component, int draw)
    {
        int row = rows is null ? draw : rows[draw];
        return doubles is null ? singles![component][row] : doubles[component][row];
    }

    public void Lengthen(int length)
    {
        System = ChainRun.Lengthened(System, length);
        int rowsPerChain = wanted is null ? length : (NumberRows(wanted) + ChainRun.Chains - 1) / ChainRun.Chains;
        for (int i = 0; i < Parameters - 1; i++)
        {
            doubles?[i] = ChainRun.Lengthened(doubles[i], rowsPerChain);
            singles?[i] = ChainRun.Lengthened(singles[i], rowsPerChain);
        }
    }

    public void Write(int draw, double[] components, double system)
    {
        System[draw] = system;
        int row = rows is null ? draw : rows[draw];
        for (int i = 0; i < components.Length && row >= 0; i++)
        {
            doubles?[i][row] = components[i];
            singles?[i][row] = (float)components[i];
        }
    }

    private int NumberRows(Func<int, IEnumerable<int>> drawsWanted)
    {
        rows = new int[System.Length];
        Array.Fill(rows, -1);
        int count = 0;
        foreach (int draw in drawsWanted(System.Length))
        {
            if (rows[draw] < 0)
            {
                rows[draw] = count++;
            }
        }

        return count;
    }
}
