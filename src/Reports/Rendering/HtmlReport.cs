using System.Globalization;
using System.Net;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Rendering;

/// <summary>
/// The report as one HTML file that holds its own styles and figures, runs no script and fetches nothing.
/// </summary>
internal static class HtmlReport
{
    // The most rows that are kept on one page.
    private const int ShortTable = 20;

    public static string Write(Manuscript manuscript, ILookup<int, Picture> pictures)
    {
        using var style = new StreamReader(Resources.Open("report.css"));
        string main = $"""
            <main>
            <h1>{Escape(manuscript.Title)}</h1>
            <p class="finding">{Escape(manuscript.Finding)}</p>
            {Lines(manuscript.Further, text => $"<p>{Escape(text)}</p>")}
            {Lines(manuscript.Sections, section => Write(section, pictures))}
            </main>
            """;
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <title>{Escape(manuscript.Title)}</title>
            <style>
            {style.ReadToEnd()}</style>
            </head>
            <body>
            {(manuscript.Marking is { } marking ? Marked(main, marking) : main)}
            </body>
            </html>

            """.ReplaceLineEndings("\n");
    }

    private static string Write(PlacedSection section, ILookup<int, Picture> pictures)
    {
        string tag = section.Part is null ? "h2" : "h3";
        return $"<section>\n<{tag}>{Escape(section.Heading)}</{tag}>\n"
            + $"{Lines(section.Blocks, block => Write(block, pictures))}\n</section>";
    }

    private static string Escape(string text) => WebUtility.HtmlEncode(text);

    private static string Lines<T>(IEnumerable<T> items, Func<T, string> write) =>
        string.Join('\n', items.Select(write));

    private static string Marked(string main, string marking)
    {
        string row = $"<tr><td><p class=\"marking\">{Escape(marking)}</p></td></tr>";
        return $"<table class=\"marked\" role=\"presentation\">\n<thead>{row}</thead>\n"
            + $"<tbody><tr><td>\n{main}\n</td></tr></tbody>\n<tfoot>{row}</tfoot>\n</table>";
    }

    private static string Write(Block block, ILookup<int, Picture> pictures) =>
        block switch
        {
            Paragraph paragraph => $"<p>{Escape(paragraph.Text)}</p>",
            PartFinding finding => $"<p class=\"finding\">{Escape(finding.Text)}</p>",
            Bullets bullets => $"<ul>\n{Lines(bullets.Items, item => $"<li>{Escape(item)}</li>")}\n</ul>",
            Verbatim verbatim => $"<pre>{Escape(verbatim.Text)}</pre>",
            NumberedTable table => Write(table),
            _ => Lines(pictures[((NumberedFigure)block).Number], Write),
        };

    private static string DataUri(Picture picture) => "data:image/png;base64," + Convert.ToBase64String(picture.Png);

    private static string Write(Picture picture) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"""
            <figure>
            <img alt="Figure {picture.Figure}{Escape(picture.Caption)}" width="{96 * picture.Width:0}" height="{96
                * picture.Height:0}" src="{DataUri(picture)}">
            <figcaption><b>Figure {picture.Figure}{picture.Caption[0]}</b>{Escape(picture.Caption[1..])}</figcaption>
            </figure>
            """
        );

    private static string Write(NumberedTable table)
    {
        string caption = $"<caption><b>Table {table.Number}.</b> {Escape(table.Table.Caption)}</caption>\n";
        string grid = Write(FittedColumn.FitScreen(table), caption);
        string note = table.Table.Note is { } text ? $"<p class=\"note\">{Escape(text)}</p>\n" : "";
        return $"<div class=\"table{(table.Table.Rows.Count <= ShortTable ? " short" : "")}\">\n{grid}\n{note}</div>";
    }

    private static string Write(FittedColumn[] columns, string caption) =>
        $"""
            <table style="width:{(int)(100 * FittedColumn.Spread(columns))}%">
            {caption}<colgroup>{string.Concat(
                FittedColumn.Shares(columns).Select(share => $"<col style=\"width:{(int)(100 * share)}%\">")
            )}</colgroup>
            <thead><tr>{string.Concat(
                columns.Select(column =>
                    $"<th scope=\"col\"{Class(column, column.Header)}>{Escape(column.Header)}</th>"
                )
            )}</tr></thead>
            <tbody>
            {Lines(Enumerable.Range(0, columns[0].Cells.Length), row =>
                $"<tr>{string.Concat(columns.Select(column => Cell(column, column.Cells[row])))}</tr>"
            )}
            </tbody>
            </table>
            """;

    // An interval is kept on one line, under its estimate if need be.
    private static string Cell(FittedColumn column, string cell) =>
        $"<td{Class(column, cell)}>"
        + (
            column.Numeric && cell.Contains(' ')
                ? string.Join(
                    ' ',
                    FittedColumn
                        .Pieces(cell)
                        .Select(piece => piece.Length <= column.Width ? $"<span>{Escape(piece)}</span>" : Escape(piece))
                )
                : Escape(cell)
        )
        + "</td>";

    private static string Class(FittedColumn column, string text)
    {
        if (text.Split(' ').Any(word => word.Length > column.Width))
        {
            return " class=\"long\"";
        }

        return column.Numeric ? " class=\"number\"" : "";
    }
}
