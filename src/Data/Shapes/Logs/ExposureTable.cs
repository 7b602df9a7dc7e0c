using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Meaning.Logs;
using RelInvest.Data.Sources.Cells;
using RelInvest.Inference;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>Reads a table whose rows each add exposure: the totals of phases, or sorties with their failures at their ends.</summary>
internal static class ExposureTable
{
    public static TestLog Read(Table table, LogRows rows)
    {
        Column length = table.Require(Roles.Exposure), failed = table.Find(LogRoles.CumulativeFailures) ?? table.Require(Roles.Failures);
        int?[] failures = failed.Role == LogRoles.CumulativeFailures ? FailureCounts.Rises(failed, rows) : FailureCounts.Read(failed);
        double[] exposure = Lengths(length);
        RepeatedSorties.CountOnce(length, exposure, failures);
        bool sorties = Ledger.AreSorties(rows, exposure);
        if (rows.ByUnitAndPhase.All(unit => unit.All(phase => phase.Length == 1)))
        {
            CheckEmptyTotals(table, length, failed, failures);
        }

        RejectClosingNotes(table, rows, failed, failures);
        RequireExposure(length, rows, exposure);
        int[] counted = rows.Counted(Array.ConvertAll(failures, count => count ?? 0));
        rows.Choice.DoubtKeptExposure(row => failures[row] > 0);
        WarnOfMissingExposure(length, counted, row => length.IsEmpty(row) && (!length.IsBlank(row) || (!sorties && rows.Cause(row) is not null)));
        Quantities.DoubtUnused(table, $"{Phrases.Quote(length.Header)} was taken as the whole exposure of each row. If it is for one item, multiply it out.");
        SortieDoubts.Raise(table, rows, length, exposure, sorties);
        var ledger = new Ledger(rows, exposure, [.. table.Rows.Where(row => counted[row] > 0).Select(row => new Charge(row, rows.Failure(row, counted[row])))]);
        return sorties && table.Reading.IsHistory ? ledger.WithClocks(UnitOf(length, rows)) : ledger.Totals(UnitOf(length, rows));
    }

    /// <summary>Each row's exposure, with 0 where it is missing.</summary>
    public static double[] Lengths(Column length) => Array.ConvertAll(length.Read(Sign.NonNegative, Leeway.Missing), value => double.IsNaN(value) ? 0 : value);

    /// <summary>Refuses the table if any cell has been rejected, or if the rows that are kept have no exposure.</summary>
    public static void RequireExposure(Column length, LogRows rows, double[] exposure)
    {
        length.Table.ThrowIfRejected();
        if (!length.Table.Rows.Any(row => exposure[row] > 0 && rows.Choice.Keeps(row)))
        {
            throw length.Table.Refusal($"the test has no exposure. Give at least one row a value above 0 in {Phrases.Quote(length.Header)}.");
        }
    }

    // A column headed "unit" may say what the exposure is measured in, and not whose it is.
    public static ExposureUnit UnitOf(Column length, LogRows rows)
    {
        string?[] names = [.. rows.ByUnitAndPhase
            .Select(unit => rows.Unit(unit[0][0]) is { Length: > 3 } name ? UnitWords.Name(name.ToLowerInvariant()) : null).Distinct()];
        return names switch
        {
            _ when names.Contains(null) => length.Unit,
            [var only] => length.Unit == ExposureUnit.Unstated ? new ExposureUnit(only!) : length.Unit,
            _ => throw length.Table.Refusal($"the rows are in {Format.List(names!)}, which cannot be added up. Use one unit throughout."),
        };
    }

    public static void WarnOfMissingExposure(Column length, int[] failures, Func<int, bool> sharesTheRowAbove)
    {
        Table table = length.Table;
        int[] missing = [.. table.Rows.Where(row => length.IsMissing(row) && !sharesTheRowAbove(row))];
        if (missing.Length > 0)
        {
            int count = missing.Sum(row => failures[row]);
            table.Warn("missing_exposure", $"{Phrases.Quote(length.Header)} has no value on {table.Place(missing)}, which was taken as 0."
                + (count > 0 ? $" The {Format.Count(count, "failure")} there still {(count == 1 ? "counts" : "count")}." : ""));
        }
    }

    private static void CheckEmptyTotals(Table table, Column length, Column failed, int?[] failures)
    {
        foreach (int row in table.Rows.Where(length.IsEmpty))
        {
            length.Reject(row, "must be a number, since the row is a whole phase. Write NA if it is unknown");
        }

        table.Suggest(table.Rows.Any(length.IsEmpty)
            ? [Remedy.SkipRows([.. table.Rows.Where(length.IsEmpty).Select(table.Line)]).If("it has not been run")] : []);
        FailureCounts.DoubtEmptyTotals(failed, [.. table.Rows.Where(row => failures[row] is null && !length.IsMissing(row))]);
    }

    // "Mission length, 8" below an empty row would pass for a last phase of one sortie, and so be the phase assessed.
    private static void RejectClosingNotes(Table table, LogRows rows, Column failed, int?[] failures)
    {
        for (int row = failures.Length - 1; row > 0 && failures[row] is null && rows.Phase(row) != rows.Phase(row - 1); row--)
        {
            if (table.Sheet.FollowsGap(table.SheetRows[row]) && table.Sheet.Filled(table.SheetRows[row]) == 2)
            {
                failed.Reject(row, $"leaves it unclear whether {Phrases.Quote(rows.Phase(row))} is a phase or a note. Write 0, or delete the row");
                table.Suggest(Remedy.SkipRows([.. table.Rows.Skip(row).Select(table.Line)]).If("it is a note"));
            }
        }
    }
}
