using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Meaning.Logs;
using RelInvest.Data.Sources.Cells;
using RelInvest.Inference;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>
/// Reads a table whose rows each add exposure: the totals of phases, or sorties with their failures at their ends.
/// </summary>
internal static class ExposureTable
{
    public static TestLog Read(Table table, LogRows rows)
    {
        Column length = table.Require(Roles.Exposure);
        Column failed = table.Find(LogRoles.CumulativeFailures) ?? table.Require(Roles.Failures);
        int?[] failures = FailureCounts.Read(failed, rows);
        double[] exposure = Lengths(length);
        RepeatedSorties.CountOnce(length, exposure, failures);
        bool sorties = Ledger.AreSorties(rows, exposure);
        if (rows.ByUnitAndPhase.All(unit => unit.All(phase => phase.Length == 1)))
        {
            CheckEmptyTotals(table, length, failed, failures);
        }

        RejectClosingNotes(table, rows, failed, failures);
        RequireExposure(length, rows, exposure);
        int[] counted = rows.Counted(table.Rows.Map(row => failures[row] ?? 0));
        rows.Choice.DoubtKeptExposure(row => failures[row] > 0);
        WarnOfMissingExposure(length, counted, row =>
            length.IsEmpty(row) && (!length.IsBlank(row) || (!sorties && rows.Cause(row) is not null))
        );
        Quantities.DoubtUnused(
            table,
            $"{Phrases.Quote(length.Header)} was taken as the whole exposure of each row. "
                + "If it is for one item, multiply it out."
        );
        SortieDoubts.Raise(table, rows, length, exposure, sorties);
        Charge[] charges = Array.ConvertAll(table.Rows.FindAll(row => counted[row] > 0), row => new Charge(
            row,
            rows.Failure(row, counted[row])
        ));
        var ledger = new Ledger(rows, exposure, charges);
        return sorties && table.Reading.IsHistory
            ? ledger.WithClocks(UnitOf(length, rows))
            : ledger.Totals(UnitOf(length, rows));
    }

    /// <summary>Each row's exposure, with 0 where it is missing.</summary>
    public static double[] Lengths(Column length)
    {
        double[] lengths = length.Read(Sign.NonNegative, Leeway.Missing);
        for (int row = 0; row < lengths.Length; row++)
        {
            lengths[row] = double.IsNaN(lengths[row]) ? 0 : lengths[row];
        }

        return lengths;
    }

    /// <summary>
    /// Refuses the table if any cell has been rejected, or if the rows that are kept have no exposure.
    /// </summary>
    public static void RequireExposure(Column length, LogRows rows, double[] exposure)
    {
        length.Table.ThrowIfRejected();
        if (!length.Table.Rows.Any(row => exposure[row] > 0 && rows.Choice.Keeps(row)))
        {
            throw length.Table.Refusal(
                "the test has no exposure. "
                    + $"Give at least one row a value above 0 in {Phrases.Quote(length.Header)}."
            );
        }
    }

    // A column headed "unit" may say what the exposure is measured in, and not whose it is.
    public static ExposureUnit UnitOf(Column length, LogRows rows)
    {
        string?[] names =
        [
            .. rows
                .ByUnitAndPhase.Select(unit =>
                    rows.Unit(unit[0][0]) is { Length: > 3 } name ? UnitWords.Name(name.ToLowerInvariant()) : null
                )
                .Distinct(),
        ];
        return names switch
        {
            _ when names.Contains(null) => length.Unit,
            [var only] => length.Unit == ExposureUnit.Unstated ? new ExposureUnit(only!) : length.Unit,
            _ => throw length.Table.Refusal(
                $"the rows are in {Format.List(names!)}, which cannot be added up. Use one unit throughout."
            ),
        };
    }

    public static void WarnOfMissingExposure(Column length, int[] failures, Func<int, bool> sharesTheRowAbove)
    {
        Table table = length.Table;
        int[] missing = table.Rows.FindAll(row => length.IsMissing(row) && !sharesTheRowAbove(row));
        if (missing.Length > 0)
        {
            int count = missing.Sum(row => failures[row]);
            string still = count switch
            {
                0 => "",
                1 => " The 1 failure there still counts.",
                _ => $" The {Format.Count(count, "failure")} there still count.",
            };
            table.Warn(
                "missing_exposure",
                $"{Phrases.Quote(length.Header)} has no value on {table.Place(missing)}, "
                    + $"which was taken as 0.{still}"
            );
        }
    }

    private static void CheckEmptyTotals(Table table, Column length, Column failed, int?[] failures)
    {
        int[] empty = table.Rows.FindAll(length.IsEmpty);
        foreach (int row in empty)
        {
            length.Reject(row, "must be a number, since the row is a whole phase. Write NA if it is unknown");
        }

        if (empty.Length > 0)
        {
            table.Suggest(Remedy.SkipRows(Array.ConvertAll(empty, table.Line)).If("it has not been run"));
        }

        FailureCounts.DoubtEmptyTotals(
            failed,
            table.Rows.FindAll(row => failures[row] is null && !length.IsMissing(row))
        );
    }

    // "Mission length, 8" below an empty row would pass for a last phase of one sortie, and so be the phase assessed.
    private static void RejectClosingNotes(Table table, LogRows rows, Column failed, int?[] failures)
    {
        for (
            int row = failures.Length - 1;
            row > 0 && failures[row] is null && rows.Phase(row) != rows.Phase(row - 1);
            row--
        )
        {
            if (table.Sheet.FollowsGap(table.SheetRows[row]) && table.Sheet.Filled(table.SheetRows[row]) == 2)
            {
                failed.Reject(
                    row,
                    $"leaves it unclear whether {Phrases.Quote(rows.Phase(row))} is a phase or a note. "
                        + "Write 0, or delete the row"
                );
                table.Suggest(Remedy.SkipRows(table.Rows.Skip(row).Map(table.Line)).If("it is a note"));
            }
        }
    }
}
