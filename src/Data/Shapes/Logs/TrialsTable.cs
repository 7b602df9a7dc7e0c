using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Inference;
using RelInvest.Inference.Logs;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>Reads pass/fail trials: a row is a batch with its failures, its successes or both, or one trial with its result.</summary>
internal static class TrialsTable
{
    public static TestLog Read(Table table, LogRows rows)
    {
        (int[] trials, int[] failures) = table.Has(Roles.Trials) ? Batches(table)
            : table.Has(Roles.Successes) && table.Has(Roles.Failures) ? Outcomes(table)
            : table.Find(LogRoles.Result) is { } result ? Results(table, result) : Singles(table);
        table.ThrowIfRejected();
        if (trials.Sum(count => (long)count) is 0 or > 1_000_000_000)
        {
            throw table.Refusal("the trials must add up to at least 1 and at most a billion. Check the trials column.");
        }

        int[] counted = rows.Counted(failures);
        return new TestLog(rows.Cells(Array.ConvertAll(trials, count => (double)count), counted), passFail: true)
        {
            Unit = new ExposureUnit("trials"),
            Failures = rows.UntimedFailures(counted),
        };
    }

    private static (int[] Trials, int[] Failures) Batches(Table table)
    {
        Column size = table.Require(Roles.Trials);
        int[] trials = size.Counts();
        Column? passed = table.Find(Roles.Successes), failed = passed is null ? table.Require(Roles.Failures) : table.Find(Roles.Failures);
        int[]? successes = passed?.Counts();
        int?[]? given = failed is null ? null : FailureCounts.Read(table, failed);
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
                (successes?[row] > trials[row] ? passed : failed)!.Reject(row,
                    $"is more than the {size.Text(row)} trials in the row. Correct one or the other");
            }
            else if (successes is not null && successes[row] + failures[row] != trials[row])
            {
                table.Reject(row,
                    $"{successes[row]} successes and {failures[row]} failures do not make {trials[row]} trials. Leave no-tests out of the trials");
            }
        }

        if (successes is null && LogRows.Groups(table).Length == table.RowCount)
        {
            FailureCounts.WarnOfEmptyTotals(table, failed!, [.. Enumerable.Range(0, trials.Length).Where(row => given![row] is null)]);
        }

        return (trials, failures);
    }

    private static (int[] Trials, int[] Failures) Outcomes(Table table)
    {
        int[] successes = table.Require(Roles.Successes).Counts(), failures = table.Require(Roles.Failures).Counts();
        table.Note("Each row's trials are its successes and failures together.");
        return ([.. successes.Zip(failures, (passed, failed) => passed + failed)], failures);
    }

    private static (int[] Trials, int[] Failures) Results(Table table, Column result)
    {
        const int noTest = -1;
        int[] failed = result.Words(word => word is "no test" or "no-test" or "nt" ? noTest : Failed(word), "pass, fail or no test, in words");
        if (Enumerable.Range(0, failed.Length).Where(row => failed[row] == noTest).ToList() is [_, ..] left)
        {
            table.Warn("no_tests_skipped", $"left out {table.Place(left)}, scored as no test.");
        }

        return (Array.ConvertAll(failed, outcome => outcome == noTest ? 0 : 1), Array.ConvertAll(failed, outcome => Math.Max(outcome, 0)));
    }

    private static (int[] Trials, int[] Failures) Singles(Table table)
    {
        int[] failures = table.Find(Roles.Successes) is { } passed
            ? passed.Words(word => 1 - Yes(word) ?? Failed(word), "1 or 0, or yes or no, since the row is one trial")
            : table.Require(Roles.Failures).Words(word => word.Length == 0 ? 0 : Yes(word), "1 or 0, or yes or no, since the row is one trial");
        return (Array.ConvertAll(failures, _ => 1), failures);
    }

    /// <summary>1 for a word of failure in lower case, 0 for one of success, and null for any other.</summary>
    public static int? Failed(string word) => word switch
    {
        "pass" or "passed" or "p" or "success" or "successful" or "s" or "hit" or "go" or "ok" => 0,
        "fail" or "failed" or "failure" or "f" or "miss" or "no-go" or "no go" or "dud" or "abort" or "aborted" => 1,
        _ => null,
    };

    private static int? Yes(string word) => word is "1" or "y" or "yes" or "true" or "x" ? 1 : word is "0" or "n" or "no" or "false" ? 0 : null;
}
