using System.IO.Compression;
using System.Xml;

namespace RelInvest.Data.Sources.Workbooks;

/// <summary>
/// The parts of an .xlsx file. Elements are known by their local names, which Strict and Transitional Open XML share.
/// </summary>
internal sealed class OpenXmlWorkbook
{
    // With its share of its row's markup. It only sizes the first array of cells.
    private const int TypicalCellBytes = 30;

    private readonly InputFile file;
    private readonly List<Relation> relations;

    public OpenXmlWorkbook(InputFile file)
    {
        this.file = file;
        CheckArchive();
        relations =
        [
            .. Elements("xl/_rels/workbook.xml.rels").Where(xml => xml.LocalName == "Relationship").Select(Relation.At),
        ];
        SharedStrings = ReadStrings(PartOf("sharedStrings"));
        Formats = ReadFormats(PartOf("styles"));
        foreach (XmlReader xml in Elements("xl/workbook.xml"))
        {
            switch (xml.LocalName)
            {
                case "workbookPr":
                    From1904 |= WorksheetXml.IsSet(xml, "date1904");
                    break;
                case "calcPr":
                    AwaitsCalculation |=
                        WorksheetXml.IsSet(xml, "fullCalcOnLoad") || xml.GetAttribute("calcMode") == "manual";
                    break;
                case "sheet":
                    Tabs.Add(TabAt(xml));
                    break;
            }
        }

        if (Tabs.Count == 0)
        {
            throw new InvalidDataException("There is no sheet.");
        }
    }

    public List<StoredTab> Tabs { get; } = [];

    public string[] SharedStrings { get; }

    /// <summary>The number format of each cell style.</summary>
    public NumberFormat[] Formats { get; }

    public bool From1904 { get; }

    /// <summary>Whether the workbook itself says that its formulas' stored results may be out of date.</summary>
    public bool AwaitsCalculation { get; }

    /// <summary>One reader, standing at the start of each element of the part in turn.</summary>
    private static IEnumerable<XmlReader> Elements(Stream part)
    {
        using var xml = XmlReader.Create(part, new XmlReaderSettings { CloseInput = true, CheckCharacters = false });
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                yield return xml;
            }
        }
    }

    private static ZipArchiveEntry? Entry(ZipArchive archive, string part)
    {
        ZipArchiveEntry? entry = archive.Entries.FirstOrDefault(each =>
            each.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase)
        );
        return entry is { Length: <= Limits.UnpackedWorkbookBytes } ? entry : null;
    }

    private static string[] Strings(IEnumerable<XmlReader> elements) =>
        [.. elements.Where(xml => xml.LocalName == "si").Select(WorksheetXml.RichText)];

    private static List<string>? PlainStrings(PlainXml xml)
    {
        List<string> strings = [];
        while (xml.Take("<si>"))
        {
            if (xml.TakeTextElement() is not { } text || !xml.Take("</si>"))
            {
                return null;
            }

            strings.Add(text);
        }

        return xml.IsAtEnd ? strings : null;
    }

    private static string? RelationId(XmlReader xml)
    {
        while (xml.MoveToNextAttribute())
        {
            if (xml.LocalName == "id")
            {
                return xml.Value;
            }
        }

        return null;
    }

    private string PartOf(string kind) =>
        relations.Find(relation => relation.Type.EndsWith("/" + kind, StringComparison.Ordinal))?.Part
        ?? $"xl/{kind}.xml";

    private StoredTab TabAt(XmlReader xml)
    {
        string name = xml.GetAttribute("name") ?? "";
        bool visible = xml.GetAttribute("state") is null or "visible";
        string? id = RelationId(xml);
        string part = relations.Find(relation => relation.Id == id)?.Part
            ?? throw new InvalidDataException("A sheet has no part.");
        return new StoredTab(name, visible, mostRows => ReadSheet(name, part, mostRows));
    }

    private Worksheet ReadSheet(string name, string part, int mostRows)
    {
        if (mostRows == int.MaxValue && Plain(part, "sheetData") is { } plain)
        {
            var sheet = new WorksheetBuilder(this, name, plain.Length / TypicalCellBytes);
            if (new PlainRows(plain.Content, sheet).TryRead())
            {
                return new WorksheetXml(sheet).Read(Elements(new MemoryStream(plain.Rest)), mostRows);
            }
        }

        return new WorksheetXml(new WorksheetBuilder(this, name)).Read(Elements(part), mostRows);
    }

    private string[] ReadStrings(string part) =>
        Plain(part, "sst") is { } plain
        && PlainStrings(plain.Content) is { } strings
        && Strings(Elements(new MemoryStream(plain.Rest))) is []
            ? [.. strings]
            : Strings(Elements(part));

    private void CheckArchive()
    {
        using var archive = new ZipArchive(new MemoryStream(file.Bytes));

        // An entry is never inflated past its declared length, and pictures are not inflated at all.
        double unpacked = 0;
        foreach (ZipArchiveEntry entry in archive.Entries)
        {
            unpacked += entry.FullName.StartsWith("xl/media/", StringComparison.Ordinal) ? 0 : entry.Length;
        }

        if (unpacked > Limits.UnpackedWorkbookBytes)
        {
            throw file.Refusal(
                "the workbook unpacks to more than the limit of "
                    + $"{Limits.UnpackedWorkbookBytes / Limits.Megabyte} MB. Save the sheet as CSV."
            );
        }

        if (!archive.Entries.Any(entry => entry.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase)))
        {
            throw file.Refusal(
                "this is an archive, an OpenDocument file or a Word document, not an Excel workbook. "
                    + "Save the table as .xlsx or CSV."
            );
        }
    }

    private NumberFormat[] ReadFormats(string part)
    {
        Dictionary<int, NumberFormat> own = [];
        List<NumberFormat> formats = [];
        string list = "";
        foreach (XmlReader xml in Elements(part))
        {
            list = xml.Depth == 1 ? xml.LocalName : list;
            int id = int.TryParse(xml.GetAttribute("numFmtId"), out int number) ? number : 0;
            if ((list, xml.LocalName) is ("numFmts", "numFmt"))
            {
                own[id] = new NumberFormat(xml.GetAttribute("formatCode") ?? "");
            }
            else if ((list, xml.LocalName) is ("cellXfs", "xf"))
            {
                formats.Add(own.TryGetValue(id, out NumberFormat? format) ? format : NumberFormat.BuiltIn(id));
            }
        }

        return [.. formats];
    }

    /// <summary>The elements of a part as it is inflated. A part that is absent has none.</summary>
    private IEnumerable<XmlReader> Elements(string part)
    {
        using var archive = new ZipArchive(new MemoryStream(file.Bytes));
        foreach (XmlReader xml in Entry(archive, part) is { } entry ? Elements(entry.Open()) : [])
        {
            yield return xml;
        }
    }

    /// <summary>The whole part, cut at its long element; null if it is absent or cannot be read the fast way.</summary>
    private PlainPart? Plain(string part, string element)
    {
        using var archive = new ZipArchive(new MemoryStream(file.Bytes));
        if (Entry(archive, part) is not { } entry)
        {
            return null;
        }

        using Stream stream = entry.Open();
        byte[] bytes = new byte[entry.Length];
        bool isWhole = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length;
        return isWhole ? PlainPart.Of(bytes, element) : null;
    }

    /// <summary>The workbook's pointer to one of its parts.</summary>
    private sealed record Relation(string? Id, string Type, string Part)
    {
        public static Relation At(XmlReader xml)
        {
            string target = xml.GetAttribute("Target") ?? "";
            string part = target.StartsWith('/') ? target[1..] : "xl/" + target;
            return new Relation(xml.GetAttribute("Id"), xml.GetAttribute("Type") ?? "", part);
        }
    }
}
