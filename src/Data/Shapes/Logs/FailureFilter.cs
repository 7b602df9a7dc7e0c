using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources.Cells;
using RelInvest.Numerics;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>Which rows' failures count under <c>--where</c>. It never touches exposure.</summary>
internal sealed class FailureFilter
{
    private const int MostFailures = 1_000_000_000;

    private readonly Table table;
    private readonly IReadOnlyList<Condition> conditions;
    private readonly bool[] excluded;

    public FailureFilter(Table table, IReadOnlyList<Condition> conditions)
    {
        (this.table, this.conditions, excluded) = (table, conditions, new bool[table.RowCount]);
        foreach (var onColumn in conditions.Select(condition => (Condition: condition, Column: table.Named(condition.Column, "--where")))
            .GroupBy(pair => pair.Column.Index))
        {
            Column column = onColumn.First().Column;
            bool ownsExposure = new[] { Roles.Phase, Roles.Variant, Roles.Unit }.Any(role => table.Has(role) && table.Require(role).Index == column.Index);
            string[] labels = Array.ConvertAll(column.OptionalLabels(fillDown: ownsExposure), label => label ?? "");
            HashSet<string> wanted = [.. onColumn.SelectMany(pair => Matches(pair.Condition, column, [.. labels.Distinct()]))];
            for (int row = 0; row < labels.Length; row++)
            {
                excluded[row] |= !wanted.Contains(labels[row]);
            }

            if (ownsExposure)
            {
                table.Warn("where_keeps_exposure",
                    $"--where leaves out the failures of the other rows of {Phrases.Quote(column.Header)} but keeps their exposure, "
                    + "which flatters reliability. To assess only those rows, put them in a file of their own.");
            }
        }
    }

    public bool Admits(int row) => !excluded[row];

    public int[] Apply(int[] failures)
    {
        long all = failures.Sum(count => (long)count);
        if (all > MostFailures)
        {
            throw table.Refusal($"there are more than {Format.Exact(MostFailures)} failures. Check the failures column.");
        }

        if (conditions.Count == 0)
        {
            return failures;
        }

        int[] counted = [.. failures.Select((count, row) => excluded[row] ? 0 : count)];
        string flags = Format.List(conditions.Select(condition => $"{condition}"));
        table.Note($"With {flags}, {Format.Exact(counted.Sum())} of {Format.Count(all, "failure")} counted, over the whole exposure.");
        return counted;
    }

    // A slip in a value would count no failures and pass any requirement, so it is refused.
    private string[] Matches(Condition condition, Column column, string[] present)
    {
        string[] values = present.Any(label => LabelPool.Same(label, condition.Values)) ? [condition.Values] : condition.Values.Split(',');
        string[] absent = [.. values.Where(value => !present.Any(label => LabelPool.Same(label, value)))];
        string complaint =
            $"no row has {Phrases.QuoteAll(absent, "or")} in the column {Phrases.Quote(column.Header)}, whose values are {Phrases.QuoteAll(present)}.";
        if (absent.Length == values.Length)
        {
            throw table.Refusal($"{complaint} Correct {condition}.");
        }

        if (absent.Length > 0)
        {
            table.Warn("where_value_absent", complaint);
        }

        return [.. present.Where(label => values.Any(value => LabelPool.Same(label, value)))];
    }
}
