using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Meaning.Lives;
using RelInvest.Data.Meaning.Logs;
using RelInvest.Data.Sources;
using RelInvest.Inference;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Data.Shapes;

/// <summary>One way in which a file can be read.</summary>
/// <param name="Totals">What it adds up to.</param>
/// <param name="Phases">Its exposure and failures in each phase, if it is a test log.</param>
/// <param name="Commands">The commands that read it so.</param>
/// <param name="Remarks">What there is to say of each file.</param>
internal sealed record InspectedReading(
    string Totals,
    IReadOnlyList<PhaseTotal> Phases,
    IReadOnlyList<string> Commands,
    IReadOnlyList<Remarks> Remarks
)
{
    /// <summary>The tables as they were read, cells and all.</summary>
    public required IReadOnlyList<Table> Applied { get; init; }

    /// <summary>The doubts, each with the other readings that were found to work.</summary>
    public required IReadOnlyList<RaisedDoubt> Raised { get; init; }

    /// <summary>Null unless it is a test log.</summary>
    public TestLog? Log { get; init; }

    public IEnumerable<ReadingRecord> Tables => Remarks.SelectMany(remarks => remarks.Readings);

    public IEnumerable<Warning> Doubts =>
        Remarks.SelectMany(remarks => remarks.Warnings).Where(warning => warning.DoubtsReading);

    /// <summary>Those that speak against this shape. Which scores count is a question whatever the shape.</summary>
    public IEnumerable<Warning> ShapeDoubts =>
        Doubts.Where(doubt => doubt.Code is not (Scores.Code or Scores.LevelsCode));

    /// <summary>Whether it is a test log with its list of incidents, which no other shape fits better.</summary>
    public bool IsJoinedLog => Phases.Count > 0 && Tables.Count() > 1;

    public int ColumnsUsed =>
        Tables.Sum(table => table.Columns.SelectMany(column => column.Positions).Distinct().Count());

    /// <summary>
    /// How well the table suits this reading: a point for each column that says something of reliability, less one for
    /// each doubt and half for each other warning. Serial numbers and dates suit any kind of table.
    /// </summary>
    public double Fit
    {
        get
        {
            int telling = Tables
                .SelectMany(table => table.Columns)
                .Count(column => column.Role is not ("unit" or "date" or "sortie" or "trial"));
            telling += FollowsUnits ? 1 : 0;
            int warnings = Remarks.SelectMany(remarks => remarks.Warnings).Count(warning => !warning.DoubtsReading);
            return telling - ShapeDoubts.Count() - (0.5 * warnings);
        }
    }

    /// <summary>Whether it is life data whose status says "failed" of an item, and does not count "failures".</summary>
    public bool ListsItems =>
        Applied is [var table]
        && table.Used.GetValueOrDefault(LifeRoles.Status.Name) is { } status
        && table.Used.ContainsKey(Roles.Time.Name)
        && Log is null
        && !status.Heading.IsTally;

    // Only a log has several rows for one unit.
    private bool FollowsUnits =>
        Log is not null
        && Applied[0].Used.GetValueOrDefault(Roles.Unit.Name) is { } unit
        && unit.Profile.Words.Length < unit.Table.RowCount;

    /// <summary>Makes this the reading of its files.</summary>
    public void Enter()
    {
        foreach (Remarks remarks in Remarks)
        {
            remarks.File.Remarks.Include(remarks);
        }
    }
}

/// <summary>The totals of one phase of a log.</summary>
internal sealed record PhaseTotal(string Name, double Exposure, ExposureUnit Unit, int Failures);

/// <summary>Reads a file as every kind of table, to find what it is.</summary>
internal sealed class Inspection
{
    private readonly List<(TableKind Kind, InspectedReading Reading)> ranked;
    private readonly List<(TableKind Kind, int Claimed, InvalidInputException Refusal)> refusals = [];

    private Inspection(InputFile file, TableOptions options)
    {
        var source = new Source(file);
        List<(TableKind Kind, InspectedReading Reading)> readings = [];
        foreach (TableKind kind in TableKind.Under(options))
        {
            try
            {
                if (kind.Read(source, options) is { } reading)
                {
                    readings.Add((kind, reading));
                }
            }
            catch (InvalidInputException refusal)
            {
                refusals.Add((kind, Claimed(source, options, kind), refusal));
            }
        }

        ranked =
        [
            .. readings
                .OrderByDescending(each => each.Reading.IsJoinedLog)
                .ThenByDescending(each => each.Reading.Fit)
                .ThenByDescending(each => each.Reading.ListsItems),
        ];

        // A life table can be made of almost any column, which must not hide the fault in a table of another kind.
        IsRefused =
            ranked is not [var (likeliest, best), ..]
            || BestRefused.Claimed
                > Math.Max(best.ColumnsUsed + 1, best.Log is null ? 0 : Claimed(source, options, likeliest));
    }

    private (TableKind Kind, int Claimed, InvalidInputException Refusal) BestRefused =>
        refusals.DefaultIfEmpty().MaxBy(each => each.Claimed);

    private bool IsRefused { get; }

    /// <summary>
    /// The likeliest reading, then any others that need no more doubts than it does.
    /// The first is entered in the file's remarks.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// No kind fits. The message is for the one whose headings fit best.
    /// </exception>
    public static IReadOnlyList<InspectedReading> Of(InputFile file, TableOptions options)
    {
        var inspection = new Inspection(file, options);
        if (inspection.IsRefused)
        {
            throw inspection.BestRefused.Refusal;
        }

        InspectedReading best = inspection.ranked[0].Reading;
        best.Enter();
        return [best, .. inspection.ranked.Skip(1).Select(other => other.Reading).Where(other => Rivals(other, best))];
    }

    /// <summary>
    /// The kind that the file most likely is, even if it cannot yet be read as one; then any that suit it about as
    /// well.
    /// </summary>
    public static IReadOnlyList<TableKind> KindsOf(InputFile file, TableOptions options)
    {
        var inspection = new Inspection(file, options);
        if (inspection.IsRefused)
        {
            return [inspection.BestRefused.Kind];
        }

        // A log that also gives up and down times is both, and not one or the other.
        (TableKind likeliest, InspectedReading best) = inspection.ranked[0];
        IEnumerable<TableKind> rivals = inspection
            .ranked.Skip(1)
            .Where(each => !best.IsJoinedLog && each.Reading.Fit >= best.Fit - 0.5 && each.Kind != TableKind.Service)
            .Select(each => each.Kind);
        return [likeliest, .. rivals];
    }

    private static bool Rivals(InspectedReading other, InspectedReading best)
    {
        bool hasNewDoubt = other.ShapeDoubts.Any(doubt => best.Doubts.All(known => known.Code != doubt.Code));
        bool usesMostColumns = 2 * other.ColumnsUsed > best.ColumnsUsed;
        bool isMoreThanTimes = other.ColumnsUsed > 1 && other.Tables.First().Shape != LifeShapes.Times;
        return !hasNewDoubt && (usesMostColumns || isMoreThanTimes);
    }

    /// <summary>How many columns take one of the kind's roles by their headings.</summary>
    private static int Claimed(Source source, TableOptions options, TableKind kind)
    {
        try
        {
            Table table = new Attempt(source, options).Open(kind.Roles);
            return table.AllColumns().Count() - table.Unclaimed().Count();
        }
        catch (InvalidInputException)
        {
            return 0;
        }
    }
}
