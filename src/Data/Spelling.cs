namespace RelInvest.Data;

/// <summary>Finds the word that was probably meant.</summary>
internal static class Spelling
{
    private const int LongestCompared = 60;

    /// <summary>The known word with the fewest edits from the given one. One that contains it, or that it contains, counts as one edit away.</summary>
    public static string Nearest(string word, IEnumerable<string> known)
    {
        string plain = word[..Math.Min(word.Length, LongestCompared)].ToLowerInvariant().Replace('-', '_').Replace(' ', '_');
        return known.MinBy(candidate =>
        {
            int edits = Edits(plain, candidate);
            return (plain.Length > 2 && (candidate.Contains(plain) || plain.Contains(candidate)) ? Math.Min(edits, 1) : edits, edits);
        })!;
    }

    /// <summary>The known word that the given one is a slip of the fingers away from; null if none is.</summary>
    public static string? Slip(string word, IEnumerable<string> known) => word.Length is < 2 or > LongestCompared ? null
        : known.Where(candidate => Math.Abs(candidate.Length - word.Length) <= 2)
            .Select(candidate => (Word: candidate, Edits: Edits(word.ToLowerInvariant(), candidate.ToLowerInvariant())))
            .Where(near => near.Edits <= (word.Length > 4 ? 2 : 1)).OrderBy(near => near.Edits).FirstOrDefault().Word;

    // Levenshtein's distance, one row at a time.
    private static int Edits(string from, string to)
    {
        int[] row = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int diagonal = row[0]++;
            for (int j = 1; j < row.Length; j++)
            {
                (diagonal, row[j]) = (row[j], Math.Min(diagonal + (letter == to[j - 1] ? 0 : 1), 1 + Math.Min(row[j], row[j - 1])));
            }
        }

        return row[^1];
    }
}
