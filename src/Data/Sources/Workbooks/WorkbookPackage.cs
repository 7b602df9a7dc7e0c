using System.IO.Compression;
using System.Xml;

namespace RelInvest.Data.Sources.Workbooks;

/// <summary>The zip archive of an .xlsx file, for what ExcelDataReader does not tell.</summary>
internal sealed class WorkbookPackage : IDisposable
{
    private readonly ZipArchive archive;

    public WorkbookPackage(InputFile file)
    {
        archive = new ZipArchive(new MemoryStream(file.Bytes));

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

    /// <summary>A sheet's hidden rows, its errors, and the formulas that a script wrote and no spreadsheet has worked out.</summary>
    public Unreported Scan(string sheet)
    {
        string? id = Lookup("xl/workbook.xml", "sheet", "name", sheet, "id");
        string? target = Lookup("xl/_rels/workbook.xml.rels", "Relationship", "Id", id, "Target");
        using XmlReader? xml = target is null ? null : Open(target.StartsWith('/') ? target[1..] : "xl/" + target);
        var found = new Unreported();
        while (xml is not null && xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "c", IsEmptyElement: false }
                && xml.GetAttribute("r") is { } reference && Fault(xml) is { } fault)
            {
                found.Faults[reference] = fault;
            }
            else if (xml.LocalName == "row" && xml.GetAttribute("hidden") is "1" or "true" && xml.GetAttribute("r") is { } row)
            {
                found.HiddenRows.Add(row);
            }
        }

        return found;
    }

    public void Dispose() => archive.Dispose();

    /// <summary>Reads to the end of the cell at which the reader stands.</summary>
    private static string? Fault(XmlReader xml)
    {
        (string? type, int depth, bool formula, string? value) = (xml.GetAttribute("t"), xml.Depth, false, null);
        while (xml.Read() && xml.Depth > depth)
        {
            formula |= xml.LocalName == "f";
            value = xml is { NodeType: XmlNodeType.Element, LocalName: "v", IsEmptyElement: false } && xml.Read() && xml.HasValue ? xml.Value : value;
        }

        return type == "e" ? value ?? "#VALUE!" : formula && value is null && type is not ("str" or "inlineStr") ? WorksheetReader.Uncalculated : null;
    }

    private XmlReader? Open(string part) =>
        archive.GetEntry(part) is { } entry ? XmlReader.Create(entry.Open(), new XmlReaderSettings { CloseInput = true }) : null;

    /// <summary>An attribute of the element whose key attribute has this value.</summary>
    private string? Lookup(string part, string element, string key, string? value, string attribute)
    {
        using XmlReader? xml = Open(part);
        while (xml is not null && xml.Read())
        {
            bool found = xml.LocalName == element && xml.GetAttribute(key) == value;
            while (found && xml.MoveToNextAttribute())
            {
                if (xml.LocalName == attribute)
                {
                    return xml.Value;
                }
            }
        }

        return null;
    }
}
