using RelInvest.Inference;
using RelInvest.Inference.Logs;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>Failures charged to a row of exposure.</summary>
/// <param name="Row">The row.</param>
/// <param name="Failure">The failures, with no time yet.</param>
/// <param name="Offset">How far into the row's exposure they came; NaN if that is unknown.</param>
internal readonly record struct Charge(int Row, Failure Failure, double Offset = double.NaN);

/// <summary>Adds up rows of exposure, and the failures charged to them, into a log.</summary>
internal sealed class Ledger(LogRows rows, double[] exposure, IReadOnlyList<Charge> charges)
{
    /// <summary>Whether some unit has several rows of exposure in one phase.</summary>
    public static bool AreSorties(LogRows rows, double[] exposure) =>
        rows.ByUnitAndPhase.Any(unit => unit.Any(phase => phase.Where(row => exposure[row] > 0 && rows.Choice.Keeps(row)).Skip(1).Any()));

    /// <summary>The totals, with no times.</summary>
    /// <param name="unit">What exposure is measured in.</param>
    /// <param name="strays">Failures that belong to no row, each with its variant.</param>
    public TestLog Totals(ExposureUnit unit, params IReadOnlyList<(Failure Failure, string? Variant)> strays)
    {
        int[] counted = new int[exposure.Length];
        foreach (Charge charge in charges)
        {
            counted[charge.Row] += charge.Failure.Count;
        }

        IEnumerable<TestCell> extra = strays.Select(stray => new TestCell(stray.Failure.Phase, 0, stray.Failure.Count, stray.Variant));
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
        ILookup<int, Charge> byRow = charges.OrderBy(charge => double.IsNaN(charge.Offset) ? double.MaxValue : charge.Offset).ToLookup(charge => charge.Row);
        List<Failure> failures = [];
        List<UnitClock> clocks = [];
        foreach (int[][] phases in rows.ByUnitAndPhase)
        {
            List<ClockSpan> spans = [];
            double clock = 0;
            foreach (int row in phases.SelectMany(phase => phase).Where(row => rows.Choice.Keeps(row) && (exposure[row] > 0 || byRow.Contains(row))))
            {
                (double start, int count) = (clock, 0);
                clock += exposure[row];
                foreach (Charge charge in byRow[row])
                {
                    failures.Add(charge.Failure with { Time = double.IsNaN(charge.Offset) ? clock : Math.Min(clock, start + charge.Offset) });
                    count += charge.Failure.Count;
                }

                // A row with failures and no exposure of its own belongs with the sortie before it.
                if (exposure[row] == 0 && spans.Count > 0 && spans[^1].Phase == rows.Phase(row))
                {
                    spans[^1] = spans[^1] with { Failures = spans[^1].Failures + count };
                }
                else
                {
                    spans.Add(new ClockSpan(rows.Phase(row), start, clock, count));
                }
            }

            if (spans.Count > 0)
            {
                clocks.Add(new UnitClock(rows.Unit(phases[0][0]), spans));
            }
        }

        return Totals(unit) with { Failures = failures, Clocks = clocks, FromSorties = charges.Count == 0 || charges.Any(charge => double.IsNaN(charge.Offset)) };
    }
}
