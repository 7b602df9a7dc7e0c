using RelInvest.Numerics;
using SkiaSharp;

namespace RelInvest.Reports.Rendering.Slides;

/// <summary>Fits a table to slides: in the largest type that needs the fewest, with its heading on each.</summary>
internal static class SlideTables
{
    private const int MostSlides = 3;
    private const int MostRows = 60;
    private const int MostLines = 4;

    // The width of a digit, as a share of the type's size.
    private const float Character = 0.56f;

    // Down to this size, smaller type is better than a number on two lines.
    private const float WrappingSize = 14;

    private static readonly float[] Sizes = [18, 16, 14, 12];

    /// <summary>The table on each slide, and a sentence on any rows left out.</summary>
    public static (List<SlideTable> Pages, string? LeftOut) Fit(NumberedTable table, SKRect room)
    {
        List<SlideTable>[] best = Sizes
            .Select(size => Set(table, new SlideType(size), room))
            .MinBy(way => (way.Parts.Sum(pages => pages.Count), way.Cramped))
            .Parts;
        int shown = best.Min(pages => pages.Take(MostSlides).Sum(page => page.Rows.Count - 1));
        int hidden = table.Table.Rows.Count - shown;
        return (
            [.. best.SelectMany(pages => pages.Take(MostSlides))],
            hidden > 0 ? $"The written report has {Format.Count(hidden, "more row")}." : null
        );
    }

    private static (List<SlideTable>[] Parts, bool Cramped) Set(NumberedTable table, SlideType type, SKRect room)
    {
        int characters = (int)((room.Width - (2 * SlideTable.Across)) / (Character * type.Size));
        FittedColumn[][] parts = [.. FittedColumn.Fit(table, MostRows, characters, gutter: 3)];
        bool numbersWrap = parts[0]
            .Any(column => column.Numeric && column.Cells.Any(cell => cell.Length > column.Width));
        return (
            Array.ConvertAll(parts, columns => Pages(columns, type, room)),
            numbersWrap && type.Size > WrappingSize
        );
    }

    private static List<SlideTable> Pages(FittedColumn[] columns, SlideType type, SKRect room)
    {
        float natural = columns.Sum(column => column.Width + column.Gutter) * Character * type.Size;
        float total = Math.Clamp(1.3f * natural, 0.6f * room.Width, room.Width);
        float[] widths = [.. FittedColumn.Shares(columns).Select(share => (float)(share * total))];
        bool[] numeric = Array.ConvertAll(columns, column => column.Numeric);
        float[] inner =
        [
            .. widths.Select(
                (width, i) => Math.Max(type.Size, width - SlideTable.Inset(numeric, i) - SlideTable.Across)
            ),
        ];
        var heading = Row(column => column.Header, type with { Bold = true });
        List<List<(string[] Cells, float Height)>> pages =
        [
            [heading],
        ];
        foreach (
            var row in Enumerable
                .Range(0, columns[0].Cells.Length)
                .Select(i => Row(column => column.Unbroken(column.Cells[i]), type))
        )
        {
            if (pages[^1].Count > 1 && pages[^1].Sum(above => above.Height) + row.Height > room.Height)
            {
                pages.Add([heading]);
            }

            pages[^1].Add(row);
        }

        return pages.ConvertAll(rows => new SlideTable(
            SKRect.Create(room.Left, room.Top, total, rows.Sum(row => row.Height)),
            type,
            widths,
            numeric,
            rows
        ));

        (string[] Cells, float Height) Row(Func<FittedColumn, string> text, SlideType face)
        {
            string[] cells =
            [
                .. columns.Zip(inner, (column, width) => face.Within(text(column), width, MostLines * face.Leading)),
            ];
            return (cells, cells.Zip(inner, face.Height).Max() + (2 * SlideTable.Down));
        }
    }
}
