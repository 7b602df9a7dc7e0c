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

/// <summary>Reads all the numbers of a <see cref="Column"/>, and checks their range. A cell that gives none is NaN.</summary>
internal sealed class ColumnNumbers(Table table, Column column, Header heading, Role? role)
{
    private readonly NumberReader reader = new(table.Sheet, column.Index, heading, role?.Kind ?? RoleKind.Label, table.Frame.Convention);
    private readonly OrderedDictionary<int, Qualifier> qualified = [];

    public string? Unit => reader.Unit;

    /// <summary>The rows that the last reading accepted with a mark beside the number.</summary>
    public IReadOnlyDictionary<int, Qualifier> Qualified => qualified;

    public double[] Glance() => Array.ConvertAll(table.SheetRows, reader.Glance);

    public double[] Read(Sign sign, Leeway leeway)
    {
        double scale = role?.Kind == RoleKind.Measure ? heading.Scale : 1;
        double? packing = role?.Kind == RoleKind.Measure ? heading.PackedMinutes : null;
        (int[] rows, bool percent) = (table.SheetRows, heading.IsPercent);
        double[] values = new double[rows.Length];
        Array.Fill(values, double.NaN);
        qualified.Clear();
        for (int row = 0; row < values.Length; row++)
        {
            ReadOnlySpan<byte> cell = table.Sheet.Amount(rows[row], column.Index);
            double value = double.NaN;
            string? fault = null;
            if (NumberText.IsMissing(cell) || ((leeway & Leeway.Infinite) != 0 && NumberText.IsInfinite(cell)))
            {
                fault = (leeway & Leeway.Missing) != 0 ? null : "must be a number. Fill it in, or delete the row";
            }
            else if ((leeway & Leeway.ZeroInWords) != 0 && NumberText.IsNone(cell))
            {
                value = 0;
            }
            else if ((fault = reader.Read(rows[row], cell, out value)) is null)
            {
                // A heading's "(thousands)" may only describe a format that shows the whole number so.
                bool shownScaled = scale != 1 && table.Sheet.Has(rows[row], column.Index, CellTraits.ShownScaled);
                value = percent && !reader.WasPercent ? value / 100 : value * (shownScaled ? 1 : scale);
                fault = (packing is { } divisor && !cell.Contains((byte)':') ? Unpack(ref value, divisor) : null)
                    ?? OutOfRange(value, sign) ?? (reader.Qualifier == Qualifier.None ? null : Qualify(row, leeway));
            }

            if (fault is null)
            {
                values[row] = value;
                continue;
            }

            column.Reject(row, fault);
            if (table.Rejections.IsFull(column.Index))
            {
                break;
            }
        }

        Report(scale, leeway);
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
                column.Reject(row,
                    "could be a fraction or, as the heading says, a percentage. Add the per cent sign to the cell, or take it out of the heading");
            }
            else if (values[row] is < 0 or > 1)
            {
                column.Reject(row, "must be from 0 to 1. Write a percentage with its sign, as 80%, or put (%) in the heading");
                values[row] = double.NaN;
            }
        }

        return values;
    }

    private static string? Unpack(ref double value, double divisor)
    {
        double hours = Math.Truncate(value / divisor), minutes = Math.Round(100 * ((value / divisor) - hours), 6);
        value = hours + (minutes / 60);
        return minutes < 60 && double.IsInteger(minutes) ? null : "is not in hours and minutes, as the heading says. Correct one or the other";
    }

    // Sums and squares of anything beyond these bounds overflow or vanish.
    private static string? OutOfRange(double value, Sign sign) =>
        sign == Sign.Positive && value <= 0 ? "must be greater than 0"
        : sign == Sign.NonNegative && value < 0 ? "must be 0 or more"
        : value != 0 && Math.Abs(value) is > 1e100 or < 1e-100 ? "is too large or too small to work with. Check it, or use another unit" : null;

    /// <summary>Accepts the mark beside the number just read, or says why not.</summary>
    private string? Qualify(int row, Leeway leeway)
    {
        bool lives = (leeway & Leeway.Bounds) != 0;
        if (lives ? reader.Qualifier != Qualifier.Footnote : reader.Qualifier == Qualifier.Footnote && role is { TakesFootnotes: true })
        {
            qualified.Add(row, reader.Qualifier);
            return null;
        }

        return lives ? "has a mark that may mean a suspension. If it does, write it like 300+; if not, take the mark off"
            : "has a mark beside it. Write the number alone";
    }

    private void Report(double scale, Leeway leeway)
    {
        string name = Phrases.Quote(column.Header);
        if (qualified.Count > 0 && (leeway & Leeway.Bounds) == 0)
        {
            table.Warn("footnoted_numbers",
                $"the footnote marks in {name} were ignored ({table.Place([.. qualified.Keys])}). Check that the footnotes do not change what should count.");
        }

        if (reader.SawDuration)
        {
            table.Note($"Durations in {name} were read as {(heading.IsMinutesAndSeconds ? "m:ss" : "h:mm")} and converted to {column.Unit}.");
        }

        if (role?.Kind == RoleKind.Measure && heading.PackedMinutes is not null)
        {
            table.Note($"The numbers in {name} were read as hours and minutes, as the heading says.");
        }

        if (scale != 1)
        {
            table.Note($"The numbers in {name} were multiplied by {Format.Exact(scale)}, as the heading says.");
        }
    }
}
