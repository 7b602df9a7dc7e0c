using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Meaning.Lives;
using RelInvest.Inference;
using RelInvest.Inference.LifeData;
using RelInvest.Inference.Regression;
using RelInvest.Numerics;

namespace RelInvest.Data.Shapes.Lives;

/// <summary>The lives of a table, with a name for each observation in each column that groups them.</summary>
/// <param name="Lives">The lives.</param>
internal sealed record LifeInput(LifeTable Lives)
{
    /// <summary>Null unless owners were asked for and the table has them.</summary>
    public string[]? Phases { get; init; }

    /// <inheritdoc cref="Phases"/>
    public string[]? Variants { get; init; }

    /// <summary>The names in the column that the user chose to group by; null if none.</summary>
    public LifeGroups? Groups { get; init; }

    /// <summary>The columns that the user named as factors, with a value for each observation.</summary>
    public IReadOnlyList<Factor> Factors { get; init; } = [];
}

/// <summary>The group of each observation.</summary>
/// <param name="Heading">The heading of their column.</param>
/// <param name="Names">Each observation's.</param>
/// <param name="Compete">Whether they are failure modes, by any of which every item could have failed.</param>
internal sealed record LifeGroups(string Heading, string[] Names, bool Compete);

/// <summary>Observations, and the row of the table that each came from.</summary>
/// <param name="Lives">The observations. One with a count of 0 stands for nothing.</param>
/// <param name="Rows">Their rows; null if each row gave one.</param>
/// <param name="Unit">What they are in.</param>
internal sealed record LifeRows(LifeObservation[] Lives, int[]? Rows, ExposureUnit Unit);

/// <summary>Reads a life table of any shape.</summary>
internal static class LifeReader
{
    private const string NoMode = "(no mode)";
    private const int LeastToShowOrder = 5;

    /// <param name="resolution">The time before which a failure at 0 happened; null for the default.</param>
    /// <param name="by">The column to group by, if any.</param>
    /// <param name="owners">Whether phases and variants are wanted.</param>
    /// <param name="fitsEntry">Whether the model allows for late entry.</param>
    public static Shape<LifeInput> Shape(
        double? resolution = null,
        string? by = null,
        bool owners = false,
        bool fitsEntry = true
    ) =>
        new(LifeShapes.Times, attempt => Read(Proposed(attempt, fitsEntry), resolution, by, owners), Totals)
        {
            Content = input => input.Lives.Observations.Cast<object?>(),
        };

    private static Table Proposed(Attempt attempt, bool fitsEntry) =>
        EntryColumn.Settle(LifeProposal.Of(FactorColumns.Reserve(attempt.Open(LifeRoles.All))), fitsEntry);

    private static string Totals(LifeInput input)
    {
        LifeTable lives = input.Lives;
        string inexact =
            lives.InexactFailures == 0 ? "" : $" ({Format.Exact(lives.InexactFailures)} with no exact time)";
        double watched = lives.Observations.Sum(life => (life.Lower - life.Entry) * life.Count);
        string time = lives.InexactFailures > 0 ? "" : " in " + lives.Unit.Amount(Math.Round(watched, 2));
        return $"{Format.Failures(lives.Failures)}{inexact} and "
            + $"{Format.Count(lives.Suspensions, "suspension")}{time}";
    }

    private static LifeInput Read(Table proposed, double? resolution, string? by, bool owners)
    {
        RowChoice.RequireColumns(proposed);
        Condition[] conditions = [.. proposed.Options.Conditions];
        var choice = new RowChoice(proposed);
        int[]? kept = conditions.Length == 0 ? null : proposed.Rows.FindAll(choice.Keeps);
        Table table = choice.Kept().Apply();
        Column? groups = by is null ? null : table.Named(by, "--by");
        bool areModes = groups is not null && table.Gives(Roles.Mode, groups);
        string[]? names = areModes
            ? Array.ConvertAll(groups!.OptionalLabels(), mode => mode ?? NoMode)
            : groups?.Labels(fillDown: true);
        string[]? Owners(Role role) => owners ? table.Find(role)?.Labels(fillDown: true) : null;
        string[]? phases = Owners(Roles.Phase);
        string[]? variants = Owners(Roles.Variant);
        Factor[] factors = FactorColumns.Read(table, FactorColumns.Find(table), continues: _ => false);
        LifeRows read = WithoutEmpty(
            table,
            table.Reading.Shape switch
            {
                LifeShapes.Counts => LifeCounts.Read(table),
                LifeShapes.Lists => LifeColumns.Lists(table),
                LifeShapes.Intervals => LifeColumns.Intervals(table),
                _ => LifeColumns.Times(table),
            }
        );
        EnterLate(table, read);
        if (kept is not null)
        {
            SuspendUncounted(choice, read, kept);
        }

        LifeTable lives = table.Build(() => new LifeTable(resolution, read.Lives) { Unit = read.Unit });
        Warn(table, lives);
        string[]? Align(string[]? byRow) =>
            byRow is null || read.Rows is null ? byRow : Array.ConvertAll(read.Rows, row => byRow[row]);
        names = Align(names);
        return new LifeInput(lives)
        {
            Phases = Align(phases),
            Variants = Align(variants),
            Factors = read.Rows is null ? factors : Array.ConvertAll(factors, factor => factor.Pick(read.Rows)),
            Groups = names is null
                ? null
                : new LifeGroups(groups!.Header, names, areModes && Compete(table, lives, names)),
        };
    }

    private static LifeRows WithoutEmpty(Table table, LifeRows read)
    {
        table.ThrowIfRejected();
        if (!Array.Exists(read.Lives, life => life.Count == 0))
        {
            return read;
        }

        ILookup<bool, int> filled = new IndexRange(read.Lives.Length).ToLookup(at => read.Lives[at].Count > 0);
        if (read.Rows is null)
        {
            table.Note($"Rows with a count of 0 add nothing ({table.Place([.. filled[false]])}).");
        }

        return read with
        {
            Lives = [.. filled[true].Select(at => read.Lives[at])],
            Rows = [.. filled[true].Select(at => read.Rows?[at] ?? at)],
        };
    }

    private static void EnterLate(Table table, LifeRows read)
    {
        if (table.Find(LifeRoles.Entry) is not { } entry)
        {
            return;
        }

        double?[] ages = entry.OptionalNumbers(Sign.NonNegative);
        SharedUnit.Of(table, table.Peek(LifeRoles.Time) ?? table.Peek(LifeRoles.Upper), entry);
        for (int at = 0; at < read.Lives.Length; at++)
        {
            LifeObservation life = read.Lives[at];
            int row = read.Rows?[at] ?? at;
            if (ages[row] > (life.Lower > 0 || life.IsSuspension ? life.Lower : life.Upper))
            {
                entry.Reject(row, "is an age at entry above the item's last age. Give both as ages from new");
            }
            else if (ages[row] is > 0 and var age)
            {
                read.Lives[at] = life.EnteringAt(age);
            }
        }

        table.Suggest([
            .. EntryColumn.SinceEntry(table, entry),
            Remedy.Column(LifeRoles.Entry, "").If("it is no age at entry"),
        ]);
        table.ThrowIfRejected();
    }

    /// <summary>A failure that <c>--where</c> does not count shows only that its item lasted so long.</summary>
    private static void SuspendUncounted(RowChoice choice, LifeRows read, int[] kept)
    {
        HashSet<int> failedRows = [];
        long all = 0;
        long counted = 0;
        for (int at = 0; at < read.Lives.Length; at++)
        {
            LifeObservation life = read.Lives[at];
            int row = kept[read.Rows?[at] ?? at];
            if (!life.IsSuspension)
            {
                failedRows.Add(row);
                all += life.Count;
                counted += choice.Counts(row) ? life.Count : 0;
                read.Lives[at] = choice.Counts(row) ? life : life.Suspended();
            }
        }

        choice.NoteFailures(counted, all);
        choice.DoubtKeptExposure(failedRows.Contains);
    }

    private static void Warn(Table table, LifeTable lives)
    {
        ReadOnlySpan<LifeObservation> rows = lives.Rows;
        bool rising =
            rows.Length >= LeastToShowOrder
            && table.Reading.Shape == LifeShapes.Times
            && !table.Has(LifeRoles.Count)
            && !table.Has(Roles.Unit)
            && lives is { InexactFailures: 0, LateEntries: 0 }
            && lives.Suspensions == (rows[^1].IsSuspension ? 1 : 0)
            && rows[^1].Lower > rows[0].Lower;
        for (int i = 1; rising && i < rows.Length; i++)
        {
            rising = rows[i].Lower >= rows[i - 1].Lower;
        }

        if (rising)
        {
            table.Warn(
                "maybe_cumulative",
                "the times rise from row to row, and each was read as one item's life. "
                    + "If they are readings of one system's clock, add --between-failures."
            );
        }

        if (table.Reading.Shape == LifeShapes.Times && !table.Has(LifeRoles.Status) && lives.Suspensions == 0)
        {
            table.Note("No column gives a status, so every time was read as a failure.");
            if (table.UnusedColumns().Any() && !table.Reading.Doubts.Any(doubt => doubt.Code == "all_failures"))
            {
                table.Warn("all_failures", "no column gives a status, so every time was read as a failure.");
            }
        }
    }

    // A mode that labels suspensions too may describe the item, not its failure.
    private static bool Compete(Table table, LifeTable lives, string[] modes)
    {
        ILookup<bool, string> bySuspension = lives
            .Observations.Zip(modes)
            .ToLookup(row => row.First.IsSuspension, row => row.Second);
        bool compete =
            lives.InexactFailures == 0 && bySuspension[true].Intersect(bySuspension[false]).All(mode => mode == NoMode);
        if (!compete)
        {
            table.Warn(
                "competing_modes",
                "each mode was fitted to its own rows alone. "
                    + "If every item could have failed by any mode, that understates the life against each: "
                    + "give exact failure times, and leave the mode of a suspension empty."
            );
        }

        return compete;
    }
}
