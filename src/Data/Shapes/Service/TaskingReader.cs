using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Inference;
using RelInvest.Inference.Availability;
using RelInvest.Numerics;

namespace RelInvest.Data.Shapes.Service;

/// <summary>The missions of a table, and whether it says which failed before flight.</summary>
internal sealed record Taskings(IReadOnlyList<Tasking> Missions, ExposureUnit Unit, bool MarksPreflight);

/// <summary>
/// Reads a row for each mission: <c>tasked</c>, <c>on_station</c> or <c>gap</c>, and <c>preflight</c>.
/// </summary>
internal static class TaskingReader
{
    private const string Scope = "station";
    private const double LongestTime = 1e100;

    private static readonly Role Tasked = Role.Measure("tasked").With(Scope);
    private static readonly Role OnStation = Role.Measure("on_station").With(Scope);
    private static readonly Role Gap = Role.Measure("gap").With(Scope);
    private static readonly Role Preflight = Role.Label("preflight").With(Scope);

    public static IReadOnlyList<Role> AllRoles { get; } = [Tasked, OnStation, Gap, Preflight];

    public static Shape<Taskings> Shape { get; } =
        new(
            "missions on station",
            attempt => Read(RowChoice.KeepRows(Propose(attempt.Open(AllRoles))).Apply()),
            table =>
                $"{table.Unit.Amount(Math.Round(table.Missions.Sum(each => each.OnStation), 2))} on station "
                + $"of {Format.Exact(Math.Round(table.Missions.Sum(each => each.Tasked), 2))} tasked"
        );

    private static Table Propose(Table table)
    {
        // "Required" would mark any other column as a target and not a record.
        table = table.Recognising(
            Tasked,
            table.Unclaimed().Where(column => column.Profile.IsAmount && column.Heading.Says("stem.tasked"))
        );
        table = table.Recognising(OnStation, table.Resembling(OnStation).Where(column => column.Profile.IsAmount));
        table = table.Recognising(Preflight, table.Resembling(Preflight).Where(column => column.Profile.IsYesOrNo));
        return table.Coding(Preflight, word =>
            word.Length == 0 ? Sense.Success : Senses.OfAnswer(word, Sense.Failure, Sense.Success)
        );
    }

    private static Taskings Read(Table table)
    {
        Column tasked = table.Require(Tasked);
        Column given = table.Find(OnStation) ?? table.Find(Gap) ?? throw table.Missing(OnStation, Gap);
        Sense[]? preflight = table
            .Find(Preflight)
            ?.ReadSenses(
                "yes if the mission had a failure before flight, or else no or empty",
                Sense.Failure,
                Sense.Success
            );
        double[] wanted = tasked.Numbers(Sign.NonNegative);
        double[] times = given.Numbers(Sign.NonNegative);
        (ExposureUnit unit, double[] factors) = ServiceColumns.InOneUnit(table, [tasked, given]);
        times = Array.ConvertAll(times, time => time * factors[1]);
        int[] over = table.Rows.FindAll(row => times[row] > wanted[row] * (1 + 1e-9));
        foreach (int row in table.Rows.Where(row => wanted[row] > LongestTime).Concat(given.Role == Gap ? over : []))
        {
            tasked.Reject(row, "must be no less than the gap, and at most 1e100");
        }

        table.ThrowIfRejected();
        if (over.Length > 0)
        {
            table.Warn(
                "beyond_tasking",
                $"time on station beyond the time tasked was not counted ({table.Place(over)})."
            );
        }

        double Covered(int row) =>
            Math.Clamp(given.Role == Gap ? wanted[row] - times[row] : times[row], 0, wanted[row]);
        return new Taskings(
            table.Rows.Map(row => new Tasking(wanted[row], Covered(row), preflight?[row] == Sense.Failure)),
            unit,
            preflight is not null
        );
    }
}
