using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Meaning.Lives;
using RelInvest.Data.Meaning.Logs;
using RelInvest.Data.Meaning.Service;
using RelInvest.Data.Shapes.Costs;
using RelInvest.Data.Shapes.Lives;
using RelInvest.Data.Shapes.Logs;
using RelInvest.Data.Shapes.Plans;
using RelInvest.Data.Shapes.Service;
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
internal sealed record InspectedReading(string Totals, IReadOnlyList<PhaseTotal> Phases, IReadOnlyList<string> Commands, IReadOnlyList<Remarks> Remarks)
{
    public IEnumerable<ReadingRecord> Tables => Remarks.SelectMany(remarks => remarks.Readings);

    public IEnumerable<Warning> Doubts => Remarks.SelectMany(remarks => remarks.Warnings).Where(warning => warning.DoubtsReading);

    /// <summary>Those that speak against this shape. Which scores count is a question for the user, whatever the shape.</summary>
    public IEnumerable<Warning> ShapeDoubts => Doubts.Where(doubt => doubt.Code is not (Scores.Code or Scores.LevelsCode));

    /// <summary>Whether it is a test log with its list of incidents, which no other shape fits better.</summary>
    public bool IsJoinedLog => Phases.Count > 0 && Tables.Count() > 1;

    public int ColumnsUsed => Tables.Sum(table => table.Columns.SelectMany(column => column.Positions).Distinct().Count());
}

/// <summary>The totals of one phase of a log.</summary>
internal sealed record PhaseTotal(string Name, double Exposure, ExposureUnit Unit, int Failures);

/// <summary>Reads a file as every shape of table, to find what it is.</summary>
internal sealed class Inspection
{
    private readonly Source source;
    private readonly TableOptions options;
    private readonly List<InspectedReading> readings = [];
    private readonly List<(int Claimed, InvalidInputException Refusal)> refusals = [];

    private Inspection(InputFile file, TableOptions options) => (source, this.options) = (new Source(file), options);

    /// <summary>The likeliest reading, then any others that need no more doubts than it does. The first is entered in the file's remarks.</summary>
    /// <exception cref="InvalidInputException">No shape fits. The message is that of the shape whose headings fit best.</exception>
    public static IReadOnlyList<InspectedReading> Of(InputFile file, TableOptions options)
    {
        var inspection = new Inspection(file, options);
        inspection.TryAll();
        InspectedReading[] ranked = [.. inspection.readings.OrderByDescending(reading => reading.IsJoinedLog)
            .ThenByDescending(reading => reading.ColumnsUsed - reading.ShapeDoubts.Count())];
        (int claimed, InvalidInputException refusal) = inspection.refusals.DefaultIfEmpty().MaxBy(each => each.Claimed);

        // A life table can be made of almost any column, which must not hide the fault in a table of another shape.
        if (ranked is not [var best, ..] || claimed > best.ColumnsUsed + 1)
        {
            throw refusal;
        }

        foreach (Remarks remarks in best.Remarks)
        {
            remarks.File.Remarks.Include(remarks);
        }

        HashSet<string> doubts = [.. best.Doubts.Select(doubt => doubt.Code)];
        return [best, .. ranked.Skip(1).Where(other => other.ShapeDoubts.All(doubt => doubts.Contains(doubt.Code))
            && (2 * other.ColumnsUsed > best.ColumnsUsed || (other.ColumnsUsed > 1 && other.Tables.First().Shape != LifeShapes.Times)))];
    }

    private static IEnumerable<string> CommandsFor(TestLog log)
    {
        bool timed = log.Clocks.Count > 0;
        (string Command, bool Suits)[] commands =
        [
            ("assess", true),
            ("compare", log.Phases.Count > 1),
            ("bayes phases", log.Cells.Count > 1),
            ("growth track", timed || log.Phases.Count > 2),
            ("growth project", timed && log.Failures.Count > 0 && log.Failures.All(failure => failure.Mode is not null)),
            ("fit --between-failures", timed && !log.FromIntervals && log.Failures.Count > 1),
        ];
        return commands.Where(each => each.Suits).Select(each => each.Command);
    }

    private static PhaseTotal[] PhasesOf(TestLog log) => [.. log.Cells.GroupBy(cell => cell.Phase)
        .Select(phase => new PhaseTotal(phase.Key, phase.Sum(cell => cell.Exposure), log.Unit, phase.Sum(cell => cell.Failures)))];

    private void TryAll()
    {
        Try(LogReader.Shape, LogRoles.All, CommandsFor, PhasesOf);
        Try(ServiceReader.Shape, ServiceRoles.All, _ => ["availability"]);
        if (options is not { IncidentFile: null, IncidentSheet: null })
        {
            return;
        }

        Try(ComponentReader.Shape(), ComponentReader.AllRoles, _ => ["bayes system"]);
        Try(LifeReader.Shape(owners: true), LifeRoles.All, lives => (lives.Phases ?? lives.Variants) is null ? ["fit"]
            : ["fit", "bayes phases --model weibull"]);
        foreach ((CostModelKind kind, string name) in new[] { (CostModelKind.Cer, "cer"), (CostModelKind.Taaf, "taaf"), (CostModelKind.Design, "design") })
        {
            var costs = new CostTableReader(kind);
            Try(costs.Shape, costs.AllRoles, data => kind != CostModelKind.Design || (data.Records[0].Grade ?? data.Records[0].Score) is not null
                ? [$"calibrate {name}"] : []);
        }

        Try(ProblemReader.Shape, ProblemReader.AllRoles, _ => ["growth problems"]);
        Try(TaskingReader.Shape, TaskingReader.AllRoles, _ => ["on-station"]);
        Try(ModeTable.Listed, ModeTable.WithLogRoles, _ => ["growth project"]);
        Try(ScheduleReader.Shape(passFail: false), ScheduleReader.AllRoles, _ => ["plan pm2", "plan crow-extended"]);
        Try(SubsystemReader.Shape, SubsystemReader.AllRoles, _ => ["plan tradespace"]);
        Try(ItemReader.Shape(systemMtbf: 1), ItemReader.AllRoles, _ => ["plan lifecycle --items"]);
        Try(SupportCostReader.Shape(years: 1, form: null), SupportCostReader.AllRoles, _ => ["plan lifecycle --support-costs"]);
    }

    private void Try<T>(Shape<T> shape, IReadOnlyList<Role> roles, Func<T, IEnumerable<string>> commands, Func<T, PhaseTotal[]>? phases = null)
    {
        try
        {
            (T input, IReadOnlyList<Remarks> remarks, _, _) = TableReader.Result(source, shape, options);
            if (commands(input).ToArray() is [_, ..] suited)
            {
                readings.Add(new InspectedReading(shape.Totals(input), phases?.Invoke(input) ?? [], suited, remarks));
            }
        }
        catch (InvalidInputException refusal)
        {
            refusals.Add((Claimed(roles), refusal));
        }
    }

    /// <summary>How many columns take one of these roles by their headings.</summary>
    private int Claimed(IReadOnlyList<Role> roles)
    {
        try
        {
            Table table = new Attempt(source, options).Open(roles);
            return table.AllColumns().Count() - table.Unclaimed().Count();
        }
        catch (InvalidInputException)
        {
            return 0;
        }
    }
}
