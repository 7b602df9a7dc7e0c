namespace RelInvest.Data.Sources.Cells;

/// <summary>The character before a number's fraction.</summary>
internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>Whether a table writes 1,250.5 or 1.250,5, and how that is known.</summary>
/// <param name="Mark">The decimal mark; null if nothing in the table tells.</param>
/// <param name="Reason">Completes "the decimal mark is a comma, ...".</param>
internal sealed record DecimalConvention(DecimalMark? Mark, string Reason)
{
    /// <summary>
    /// The user's word or, when a number first needs it, what the columns show from the given row down.
    /// </summary>
    public static Lazy<DecimalConvention> For(
        Remarks remarks,
        DecimalMark? given,
        Sheet sheet,
        int firstRow,
        int[] columns
    )
    {
        if (given is not null && !remarks.File.IsBundled)
        {
            remarks.FlagsUsed.Add("--decimal");
            return new Lazy<DecimalConvention>(new DecimalConvention(given, "as --decimal says"));
        }

        return new Lazy<DecimalConvention>(() =>
        {
            DecimalConvention found = Detect(sheet, firstRow, columns);
            if (found.Mark == DecimalMark.Comma)
            {
                remarks.Note($"The decimal mark is a comma, {found.Reason}.");
            }

            return found;
        });
    }

    /// <summary>
    /// Goes by the first number that can be read one way only. With none, a comma between cells implies a decimal
    /// point.
    /// </summary>
    private static DecimalConvention Detect(Sheet sheet, int firstRow, int[] columns)
    {
        DecimalConvention byDelimiter = new(
            sheet.Delimiter == ',' ? DecimalMark.Point : null,
            "as the file separates its cells with commas"
        );
        if (sheet.Delimiter == ',' && !sheet.Contains(','))
        {
            return byDelimiter;
        }

        for (int row = firstRow; row < sheet.RowCount; row++)
        {
            foreach (int column in columns)
            {
                if (!sheet.Has(row, column, CellTraits.Stored) && OnlyMarkOf(sheet[row, column]) is { } mark)
                {
                    return new DecimalConvention(
                        mark,
                        $"going by {Phrases.Quote(sheet.Text(row, column))} on {sheet.Place(row)}"
                    );
                }
            }
        }

        return byDelimiter;
    }

    private static DecimalMark? OnlyMarkOf(ReadOnlySpan<byte> cell)
    {
        if (cell.IndexOfAny((byte)'.', (byte)',') < 0 || NumberText.Parse(cell) is not { } number)
        {
            return null;
        }

        return (number.Value(DecimalMark.Point), number.Value(DecimalMark.Comma)) switch
        {
            (not null, null) => DecimalMark.Point,
            (null, not null) => DecimalMark.Comma,
            _ => null,
        };
    }

    /// <summary>The number's value; null if it does not follow the convention, or could be read two ways.</summary>
    public double? Value(NumberText number)
    {
        if (Mark is { } mark)
        {
            return number.Value(mark);
        }

        double? point = number.Value(DecimalMark.Point);
        double? comma = number.Value(DecimalMark.Comma);
        return point is null || comma is null || point == comma ? point ?? comma : null;
    }

    /// <summary>Why <see cref="Value"/> gave none.</summary>
    public string Objection(NumberText number) =>
        Mark is { } mark
            ? $"does not fit the table's decimal {(mark == DecimalMark.Point ? "point" : "comma")}, {Reason}. "
                + "Write all numbers one way, and check --decimal"
            : FormattableString.Invariant(
                $"could be {number.Value(DecimalMark.Point)} or {number.Value(DecimalMark.Comma)}. "
            ) + "Give --decimal point for the first, or --decimal comma for the second";
}
