using RelInvest.Data.Layout;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources;

namespace RelInvest.Data.Meaning;

/// <summary>A doubt whose other readings are still to be tried, and the remarks on the file that it concerns.</summary>
internal sealed record UntriedDoubt(Remarks Remarks, Doubt Doubt);

/// <summary>
/// One try at reading a file under one set of flags. Nothing that it gathers is kept unless its reading is the one
/// chosen.
/// </summary>
internal sealed class Attempt(Source source, TableOptions options)
{
    private readonly List<Remarks> remarks = [];
    private readonly List<Table> applied = [];
    private readonly List<UntriedDoubt> doubts = [];

    public Source Source => source;

    public TableOptions Options => options;

    public IReadOnlyList<Remarks> Remarks => remarks;

    /// <summary>The tables whose readings are in force.</summary>
    public IReadOnlyList<Table> Applied => applied;

    public IReadOnlyList<UntriedDoubt> Doubts => doubts;

    /// <summary>What to try if this attempt is refused.</summary>
    public List<Remedy> Remedies { get; } = [];

    /// <summary>What to say if none of them works.</summary>
    public string? LastResort { get; set; }

    public Remarks RemarksOn(InputFile file)
    {
        if (!remarks.Exists(known => known.File == file))
        {
            remarks.Add(new Remarks(file));
        }

        return remarks.Find(known => known.File == file)!;
    }

    /// <summary>
    /// Opens the file's table, read as its headings say. The roles are all that may be asked of it, whatever its shape.
    /// </summary>
    public Table Open(IReadOnlyList<Role> roles) => Open(source, roles, options);

    /// <summary>
    /// Opens a table of any file, under flags of its own. A second table, which lists incidents, may be empty.
    /// </summary>
    public Table Open(Source from, IReadOnlyList<Role> roles, TableOptions flags, bool isSecond = false) =>
        Open(
            from.File,
            SheetChoice.Of(this, from, flags, new HeaderSearch(roles, flags.Columns)),
            roles,
            flags,
            isSecond
        );

    public Table Open(InputFile file, Sheet sheet, IReadOnlyList<Role> roles, TableOptions flags, bool isSecond = false)
    {
        Frame frame = ColumnUnits.Apply(
            new Framing(this, RemarksOn(file), roles, flags, isSecond).Of(sheet),
            flags.Units
        );
        if (frame.Rows.Length == 0 && !isSecond)
        {
            throw file.Refusal(
                $"the table is empty below its headings on {sheet.Place(frame.Header.First)}. "
                    + "Add at least one row of data."
            );
        }

        if (flags.Columns.Count + flags.Units.Count + flags.Conditions.Count + flags.Values.Count > 0)
        {
            frame.Remarks.Outline.Add(
                $"The columns of {file.Name} are "
                    + $"{Phrases.QuoteAll(frame.Header.Headers.Select(header => header.Text))}; "
                    + $"its roles are {string.Join(", ", roles.Select(role => role.Name).Distinct())}."
            );
        }

        return new Table(this, frame, RoleMap.Draft(frame.Remarks, frame.Sheet, frame.Header, roles, flags));
    }

    public void Raise(Remarks on, Doubt doubt) => doubts.Add(new UntriedDoubt(on, doubt));

    /// <summary>Marks a table's reading as the one in force.</summary>
    public void Apply(Table table) => applied.Add(table);

    /// <summary>
    /// Enters the readings that were applied in the record, and doubts whatever is not understood in the columns that
    /// they used.
    /// </summary>
    public void Close(string shape)
    {
        foreach (Table table in applied)
        {
            UsedColumnDoubts.Raise(table);
            table.Remarks.Readings.Add(ReadingRecords.Of(table, table.Reading.Shape ?? shape));
            table.Note(ReadingRecords.InWords(table, namingSheet: applied.Count > 1));
        }
    }
}
