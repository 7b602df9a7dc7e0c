using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources;
using RelInvest.Data.Sources.Cells;
using RelInvest.Numerics;

namespace RelInvest.Data.Meaning.Columns;

/// <summary>What a column's cells may hold besides plain numbers.</summary>
[Flags]
internal enum Leeway
{
    None = 0,

    /// <summary>Nothing, or NA.</summary>
    Missing = 1,

    /// <summary>Inf.</summary>
    Infinite = 2,

    /// <summary>"300+" and "&lt;300".</summary>
    Bounds = 4,

    /// <summary>"None", for 0.</summary>
    ZeroInWords = 8,
}

/// <summary>
/// Reads all the numbers of a <see cref="Column"/>, and checks their range. A cell that gives none is NaN.
/// </summary>
internal sealed class ColumnNumbers(Table table, Column column, Header heading, Role? role)
{
    private readonly NumberReader reader = new(
        table.Sheet,
        column.Index,
        heading,
        role?.Kind ?? RoleKind.Label,
        table.Frame.Convention
    );
    private readonly double scale = role?.Kind == RoleKind.Measure ? heading.Scale : 1;
    private readonly double? packing = role?.Kind == RoleKind.Measure ? heading.PackedMinutes : null;
    private OrderedDictionary<int, Qualifier>? qualified;

    public string? Unit => reader.Unit;

    /// <summary>
    /// The rows that the last reading accepted with a mark beside the number; null if there were none.
    /// </summary>
    public IReadOnlyDictionary<int, Qualifier>? Qualified => qualified;

    public double[] Glance() => table.Rows.Map(row => reader.Glance(table.SheetRows[row]));

    public double[] Read(Sign sign, Leeway leeway)
    {
        int[] rows = table.SheetRows;
        Sheet sheet = table.Sheet;
        bool standsAsWritten = scale == 1 && packing is null && !heading.IsPercent;
        double[] values = new double[rows.Length];
        qualified = null;
        for (int row = 0; row < values.Length; row++)
        {
            ReadOnlySpan<byte> cell = sheet.Amount(rows[row], column.Index);
            if (
                standsAsWritten
                && reader.TryPlain(rows[row], cell, out values[row])
                && OutOfRange(values[row], sign) is null
            )
            {
                continue;
            }

            if (ReadCell(row, cell, sign, leeway, out values[row]) is { } fault)
            {
                values[row] = double.NaN;
                column.Reject(row, fault);
                if (table.Rejections.IsFull(column.Index))
                {
                    Array.Fill(values, double.NaN, row, values.Length - row);
                    break;
                }
            }
        }

        Report(leeway);
        return values;
    }

    public double[] Shares(Leeway leeway)
    {
        double[] values = Read(Sign.Any, leeway);
        bool mayBeFractions = heading.IsPercent && !Array.Exists(values, value => value > 0.01);
        for (int row = 0; row < values.Length; row++)
        {
            if (mayBeFractions && values[row] > 0 && !column.Text(row).EndsWith('%'))
            {
                column.Reject(
                    row,
                    "could be a fraction or, as the heading says, a percentage. "
                        + "Add the per cent sign to the cell, or take it out of the heading"
                );
            }
            else if (values[row] is < 0 or > 1)
            {
                column.Reject(
                    row,
                    "must be from 0 to 1. Write a percentage with its sign, as 80%, or put (%) in the heading"
                );
                values[row] = double.NaN;
            }
        }

        return values;
    }

    private static string? Unpack(ref double value, double divisor)
    {
        double hours = Math.Truncate(value / divisor);
        double minutes = Math.Round(100 * ((value / divisor) - hours), 6);
        value = hours + (minutes / 60);
        return minutes < 60 && double.IsInteger(minutes)
            ? null
            : "is not in hours and minutes, as the heading says. Correct one or the other";
    }

    // Sums and squares of anything beyond these bounds overflow or vanish.
    private static string? OutOfRange(double value, Sign sign) =>
        sign switch
        {
            Sign.Positive when value <= 0 => "must be greater than 0",
            Sign.NonNegative when value < 0 => "must be 0 or more",
            _ when value != 0 && Math.Abs(value) is > 1e100 or < 1e-100 =>
                "is too large or too small to work with. Check it, or use another unit",
            _ => null,
        };

    /// <summary>Returns null, or why the cell cannot be read. One that may be missing, and is, gives NaN.</summary>
    private string? ReadCell(int row, ReadOnlySpan<byte> cell, Sign sign, Leeway leeway, out double value)
    {
        if (NumberText.IsMissing(cell) || ((leeway & Leeway.Infinite) != 0 && NumberText.IsInfinite(cell)))
        {
            value = double.NaN;
            return (leeway & Leeway.Missing) != 0 ? null : "must be a number. Fill it in, or delete the row";
        }

        if ((leeway & Leeway.ZeroInWords) != 0 && NumberText.IsNone(cell))
        {
            value = 0;
            return null;
        }

        int sheetRow = table.SheetRows[row];
        if (reader.Read(sheetRow, cell, out value) is { } fault)
        {
            return fault;
        }

        if (heading.IsPercent && !reader.WasPercent)
        {
            value /= 100;
        }
        else if (!table.Sheet.Has(sheetRow, column.Index, CellTraits.ShownScaled))
        {
            // A heading's "(thousands)" may only describe a format that shows the whole number so.
            value *= scale;
        }

        if (packing is { } divisor && !cell.Contains((byte)':') && Unpack(ref value, divisor) is { } notPacked)
        {
            return notPacked;
        }

        return OutOfRange(value, sign) ?? (reader.Qualifier == Qualifier.None ? null : Qualify(row, leeway));
    }

    /// <summary>Accepts the mark beside the number just read, or says why not.</summary>
    private string? Qualify(int row, Leeway leeway)
    {
        bool lives = (leeway & Leeway.Bounds) != 0;
        bool isFootnote = reader.Qualifier == Qualifier.Footnote;
        if (lives ? !isFootnote : isFootnote && role is { TakesFootnotes: true })
        {
            qualified ??= [];
            qualified.Add(row, reader.Qualifier);
            return null;
        }

        return lives
            ? "has a mark that may mean a suspension. If it does, write it like 300+; if not, take the mark off"
            : "has a mark beside it. Write the number alone";
    }

    private void Report(Leeway leeway)
    {
        string name = Phrases.Quote(column.Header);
        if (qualified is not null && (leeway & Leeway.Bounds) == 0)
        {
            table.Warn(
                "footnoted_numbers",
                $"the footnote marks in {name} were ignored ({table.Place([.. qualified.Keys])}). "
                    + "Check that the footnotes do not change what should count."
            );
        }

        if (reader.SawDuration)
        {
            table.Note(
                $"Durations in {name} were read as {(heading.IsMinutesAndSeconds ? "m:ss" : "h:mm")} and "
                    + $"converted to {column.Unit}."
            );
        }

        if (packing is not null)
        {
            table.Note($"The numbers in {name} were read as hours and minutes, as the heading says.");
        }

        if (scale != 1)
        {
            table.Note($"The numbers in {name} were multiplied by {Format.Exact(scale)}, as the heading says.");
        }
    }
}
