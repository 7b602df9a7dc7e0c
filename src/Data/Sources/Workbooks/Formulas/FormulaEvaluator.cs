using System.Globalization;

namespace RelInvest.Data.Sources.Workbooks;

/// <summary>
/// Works out the formulas that logs use: the four operations, SUM and MOD, on numbers and cells of the same sheet.
/// </summary>
internal sealed class FormulaEvaluator
{
    private const int Longest = 200;

    private readonly string text;
    private readonly Func<CellReference, CellReference, double?> sumOfCells;
    private int at;

    private FormulaEvaluator(string text, Func<CellReference, CellReference, double?> sumOfCells)
    {
        this.text = text;
        this.sumOfCells = sumOfCells;
    }

    /// <summary>Null for any other formula, or for one that has no finite value.</summary>
    public static double? Evaluate(string formula, Func<CellReference, CellReference, double?> sumOfCells)
    {
        if (formula.Length > Longest)
        {
            return null;
        }

        var evaluator = new FormulaEvaluator(formula.Replace(" ", "").TrimStart('=').ToUpperInvariant(), sumOfCells);
        return evaluator.Sum() is { } value && evaluator.at == evaluator.text.Length && double.IsFinite(value)
            ? value
            : null;
    }

    private double? Sum()
    {
        double? value = Product();
        while (value is not null && Take("+-") is { } sign)
        {
            value = sign == '+' ? value + Product() : value - Product();
        }

        return value;
    }

    private double? Product()
    {
        double? value = Factor();
        while (value is not null && Take("*/") is { } operation)
        {
            value = operation == '*' ? value * Factor() : value / Factor();
        }

        return value;
    }

    private double? Factor()
    {
        if (Take("+-") is { } sign)
        {
            return sign == '+' ? Factor() : -Factor();
        }

        string word = Word();
        if (Take("(") is not null)
        {
            return (word, Arguments()) switch
            {
                ("", [var inner]) => inner,
                ("SUM", { } terms) => terms.Sum(),
                ("MOD", [var number, var divisor]) => number - (divisor * Math.Floor(number / divisor)),
                _ => null,
            };
        }

        if (CellReference.Parse(word) is { } from)
        {
            return (Take(":") is null ? from : CellReference.Parse(Word())) is { } to ? sumOfCells(from, to) : null;
        }

        return double.TryParse(word, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double value)
            ? value
            : null;
    }

    private List<double>? Arguments()
    {
        List<double> arguments = [];
        while (Sum() is { } argument)
        {
            arguments.Add(argument);
            if (Take(",") is null)
            {
                return Take(")") is null ? null : arguments;
            }
        }

        return null;
    }

    private string Word()
    {
        int start = at;
        while (at < text.Length && (char.IsAsciiLetterOrDigit(text[at]) || text[at] is '$' or '.'))
        {
            at++;
        }

        return text[start..at];
    }

    private char? Take(string anyOf) => at < text.Length && anyOf.Contains(text[at]) ? text[at++] : null;
}
