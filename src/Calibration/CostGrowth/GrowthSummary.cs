using RelInvest.Calibration.Fitting;
using RelInvest.Calibration.Prices;
using RelInvest.Numerics;

namespace RelInvest.Calibration;

/// <summary>
/// A calibrated form of the cost-growth model: its parameters, their bootstrap intervals and its fit.
/// </summary>
public sealed class GrowthSummary
{
    internal GrowthSummary(GrowthCalibration model, Confidence confidence)
    {
        var form = model.CostForm;
        var data = model.Data;
        var fit = model.Fit;
        Interval Around(double value, double[] draws) =>
            draws.Length == 0
                ? new Interval(value, null, null)
                : new Interval(
                    value,
                    Draws.Select(draws, confidence.LowerTail),
                    Draws.Select(draws, confidence.UpperTail)
                );
        Interval Of(int slot) => Around(fit.Parameters[slot], Array.ConvertAll(fit.Draws, draw => draw[slot]));
        (int Slot, string Reason)[] doubts = [.. Identification.Doubts(form, data, fit)];

        Name = model.Form;
        Mad = model.Mad;
        CrossValidatedMad = model.CrossValidatedMad;
        FixEffectiveness = model.FixEffectiveness;
        Parameters = model.Parameters;
        ParameterIntervals = form.Free.ToDictionary(form.NameOf, Of);
        Unidentified = [.. doubts.Select(doubt => form.NameOf(doubt.Slot))];
        Grades =
        [
            .. form.Grades.Select(
                (grade, i) =>
                    new GradeFactor(
                        $"Grade {grade}",
                        grade,
                        fit.Parameters[Slot.FirstGrade + i],
                        Of(Slot.FirstGrade + i),
                        data.ProgramsOfGrade(grade)
                    )
            ),
        ];

        var cases = new FittedCase[data.Records.Count];
        Replicates.InParallel(cases.Length, row =>
        {
            CostRecord record = data.Records[row];
            Interval cost = Around(
                form.Cost(fit.Parameters, record),
                model.ResampledCosts(SystemProfile.Of(record), record.FinalMtbf)
            );
            cases[row] = new FittedCase(
                record.Program,
                record.InitialMtbf,
                record.FinalMtbf,
                record.Cost,
                cost,
                fit.HeldOut[row] is double.PositiveInfinity ? null : fit.HeldOut[row]
            );
        });
        Cases = cases;
        Warnings =
        [
            .. DollarYears.Doubts(form, data),
            .. DataCautions.Simulated(data, form.Title),
            .. DataCautions.UnitAssumed(data, form.Title),
            .. DataCautions.FewPrograms(data, form.Title),
            .. model.FlatCaution(),
            .. doubts.Select(doubt => new Warning(
                "not_identified",
                $"The data do not identify the {(form.IsDesign ? "" : $"{form.Name} form's ")}"
                    + $"{form.NameOf(doubt.Slot).Replace('_', ' ').Replace("apuc", "APUC")}: {doubt.Reason}."
            )),
            .. HeldOutCautions(form, fit),
            .. FittedLow(fit),
        ];
    }

    /// <summary>The form's name.</summary>
    public string Name { get; }

    /// <summary>The mean of |model − cost|/cost.</summary>
    public double Mad { get; }

    /// <summary>The same with each program predicted from the others.</summary>
    public double CrossValidatedMad { get; }

    /// <summary>The fix effectiveness, whether given or fitted.</summary>
    public double FixEffectiveness { get; }

    /// <summary>The fitted parameters. Costs that vary with APUC are at an APUC of one million.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; }

    /// <summary>The same with their percentile bootstrap intervals.</summary>
    public IReadOnlyDictionary<string, Interval> ParameterIntervals { get; }

    /// <summary>The parameters that the data do not pin down.</summary>
    public IReadOnlyList<string> Unidentified { get; }

    /// <summary>The factor of each grade, if the form has grades.</summary>
    public IReadOnlyList<GradeFactor> Grades { get; }

    /// <summary>The fit to each record.</summary>
    public IReadOnlyList<FittedCase> Cases { get; }

    /// <summary>What to know before relying on it.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    // An error is divided by the reported cost, so cheap rows weigh more. More programs narrow the interval, but do not
    // move it.
    private static Warning[] FittedLow(FormFit fit) =>
        fit.Draws.Length == 0
            ? []
            :
            [
                new(
                    "fitted_costs_low",
                    "A fit by least relative error lies a little below the typical cost, so the bootstrap "
                        + "intervals of the fitted costs are too low more often than they say. Price a program by "
                        + "its prediction interval, from 'relinvest estimate'."
                ),
            ];

    private static IEnumerable<Warning> HeldOutCautions(CostForm form, FormFit fit)
    {
        if (fit.HeldOut.Count(cost => cost is null) is > 0 and var unknown)
        {
            yield return new Warning(
                "not_held_out",
                $"The held-out error omits {Format.Count(unknown, "row")}, because no other program has the same grade."
            );
        }

        if (fit.HeldOut.Count(cost => cost is double.PositiveInfinity) is > 0 and var past)
        {
            yield return new Warning(
                "held_out_unreachable",
                $"With the fix effectiveness fitted to the other programs, the {form.Name} form cannot reach "
                    + $"{Format.Count(past, "row")} left out. Each counts as an error of 100%."
            );
        }
    }
}

/// <summary>How much more a grade of reliability engineering costs to improve on than the lowest grade.</summary>
/// <param name="Name">"Grade 2".</param>
/// <param name="Grade">The grade.</param>
/// <param name="Factor">Its 1/cv², relative to the lowest grade's.</param>
/// <param name="FactorInterval">The same with its bootstrap interval.</param>
/// <param name="Programs">How many programs have the grade.</param>
public sealed record GradeFactor(string Name, int Grade, double Factor, Interval FactorInterval, int Programs);

/// <summary>A record beside what the model makes of it.</summary>
/// <param name="Name">The program.</param>
/// <param name="InitialMtbf">The MTBF before.</param>
/// <param name="FinalMtbf">The MTBF after.</param>
/// <param name="Cost">The reported cost.</param>
/// <param name="ModelCost">The model's cost with its bootstrap interval, which holds parameter error alone.</param>
/// <param name="HeldOutCost">The cost predicted from the other programs, where they can predict it.</param>
public sealed record FittedCase(
    string Name,
    double InitialMtbf,
    double FinalMtbf,
    double Cost,
    Interval ModelCost,
    double? HeldOutCost
);
