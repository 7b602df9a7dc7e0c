using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources.Cells;
using RelInvest.Inference.Growth.Problems;
using RelInvest.Numerics;

namespace RelInvest.Data.Shapes;

/// <summary>Problem reports, and the day of the count if the user gave it.</summary>
internal sealed record ProblemList(IReadOnlyList<ProblemReport> Reports, DateOnly? AsOf);

/// <summary>Reads a list of problem reports: <c>opened</c>, <c>closed</c> and <c>priority</c>.</summary>
internal static class ProblemReader
{
    private const string Scope = "problem";
    private const int LowestPriority = 5;

    private static readonly Role Opened = Role.Label("opened").With(Scope);
    private static readonly Role Closed = Role.Label("closed").With(Scope);
    private static readonly Role Priority = Role.Label("priority").With(Scope);
    private static readonly Role Status = Role.Label("status").With(Scope);

    public static IReadOnlyList<Role> AllRoles { get; } = [Opened, Closed, Priority, Status];

    public static Shape<ProblemList> Shape { get; } =
        new("problem reports", attempt => Read(RowChoice.KeepRows(Propose(attempt.Open(AllRoles))).Apply()), Totals)
        {
            Content = list => list.Reports,
        };

    private static string Totals(ProblemList list) =>
        $"{Format.Count(list.Reports.Count, "report")} from "
        + $"{list.Reports.Min(report => report.Opened):yyyy-MM-dd}, "
        + $"with {Format.Exact(list.Reports.Count(report => report.Closed is null))} open";

    private static Table Propose(Table table)
    {
        table = table.Recognising(Closed, table.Resembling(Closed).Where(column => column.Profile.IsDates));
        table = table.Recognising(Opened, table.Resembling(Opened).Where(column => column.Profile.IsDates));
        table = table.Recognising(Priority, table.Resembling(Priority));
        return table.Filling(Opened, table.Unclaimed().Where(column => column.Profile.IsDates));
    }

    private static ProblemList Read(Table table)
    {
        Column opened = table.Require(Opened);
        Column closed = table.Require(Closed);
        DateOrder order = Calendar.Settle(opened, closed);
        double[] starts = opened.Dates(order);
        double[] ends = closed.Dates(order);
        int?[] priorities = Priorities(table.Require(Priority));
        bool IsOpen(int row) => closed.IsMissing(row) || Vocabulary.Of("problem.pending").Has(closed.Text(row));
        foreach (int row in table.Rows)
        {
            if (double.IsNaN(starts[row]))
            {
                opened.Reject(row, "must be a date, written like 2024-03-05");
            }
            else if (double.IsNaN(ends[row]) ? !IsOpen(row) : Day(ends[row]) < Day(starts[row]))
            {
                closed.Reject(
                    row,
                    "must be a date no earlier than the opening, or empty for a report that is still open"
                );
            }
        }

        table.ThrowIfRejected();
        DoubtStatus(table, ends);
        ProblemReport[] reports = table.Rows.Map(row => new ProblemReport(
            Day(starts[row]),
            double.IsNaN(ends[row]) ? null : Day(ends[row]),
            priorities[row]
        ));
        if (table.Options.AsOf is not { } text)
        {
            return new ProblemList(reports, null);
        }

        table.Remarks.FlagsUsed.Add("--as-of");
        return new ProblemList(
            reports,
            Day(
                MomentText.Date(text, order)
                    ?? throw table.Refusal($"--as-of is {Phrases.Quote(text)}, but must be a date such as 2024-03-31.")
            )
        );
    }

    private static DateOnly Day(double moment) => DateOnly.FromDayNumber((int)(moment / MomentText.Day));

    private static int?[] Priorities(Column column)
    {
        string?[] labels = column.OptionalLabels();
        Dictionary<string, int?> known = labels.OfType<string>().Distinct().ToDictionary(label => label, Rank);
        bool IsUnknown(string label) => known[label] is null && !Vocabulary.Of("priority.none").Has(label);
        foreach (int row in column.Table.Rows.Where(row => !column.IsMissing(row) && IsUnknown(labels[row]!)))
        {
            column.Reject(row, "must be a priority from 1 to 5, written like 2, P2 or High");
        }

        // Trackers differ on what their words rank as, and on whether 0 or 1 is the gravest.
        var worded = known
            .Where(label => label.Value is not null && !label.Key.Any(char.IsAsciiDigit))
            .OrderBy(label => label.Value)
            .ToList();
        if (worded.Count > 0)
        {
            column.Table.Doubt(
                "priority_words",
                $"{Format.List(worded.Select(label => $"{Phrases.Quote(label.Key)} was read as priority {label.Value}"))}. "
                    + "If that is not their rank, write the priorities as numbers."
            );
        }

        return Array.ConvertAll(labels, label => label is null ? null : known[label]);
    }

    private static int? Rank(string label) =>
        string.Concat(label.Replace(".0", "", StringComparison.Ordinal).Where(char.IsAsciiDigit)) switch
        {
            [>= '1' and <= '5' and var digit] => digit - '0',
            "" => Enumerable
                .Range(1, LowestPriority)
                .Cast<int?>()
                .FirstOrDefault(rank => Vocabulary.Of($"priority.{rank}").Has(label)),
            _ => null,
        };

    private static void DoubtStatus(Table table, double[] ends)
    {
        if (table.Peek(Status) is null)
        {
            return;
        }

        string?[] statuses = table.Require(Status).OptionalLabels();
        int[] Saying(string list, bool dated) =>
            table.Rows.FindAll(row =>
                double.IsFinite(ends[row]) == dated && statuses[row] is { } status && Vocabulary.Of(list).Has(status)
            );
        if (Saying("problem.done", dated: false) is [_, ..] undated)
        {
            table.Doubt(
                "closed_without_date",
                "reports with no closing date were counted as open, "
                    + $"though their status says otherwise ({table.Place(undated)}). "
                    + "Give them the date, or leave them out with --only."
            );
        }

        if (Saying("problem.pending", dated: true) is [_, ..] reopened)
        {
            table.Doubt(
                "open_with_date",
                "reports with a closing date were counted as closed, "
                    + $"though their status says otherwise ({table.Place(reopened)}). "
                    + "If they were reopened, empty that date."
            );
        }
    }
}
