using System.Text;
using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>Looks for failures that were counted though the log scores them as not counting.</summary>
internal static class ScoringDoubts
{
    private static readonly string[] Questions = ["chargeable", "relevant", "scorable", "scored", "counts", "valid"];

    public static void Raise(Table table, int[] counted)
    {
        IEnumerable<Column?> columns = [table.Peek(Roles.Class), .. table.UnusedColumns()];
        foreach (Column column in columns.OfType<Column>())
        {
            bool asks = Questions.Any(column.IsHeaded);
            int[] ruledOut = [.. Enumerable.Range(0, counted.Length)
                .Where(row => counted[row] > 0 && RulesOut(table.Sheet[table.SheetRows[row], column.Index], asks))];
            if (ruledOut.Length > 0)
            {
                table.Doubt("unscored_failures", $"the failures on {table.Place(ruledOut)} were counted, though {Phrases.Quote(column.Header)} says "
                    + $"{Phrases.Quote(column.Text(ruledOut[0]))}. To leave them out, name the values that count, with --where \"{column.Header}=...\".");
            }
        }
    }

    private static bool RulesOut(ReadOnlySpan<byte> cell, bool asks) => cell is [(byte)'n' or (byte)'N' or (byte)'f' or (byte)'F', ..] and { Length: < 20 }
        && string.Concat(Encoding.UTF8.GetString(cell).Where(char.IsLetter)).ToLowerInvariant() switch
        {
            "no" or "n" or "false" => asks,
            "notest" or "nonchargeable" or "notchargeable" or "nonrelevant" or "notrelevant" or "nonfailure" or "notafailure" or "notscored" => true,
            _ => false,
        };
}
