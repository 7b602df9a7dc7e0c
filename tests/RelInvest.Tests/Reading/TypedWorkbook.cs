using System.Globalization;
using System.IO.Compression;
using System.Security;
using System.Text;
using RelInvest.Data.Sources;

namespace RelInvest.Tests.Reading;

/// <summary>A worksheet as the XML of its rows.</summary>
internal sealed record TypedSheet(string Name, string Rows)
{
    public bool IsHidden { get; init; }

    public string Columns { get; init; } = "";

    /// <summary>
    /// Cells are split at bars. "5@2" has format 2, "=A1+B1~7" is a formula with the stored result 7, and a row that
    /// starts with "~" is hidden.
    /// </summary>
    public static TypedSheet Of(string name, string text) =>
        new(
            name,
            string.Concat(
                text.Split('\n')
                    .Select(
                        (line, row) =>
                            $"<row r='{row + 1}'{(line.StartsWith('~') ? " hidden='1'" : "")}>"
                            + $"{string.Concat(line.TrimStart('~').Split('|').Select((cell, column) => Cell($"{(char)('A' + column)}{row + 1}", cell)))}</row>"
                    )
            )
        );

    private static string Cell(string place, string text) =>
        text.Split('@', '~') switch
        {
            [""] => "",
            [['=', .. var formula]] => $"<c r='{place}'><f>{SecurityElement.Escape(formula)}</f></c>",
            [['=', .. var formula], var stored] =>
                $"<c r='{place}'><f>{SecurityElement.Escape(formula)}</f><v>{stored}</v></c>",
            [var number, var format] => $"<c r='{place}' s='{format}'><v>{number}</v></c>",
            _ when double.TryParse(text, CultureInfo.InvariantCulture, out _) => $"<c r='{place}'><v>{text}</v></c>",
            _ => $"<c r='{place}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
        };
}

/// <summary>The least that a spreadsheet takes for an .xlsx file.</summary>
internal sealed record TypedWorkbook(params IEnumerable<TypedSheet> Sheets)
{
    public bool From1904 { get; init; }

    public bool IsStrict { get; init; }

    /// <summary>The number formats that cells name, from 1.</summary>
    public string[] Formats { get; init; } = [];

    /// <summary>The XML of the strings that cells name by number.</summary>
    public string SharedStrings { get; init; } = "";

    public InputFile File()
    {
        string main =
            $"xmlns='{(IsStrict ? "http://purl.oclc.org/ooxml/spreadsheetml/main" : "http://schemas.openxmlformats.org/spreadsheetml/2006/main")}'";
        string relations = IsStrict
            ? "http://purl.oclc.org/ooxml/officeDocument/relationships"
            : "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string part, string xml)
            {
                using Stream entry = zip.CreateEntry(part, CompressionLevel.Fastest).Open();
                entry.Write(Encoding.UTF8.GetBytes(xml));
            }

            Add(
                "xl/workbook.xml",
                $"<workbook {main} xmlns:r='{relations}'><workbookPr date1904='{(From1904 ? 1 : 0)}'/><sheets>"
                    + $"{Each(Sheets, (sheet, i) => $"<sheet name='{sheet.Name}' sheetId='{i}' r:id='r{i}'{(sheet.IsHidden ? " state='hidden'" : "")}/>")}</sheets></workbook>"
            );
            Add(
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                    + $"{Each(Sheets, (_, i) => $"<Relationship Id='r{i}' Type='{relations}/worksheet' Target='worksheets/sheet{i}.xml'/>")}</Relationships>"
            );
            Add(
                "xl/styles.xml",
                "<styleSheet "
                    + $"{main}><numFmts>{Each(Formats, (code, i) => $"<numFmt numFmtId='{200 + i}' formatCode='{SecurityElement.Escape(code)}'/>")}</numFmts><cellXfs><xf "
                    + $"numFmtId='0'/>{Each(Formats, (_, i) => $"<xf numFmtId='{200 + i}' applyNumberFormat='1'/>")}</cellXfs></styleSheet>"
            );
            Add("xl/sharedStrings.xml", $"<sst {main}>{SharedStrings}</sst>");
            foreach ((int i, TypedSheet sheet) in Sheets.Index())
            {
                Add(
                    $"xl/worksheets/sheet{i + 1}.xml",
                    $"<worksheet {main}>{sheet.Columns}<sheetData>{sheet.Rows}</sheetData></worksheet>"
                );
            }
        }

        return new InputFile("log.xlsx", bytes.ToArray());
    }

    private static string Each<T>(IEnumerable<T> items, Func<T, int, string> element) =>
        string.Concat(items.Select((item, i) => element(item, i + 1)));
}
