using RelInvest.Numerics;

namespace RelInvest.Calibration.Fitting;

/// <summary>
/// Finds the parameters that the data do not pin down. The judgement is at 80%, whatever the level of the report's
/// intervals.
/// </summary>
internal static class Identification
{
    /// <summary>Each such parameter's slot, with the reason as a clause.</summary>
    public static IEnumerable<(int Slot, string Reason)> Doubts(CostForm form, CostData data, FormFit fit)
    {
        var typical = SystemProfile.TypicalOf(data);
        foreach (int slot in form.Free)
        {
            if (Doubt(form, data, fit, typical, slot) is { } reason)
            {
                yield return (slot, reason);
            }
        }
    }

    // Costs are judged for a system like the data's. At an APUC of a million or a score of 1 they may only echo the
    // error of an exponent.
    private static double Judged(CostForm form, double[] vector, SystemProfile typical, int slot) =>
        slot switch
        {
            Slot.Operating => form.Model(vector, typical).OperatingCost,
            Slot.Fix => form.Model(vector, typical).FixCost,
            _ => vector[slot],
        };

    private static string? Doubt(CostForm form, CostData data, FormFit fit, SystemProfile typical, int slot)
    {
        bool OneProgramHas(int grade) => data.ProgramsOfGrade(grade) == 1;
        Interval spread = Draws.Summarise(
            Array.ConvertAll(fit.Draws, draw => Judged(form, draw, typical, slot)),
            Confidence.Default
        );
        double value = fit.Parameters[slot];
        double lower = spread.Lower ?? 0;
        double upper = spread.Upper ?? double.PositiveInfinity;
        if (fit.Confounded.Contains(slot))
        {
            return "other values of it fit these programs exactly as well";
        }

        bool isGrade = slot >= Slot.FirstGrade;
        if (isGrade && (OneProgramHas(form.Grades[slot - Slot.FirstGrade]) || OneProgramHas(form.Grades[0])))
        {
            return "it rests on a grade with a single program";
        }

        if (Slot.IsCost(slot) && (lower == 0 || value == 0))
        {
            return "it cannot be told from zero";
        }

        if (Slot.IsCost(slot) || isGrade)
        {
            return upper > 10 * lower ? "it varies more than tenfold between resamples" : null;
        }

        if (slot == Slot.FixEffectiveness)
        {
            double least = 1 - (1 / data.Records.Max(record => record.Ratio));
            return upper - lower > 0.5 * (1 - least)
                ? "resamples spread it over most of the values that these programs allow"
                : null;
        }

        // What is left is an exponent.
        double limit = slot == Slot.ScoreExponent ? MadProblem.MostScoreExponent : MadProblem.MostApucExponent;
        if (Math.Abs(value) >= limit)
        {
            return "it is at the limit of the search";
        }

        double widest = slot == Slot.ScoreExponent ? 2 : 1;
        return upper - lower > widest
            ? $"it ranges from {Format.Number(lower)} to {Format.Number(upper)} between resamples"
            : null;
    }
}
