using RelInvest.Inference.LifeData;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.MultiPhase;

/// <summary>
/// A life table reduced to what the Weibull likelihood of each cell needs. Times are logs of fractions of the longest.
/// </summary>
internal sealed class WeibullSample
{
    private const int MostIntervals = 2000;
    private const int Nodes = 256;

    public WeibullSample(
        LifeTable lives,
        IReadOnlyList<string> phases,
        IReadOnlyList<string>? variants,
        string? assessed
    )
    {
        IReadOnlyList<LifeObservation> rows = lives.Observations;
        Guard.That(
            phases.Count == rows.Count && (variants is null || variants.Count == rows.Count),
            "There must be one phase, and one variant or none, for each observation."
        );
        Guard.That(
            lives.Failures >= 2,
            "A Weibull model needs at least two failures to say anything of its shape. Use --model exponential."
        );
        Table = new CellTable(LogOf(lives, phases, variants), assessed);
        LogLongest = Math.Log(lives.TimeRange.Most);
        ExactFailures = new double[Table.Count];
        ExactLogTimes = new double[Table.Count];
        var survived = Array.ConvertAll(ExactFailures, _ => new List<(double, int)>());
        var intervals = Array.ConvertAll(ExactFailures, _ => new Dictionary<(double Lower, double Upper), int>());
        for (int i = 0; i < rows.Count; i++)
        {
            LifeObservation row = rows[i];
            int cell = Table.IndexOf(phases[i], variants?[i]);
            if (row.Lower > 0)
            {
                survived[cell].Add((Log(row.Lower), row.Count));
            }

            if (row.IsExact)
            {
                ExactFailures[cell] += row.Count;
                ExactLogTimes[cell] += row.Count * Log(row.Lower);
            }
            else if (!row.IsSuspension)
            {
                intervals[cell][(row.Lower, row.Upper)] =
                    intervals[cell].GetValueOrDefault((row.Lower, row.Upper)) + row.Count;
            }
        }

        Intervals = Array.ConvertAll(intervals, cell =>
            cell.Select(e => new Bracket(Log(e.Key.Upper), Math.Log(e.Key.Lower / e.Key.Upper), e.Value)).ToArray()
        );
        Guard.That(
            Intervals.Sum(cell => cell.Length) <= MostIntervals,
            $"The Weibull model takes at most {Format.Exact(MostIntervals)} "
                + "different censoring intervals. Round their ends."
        );
        FirstPhaseSurvived = Array.Exists(Table.InPhase(Table.Anchor), cell => survived[cell].Count > 0);
        Survived = Array.ConvertAll(survived, cell => new PowerSum(cell, Nodes));
        Pooled = new PowerSum(
            [.. rows.Where(row => TimeOnTest(row) > 0).Select(row => (Log(TimeOnTest(row)), row.Count))],
            Nodes / 8
        );
        LogFailures = Math.Log(lives.Failures);
    }

    public CellTable Table { get; }

    public double LogLongest { get; }

    public double LogFailures { get; }

    /// <summary>Whether any item of the first phase is known to have worked for a while.</summary>
    public bool FirstPhaseSurvived { get; }

    public double[] ExactFailures { get; }

    public double[] ExactLogTimes { get; }

    /// <summary>For each cell, the times that its items are known to have reached.</summary>
    public PowerSum[] Survived { get; }

    public Bracket[][] Intervals { get; }

    /// <summary>The time on test of every item.</summary>
    public PowerSum Pooled { get; }

    /// <summary>Time on test and failures by cell. A failure within an interval counts at its middle.</summary>
    public static TestLog LogOf(LifeTable lives, IReadOnlyList<string> phases, IReadOnlyList<string>? variants) =>
        new(
            lives.Observations.Select(
                (row, i) =>
                    new TestCell(phases[i], row.Count * TimeOnTest(row), row.IsSuspension ? 0 : row.Count, variants?[i])
            )
        )
        {
            Unit = lives.Unit,
        };

    private static double TimeOnTest(LifeObservation row) => row.IsSuspension ? row.Lower : (row.Lower + row.Upper) / 2;

    private double Log(double time) => Math.Log(time) - LogLongest;

    /// <summary>
    /// Failures known to lie in an interval, given by the log of its upper end and the log of lower over upper.
    /// </summary>
    public sealed record Bracket(double LogUpper, double LogRatio, int Count);
}
