using RelInvest.Data.Shapes;
using RelInvest.Data.Sources;
using RelInvest.Numerics;
using RelInvest.Reports;
using RelInvest.Reports.Documents;

namespace RelInvest.Workflows.Inspecting;

/// <summary>
/// What a file was read as. It stands here because it describes the reader's records, which <c>Reports</c> cannot see.
/// </summary>
internal static class InspectReport
{
    private const int MostListed = 12;

    public static Analysis Of(IReadOnlyList<InspectedReading> readings)
    {
        InspectedReading best = readings[0];
        var result = new
        {
            Shape = NameOf(best),
            best.Totals,
            best.Phases,
            Tables = best.Tables.ToArray(),
            Commands = readings.SelectMany(each => each.Commands).ToArray(),
        };
        return new Analysis("How the table is read", result, [], () =>
            new Narrative(
                $"Read as {Article(NameOf(best))}, the input gives "
                    + $"{best.Totals}.{(best.Doubts.Any() ? "" : " Nothing in that reading is in doubt.")}",
                [
                    .. best.Tables.Select(Section),
                    .. best.Phases.Count > 1 ? [Phases(best.Phases)] : (Section[])[],
                    Commands(readings),
                ],
                []
            )
        );
    }

    private static string NameOf(InspectedReading reading) =>
        string.Join(" with its ", reading.Tables.Select(table => table.Shape));

    // Shapes that are named in the plural take no article.
    private static string Article(string shape) =>
        shape switch
        {
            _ when shape.EndsWith('s') && !shape.Contains(" of ")
                    || shape.StartsWith("time ", StringComparison.Ordinal)
                    || shape.StartsWith("lists", StringComparison.Ordinal) => shape,
            ['a' or 'e' or 'i', ..] => "an " + shape,
            _ => "a " + shape,
        };

    private static Section Section(ReadingRecord table)
    {
        string place = table.Sheet is null ? "line" : "row";
        string[][] columns =
        [
            .. table.Columns.Select(column =>
                new[] { column.Heading, column.Role.StartsWith('-') ? "chooses rows" : column.Role, Detail(column) }
            ),
            .. table.UnusedColumns.Select(heading => new[] { heading, "not used", "" }),
        ];
        string[] skipped =
        [
            .. table.SkippedRows.Select(rows =>
                $"Skipped, {rows.Reason}: {place}{(rows.Lines.Count == 1 ? "" : "s")} "
                + $"{Format.FirstFew([.. rows.Lines.Select(line => $"{line}")], MostListed)}."
            ),
        ];
        string caption =
            $"{Format.Count(table.Rows, "row")} of "
            + $"data{(table.HeaderRow is { } header ? $", under the headings on {place} {header}" : "")}";
        return new Section(
            $"{Prose.Capitalised(table.Shape)}{(table.Sheet is null ? "" : $": sheet '{table.Sheet}'")}",
            [
                new TableBlock("columns", caption, ["Column", "Read as", "Unit or codes"], columns),
                .. skipped.Length > 0 ? [new Bullets(skipped)] : (Block[])[],
            ]
        );
    }

    private static string Detail(ColumnRecord column) =>
        column.Unit
        ?? string.Join(
            "; ",
            column
                .Codes.GroupBy(code => code.Meaning)
                .Select(codes =>
                    $"{codes.Key}: "
                    + $"{Format.FirstFew([.. codes.Select(code => code.Word.Length == 0 ? "(empty)" : code.Word)], 3)}"
                )
        );

    private static Section Phases(IReadOnlyList<PhaseTotal> phases) =>
        new(
            "Totals",
            [
                new TableBlock(
                    "totals",
                    "Exposure and failures by phase",
                    ["Phase", $"Exposure ({phases[0].Unit})", "Failures"],
                    [
                        .. phases.Select(phase =>
                            new[]
                            {
                                phase.Name,
                                Format.Exact(Math.Round(phase.Exposure, 2)),
                                Format.Exact(phase.Failures),
                            }
                        ),
                    ]
                ),
            ]
        );

    private static Section Commands(IReadOnlyList<InspectedReading> readings) =>
        new(
            "Commands that it suits",
            [
                new Bullets([
                    .. readings
                        .GroupBy(reading => reading.Totals, reading => reading.Commands)
                        .Select(alike => $"{Format.List(alike.SelectMany(commands => commands))}: {alike.Key}."),
                ]),
            ]
        );
}
