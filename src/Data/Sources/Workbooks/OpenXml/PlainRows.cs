using RelInvest.Data.Sources.Cells;

namespace RelInvest.Data.Sources.Workbooks;

/// <summary>
/// The fast way through a sheet's rows. It gives up on anything unusual, for the general parser to judge.
/// </summary>
internal sealed class PlainRows(PlainXml xml, WorksheetBuilder sheet)
{
    private const int Absent = -2;

    private static readonly string[] CellTypes = ["s", "inlineStr", "n", "str", "b", "e", "d"];

    // By column, the last inline string. Most repeat the one above, and need no string of their own.
    private readonly string?[] above = new string?[Limits.Columns];

    /// <summary>Whether every row was read. If not, the sheet is half built and must be dropped.</summary>
    public bool TryRead()
    {
        while (xml.Take("<row"))
        {
            if (!TryRow())
            {
                return false;
            }
        }

        return xml.IsAtEnd;
    }

    private bool TryRow()
    {
        int number = Absent;
        bool isHidden = false;
        while (xml.TakeAttribute())
        {
            if (xml.Letter == 'r')
            {
                number = number == Absent ? xml.WholeValue : -1;
            }
            else if (xml.Name.SequenceEqual("hidden"u8))
            {
                isHidden |= xml.ValueIs("1") || xml.ValueIs("true");
            }
            else if (xml.Name.SequenceEqual("ht"u8))
            {
                isHidden |= xml.ValueIs("0");
            }
        }

        bool hasCells = xml.Take(">");
        if (number == -1 || !(hasCells || xml.Take("/>")))
        {
            return false;
        }

        sheet.StartRow(number == Absent ? sheet.Row + 1 : number - 1, isHidden);
        while (hasCells && xml.Take("<c"))
        {
            if (!TryCell())
            {
                return false;
            }
        }

        return !hasCells || xml.Take("</row>");
    }

    private bool TryCell()
    {
        int column = Absent;
        int style = Absent;
        string? type = null;
        while (xml.TakeAttribute())
        {
            switch (xml.Letter)
            {
                case 'r':
                    column = column == Absent ? xml.ColumnValue : -1;
                    break;
                case 's':
                    style = style == Absent ? xml.WholeValue : -1;
                    break;
                case 't':
                    type = type is null ? CellType() : "";
                    break;
            }
        }

        bool hasContent = xml.Take(">");
        if (column == -1 || style == -1 || type is "" || !(hasContent || xml.Take("/>")))
        {
            return false;
        }

        sheet.StartCell(column == Absent ? sheet.Column + 1 : column, style);
        return !hasContent || ((!xml.Take("<f") || TryFormula()) && TryValue(type) && xml.Take("</c>"));
    }

    /// <summary>"" for a type that is not known.</summary>
    private string CellType()
    {
        foreach (string type in CellTypes)
        {
            if (xml.ValueIs(type))
            {
                return type;
            }
        }

        return "";
    }

    private bool TryFormula()
    {
        bool isShared = false;
        string? group = null;
        while (xml.TakeAttribute())
        {
            isShared |= xml.Letter == 't' && xml.ValueIs("shared");
            group = xml.Name.SequenceEqual("si"u8) ? xml.Text() : group;
        }

        string? text = "";
        if (!xml.Take("/>"))
        {
            text = xml.Take(">") && xml.TakeContent("</f>") ? xml.Text() : null;
        }

        if (text is not null)
        {
            sheet.SetFormula(text, isShared ? group : null);
        }

        return text is not null;
    }

    private bool TryValue(string? type)
    {
        if (xml.Take("<v>"))
        {
            return xml.TakeContent("</v>") && TryStoredValue(type);
        }

        if (!xml.Take("<is>"))
        {
            _ = xml.Take("<v/>") || xml.Take("<v />");
            sheet.AddValue(type, "");
            return true;
        }

        int slot = Math.Min(sheet.Column, above.Length - 1);
        if (xml.TakeTextElement(likely: above[slot]) is not { } text)
        {
            return false;
        }

        above[slot] = text;
        sheet.AddValue(type, text);
        return xml.Take("</is>");
    }

    private bool TryStoredValue(string? type)
    {
        if (type is null or "n" && NumberText.TryPlain(xml.Value, out double number, out _))
        {
            sheet.AddNumber(number);
        }
        else if (type is "s" && xml.WholeValue is >= 0 and var index)
        {
            sheet.AddSharedString(index);
        }
        else if (xml.Text() is { } value)
        {
            sheet.AddValue(type, value);
        }
        else
        {
            return false;
        }

        return true;
    }
}
