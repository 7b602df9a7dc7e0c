using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources.Cells;
using RelInvest.Inference;

namespace RelInvest.Data.Meaning.Columns;

/// <summary>
/// Columns added and subtracted, read as one. They may hold numbers, times of day, dates or timestamps.
/// </summary>
internal sealed class SummedColumn : Column
{
    private readonly ColumnSum sum;
    private readonly Column[] parts;
    private readonly bool areMoments;

    public SummedColumn(Table table, ColumnSum sum, Role? role)
        : base(table, sum.First, role)
    {
        this.sum = sum;
        parts = [.. sum.Indexes.Select(index => table.ColumnAt(index, role))];
        areMoments =
            sum.Terms.Sum(term => term.Sign) == 0 && (parts.Any(part => part.Profile.IsDates) || AreTimesOfDay(parts));
    }

    public override ColumnSum Sum => sum;

    public override string Header => Spelt(part => part.Header, " ");

    public override string Address => Spelt(part => part.Address, "");

    public override ColumnProfile Profile => field ??= new ColumnProfile(this);

    public override ExposureUnit Unit =>
        areMoments ? new ExposureUnit(InDays ? "days" : "hours") : SharedUnit.Of(Table, parts);

    public bool HasDates => areMoments && parts.Any(part => part.Profile.IsDates);

    private bool InDays =>
        parts.All(part =>
            part.Profile.IsDates && part.Dates(Calendar.OrderOf(parts).Order).All(date => !(date % MomentText.Day > 0))
        );

    private bool IsDifference => sum.Terms.Any(term => term.Sign < 0);

    /// <summary>
    /// Whether the columns hold times of day. Bare numbers such as 1330 do if a leading zero or a heading shows it.
    /// </summary>
    public static bool AreTimesOfDay(IReadOnlyList<Column> columns)
    {
        if (columns.Any(column => column.Heading.Says("heading.meter")) || !columns.All(MayBeTimesOfDay))
        {
            return false;
        }

        return columns.All(column => column.Profile.IsTimesOfDay)
            || columns.Any(column =>
                column.Heading.Says("heading.time_of_day") || column.Profile.Sample.Any(text => text is ['0', _, _, _])
            );
    }

    public static bool MayBeTimesOfDay(Column column) =>
        column.Profile.Sample.Length > 0
        && column.Profile.Sample.Count(text => MomentText.TimeOfDay(text, packed: true) is null)
            <= column.Profile.Sample.Length / 5;

    /// <summary>A difference needs all its cells; in a sum, an empty one adds nothing.</summary>
    public override bool IsMissing(int row) =>
        IsDifference ? parts.Any(part => part.IsMissing(row)) : parts.All(part => part.IsMissing(row));

    public override bool IsEmpty(int row) => parts.All(part => part.IsEmpty(row));

    public override bool IsBlank(int row) => parts.All(part => part.IsBlank(row));

    public override string Text(int row) => Spelt(part => part.Text(row), " ");

    public override double[] Glance() =>
        Combine(areMoments ? MomentsOf(Calendar.OrderOf(parts).Order) : Array.ConvertAll(parts, part => part.Glance()));

    public override (double[] Times, IReadOnlyDictionary<int, Qualifier>? Bounds) Lives() =>
        (Read(Sign.NonNegative, Leeway.None), null);

    /// <summary>The moment that is subtracted, in hours, where the parts are dates or times; else null.</summary>
    public double[]? Starts()
    {
        double[][]? moments = areMoments ? MomentsOf(Calendar.OrderOf(parts).Order) : null;
        return moments is null
            ? null
            : Table.Rows.Map(row => moments.Where((_, term) => sum.Terms[term].Sign < 0).Sum(part => part[row]));
    }

    public override double[] Read(Sign sign, Leeway leeway)
    {
        Leeway ofParts = IsDifference ? leeway : leeway | Leeway.Missing;
        double[][] cells = areMoments
            ? MomentsOf(Calendar.Settle(parts))
            : Array.ConvertAll(parts, part => part.Read(Sign.NonNegative, ofParts));
        double[] values = Combine(cells);
        _ = Unit;
        for (int row = 0; row < values.Length; row++)
        {
            for (int term = 0; term < parts.Length; term++)
            {
                CheckPart(parts[term], row, cells[term][row], leeway);
            }

            if (values[row] < 0 || (values[row] == 0 && sign == Sign.Positive))
            {
                Reject(
                    row,
                    $"is {(values[row] < 0 ? "below 0: the end is before the start" : "0")}. "
                        + "Correct one or the other"
                );
                values[row] = double.NaN;
            }
        }

        return values;
    }

    private void CheckPart(Column part, int row, double value, Leeway leeway)
    {
        bool mayBeMissing = (leeway & Leeway.Missing) != 0;
        if (areMoments && double.IsNaN(value) && !(mayBeMissing && part.IsMissing(row)))
        {
            part.Reject(row, "is not a date or a time of day. Write it like 2024-03-05 14:30, or 14:30");
        }
        else if (!IsDifference && part.IsMissing(row))
        {
            // Beside a number, an empty cell or a dash adds nothing, but NA is unknown.
            bool isAllowed = IsMissing(row) ? mayBeMissing : part.IsEmpty(row) || part.IsDash(row);
            if (!isAllowed)
            {
                part.Reject(row, "must be a number, to be added to the others. Write 0 if there were none");
            }
        }
    }

    private double[][] MomentsOf(DateOrder order) =>
        Array.ConvertAll(parts, part =>
            part.Profile.IsDates
                ? part.Dates(order)
                : Table.Rows.Map(row => MomentText.TimeOfDay(part.Text(row), packed: true) ?? double.NaN)
        );

    private double[] Combine(double[][] cells)
    {
        // With no date at each end, a landing before its take-off was on the next day.
        bool wraps = areMoments && !HasDates;
        bool isDifference = IsDifference;
        double divisor = areMoments && InDays ? MomentText.Day : 1;
        double[] values = new double[Table.RowCount];
        for (int row = 0; row < values.Length; row++)
        {
            double total = 0;
            for (int term = 0; term < cells.Length; term++)
            {
                bool addsNothing = double.IsNaN(cells[term][row]) && !isDifference && parts[term].IsMissing(row);
                total += addsNothing ? 0 : sum.Terms[term].Sign * cells[term][row];
            }

            // Hours since the start of the calendar carry rounding, so a length is kept to the second.
            total = areMoments ? Math.Round(total * 3600) / 3600 : total;
            total += wraps && total < 0 ? MomentText.Day : 0;
            values[row] = IsMissing(row) ? double.NaN : total / divisor;
        }

        return values;
    }

    private string Spelt(Func<Column, string> text, string space)
    {
        string Operator(int term) => $"{space}{(sum.Terms[term].Sign < 0 ? '-' : '+')}{space}";
        return string.Concat(parts.Select((part, term) => term == 0 ? text(part) : Operator(term) + text(part)));
    }
}
