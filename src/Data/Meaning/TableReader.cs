using RelInvest.Data.Sources;
using RelInvest.Numerics;

namespace RelInvest.Data.Meaning;

/// <summary>A typed input, and what there is to say of the files that it came from.</summary>
internal sealed record ReadResult<T>(
    T Input,
    IReadOnlyList<Remarks> Remarks,
    IReadOnlyList<Table> Tables,
    IReadOnlyList<RaisedDoubt> Doubts
);

/// <summary>
/// The one way from a file to a typed input. It reads the table, then tries the other reading of each doubt or refusal.
/// </summary>
internal static class TableReader
{
    private const int LargeFileBytes = 8 * Limits.Megabyte;
    private const int LargeHeapBytes = 128 * Limits.Megabyte;

    /// <summary>Reads a table, and enters what there is to say in its files' remarks.</summary>
    /// <exception cref="InvalidInputException">
    /// It cannot be read. The message ends with the flags that were found to work.
    /// </exception>
    public static T Read<T>(InputFile file, Shape<T> shape, TableOptions? options = null)
    {
        ReadResult<T> result = Result(new Source(file), shape, options ?? new TableOptions());
        foreach (Remarks remarks in result.Remarks)
        {
            remarks.File.Remarks.Include(remarks);
        }

        // Left to itself, the collector would keep a large file's cells and columns while the analysis takes as much
        // again. They are a few long arrays, which it frees in milliseconds.
        if (file.Bytes.Length > LargeFileBytes && file.Shared is null && GC.GetTotalMemory(false) > LargeHeapBytes)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }

        return result.Input;
    }

    /// <summary>As <see cref="Read"/>, with no effect on the file.</summary>
    public static ReadResult<T> Result<T>(Source source, Shape<T> shape, TableOptions options)
    {
        var attempt = new Attempt(source, options);
        var trials = new Trials<T>(source, shape, options);
        T input;
        try
        {
            input = shape.Read(attempt);
        }
        catch (InvalidInputException refusal) when (attempt.Remedies.Count > 0 || attempt.LastResort is not null)
        {
            Offer[] offers = [.. trials.Of(attempt.Remedies).Select(trial => trial.Offer)];
            string advice =
                offers.Length > 0 ? string.Concat(offers.Select(offer => "\n  " + offer)) : $" {attempt.LastResort}";
            throw new InvalidInputException((refusal.Message + advice).TrimEnd(), refusal)
            {
                Data = { [typeof(Offer)] = offers },
            };
        }

        attempt.Close(shape.Name);
        List<RaisedDoubt> raised = [];
        foreach ((Remarks remarks, Doubt doubt) in attempt.Doubts)
        {
            Trial<T>[] others = [.. trials.Of(doubt.Others)];
            Offer[] offers =
            [
                .. others.Where(other => !AreSame(shape, doubt, input, other.Input)).Select(other => other.Offer),
            ];
            bool allAgree = doubt.Others.Count > 0 && offers.Length == 0 && !trials.AreSpent;
            bool settled = allAgree && (others.Length > 0 || !doubt.Stands);
            if (!settled)
            {
                string message = string.Join(
                    ' ',
                    [$"{remarks.File.Name}: {doubt.Assumed}", .. offers.Select(offer => $"{offer}")]
                );
                remarks.Warnings.Add(new Warning(doubt.Code, message) { DoubtsReading = true });
                raised.Add(new RaisedDoubt(remarks.File, doubt, offers));
            }
        }

        return new ReadResult<T>(input, attempt.Remarks, attempt.Applied, raised);
    }

    private static bool AreSame<T>(Shape<T> shape, Doubt doubt, T one, T other) =>
        doubt.OfTotals
            ? shape.Totals(one) == shape.Totals(other)
            : shape.Content(one).SequenceEqual(shape.Content(other));

    /// <summary>The input under a remedy that succeeds, and the offer of that remedy.</summary>
    private sealed record Trial<T>(T Input, Offer Offer);

    /// <summary>Reads a table again under other flags, up to the limit.</summary>
    private sealed class Trials<T>(Source source, Shape<T> shape, TableOptions options)
    {
        private int count;

        /// <summary>Whether a remedy has gone untried.</summary>
        public bool AreSpent => count > Limits.Trials;

        public IEnumerable<Trial<T>> Of(IEnumerable<Remedy> remedies)
        {
            foreach (
                Remedy remedy in remedies.DistinctBy(remedy => remedy.Flags).TakeWhile(_ => ++count <= Limits.Trials)
            )
            {
                T input;
                try
                {
                    input = shape.Read(new Attempt(source, remedy.Amend(options)));
                }
                catch (InvalidInputException)
                {
                    continue;
                }

                yield return new Trial<T>(input, new Offer(remedy, shape.Totals(input)));
            }
        }
    }
}
