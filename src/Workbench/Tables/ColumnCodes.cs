using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;

namespace RelInvest.Workbench.Tables;

/// <summary>A word of a column, and what it was taken to mean; null if nothing.</summary>
internal sealed record CodedWord(string Word, Sense? Sense);

/// <summary>The words of a column that <c>--value</c> can give a meaning.</summary>
internal static class ColumnCodes
{
    private const int MostWords = 40;

    /// <summary>None unless the column has only a few words.</summary>
    public static IReadOnlyList<CodedWord> Of(Column column)
    {
        Table table = column.Table;
        Dictionary<string, Sense>? codes = table
            .Reading.Codes.FirstOrDefault(role => table.Called(role.Key)?.Index == column.Index)
            .Value;
        Condition[] ruledOut =
        [
            .. table.Options.Conditions.Where(each =>
                each.IsAssumed && table.Called(each.Column)?.Index == column.Index
            ),
        ];
        if (!column.Profile.HasFewWords || (codes is null && !column.Profile.IsText))
        {
            return [];
        }

        Sense? SenseOf(string word)
        {
            if (codes is not null && codes.TryGetValue(word.ToLowerInvariant(), out Sense coded))
            {
                return coded;
            }

            bool isRuledOut = ruledOut.Any(each => each.Values.Equals(word, StringComparison.OrdinalIgnoreCase));
            return isRuledOut ? Sense.Ignore : table.StatedSense(word);
        }

        IEnumerable<string> words = column.Profile.Spellings.DistinctBy(word => word.ToLowerInvariant());
        return
        [
            .. words
                .Concat(codes?.ContainsKey("") == true ? [""] : [])
                .Take(MostWords)
                .Select(word => new CodedWord(word, SenseOf(word))),
        ];
    }
}
