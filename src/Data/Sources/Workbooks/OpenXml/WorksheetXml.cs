using System.Globalization;
using System.Text;
using System.Xml;

namespace RelInvest.Data.Sources.Workbooks;

/// <summary>Reads one sheet of an .xlsx file with the general XML parser, as it streams by.</summary>
internal sealed class WorksheetXml(WorksheetBuilder sheet)
{
    /// <summary>How Excel escapes the first half of a Windows line end.</summary>
    public const string CarriageReturn = "_x000D_";

    public static bool IsSet(XmlReader xml, string attribute) => xml.GetAttribute(attribute) is "1" or "true";

    /// <summary>The text of a string's runs, less its phonetic guides. Reads to the end of the element.</summary>
    public static string RichText(XmlReader xml)
    {
        if (xml.IsEmptyElement)
        {
            return "";
        }

        var text = new StringBuilder();
        bool phonetic = false;
        int depth = xml.Depth;
        while (xml.Read() && xml.Depth > depth)
        {
            phonetic |= xml.LocalName == "rPh";
            if (!phonetic && xml is { NodeType: XmlNodeType.Element, LocalName: "t" })
            {
                text.Append(Content(xml));
            }
        }

        return text.Replace(CarriageReturn, "").ToString();
    }

    public static int Whole(string? digits) => int.Parse(digits ?? "", NumberStyles.None, CultureInfo.InvariantCulture);

    public Worksheet Read(IEnumerable<XmlReader> elements, int mostRows)
    {
        foreach (XmlReader xml in elements.TakeWhile(_ => sheet.FilledRows <= mostRows))
        {
            switch (xml.LocalName)
            {
                case "c":
                    ReadCell(xml);
                    break;
                case "row":
                    int row = xml.GetAttribute("r") is { } number ? Whole(number) - 1 : sheet.Row + 1;
                    sheet.StartRow(row, isHidden: IsSet(xml, "hidden") || xml.GetAttribute("ht") == "0");
                    break;
                case "col" when IsSet(xml, "hidden"):
                    int first = Whole(xml.GetAttribute("min")) - 1;
                    int end = Math.Min(Whole(xml.GetAttribute("max")), Limits.Columns);
                    sheet.Sheet.HiddenColumns.UnionWith(new IndexRange(first, end));
                    break;
                case "mergeCell" when xml.GetAttribute("ref")?.Split(':') is [var from, var to]:
                    var corner = CellReference.Of(from);
                    sheet.Sheet.Merges.Add(new Merge(corner.Column, corner.Row, CellReference.Of(to).Row));
                    break;
            }
        }

        return sheet.Finish(isCutShort: sheet.FilledRows > mostRows);
    }

    private static string Content(XmlReader xml) => !xml.IsEmptyElement && xml.Read() ? xml.Value : "";

    private void ReadCell(XmlReader xml)
    {
        int column = xml.GetAttribute("r") is { } reference ? CellReference.Of(reference).Column : sheet.Column + 1;
        int style = !xml.IsEmptyElement && xml.GetAttribute("s") is { } index ? Whole(index) : -1;
        sheet.StartCell(column, style);
        if (xml.IsEmptyElement)
        {
            return;
        }

        string? type = xml.GetAttribute("t");
        string value = "";
        int depth = xml.Depth;
        while (xml.Read() && xml.Depth > depth)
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
                    string? group = xml.GetAttribute("t") == "shared" ? xml.GetAttribute("si") : null;
                    sheet.SetFormula(Content(xml), group);
                    break;
            }
        }

        sheet.AddValue(type, value);
    }
}
