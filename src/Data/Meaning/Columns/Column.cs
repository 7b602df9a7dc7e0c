using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources;
using RelInvest.Data.Sources.Cells;
using RelInvest.Inference;

namespace RelInvest.Data.Meaning.Columns;

/// <summary>Which numbers a column may hold.</summary>
internal enum Sign
{
    Any,
    NonNegative,
    Positive,
}

/// <summary>
/// One column of a table, read whole. A bad cell is entered among the table's errors and comes back as NaN, 0 or "",
/// so read every column and then call <see cref="Table.ThrowIfRejected"/>. Optional cells are null when empty or NA.
/// </summary>
internal sealed class Column
{
    private readonly Table table;
    private readonly Sheet sheet;
    private readonly int[] rows;
    private readonly Header heading;
    private readonly ColumnNumbers numbers;

    public Column(Table table, int index, Header heading, Role? role)
    {
        (this.table, sheet, rows, Index, this.heading) = (table, table.Sheet, table.SheetRows, index, heading);
        numbers = new ColumnNumbers(table, this, heading, role);
    }

    /// <summary>The position in the table, from 0.</summary>
    public int Index { get; }

    /// <summary>The heading as the file writes it.</summary>
    public string Header => heading.Text.Length > 0 ? heading.Text : $"column {Index + 1}";

    /// <summary>What the heading has in brackets, such as "$M"; empty if nothing.</summary>
    public string Bracket => heading.Bracket;

    /// <summary>Whether the heading says that the column is a running total.</summary>
    public bool IsCumulative => heading.IsCumulative;

    /// <summary>Whether the heading says that the column is what was planned.</summary>
    public bool IsPlanned => heading.IsPlanned;

    /// <summary>Whether the heading counts things.</summary>
    public bool IsTally => heading.IsTally;

    /// <summary>The unit that the heading names. Ask after reading the numbers, since h:mm cells show hours too.</summary>
    public ExposureUnit Unit => numbers.Unit is { } name ? new ExposureUnit(name) : ExposureUnit.Unstated;

    public string Text(int row) => sheet.Text(rows[row], Index);

    /// <summary>The cell as a number in any convention; null if it is none.</summary>
    public NumberText? Number(int row) => NumberText.Parse(sheet.Amount(rows[row], Index));

    public bool IsHeaded(string text) => heading.IsCalled(text, exactly: false);

    /// <summary>Whether the heading has any of these in it, whatever its case.</summary>
    public bool Mentions(params IEnumerable<string> parts) => parts.Any(part => Header.Contains(part, StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether the cell has no text. The lower part of a merged cell has.</summary>
    public bool IsBlank(int row) => sheet[rows[row], Index].IsEmpty;

    /// <summary>Whether the cell adds no amount, as the lower part of a merged cell does not.</summary>
    public bool IsEmpty(int row) => sheet.Amount(rows[row], Index).IsEmpty;

    /// <summary>Whether the cell is empty or says NA.</summary>
    public bool IsMissing(int row) => NumberText.IsMissing(sheet.Amount(rows[row], Index));

    /// <summary>Enters an error. The reason follows the value, as in "'90' <c>must be above initial_mtbf. Swap the two</c>".</summary>
    public void Reject(int row, string reason)
    {
        if (!table.Rejections.IsFull(Index))
        {
            string value = IsEmpty(row) ? "the empty cell" : Phrases.Quote(Text(row));
            table.Rejections.Add(table.Line(row), Index, $"{table.Place(row)}, column {Phrases.Quote(Header)}: {value} {reason}");
        }
    }

    public double[] Numbers(Sign sign = Sign.Any) => numbers.Read(sign, Leeway.None);

    /// <summary>Lives, and the rows that are written as at least so long: "300+" or ">300".</summary>
    public (double[] Times, IReadOnlyList<int> Unfinished) Lives() => (numbers.Read(Sign.NonNegative, Leeway.OrMore), numbers.Qualified);

    /// <summary>The numbers, with NaN for any other cell and no error entered, to tell one shape of table from another.</summary>
    public double[] Glance() => numbers.Glance();

    public double?[] OptionalNumbers(Sign sign = Sign.Any) => Optional(numbers.Read(sign, Leeway.Missing));

    /// <summary>Upper limits, which are also null where they say Inf, as R and Python write the lack of one.</summary>
    public double?[] OpenEndedNumbers(Sign sign = Sign.Any) => Optional(numbers.Read(sign, Leeway.Missing | Leeway.Infinite));

    public int[] Counts(int least = 0) => numbers.Counts(least, Leeway.None);

    public int?[] OptionalCounts(int least = 0)
    {
        int[] counts = numbers.Counts(least, Leeway.Missing);
        int?[] optional = new int?[counts.Length];
        for (int row = 0; row < counts.Length; row++)
        {
            optional[row] = IsMissing(row) ? null : counts[row];
        }

        return optional;
    }

    /// <summary>From 0 to 1, both included: 0.8, 80%, or 80 under a heading with a per cent sign.</summary>
    public double[] Probabilities() => numbers.Shares(Leeway.None);

    public double?[] OptionalProbabilities() => Optional(numbers.Shares(Leeway.Missing));

    /// <summary>Names, each spelt as it first appears. With <paramref name="fillDown"/> an empty cell takes the one above.</summary>
    public string[] Labels(bool fillDown = false)
    {
        string?[] labels = OptionalLabels(fillDown);
        for (int row = 0; row < labels.Length; row++)
        {
            if (labels[row] is null)
            {
                Reject(row, fillDown ? "has no name above it to take. Fill it in" : "must be filled in");
                labels[row] = "";
            }
        }

        return labels!;
    }

    public string?[] OptionalLabels(bool fillDown = false)
    {
        var pool = new LabelPool();
        string?[] labels = new string?[rows.Length];
        List<int> filled = [];
        for (int row = 0; row < labels.Length; row++)
        {
            ReadOnlySpan<byte> cell = sheet[rows[row], Index];
            if (!cell.IsEmpty)
            {
                labels[row] = pool.Label(cell);
                if (cell is [(byte)'#', >= (byte)'A', .., (byte)'!' or (byte)'?'] && table.IsUsed(this))
                {
                    Reject(row, "is a spreadsheet error or a formula saved without its result. Repair it, and save the file again");
                }
            }
            else if (fillDown && row > 0 && (labels[row] = labels[row - 1]) is not null)
            {
                filled.Add(row);
            }
        }

        if (filled.Count > 0 && table.IsUsed(this))
        {
            table.Note($"Empty cells of {Phrases.Quote(Header)} took the value above ({table.Place(filled)}).");
        }

        if (pool.Respelt is var (other, first) && table.IsUsed(this))
        {
            table.Note($"Names in {Phrases.Quote(Header)} that differ only in case or spacing were taken as one, "
                + $"such as {Phrases.Quote(other)} and {Phrases.Quote(first)}.");
        }

        return labels;
    }

    /// <summary>The column's different words, in lower case.</summary>
    public string[] Vocabulary() => [.. OptionalLabels().OfType<string>().Distinct().Select(word => word.ToLowerInvariant())];

    /// <summary>
    /// Words from a fixed set. <paramref name="meaning"/> is asked once for each spelling, in lower case ("" for an empty cell), and returns null
    /// for a word that it does not know. <paramref name="expected"/> completes "must be ...".
    /// </summary>
    public T[] Words<T>(Func<string, T?> meaning, string expected)
        where T : struct
    {
        var pool = new LabelPool();
        var meanings = new Dictionary<string, T?>(ReferenceEqualityComparer.Instance);
        var words = new T[rows.Length];
        for (int row = 0; row < words.Length; row++)
        {
            string label = pool.Label(sheet[rows[row], Index]);
            if (!meanings.TryGetValue(label, out T? word))
            {
                meanings[label] = word = meaning(label.ToLowerInvariant());
            }

            words[row] = word.GetValueOrDefault();
            if (word is null)
            {
                Reject(row, "must be " + expected);
            }
        }

        return words;
    }

    private double?[] Optional(double[] values)
    {
        double?[] optional = new double?[values.Length];
        for (int row = 0; row < values.Length; row++)
        {
            optional[row] = double.IsNaN(values[row]) && (IsMissing(row) || NumberText.IsInfinite(sheet[rows[row], Index])) ? null : values[row];
        }

        return optional;
    }
}
