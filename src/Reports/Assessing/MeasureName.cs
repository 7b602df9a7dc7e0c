using System.Text.RegularExpressions;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Assessing;

/// <summary>
/// Puts a measure's own name, such as MMBOMF, wherever an assessment says MTBF, so that no section need know of it.
/// </summary>
internal sealed partial class MeasureName(string name)
{
    private const int Longest = 32;

    /// <summary>
    /// Whether the name can stand in a sentence as "MTBF" does. "Software MMBF" can; "Mission aborts" and "Reliability"
    /// cannot.
    /// </summary>
    public static bool StandsForMtbf(string name) =>
        name.Length <= Longest && name.Split(' ')[^1].Count(char.IsUpper) > 1;

    // Capitals are read letter by letter.
    private bool OpensWithVowel => (char.IsUpper(name[1]) ? "AEFHILMNORSX" : "AEIOUaeiou").Contains(name[0]);

    public Analysis In(Analysis analysis) =>
        analysis with
        {
            Warnings =
            [
                .. analysis.Warnings.Select(warning =>
                    warning.DoubtsReading ? warning : warning with { Message = In(warning.Message) }
                ),
            ],
            Narrate = () => In(analysis.Narrate()),
        };

    [GeneratedRegex(@"\b(?:(?<article>[Aa])n )?MTBF(?=s?\b)")]
    private static partial Regex Mtbf();

    private string In(string text) =>
        Mtbf()
            .Replace(text, match =>
                match.Groups["article"] is { Success: true, Value: var article }
                    ? $"{article}{(OpensWithVowel ? "n" : "")} {name}"
                    : name
            );

    private string? Optional(string? text) => text is null ? null : In(text);

    private string[] In(IEnumerable<string> texts) => [.. texts.Select(In)];

    private Narrative In(Narrative narrative) =>
        narrative with
        {
            Finding = In(narrative.Finding),
            Further = In(narrative.Further),
            Sections =
            [
                .. narrative.Sections.Select(section =>
                    section with
                    {
                        Heading = In(section.Heading),
                        Blocks = [.. section.Blocks.Select(In)],
                    }
                ),
            ],
            Methods = In(narrative.Methods),
        };

    private Block In(Block block)
    {
        Block renamed = block switch
        {
            Paragraph paragraph => paragraph with { Text = In(paragraph.Text) },
            Bullets bullets => bullets with { Items = In(bullets.Items) },
            TableBlock table => table with
            {
                Caption = In(table.Caption),
                Headers = In(table.Headers),
                Rows = [.. table.Rows.Select(In)],
                Note = Optional(table.Note),
            },
            Figure figure => figure with { Caption = In(figure.Caption), Panels = [.. figure.Panels.Select(In)] },
            _ => block,
        };
        return renamed with { Message = Optional(block.Message) };
    }

    private Chart In(Chart chart) =>
        chart with
        {
            Title = Optional(chart.Title),
            X = chart.X with { Label = In(chart.X.Label) },
            Y = chart.Y with { Label = In(chart.Y.Label) },
            Series = [.. chart.Series.Select(series => series with { Name = In(series.Name) })],
        };
}
