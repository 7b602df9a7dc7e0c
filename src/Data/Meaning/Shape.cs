using RelInvest.Data.Meaning.Headings;
using RelInvest.Numerics;

namespace RelInvest.Data.Meaning;

/// <summary>A kind of table, and how it becomes a typed input.</summary>
/// <param name="Name">What such a table is called, with no article.</param>
/// <param name="Read">Opens the table, proposes a reading and applies it.</param>
/// <param name="Totals">What an input adds up to, as in "1,500 hours and 35 failures".</param>
internal sealed record Shape<T>(string Name, Func<Attempt, T> Read, Func<T, string> Totals)
{
    /// <summary>
    /// Everything in an input that bears on a result, to tell whether two readings differ. By default, its totals.
    /// </summary>
    public Func<T, IEnumerable<object?>> Content { get; init; } = input => [Totals(input)];
}

/// <summary>Makes shapes.</summary>
internal static class Shape
{
    /// <summary>A shape that its headings settle, in which <c>--only</c> and <c>--where</c> alike keep rows.</summary>
    /// <param name="name">What such a table is called.</param>
    /// <param name="roles">All that <paramref name="read"/> may ask for.</param>
    /// <param name="read">Applies the reading.</param>
    public static Shape<(T Input, int Rows)> Plain<T>(string name, IReadOnlyList<Role> roles, Func<Table, T> read) =>
        new(
            name,
            attempt =>
            {
                Table table = RowChoice.KeepRows(attempt.Open(roles)).Apply();
                return (read(table), table.RowCount);
            },
            result => Format.Count(result.Rows, "row")
        );
}
