using RelInvest.Data.Layout;
using RelInvest.Data.Sources;
using RelInvest.Data.Sources.Cells;
using RelInvest.Numerics;

namespace RelInvest.Data.Meaning.Headings;

/// <summary>Which columns could take each role. Two that fit equally are both kept, and refused only if the role is asked for.</summary>
internal sealed class RoleMap
{
    private readonly Header[] headers;
    private readonly Dictionary<string, int[]> columns = [];
    private readonly HashSet<string> chosen = [];

    public RoleMap(InputFile file, Sheet sheet, HeaderRow header, IReadOnlyList<Role> roles, IReadOnlyList<ColumnChoice> choices)
    {
        headers = header.Headers;
        foreach (ColumnChoice choice in choices.Where(choice => roles.Any(role => role.Name == choice.Role)))
        {
            int[] found = choice.Header.Length == 0 ? [] : Called(choice.Header);
            if ((found.Length > 0 || choice.Header.Length == 0) && chosen.Add(choice.Role))
            {
                columns[choice.Role] = found;
                file.FlagsUsed.Add(choice.ToString());
            }
        }

        int[] taken = [.. columns.Values.SelectMany(found => found)];
        Guard.That(taken.Distinct().Count() == taken.Length, $"{file.Name}: --column gives one column two roles. Give each role a column of its own.");
        taken = [.. taken, .. Where(column => headers[column].Key is "number" or "n" && NumbersRows(sheet, header.Body, column))];
        Role[] open = [.. roles.Where(role => !chosen.Contains(role.Name)).DistinctBy(role => role.Name)];
        int[][] ranks = Array.ConvertAll(open, role => Ranks(roles, role.Name, taken));
        for (int r = 0; r < open.Length; r++)
        {
            columns[open[r].Name] = Best(open[r], ranks[r], ranks);
        }

        Amounts = Of(roles.Where(role => role.Kind != RoleKind.Label && !role.IsSpare));
        Labels = Of(roles.Where(role => role.Kind == RoleKind.Label));
    }

    /// <summary>The columns that may be read as numbers.</summary>
    public int[] Amounts { get; }

    /// <summary>The columns that may be read as names.</summary>
    public int[] Labels { get; }

    public int[] this[Role role] => columns.TryGetValue(role.Name, out int[]? found) ? found
        : throw new InvalidOperationException($"The role {role} was not among those that the table was read with.");

    public bool IsChosen(Role role) => chosen.Contains(role.Name);

    public bool IsFree(int column, IReadOnlyList<Role> weak) =>
        columns.All(role => !role.Value.Contains(column) || (weak.Any(other => other.Name == role.Key) && !chosen.Contains(role.Key)));

    /// <summary>Gives the column this role in place of any other.</summary>
    public void Assign(Role role, int column)
    {
        foreach (string other in columns.Keys.ToArray())
        {
            columns[other] = other == role.Name ? [column] : Array.FindAll(columns[other], index => index != column);
        }
    }

    public int[] OfRoleNamed(string name) => columns.GetValueOrDefault(name.Trim().ToLowerInvariant(), []);

    /// <summary>The columns with this heading or, failing that, at this position from 1.</summary>
    public int[] Called(string text)
    {
        int[] found = Where(column => headers[column].IsCalled(text, exactly: true));
        found = found.Length > 0 ? found : Where(column => headers[column].IsCalled(text, exactly: false));
        return found.Length == 0 && int.TryParse(text, out int position) && position >= 1 && position <= headers.Length ? [position - 1] : found;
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
    private int[] Ranks(IReadOnlyList<Role> roles, string name, int[] taken)
    {
        int[] ranks = new int[headers.Length];
        Array.Fill(ranks, Header.NoMatch);
        foreach (Role role in roles)
        {
            for (int column = 0; role.Name == name && column < ranks.Length; column++)
            {
                ranks[column] = Array.IndexOf(taken, column) >= 0 ? Header.NoMatch : Math.Min(ranks[column], headers[column].Rank(role));
            }
        }

        return ranks;
    }

    // A heading that is one role's own name is not another's synonym.
    private int[] Best(Role role, int[] own, int[][] all)
    {
        int[] fits = Where(column => own[column] == Header.NameRank
            || (own[column] != Header.NoMatch && !Array.Exists(all, other => other[column] == Header.NameRank)));
        int best = fits.Length == 0 ? Header.NoMatch : fits.Min(column => own[column]);
        return Array.FindAll(fits, column => Header.Ties(role, best, own[column]));
    }

    private int[] Of(IEnumerable<Role> roles) => Where(column => roles.Any(role => Array.IndexOf(this[role], column) >= 0));

    private int[] Where(Func<int, bool> test) => [.. Enumerable.Range(0, headers.Length).Where(test)];
}
