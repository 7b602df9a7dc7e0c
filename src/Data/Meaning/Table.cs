using RelInvest.Data.Layout;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources;
using RelInvest.Numerics;

namespace RelInvest.Data.Meaning;

/// <summary>
/// The data rows of a file, numbered from 0, under one reading. <see cref="Proposals"/> gives it others.
/// </summary>
internal sealed class Table
{
    private const int MostCandidates = 4;

    private readonly Attempt attempt;
    private readonly OrderedDictionary<string, Column> used;
    private readonly ColumnProfile?[] profiles;

    public Table(Attempt attempt, Frame frame, Reading reading)
    {
        this.attempt = attempt;
        Frame = frame;
        Reading = reading;
        SheetRows = frame.Rows;
        used = [];
        profiles = new ColumnProfile?[frame.Header.Headers.Length];
    }

    private Table(Table other, Reading reading, int[]? picked)
    {
        attempt = other.attempt;
        Frame = other.Frame;
        Reading = reading;
        used = other.used;
        if (picked is null)
        {
            SheetRows = other.SheetRows;
            Origin = other.Origin;
            profiles = other.profiles;
        }
        else
        {
            SheetRows = Array.ConvertAll(picked, row => other.SheetRows[row]);
            Origin = (other, picked);
            profiles = new ColumnProfile?[other.profiles.Length];
        }
    }

    public Frame Frame { get; }

    public Reading Reading { get; }

    public TableOptions Options => Reading.Options;

    public Remarks Remarks => Frame.Remarks;

    public InputFile File => Remarks.File;

    public Sheet Sheet => Frame.Sheet;

    /// <summary>Where each data row is in <see cref="Sheet"/>.</summary>
    public int[] SheetRows { get; }

    /// <summary>
    /// The table from which these rows were picked, and their places in it; null if they are all its rows in order.
    /// </summary>
    public (Table Table, int[] Rows)? Origin { get; }

    public int RowCount => SheetRows.Length;

    public IndexRange Rows => new(RowCount);

    /// <summary>The headings as the file writes them.</summary>
    public IEnumerable<string> Headers =>
        Frame.Header.Headers.Select(header => header.Text).Where(text => text.Length > 0);

    public Rejections Rejections => Frame.Rejections;

    /// <summary>The columns read so far, by role or flag.</summary>
    public IReadOnlyDictionary<string, Column> Used => used;

    private string Source => Sheet.Name is null ? File.Name : $"{File.Name}, sheet {Phrases.Quote(Sheet.Name)}";

    public Table Under(Reading reading) => new(this, reading, picked: null);

    /// <summary>
    /// Some of the rows, or all in another order. An empty name still takes the one that is above it in the file.
    /// </summary>
    public Table Pick(int[] rows) => new(this, Reading, rows);

    /// <summary>
    /// Puts the reading in force: its doubts are raised, and the columns read from now on are recorded.
    /// </summary>
    public Table Apply()
    {
        attempt.Apply(this);
        Remarks.Notes.AddRange(Reading.Notes);
        foreach (Doubt doubt in Reading.Doubts)
        {
            Doubt(doubt);
        }

        return this;
    }

    /// <summary>Whether some column could take the role. Asking does not enter it in the report's record.</summary>
    public bool Has(Role role) => Fits(role).Length > 0;

    /// <summary>Whether the user named the role's column with <c>--column</c>.</summary>
    public bool IsChosen(Role role) => Reading.Stated.Contains(role.Name) && Has(role);

    /// <summary>Whether no column has the role, and the user has not left it out on purpose.</summary>
    public bool Lacks(Role role) => !Has(role) && !Reading.Stated.Contains(role.Name);

    /// <summary>A column by its position from 0, for a look at its cells.</summary>
    public Column ColumnAt(int index, Role? role = null) => new(this, index, role);

    public ColumnProfile ProfileOf(int index) => profiles[index] ??= new ColumnProfile(ColumnAt(index));

    /// <summary>All the columns that fit the role, for a look at their cells.</summary>
    public Column[] Candidates(Role role) => Array.ConvertAll(Fits(role), sum => sum.In(this, role));

    /// <summary>
    /// The role's column, for a look at its cells that the report's record does not mention; null unless exactly one
    /// fits.
    /// </summary>
    public Column? Peek(Role role) => Fits(role) is [var only] ? only.In(this, role) : null;

    /// <summary>Whether the column is the role's one column, or the first of its sum.</summary>
    public bool Gives(Role role, Column column) => Fits(role) is [var only] && only.First == column.Index;

    /// <summary>Whether the column says whose each row is: its phase, variant or unit.</summary>
    public bool IsOwner(Column column) => Roles.Owners.Any(role => Gives(role, column));

    /// <summary>
    /// The role's column, or null. It is entered in the report's record as read. Two columns that fit equally are
    /// refused.
    /// </summary>
    public Column? Find(Role role)
    {
        if (used.GetValueOrDefault(role.Name) is { } known && known.Table == this)
        {
            return known;
        }

        Column[] fits = Candidates(role);
        if (fits.Length > 1)
        {
            throw Refusal(
                $"the columns {Phrases.QuoteAll(fits.Select(column => column.Header))} could each give {role}.",
                $"Choose one with --column {role}=HEADER.",
                [.. fits.Select(column => Remedy.Column(role, column))]
            );
        }

        return fits is [var only] ? used[role.Name] = only : null;
    }

    public Column Require(Role role) => Find(role) ?? throw Missing(role);

    /// <summary>The column with this heading, position or role; null unless there is exactly one.</summary>
    public Column? Called(string header) =>
        RoleMap.Called(Frame.Header.Headers, header) switch
        {
            [var only] => ColumnAt(only),
            [] when Reading.Columns.GetValueOrDefault(header.Trim().ToLowerInvariant()) is [{ Terms.Count: 1 } only] =>
                ColumnAt(only.First),
            _ => null,
        };

    /// <summary>Any column, for a flag such as <c>--by</c>. It is entered in the report's record.</summary>
    public Column Named(string header, string flag) =>
        used[$"{flag} {header}"] = Called(header)
            ?? throw Refusal(
                $"{flag} names the column {Phrases.Quote(header)}, but there is "
                    + $"{(RoleMap.Called(Frame.Header.Headers, header).Length == 0 ? "none" : "more than one")}. "
                    + $"The columns are {Phrases.QuoteAll(Headers)}."
            );

    public bool IsUsed(Column column) => used.ContainsValue(column);

    /// <summary>The columns that nothing has read so far.</summary>
    public IEnumerable<Column> UnusedColumns() =>
        AllColumns().Where(column => !used.Values.Any(other => other.Sum.Includes(column.Index)));

    /// <summary>The columns that have no role, or only one of those given.</summary>
    public IEnumerable<Column> Unclaimed(params IReadOnlyList<Role> weak)
    {
        bool GivesWay(string role) => weak.Any(other => other.Name == role) && !Reading.Stated.Contains(role);
        ColumnSum[] claims =
        [
            .. Reading.Columns.Keys.Where(role => !GivesWay(role)).SelectMany(role => Reading.Columns[role]),
        ];
        return AllColumns().Where(column => !Array.Exists(claims, sum => sum.Includes(column.Index)));
    }

    /// <summary>
    /// The columns that hold a heading or anything else, less any hidden ones that the user has said to skip.
    /// </summary>
    public IEnumerable<Column> AllColumns()
    {
        bool HoldsAnything(Column column) => column.Heading.Text.Length > 0 || column.Profile.Filled > 0;
        bool IsSkipped(Column column) =>
            Options.Hidden == HiddenCells.Skip && Sheet.HiddenColumns.Contains(column.Index);
        return Frame
            .Header.Columns.Map(index => ColumnAt(index))
            .Where(column => HoldsAnything(column) && !IsSkipped(column));
    }

    /// <summary>
    /// The refusal of a table that has none of these roles. Each column that could fill the first is tried.
    /// </summary>
    public InvalidInputException Missing(params IReadOnlyList<Role> anyOf)
    {
        if (anyOf.Select(Unmet).FirstOrDefault(choice => choice is not null) is { } unmet)
        {
            return Refusal($"{unmet} names no column of this table. Its columns are {Phrases.QuoteAll(Headers)}.");
        }

        Role first = anyOf[0];
        string[] examples = first.TakesUnitHeaders
            ? [first.Name, "hours", "miles"]
            : [first.Name, .. first.Synonyms.Take(2)];
        IEnumerable<Column> candidates = Unclaimed()
            .Where(column => first.Kind == RoleKind.Label ? column.Profile.IsText : column.Profile.IsAmount);
        return Refusal(
            $"no column gives {Format.List(anyOf.Select(role => role.Name), "or")}. "
                + $"The columns are {Phrases.QuoteAll(Headers)}.",
            $"Head one {Phrases.QuoteAll(examples, "or")}, "
                + $"or name it with {Format.List(anyOf.Select(role => $"--column {role.Name}=HEADER"), "or")}.",
            [.. candidates.Take(MostCandidates).Select(column => Remedy.Column(first, column))]
        );
    }

    /// <summary>The row's line in the file, or its row in the worksheet.</summary>
    public int Line(int row) => Sheet.Line(SheetRows[row]);

    /// <summary>"line 7", or "lines 3, 5 and 9".</summary>
    public string Place(params IReadOnlyList<int> dataRows) => Sheet.Place([.. dataRows.Select(row => SheetRows[row])]);

    /// <summary>Enters an error about a whole row, to be listed with those of cells.</summary>
    public void Reject(int row, string reason) => Rejections.Add(Line(row), -1, $"{Place(row)}: {reason}");

    /// <summary>
    /// Whether the row already has an error, in which case comparing its cells would only add a false one.
    /// </summary>
    public bool IsRejected(int row) => Rejections.Has(Line(row));

    /// <summary>Refuses the table if any cell or row was rejected, listing the first twenty.</summary>
    public void ThrowIfRejected() => Rejections.ThrowIfAny(Source);

    /// <summary>
    /// Builds a model's input once every cell has passed. If its own checks refuse it, the message gains the file's
    /// name.
    /// </summary>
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

    /// <summary>
    /// A refusal of the table as a whole. The reason follows the file's name and a colon; the remedies that work follow
    /// it.
    /// </summary>
    public InvalidInputException Refusal(string reason, params IEnumerable<Remedy> remedies)
    {
        Suggest(remedies);
        return new InvalidInputException($"{Source}: {reason}");
    }

    /// <summary>The same, with what to say if none of the remedies works.</summary>
    public InvalidInputException Refusal(string reason, string lastResort, IEnumerable<Remedy> remedies)
    {
        attempt.LastResort = lastResort;
        return Refusal(reason, remedies);
    }

    /// <summary>Gives remedies to try, should the table be refused.</summary>
    public void Suggest(params IEnumerable<Remedy> remedies) => attempt.Remedies.AddRange(remedies);

    /// <summary>Adds a sentence to the report's record of this file.</summary>
    public void Note(string sentence) => Remarks.Note(sentence);

    /// <summary>Adds a warning to the result. The message follows the file's name and a colon.</summary>
    public void Warn(string code, string message) => Remarks.Warn(code, message);

    /// <summary>Raises a doubt that shows only once the cells have been read.</summary>
    public void Doubt(string code, string assumed, params IReadOnlyList<Remedy> others) =>
        Doubt(new Doubt(code, assumed, others));

    public void Doubt(Doubt doubt) => attempt.Raise(Remarks, doubt);

    private ColumnSum[] Fits(Role role) => Reading.Columns.GetValueOrDefault(role.Name, []);

    private ColumnChoice? Unmet(Role role) =>
        Options.Columns.FirstOrDefault(choice =>
            choice.Role == role.Name && !Remarks.FlagsUsed.Contains(choice.ToString())
        );
}
