using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Inference.LifeData;
using RelInvest.Numerics;
using static RelInvest.Data.Meaning.Lives.LifeRoles;

namespace RelInvest.Data.Shapes.Lives;

/// <summary>
/// Reads life tables whose rows count the items that failed, left, survived or were inspected at each age.
/// </summary>
internal sealed class LifeCounts
{
    private readonly Table table;
    private readonly Column age;
    private readonly double?[] ages;
    private readonly double?[]? lows;
    private readonly int[]? failures,
        suspensions,
        survivors,
        atRisk;
    private readonly List<(int Row, LifeObservation Life)> lives = [];

    private LifeCounts(Table table)
    {
        this.table = table;
        age = table.Find(Upper) ?? table.Require(Time);
        lows = table.Has(Upper) ? table.Find(Lower)?.OptionalNumbers(Sign.NonNegative) : null;
        ages = lows is null
            ? Array.ConvertAll(age.Numbers(Sign.NonNegative), value => (double?)value)
            : age.OpenEndedNumbers(Sign.NonNegative);
        failures = table.Find(Roles.Failures)?.CountsOrNone();
        suspensions = table.Find(Suspensions)?.CountsOrNone();
        survivors = table.Has(Inspected) ? null : table.Find(Survivors)?.Counts();
        atRisk = table.Has(Inspected) || survivors is not null ? null : table.Find(AtRisk)?.Counts();
    }

    public static LifeRows Read(Table table)
    {
        var counts = new LifeCounts(table);
        int[]? inspected = table.Find(Inspected)?.Counts();
        table.ThrowIfRejected();
        if (inspected is null)
        {
            counts.Follow();
        }
        else
        {
            counts.Inspect(inspected);
        }

        return new LifeRows(
            [.. counts.lives.Select(life => life.Life)],
            [.. counts.lives.Select(life => life.Row)],
            SharedUnit.Of(table, counts.age, table.Find(Lower))
        );
    }

    private double AgeAt(int row) => ages[row] ?? lows?[row] ?? 0;

    /// <summary>Each item was seen once: it had failed by then, or was still working.</summary>
    private void Inspect(int[] inspected)
    {
        foreach (int row in table.Rows)
        {
            lives.Add((row, LifeColumns.At(AgeAt(row), Sense.Left, failures![row])));
            Suspend(row, AgeAt(row), inspected[row] - failures[row], "more failed than were inspected");
        }
    }

    /// <summary>One set of items is followed down the rows. An age that goes back starts another.</summary>
    private void Follow()
    {
        foreach (int row in table.Rows)
        {
            bool isFirst = row == 0 || AgeAt(row) < AgeAt(row - 1);
            bool isLast = row == table.RowCount - 1 || AgeAt(row + 1) < AgeAt(row);
            double before = isFirst ? 0 : AgeAt(row - 1);
            int left = suspensions?[row] ?? 0;
            int[]? standing = survivors ?? (failures is null ? atRisk : null);

            // The fall in the number working that the row's own counts do not explain.
            int explained = (failures?[row] ?? 0) + left;
            int unexplained = (standing, atRisk) switch
            {
                (not null, _) when !isFirst => standing[row - 1] - standing[row] - explained,
                (null, not null) when !isLast => atRisk[row] - atRisk[row + 1] - explained,
                _ => 0,
            };
            Fail(row, lows?[row] ?? before, failures?[row] ?? unexplained);
            Suspend(row, AgeAt(row), left, "");
            if (failures is not null)
            {
                Suspend(
                    row,
                    standing is null ? AgeAt(row) : before,
                    unexplained,
                    "more items left than the number working fell by"
                );
            }

            if (isLast)
            {
                Suspend(
                    row,
                    AgeAt(row),
                    standing?[row] ?? (atRisk?[row] - failures![row] - left) ?? 0,
                    "more items left than were at risk"
                );
            }

            if (isFirst && failures is null && AgeAt(row) > 0)
            {
                table.Doubt(
                    "starting_number_assumed",
                    $"the {Format.Exact(standing![row])} items on {table.Place(row)} were taken to be all "
                        + "that there were. "
                        + "If any had failed by then, add a row for age 0."
                );
            }
        }
    }

    private void Fail(int row, double since, int count)
    {
        if (count < 0 || (count > 0 && (since > ages[row] || ages[row] is null)))
        {
            table.Reject(
                row,
                count < 0
                    ? "the number working rises. Correct it"
                    : "failures need an interval that ends after it starts. Correct its ends"
            );
        }
        else if (count > 0)
        {
            lives.Add(
                (
                    row,
                    table.Has(Upper)
                        ? LifeObservation.FailureBetween(since, AgeAt(row), count)
                        : LifeObservation.Failure(AgeAt(row), count)
                )
            );
        }
    }

    private void Suspend(int row, double time, int count, string whyNegative)
    {
        if (count < 0)
        {
            table.Reject(row, $"{whyNegative}. Correct the counts");
        }
        else
        {
            lives.Add((row, LifeColumns.At(time, Sense.Suspension, count)));
        }
    }
}
