using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Inference;
using RelInvest.Numerics;
using RelInvest.Planning.GrowthPlans;

namespace RelInvest.Data.Shapes.Plans;

/// <summary>
/// Reads the phases of a growth plan: each one's length, or the cumulative time at its end, and its lag.
/// </summary>
internal static class ScheduleReader
{
    private static readonly Role Exposure = Roles.Exposure.With("schedule");

    private static readonly Role End = Role.Measure("end").With("schedule");

    private static readonly Role CumulativeTrials = Role.Number("cumulative_trials");

    private static readonly Role Lag = Role.Measure("lag").With("schedule");

    private static readonly Role Period = Role.Label("cap").With("schedule");
    private static readonly Role Phase = Roles.Phase.With("schedule");

    public static Role[] AllRoles { get; } = [Phase, Exposure, Roles.Trials, End, CumulativeTrials, Lag, Period];

    public static Shape<((GrowthSchedule Schedule, ExposureUnit Unit) Input, int Rows)> Shape(bool passFail) =>
        Meaning.Shape.Plain("schedule of phases", AllRoles, table => Read(table, passFail));

    /// <summary>
    /// Reads the table. With <paramref name="passFail"/> any length column counts trials; otherwise only one that says
    /// so.
    /// </summary>
    private static (GrowthSchedule Schedule, ExposureUnit Unit) Read(Table table, bool passFail)
    {
        Role[] lengthRoles = passFail
            ? [Roles.Trials, CumulativeTrials, Exposure, End]
            : [Exposure, End, Roles.Trials, CumulativeTrials];
        Role role = lengthRoles.OrderByDescending(table.IsChosen).FirstOrDefault(table.Has)
            ?? throw table.Missing(Exposure, Roles.Trials, End);
        passFail |= role == Roles.Trials || role == CumulativeTrials;
        Column length = table.Require(role);
        Column lag = table.Find(Lag) ?? throw NoLag(table);
        string[] names = table.Find(Phase)?.Labels()
            ?? [.. Enumerable.Range(1, table.RowCount).Select(number => $"Phase {number}")];
        double[] lengths = passFail
            ? Array.ConvertAll(length.Counts(least: 1), count => (double)count)
            : length.Numbers(Sign.Positive);
        double?[] lags = passFail
            ? Array.ConvertAll(lag.OptionalCounts(), count => (double?)count)
            : lag.OptionalNumbers(Sign.NonNegative);
        ApplyPeriods(table, lag, lags);
        table.ThrowIfRejected();

        HashSet<string> seen = [];
        for (int row = 0; row < names.Length; row++)
        {
            if (!seen.Add(names[row]))
            {
                table.Reject(row, $"the phase {names[row]} is listed twice. Give each phase a name of its own");
            }
        }

        lengths = role == End || role == CumulativeTrials ? Differences(length, lengths) : lengths;
        table.ThrowIfRejected();
        ExposureUnit unit = SharedUnit.Of(table, length, lag);
        return (
            table.Build(() =>
                new GrowthSchedule(
                    names.Select((name, row) => new SchedulePhase(name, lengths[row], lags[row])),
                    passFail
                )
            ),
            unit
        );
    }

    // No lag is the most hopeful plan there is, so it is never assumed.
    private static InvalidInputException NoLag(Table table) =>
        new(
            $"{table.Missing(Lag).Message} "
                + "A lag is how long before a phase's end a failure must occur to be fixed after it. "
                + "Write 0 if all can be, and leave it empty if no fixes follow."
        );

    // Planning workbooks say yes or no to a corrective action period, and may leave a 0 as the lag of a phase that has
    // none.
    private static void ApplyPeriods(Table table, Column lag, double?[] lags)
    {
        Table coded = table.Coding(Period, word =>
            word.Length == 0 ? Sense.Ignore : Senses.OfAnswer(word, Sense.End, Sense.Ignore)
        );
        bool[] periods = Array.ConvertAll(
            coded.Find(Period)?.ReadSenses("yes or no", Sense.End, Sense.Ignore) ?? [],
            sense => sense == Sense.End
        );
        for (int row = 0; row < periods.Length; row++)
        {
            if (periods[row] && lags[row] is null)
            {
                lag.Reject(row, "must hold a lag, since a corrective action period follows. 0 will do");
            }
            else if (!periods[row] && lags[row] > 0)
            {
                lag.Reject(row, "must be empty or 0, since no corrective action period follows");
            }

            lags[row] = periods[row] ? lags[row] : null;
        }
    }

    private static double[] Differences(Column column, double[] ends)
    {
        double[] lengths = [.. ends.Select((end, row) => end - (row == 0 ? 0 : ends[row - 1]))];
        foreach (int row in new IndexRange(ends.Length).Where(row => lengths[row] <= 0))
        {
            column.Reject(row, "must be above the row before it, since the column is cumulative");
        }

        return lengths;
    }
}
