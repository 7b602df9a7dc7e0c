using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Presentation;

namespace RelInvest.Reports.Rendering.Slides;

/// <summary>
/// The report as a PowerPoint file. Titles and bullets are placeholders and colours are the theme's, so slides take on
/// another deck's look.
/// </summary>
internal static class SlideDeck
{
    // The format reserves lower ids. The master's layouts take the next ones after its own.
    private const uint MasterId = 2_147_483_648;
    private const uint FirstSlideId = 256;

    public static byte[] Write(Manuscript manuscript, int dpi)
    {
        using var bytes = new MemoryStream();
        using (var package = PresentationDocument.Create(bytes, PresentationDocumentType.Presentation))
        {
            PresentationPart deck = package.AddPresentationPart();
            package.ChangeIdOfPart(deck, "presentation");
            package.Describe(package.AddCoreFilePropertiesPart(), manuscript.Title);
            SlideMasterPart master = deck.Embed<SlideMasterPart>("master");
            deck.AddPart(master.Embed<ThemePart>("theme"), "theme");
            deck.AddNewPart<PresentationPropertiesPart>("settings").PresentationProperties =
                new PresentationProperties();
            SlideLayoutPart titleOnly = Layout(master, "title-only");
            SlideLayoutPart withBody = Layout(master, "title-and-body");
            var slides = new SlideIdList();
            foreach (var (i, items) in SlideComposer.Compose(manuscript, dpi).Index())
            {
                string id = $"slide{i + 1}";
                Fill(
                    deck.AddNewPart<SlidePart>(id),
                    items,
                    items.Any(item => item is SlideText { Role: TextRole.Body }) ? withBody : titleOnly
                );
                slides.Append(new SlideId { Id = FirstSlideId + (uint)i, RelationshipId = id });
            }

            deck.Presentation = new Presentation(
                new SlideMasterIdList(new SlideMasterId { Id = MasterId, RelationshipId = "master" }),
                slides,
                new SlideSize { Cx = SlideXml.Emu(SlideComposer.Width), Cy = SlideXml.Emu(SlideComposer.Height) },
                new NotesSize { Cx = SlideXml.Emu(540), Cy = SlideXml.Emu(720) }
            );
        }

        return OfficePackage.WithoutTimes(bytes);
    }

    private static SlideLayoutPart Layout(SlideMasterPart master, string name)
    {
        SlideLayoutPart layout = master.Embed<SlideLayoutPart>(name);
        layout.AddPart(master, "master");
        return layout;
    }

    private static void Fill(SlidePart slide, SlideItem[] items, SlideLayoutPart layout)
    {
        const string PictureId = "figure";
        slide.AddPart(layout, "layout");
        if (items.OfType<SlidePicture>().SingleOrDefault() is { } item)
        {
            using var png = new MemoryStream(item.Picture.Png);
            slide.AddImagePart(ImagePartType.Png, PictureId).FeedData(png);
        }

        slide.Fill(SlideXml.Of(items, PictureId));
    }
}
