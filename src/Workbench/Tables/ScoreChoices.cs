using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Columns;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Shapes;
using RelInvest.Data.Sources;
using RelInvest.Workbench.Forms;
using RelInvest.Workflows;
using RelInvest.Workflows.Evaluating;

namespace RelInvest.Workbench.Tables;

/// <summary>A word that can be ticked.</summary>
/// <param name="Word">Empty for cells with none.</param>
/// <param name="Rows">How many rows have it.</param>
/// <param name="Counts">Whether they count in a measure that says nothing of this column.</param>
internal sealed record ScoreWord(string Word, int Rows, bool Counts);

/// <summary>A column by whose words a measure can choose its failures.</summary>
/// <param name="Heading">As the file has it.</param>
/// <param name="Address">How a flag names it.</param>
/// <param name="IsScore">Whether its heading says that it scores incidents.</param>
/// <param name="IsShared">Whether a condition at the top of the evaluation has settled it for every measure.</param>
/// <param name="Words">The commonest first.</param>
internal sealed record ScoreChoice(
    string Heading,
    string Address,
    bool IsScore,
    bool IsShared,
    IReadOnlyList<ScoreWord> Words
);

/// <summary>What a log offers for defining measures.</summary>
/// <param name="Columns">Its scores, and the other columns that sort its incidents.</param>
/// <param name="Suggested">The measures that <c>evaluate</c> would draft.</param>
internal sealed record ScoreChoices(IReadOnlyList<ScoreChoice> Columns, IReadOnlyList<PartForm> Suggested)
{
    private const int MostWords = 20;

    public static ScoreChoices Of(InspectedReading reading, TableOptions options)
    {
        Table table = reading.Applied.FirstOrDefault(each => each.Frame.IsSecond) ?? reading.Applied[0];
        ScoredIncidents? incidents = table.Remarks.Incidents?.Invoke();
        IEnumerable<PartForm> suggested = new DraftMeasures(reading.Log!, incidents?.Scores ?? []).Measures.Select(
            measure => new PartForm(
                measure.Name,
                measure.Where is { } test ? new Fields { [TableFlags.Where.Key] = [test] } : []
            )
        );
        bool IsUsedOtherwise(Column column) =>
            SheetView.RoleOf(table, column.Index) is var (role, _)
            && role != Roles.Mode.Name
            && role != Roles.Subsystem.Name
            && role != Roles.Class.Name;
        bool IsScore(Column column) => incidents?.Scores.Any(score => score.Heading == column.Address) ?? false;
        IEnumerable<ScoreChoice> columns = table
            .AllColumns()
            .Where(column =>
                column.Profile.HasFewWords && column.Profile.Words.Length <= MostWords && !column.Profile.IsDates
            )
            .Where(column =>
                column.Profile.IsText
                    ? IsScore(column) || !IsUsedOtherwise(column)
                    : IsScore(column) && !IsUsedOtherwise(column)
            )
            .Select(column => new ScoreChoice(
                column.Header,
                column.Address,
                IsScore(column),
                options.Conditions.Any(condition => table.Called(condition.Column)?.Index == column.Index),
                WordsOf(
                    column,
                    incidents?.Scores.FirstOrDefault(score => score.Heading == column.Address),
                    incidents?.Counted
                )
            ));
        return new ScoreChoices(
            [.. columns.Where(column => column.Words.Count > 1).OrderBy(column => !column.IsScore)],
            [.. suggested]
        );
    }

    private static ScoreWord[] WordsOf(Column column, WordColumn? scored, IReadOnlyList<int>? counted)
    {
        IReadOnlyList<string?> cells = scored?.Cells ?? [.. column.Table.Rows.Select(column.Text)];
        bool Counts(int row) => scored is null || counted![row] > 0;
        return
        [
            .. Enumerable
                .Range(0, cells.Count)
                .GroupBy(row => cells[row] ?? "", StringComparer.OrdinalIgnoreCase)
                .Select(rows => new ScoreWord(rows.Key, rows.Count(), rows.Any(Counts)))
                .Where(word => word.Word.Length > 0 || word.Counts)
                .OrderByDescending(word => word.Rows),
        ];
    }
}
