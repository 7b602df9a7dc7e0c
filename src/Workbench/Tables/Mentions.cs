using System.Globalization;
using System.Text.RegularExpressions;
using RelInvest.Data;
using RelInvest.Data.Meaning.Columns;

namespace RelInvest.Workbench.Tables;

/// <summary>
/// The columns, words and rows that a message of the reader names. It decides what is marked, never what is read.
/// </summary>
internal sealed partial class Mentions(string message)
{
    private readonly HashSet<int> lines =
    [
        .. Places()
            .Matches(message)
            .SelectMany(place => place.Groups["line"].Captures)
            .Select(line => int.Parse(line.Value, CultureInfo.InvariantCulture)),
    ];

    // A list of all the columns is advice, and singles out none of them.
    private readonly string complaint = Advice().Split(message)[0];

    public bool NamesLines => lines.Count > 0;

    public bool Names(int line) => lines.Contains(line);

    public bool Names(Column column) => Quotes(column.Header);

    public bool Quotes(string text) =>
        text.Length > 0 && complaint.Contains(Phrases.Quote(text), StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"\b(row|line)s? (?<line>[0-9]{1,9})((, | and )(?<line>[0-9]{1,9}))*", RegexOptions.IgnoreCase)]
    private static partial Regex Places();

    [GeneratedRegex("(The|Its) columns (are|of) ")]
    private static partial Regex Advice();
}
