using System.IO.Compression;
using System.Xml;

namespace RelInvest.Data.Sources.Workbooks;

/// <summary>The parts of an .xlsx file. Elements are known by their local names, which Strict and Transitional Open XML share.</summary>
internal sealed class OpenXmlWorkbook
{
    private readonly InputFile file;

    public OpenXmlWorkbook(InputFile file)
    {
        this.file = file;
        CheckArchive();
        var relations = Elements("xl/_rels/workbook.xml.rels").Where(xml => xml.LocalName == "Relationship")
            .Select(xml => (Id: xml.GetAttribute("Id"), Type: xml.GetAttribute("Type") ?? "", Part: PartAt(xml.GetAttribute("Target") ?? ""))).ToList();
        string PartOf(string kind) => relations.Find(relation => relation.Type.EndsWith("/" + kind, StringComparison.Ordinal)).Part ?? $"xl/{kind}.xml";
        SharedStrings = [.. Elements(PartOf("sharedStrings")).Where(xml => xml.LocalName == "si").Select(WorksheetXml.RichText)];
        Formats = ReadFormats(PartOf("styles"));
        foreach (XmlReader xml in Elements("xl/workbook.xml"))
        {
            From1904 |= xml.LocalName == "workbookPr" && WorksheetXml.IsSet(xml, "date1904");
            AwaitsCalculation |= xml.LocalName == "calcPr" && (WorksheetXml.IsSet(xml, "fullCalcOnLoad") || xml.GetAttribute("calcMode") == "manual");
            if (xml.LocalName == "sheet")
            {
                string name = xml.GetAttribute("name") ?? "";
                bool visible = xml.GetAttribute("state") is null or "visible";
                string? id = RelationId(xml);
                string part = relations.Find(relation => relation.Id == id).Part ?? throw new InvalidDataException("A sheet has no part.");
                Tabs.Add(new StoredTab(name, visible, rows => new WorksheetXml(this, name).Read(Elements(part), rows)));
            }
        }

        if (Tabs.Count == 0)
        {
            throw new InvalidDataException("There is no sheet.");
        }
    }

    public List<StoredTab> Tabs { get; } = [];

    public List<string> SharedStrings { get; }

    /// <summary>The number format of each cell style.</summary>
    public List<NumberFormat> Formats { get; }

    public bool From1904 { get; }

    /// <summary>Whether the workbook itself says that its formulas' stored results may be out of date.</summary>
    public bool AwaitsCalculation { get; }

    private static string PartAt(string target) => target.StartsWith('/') ? target[1..] : "xl/" + target;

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

    private void CheckArchive()
    {
        using var archive = new ZipArchive(new MemoryStream(file.Bytes));

        // An entry is never inflated past its declared length, and pictures are not inflated at all.
        if (archive.Entries.Where(entry => !entry.FullName.StartsWith("xl/media/", StringComparison.Ordinal))
            .Sum(entry => (double)entry.Length) > Limits.UnpackedWorkbookBytes)
        {
            throw file.Refusal($"the workbook unpacks to more than the limit of {Limits.UnpackedWorkbookBytes / Limits.Megabyte} MB. Save the sheet as CSV.");
        }

        if (!archive.Entries.Any(entry => entry.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase)))
        {
            throw file.Refusal("this is an archive, an OpenDocument file or a Word document, not an Excel workbook. Save the table as .xlsx or CSV.");
        }
    }

    private List<NumberFormat> ReadFormats(string part)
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
                formats.Add(own.GetValueOrDefault(id) ?? NumberFormat.BuiltIn(id));
            }
        }

        return formats;
    }

    /// <summary>One reader, standing at the start of each element of the part in turn. A part that is absent has none.</summary>
    private IEnumerable<XmlReader> Elements(string part)
    {
        using var archive = new ZipArchive(new MemoryStream(file.Bytes));
        ZipArchiveEntry? entry = archive.Entries.FirstOrDefault(each => each.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase));
        if (entry is null || entry.Length > Limits.UnpackedWorkbookBytes)
        {
            yield break;
        }

        using var xml = XmlReader.Create(entry.Open(), new XmlReaderSettings { CloseInput = true, CheckCharacters = false });
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                yield return xml;
            }
        }
    }
}
