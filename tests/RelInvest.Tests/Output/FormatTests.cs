using System.Buffers.Binary;
using System.Text;
using System.Xml.Linq;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Rendering;
using SkiaSharp;
using W = DocumentFormat.OpenXml.Wordprocessing;

namespace RelInvest.Tests.Output;

public class FormatTests
{
    private const string Marking = "DISTRIBUTION A <b> & more";
    private const ReportFormats Every =
        ReportFormats.Docx | ReportFormats.Pptx | ReportFormats.Html | ReportFormats.Svg | ReportFormats.Csv;

    private static readonly string[] Labels =
    [
        "=1+1",
        "<script>",
        "a|b",
        "[red]",
        "../x",
        "@SUM(A1)",
        "bell\a\u001b[2J\u202E\ud800\uFFFF",
    ];
    private static readonly Lazy<Dictionary<string, byte[]>> Files = new(Render);

    [Fact]
    public void Names_are_safe_and_repeats_are_told_apart() =>
        Assert.Equal(
            [
                "figures/x-2.csv",
                "figures/x-2.png",
                "figures/x-2.svg",
                "figures/x.csv",
                "figures/x.png",
                "figures/x.svg",
                "report.docx",
                "report.html",
                "report.md",
                "report.pptx",
                "tables/x.csv",
            ],
            Files.Value.Keys.Order(StringComparer.Ordinal)
        );

    [Fact]
    public void The_same_report_gives_the_same_bytes() =>
        Assert.All(Render(), file => Assert.True(Files.Value[file.Key].SequenceEqual(file.Value), file.Key));

    [Fact]
    public void No_format_passes_on_a_control_character() =>
        Assert.All(
            Files
                .Value.Keys.Where(name => Path.GetExtension(name) is not (".png" or ".docx" or ".pptx"))
                .Select(Text)
                .Append(TerminalReport.Write(Hostile(), Labels, 80, styled: false)),
            text => Assert.DoesNotContain(text, c => c == '\u202E' || (char.IsControl(c) && c is not ('\r' or '\n')))
        );

    [Fact]
    public void Word_is_valid_with_styles_fields_native_tables_and_marked_pages()
    {
        using var word = WordprocessingDocument.Open(new MemoryStream(Files.Value["report.docx"]), isEditable: false);
        Assert.Empty(
            new OpenXmlValidator(FileFormatVersions.Microsoft365)
                .Validate(word)
                .Select(error => $"{error.Path?.XPath}: {error.Description}")
        );

        MainDocumentPart main = word.MainDocumentPart;
        string[] used = [.. main.Document.Descendants<W.ParagraphStyleId>().Select(style => style.Val.Value)];
        Assert.Empty(
            used.Except(main.StyleDefinitionsPart.Styles.Elements<W.Style>().Select(style => style.StyleId.Value))
        );
        Assert.Equal([2, 3], [used.Count(style => style == "Heading1"), used.Count(style => style == "Caption")]);
        Assert.Equal(
            3,
            main.Document.Descendants<W.SimpleField>().Count(field => field.Instruction.Value.Contains("SEQ"))
        );
        Assert.Equal(
            Labels[..6],
            main.Document.Descendants<W.TableRow>()
                .Skip(1)
                .Take(6)
                .Select(row => row.Elements<W.TableCell>().First().InnerText)
        );
        Assert.Equal(2, main.ImageParts.Count());
        Assert.Equal(Marking, main.HeaderParts.Single().Header.InnerText);
        Assert.StartsWith(Marking, main.FooterParts.Single().Footer.InnerText);
    }

    [Fact]
    public void Slides_are_valid_with_labels_as_text_in_native_tables_and_the_marking_on_each()
    {
        Slide[] slides = Slide.All(Files.Value["report.pptx"]);

        Assert.All(slides, slide => Assert.Equal(2, slide.Texts.Count(text => text == Marking)));
        Assert.Equal(Labels[..6], slides.Single(slide => slide.Rows.Length > 0).Rows[1..7].Select(row => row[0]));
        Assert.Equal(2, slides.Count(slide => slide.HasFigure));
    }

    [Fact]
    public void Html_holds_its_figures_and_shows_labels_as_text()
    {
        string html = Text("report.html");
        Assert.DoesNotContain("<script", html);
        Assert.Contains("<td>&lt;script&gt;</td>", html);
        Assert.Contains("DISTRIBUTION A &lt;b&gt; &amp; more", html);
        Assert.Contains($"src=\"data:image/png;base64,{Convert.ToBase64String(Files.Value["figures/x.png"])}\"", html);
        Assert.DoesNotMatch("href=|src=\"(?!data:)|url\\(|@import", html);
    }

    [Fact]
    public void Svg_needs_no_font_and_has_its_true_size()
    {
        XElement svg = XElement.Parse(Text("figures/x.svg"));
        Assert.DoesNotContain(svg.Descendants(), element => element.Name.LocalName is "text" or "script");
        Assert.Equal(
            ("5in", "3in", "0 0 360 216"),
            (svg.Attribute("width").Value, svg.Attribute("height").Value, svg.Attribute("viewBox").Value)
        );
        Assert.EndsWith(Marking, svg.Element(svg.Name.Namespace + "desc").Value);
    }

    [Fact]
    public void Png_records_its_resolution_and_has_its_text_drawn()
    {
        byte[] png = Files.Value["figures/x.png"];
        using SKBitmap image = SKBitmap.Decode(png);
        Assert.Equal((500, 300), (image.Width, image.Height));

        // 100 dots an inch are 3,937 a metre. The CRC is that of Python's zlib.crc32.
        Assert.Equal(3937, BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(png.AsSpan().IndexOf("pHYs"u8) + 4)));
        Assert.Equal(
            0xA83FA769u,
            BinaryPrimitives.ReadUInt32BigEndian(png.AsSpan(png.AsSpan().IndexOf("pHYs"u8) + 13))
        );

        // Only the marking lies in the last rows.
        Assert.InRange(image.Pixels.Skip(500 * 282).Count(pixel => pixel.Red < 100), 200, 2000);
    }

    [Fact]
    public void A_band_is_painted_once()
    {
        Chart chart = new(new("x") { Ticks = [] }, new("y") { Ticks = [] }, [new Band("", [0, 1], [0, 0], [1, 1])]);
        var manuscript = new Manuscript(
            new Document("", "", [], new Section("", [new Figure("band", "", chart)])),
            null
        );
        using SKBitmap image = SKBitmap.Decode(
            ReportFiles.Render(manuscript, ReportFormats.Md, new FigureStyle { Dpi = 50 })[1].Bytes
        );

        // A fifth of a blue with no red, over white, leaves four fifths of the red.
        Assert.Equal(204, image.GetPixel(image.Width / 2, image.Height / 2).Red, 1.0);
    }

    [Fact]
    public void Csv_disarms_formulas_and_keeps_numbers_as_numbers()
    {
        Assert.StartsWith(
            "\uFEFFLabel,Hours,Change\r\n'=1+1,1070,-2.5\r\n<script>,1070,-2.5\r\n",
            Text("tables/x.csv"),
            StringComparison.Ordinal
        );
        Assert.Contains("\r\n'@SUM(A1),", Text("tables/x.csv"));
        Assert.Contains(
            "\r\n1,'=1+1,intervals,0.1234567890123,<script>,-1,,,\"Hours, \"\"net\"\"\",\r\n",
            Text("figures/x.csv")
        );
    }

    // The escapes are those of the CommonMark specification (backslash escapes, entities) and GitHub's tables,
    // autolinks and formulas.
    [Theory]
    [InlineData("a|b [red](x) *c* `d` ~e~", @"a\|b \[red\](x) \*c\* \`d\` \~e\~")]
    [InlineData("<script> &amp; <1@x.y>", @"&lt;script> &amp;amp; &lt;1\@x.y>")]
    [InlineData("# heading #", @"\# heading \#")]
    [InlineData("1. item", @"1\. item")]
    [InlineData("- item", @"\- item")]
    [InlineData("_a_ $x$ http://a www.b", @"\_a\_ $x\$ http\://a www\.b")]
    [InlineData("-2.5 in IOT&E, p < 0.001, <0.01%, $5M to $6M, tail_number", null)]
    public void Markdown_escapes_markup_and_nothing_else(string text, string? escaped) =>
        Assert.Equal(escaped ?? text, MarkdownReport.Escape(text));

    [Fact]
    public void Markdown_keeps_a_command_inside_its_fence() =>
        Assert.Contains("``````text\n``` <script>\n``````", Text("report.md"));

    [Fact]
    public void The_terminal_shows_markup_as_text() =>
        Assert.All(Labels[..6], label =>
            Assert.Contains(
                "\n" + label + " ",
                TerminalReport.Write(Hostile(), [], 80, styled: true),
                StringComparison.Ordinal
            )
        );

    [Theory]
    [InlineData(60)]
    [InlineData(80)]
    [InlineData(110)]
    public void A_wide_table_fits_the_terminal_with_every_number_whole(int width)
    {
        string[] headers = ["Phase", .. Enumerable.Range(1, 9).Select(i => $"Quantity {i} (flight hours)")];
        string[] row =
        [
            "Initial operational test and evaluation",
            .. Enumerable.Range(1, 9).Select(i => $"{i},234,000 ({i},100,000 to {i},900,000)"),
        ];
        var document = new Document(
            "Title",
            string.Join(" ", row),
            [new Section("S", [new TableBlock("t", "Caption", headers, [row])])],
            new Section("Record", [new Verbatim("x")])
        );
        string text = TerminalReport.Write(new Manuscript(document, null), [], width, styled: false);

        Assert.All(text.Split(Environment.NewLine), line => Assert.InRange(line.Length, 0, width));
        Assert.All(row.Skip(1).SelectMany(FittedColumn.Pieces), piece =>
            Assert.Contains(piece, text[text.IndexOf("Caption", StringComparison.Ordinal)..])
        );
    }

    [Theory]
    [InlineData("15.7 (10.6 to 24.1)", true)]
    [InlineData("at least 40.0 hours", true)]
    [InlineData("-$3.2M", true)]
    [InlineData("29 Palms", false)]
    [InlineData("DT1", false)]
    public void Only_numbers_are_aligned_to_the_right(string cell, bool numeric) =>
        Assert.Equal(
            [numeric],
            new NumberedTable(
                1,
                "t",
                new TableBlock(
                    "t",
                    "",
                    ["Head"],
                    [
                        [cell],
                        ["–"],
                    ]
                )
            ).Numeric
        );

    [Fact]
    public void A_line_never_ends_inside_a_number() =>
        Assert.Equal(
            ["It costs", "$3.59 million,", "give or", "4.83 ± 0.02", "(p < 0.001)."],
            TerminalText.Wrap("It costs $3.59 million, give or 4.83 ± 0.02 (p < 0.001).", 14)
        );

    private static Manuscript Hostile()
    {
        string all = string.Join(" ", Labels);
        var figure = new Figure(
            "../x",
            all,
            new Chart(
                new("Hours, \"net\""),
                new("") { Categories = Labels },
                [new Intervals(Labels[0], [1], [new(0.1234567890123, -1, null)]) { Horizontal = true }]
            )
        );
        var table = new TableBlock(
            "../x",
            all,
            ["Label", "Hours", "Change"],
            [.. Labels.Select(label => new[] { label, "1,070", "-2.5" })]
        )
        {
            Note = all,
        };
        Section section = new(all, [new Paragraph(all), new Bullets(Labels), table, figure, figure]);
        return new Manuscript(
            new Document(all, all, [section], new Section("Record", [new Verbatim("``` <script>")]))
            {
                Further = [all],
            },
            Marking
        );
    }

    private static Dictionary<string, byte[]> Render() =>
        ReportFiles
            .Render(
                Hostile(),
                Every,
                new FigureStyle
                {
                    Width = 5,
                    Height = 3,
                    Dpi = 100,
                    Marking = Marking,
                }
            )
            .ToDictionary();

    private static string Text(string name) => Encoding.UTF8.GetString(Files.Value[name]);
}
