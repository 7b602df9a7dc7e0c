using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Writing;
using RelInvest.Inference.Regression;

namespace RelInvest.Data.Meaning;

/// <summary>The columns that the user named as factors.</summary>
internal static class FactorColumns
{
    private const string Flag = "--factors";

    /// <summary>
    /// Keeps a factor's numbers from being taken for a time, a count or a status, as a load or a weight could be.
    /// </summary>
    public static Table Reserve(Table table) =>
        Choices(table)
            .Aggregate(table, (reserved, choice) =>
                reserved.Called(choice.Column) is { Profile.IsNumeric: true } column && !IsNamesOrStated(column)
                    ? reserved.With(Role.Label($"factor {column.Index}"), column)
                    : reserved
            );

    /// <summary>Enters the columns in the record, and refuses a name that is missing or repeated.</summary>
    public static Column[] Find(Table table)
    {
        Column[] columns = [.. Choices(table).Select(choice => table.Named(choice.Column, Flag))];
        return columns.GroupBy(column => column.Index).FirstOrDefault(alike => alike.Count() > 1) is { } twice
            ? throw table.Refusal($"{Flag} names {Phrases.Quote(twice.First().Header)} twice. Name it once.")
            : columns;
    }

    /// <summary>
    /// Reads them. In the rows for which <paramref name="continues"/> holds, an empty cell takes the one above.
    /// </summary>
    public static Factor[] Read(Table table, Column[] columns, Func<int, bool> continues) =>
        [
            .. columns.Zip(Choices(table), (column, choice) =>
                (choice.IsNumber ?? HoldsAmounts(column)) ? Numbers(column, continues) : Levels(column, continues)
            ),
        ];

    public static Factor Levels(Column column, Func<int, bool> continues)
    {
        string[] labels = column.Labels(fillDown: true);
        bool isOwner = column.Table.IsOwner(column);
        for (int row = 1; row < labels.Length && !isOwner; row++)
        {
            if (column.IsBlank(row) && !continues(row))
            {
                column.Reject(
                    row,
                    $"must be filled in. To leave such rows out, add {ShellWord.Flag("--only", $"{column.Header}!=")}"
                );
            }
        }

        return Factor.OfLevels(column.Header, labels);
    }

    private static IReadOnlyList<FactorChoice> Choices(Table table) => table.Options.RowsWanted?.Factors ?? [];

    private static bool IsNamesOrStated(Column column) =>
        column.Table.Reading.Columns.Any(role =>
            role.Value.Any(sum => sum.Includes(column.Index))
            && (
                column.Table.Reading.Stated.Contains(role.Key)
                || Roles.Owners.Append(Roles.Mode).Any(names => names.Name == role.Key)
            )
        );

    // Phase 2, lot 7 and site 3 are names.
    private static bool HoldsAmounts(Column column) =>
        column.Profile.IsNumeric
        && !IsNamesOrStated(column)
        && !column.Heading.IsIdentifier
        && !Vocabulary.Of("heading.group").Has(column.Header)
        && !Vocabulary.Of("heading.condition").Has(column.Header);

    private static Factor Numbers(Column column, Func<int, bool> continues)
    {
        double[] numbers = column.Read(Sign.Any, Leeway.Missing);
        for (int row = 0; row < numbers.Length; row++)
        {
            if (double.IsNaN(numbers[row]) && row > 0 && column.IsBlank(row) && continues(row))
            {
                numbers[row] = numbers[row - 1];
            }
            else if (double.IsNaN(numbers[row]) && column.IsMissing(row))
            {
                column.Reject(row, "must be a number, since the column is a factor. Fill it in, or delete the row");
            }
        }

        return Factor.OfNumbers(column.Header, numbers);
    }
}
