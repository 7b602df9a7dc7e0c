using RelInvest.Data.Meaning;
using RelInvest.Data.Shapes;
using RelInvest.Data.Sources;
using RelInvest.Data.Sources.Workbooks;
using RelInvest.Numerics;
using RelInvest.Workbench.Forms;
using RelInvest.Workflows;

namespace RelInvest.Workbench.Tables;

/// <summary>Which table the page asks about, and how it is to be read.</summary>
/// <param name="Settings">The keys at the top of the evaluation.</param>
/// <param name="Kind">What the user reads it as; null for what it most likely is.</param>
/// <param name="Tab">The sheet on view, from 0; null for the first that was read.</param>
/// <param name="From">The first of its rows on view, from 0.</param>
/// <param name="Concern">The concern whose first row is to be brought into view instead, from 0.</param>
internal sealed record TableRequest(
    Fields Settings,
    string? Kind = null,
    int? Tab = null,
    int From = 0,
    int? Concern = null
);

/// <summary>A worksheet, or the whole of a text file.</summary>
internal sealed record SheetTab(InputFile File, Tab? Worksheet)
{
    public string Name => Worksheet?.Name ?? File.Name;

    public bool Holds(Table table) =>
        table.File == File
        && (Worksheet is null || table.Sheet.Name == Name || table.Sheet.Parts.Exists(part => part.Name == Name));
}

/// <summary>
/// One reading of the evaluation's table. One that is refused still has its sheets, so that it can be mended.
/// </summary>
internal sealed class TableReview
{
    private readonly Source source;

    /// <exception cref="InvalidInputException">A setting is refused, or the file holds no table at all.</exception>
    public TableReview(TableRequest request, IReadOnlyList<Setting> settings, WorkflowHost host)
    {
        var run = new Invocation(FormCatalog.ReadingOptions, settings, host);
        Guard.That(request.Settings.WordsOf("file", null) is [_], "Choose the file that holds the table.");
        InputFile file = run.Open(request.Settings.WordsOf("file", null)[0]);
        source = new Source(file);
        Options = TableFlags.OptionsOf(run);
        Tabs = [.. run.Inputs.SelectMany(TabsOf)];
        Kinds = TableKind.Under(Options);
        TableKind? chosen = Kinds.FirstOrDefault(kind => kind.Name == request.Kind);
        Guesses = chosen is null ? Inspection.KindsOf(file, Options) : [];
        Kind = chosen ?? Guesses[0];
        try
        {
            InspectedReading reading = Kind.Read(source, Options)
                ?? throw file.Refusal($"this table lacks a column that {Kind.Name} need.");
            reading.Enter();
            TableFlags.RefuseUnused(run, run.Inputs);
            Reading = reading;
        }
        catch (InvalidInputException refusal)
        {
            Refusal = refusal;
        }
    }

    public TableOptions Options { get; }

    public IReadOnlyList<SheetTab> Tabs { get; }

    public IReadOnlyList<TableKind> Kinds { get; }

    public TableKind Kind { get; }

    /// <summary>The kinds that suit it, the likeliest first; none if the user has chosen.</summary>
    public IReadOnlyList<TableKind> Guesses { get; }

    /// <summary>Null if it was refused.</summary>
    public InspectedReading? Reading { get; }

    public InvalidInputException? Refusal { get; }

    public InputFile File => source.File;

    /// <summary>The tab asked for; or else the one that a refusal names, or the first that was read.</summary>
    public int TabOnView(int? wanted)
    {
        bool IsNamed(SheetTab tab) => Refusal?.Message.Contains($"sheet {Data.Phrases.Quote(tab.Name)}") ?? false;
        int first = Tabs.ToList().FindIndex(tab => ReadFrom(tab) is not null || IsNamed(tab));
        return Math.Clamp(wanted ?? first, 0, Tabs.Count - 1);
    }

    /// <summary>The sheet's table in the reading; null if the reading does not use it.</summary>
    public Table? ReadFrom(SheetTab tab) => Reading?.Applied.FirstOrDefault(tab.Holds);

    /// <summary>
    /// The sheet's table as it was read, or else as its headings alone would have it; null if it has none.
    /// </summary>
    public Table? TableOf(SheetTab tab)
    {
        if (ReadFrom(tab) is { } read)
        {
            return read;
        }

        // The flags may be what was refused.
        return Draft(tab, Options) ?? Draft(tab, new TableOptions { Encoding = Options.Encoding });
    }

    /// <summary>The sheet's cells as the file has them.</summary>
    public Sheet CellsOf(SheetTab tab) =>
        tab.Worksheet?.Whole.Value
        ?? new Source(tab.File).Text(Options.Encoding).Cells(sample => (0, sample.RowCount > 0 ? sample.Width(0) : 0));

    /// <summary>The reading under a remedy; null if it is refused.</summary>
    public InspectedReading? Under(Remedy remedy)
    {
        try
        {
            return Kind.Read(source, remedy.Amend(Options));
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    /// <summary>The new words of each field that these options change.</summary>
    public Fields ChangesTo(TableOptions amended)
    {
        var changes = new Fields();
        foreach ((Setting before, Setting after) in TableFlags.SettingsOf(Options).Zip(TableFlags.SettingsOf(amended)))
        {
            if (!before.Words.SequenceEqual(after.Words))
            {
                changes[after.Option.Key] = [.. after.Words];
            }
        }

        return changes;
    }

    private static IEnumerable<SheetTab> TabsOf(InputFile file) =>
        new Source(file).Book is { Tabs.Count: > 0 } book
            ? book.Tabs.Select(tab => new SheetTab(file, tab))
            : [new SheetTab(file, null)];

    private Table? Draft(SheetTab tab, TableOptions flags)
    {
        try
        {
            var attempt = new Attempt(new Source(tab.File), flags);
            return tab.Worksheet is { } sheet
                ? attempt.Open(tab.File, sheet.Whole.Value, Kind.Roles, flags, isSecond: true)
                : attempt.Open(Kind.Roles);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }
}
