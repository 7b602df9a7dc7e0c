using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources;
using RelInvest.Data.Sources.Cells;
using RelInvest.Inference;
using RelInvest.Numerics;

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
internal class Column
{
    private const int MostCounted = 1_000_000_000;

    private readonly Sheet sheet;
    private readonly int[] rows;

    public Column(Table table, int index, Role? role)
    {
        Table = table;
        Index = index;
        Role = role;
        Heading = table.Frame.Header.Headers[index];
        sheet = table.Sheet;
        rows = table.SheetRows;
    }

    public Table Table { get; }

    /// <summary>The position in the table, from 0.</summary>
    public int Index { get; }

    public Header Heading { get; }

    /// <summary>What it is being read as; null for a look at its cells.</summary>
    public Role? Role { get; }

    public virtual ColumnSum Sum => ColumnSum.Of(Index);

    public IReadOnlyList<int> Indexes => Sum.Indexes;

    /// <summary>The heading as the file writes it.</summary>
    public virtual string Header => Heading.Text.Length > 0 ? Heading.Text : $"column {Index + 1}";

    /// <summary>
    /// How a flag names it: by its heading or, if that is not its alone or a shell would change it, by its position.
    /// </summary>
    public virtual string Address =>
        RoleMap.Called(Table.Frame.Header.Headers, Heading.Text) is [_] && !Heading.Text.AsSpan().ContainsAny("\"$`=")
            ? Heading.Text
            : $"{Index + 1}";

    public virtual ColumnProfile Profile => Table.ProfileOf(Index);

    /// <summary>
    /// The unit that the heading names. Ask after reading the numbers, since h:mm cells show hours too.
    /// </summary>
    public virtual ExposureUnit Unit => Reader.Unit is { } name ? new ExposureUnit(name) : ExposureUnit.Unstated;

    private ColumnNumbers Reader => field ??= new ColumnNumbers(Table, this, Heading, Role);

    public ReadOnlySpan<byte> Cell(int row) => sheet[rows[row], Index];

    public virtual string Text(int row) => sheet.Text(rows[row], Index);

    /// <summary>The cell as a number in any convention; null if it is none.</summary>
    public NumberText? Number(int row) => NumberText.Parse(sheet.Amount(rows[row], Index));

    public bool IsHeaded(string text) => Heading.IsCalled(text, exactly: false);

    /// <summary>Whether the cell has no text. The lower part of a merged cell has.</summary>
    public virtual bool IsBlank(int row) => sheet.IsEmpty(rows[row], Index);

    /// <summary>Whether the cell adds no amount, as the lower part of a merged cell does not.</summary>
    public virtual bool IsEmpty(int row) =>
        sheet.IsEmpty(rows[row], Index) || sheet.Has(rows[row], Index, CellTraits.Merged);

    /// <summary>Whether the cell is empty or says NA.</summary>
    public virtual bool IsMissing(int row) => NumberText.IsMissing(sheet.Amount(rows[row], Index));

    /// <summary>Whether the cell is a dash, which in a column of counts means none.</summary>
    public bool IsDash(int row) => Text(row) is "-" or "--" or "–" or "—";

    /// <summary>
    /// Enters an error. The reason follows the value, as in "'90' <c>must be above initial_mtbf. Swap the two</c>".
    /// </summary>
    public void Reject(int row, string reason)
    {
        if (!Table.Rejections.IsFull(Index))
        {
            string value = IsEmpty(row) ? "the empty cell" : Phrases.Quote(Text(row));
            Table.Rejections.Add(
                Table.Line(row),
                Index,
                $"{Table.Place(row)}, column {Phrases.Quote(Header)}: {value} {reason}"
            );
        }
    }

    /// <summary>The numbers, with NaN for a cell that gives none.</summary>
    public virtual double[] Read(Sign sign, Leeway leeway) => Reader.Read(sign, leeway);

    public double[] Numbers(Sign sign = Sign.Any) => Read(sign, Leeway.None);

    /// <summary>Lives, and the rows that are written as at least so long: "300+" or ">300".</summary>
    public virtual (double[] Times, IReadOnlyDictionary<int, Qualifier>? Bounds) Lives() =>
        (Read(Sign.NonNegative, Leeway.Bounds), Reader.Qualified);

    /// <summary>
    /// The numbers, with NaN for any other cell and no error entered, to tell one shape of table from another.
    /// </summary>
    public virtual double[] Glance() => Reader.Glance();

    public double?[] OptionalNumbers(Sign sign = Sign.Any) => Optional(Read(sign, Leeway.Missing));

    /// <summary>Upper limits, which are also null where they say Inf, as R and Python write the lack of one.</summary>
    public double?[] OpenEndedNumbers(Sign sign = Sign.Any) => Optional(Read(sign, Leeway.Missing | Leeway.Infinite));

    public int[] Counts(int least = 0) => Counts(least, Leeway.None);

    public int?[] OptionalCounts(int least = 0)
    {
        int[] counts = Counts(least, Leeway.Missing);
        int?[] optional = new int?[counts.Length];
        for (int row = 0; row < counts.Length; row++)
        {
            optional[row] = IsMissing(row) ? null : counts[row];
        }

        return optional;
    }

    /// <summary>
    /// Counts in which an empty cell or a dash is none. NA is an error, since an unknown count is not 0.
    /// </summary>
    public int[] CountsOrNone()
    {
        int[] counts = Counts(0, Leeway.Missing);
        foreach (int row in Table.Rows.FindAll(row => IsMissing(row) && !IsEmpty(row) && !HasDash(row)))
        {
            Reject(row, "is not a count. Write 0 if there were none, or delete the row if the count is unknown");
        }

        return counts;
    }

    /// <summary>From 0 to 1, both included: 0.8, 80%, or 80 under a heading with a per cent sign.</summary>
    public double[] Probabilities() => Reader.Shares(Leeway.None);

    public double?[] OptionalProbabilities() => Optional(Reader.Shares(Leeway.Missing));

    /// <summary>
    /// Names, each spelt as it first appears. With <paramref name="fillDown"/> an empty cell takes the one above.
    /// </summary>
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
        if (fillDown && Table.Origin is var (whole, picked))
        {
            string?[] all = whole.ColumnAt(Index).OptionalLabels(fillDown);
            return Array.ConvertAll(picked, row => all[row]);
        }

        var pool = new LabelPool();
        string?[] labels = new string?[rows.Length];
        List<int> filled = [];
        for (int row = 0; row < labels.Length; row++)
        {
            ReadOnlySpan<byte> cell = sheet[rows[row], Index];
            if (!cell.IsEmpty)
            {
                labels[row] = pool.Label(cell);
                if (cell is [(byte)'#', >= (byte)'A', .., (byte)'!' or (byte)'?'] && Table.IsUsed(this))
                {
                    Reject(
                        row,
                        "is a spreadsheet error or a formula saved without its result. "
                            + "Repair it, and save the file again"
                    );
                }
            }
            else if (fillDown && row > 0 && labels[row - 1] is { } above)
            {
                labels[row] = above;
                filled.Add(row);
            }
        }

        if (filled.Count > 0 && Table.IsUsed(this))
        {
            Table.Note($"Empty cells of {Phrases.Quote(Header)} took the value above ({Table.Place(filled)}).");
        }

        if (pool.Respelt is var (other, first) && Table.IsUsed(this))
        {
            Table.Note(
                $"Names in {Phrases.Quote(Header)} that differ only in case or spacing were taken as one, "
                    + $"such as {Phrases.Quote(other)} and {Phrases.Quote(first)}."
            );
        }

        return labels;
    }

    /// <summary>
    /// Each cell's sense under the reading. <paramref name="expected"/> completes "must be ...", for a word that has
    /// none that fits.
    /// </summary>
    public Sense[] ReadSenses(string expected, params Sense[] allowed)
    {
        var pool = new LabelPool();
        List<string> unknown = [];

        // By the place of a word in the pool, that of its sense among those allowed; -1 if it has none.
        List<int> places = [];
        var senses = new Sense[rows.Length];
        for (int row = 0; row < senses.Length; row++)
        {
            int word = pool.IndexOf(Cell(row));
            if (word == places.Count)
            {
                places.Add(PlaceOfSense(pool.Labels[word], allowed));
                if (places[word] < 0)
                {
                    unknown.Add(pool.Labels[word]);
                }
            }

            if (places[word] is >= 0 and var place)
            {
                senses[row] = allowed[place];
            }
            else
            {
                Reject(row, "must be " + expected);
            }
        }

        SuggestSenses([.. unknown], allowed);
        return senses;
    }

    /// <summary>A word of the column as its cells spell it.</summary>
    public string AsSpelt(string word) =>
        Profile.Spellings.FirstOrDefault(label => word.Equals(label, StringComparison.OrdinalIgnoreCase)) ?? word;

    private bool HasDash(int row) => Indexes.Any(index => Table.ColumnAt(index).IsDash(row));

    private int PlaceOfSense(string word, Sense[] allowed)
    {
        if (Table.ValueFor(word) is { } stated)
        {
            Table.Remarks.FlagsUsed.Add(stated.ToString());
        }

        bool isCoded = Table.Reading.Codes[Role!.Name].TryGetValue(word.ToLowerInvariant(), out Sense sense);
        return isCoded ? new IndexRange(allowed.Length).Find(place => allowed[place] == sense) : -1;
    }

    // One unknown word could have either of the two main senses; two probably have one each.
    private void SuggestSenses(string[] unknown, Sense[] allowed) =>
        Table.Suggest(
            unknown switch
            {
                [var word] => allowed.Take(2).Select(sense => Remedy.Value(word, sense)),
                [var one, var other] =>
                [
                    Remedy.Value(one, allowed[0]).And(Remedy.Value(other, allowed[1])),
                    Remedy.Value(one, allowed[1]).And(Remedy.Value(other, allowed[0])),
                ],
                _ => [],
            }
        );

    private int[] Counts(int least, Leeway leeway)
    {
        double[] values = Read(Sign.Any, leeway | Leeway.ZeroInWords);
        int[] counts = new int[values.Length];
        for (int row = 0; row < values.Length; row++)
        {
            double value = values[row];
            if (double.IsInteger(value) && value >= least && value <= MostCounted)
            {
                counts[row] = (int)value;
            }
            else if (!double.IsNaN(value))
            {
                Reject(
                    row,
                    value > MostCounted
                        ? $"must be at most {Format.Exact(MostCounted)}"
                        : $"must be a whole number, {least} or more"
                );
            }
        }

        return counts;
    }

    private double?[] Optional(double[] values)
    {
        double?[] optional = new double?[values.Length];
        for (int row = 0; row < values.Length; row++)
        {
            optional[row] =
                double.IsNaN(values[row]) && (IsMissing(row) || NumberText.IsInfinite(sheet[rows[row], Index]))
                    ? null
                    : values[row];
        }

        return optional;
    }
}
