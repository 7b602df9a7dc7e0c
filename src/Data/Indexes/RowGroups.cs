namespace RelInvest.Data;

/// <summary>
/// Groups rows by their labels. Groups come in the order of their first rows, and each keeps its rows' order.
/// </summary>
internal static class RowGroups
{
    /// <summary>The rows that agree in every one of the columns.</summary>
    /// <param name="rows">In rising order.</param>
    /// <param name="columns">
    /// Each has a label, or null, for every row of the table. A null column tells no rows apart.
    /// </param>
    public static int[][] By(int[] rows, params string?[]?[] columns)
    {
        List<int[]> groups = rows.Length == 0 ? [] : [rows];
        foreach (string?[]? labels in columns)
        {
            if (labels is not null)
            {
                groups = [.. groups.SelectMany(group => Split(group, labels))];
            }
        }

        groups.Sort((one, other) => one[0].CompareTo(other[0]));
        return [.. groups];
    }

    /// <summary>Whether the values never fall within any of the groups.</summary>
    public static bool RiseWithin(this double[] values, params int[][] groups)
    {
        foreach (int[] rows in groups)
        {
            for (int i = 1; i < rows.Length; i++)
            {
                if (!(values[rows[i]] >= values[rows[i - 1]]))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>
    /// The rows in the order of their values, with ties as they were. Rows that are in order are not copied.
    /// </summary>
    public static int[] SortedBy(this int[] rows, double[] values) =>
        values.RiseWithin(rows) ? rows : [.. rows.OrderBy(row => values[row])];

    private static int[][] Split(int[] rows, string?[] labels)
    {
        if (rows.Length == 1)
        {
            return [rows];
        }

        Dictionary<string, int> numbers = [];
        int[] groupOf = new int[rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            string label = labels[rows[i]] ?? "";
            if (i > 0 && ReferenceEquals(label, labels[rows[i - 1]]))
            {
                groupOf[i] = groupOf[i - 1];
            }
            else if (!numbers.TryGetValue(label, out groupOf[i]))
            {
                numbers[label] = groupOf[i] = numbers.Count;
            }
        }

        return numbers.Count == 1 ? [rows] : Deal(rows, groupOf, numbers.Count);
    }

    private static int[][] Deal(int[] rows, int[] groupOf, int count)
    {
        int[] unfilled = new int[count];
        foreach (int group in groupOf)
        {
            unfilled[group]++;
        }

        int[][] groups = new IndexRange(count).Map(group => new int[unfilled[group]]);
        for (int i = rows.Length - 1; i >= 0; i--)
        {
            groups[groupOf[i]][--unfilled[groupOf[i]]] = rows[i];
        }

        return groups;
    }
}
