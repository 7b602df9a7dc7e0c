using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;

namespace RelInvest.Data.Meaning;

/// <summary>The steps from one reading of a table to the next. Each returns a new table and changes nothing.</summary>
internal static class Proposals
{
    /// <summary>Gives the role to a column, in place of any other role that the column had.</summary>
    public static Table With(this Table table, Role role, Column column) => table.With(role, column.Sum);

    public static Table With(this Table table, Role role, ColumnSum sum)
    {
        Dictionary<string, ColumnSum[]> columns = [];
        foreach ((string other, ColumnSum[] fits) in table.Reading.Columns)
        {
            columns[other] = Array.FindAll(fits, fit => !fit.Overlaps(sum));
        }

        columns[role.Name] = [sum];
        return table.Under(table.Reading with { Columns = columns });
    }

    /// <summary>
    /// Gives the role to columns that keep their other roles. Several are a tie, and none leaves the role out.
    /// </summary>
    public static Table Sharing(this Table table, Role role, params IEnumerable<Column> columns) =>
        table.Under(
            table.Reading with
            {
                Columns = new Dictionary<string, ColumnSum[]>(table.Reading.Columns)
                {
                    [role.Name] = [.. columns.Select(column => column.Sum)],
                },
            }
        );

    public static Table Without(this Table table, params IEnumerable<Role> roles) =>
        roles.Aggregate(table, (less, role) => less.Sharing(role));

    /// <summary>Gives a role that is lacking to the one candidate, if there is exactly one.</summary>
    public static Table Recognising(this Table table, Role role, IEnumerable<Column> candidates) =>
        table.Lacks(role) && candidates.Take(2).ToArray() is [var only] ? table.With(role, only) : table;

    /// <summary>The columns with no role, or only one of those given, whose headings suggest this one.</summary>
    public static IEnumerable<Column> Resembling(this Table table, Role role, params IReadOnlyList<Role> weak) =>
        table.Unclaimed(weak).Where(column => column.Heading.Resembles(role));

    /// <summary>
    /// Gives each word of the role's column the user's sense, or else the one that <paramref name="guess"/> finds.
    /// </summary>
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

        return table.Under(
            table.Reading with
            {
                Codes = new Dictionary<string, Dictionary<string, Sense>>(table.Reading.Codes) { [role.Name] = senses },
            }
        );
    }

    /// <summary>Whether the reading gives this sense to any word of the role's column.</summary>
    public static bool HasSense(this Table table, Role role, Sense sense) =>
        table.Reading.Codes.GetValueOrDefault(role.Name)?.ContainsValue(sense) ?? false;

    /// <summary>The sense that the reading gives a cell of a role's column; null if none.</summary>
    public static Sense? SenseAt(this Column column, int row) =>
        column.Table.Reading.Codes.GetValueOrDefault(column.Role!.Name) is { } codes
        && codes.TryGetValue(column.Text(row).ToLowerInvariant(), out Sense sense)
            ? sense
            : null;

    /// <summary>The conditions of <c>--only</c> and <c>--where</c> on this column.</summary>
    public static IEnumerable<Condition> ConditionsOn(this Table table, Column column) =>
        table.Options.Conditions.Where(condition => table.Called(condition.Column)?.Index == column.Index);

    /// <summary>Of several columns, the one that is the sum of the rest; null if none is.</summary>
    public static Column? Total(this Column[] columns) =>
        Array.Find(columns, total => total.Profile.IsSumOf([.. columns.Where(other => other != total)]));

    /// <summary>The sense that <c>--value</c> gives a word; null if none.</summary>
    public static Sense? StatedSense(this Table table, string word) => table.ValueFor(word)?.Sense;

    public static ValueChoice? ValueFor(this Table table, string word) =>
        table.Options.Values.FirstOrDefault(value => WordList.KeyOf(value.Word) == WordList.KeyOf(word));

    /// <summary>Whether the column has every word that <c>--value</c> names, and so is the one meant.</summary>
    public static bool HasStatedWords(this Column column) =>
        column.Table.Options.Values is { Count: > 0 } values
        && column.Profile.HasFewWords
        && values.All(value =>
            column.Profile.WordsAndBlank.Any(word => WordList.KeyOf(word) == WordList.KeyOf(value.Word))
        );

    public static Table As(this Table table, string shape) => table.Under(table.Reading with { Shape = shape });

    public static Table Assuming(this Table table, TableOptions options) =>
        table.Under(table.Reading with { Options = options });

    public static Table Noting(this Table table, string sentence) =>
        table.Under(table.Reading with { Notes = [.. table.Reading.Notes, sentence] });

    public static Table Doubting(this Table table, string code, string assumed, params IReadOnlyList<Remedy> others) =>
        table.Doubting(new Doubt(code, assumed, others));

    public static Table Doubting(this Table table, Doubt doubt) =>
        table.Under(table.Reading with { Doubts = [.. table.Reading.Doubts, doubt] });

    /// <summary>
    /// Gives a needed role to the one column that is left for it, with a doubt, since its heading does not say so.
    /// </summary>
    public static Table Filling(this Table table, Role role, IEnumerable<Column> left) =>
        table.Lacks(role) && left.Take(2).ToArray() is [var only]
            ? table
                .With(role, only)
                .Doubting(
                    "role_assumed",
                    $"{Phrases.Quote(only.Header)} was read as {role}, since no other column could give it."
                )
            : table;

    /// <summary>The rows that share a phase, variant and unit, or those of the three that are given.</summary>
    public static int[][] Groups(this Table table, params IReadOnlyList<Role> by)
    {
        IEnumerable<Role> owners = by.Count == 0 ? Roles.Owners : by;
        return RowGroups.By(
            table.Rows.ToArray(),
            [.. owners.Select(role => table.Peek(role)?.OptionalLabels(fillDown: true))]
        );
    }
}
