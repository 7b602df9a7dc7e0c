using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Numerics;
using RelInvest.Workbench.Forms;
using RelInvest.Workflows;

namespace RelInvest.Workbench.Tables;

/// <summary>What the user chose in a column's menu. Null leaves a thing as it is.</summary>
/// <param name="Table">The table on view.</param>
/// <param name="Column">The column's place in it, from 0.</param>
/// <param name="Role">
/// A role; "+" before it adds the column to those that have it, and "" leaves the column out.
/// </param>
/// <param name="Unit">A unit, or "" for what the heading says.</param>
/// <param name="Meanings">By word, a meaning.</param>
internal sealed record ColumnEdit(
    TableRequest Table,
    int Column,
    string? Role = null,
    string? Unit = null,
    Dictionary<string, string?>? Meanings = null
)
{
    /// <summary>The fields that say the same in flags.</summary>
    public object Changes(WorkflowHost host)
    {
        var review = new TableReview(Table, Table.Settings.SettingsOf(FormCatalog.ReadingOptions, "", []), host);
        Table? table = review.TableOf(review.Tabs[review.TabOnView(Table.Tab)]);
        Guard.That(
            table is not null && Column >= 0 && Column < table.Frame.Header.Headers.Length,
            "The table has no such column."
        );
        Column column = table!.ColumnAt(Column);
        TableOptions options = review.Options;
        if (Role is not null)
        {
            options = WithRole(Released(options, column), column, review.Kind.Roles);
        }

        if (Unit is not null)
        {
            IEnumerable<UnitChoice> others = options.Units.Where(choice =>
                table.Called(choice.Header)?.Index != column.Index
            );
            options = options with
            {
                Units = Unit == "" ? [.. others] : [.. others, new UnitChoice(column.Address, Unit)],
            };
        }

        foreach ((string word, string? meaning) in Meanings ?? [])
        {
            IEnumerable<ValueChoice> others = options.Values.Where(choice =>
                !choice.Word.Equals(word, StringComparison.OrdinalIgnoreCase)
            );
            options = options with
            {
                Values = Senses.Parse(meaning ?? "") is { } sense
                    ? [.. others, new ValueChoice(word, sense)]
                    : [.. others],
            };
        }

        return new { Changes = review.ChangesTo(options) };
    }

    private static TableOptions Stating(TableOptions options, string role, string header) =>
        options with
        {
            Columns = [.. options.Columns.Where(choice => choice.Role != role), new ColumnChoice(role, header)],
        };

    /// <summary>The options with the column taken out of its present role.</summary>
    private TableOptions Released(TableOptions options, Column column)
    {
        options = options with
        {
            Columns =
            [
                .. options.Columns.Where(choice =>
                    choice.Header.Length == 0 || column.Table.Called(choice.Header)?.Index != Column
                ),
            ],
        };
        if (SheetView.RoleOf(column.Table, Column) is not var (role, read))
        {
            return options;
        }

        // The rest of a sum keeps the role. A column with a new role loses the old by itself, so the reader may fill
        // that anew.
        bool isAdded = read.Sum.Terms.All(term => term.Sign > 0);
        IEnumerable<int> rest = isAdded ? read.Indexes.Where(index => index != Column) : [];
        string others = string.Join('+', rest.Select(index => column.Table.ColumnAt(index).Address));
        return others.Length > 0 || Role == ""
            ? Stating(options, role, others)
            : options with
            {
                Columns = [.. options.Columns.Where(choice => choice.Role != role)],
            };
    }

    private TableOptions WithRole(TableOptions options, Column column, IReadOnlyList<Role> roles)
    {
        if (roles.FirstOrDefault(each => each.Name == Role!.TrimStart('+')) is not { } role)
        {
            return options;
        }

        Column? held = Role![0] == '+' ? column.Table.Peek(role) : null;
        return Stating(options, role.Name, held is null ? column.Address : $"{held.Address}+{column.Address}");
    }
}
