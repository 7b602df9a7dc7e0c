using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources.Cells;
using RelInvest.Data.Writing;

namespace RelInvest.Data.Meaning;

/// <summary>
/// Flags that give another reading. They are shown to the user only once that reading has been tried.
/// </summary>
/// <param name="Flags">As the user would type them.</param>
/// <param name="Amend">Their effect.</param>
internal sealed record Remedy(string Flags, Func<TableOptions, TableOptions> Amend)
{
    /// <summary>When the other reading is the right one, as a clause that follows "If".</summary>
    public string? Case { get; init; }

    public static Remedy Column(Role role, Column column) => Column(role, column.Address);

    /// <summary>With an empty <paramref name="header"/>, the role is left out.</summary>
    public static Remedy Column(Role role, string header) =>
        new(ShellWord.Flag("--column", $"{role}={header}"), options =>
            options with
            {
                Columns =
                [
                    .. options.Columns.Where(other =>
                        other.Role != role.Name && (header == "" || other.Header != header)
                    ),
                    new ColumnChoice(role.Name, header),
                ],
            }
        );

    public static Remedy Value(string word, Sense sense) =>
        new(ShellWord.Flag("--value", new ValueChoice(word, sense).Text), options =>
            options with
            {
                Values = [new ValueChoice(word, sense), .. options.Values],
            }
        );

    /// <summary>The same sense for each of one or more words.</summary>
    public static Remedy Values(IEnumerable<string> words, Sense sense) =>
        words.Select(word => Value(word, sense)).Aggregate((all, next) => all.And(next));

    /// <summary>A condition, in place of any other on its column.</summary>
    public static Remedy Rows(Condition condition) =>
        new(ShellWord.Flag(condition.Flag, condition.Test), options =>
            options with
            {
                Conditions =
                [
                    .. options.Conditions.Where(other => !LabelPool.Same(other.Column, condition.Column)),
                    condition,
                ],
            }
        );

    public static Remedy Clock(ClockKind clock) =>
        new("--clock " + string.Join('-', Vocabulary.Words(clock.ToString())), options =>
            options with
            {
                Clock = clock,
            }
        );

    public static Remedy End(double end) =>
        new(FormattableString.Invariant($"--end {end}"), options => options with { End = end });

    public static Remedy Sheet(string name) =>
        new(ShellWord.Flag("--sheet", name), options => options with { Sheet = name });

    public static Remedy Incidents(string sheet) =>
        new(ShellWord.Flag("--incidents", sheet), options => options with { IncidentSheet = sheet });

    public static Remedy Dates(DateOrder order) =>
        new("--dates " + string.Join('-', Vocabulary.Words(order.ToString())), options =>
            options with
            {
                Dates = order,
            }
        );

    public static Remedy SkipHidden() => new("--hidden skip", options => options with { Hidden = HiddenCells.Skip });

    public static Remedy SkipRows(int[] lines) =>
        new(ShellWord.Flag("--skip-rows", string.Join(',', lines)), options =>
            options with
            {
                SkipRows = [.. options.SkipRows, .. lines],
            }
        );

    public static Remedy KeepRows(int[] lines) =>
        new(ShellWord.Flag("--keep-rows", string.Join(',', lines)), options =>
            options with
            {
                KeepRows = [.. options.KeepRows, .. lines],
            }
        );

    public Remedy And(Remedy other) =>
        this with
        {
            Flags = $"{Flags} {other.Flags}",
            Amend = options => other.Amend(Amend(options)),
        };

    public Remedy If(string clause) => this with { Case = clause };
}
