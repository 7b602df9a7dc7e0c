using RelInvest.Reports.Rendering;
using SkiaSharp;

namespace RelInvest.Reports.Charts.Layout;

/// <summary>
/// What an axis says beyond its ticks: the values of its rows, the row picked out, and the names of its stretches.
/// </summary>
internal static class AxisNotes
{
    private const float Gap = 10;
    private const float MostShare = 0.3f;
    private const float LeastStretch = 5;
    private const float LeastName = 44;

    /// <summary>The room that the notes take to the right of the data area.</summary>
    public static float Width(Axis y, float figureWidth) =>
        Lines(y, figureWidth)
            .SelectMany(lines => lines)
            .Select(line => Gap + Face.Small.Width(line))
            .DefaultIfEmpty(0)
            .Max();

    /// <summary>The room that the names of stretches take above it.</summary>
    public static float Height(Axis x) => x.Stretches.Count == 0 ? 0 : Face.Small.Leading;

    public static void Add(Scene scene, DataArea area) =>
        scene.Layers.Add(
            new Layer(
                new SKRect(0, area.Box.Top, scene.Width, area.Box.Bottom),
                [.. Rows(scene, area), .. Stretches(scene, area)]
            )
        );

    // A number cut short would mislead, so a line that is too long for one row is left out of all.
    private static string[][] Lines(Axis y, float figureWidth)
    {
        string[][] notes = y.Categories is null
            ? []
            : [.. (y.Notes ?? []).Select(lines => Array.ConvertAll(lines, PlainText.Clean))];
        bool Fits(string line) => line.Length < 200 && Face.Small.Width(line) <= MostShare * figureWidth;
        int most = notes
            .Select(lines => lines.All(Fits) ? int.MaxValue : lines.TakeWhile(Fits).Count())
            .DefaultIfEmpty(0)
            .Min();
        return [.. notes.Select(lines => lines.Take(most).ToArray())];
    }

    private static List<Mark> Rows(Scene scene, DataArea area)
    {
        float pitch = (float)Math.Abs(area.Y.At(1) - area.Y.At(0));
        float Middle(int row) => area.Spot(0, area.Y.At(row)).Y;
        foreach (var (row, all) in Lines(area.Y.Axis, scene.Width).Index().Where(note => area.Y.Shows(note.Index)))
        {
            string[] lines = [.. all.Take((int)(pitch / Face.Small.Leading))];
            area.LabelsLeftOut += lines.Length == 0 && area.Y.Axis.Notes![row].Length > 0 ? 1 : 0;
            scene.Texts.AddRange(
                Text.Stack(
                        lines,
                        Face.Small,
                        area.Box.Right + Gap,
                        Middle(row) - (lines.Length * Face.Small.Leading / 2)
                    )
                    .Select((text, i) => i == 0 ? text : text with { Colour = Palette.Frame })
            );
        }

        return area.Y.Axis is { Categories: not null, Picked: { } picked } && area.Y.Shows(picked)
            ?
            [
                new Fill(
                    Palette.Shade,
                    DataArea.Corners(
                        SKRect.Create(area.Box.Left, Middle(picked) - (pitch / 2), scene.Width - area.Box.Left, pitch)
                    )
                ),
            ]
            : [];
    }

    // The longest are named first. A short one's name may then overhang it, where that leaves the others clear.
    private static IEnumerable<Mark> Stretches(Scene scene, DataArea area)
    {
        SortedSet<float> ends = [];
        List<Text> names = [];
        foreach (
            var (from, to, name) in area.X.Axis.Stretches.OrderBy(stretch =>
                area.X.Within(stretch.From) - area.X.Within(stretch.To)
            )
        )
        {
            float left = (float)area.X.Within(from);
            float right = (float)area.X.Within(to);
            var at = new SKPoint(area.Box.Left + ((left + right) / 2), area.Box.Top - 5.5f);
            var text = new Text(
                string.Concat(Face.Small.Wrap(name, Math.Max(right - left - 4, LeastName), 1)),
                Face.Small,
                at
            )
            {
                Anchor = 0.5f,
            };
            bool fits =
                right - left >= LeastStretch
                && text.Bounds.Left > 0
                && text.Bounds.Right < scene.Width
                && !names.Exists(other => SKRect.Inflate(other.Bounds, 4, 0).IntersectsWith(text.Bounds));
            if (fits)
            {
                names.Add(text);
            }
            else
            {
                area.LabelsLeftOut++;
            }

            if (right - left >= LeastStretch)
            {
                ends.UnionWith([left, right]);
            }
        }

        scene.Texts.AddRange(names);
        return ends.Where(at => at > 0.5)
            .Select(at => new Stroke(Palette.Grey, 0.55f, [], area.Spot(at, 0), area.Spot(at, area.Y.Length)));
    }
}
