using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources;
using RelInvest.Data.Sources.Cells;
using RelInvest.Numerics;

namespace RelInvest.Data.Meaning;

/// <summary>The data rows of a file, at least one and numbered from 0, with its columns known by role. <see cref="TableReader"/> makes it.</summary>
internal sealed class Table(InputFile file, Sheet sheet, Header[] headers, RoleMap roles, int[] rows, Lazy<DecimalConvention> convention, Rejections rejections)
{
    private readonly Dictionary<string, Column> used = [];
    private int columnsNote = -1;

    public InputFile File => file;

    public int RowCount => rows.Length;

    /// <summary>The headings as the file writes them.</summary>
    public IEnumerable<string> Headers => headers.Select(header => header.Text).Where(text => text.Length > 0);

    /// <summary>The user's <c>--column</c> flags whose heading this table lacks, to explain a missing role.</summary>
    public IReadOnlyList<ColumnChoice> UnmetChoices { get; init; } = [];

    public Sheet Sheet => sheet;

    /// <summary>Where each data row is in <see cref="Sheet"/>.</summary>
    public int[] SheetRows => rows;

    public Lazy<DecimalConvention> Convention => convention;

    public Rejections Rejections => rejections;

    private string Source => sheet.Name is null ? file.Name : $"{file.Name}, sheet {Phrases.Quote(sheet.Name)}";

    /// <summary>Whether some column could take the role. Asking does not enter it in the report's record.</summary>
    public bool Has(Role role) => roles[role].Length > 0;

    /// <summary>Whether the user named the role's column with <c>--column</c>.</summary>
    public bool IsChosen(Role role) => roles.IsChosen(role) && Has(role);

    /// <summary>Whether no heading takes the role, and the user has not left it out on purpose.</summary>
    public bool Lacks(Role role) => !Has(role) && !roles.IsChosen(role);

    /// <summary>The columns whose heading takes no role, or only one of those given.</summary>
    public IEnumerable<Column> Unclaimed(params IReadOnlyList<Role> weak) => UnusedColumns().Where(column => roles.IsFree(column.Index, weak));

    /// <summary>Gives a role that no heading took to the one candidate whose cells show it, unless the user has left the role out.</summary>
    public void Recognise(Role role, IEnumerable<Column> candidates)
    {
        if (Lacks(role) && candidates.Take(2).ToArray() is [var only])
        {
            roles.Assign(role, only.Index);
        }
    }

    /// <summary>The role's column, or null. It is entered in the report's record as read. Two columns that fit equally are refused.</summary>
    public Column? Find(Role role) => used.GetValueOrDefault(role.Name) ?? FindAs(role, role);

    /// <summary>The role's column, for a look at its cells that the report's record does not mention; null unless exactly one fits.</summary>
    public Column? Peek(Role role) => roles[role] is [var index] ? new Column(this, index, headers[index], role) : null;

    /// <summary>The column of one role, entered in the report's record as another.</summary>
    public Column? FindAs(Role role, Role readAs)
    {
        Column? column = Single(roles[role], readAs);
        if (column is not null)
        {
            Use(readAs.Name, column);
        }

        return column;
    }

    public Column Require(Role role) => Find(role) ?? throw Missing(role);

    /// <summary>Any column, by its heading or its role, for a flag such as <c>--by</c>.</summary>
    public Column Named(string header, string flag)
    {
        int[] found = roles.Called(header) is { Length: > 0 } called ? called : roles.OfRoleNamed(header);
        if (found.Length != 1)
        {
            throw Refusal($"{flag} names the column {Phrases.Quote(header)}, but there is {(found.Length == 0 ? "none" : "more than one")}. "
                + $"The columns are {Phrases.QuoteAll(Headers)}.");
        }

        var column = new Column(this, found[0], headers[found[0]], role: null);
        Use(used.ContainsKey(flag) ? $"{flag} {header}" : flag, column);
        return column;
    }

    public bool IsUsed(Column column) => used.ContainsValue(column);

    /// <summary>The columns that nothing has read so far.</summary>
    public IEnumerable<Column> UnusedColumns() => headers.Select((header, index) => new Column(this, index, header, role: null))
        .Where(column => headers[column.Index].Text.Length > 0 && !used.Values.Any(other => other.Index == column.Index));

    /// <summary>The refusal of a table that has none of these roles.</summary>
    public InvalidInputException Missing(params IReadOnlyList<Role> anyOf)
    {
        if (UnmetChoices.FirstOrDefault(choice => anyOf.Any(role => role.Name == choice.Role)) is { } unmet)
        {
            return Refusal($"{unmet} names no column of this table. Its columns are {Phrases.QuoteAll(Headers)}.");
        }

        Role first = anyOf[0];
        string[] examples = first.TakesUnitHeaders ? [first.Name, "hours", "miles"] : [first.Name, .. first.Synonyms.Take(2)];
        return Refusal($"no column gives {Format.List(anyOf.Select(role => role.Name), "or")}. The columns are {Phrases.QuoteAll(Headers)}. "
            + $"Head one {Phrases.QuoteAll(examples, "or")}, or name it with {Format.List(anyOf.Select(role => $"--column {role.Name}=HEADER"), "or")}.");
    }

    /// <summary>The row's line in the file, or its row in the worksheet.</summary>
    public int Line(int row) => sheet.Line(rows[row]);

    /// <summary>"line 7", or "lines 3, 5 and 9".</summary>
    public string Place(params IReadOnlyList<int> dataRows) => sheet.Place([.. dataRows.Select(row => rows[row])]);

    /// <summary>Enters an error about a whole row, to be listed with those of cells.</summary>
    public void Reject(int row, string reason) => Rejections.Add(Line(row), -1, $"{Place(row)}: {reason}");

    /// <summary>Whether the row already has an error, in which case comparing its cells would only add a false one.</summary>
    public bool IsRejected(int row) => Rejections.Has(Line(row));

    /// <summary>Refuses the table if any cell or row was rejected, listing the first twenty.</summary>
    public void ThrowIfRejected() => Rejections.ThrowIfAny(Source);

    /// <summary>Builds a model's input once every cell has passed. If its own checks refuse it, the message gains the file's name.</summary>
    public T Build<T>(Func<T> input)
    {
        ThrowIfRejected();
        try
        {
            return input();
        }
        catch (InvalidInputException refusal)
        {
            throw Refusal(char.ToLowerInvariant(refusal.Message[0]) + refusal.Message[1..]);
        }
    }

    /// <summary>A refusal of the table as a whole. The reason follows the file's name and a colon.</summary>
    public InvalidInputException Refusal(string reason) => new($"{Source}: {reason}");

    /// <summary>Adds a sentence to the report's record of this file.</summary>
    public void Note(string sentence)
    {
        if (!file.Notes.Contains(sentence))
        {
            file.Notes.Add(sentence);
        }
    }

    /// <summary>Adds a warning to the result. The message follows the file's name and a colon.</summary>
    public void Warn(string code, string message) => file.Warn(code, message);

    /// <inheritdoc cref="InputFile.Doubt"/>
    public void Doubt(string code, string message) => file.Doubt(code, message);

    private Column? Single(int[] found, Role role)
    {
        if (found.Length > 1)
        {
            string[] texts = Array.ConvertAll(found, index => headers[index].Text);
            throw Refusal(texts.Distinct(StringComparer.OrdinalIgnoreCase).Count() == texts.Length
                ? $"the columns {Phrases.QuoteAll(texts)} could each give {role}. Choose one, as in --column \"{role}={texts[0]}\"."
                : $"columns {Format.List(found.Select(index => $"{index + 1}"))} are headed {Phrases.QuoteAll(texts.Distinct())}, and could each give {role}. "
                    + $"Choose one by its position, as in --column {role}={found[0] + 1}.");
        }

        return found is [var only] ? new Column(this, only, headers[only], role) : null;
    }

    private void Use(string purpose, Column column)
    {
        used[purpose] = column;
        IEnumerable<string> read =
            used.Select(use => $"{Phrases.Quote(use.Value.Header)} {(use.Key.StartsWith('-') ? "for " + use.Key.Split(' ')[0] : "as " + use.Key)}");
        string[] unused = [.. UnusedColumns().Select(other => other.Header)];
        if (columnsNote < 0)
        {
            columnsNote = file.Notes.Count;
            file.Notes.Add("");
        }

        file.Notes[columnsNote] =
            $"{Format.Count(RowCount, "row")} read, with {Format.List(read)}.{(unused.Length > 0 ? $" Not used: {Phrases.QuoteAll(unused)}." : "")}";
    }
}
