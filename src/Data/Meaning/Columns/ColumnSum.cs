using RelInvest.Data.Meaning.Headings;
using RelInvest.Numerics;

namespace RelInvest.Data.Meaning.Columns;

/// <summary>A column, by its position from 0, and whether it is added (1) or subtracted (-1).</summary>
internal sealed record SignedColumn(int Index, int Sign);

/// <summary>One column, or several added and subtracted.</summary>
internal sealed class ColumnSum(params IReadOnlyList<SignedColumn> terms)
{
    public IReadOnlyList<SignedColumn> Terms => terms;

    public int First => terms[0].Index;

    public int[] Indexes => field ??= new IndexRange(terms.Count).Map(term => terms[term].Index);

    public static ColumnSum Of(int index) => new(new SignedColumn(index, 1));

    public static ColumnSum Of(IEnumerable<Column> added, params IEnumerable<Column> subtracted) =>
        new([
            .. added.Select(column => new SignedColumn(column.Index, 1)),
            .. subtracted.Select(column => new SignedColumn(column.Index, -1)),
        ]);

    /// <summary>
    /// What a <c>--column</c> names: each column with that whole heading, or else the one sum that it spells. Empty if
    /// neither.
    /// </summary>
    /// <exception cref="InvalidInputException">The text is past a limit.</exception>
    public static ColumnSum[] Parse(Header[] headers, string text)
    {
        Guard.That(
            text.Length <= Limits.ExpressionLength,
            $"--column is longer than the limit of {Format.Exact(Limits.ExpressionLength)} characters."
        );
        int[] signs = new IndexRange(1, text.Length).FindAll(at => text[at] is '+' or '-' or '−' or '–');
        if (RoleMap.Called(headers, text) is { Length: > 0 } whole)
        {
            return Array.ConvertAll(whole, Of);
        }

        Guard.That(
            signs.Length < 2 * Limits.Terms,
            $"--column has more than the limit of {Limits.Terms} columns in one sum."
        );

        // A heading may hold a sign itself, so work back from the end, taking the longest heading that leaves a rest
        // that parses.
        Dictionary<int, SignedColumn[]> rests = new() { [text.Length] = [] };
        foreach (int start in signs.Prepend(-1).Reverse())
        {
            foreach (int end in rests.Keys.Where(end => end > start + 1).OrderDescending().ToArray())
            {
                if (RoleMap.Called(headers, text[(start + 1)..end].Trim()) is [var index])
                {
                    rests[start] = [new SignedColumn(index, start < 0 || text[start] == '+' ? 1 : -1), .. rests[end]];
                    break;
                }
            }
        }

        Guard.That(
            !(rests.GetValueOrDefault(-1)?.Length > Limits.Terms),
            $"--column has more than the limit of {Limits.Terms} columns in one sum."
        );
        return rests.TryGetValue(-1, out SignedColumn[]? parsed) ? [new ColumnSum(parsed)] : [];
    }

    public bool Includes(int index) => Array.IndexOf(Indexes, index) >= 0;

    public bool Overlaps(ColumnSum other) => terms.Any(term => other.Includes(term.Index));

    public Column In(Table table, Role? role) =>
        terms.Count == 1 ? new Column(table, First, role) : new SummedColumn(table, this, role);
}
