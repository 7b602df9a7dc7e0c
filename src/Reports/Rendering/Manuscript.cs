using RelInvest.Numerics;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Rendering;

/// <summary>A table with its number and the stem of its file's name. Every row has a cell for every column.</summary>
internal sealed record NumberedTable(int Number, string Stem, TableBlock Table) : Block
{
    /// <summary>Whether each column holds mostly numbers, and so is aligned to the right.</summary>
    public bool[] Numeric { get; } =
    [
        .. Table.Headers.Select(
            (_, column) =>
                HoldsNumbers([.. Table.Rows.Select(row => row[column]).Where(cell => cell is not ("" or Format.None))])
        ),
    ];

    private static bool HoldsNumbers(string[] cells) => 2 * cells.Count(IsNumber) > cells.Length;

    // "15.7 (10.6 to 24.1)", "$3.2M" and "at least 40 hours" count; "DT1", "29 Palms" and "2nd stage fuel pump" do not.
    private static bool IsNumber(string cell)
    {
        string bare = cell.Replace("at least ", "")
            .Replace("at most ", "")
            .TrimStart('<', '>', '≤', '≥', '~', '±', '+', '-', '−', '$', '(', ' ');
        return bare.Length > 0
            && char.IsAsciiDigit(bare[0])
            && bare.Replace(" to ", "").Replace("illion", "").Count(char.IsLetter) <= 14
            && !bare.Zip(bare.Skip(1)).Any(pair => char.IsUpper(pair.First) && char.IsLetter(pair.Second));
    }
}

/// <summary>A figure with its number and the stem of its files' names.</summary>
internal sealed record NumberedFigure(int Number, string Stem, string Caption, IReadOnlyList<Chart> Panels) : Block;

/// <summary>The finding of one part of a joint report.</summary>
internal sealed record PartFinding(string Text) : Block;

/// <summary>
/// A section in its place. <paramref name="Part"/> names the analysis that it stands under, in a joint report.
/// </summary>
internal sealed record PlacedSection(string Heading, IReadOnlyList<Block> Blocks, string? Part, bool Appendix);

/// <summary>
/// A document made ready for any format: its text cleaned, and its tables and figures numbered and given distinct file
/// names.
/// </summary>
internal sealed class Manuscript
{
    private readonly HashSet<string> stems = [];
    private int tables,
        figures;

    public Manuscript(Document document, string? marking)
    {
        Title = PlainText.Clean(document.Title);
        Finding = PlainText.Clean(document.Finding);
        Further = [.. document.Further.Select(PlainText.Clean)];
        Marking = marking is null ? null : PlainText.Clean(marking);
        Sections =
        [
            .. InOrder(document)
                .Where(s => s.Blocks.Count > 0)
                .Select(s =>
                    s with
                    {
                        Heading = PlainText.Clean(s.Heading),
                        Part = s.Part is null ? null : PlainText.Clean(s.Part),
                        Blocks =
                        [
                            .. s.Blocks.Select(block =>
                                Prepare(block) with
                                {
                                    Detail = block.Detail,
                                    Message = block.Message is { } message ? PlainText.Clean(message) : null,
                                }
                            ),
                        ],
                    }
                ),
        ];
    }

    public string Title { get; }

    public string Finding { get; }

    public IReadOnlyList<string> Further { get; }

    public string? Marking { get; }

    /// <summary>All sections; the last is the record.</summary>
    public IReadOnlyList<PlacedSection> Sections { get; }

    public IEnumerable<T> All<T>() => Sections.SelectMany(section => section.Blocks).OfType<T>();

    private static IEnumerable<PlacedSection> InOrder(Document document) =>
        [
            .. Body(document, null),
            .. document.Parts.SelectMany(part =>
                Body(part, part.Title)
                    .Prepend(
                        new PlacedSection(
                            part.Title,
                            [new PartFinding(part.Finding), .. part.Further.Select(text => new Paragraph(text))],
                            null,
                            Appendix: false
                        )
                    )
            ),
            .. Appendix(document, "Appendix"),
            .. document.Parts.SelectMany(part => Appendix(part, $"Appendix to {part.Title}")),
            new PlacedSection(document.Record.Heading, document.Record.Blocks, null, Appendix: true),
        ];

    private static IEnumerable<PlacedSection> Body(Document document, string? part) =>
        document
            .Sections.Where(s => !s.Appendix)
            .Select(s => new PlacedSection(s.Heading, s.Blocks, part, Appendix: false));

    private static IEnumerable<PlacedSection> Appendix(Document document, string name) =>
        document
            .Sections.Where(s => s.Appendix)
            .Select(s => new PlacedSection($"{name}: {s.Heading}", s.Blocks, null, Appendix: true));

    private static TableBlock Clean(TableBlock table)
    {
        int columns = table.Rows.Select(row => row.Count).Append(table.Headers.Count).Max();
        return table with
        {
            Caption = PlainText.Clean(table.Caption),
            Note = string.IsNullOrEmpty(table.Note) ? null : PlainText.Clean(table.Note),
            Headers = Cells(table.Headers),
            Rows = [.. table.Rows.Select(Cells)],
        };

        string[] Cells(IReadOnlyList<string> row) =>
            [
                .. Enumerable
                    .Range(0, Math.Max(1, columns))
                    .Select(i => PlainText.Clean(row.ElementAtOrDefault(i) ?? "").Trim()),
            ];
    }

    private Block Prepare(Block block) =>
        block switch
        {
            Paragraph paragraph => new Paragraph(PlainText.Clean(paragraph.Text)),
            PartFinding finding => new PartFinding(PlainText.Clean(finding.Text)),
            Bullets bullets => new Bullets([.. bullets.Items.Select(PlainText.Clean)]),
            Verbatim verbatim => new Verbatim(PlainText.Clean(verbatim.Text)),
            TableBlock table => new NumberedTable(++tables, Stem("table", table.Name), Clean(table)),
            Figure figure => new NumberedFigure(
                ++figures,
                Stem("figure", figure.Name),
                PlainText.Clean(figure.Caption),
                figure.Panels
            ),
            _ => throw new ArgumentException($"No format can show a {block.GetType().Name}.", nameof(block)),
        };

    private string Stem(string kind, string name)
    {
        string safe = string.Concat(
                name.ToLowerInvariant().Take(60).Select(c => char.IsAsciiLetterOrDigit(c) ? c : '-')
            )
            .Trim('-');
        safe = safe.Length == 0 ? kind : safe;
        return Enumerable
            .Range(1, int.MaxValue)
            .Select(n => n == 1 ? safe : $"{safe}-{n}")
            .First(stem => stems.Add($"{kind}/{stem}"));
    }
}
