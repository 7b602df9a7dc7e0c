using RelInvest.Numerics;

namespace RelInvest.Calibration;

/// <summary>The programs that a cost model is calibrated on.</summary>
public sealed class CostData
{
    /// <summary>Gathers records under a name, such as that of their file.</summary>
    /// <exception cref="InvalidInputException">There are no records.</exception>
    public CostData(string name, IEnumerable<CostRecord> records, MoneyBasis? money = null)
    {
        Name = name;
        Records = [.. records];
        Money = money ?? MoneyBasis.Unstated;
        Guard.That(Records.Count > 0, $"{name} has no programs.");

        var numbers = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        var programs = new List<string>();
        ProgramOf = new int[Records.Count];
        for (int row = 0; row < Records.Count; row++)
        {
            if (numbers.TryAdd(Records[row].Program, programs.Count))
            {
                programs.Add(Records[row].Program);
            }

            ProgramOf[row] = numbers[Records[row].Program];
        }

        Programs = programs;
    }

    /// <summary>Where the records came from.</summary>
    public string Name { get; }

    /// <summary>The records, in the order given.</summary>
    public IReadOnlyList<CostRecord> Records { get; }

    /// <summary>The distinct programs, in the order in which they first appear.</summary>
    public IReadOnlyList<string> Programs { get; }

    /// <summary>The unit and year of the sums.</summary>
    public MoneyBasis Money { get; }

    /// <summary>
    /// How many programs have a name that begins "Simulated". Every result that rests on them says so.
    /// </summary>
    public int SimulatedPrograms =>
        Programs.Count(name => name.StartsWith("simulated", StringComparison.OrdinalIgnoreCase));

    /// <summary>For each record, its program's place in <see cref="Programs"/>.</summary>
    internal int[] ProgramOf { get; }

    /// <summary>
    /// What was assumed in reading the rows of a saved calibration, which every result made from it repeats.
    /// </summary>
    internal IReadOnlyList<Warning> Doubts { get; init; } = [];

    /// <summary>The index or rate by which sums were converted from their own years' dollars, if any were.</summary>
    internal string? ConvertedBy { get; init; }

    /// <summary>The records, each with the table's year where it has none of its own.</summary>
    internal IEnumerable<CostRecord> DatedRecords =>
        Money.DollarYear is { } year
            ? Records.Select(row => row with { CostYear = row.CostYear ?? year, ApucYear = row.ApucYear ?? year })
            : Records;

    /// <summary>The distinct years of the costs and APUCs, with null for unknown.</summary>
    internal IEnumerable<int?> Years
    {
        get
        {
            // A loop, since LINQ over nullable numbers is compiled anew at every start.
            List<int?> years = [];
            foreach (CostRecord row in DatedRecords)
            {
                Add(row.CostYear);
                Add(row.Apuc is null ? row.CostYear : row.ApucYear);
            }

            return years;

            void Add(int? year)
            {
                if (!years.Exists(known => known == year))
                {
                    years.Add(year);
                }
            }
        }
    }

    internal int SupplierPrograms => ProgramOf.Where((_, row) => Records[row].IsSupplierEstimate).Distinct().Count();

    internal bool HasApuc => Records.All(record => record.Apuc is not null);

    internal double TypicalCost => Draws.Select([.. Records.Select(record => record.Cost)], 0.5);

    /// <summary>
    /// Whether the unit is not stated and the costs are so small that they are probably thousands or millions.
    /// </summary>
    internal bool SeemsScaled => !Money.InDollars && TypicalCost < 10_000;

    /// <summary>
    /// These programs and new ones, which must be in the same money. A program that is already here is refused, even
    /// under another name.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// An added program has the name, or the MTBFs and the cost, of one that is here.
    /// </exception>
    public CostData Add(CostData added)
    {
        var names = Programs.ToLookup(Spelling);
        var figures = Records.ToLookup(record => (record.InitialMtbf, record.FinalMtbf));
        foreach (CostRecord record in added.Records)
        {
            if (names[Spelling(record.Program)].FirstOrDefault() is { } known)
            {
                throw new InvalidInputException(
                    $"{added.Name}: '{record.Program}' is a duplicate: {Name} already has '{known}'. Remove "
                        + "it, or give a different effort a name of its own. To correct a program or add a stage to "
                        + "it, edit the table that holds it."
                );
            }

            if (
                figures[(record.InitialMtbf, record.FinalMtbf)].FirstOrDefault(old => SamePrice(old, record)) is
                { } twin
            )
            {
                throw new InvalidInputException(
                    $"{added.Name}: '{record.Program}' is a duplicate: "
                        + $"it has the same MTBFs and cost as '{twin.Program}' in {Name}. Remove it."
                );
            }
        }

        CostRecord[] all = [.. DatedRecords, .. added.DatedRecords];
        return new CostData($"{Name} and {added.Name}", all, BasisOf(all, Money.InDollars && added.Money.InDollars))
        {
            Doubts = [.. Doubts, .. added.Doubts],
            ConvertedBy = ConvertedBy ?? added.ConvertedBy,
        };
    }

    /// <summary>The money of rows that carry their own years: it has a year only if all the costs share one.</summary>
    internal static MoneyBasis BasisOf(IEnumerable<CostRecord> dated, bool inDollars) =>
        new(inDollars, dated.Select(row => row.CostYear).Distinct().ToList() is [var only] ? only : null);

    internal CostData Doubting(IEnumerable<Warning> doubts) =>
        new(Name, Records, Money) { Doubts = [.. Doubts.Union(doubts)], ConvertedBy = ConvertedBy };

    /// <summary>The same table with its rows restated. They must carry their own years.</summary>
    internal CostData With(IEnumerable<CostRecord> dated, bool? inDollars = null, string? convertedBy = null)
    {
        CostRecord[] rows = [.. dated];
        return new CostData(Name, rows, BasisOf(rows, inDollars ?? Money.InDollars))
        {
            Doubts = Doubts,
            ConvertedBy = convertedBy ?? ConvertedBy,
        };
    }

    internal int ProgramsOfGrade(int grade) =>
        ProgramOf.Where((_, row) => Records[row].Grade == grade).Distinct().Count();

    // "F-22", "F 22" and "f22" are one program; "OBIGGS 1.1" and "OBIGGS 11" are two.
    private static string Spelling(string name) =>
        string.Concat(name.Where(c => !char.IsWhiteSpace(c) && c is not ('-' or '–' or '_'))).ToUpperInvariant();

    private static bool SamePrice(CostRecord a, CostRecord b)
    {
        double ratio =
            a.Apuc is { } first && b.Apuc is { } second ? a.Cost / first / (b.Cost / second) : a.Cost / b.Cost;
        return Math.Abs(ratio - 1) < 1e-9;
    }
}
