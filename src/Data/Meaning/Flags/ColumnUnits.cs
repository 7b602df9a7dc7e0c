using RelInvest.Data.Layout;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources.Cells;

namespace RelInvest.Data.Meaning;

/// <summary>Gives columns the units that the user states, as if their headings named them.</summary>
internal static class ColumnUnits
{
    /// <summary>The unit's plural name, from any spelling of it; null if the text is no unit.</summary>
    public static string? Named(string text)
    {
        string word = text.Trim().ToLowerInvariant();
        return UnitWords.All.Contains(word) ? word : UnitWords.Name(word);
    }

    public static Frame Apply(Frame frame, IReadOnlyList<UnitChoice> choices)
    {
        if (choices.Count == 0)
        {
            return frame;
        }

        Header[] headers = [.. frame.Header.Headers];
        foreach (UnitChoice choice in choices)
        {
            foreach (int column in RoleMap.Called(headers, choice.Header))
            {
                headers[column] = new Header(headers[column].Text) { StatedUnit = choice.Unit };
                frame.Remarks.FlagsUsed.Add(choice.ToString());
                frame.Remarks.Note($"{Phrases.Quote(headers[column].Text)} was taken to be in {choice.Unit}.");
            }
        }

        return frame with
        {
            Header = frame.Header with { Headers = headers },
        };
    }
}
