using System.Globalization;
using System.Xml;

namespace RelInvest.Data.Sources.Workbooks;

/// <summary>Gives the rows and cells of an .xlsx sheet their meaning, whichever way its XML is parsed.</summary>
internal sealed class WorksheetBuilder(OpenXmlWorkbook book, string name, int expectedCells = 0)
{
    private static readonly NumberFormat IsoDate = new("yyyy-mm-dd");

    private readonly Dictionary<string, CellFormula> sharedFormulas = [];

    // Of the cell in hand.
    private NumberFormat? format;
    private CellFormula? formula;

    public Worksheet Sheet { get; } = new(name, expectedCells) { From1904 = book.From1904 };

    /// <summary>The row in hand, from 0.</summary>
    public int Row { get; private set; } = -1;

    /// <summary>The column of the cell in hand, from 0.</summary>
    public int Column { get; private set; } = -1;

    /// <summary>How many of the rows before the one in hand hold anything.</summary>
    public int FilledRows { get; private set; }

    public void StartRow(int row, bool isHidden)
    {
        if (row <= Row)
        {
            throw new InvalidDataException("The rows are out of order.");
        }

        FilledRows += Sheet.LastRow == Row && Row >= 0 ? 1 : 0;
        Row = row;
        Column = -1;
        if (isHidden)
        {
            Sheet.HiddenRows.Add(row);
        }
    }

    /// <summary>A <paramref name="style"/> below 0 stands for none.</summary>
    public void StartCell(int column, int style)
    {
        if (column <= Column || Row < 0)
        {
            throw new InvalidDataException("The cells are out of order.");
        }

        Column = column;
        format = style >= 0 && style < book.Formats.Length ? book.Formats[style] : null;
        formula = null;
    }

    /// <summary>The cells of a <paramref name="group"/> share the formula of its first.</summary>
    public void SetFormula(string text, string? group)
    {
        var own = new CellFormula(text, Row, Column);
        formula = group is null || sharedFormulas.TryAdd(group, own) ? own : sharedFormulas[group];
    }

    /// <summary>Ends the cell with its value as the file writes it, under the type that the file gives it.</summary>
    public void AddValue(string? type, string value)
    {
        switch (type)
        {
            case "str" or "inlineStr":
                AddText(value);
                break;
            case "e":
                AddText(value.Length > 0 ? value : "#VALUE!");
                break;
            case var _ when value.Length == 0:
                AddText(formula is null ? "" : StoredCell.Uncalculated);
                break;
            case "s":
                AddSharedString(WorksheetXml.Whole(value));
                break;
            case "b":
                AddText(value is "1" or "true" ? "TRUE" : "FALSE");
                break;
            case "d":
                format ??= IsoDate;
                AddNumber(Days(value));
                break;
            case var _ when double.Parse(value, CultureInfo.InvariantCulture) is var number && double.IsFinite(number):
                AddNumber(number);
                break;
            default:
                AddText("#NUM!");
                break;
        }
    }

    public void AddNumber(double number) =>
        Sheet.Add(
            new StoredCell(Row, Column)
            {
                Number = number,
                Format = format,
                Formula = formula,
            }
        );

    public void AddSharedString(int index) => AddText(book.SharedStrings[index]);

    /// <summary>
    /// The sheet with its formulas checked. One that was cut short may have lost cells from its last row.
    /// </summary>
    public Worksheet Finish(bool isCutShort)
    {
        if (Sheet.HasFormulas)
        {
            FormulaAudit.Run(Sheet, book.AwaitsCalculation, lastRow: isCutShort ? Row - 1 : int.MaxValue);
        }

        return Sheet;
    }

    private void AddText(string text)
    {
        if (text.Length > 0 || formula is not null)
        {
            Sheet.Add(
                new StoredCell(Row, Column)
                {
                    Text = text,
                    Format = format,
                    Formula = formula,
                }
            );
        }
    }

    // Strict Open XML writes dates, times of day and durations in ISO 8601.
    private double Days(string iso)
    {
        if (iso.StartsWith('P'))
        {
            return XmlConvert.ToTimeSpan(iso).TotalDays;
        }

        DateTime moment = DateTime.Parse(
            iso.TrimStart('T').TrimEnd('Z'),
            CultureInfo.InvariantCulture,
            DateTimeStyles.NoCurrentDateDefault
        );
        if (moment.Year == 1)
        {
            return moment.TimeOfDay.TotalDays;
        }

        return moment.ToOADate() - (book.From1904 ? new DateTime(1904, 1, 1).ToOADate() : 0);
    }
}
