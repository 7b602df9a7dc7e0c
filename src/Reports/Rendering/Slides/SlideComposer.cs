using RelInvest.Reports.Charts;
using SkiaSharp;

namespace RelInvest.Reports.Rendering.Slides;

/// <summary>Sets a report's stories on wide slides, between the markings at their head and foot.</summary>
internal sealed class SlideComposer
{
    public const float Width = 960;
    public const float Height = 540;

    private const float Side = 36;
    private const float Margin = 8;
    private const float Gap = 6;
    private const float TitleHeight = 62;
    private const float NumberWidth = 40;
    private const float TextWidth = Width - (2 * Side);

    // Enough for a projector, and it keeps a long deck small.
    private const int MostDpi = 200;

    private static readonly SlideType Small = new(12);
    private static readonly SlideType Remark = new(15);
    private static readonly float[] BodySizes = [20, 18, 16];

    private readonly SlideText[] markings = [];
    private readonly float top = 2 * Margin;
    private readonly float bottom = Height - Margin - Small.Leading - Gap;

    private SlideComposer(string? marking)
    {
        if (marking is not null)
        {
            const float Inset = Side + NumberWidth;
            const float Across = Width - (2 * Inset);
            var type = SlideType.Fitting(marking, Across, 25, bold: true, 12, 10, 8);
            float height = type.Height(marking, Across);
            SlideText At(float y) => new(SKRect.Create(Inset, y, Across, height), TextRole.Marking, type, marking);
            markings = [At(Margin), At(Height - Margin - height)];
            top = Margin + height + 2;
            bottom = Math.Min(bottom, Height - Margin - height - Gap);
        }
    }

    private SKRect Room => new(Side, top + Small.Leading + TitleHeight + Gap, Width - Side, bottom);

    /// <summary>What stands on each slide, the title slide first.</summary>
    public static IEnumerable<SlideItem[]> Compose(Manuscript manuscript, int dpi)
    {
        var composer = new SlideComposer(manuscript.Marking);
        List<Story> stories = [.. Storyboard.Of(manuscript)];

        // A finding of one clause would stand alone on its slide.
        string? subtitle =
            stories is [{ Points: [], Exhibit: null } only, ..] && only.Message == manuscript.Finding.TrimEnd('.')
                ? manuscript.Finding
                : null;
        ILookup<int, Picture> pictures = Picture.DrawAll(
            stories
                .Where(story => story.Exhibit is NumberedFigure)
                .Select(story => ((NumberedFigure)story.Exhibit!, composer.StyleFor(story, dpi))),
            svg: false
        );
        return stories
            .Skip(subtitle is null ? 0 : 1)
            .SelectMany(story => composer.Slides(story, pictures))
            .Prepend(Cover(manuscript.Title, subtitle))
            .Select((items, i) => (SlideItem[])[.. items, .. composer.markings, .. i == 0 ? [] : Number(i + 1)]);
    }

    private static SlideItem[] Number(int page) =>
        [
            new SlideText(
                SKRect.Create(Width - Side - NumberWidth, Height - Margin - Small.Leading, NumberWidth, Small.Leading),
                TextRole.Number,
                Small,
                $"{page}"
            ),
        ];

    private static SlideItem[] Cover(string title, string? subtitle) =>
        [
            Fitted(SKRect.Create(Side, 130, TextWidth, 140), TextRole.Title, title, 38, 30, 24),
            .. subtitle is null
                ? []
                : (SlideItem[])[Fitted(SKRect.Create(Side, 285, TextWidth, 130), TextRole.Remark, subtitle, 22, 18)],
        ];

    private static SlideText Fitted(SKRect box, TextRole role, string text, params float[] sizes)
    {
        var type = SlideType.Fitting(text, box.Width, box.Height, bold: role == TextRole.Title, sizes);
        return new SlideText(box, role, type, type.Within(text, box.Width, box.Height));
    }

    private static string Aside(Story story) =>
        story.Exhibit switch
        {
            NumberedFigure figure => Prose.Sentences(Sentences.Of(figure.Caption).Skip(1)),
            NumberedTable table => table.Table.Note ?? "",
            _ => "",
        };

    /// <summary>Text one under another from the top of a box, each of up to four lines.</summary>
    private static List<SlideText> Stack(float top, params (string Text, TextRole Role, SlideType Type)[] texts)
    {
        List<SlideText> stack = [];
        foreach (var (text, role, type) in texts.Where(each => each.Text.Length > 0))
        {
            string shown = type.Within(text, TextWidth, 4 * type.Leading);
            stack.Add(
                new SlideText(
                    SKRect.Create(Side, top + Gap, TextWidth, type.Height(shown, TextWidth)),
                    role,
                    type,
                    shown
                )
            );
            top = stack[^1].Box.Bottom;
        }

        return stack;
    }

    private static List<SlideText> Foot(Story story, float top, string? leftOut = null) =>
        Stack(
            top,
            (Prose.Sentences(leftOut, Aside(story)), TextRole.Aside, Small),
            (Prose.Sentences(story.Points), TextRole.Remark, Remark)
        );

    private static float Depth(List<SlideText> texts) => texts.Sum(text => text.Box.Height + Gap);

    private FigureStyle StyleFor(Story story, int dpi) =>
        new()
        {
            Width = TextWidth / 72,
            Height = (Room.Height - Depth(Foot(story, 0))) / 72,
            Dpi = Math.Min(dpi, MostDpi),
        };

    private IEnumerable<SlideItem[]> Slides(Story story, ILookup<int, Picture> pictures)
    {
        SlideItem[][] bodies = story.Exhibit switch
        {
            NumberedFigure figure => [.. pictures[figure.Number].Select(picture => Figure(story, picture))],
            NumberedTable table => [.. Tables(story, table)],
            _ => [.. Points(story.Points)],
        };
        return bodies.Select(
            (body, i) =>
                (SlideItem[])
                    [
                        Fitted(
                            SKRect.Create(Side, top + Small.Leading, TextWidth, TitleHeight),
                            TextRole.Title,
                            story.Message + (bodies.Length > 1 ? $" ({i + 1} of {bodies.Length})" : ""),
                            24,
                            22,
                            20,
                            17
                        ),
                        Fitted(
                            SKRect.Create(Side, top, TextWidth, Small.Leading),
                            TextRole.Aside,
                            story.Topic,
                            Small.Size
                        ),
                        .. body,
                    ]
        );
    }

    private SlideItem[] Figure(Story story, Picture picture)
    {
        float room = Room.Height - Depth(Foot(story, 0));
        float scale = (float)Math.Min(72, room / picture.Height);
        var size = new SKSize((float)picture.Width * scale, (float)picture.Height * scale);
        var box = SKRect.Create(new SKPoint(Room.MidX - (size.Width / 2), Room.Top), size);
        return [new SlidePicture(box, picture), .. Foot(story, box.Bottom)];
    }

    private IEnumerable<SlideItem[]> Tables(Story story, NumberedTable table)
    {
        List<SlideText> caption = Stack(
            Room.Top - Gap,
            (table.Table.Caption.TrimEnd('.') == story.Message ? "" : table.Table.Caption, TextRole.Remark, Remark)
        );

        // A line is kept for saying that rows are left out.
        SKRect room = Room with
        {
            Top = Room.Top + Depth(caption),
            Bottom = Room.Bottom - Depth(Foot(story, 0)) - Small.Leading - Gap,
        };
        var (pages, leftOut) = SlideTables.Fit(table, room);
        return pages.Select(
            (page, i) =>
                (SlideItem[])[.. caption, page, .. i == pages.Count - 1 ? Foot(story, page.Box.Bottom, leftOut) : []]
        );
    }

    private IEnumerable<SlideItem[]> Points(IReadOnlyList<string> points)
    {
        const float Across = TextWidth - SlideText.Indent;
        static float Tall(string point, SlideType type) => type.Height(point, Across) + (SlideText.Spacing * type.Size);
        SlideType type = BodySizes
            .Select(size => new SlideType(size))
            .FirstOrDefault(
                each => points.Sum(point => Tall(point, each)) <= Room.Height,
                new SlideType(BodySizes[^1])
            );
        List<List<string>> pages =
        [
            [],
        ];
        foreach (string point in points.Select(point => type.Within(point, Across, Room.Height - type.Size)))
        {
            if (pages[^1].Append(point).Sum(each => Tall(each, type)) > Room.Height)
            {
                pages.Add([]);
            }

            pages[^1].Add(point);
        }

        return pages.Select(page =>
            page.Count == 0 ? [] : (SlideItem[])[new SlideText(Room, TextRole.Body, type, page)]
        );
    }
}
