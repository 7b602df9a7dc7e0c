using System.Collections;

namespace RelInvest.Data;

/// <summary>The positions from a start up to, but not including, an end: the rows of a table, or its columns.</summary>
/// <remarks>
/// LINQ over numbers is compiled while the tool runs, which takes longer than reading most files.
/// These loops are compiled ahead of time, and are also several times faster over a long table.
/// </remarks>
internal sealed class IndexRange(int start, int end) : IEnumerable<int>
{
    public IndexRange(int count)
        : this(0, count) { }

    private int Length => Math.Max(0, end - start);

    public IndexRange Skip(int count) => new(start + count, end);

    /// <summary>The first position that passes the test; -1 if none does.</summary>
    public int Find(Func<int, bool> test)
    {
        for (int at = start; at < end; at++)
        {
            if (test(at))
            {
                return at;
            }
        }

        return -1;
    }

    public bool Any(Func<int, bool> test) => Find(test) >= 0;

    public bool All(Func<int, bool> test) => !Any(at => !test(at));

    public int Count(Func<int, bool> test)
    {
        int count = 0;
        for (int at = start; at < end; at++)
        {
            count += test(at) ? 1 : 0;
        }

        return count;
    }

    /// <summary>The positions that pass the test, or the first so many of them.</summary>
    public int[] FindAll(Func<int, bool> test, int most = int.MaxValue)
    {
        List<int> found = [];
        for (int at = start; at < end && found.Count < most; at++)
        {
            if (test(at))
            {
                found.Add(at);
            }
        }

        return [.. found];
    }

    public T[] Map<T>(Func<int, T> value)
    {
        var values = new T[Length];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = value(start + i);
        }

        return values;
    }

    public int[] ToArray()
    {
        int[] all = new int[Length];
        for (int i = 0; i < all.Length; i++)
        {
            all[i] = start + i;
        }

        return all;
    }

    public IEnumerator<int> GetEnumerator()
    {
        for (int at = start; at < end; at++)
        {
            yield return at;
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
