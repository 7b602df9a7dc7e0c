using System.Text.RegularExpressions;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Sources.Cells;

namespace RelInvest.Data.Meaning;

/// <summary>What a table says in its own heading, title or notes.</summary>
internal static partial class Legends
{
    private const int LongestMargin = 500;

    /// <summary>The senses that a legend such as "1 = failed, 0 = suspended" gives the words of a column.</summary>
    public static Dictionary<string, Sense> Of(Column column, Func<string, Sense?> meaning)
    {
        Dictionary<string, Sense> senses = [];
        foreach (Match match in Texts(column.Table).Prepend(column.Header).SelectMany(text => Definition().Matches(text.ToLowerInvariant())))
        {
            if (column.Profile.HasFewWords && column.Profile.Words.Contains(match.Groups[1].Value) && meaning(match.Groups[2].Value.Trim()) is { } sense)
            {
                senses.TryAdd(match.Groups[1].Value, sense);
            }
        }

        return senses;
    }

    /// <summary>The numbers in the margins that have a phrase of this list of the vocabulary, less any in dates.</summary>
    public static IEnumerable<(double Value, string Text)> Numbers(Table table, string list) =>
        from text in Texts(table)
        where Vocabulary.Of(list).OccursIn(text)
        from match in Number().Matches(Date().Replace(text, " "))
        let value = NumberText.Parse(System.Text.Encoding.UTF8.GetBytes(match.Value))?.Value(table.Frame.Convention.Value.Mark ?? DecimalMark.Point)
        where value is not null
        select (value.Value, text);

    /// <summary>The dates in the margins that have a phrase of this list.</summary>
    public static IEnumerable<string> Dates(Table table, string list) =>
        Texts(table).Where(Vocabulary.Of(list).OccursIn).SelectMany(text => Date().Matches(text)).Select(match => match.Value);

    private static IEnumerable<string> Texts(Table table) => table.Frame.Margins.Where(text => text.Length <= LongestMargin);

    [GeneratedRegex(@"(?<![\w.-])(-?\w{1,3})\s*(?:=|:| if )\s*([a-z][a-z -]*?)(?=\s+-?\w{1,3}\s*=|[^a-z -]|$)")]
    private static partial Regex Definition();

    [GeneratedRegex(@"(?<![\w-])\d+(?:[.,]\d+)*")]
    private static partial Regex Number();

    [GeneratedRegex(@"\d{1,4}[-/.]\d{1,2}[-/.]\d{2,4}|\d{1,2}[ -]?[A-Z][A-Za-z]{2,8}[ -]?\d{2,4}\b|[A-Z][a-z]{2,8}\.? \d{1,2},? \d{4}")]
    private static partial Regex Date();
}
