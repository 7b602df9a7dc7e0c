using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Inference.Logs;
using RelInvest.Inference.Regression;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>Keeps the rows of a log apart, with their factors, for the analyses that need more than totals.</summary>
internal sealed class RowDetails(Table table, LogRows rows)
{
    private readonly Column[] factors = FactorColumns.Find(table);
    private readonly Column? profile = table.Options.RowsWanted?.Profile is { } heading
        ? table.Named(heading, "--profile")
        : null;

    /// <summary>The first column of conditions that was asked for; null if none was.</summary>
    public Column? First => factors.FirstOrDefault() ?? profile;

    /// <param name="exposure">Each row's.</param>
    /// <param name="failures">Those that count in each row.</param>
    /// <param name="stints">The rows that share one stretch of exposure, and so must share their conditions.</param>
    /// <returns>Null unless the rows were asked for.</returns>
    public RowCounts? Of(double[] exposure, int[] failures, params IEnumerable<int[]> stints)
    {
        if (table.Options.RowsWanted is null)
        {
            return null;
        }

        bool Continues(int row) => exposure[row] == 0 || !rows.Choice.Keeps(row);
        Factor[] read = FactorColumns.Read(table, factors, Continues);
        Factor? shared = profile is null ? null : FactorColumns.Levels(profile, Continues);
        table.ThrowIfRejected();
        foreach (int[] stint in stints)
        {
            RefuseChange(read.Append(shared).OfType<Factor>(), stint);
        }

        int[] kept = table.Rows.FindAll(row => rows.Choice.Keeps(row) && (exposure[row] > 0 || failures[row] > 0));
        T[] Kept<T>(Converter<int, T> value) => Array.ConvertAll(kept, value);
        return new RowCounts(Kept(row => exposure[row]), Kept(row => failures[row]), Kept(rows.Phase), Kept(rows.Unit))
        {
            Factors = Array.ConvertAll(read, factor => factor.Pick(kept)),
            Profile = shared?.Pick(kept),
        };
    }

    private void RefuseChange(IEnumerable<Factor> read, int[] stint)
    {
        foreach (Factor factor in read)
        {
            if (
                stint.FirstOrDefault(row => factor.ValueAt(row) != factor.ValueAt(stint[0]), -1) is >= 0 and var changed
            )
            {
                throw table.Refusal(
                    $"{Phrases.Quote(factor.Name)} changes on {table.Place(changed)}, "
                        + "but a log of events does not say how much exposure "
                        + "there was under each condition. "
                        + "Give a table with the exposure and failures under each."
                );
            }
        }
    }
}
