using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Inference;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>Reads a table whose rows each add exposure: the totals of phases, or sorties with their failures at their ends.</summary>
internal static class ExposureTable
{
    public static TestLog Read(Table table, LogRows rows)
    {
        bool metered = MeterReadings.GiveExposure(table);
        Column length = metered ? table.Require(MeterReadings.End)
            : table.Find(Roles.Exposure) ?? table.FindAs(Roles.Time, Roles.Exposure) ?? throw table.Missing(Roles.Exposure);
        Column failed = table.Require(Roles.Failures);
        int?[] failures = FailureCounts.Read(table, failed);
        int[][][] units = rows.ByUnitAndPhase(table.RowCount);
        double[] exposure = metered ? MeterReadings.Differences(table, units)
            : Array.ConvertAll(length.OptionalNumbers(Sign.NonNegative), value => value ?? 0);
        bool sorties = units.Any(unit => unit.Any(phase => phase.Count(row => exposure[row] > 0) > 1));
        if (units.All(unit => unit.All(phase => phase.Length == 1)))
        {
            CheckEmptyTotals(table, length, failed, failures);
        }

        RejectClosingNotes(table, rows, failed, failures);
        table.ThrowIfRejected();
        if (!exposure.Any(value => value > 0))
        {
            throw table.Refusal($"the test has no exposure. Give at least one row a value above 0 in {Phrases.Quote(length.Header)}.");
        }

        int[] counted = rows.Counted(Array.ConvertAll(failures, count => count ?? 0));
        WarnOfMissingExposure(table, length, failures, row => length.IsEmpty(row) && (!length.IsBlank(row) || (!sorties && rows.Cause(row) is not null)));
        if (length.IsPlanned && !table.IsChosen(Roles.Exposure))
        {
            table.Doubt("exposure_may_be_planned",
                $"{Phrases.Quote(length.Header)} was taken as what was run. If the test fell short of it, the MTBF is too high.");
        }

        UnusedQuantity.Warn(table, $"{Phrases.Quote(length.Header)} was taken as the whole exposure of each row. If it is for one item, multiply it out.");
        var log = new TestLog(rows.Cells(exposure, counted)) { Unit = UnitOf(table, rows, length, units) };
        if (!sorties)
        {
            return log with { Failures = rows.UntimedFailures(counted) };
        }

        SortieDoubts.Raise(table, rows, length, exposure, [.. units.SelectMany(unit => unit)], isPlainlyExposure: metered || table.IsChosen(Roles.Exposure));
        return WithClocks(log, rows, units, exposure, counted);
    }

    // A column headed "unit" may say what the exposure is measured in, and not whose it is.
    private static ExposureUnit UnitOf(Table table, LogRows rows, Column length, int[][][] units)
    {
        string?[] names = [.. units.Select(unit => rows.Unit(unit[0][0]) is { Length: > 3 } name ? UnitWords.Name(name.ToLowerInvariant()) : null).Distinct()];
        return names.Contains(null) ? length.Unit
            : names.Length > 1 ? throw table.Refusal($"the rows are in {Format.List(names!)}, which cannot be added up. Use one unit throughout.")
            : length.Unit == ExposureUnit.Unstated ? new ExposureUnit(names[0]!) : length.Unit;
    }

    private static void CheckEmptyTotals(Table table, Column length, Column failed, int?[] failures)
    {
        IEnumerable<int> rows = Enumerable.Range(0, failures.Length);
        foreach (int row in rows.Where(length.IsEmpty))
        {
            length.Reject(row, "must be a number, since the row is a whole phase. Write NA if it is unknown");
        }

        FailureCounts.WarnOfEmptyTotals(table, failed, [.. rows.Where(row => failures[row] is null && !length.IsMissing(row))]);
    }

    // "Mission length, 8" below an empty row would pass for a last phase of one sortie, and so be the phase assessed.
    private static void RejectClosingNotes(Table table, LogRows rows, Column failed, int?[] failures)
    {
        for (int row = failures.Length - 1; row > 0 && failures[row] is null && rows.Phase(row) != rows.Phase(row - 1); row--)
        {
            if (table.Sheet.FollowsGap(table.SheetRows[row]) && table.Sheet.Filled(table.SheetRows[row]) == 2)
            {
                failed.Reject(row, $"leaves it unclear whether {Phrases.Quote(rows.Phase(row))} is a phase or a note. Write 0, or delete the row");
            }
        }
    }

    private static void WarnOfMissingExposure(Table table, Column length, int?[] failures, Func<int, bool> sharesTheRowAbove)
    {
        int[] missing = [.. Enumerable.Range(0, table.RowCount).Where(row => length.IsMissing(row) && !sharesTheRowAbove(row))];
        if (missing.Length > 0)
        {
            int count = missing.Sum(row => failures[row] ?? 0);
            table.Warn("missing_exposure", $"{Phrases.Quote(length.Header)} has no value on {table.Place(missing)}, which was taken as 0."
                + (count > 0 ? $" The {Format.Count(count, "failure")} there still {(count == 1 ? "counts" : "count")}." : ""));
        }
    }

    private static TestLog WithClocks(TestLog log, LogRows rows, int[][][] units, double[] exposure, int[] counted)
    {
        List<Failure> failures = [];
        List<UnitClock> clocks = [];
        foreach (int[][] unit in units)
        {
            List<ClockSpan> spans = [];
            double clock = 0;
            foreach (int row in unit.SelectMany(phase => phase).Where(row => exposure[row] > 0 || counted[row] > 0))
            {
                // A row with failures and no exposure of its own belongs with the sortie before it.
                if (exposure[row] == 0 && spans.Count > 0 && spans[^1].Phase == rows.Phase(row))
                {
                    spans[^1] = spans[^1] with { Failures = spans[^1].Failures + counted[row] };
                }
                else
                {
                    spans.Add(new ClockSpan(rows.Phase(row), clock, clock += exposure[row], counted[row]));
                }

                if (counted[row] > 0)
                {
                    failures.Add(rows.Failure(row, counted[row], clock));
                }
            }

            if (spans.Count > 0)
            {
                clocks.Add(new UnitClock(rows.Unit(unit[0][0]), spans));
            }
        }

        return log with { Failures = failures, Clocks = clocks, FromSorties = true };
    }
}
