namespace RelInvest.Data;

/// <summary>Finds the word that was probably meant.</summary>
internal static class Spelling
{
    private const int LongestCompared = 60;

    /// <summary>
    /// The known word with the fewest edits from the given one. One that contains it, or that it contains, counts as
    /// one edit away.
    /// </summary>
    public static string Nearest(string word, IEnumerable<string> known)
    {
        string plain = word[..Math.Min(word.Length, LongestCompared)]
            .ToLowerInvariant()
            .Replace('-', '_')
            .Replace(' ', '_');
        return known.MinBy(candidate =>
        {
            int edits = Edits(plain, candidate);
            return (
                plain.Length > 2 && (candidate.Contains(plain) || plain.Contains(candidate))
                    ? Math.Min(edits, 1)
                    : edits,
                edits
            );
        })!;
    }

    /// <summary>The known word that the given one is a slip of the fingers away from; null if none is.</summary>
    public static string? Slip(string word, IEnumerable<string> known)
    {
        if (word.Length is < 2 or > LongestCompared)
        {
            return null;
        }

        int mostEdits = word.Length > 4 ? 2 : 1;
        int EditsTo(string candidate) => Edits(word.ToLowerInvariant(), candidate.ToLowerInvariant());
        return known
            .Where(candidate => Math.Abs(candidate.Length - word.Length) <= 2 && EditsTo(candidate) <= mostEdits)
            .MinBy(EditsTo);
    }

    // Levenshtein's distance, one row at a time.
    private static int Edits(string from, string to)
    {
        int[] row = new IndexRange(to.Length + 1).ToArray();
        foreach (char letter in from)
        {
            int diagonal = row[0]++;
            for (int j = 1; j < row.Length; j++)
            {
                int byReplacing = diagonal + (letter == to[j - 1] ? 0 : 1);
                int byAddingOrDropping = 1 + Math.Min(row[j], row[j - 1]);
                diagonal = row[j];
                row[j] = Math.Min(byReplacing, byAddingOrDropping);
            }
        }

        return row[^1];
    }
}
