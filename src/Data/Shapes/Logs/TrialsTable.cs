using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Meaning.Logs;
using RelInvest.Inference;
using RelInvest.Inference.Logs;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>
/// Reads pass/fail trials: a row is a batch with its failures, its successes or both, or one trial with its result.
/// </summary>
internal static class TrialsTable
{
    public static TestLog Read(Table table, LogRows rows)
    {
        (int[] trials, int[] failures) = table.Find(LogRoles.Result) switch
        {
            { } result => Results(table, result),
            _ when table.Has(Roles.Trials) => Batches(table),
            _ => Outcomes(table),
        };
        table.ThrowIfRejected();

        // A trial that is scored as not counting was no trial.
        int[] unscored = table.Rows.FindAll(row =>
            trials[row] == 1 && rows.Choice.OnFailures.Any(test => test.Condition.IsAssumed && test.Excluded[row])
        );
        Array.ForEach(unscored, row => trials[row] = 0);
        if (table.Rows.Where(rows.Choice.Keeps).Sum(row => (long)trials[row]) is 0 or > 1_000_000_000)
        {
            throw table.Refusal("the trials must add up to at least 1 and at most a billion. Check the trials column.");
        }

        int[] counted = rows.Counted(failures);
        rows.Choice.DoubtKeptExposure(row => failures[row] > 0);
        double[] exposure = Array.ConvertAll(trials, count => (double)count);
        return new TestLog(rows.Cells(exposure, counted), passFail: true)
        {
            Unit = new ExposureUnit("trials"),
            Rows = rows.Details.Of(exposure, counted),
            Failures = [.. table.Rows.Where(row => counted[row] > 0).Select(row => rows.Failure(row, counted[row]))],
        };
    }

    private static (int[] Trials, int[] Failures) Batches(Table table)
    {
        Column size = table.Require(Roles.Trials);
        int[] trials = size.Counts();
        Column? passed = table.Find(Roles.Successes);
        Column? failed = passed is null ? table.Require(Roles.Failures) : table.Find(Roles.Failures);
        int[]? successes = passed?.Counts();
        int?[]? given = failed is null ? null : FailureCounts.Read(failed);
        int[] failures = new int[trials.Length];
        for (int row = 0; row < trials.Length; row++)
        {
            failures[row] = given?[row] ?? (trials[row] - successes?[row]) ?? 0;
            if (table.IsRejected(row))
            {
                continue;
            }

            if (successes?[row] > trials[row] || failures[row] > trials[row])
            {
                Column tooMany = successes?[row] > trials[row] ? passed! : failed!;
                tooMany.Reject(row, $"is more than the {size.Text(row)} trials in the row. Correct one or the other");
            }
            else if (successes is not null && successes[row] + failures[row] != trials[row])
            {
                table.Reject(
                    row,
                    $"{successes[row]} successes and {failures[row]} failures do not make {trials[row]} trials"
                );
                table.Suggest(
                    Remedy.Column(Roles.Trials, "").If("the rest were no-tests"),
                    Remedy.Column(Roles.Successes, "").If("the rest passed")
                );
            }
        }

        if (successes is null && table.Groups().Length == table.RowCount)
        {
            FailureCounts.DoubtEmptyTotals(failed!, table.Rows.FindAll(row => given![row] is null));
        }

        return (trials, failures);
    }

    private static (int[] Trials, int[] Failures) Outcomes(Table table)
    {
        int?[] successes = FailureCounts.Read(table.Require(Roles.Successes));
        int?[] failures = FailureCounts.Read(table.Require(Roles.Failures));
        table.Note("Each row's trials are its successes and failures together.");
        return (
            [.. successes.Zip(failures, (passed, failed) => (passed ?? 0) + (failed ?? 0))],
            Array.ConvertAll(failures, count => count ?? 0)
        );
    }

    private static (int[] Trials, int[] Failures) Results(Table table, Column result)
    {
        Sense[] outcomes = result.ReadSenses(
            "pass, fail or no test, since the row is one trial",
            Sense.Failure,
            Sense.Success,
            Sense.Ignore
        );
        int[] counts = table.Find(Roles.Count)?.Counts() ?? Array.ConvertAll(outcomes, _ => 1);
        if (table.Rows.FindAll(row => outcomes[row] == Sense.Ignore && !result.IsMissing(row)) is [_, ..] left)
        {
            table.Warn("no_tests_skipped", $"left out {table.Place(left)}, scored as no test.");
        }

        return (
            [.. counts.Select((count, row) => outcomes[row] == Sense.Ignore ? 0 : count)],
            [.. counts.Select((count, row) => outcomes[row] == Sense.Failure ? count : 0)]
        );
    }
}
