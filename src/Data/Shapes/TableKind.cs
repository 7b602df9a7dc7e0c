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
using RelInvest.Inference.Logs;

namespace RelInvest.Data.Shapes;

/// <summary>A kind of table that some command reads, whatever the type of its input.</summary>
/// <param name="Name">What a user would call it.</param>
/// <param name="Roles">What its columns may mean.</param>
/// <param name="Read">Reads a file as this kind, or refuses it. Null if it reads but suits no command.</param>
internal sealed record TableKind(
    string Name,
    IReadOnlyList<Role> Roles,
    Func<Source, TableOptions, InspectedReading?> Read
)
{
    public static TableKind Log { get; } = Of("test log", LogReader.Shape, LogRoles.All, CommandsFor, PhasesOf);

    public static TableKind Service { get; } =
        Of("up and down times", ServiceReader.Shape, ServiceRoles.All, _ => ["availability"]);

    /// <summary>
    /// The kinds that a file may be under these flags. Only the first two can have a list of incidents.
    /// </summary>
    public static IReadOnlyList<TableKind> Under(TableOptions options)
    {
        if (options is not { IncidentFile: null, IncidentSheet: null })
        {
            return [Log, Service];
        }

        return
        [
            Log,
            Service,
            Of("components", ComponentReader.Shape(), ComponentReader.AllRoles, _ => ["bayes system"]),
            Of("life data", LifeReader.Shape(owners: true), LifeRoles.All, lives =>
                (lives.Phases ?? lives.Variants) is null ? ["fit"] : ["fit", "bayes phases --model weibull"]
            ),
            Costs("program costs", CostModelKind.Cer, "calibrate cer"),
            Costs("TAAF costs", CostModelKind.Taaf, "calibrate taaf"),
            Costs("design-period costs", CostModelKind.Design, "calibrate design"),
            Of("problem reports", ProblemReader.Shape, ProblemReader.AllRoles, _ => ["growth problems"]),
            Of("missions on station", TaskingReader.Shape, TaskingReader.AllRoles, _ => ["on-station"]),
            Of("failure modes", ModeTable.Listed, ModeTable.WithLogRoles, _ => ["growth project"]),
            Of("schedule of phases", ScheduleReader.Shape(passFail: false), ScheduleReader.AllRoles, _ =>
                ["plan pm2", "plan crow-extended"]
            ),
            Of("subsystems", SubsystemReader.Shape, SubsystemReader.AllRoles, _ => ["plan tradespace"]),
            Of("repairable items", ItemReader.Shape(systemMtbf: 1), ItemReader.AllRoles, _ =>
                ["plan lifecycle --items"]
            ),
            Of("support costs", SupportCostReader.Shape(years: 1, form: null), SupportCostReader.AllRoles, _ =>
                ["plan lifecycle --support-costs"]
            ),
        ];
    }

    private static TableKind Of<T>(
        string name,
        Shape<T> shape,
        IReadOnlyList<Role> roles,
        Func<T, IEnumerable<string>> commands,
        Func<T, PhaseTotal[]>? phases = null
    )
    {
        return new TableKind(name, roles, Read);

        InspectedReading? Read(Source source, TableOptions options)
        {
            ReadResult<T> result = TableReader.Result(source, shape, options);
            string[] suited = [.. commands(result.Input)];
            if (suited.Length == 0)
            {
                return null;
            }

            return new InspectedReading(
                shape.Totals(result.Input),
                phases?.Invoke(result.Input) ?? [],
                suited,
                result.Remarks
            )
            {
                Applied = result.Tables,
                Raised = result.Doubts,
                Log = result.Input as TestLog,
            };
        }
    }

    // Costs with no grade or score are those of a test period.
    private static TableKind Costs(string name, CostModelKind kind, string command)
    {
        var reader = new CostTableReader(kind);
        return Of(name, reader.Shape, reader.AllRoles, data =>
            kind != CostModelKind.Design || (data.Records[0].Grade ?? data.Records[0].Score) is not null
                ? [command]
                : []
        );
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
            (
                "growth project",
                timed && log.Failures.Count > 0 && log.Failures.All(failure => failure.Mode is not null)
            ),
            ("fit --between-failures", timed && !log.FromIntervals && log.Failures.Count > 1),
        ];
        return commands.Where(each => each.Suits).Select(each => each.Command);
    }

    private static PhaseTotal[] PhasesOf(TestLog log) =>
        [
            .. log
                .Cells.GroupBy(cell => cell.Phase)
                .Select(phase => new PhaseTotal(
                    phase.Key,
                    phase.Sum(cell => cell.Exposure),
                    log.Unit,
                    phase.Sum(cell => cell.Failures)
                )),
        ];
}
