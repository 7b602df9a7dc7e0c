using System.Text.RegularExpressions;
using RelInvest.Data.Meaning.Headings;

namespace RelInvest.Data.Layout;

/// <summary>Splits a column of intervals, such as "0-100" and ">500", into their two ends.</summary>
internal static partial class Ranges
{
    private const string IntervalMarks = "-–<>≤≥+t([";

    public static Frame Split(Frame frame)
    {
        for (int column = 0; column < frame.Header.Headers.Length && frame.Rows.Length > 1; column++)
        {
            if (MayBeInterval(frame.Sheet.Text(frame.Rows[0], column)) && EndsIn(frame, column) is { } ends)
            {
                Header header = frame.Header.Headers[column];
                string unit = header.Unit is { } name ? $" ({name})" : "";
                frame.Remarks.Note(
                    $"The intervals in {Phrases.Quote(header.Text)} were read as 'From{unit}' and 'To{unit}'."
                );
                return Restacking.Append(
                    Restacking.Replace(frame, column, "From" + unit, row => ends[row].From),
                    "To" + unit,
                    row => ends[row].To
                );
            }
        }

        return frame;
    }

    // It spares most tables the loading of a regular expression.
    private static bool MayBeInterval(string text) => text.Any(IntervalMarks.Contains) && !char.IsLetter(text[0]);

    /// <summary>
    /// Null unless the first interval starts at 0 or 1 and each other where an earlier one ends, as part numbers and
    /// dates do not.
    /// </summary>
    private static Dictionary<int, (string From, string To)>? EndsIn(Frame frame, int column)
    {
        Dictionary<int, (string From, string To)> ends = [];
        HashSet<string> reached = ["0"];
        foreach (int row in frame.Rows)
        {
            string text = frame.Sheet.Text(row, column);
            Match match = MayBeInterval(text) ? Interval().Match(text) : Match.Empty;
            string from = match.Groups["from"].Success ? match.Groups["from"].Value : "0";

            // "101-200" follows on from "0-100".
            if (!reached.Contains(from) && long.TryParse(from.Replace(",", ""), out long whole))
            {
                from = reached.FirstOrDefault(end => end.Replace(",", "") == $"{whole - 1}") ?? from;
            }

            if (!match.Success || !reached.Contains(from) || reached.Count > Limits.Columns)
            {
                return null;
            }

            ends[row] = (from, match.Groups["to"].Value);
            reached.Add(ends[row].To);
        }

        return ends.Values.Count(end => end.To.Length > 0) > 1 ? ends : null;
    }

    // "(0, 100]" or "0-100"; "<100"; ">500"; "500+". Any of them may end in a unit.
    [GeneratedRegex(
        @"^(?:[(\[]?>?\s*(?<from>\d[\d.,]*?)\s*(?:-|–|to|,\s)\s*<?(?<to>\d[\d.,]*)[)\]]?"
            + @"|[<≤]=?\s*(?<to>\d[\d.,]*)"
            + @"|[>≥]=?\s*(?<from>\d[\d.,]*)"
            + @"|(?<from>\d[\d.,]*)\s*\+)(?:\s*[a-z]{1,8})?$"
    )]
    private static partial Regex Interval();
}
