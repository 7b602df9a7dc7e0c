using RelInvest.Numerics;

namespace RelInvest.Planning.Risk;

/// <summary>The bounds within which the search may move one value of the plan.</summary>
public sealed record SearchRange
{
    private const int MostSteps = 200;
    private const int UsualSteps = 40;

    /// <summary>
    /// Both bounds are tried, and the multiples of the step between them. The default step is a round number that gives
    /// at most 40.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// A bound is negative, the least is above the greatest, or the step is not positive or gives over 200 values.
    /// </exception>
    public SearchRange(double min, double max, double? step = null)
    {
        Min = Guard.NonNegative(min);
        Max = Guard.NonNegative(max);
        Step = step is { } given ? Guard.Positive(given, nameof(step)) : null;
        Guard.That(min <= max, $"min ({Format.Exact(min)}) is above max ({Format.Exact(max)}).");
        Guard.That(
            !((max - min) / step > MostSteps),
            $"step gives more than {MostSteps} values between min and max. Use a larger one."
        );
    }

    /// <summary>The least value allowed.</summary>
    public double Min { get; }

    /// <summary>The greatest value allowed.</summary>
    public double Max { get; }

    /// <summary>The spacing of the values tried, or null for the default.</summary>
    public double? Step { get; }

    internal SearchRange Within(Allowed allowed, string name)
    {
        allowed.Check(Min, $"the search's min for {name}");
        allowed.Check(Max, $"the search's max for {name}");
        Guard.That(
            !allowed.Whole || double.IsInteger(Step ?? 1),
            $"the search's step for {name} must be a whole number."
        );
        return this;
    }

    /// <summary>The values to try, in increasing order.</summary>
    internal double[] Values(bool whole = false)
    {
        double step = Step ?? Math.Max(whole ? 1 : 1e-12, RoundStep((Max - Min) / UsualSteps));
        double first = Math.Ceiling(Min / step);

        // Through decimal, which keeps 15 digits, so that 17 steps of 0.05 are 0.85.
        List<double> values = [Min];
        for (int i = 0; i <= MostSteps && (first + i) * step < Max; i++)
        {
            double multiple = (double)(decimal)((first + i) * step);
            if (multiple > Min && multiple < Max)
            {
                values.Add(multiple);
            }
        }

        return [.. values.Append(Max).Distinct()];
    }

    private static double RoundStep(double least)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(least)));
        foreach (int digit in (int[])[1, 2, 5])
        {
            if (least <= digit * decade)
            {
                return digit * decade;
            }
        }

        return 10 * decade;
    }
}
