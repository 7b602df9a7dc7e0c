using System.Text;
using System.Text.RegularExpressions;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Sources.Cells;

namespace RelInvest.Data.Meaning;

/// <summary>A number in a title or a note, with all the text around it.</summary>
internal sealed record MarginNumber(double Value, string Text);

/// <summary>What a table says in its own heading, title or notes.</summary>
internal static partial class Legends
{
    private const int LongestMargin = 500;

    /// <summary>The senses that a legend such as "1 = failed, 0 = suspended" gives the words of a column.</summary>
    public static Dictionary<string, Sense> Of(Column column, Func<string, Sense?> meaning)
    {
        Dictionary<string, Sense> senses = [];
        foreach (
            string text in Texts(column.Table)
                .Prepend(column.Header)
                .Select(text => text.ToLowerInvariant())
                .Where(MayDefine)
        )
        {
            Define(text, column, meaning, senses);
        }

        return senses;
    }

    /// <summary>
    /// The numbers in the margins that have a phrase of this list of the vocabulary, less any in dates.
    /// </summary>
    public static IEnumerable<MarginNumber> Numbers(Table table, string list) =>
        Texts(table).Where(Vocabulary.Of(list).OccursIn).SelectMany(text => NumbersIn(table, text));

    /// <summary>The dates in the margins that have a phrase of this list.</summary>
    public static IEnumerable<string> Dates(Table table, string list) =>
        Texts(table)
            .Where(Vocabulary.Of(list).OccursIn)
            .SelectMany(text => Date().Matches(text))
            .Select(match => match.Value);

    // It spares most tables the loading of a regular expression.
    private static bool MayDefine(string text) => text.Contains('=') || text.Contains(':') || text.Contains(" if ");

    private static void Define(
        string text,
        Column column,
        Func<string, Sense?> meaning,
        Dictionary<string, Sense> senses
    )
    {
        foreach (Match match in Definition().Matches(text))
        {
            string word = match.Groups[1].Value;
            if (
                column.Profile.HasFewWords
                && column.Profile.Words.Contains(word)
                && meaning(match.Groups[2].Value.Trim()) is { } sense
            )
            {
                senses.TryAdd(word, sense);
            }
        }
    }

    private static IEnumerable<MarginNumber> NumbersIn(Table table, string text)
    {
        foreach (Match match in Number().Matches(Date().Replace(text, " ")))
        {
            NumberText? number = NumberText.Parse(Encoding.UTF8.GetBytes(match.Value));
            if (number?.Value(table.Frame.Convention.Value.Mark ?? DecimalMark.Point) is { } value)
            {
                yield return new MarginNumber(value, text);
            }
        }
    }

    private static IEnumerable<string> Texts(Table table) =>
        table.Frame.Margins.Where(text => text.Length <= LongestMargin);

    [GeneratedRegex(@"(?<![\w.-])(-?\w{1,3})\s*(?:=|:| if )\s*([a-z][a-z -]*?)(?=\s+-?\w{1,3}\s*=|[^a-z -]|$)")]
    private static partial Regex Definition();

    [GeneratedRegex(@"(?<![\w-])\d+(?:[.,]\d+)*")]
    private static partial Regex Number();

    [GeneratedRegex(
        @"\d{1,4}[-/.]\d{1,2}[-/.]\d{2,4}|\d{1,2}[ -]?[A-Z][A-Za-z]{2,8}[ -]?\d{2,4}\b|[A-Z][a-z]{2,8}\.? \d{1,2},? \d{4}"
    )]
    private static partial Regex Date();
}
