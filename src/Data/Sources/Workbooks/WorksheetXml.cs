using System.Globalization;
using System.Text;
using System.Xml;

namespace RelInvest.Data.Sources.Workbooks;

/// <summary>Reads one sheet of an .xlsx file as its XML streams by.</summary>
internal sealed class WorksheetXml(OpenXmlWorkbook book, string name)
{
    private static readonly NumberFormat IsoDate = new("yyyy-mm-dd");

    private readonly Worksheet sheet = new(name) { From1904 = book.From1904 };
    private readonly Dictionary<string, CellFormula> sharedFormulas = [];
    private int row = -1, column = -1;

    public static bool IsSet(XmlReader xml, string attribute) => xml.GetAttribute(attribute) is "1" or "true";

    /// <summary>The text of a string's runs, less its phonetic guides. Reads to the end of the element.</summary>
    public static string RichText(XmlReader xml)
    {
        var text = new StringBuilder();
        bool phonetic = false;
        for (int depth = xml.IsEmptyElement ? int.MaxValue : xml.Depth; depth != int.MaxValue && xml.Read() && xml.Depth > depth;)
        {
            phonetic |= xml.LocalName == "rPh";
            text.Append(xml is { NodeType: XmlNodeType.Element, LocalName: "t" } && !phonetic ? Content(xml) : "");
        }

        return text.Replace("_x000D_", "").ToString();
    }

    public Worksheet Read(IEnumerable<XmlReader> elements, int mostRows)
    {
        int rows = 0;
        foreach (XmlReader xml in elements.TakeWhile(_ => rows <= mostRows))
        {
            switch (xml.LocalName)
            {
                case "c":
                    ReadCell(xml);
                    break;
                case "row":
                    rows += sheet.Cells is [.., var last] && last.Row == row ? 1 : 0;
                    StartRow(xml);
                    break;
                case "col" when IsSet(xml, "hidden"):
                    int first = Whole(xml.GetAttribute("min")) - 1;
                    sheet.HiddenColumns.UnionWith(Enumerable.Range(first, Math.Max(0, Math.Min(Whole(xml.GetAttribute("max")), Limits.Columns) - first)));
                    break;
                case "mergeCell" when xml.GetAttribute("ref")?.Split(':') is [var from, var to]:
                    sheet.Merges.Add(new Merge(CellReference.Of(from).Column, CellReference.Of(from).Row, CellReference.Of(to).Row));
                    break;
            }
        }

        FormulaAudit.Run(sheet.Cells, book.AwaitsCalculation, lastRow: rows > mostRows ? row - 1 : int.MaxValue);
        return sheet;
    }

    private static int Whole(string? digits) => int.Parse(digits ?? "", NumberStyles.None, CultureInfo.InvariantCulture);

    private static string Content(XmlReader xml) => !xml.IsEmptyElement && xml.Read() ? xml.Value : "";

    private void StartRow(XmlReader xml)
    {
        int next = xml.GetAttribute("r") is { } number ? Whole(number) - 1 : row + 1;
        (row, column) = next > row ? (next, -1) : throw new InvalidDataException("The rows are out of order.");
        if (IsSet(xml, "hidden") || xml.GetAttribute("ht") == "0")
        {
            sheet.HiddenRows.Add(row);
        }
    }

    private void ReadCell(XmlReader xml)
    {
        int next = xml.GetAttribute("r") is { } reference ? CellReference.Of(reference).Column : column + 1;
        column = next > column && row >= 0 ? next : throw new InvalidDataException("The cells are out of order.");
        if (xml.IsEmptyElement)
        {
            return;
        }

        string? type = xml.GetAttribute("t");
        var cell = new StoredCell(row, column) { Format = xml.GetAttribute("s") is { } style ? book.Formats.ElementAtOrDefault(Whole(style)) : null };
        string value = "";
        for (int depth = xml.Depth; xml.Read() && xml.Depth > depth;)
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : "")
            {
                case "v":
                    value = Content(xml);
                    break;
                case "is":
                    value = RichText(xml);
                    break;
                case "f":
                    cell.Formula = FormulaAt(xml);
                    break;
            }
        }

        cell = WithValue(cell, type, value);
        if (cell.Text != "" || cell.Formula is not null)
        {
            sheet.Cells.Add(cell);
        }
    }

    private CellFormula FormulaAt(XmlReader xml)
    {
        string? group = xml.GetAttribute("t") == "shared" ? xml.GetAttribute("si") : null;
        var own = new CellFormula(Content(xml), row, column);
        return group is null || sharedFormulas.TryAdd(group, own) ? own : sharedFormulas[group];
    }

    private StoredCell WithValue(StoredCell cell, string? type, string value) => type switch
    {
        "str" or "inlineStr" => cell with { Text = value },
        "e" => cell with { Text = value.Length > 0 ? value : "#VALUE!" },
        _ when value.Length == 0 => cell with { Text = cell.Formula is null ? "" : StoredCell.Uncalculated },
        "s" => cell with { Text = book.SharedStrings[Whole(value)] },
        "b" => cell with { Text = value is "1" or "true" ? "TRUE" : "FALSE" },
        "d" => cell with { Number = Days(value), Format = cell.Format ?? IsoDate },
        _ => double.Parse(value, CultureInfo.InvariantCulture) is var number && double.IsFinite(number) ? cell with { Number = number }
            : cell with { Text = "#NUM!" },
    };

    // Strict Open XML writes dates, times of day and durations in ISO 8601.
    private double Days(string iso)
    {
        if (iso.StartsWith('P'))
        {
            return XmlConvert.ToTimeSpan(iso).TotalDays;
        }

        DateTime moment = DateTime.Parse(iso.TrimStart('T').TrimEnd('Z'), CultureInfo.InvariantCulture, DateTimeStyles.NoCurrentDateDefault);
        double days = moment.Year == 1 ? moment.TimeOfDay.TotalDays : moment.ToOADate();
        return book.From1904 && moment.Year > 1 ? days - new DateTime(1904, 1, 1).ToOADate() : days;
    }
}
