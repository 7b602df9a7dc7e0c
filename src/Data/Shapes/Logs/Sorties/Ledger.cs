using RelInvest.Inference;
using RelInvest.Inference.Logs;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>Failures charged to a row of exposure.</summary>
/// <param name="Row">The row.</param>
/// <param name="Failure">The failures, with no time yet.</param>
/// <param name="Offset">How far into the row's exposure they came; NaN if that is unknown.</param>
internal sealed record Charge(int Row, Failure Failure, double Offset = double.NaN)
{
    public bool HasOffset => !double.IsNaN(Offset);
}

/// <summary>Failures that belong to no row of exposure, and the variant that they are counted for.</summary>
internal sealed record Stray(Failure Failure, string? Variant);

/// <summary>Adds up rows of exposure, and the failures charged to them, into a log.</summary>
internal sealed class Ledger(LogRows rows, double[] exposure, IReadOnlyList<Charge> charges)
{
    /// <summary>Whether some unit has several rows of exposure in one phase.</summary>
    public static bool AreSorties(LogRows rows, double[] exposure)
    {
        bool HasTwo(int[] phase) =>
            new IndexRange(phase.Length)
                .FindAll(i => exposure[phase[i]] > 0 && rows.Choice.Keeps(phase[i]), most: 2)
                .Length == 2;
        return rows.ByUnitAndPhase.Any(unit => unit.Any(HasTwo));
    }

    /// <summary>The totals, with no times.</summary>
    /// <param name="unit">What exposure is measured in.</param>
    /// <param name="strays">Failures that belong to no row.</param>
    public TestLog Totals(ExposureUnit unit, params IReadOnlyList<Stray> strays)
    {
        int[] counted = new int[exposure.Length];
        foreach (Charge charge in charges)
        {
            counted[charge.Row] += charge.Failure.Count;
        }

        IEnumerable<TestCell> extra = strays.Select(stray => new TestCell(
            stray.Failure.Phase,
            0,
            stray.Failure.Count,
            stray.Variant
        ));
        return new TestLog(rows.Cells(exposure, counted).Concat(extra))
        {
            Unit = unit,
            UnitCells = rows.UnitCells(exposure, counted, strays.Select(stray => stray.Failure)),
            Rows = rows.Details.Of(exposure, counted),
            Failures = [.. charges.Select(charge => charge.Failure), .. strays.Select(stray => stray.Failure)],
        };
    }

    /// <summary>The totals with each unit's clock. A failure with no offset falls at the end of its row.</summary>
    public TestLog WithClocks(ExposureUnit unit)
    {
        var byRow = new List<Charge>?[exposure.Length];
        IEnumerable<Charge> inTime = charges.Any(charge => charge.HasOffset)
            ? charges.OrderBy(charge => charge.HasOffset ? charge.Offset : double.MaxValue)
            : charges;
        foreach (Charge charge in inTime)
        {
            (byRow[charge.Row] ??= []).Add(charge);
        }

        List<Failure> failures = [];
        UnitClock[] clocks = Array.ConvertAll(rows.ByUnitAndPhase, phases => ClockOf(phases, byRow, failures));
        return Totals(unit) with
        {
            Failures = failures,
            Clocks = Array.FindAll(clocks, clock => clock.Spans.Count > 0),
            FromSorties = charges.Count == 0 || !charges.All(charge => charge.HasOffset),
        };
    }

    /// <summary>
    /// One unit's clock, from its rows in each phase. Its failures are added to the list, with their times.
    /// </summary>
    private UnitClock ClockOf(int[][] phases, List<Charge>?[] byRow, List<Failure> failures)
    {
        var spans = new SortieSpans(phases.Sum(phase => phase.Length));
        foreach (int[] phase in phases)
        {
            string name = rows.Phase(phase[0]);
            foreach (int row in rows.Choice.KeptAmong(phase))
            {
                double end = spans.End + exposure[row];
                int count = byRow[row] is { } own ? Place(own, spans.End, end, failures) : 0;

                // A row with failures and no exposure of its own belongs with the sortie before it.
                if (exposure[row] == 0 && spans.LastPhase == name)
                {
                    spans.AddToLast(count);
                }
                else if (exposure[row] > 0 || byRow[row] is not null)
                {
                    spans.Add(name, end, count);
                }
            }
        }

        return new UnitClock(rows.Unit(phases[0][0]), spans);
    }

    /// <summary>Adds the failures of one row to the list with their times, and returns how many there were.</summary>
    private static int Place(List<Charge> own, double start, double end, List<Failure> failures)
    {
        int count = 0;
        foreach (Charge charge in own)
        {
            failures.Add(charge.Failure with { Time = charge.HasOffset ? Math.Min(end, start + charge.Offset) : end });
            count += charge.Failure.Count;
        }

        return count;
    }
}
