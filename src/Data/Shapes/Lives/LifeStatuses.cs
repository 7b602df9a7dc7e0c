using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;

namespace RelInvest.Data.Shapes.Lives;

/// <summary>What a row's time is the time of.</summary>
internal enum LifeStatus : byte
{
    Failed,
    Suspended,
    FailedBefore,
    Interval,
}

/// <summary>The words and codes that tell failures from suspensions.</summary>
internal static class LifeStatuses
{
    private const int MostWords = 6;

    /// <summary>Each row's status, or null if no column gives one.</summary>
    public static LifeStatus[]? Read(Table table)
    {
        Role[] roles = [LifeTableReader.Status, LifeTableReader.Censored, LifeTableReader.Censoring];
        if (!Array.Exists(roles, table.Has))
        {
            table.Recognise(LifeTableReader.Status, table.Unclaimed().Where(AreSpeltOutIn));
        }

        Role? role = Array.Find(roles, table.IsChosen) ?? Array.Find(roles, r => table.Has(r) && !GivesWay(table, r));
        if (role is null)
        {
            return null;
        }

        Column column = table.Require(role);
        if (role == LifeTableReader.Censoring)
        {
            return column.Words(Worded, "F or S, since programs differ on what 1 means here. Add --column status=HEADER if 1 is a failure, or "
                + "--column censored=HEADER if it is a suspension");
        }

        bool marksFailures = role == LifeTableReader.Status;
        if (IsTicked(table, column))
        {
            return column.Words<LifeStatus>(word => (word == "x") == marksFailures ? LifeStatus.Failed : LifeStatus.Suspended, "");
        }

        return marksFailures
            ? column.Words(word => Coded(word, LifeStatus.Failed, LifeStatus.Suspended), "F, 1 or failure, or else S, 0 or suspension")
            : column.Words(CensoredOrNot, "1 or yes for a suspension, or 0 or no for a failure");
    }

    /// <summary>Whether the column has a few values, one of which could be a status.</summary>
    public static bool MayBeIn(Column column) => column.Vocabulary() is { Length: > 1 and <= MostWords } words
        && (words.Any(word => word.Length > 1 && Worded(word) is not null) || words.All(word => Coded(word, default, default) is not null));

    // Single letters could as well be grades or lots.
    private static bool AreSpeltOutIn(Column column) => Worded(column.Text(0).ToLowerInvariant()) is not null
        && Array.ConvertAll(column.Vocabulary(), word => word.Length > 1 ? Worded(word) : null) is var statuses
        && !statuses.Contains(null) && statuses.Contains(LifeStatus.Failed) && statuses.Contains(LifeStatus.Suspended);

    // A cross says yes to the heading, so the heading must be a question: "Status" is none.
    private static bool IsTicked(Table table, Column column) =>
        Array.Exists(["failed", "failure", "fail", "censored", "suspended"], column.IsHeaded)
        && Enumerable.Range(0, table.RowCount).All(row => column.IsBlank(row) || column.Text(row) is "x" or "X")
        && !Enumerable.Range(0, table.RowCount).All(column.IsBlank);

    // "Event" or "Result" beside a column headed "censored" is the weaker sign of the two.
    private static bool GivesWay(Table table, Role role) =>
        role == LifeTableReader.Status && table.Has(LifeTableReader.Censored) && table.Peek(role)?.Header.Trim().ToLowerInvariant() is not "status";

    // Under "censored", F is both "false" and "failed", and T can only be "true".
    private static LifeStatus? CensoredOrNot(string word) => word == "t" ? LifeStatus.Suspended : Coded(word, LifeStatus.Suspended, LifeStatus.Failed);

    private static LifeStatus? Coded(string word, LifeStatus yes, LifeStatus no) => word switch
    {
        "1" or "1.0" or "1,0" or "1.00" or "yes" or "y" or "true" => yes,
        "0" or "0.0" or "0,0" or "0.00" or "no" or "n" or "false" => no,
        _ => Worded(word),
    };

    private static LifeStatus? Worded(string word) => word.Replace('-', ' ').Replace('_', ' ').Replace("still ", "") switch
    {
        "f" or "fail" or "failed" or "failure" or "exact" or "uncensored" or "event" or "dead" or "broken" => LifeStatus.Failed,
        "s" or "c" or "susp" or "suspended" or "suspension" or "censored" or "right" or "right censored" or "rc" or "survived" or "survivor" or "running"
            or "working" or "operating" or "alive" or "ok" or "pass" or "passed" or "unfailed" or "not failed" or "no failure" or "in service" or "runout"
            or "run out" or "did not fail" or "operational" or "serviceable" or "end" or "end of test" => LifeStatus.Suspended,
        "l" or "left" or "left censored" or "lc" => LifeStatus.FailedBefore,
        "i" or "interval" or "interval censored" or "ic" => LifeStatus.Interval,
        _ => null,
    };
}
