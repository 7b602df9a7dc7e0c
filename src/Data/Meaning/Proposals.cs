using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;

namespace RelInvest.Data.Meaning;

/// <summary>The steps from one reading of a table to the next. Each returns a new table and changes nothing.</summary>
internal static class Proposals
{
    /// <summary>Gives the role to a column, in place of any other role that the column had.</summary>
    public static Table With(this Table table, Role role, Column column) => table.With(role, column.Sum);

    public static Table With(this Table table, Role role, ColumnSum sum) => table.Under(table.Reading with
    {
        Columns = table.Reading.Columns.Where(other => other.Key != role.Name)
            .Select(other => (other.Key, Array.FindAll(other.Value, fit => !fit.Indexes.Intersect(sum.Indexes).Any())))
            .Append((role.Name, [sum])).ToDictionary(),
    });

    /// <summary>Gives the role to columns that keep their other roles. Several are a tie, and none leaves the role out.</summary>
    public static Table Sharing(this Table table, Role role, params IEnumerable<Column> columns) => table.Under(table.Reading with
    {
        Columns = new Dictionary<string, ColumnSum[]>(table.Reading.Columns) { [role.Name] = [.. columns.Select(column => column.Sum)] },
    });

    public static Table Without(this Table table, params IEnumerable<Role> roles) => roles.Aggregate(table, (less, role) => less.Sharing(role));

    /// <summary>Gives a role that is lacking to the one candidate, if there is exactly one.</summary>
    public static Table Recognising(this Table table, Role role, IEnumerable<Column> candidates) =>
        table.Lacks(role) && candidates.Take(2).ToArray() is [var only] ? table.With(role, only) : table;

    /// <summary>The columns with no role, or only one of those given, whose headings suggest this one.</summary>
    public static IEnumerable<Column> Resembling(this Table table, Role role, params IReadOnlyList<Role> weak) =>
        table.Unclaimed(weak).Where(column => column.Heading.Resembles(role));

    /// <summary>Gives each word of the role's column the user's sense, or else the one that <paramref name="guess"/> finds.</summary>
    public static Table Coding(this Table table, Role role, Func<string, Sense?> guess)
    {
        Dictionary<string, Sense> senses = [];
        foreach (string word in table.Peek(role)?.Profile.WordsAndBlank ?? [])
        {
            if ((table.StatedSense(word) ?? guess(word)) is { } sense)
            {
                senses[word] = sense;
            }
        }

        return table.Under(table.Reading with { Codes = new Dictionary<string, Dictionary<string, Sense>>(table.Reading.Codes) { [role.Name] = senses } });
    }

    /// <summary>The sense that <c>--value</c> gives a word; null if none.</summary>
    public static Sense? StatedSense(this Table table, string word) => table.ValueFor(word)?.Sense;

    public static ValueChoice? ValueFor(this Table table, string word) =>
        table.Options.Values.FirstOrDefault(value => WordList.KeyOf(value.Word) == WordList.KeyOf(word));

    /// <summary>Whether the column has every word that <c>--value</c> names, and so is the one meant.</summary>
    public static bool HasStatedWords(this Column column) => column.Table.Options.Values is { Count: > 0 } values && column.Profile.HasFewWords
        && values.All(value => column.Profile.WordsAndBlank.Any(word => WordList.KeyOf(word) == WordList.KeyOf(value.Word)));

    public static Table As(this Table table, string shape) => table.Under(table.Reading with { Shape = shape });

    public static Table Assuming(this Table table, TableOptions options) => table.Under(table.Reading with { Options = options });

    public static Table Noting(this Table table, string sentence) => table.Under(table.Reading with { Notes = [.. table.Reading.Notes, sentence] });

    public static Table Doubting(this Table table, string code, string assumed, params IReadOnlyList<Remedy> others) =>
        table.Doubting(new Doubt(code, assumed, others));

    public static Table Doubting(this Table table, Doubt doubt) => table.Under(table.Reading with { Doubts = [.. table.Reading.Doubts, doubt] });

    /// <summary>Gives a needed role to the one column that is left for it, with a doubt, since its heading does not say so.</summary>
    public static Table Filling(this Table table, Role role, IEnumerable<Column> left) => table.Lacks(role) && left.Take(2).ToArray() is [var only]
        ? table.With(role, only).Doubting("role_assumed", $"{Phrases.Quote(only.Header)} was read as {role}, since no other column could give it.")
        : table;

    /// <summary>The rows of each phase, variant and unit.</summary>
    public static int[][] Groups(this Table table, params IReadOnlyList<Role> by)
    {
        string?[]?[] labels = [.. Roles.Owners.Select(role => by.Count == 0 || by.Contains(role) ? table.Peek(role)?.OptionalLabels(fillDown: true) : null)];
        return [.. table.Rows.GroupBy(row => (labels[0]?[row], labels[1]?[row], labels[2]?[row])).Select(group => group.ToArray())];
    }

    /// <summary>Whether the values never fall within any of the groups.</summary>
    public static bool RiseWithin(this double[] values, IEnumerable<int[]> groups) =>
        groups.All(group => Enumerable.Range(1, Math.Max(0, group.Length - 1)).All(i => values[group[i]] >= values[group[i - 1]]));
}
