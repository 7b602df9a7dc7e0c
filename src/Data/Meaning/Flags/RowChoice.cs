using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources.Cells;
using RelInvest.Numerics;

namespace RelInvest.Data.Meaning;

/// <summary>The conditions on one column, and the rows that fail them.</summary>
/// <param name="Condition">The first of them.</param>
/// <param name="Column">The column.</param>
/// <param name="IsOwner">Whether it is the phase, variant or unit.</param>
/// <param name="KeepsRows">Whether a row that fails is left out whole, and not only its failures.</param>
/// <param name="Excluded">By row, whether it fails.</param>
internal sealed record RowTest(Condition Condition, Column Column, bool IsOwner, bool KeepsRows, bool[] Excluded);

/// <summary>Which rows <c>--only</c> keeps, and whose failures <c>--where</c> counts.</summary>
internal sealed class RowChoice
{
    private readonly Table table;
    private readonly List<RowTest> tests = [];
    private readonly bool[] dropped,
        uncounted;

    /// <summary>
    /// Applies the conditions whose columns the table has. On a phase, variant or unit, <c>--where</c> keeps rows too.
    /// </summary>
    /// <param name="table">The table.</param>
    /// <param name="keepsRows">
    /// Overrules the flag for any other column: true if the condition keeps rows, false if it counts failures.
    /// </param>
    public RowChoice(Table table, bool? keepsRows = null)
    {
        this.table = table;
        dropped = new bool[table.RowCount];
        uncounted = new bool[table.RowCount];
        Condition[] own = [.. table.Options.Conditions.Where(condition => table.Called(condition.Column) is not null)];
        if (own.Length == 0)
        {
            return;
        }

        // Two lists of values for one column add up; any other conditions must all hold.
        foreach (
            var alike in own.GroupBy(condition =>
                (table.Called(condition.Column)!.Index, condition.IsNegated, condition.KeepsRows)
            )
        )
        {
            Apply([.. alike], keepsRows);
        }

        NoteRows();
        NoteScope();
    }

    public IReadOnlyList<RowTest> Tests => tests;

    public IEnumerable<RowTest> OnFailures => tests.Where(test => !test.KeepsRows);

    private bool DropsRows => tests.Exists(test => test.KeepsRows);

    /// <summary>The table less the rows that fail any condition.</summary>
    public static Table KeepRows(Table table) =>
        table.Options.Conditions.Count == 0 ? table : new RowChoice(table, keepsRows: true).Kept();

    /// <summary>Refuses a <c>--where</c> whose column none of the tables has.</summary>
    public static void RequireColumns(params IReadOnlyList<Table> tables)
    {
        foreach (
            Condition condition in tables[^1]
                .Options.Conditions.Where(c => !c.KeepsRows && tables.All(table => table.Called(c.Column) is null))
        )
        {
            tables[^1].Named(condition.Column, condition.Flag);
        }
    }

    public bool Keeps(int row) => !dropped[row];

    public bool Counts(int row) => !dropped[row] && !uncounted[row];

    public int[] KeptRows() => KeptAmong(table.Rows.ToArray());

    /// <summary>Those of the rows that are kept. If all must be, they are not copied.</summary>
    public int[] KeptAmong(int[] rows) => DropsRows ? Array.FindAll(rows, Keeps) : rows;

    public Table Kept() => DropsRows ? table.Pick(KeptRows()) : table;

    /// <summary>Records how many of the failures counted.</summary>
    public void NoteFailures(long counted, long all)
    {
        if (OnFailures.Any())
        {
            table.Note(
                $"With {Format.List(OnFailures.Select(use => $"{use.Condition}"))}, "
                    + $"{Format.Exact(counted)} of {Format.Count(all, "failure")} "
                    + "counted, over the same exposure."
            );
        }
    }

    /// <summary>
    /// Doubts a <c>--where</c> on a column that also describes rows with no failure, since their exposure stays.
    /// </summary>
    public void DoubtKeptExposure(Func<int, bool> hasFailure)
    {
        foreach ((Condition condition, Column column, _, _, _) in OnFailures.Where(use => !use.Condition.IsAssumed))
        {
            int[] others = table.Rows.FindAll(row => !hasFailure(row));
            bool ofFailures =
                column.Heading.Says("heading.score")
                || new[] { Roles.Mode, Roles.Subsystem }.Any(role => table.Gives(role, column))
                || (others.Length > 0 && others.All(column.IsMissing));
            if (!ofFailures)
            {
                DoubtKeptExposure(table, condition);
            }
        }
    }

    public static void DoubtKeptExposure(Table table, Condition condition) =>
        table.Doubt(
            "where_keeps_exposure",
            $"{condition} leaves out the failures of the other rows but keeps their exposure, "
                + "which flatters reliability.",
            Remedy.Rows(condition with { KeepsRows = true }).If("only those rows are to be assessed")
        );

    private static bool Same(string label, string value) =>
        LabelPool.Same(label, value)
        || (
            value is [.., >= '0' and <= '9']
            && !value.Any(char.IsLetter)
            && WordList.KeyOf(label) == WordList.KeyOf(value)
        );

    private void Apply(Condition[] alike, bool? keepsRows)
    {
        Condition first = alike[0];
        Column column = table.Named(first.Column, first.Flag);
        bool isOwner = !first.IsAssumed && table.IsOwner(column);
        bool ofRows = isOwner || (keepsRows ?? first.KeepsRows);
        string?[] labels = column.OptionalLabels(fillDown: isOwner);
        string[] present = [.. labels.Distinct().Select(label => label ?? "")];
        HashSet<string> listed = [.. alike.SelectMany(condition => Matches(condition, column, present, ofRows))];
        bool[] excluded = table.Rows.Map(row => listed.Contains(labels[row] ?? "") == first.IsNegated);
        bool[] leftOut = ofRows ? dropped : uncounted;
        for (int row = 0; row < labels.Length; row++)
        {
            leftOut[row] |= excluded[row];
        }

        Condition joined = first with { Values = string.Join(',', alike.Select(each => each.Values)) };
        tests.Add(new RowTest(joined, column, isOwner, ofRows, excluded));
        table.Remarks.FlagsUsed.UnionWith(alike.Select(condition => condition.ToString()));
    }

    private void NoteScope()
    {
        foreach (var kind in tests.Where(test => !test.Condition.IsAssumed).GroupBy(test => test.KeepsRows))
        {
            string clauses = Format.List(kind.Select(test => test.Condition.Clause));
            table.Remarks.Scope.Add(
                kind.Key ? $"Only rows {clauses} are used." : $"Only failures {clauses} are counted."
            );
        }
    }

    private void NoteRows()
    {
        if (!DropsRows || table.Frame.IsSecond)
        {
            return;
        }

        string flags = Format.List(tests.Where(test => test.KeepsRows).Select(test => $"{test.Condition}"));
        int kept = dropped.Count(gone => !gone);
        table.Note($"With {flags}, {Format.Exact(kept)} of {Format.Count(table.RowCount, "row")} kept.");
        if (kept == 0)
        {
            throw table.Refusal($"no row is left with {flags}. Drop or widen a condition.");
        }
    }

    // A slip in a value would count no failures and pass any requirement.
    private string[] Matches(Condition condition, Column column, string[] present, bool ofRows)
    {
        string[] values = present.Any(label => Same(label, condition.Values))
            ? [condition.Values]
            : condition.Values.Split(',', StringSplitOptions.TrimEntries);
        string[] absent = [.. values.Where(value => !present.Any(label => Same(label, value)))];
        string[] matched = [.. present.Where(label => values.Any(value => Same(label, value)))];
        if (absent.Length == 0 || condition.IsAssumed || (table.Frame.IsSecond && (ofRows || table.RowCount == 0)))
        {
            return matched;
        }

        string complaint =
            $"no row has {Phrases.QuoteAll(absent, "or")} in the column {Phrases.Quote(column.Header)}, "
            + "whose values are "
            + $"{Phrases.QuoteAll(present.Where(label => label.Length > 0).DefaultIfEmpty(""))}.";
        string[] meant = Array.ConvertAll(values, value =>
            absent.Contains(value) ? Spelling.Slip(value, present) ?? value : value
        );
        Remedy[] respelt = meant.SequenceEqual(values)
            ? []
            : [Remedy.Rows(condition with { Values = string.Join(',', meant) }).If("that is a slip")];
        if (matched.Length == 0 && !condition.IsNegated && (ofRows || respelt.Length > 0))
        {
            throw table.Refusal($"{complaint} Correct {condition}.", respelt);
        }

        table.Doubt(new Doubt("where_value_absent", complaint, respelt) { Stands = true });
        return matched;
    }
}
