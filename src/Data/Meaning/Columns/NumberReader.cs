using System.Text;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources;
using RelInvest.Data.Sources.Cells;
using RelInvest.Data.Sources.Workbooks;

namespace RelInvest.Data.Meaning.Columns;

/// <summary>
/// Reads the numbers of one column, and sees that its cells agree with each other and with the heading on their unit.
/// </summary>
internal sealed class NumberReader(
    Sheet sheet,
    int column,
    Header header,
    RoleKind kind,
    Lazy<DecimalConvention> convention
)
{
    private string? currency;
    private bool? pointIsDecimal;

    /// <summary>The heading's unit or, failing that, the one that the cells read so far have shown.</summary>
    public string? Unit { get; private set; } = header.Unit;

    public bool SawDuration { get; private set; }

    /// <summary>Whether the cell last read had a per cent sign, and so has been divided by 100.</summary>
    public bool WasPercent { get; private set; }

    /// <summary>What stood beside the number last read.</summary>
    public Qualifier Qualifier { get; private set; }

    /// <summary>The fast way, for bare digits that can be read in one way only.</summary>
    public bool TryPlain(int row, ReadOnlySpan<byte> cell, out double value)
    {
        if (!NumberText.TryPlain(cell, out value, out bool hasPoint))
        {
            return false;
        }

        return !hasPoint
            || (pointIsDecimal ??= convention.Value.Mark == DecimalMark.Point)
            || sheet.Has(row, column, CellTraits.Stored);
    }

    /// <summary>Reads a cell that is not missing. Returns null, or why it cannot be read.</summary>
    public string? Read(int row, ReadOnlySpan<byte> cell, out double value)
    {
        WasPercent = false;
        Qualifier = Qualifier.None;
        if (TryPlain(row, cell, out value))
        {
            return null;
        }

        if (NumberText.Parse(cell) is not { } number)
        {
            return WhyNoNumber(cell);
        }

        bool isStored = sheet.Has(row, column, CellTraits.Stored);
        if ((isStored ? number.Value(DecimalMark.Point) : convention.Value.Value(number)) is not { } read)
        {
            return convention.Value.Objection(number);
        }

        WasPercent = number.IsPercent;
        Qualifier = number.Qualifier;
        value = WasPercent ? read / 100 : read;
        return number.IsDuration ? Duration(number, ref value) : Symbol(number);
    }

    /// <summary>The cell's number whatever its unit, or NaN.</summary>
    public double Glance(int row)
    {
        ReadOnlySpan<byte> cell = sheet.Amount(row, column);
        bool hasValue =
            Read(row, cell, out double value) is null
            || (NumberText.Parse(cell) is { } number && convention.Value.Value(number) is not null);
        return hasValue ? value : double.NaN;
    }

    private string WhyNoNumber(ReadOnlySpan<byte> cell) =>
        cell switch
        {
            _ when Ascii.Equals(cell, StoredCell.Uncalculated) =>
                "stands for a formula that was saved without its result. "
                    + "Open the workbook in a spreadsheet and save it again",
            [(byte)'#', ..] =>
                "is a spreadsheet error, not a number. Repair the formula, or widen the column and save again",
            _ when kind == RoleKind.Measure => "is not a number. Write it like 12.5, or as h:mm",
            _ => "is not a number. Write it like 12 or 0.5",
        };

    private string? Duration(NumberText number, ref double value)
    {
        Unit ??= "hours";
        if (kind != RoleKind.Measure || UnitWords.Seconds(Unit) is not { } seconds || !(number.Symbol is "" or "hours"))
        {
            string ofUnit = kind == RoleKind.Measure ? " of " + Unit : "";
            return $"is a time of day or a duration, which does not fit this column. Write a plain number{ofUnit}";
        }

        bool twoParts = number.Digits.AsSpan().Count(':') == 1;
        if (twoParts && seconds < 3600 && !header.IsMinutesAndSeconds)
        {
            return $"could be h:mm or m:ss in a column of {Unit}. "
                + "Write it as h:mm:ss, or put (mm:ss) in the heading";
        }

        SawDuration = true;
        value *= (twoParts && header.IsMinutesAndSeconds ? 60 : 3600) / seconds;
        return null;
    }

    private string? Symbol(NumberText number)
    {
        if (number.Symbol.Length == 0)
        {
            return null;
        }

        if (number.HasUnit)
        {
            Unit ??= number.Symbol;
            return Unit.EndsWith(number.Symbol, StringComparison.Ordinal)
                ? null
                : $"is in {number.Symbol}, but the column is in {Unit}. Use one unit throughout";
        }

        if (kind == RoleKind.Measure)
        {
            return "is money or a percentage, which does not fit this column. "
                + "Write a plain number, or choose another column with --column";
        }

        if (number.IsPercent)
        {
            return null;
        }

        currency ??= number.Symbol;
        return currency == number.Symbol
            ? null
            : $"is not in {currency} like the cells above it. Use one currency throughout";
    }
}
