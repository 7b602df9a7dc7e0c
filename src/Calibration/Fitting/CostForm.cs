using RelInvest.Numerics;

namespace RelInvest.Calibration.Fitting;

/// <summary>Which parameters of the cost law are fitted, and what they are called.</summary>
internal sealed class CostForm
{
    public const string DesignName = "design";
    public const double ApucUnit = 1e6;
    public const int MostGrades = 12;

    private CostForm(string name, double? fixEffectiveness, int[] slots, int[] grades)
    {
        Name = name;
        FixedEffectiveness = fixEffectiveness;
        Grades = grades;
        int[] effectivenessSlots = fixEffectiveness is null ? [Slot.FixEffectiveness] : [];
        IEnumerable<int> higherGradeSlots = Enumerable.Range(Slot.FirstGrade, grades.Length).Skip(1);
        Free = [.. slots, .. effectivenessSlots, .. higherGradeSlots];
        CostCount = Free.Count(Slot.IsCost);
    }

    public string Name { get; }

    /// <summary>Null if fix effectiveness is fitted.</summary>
    public double? FixedEffectiveness { get; }

    /// <summary>The grades in rising order; empty if the form has none.</summary>
    public int[] Grades { get; }

    /// <summary>The slots that are fitted. The costs, in which the law is linear, come first.</summary>
    public int[] Free { get; }

    public int CostCount { get; }

    public bool IsDesign => Name == DesignName;

    public bool FixCostPerInitialMtbf => Name == NameOf(TaafForm.InitialMtbf);

    public bool UsesApuc => Free.Contains(Slot.FixExponent);

    public bool UsesScore => Free.Contains(Slot.ScoreExponent);

    /// <summary>The model as a sentence names it.</summary>
    public string Title => IsDesign ? "design-period model" : "TAAF model";

    public static string NameOf(TaafForm form) =>
        form switch
        {
            TaafForm.Basic => "basic",
            TaafForm.InitialMtbf => "initial-mtbf",
            TaafForm.Apuc => "apuc",
            _ => "setup",
        };

    public static CostForm Taaf(TaafForm form, double? fixEffectiveness) =>
        new(
            NameOf(form),
            fixEffectiveness,
            form switch
            {
                TaafForm.Apuc => [Slot.Operating, Slot.Fix, Slot.OperatingExponent, Slot.FixExponent],
                TaafForm.Setup => [Slot.Operating, Slot.Fix, Slot.Setup],
                _ => [Slot.Operating, Slot.Fix],
            },
            []
        );

    /// <summary>By grades if the records have them, else by scores if they have those.</summary>
    public static CostForm Design(CostData data, double? fixEffectiveness)
    {
        int graded = data.Records.Count(record => record.Grade is not null);
        int scored = graded > 0 ? 0 : data.Records.Count(record => record.Score is not null);
        Guard.That(
            graded + scored == 0 || graded + scored == data.Records.Count,
            $"{data.Name}: only some programs have a {(graded > 0 ? "grade" : "score")}. Give every program one."
        );
        int[] grades = [.. data.Records.Select(record => record.Grade).OfType<int>().Distinct().Order()];
        Guard.That(
            grades.Length <= MostGrades,
            $"{data.Name} has {grades.Length} grades, but at most {MostGrades} can be fitted. Merge some, "
                + $"or head the column 'score'."
        );
        int[] scoreSlots = scored > 0 ? [Slot.ScoreExponent] : [];
        return new CostForm(
            DesignName,
            fixEffectiveness,
            [Slot.Operating, Slot.Fix, Slot.FixExponent, .. scoreSlots],
            grades
        );
    }

    public string NameOf(int slot) =>
        slot switch
        {
            Slot.Setup => "setup_cost",
            Slot.Operating => "operating_cost",
            Slot.Fix => "fix_cost",
            Slot.OperatingExponent => "operating_exponent",
            Slot.FixExponent => IsDesign ? "apuc_exponent" : "fix_exponent",
            Slot.FixEffectiveness => "fix_effectiveness",
            Slot.ScoreExponent => "score_exponent",
            _ => $"grade_{Grades[slot - Slot.FirstGrade]}_factor",
        };

    /// <summary>The whole parameter vector, given the values of the free slots.</summary>
    public double[] Vector(ReadOnlySpan<double> free)
    {
        double[] vector = new double[Slot.FirstGrade + Math.Max(1, Grades.Length)];
        vector[Slot.FixEffectiveness] = FixedEffectiveness ?? 1;
        vector[Slot.FirstGrade] = 1;
        for (int j = 0; j < free.Length; j++)
        {
            vector[Free[j]] = free[j];
        }

        return vector;
    }

    /// <summary>What the form needs to know about a system and is not told, as a sentence; null if nothing.</summary>
    public string? Lacks(SystemProfile system)
    {
        if (UsesApuc && system.Apuc is null)
        {
            return $"The {Title}{(IsDesign ? "" : "'s apuc form")} needs the APUC (--apuc).";
        }

        if (UsesScore && system.Score is null)
        {
            return $"The {Title} was calibrated by scorecard score, so it needs the program's score (--score).";
        }

        bool gradeIsKnown = system.Grade is { } grade ? Grades.Contains(grade) : Grades.Length == 1;
        if (Grades.Length > 0 && !gradeIsKnown)
        {
            string choices = Format.List(Grades.Select(g => Format.Exact(g)), "or");
            return $"The {Title} needs the program's grade (--grade), which must be {choices}.";
        }

        return null;
    }

    /// <summary>A grade's place among the form's grades; 0 where the form has none.</summary>
    public int RankOf(int? grade) => Math.Max(0, Array.IndexOf(Grades, grade ?? -1));

    public CostGrowthModel Model(ReadOnlySpan<double> vector, SystemProfile system)
    {
        double size = (system.Apuc ?? ApucUnit) / ApucUnit;
        int gradeSlot = Slot.FirstGrade + RankOf(system.Grade);
        double factor = vector[gradeSlot] * Math.Pow(system.Score ?? 1, vector[Slot.ScoreExponent]);
        return new CostGrowthModel(
            system.InitialMtbf,
            (IsDesign ? null : system.FixEffectiveness) ?? vector[Slot.FixEffectiveness],
            factor * vector[Slot.Operating] * Math.Pow(size, vector[Slot.OperatingExponent]),
            factor
                * vector[Slot.Fix]
                * Math.Pow(size, vector[Slot.FixExponent])
                / (FixCostPerInitialMtbf ? system.InitialMtbf : 1)
        )
        {
            SetupCost = factor * vector[Slot.Setup],
            ManagementStrategy = system.ManagementStrategy,
            ModeShape = IsDesign ? 0 : system.ModeShape,
            DiscoveryRate = IsDesign ? null : system.DiscoveryRate,
        };
    }

    /// <summary>The model's cost for a record; infinite if the record lies past the growth potential.</summary>
    public double Cost(ReadOnlySpan<double> vector, CostRecord record) =>
        Model(vector, SystemProfile.Of(record)).CostToReach(record.FinalMtbf)?.Total ?? double.PositiveInfinity;
}
