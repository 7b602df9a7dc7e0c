using RelInvest.Data.Layout;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Sources;
using RelInvest.Data.Sources.Cells;
using RelInvest.Numerics;

namespace RelInvest.Data.Meaning.Headings;

/// <summary>
/// The reading that the headings and the user's <c>--column</c> flags give, before any cell is weighed.
/// </summary>
internal static class RoleMap
{
    /// <summary>Two columns that fit a role equally are both kept, and refused only if the role is asked for.</summary>
    public static Reading Draft(
        Remarks remarks,
        Sheet sheet,
        HeaderRow header,
        IReadOnlyList<Role> roles,
        TableOptions options
    )
    {
        Header[] headers = header.Headers;
        Dictionary<string, ColumnSum[]> columns = Stated(remarks, headers, roles, options.Columns);
        HashSet<string> stated = [.. columns.Keys];
        ColumnSum[] sums = [.. columns.Values.SelectMany(found => found)];
        bool[] taken = new bool[headers.Length];
        for (int column = 0; column < headers.Length; column++)
        {
            ColumnSum[] uses = Array.FindAll(sums, sum => sum.Includes(column));
            Guard.That(
                uses.Count(sum => sum.Terms.Count == 1) < 2,
                $"{remarks.File.Name}: --column gives one column two roles. " + "Give each role a column of its own."
            );
            bool isHidden = options.Hidden == HiddenCells.Skip && sheet.HiddenColumns.Contains(column);
            bool mayNumberRows = headers.Length > 1 && headers[column].Key is "number" or "n" or "item";
            taken[column] = uses.Length > 0 || isHidden || (mayNumberRows && NumbersRows(sheet, header.Body, column));
        }

        Role[] open = [.. roles.Where(role => !stated.Contains(role.Name)).DistinctBy(role => role.Name)];
        int[][] ranks = Array.ConvertAll(open, role =>
            Ranks(headers, roles.Where(other => other.Name == role.Name), taken)
        );
        for (int r = 0; r < open.Length; r++)
        {
            columns[open[r].Name] = Best(open[r], ranks[r], ranks);
        }

        return new Reading(columns, stated, options);
    }

    /// <summary>The columns with this heading or, failing that, at this position from 1.</summary>
    public static int[] Called(Header[] headers, string text)
    {
        int[] Headed(bool exactly) =>
            new IndexRange(headers.Length).FindAll(column => headers[column].IsCalled(text, exactly));
        int[] found = Headed(exactly: true) is { Length: > 0 } exact ? exact : Headed(exactly: false);
        return found.Length == 0 && int.TryParse(text, out int position) && position >= 1 && position <= headers.Length
            ? [position - 1]
            : found;
    }

    private static Dictionary<string, ColumnSum[]> Stated(
        Remarks remarks,
        Header[] headers,
        IReadOnlyList<Role> roles,
        IReadOnlyList<ColumnChoice> choices
    )
    {
        Dictionary<string, ColumnSum[]> columns = [];
        foreach (ColumnChoice choice in choices)
        {
            if (roles.FirstOrDefault(role => role.Name == choice.Role) is not { } role)
            {
                continue;
            }

            ColumnSum[] found = choice.Header.Length == 0 ? [] : ColumnSum.Parse(headers, choice.Header);
            Guard.That(
                role.Kind != RoleKind.Label || found is not [{ Terms.Count: > 1 }],
                $"{remarks.File.Name}: {choice} adds or subtracts columns, "
                    + $"but {role} is a name or a word. Give it one column."
            );
            if ((found.Length > 0 || choice.Header.Length == 0) && columns.TryAdd(choice.Role, found))
            {
                remarks.FlagsUsed.Add(choice.ToString());
            }
        }

        return columns;
    }

    // "No." heads a count of items or the numbers of the rows, which are all different and nearly consecutive.
    private static bool NumbersRows(Sheet sheet, int firstRow, int column)
    {
        HashSet<double> seen = [];
        for (int row = firstRow; row < sheet.RowCount; row++)
        {
            if (NumberText.TryPlain(sheet[row, column], out double value, out _) && !seen.Add(value))
            {
                return false;
            }
        }

        return seen.Count >= 3 && seen.Count(value => seen.Contains(value + 1)) >= 0.75 * (seen.Count - 1);
    }

    // Shapes read together may each bring their own synonyms for one role.
    private static int[] Ranks(Header[] headers, IEnumerable<Role> namesakes, bool[] taken)
    {
        int[] ranks = new IndexRange(headers.Length).Map(_ => Header.NoMatch);
        foreach (Role role in namesakes)
        {
            for (int column = 0; column < ranks.Length; column++)
            {
                ranks[column] = taken[column] ? Header.NoMatch : Math.Min(ranks[column], headers[column].Rank(role));
            }
        }

        return ranks;
    }

    // A heading that is one role's own name is not another's synonym.
    private static ColumnSum[] Best(Role role, int[] own, int[][] all)
    {
        bool IsAName(int column) => Array.Exists(all, other => other[column] == Header.NameRank);
        int[] fits = new IndexRange(own.Length).FindAll(column =>
            own[column] == Header.NameRank || (own[column] != Header.NoMatch && !IsAName(column))
        );
        int best = Header.NoMatch;
        foreach (int column in fits)
        {
            best = Math.Min(best, own[column]);
        }

        return Array.ConvertAll(Array.FindAll(fits, column => Header.Ties(role, best, own[column])), ColumnSum.Of);
    }
}
