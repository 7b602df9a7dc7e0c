using System.IO.Compression;

namespace RelInvest.Race;

/// <summary>Writes a workbook of one sheet as Excel lays it out, with references on cells and shared strings.</summary>
internal static class SimulatedWorkbook
{
    private const string Schemas = "http://schemas.openxmlformats.org";
    private const string Main = $"xmlns=\"{Schemas}/spreadsheetml/2006/main\"";
    private const string Relation = $"{Schemas}/officeDocument/2006/relationships";
    private const string Media = "application/vnd.openxmlformats-officedocument.spreadsheetml";

    /// <summary>Each cell is a string or a number, and a row has at most 26.</summary>
    public static void Write(string path, IEnumerable<object[]> rows)
    {
        OrderedDictionary<string, int> strings = [];
        using ZipArchive zip = ZipFile.Open(path, ZipArchiveMode.Create);
        Add(
            "[Content_Types].xml",
            $"""
            <Types xmlns="{Schemas}/package/2006/content-types">
            <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
            <Override PartName="/xl/workbook.xml" ContentType="{Media}.sheet.main+xml"/>
            <Override PartName="/xl/worksheets/sheet1.xml" ContentType="{Media}.worksheet+xml"/>
            <Override PartName="/xl/sharedStrings.xml" ContentType="{Media}.sharedStrings+xml"/>
            </Types>
            """
        );
        Add(
            "_rels/.rels",
            $"""
            <Relationships xmlns="{Schemas}/package/2006/relationships">
            <Relationship Id="rId1" Type="{Relation}/officeDocument" Target="xl/workbook.xml"/>
            </Relationships>
            """
        );
        Add(
            "xl/_rels/workbook.xml.rels",
            $"""
            <Relationships xmlns="{Schemas}/package/2006/relationships">
            <Relationship Id="rId1" Type="{Relation}/worksheet" Target="worksheets/sheet1.xml"/>
            <Relationship Id="rId2" Type="{Relation}/sharedStrings" Target="sharedStrings.xml"/>
            </Relationships>
            """
        );
        Add(
            "xl/workbook.xml",
            $"""
            <workbook {Main} xmlns:r="{Relation}"><sheets><sheet name="Log" sheetId="1" r:id="rId1"/></sheets></workbook>
            """
        );
        string data = string.Concat(rows.Select((cells, index) => Row(cells, index + 1)));
        Add("xl/worksheets/sheet1.xml", $"<worksheet {Main}><sheetData>{data}</sheetData></worksheet>");
        string items = string.Concat(strings.Keys.Select(text => $"<si><t>{text}</t></si>"));
        Add("xl/sharedStrings.xml", $"<sst {Main} uniqueCount=\"{strings.Count}\">{items}</sst>");

        void Add(string part, string xml)
        {
            using var writer = new StreamWriter(zip.CreateEntry(part).Open());
            writer.Write($"<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n{xml}");
        }

        string Row(object[] cells, int number) =>
            "<row "
            + $"r=\"{number}\">{string.Concat(cells.Select((cell, i) => Cell($"{(char)('A' + i)}{number}", cell)))}</row>";

        string Cell(string place, object value)
        {
            if (value is not string text)
            {
                return $"<c r=\"{place}\"><v>{value}</v></c>";
            }

            strings.TryAdd(text, strings.Count);
            return $"<c r=\"{place}\" t=\"s\"><v>{strings[text]}</v></c>";
        }
    }
}
