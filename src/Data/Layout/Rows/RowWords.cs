using System.Text;

namespace RelInvest.Data.Layout;

/// <summary>How surely a cell says that its row sums up others.</summary>
internal enum TotalWord
{
    None,

    /// <summary>"All", "DT+OT" or "Total Force": a name as likely as a total.</summary>
    Possible,

    /// <summary>"Total", "Subtotal", "DT total".</summary>
    Plain,

    /// <summary>
    /// "Average", "MTBF", "Total failures": worked out from the rows, but not their sum column by column.
    /// </summary>
    Statistic,
}

/// <summary>The words by which totals and footnotes are known.</summary>
internal static class RowWords
{
    private const int LongestLabel = 60;

    private static readonly WordList Totals = Vocabulary.Of("row.total");
    private static readonly WordList Wholes = Vocabulary.Of("row.whole");
    private static readonly WordList Statistics = Vocabulary.Of("row.statistic");
    private static readonly WordList Measures = Vocabulary.Of("row.measure");

    public static TotalWord Total(ReadOnlySpan<byte> cell)
    {
        if (cell.Length is < 3 or > LongestLabel)
        {
            return TotalWord.None;
        }

        bool isNumberOrDate = cell[0] <= '9' && cell[^1] <= '9' && cell[cell.Length / 2] <= '9';
        return isNumberOrDate ? TotalWord.None : InWords(cell);
    }

    /// <summary>Whether the text opens as a note, a comment or a page marking does.</summary>
    public static bool OpensNote(string text)
    {
        string first = string.Concat(text.TakeWhile(char.IsLetter)).ToLowerInvariant();
        bool marked =
            text[0] is '*' or '†' or '‡' or '¹' or '²' or '³' or '©'
            || text is ['(' or '[', _, ')' or ']', ..] or ['/', '/', ..] or ['#', ' ' or '#', ..]
            || (text[0] == '#' && text.Contains(' '));
        bool named = Vocabulary.Of("row.note").HasWord(first);
        bool marking = Vocabulary.Of("row.marking").HasWord(first);
        return text.Count(char.IsLetter) >= 3 && (marked || named || marking);
    }

    /// <summary>Whether the cell is a line drawn with dashes or equals signs.</summary>
    public static bool IsRule(ReadOnlySpan<byte> cell) => cell.Length >= 3 && cell.Trim("-=_:+` "u8).IsEmpty;

    public static int WordCount(ReadOnlySpan<byte> cell) =>
        Encoding.UTF8.GetString(cell).Split(' ', StringSplitOptions.RemoveEmptyEntries).Length;

    private static TotalWord InWords(ReadOnlySpan<byte> cell)
    {
        Span<char> buffer = stackalloc char[LongestLabel];
        for (int i = 0; i < cell.Length; i++)
        {
            buffer[i] = char.IsAsciiLetterOrDigit((char)cell[i]) ? (char)(cell[i] | 0x20) : ' ';
        }

        ReadOnlySpan<char> text = buffer[..cell.Length].Trim();
        int space = text.IndexOf(' ');
        ReadOnlySpan<char> first = space < 0 ? text : text[..space];
        ReadOnlySpan<char> rest = text[first.Length..].Trim();
        ReadOnlySpan<char> last = text[(text.LastIndexOf(' ') + 1)..];
        if (Totals.HasWord(last))
        {
            return TotalWord.Plain;
        }

        bool ofQuantity =
            (Statistics.HasWord(first) || Totals.HasWord(first))
            && (rest.IsEmpty || Vocabulary.Of("row.quantity").Has(rest.ToString()));
        bool isTwoWords = space > 0 && rest.Length == last.Length;
        if (
            ofQuantity
            || Measures.HasWord(first)
            || Measures.HasWord(last)
            || (isTwoWords && Measures.HasWord(string.Concat(first, last)))
        )
        {
            return TotalWord.Statistic;
        }

        bool namesWhole = Totals.HasWord(first) || Wholes.HasWord(first) || Wholes.HasWord(last);
        return namesWhole || (space > 0 && JoinsNames(cell)) ? TotalWord.Possible : TotalWord.None;
    }

    // "DT+OT" and "DT & OT", but not "IOT&E".
    private static bool JoinsNames(ReadOnlySpan<byte> cell) =>
        cell.IndexOf((byte)'+') >= 0 || cell.IndexOf(" & "u8) > 0 || cell.IndexOf(" and "u8) > 0;
}
