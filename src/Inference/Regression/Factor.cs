using System.Runtime.InteropServices;
using RelInvest.Numerics;

namespace RelInvest.Inference.Regression;

/// <summary>
/// Something that may affect reliability, row by row: a named level such as a terrain, or a number such as a load.
/// </summary>
internal sealed class Factor
{
    public const int MostFactors = 12,
        MostLevels = 100,
        MostCoefficients = 200;
    private const double LargestNumber = 1e100;

    private Factor(string name, string[] levels, int[] codes, double[] numbers)
    {
        Name = name;
        Levels = levels;
        Codes = codes;
        Numbers = numbers;
    }

    public string Name { get; }

    /// <summary>In order of appearance, so the first is the baseline. Empty for a number.</summary>
    public string[] Levels { get; }

    /// <summary>Each row's place in <see cref="Levels"/>.</summary>
    public int[] Codes { get; }

    /// <summary>Each row's number; empty for levels.</summary>
    public double[] Numbers { get; }

    public bool IsNumber => Levels.Length == 0;

    public int Coefficients => IsNumber ? 1 : Levels.Length - 1;

    public static Factor OfLevels(string name, IReadOnlyList<string> labels)
    {
        Dictionary<string, int> known = [];
        List<string> levels = [];
        int[] codes = new int[labels.Count];
        for (int row = 0; row < codes.Length; row++)
        {
            ref int code = ref CollectionsMarshal.GetValueRefOrAddDefault(known, labels[row], out bool seen);
            if (!seen)
            {
                code = levels.Count;
                levels.Add(labels[row]);
            }

            codes[row] = code;
        }

        return new Factor(name, [.. levels], codes, []);
    }

    public static Factor OfNumbers(string name, double[] numbers) => new(name, [], [], numbers);

    /// <summary>Refuses factors that are too many, or that cannot have an effect.</summary>
    public static void Check(IReadOnlyList<Factor> factors)
    {
        Guard.That(factors.Count is > 0 and <= MostFactors, $"--factors takes from 1 to {MostFactors} columns.");
        foreach (Factor factor in factors)
        {
            factor.CheckValues();
        }

        int coefficients = factors.Sum(factor => factor.Coefficients);
        Guard.That(
            coefficients <= MostCoefficients,
            $"The factors need {coefficients} coefficients, and at most {MostCoefficients} can be fitted. "
                + "Merge levels, or name fewer factors."
        );
    }

    /// <summary>The factor over some of its rows. A level that none of them has is dropped.</summary>
    public Factor Pick(int[] rows) =>
        IsNumber
            ? OfNumbers(Name, Array.ConvertAll(rows, row => Numbers[row]))
            : OfLevels(Name, Array.ConvertAll(rows, row => Levels[Codes[row]]));

    /// <summary>The total at each level of something that each row has.</summary>
    public double[] Totals(Func<int, double> amount)
    {
        double[] totals = new double[Levels.Length];
        for (int row = 0; row < Codes.Length; row++)
        {
            totals[Codes[row]] += amount(row);
        }

        return totals;
    }

    public string ValueAt(int row) => IsNumber ? Format.Exact(Numbers[row]) : Levels[Codes[row]];

    private void CheckValues()
    {
        Guard.That(
            Levels.Length <= MostLevels,
            $"{Name} has {Format.Exact(Levels.Length)} levels, and a factor may have at most {MostLevels}. "
                + "Merge some, or leave it out of --factors."
        );
        double least = double.PositiveInfinity,
            most = double.NegativeInfinity;
        foreach (double number in Numbers)
        {
            least = Math.Min(least, number);
            most = Math.Max(most, number);
        }

        Guard.That(
            IsNumber ? least < most : Levels.Length > 1,
            $"{Name} is the same in every row that is used, so its effect cannot be seen. Leave it out of --factors."
        );
        Guard.That(
            !IsNumber || (Math.Max(-least, most) <= LargestNumber && most - least >= 1 / LargestNumber),
            $"The numbers in {Name} are too extreme. Use another unit."
        );
    }
}
