using RelInvest.Calibration.Fitting;
using RelInvest.Calibration.Prices;
using RelInvest.Numerics;

namespace RelInvest.Calibration;

/// <summary>
/// One form of the cost-growth model, calibrated for the TAAF or the design period, with its held-out errors and its
/// bootstrap.
/// </summary>
public sealed class GrowthCalibration
{
    /// <summary>Forecasts use, and a saved file keeps, at most this many resamples.</summary>
    internal const int MostKeptDraws = 2000;

    private static readonly double CentralWidth = 2 * Quantiles.Normal(0.9);

    internal GrowthCalibration(CostForm form, CostData data, FormFit fit)
    {
        CostForm = form;
        Data = data;
        Fit = fit;
        int[] predicted =
        [
            .. Enumerable
                .Range(0, data.Records.Count)
                .Where(row => fit.HeldOut[row] is > 0 and < double.PositiveInfinity),
        ];
        int programs = predicted.Select(row => data.ProgramOf[row]).Distinct().Count();
        Guard.That(
            programs >= 2,
            $"{data.Name}: fewer than two programs can be predicted from the others, so the "
                + $"{form.Title}'s error is unknown. "
                + (form.Grades.Length > 1 ? "Add programs, or merge grades." : "Add programs.")
        );
        Scatter = Scatter.Of(
            Array.ConvertAll(predicted, row => Math.Log(data.Records[row].Cost / fit.HeldOut[row]!.Value)),
            predicted.Length,
            programs - 1
        );
        Mad = data.Records.Average(record => Deviation(form.Cost(fit.Parameters, record), record));
        CrossValidatedMad = data
            .Records.Select((record, row) => fit.HeldOut[row] is { } cost ? Deviation(cost, record) : (double?)null)
            .Average()!
            .Value;
    }

    /// <summary>The form's name: basic, initial-mtbf, apuc, setup or design.</summary>
    public string Form => CostForm.Name;

    /// <summary>The programs that it was fitted to.</summary>
    public CostData Data { get; }

    /// <summary>The fitted parameters by name.</summary>
    public IReadOnlyDictionary<string, double> Parameters =>
        CostForm.Free.ToDictionary(CostForm.NameOf, slot => Fit.Parameters[slot]);

    /// <summary>The fix effectiveness, whether given or fitted.</summary>
    public double FixEffectiveness => Fit.Parameters[Slot.FixEffectiveness];

    /// <summary>The mean of |model − cost|/cost.</summary>
    public double Mad { get; }

    /// <summary>
    /// The same with each program predicted from the others. A row that is then past the growth potential counts as
    /// 100%.
    /// </summary>
    public double CrossValidatedMad { get; }

    internal CostForm CostForm { get; }

    internal FormFit Fit { get; }

    internal Scatter Scatter { get; }

    /// <summary>Whether the setup cost is the whole of the fitted cost.</summary>
    internal bool IsFlat => Fit.Parameters[Slot.Operating] + Fit.Parameters[Slot.Fix] == 0;

    internal ReadOnlySpan<double[]> KeptDraws => Fit.Draws.AsSpan(0, Math.Min(Fit.Draws.Length, MostKeptDraws));

    /// <summary>Calibrates one TAAF form. A null fix effectiveness is fitted.</summary>
    /// <exception cref="InvalidInputException">
    /// There are too few programs or rows for the form, it needs APUCs that are missing, or a program grew past the
    /// potential at this fix effectiveness.
    /// </exception>
    public static GrowthCalibration Taaf(
        CostData data,
        TaafForm form,
        double? fixEffectiveness = TaafCalibration.UsualFixEffectiveness,
        Resampling? resampling = null
    ) => Of(CostForm.Taaf(form, fixEffectiveness), data, resampling);

    /// <summary>
    /// Calibrates the design period, by grades if the records have them and else by scores. A null fix effectiveness is
    /// fitted.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// As for <see cref="Taaf"/>; or only some programs have a grade or a score, or the grades are too many.
    /// </exception>
    public static GrowthCalibration Design(
        CostData data,
        double? fixEffectiveness = 1,
        Resampling? resampling = null
    ) => Of(CostForm.Design(data, fixEffectiveness), data, resampling);

    /// <summary>The calibrated model for one system.</summary>
    /// <exception cref="InvalidInputException">
    /// The form needs an APUC, a score or a grade that the system lacks.
    /// </exception>
    public CostGrowthModel ModelFor(SystemProfile system) =>
        CostForm.Lacks(system) is { } lack
            ? throw new InvalidInputException(lack)
            : CostForm.Model(Fit.Parameters, system);

    /// <summary>
    /// What raising a system's MTBF may cost, or null if the goal is at or past its growth potential.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// As for <see cref="ModelFor"/>; or the final MTBF is not above the initial.
    /// </exception>
    public CostForecast? Forecast(SystemProfile system, double finalMtbf)
    {
        Guard.That(finalMtbf > system.InitialMtbf, "The final MTBF must be above the initial MTBF.");
        return ModelFor(system).EffortToReach(finalMtbf) is null ? null : Outlook(system, finalMtbf);
    }

    /// <summary>
    /// The MTBF that a budget buys, with the MTBFs at which the budget is the upper and the lower prediction limit of
    /// cost.
    /// </summary>
    public Interval MtbfFor(double budget, SystemProfile system, Confidence confidence) =>
        BudgetReach.Around(
            ModelFor(system).MtbfFor(budget),
            system.InitialMtbf,
            goal => Outlook(system, goal)?.ProbabilityWithin(budget) ?? 0,
            confidence
        );

    /// <summary>
    /// Warnings for an estimate outside the range of the data, or from data that are simulated or in an unknown unit.
    /// </summary>
    public IReadOnlyList<Warning> Cautions(SystemProfile system, double finalMtbf)
    {
        string title = CostForm.Title;
        bool reachable = ModelFor(system).EffortToReach(finalMtbf) is not null;
        string apucNote = CostForm.UsesApuc ? "" : $" The {Form} form gives the same cost whatever the APUC.";
        string mtbfNote = CostForm.FixCostPerInitialMtbf
            ? " This form divides by it, so it must be in the same unit as the data."
            : " The model sees only the ratio of the MTBFs, though a longer MTBF takes a longer "
                + "test to show its failures.";
        return
        [
            .. DollarYears.Doubts(CostForm, Data),
            .. DataCautions.Simulated(Data, title),
            .. DataCautions.UnitAssumed(Data, title),
            .. DataCautions.FewPrograms(Data, title),
            .. FlatCaution(),
            .. reachable ? DataCautions.Ratio(Data, title, finalMtbf / system.InitialMtbf) : [],
            .. EffortCaution(system, finalMtbf),
            .. DataCautions.Apuc(Data, title, system.Apuc, apucNote),
            .. DataCautions.Outside(
                Data,
                title,
                "The score",
                CostForm.UsesScore ? system.Score : null,
                record => record.Score,
                ""
            ),
            .. DataCautions.InitialMtbf(Data, title, system.InitialMtbf, mtbfNote),
            .. reachable ? ReachCaution(system, finalMtbf) : [],
        ];
    }

    /// <summary>The parameters with their bootstrap intervals, and the fit to each record.</summary>
    public GrowthSummary Summarise(Confidence confidence) => new(this, confidence);

    internal Warning[] FlatCaution() =>
        IsFlat
            ?
            [
                new(
                    "not_identified",
                    $"In the {CostForm.Title}'s data, cost does not rise with improvement, so it prices every "
                        + "goal alike. Do not budget with it."
                ),
            ]
            : [];

    internal static GrowthCalibration Of(CostForm form, CostData data, Resampling? resampling)
    {
        Guard.That(
            form.FixedEffectiveness is null or (> 0 and <= 1),
            "Fix effectiveness must be above 0 and at most 1."
        );
        return FormFitter.Obstacle(form, data) is { } obstacle
            ? throw new InvalidInputException(
                $"{data.Name}: the {form.Title}{(form.IsDesign ? "" : $"'s {form.Name} form")} "
                    + $"cannot be fitted. {obstacle}"
            )
            : new GrowthCalibration(form, data, FormFitter.Fit(form, data, resampling ?? new Resampling()));
    }

    /// <summary>
    /// The forecast, even of a goal past the growth potential, which better fixes than were judged may reach. Its
    /// median is then infinite. Null if the goal has no chance.
    /// </summary>
    internal CostForecast? Outlook(SystemProfile system, double goal)
    {
        const double LeastChance = 1e-9;
        CostGrowthModel model = ModelFor(system);
        double? cost = model.CostToReach(goal)?.Total;
        if (CostForm.IsDesign || system.MeanFixSd == 0)
        {
            return cost is { } known ? new CostForecast(known, Scatter, ParameterVariance(system, goal)) : null;
        }

        var fixes = new UncertainFixes(model.FixEffectiveness, system.MeanFixSd);
        double needed = UncertainFixes.Needed(system, goal);
        double chance = fixes.ChanceAbove(needed);
        (double Weight, double Effort)[] efforts =
            chance < LeastChance
                ? []
                :
                [
                    .. from cell in fixes.Above(needed)
                    let effort = ModelFor(system with { FixEffectiveness = cell.Effectiveness }).EffortToReach(goal)
                    where effort is not null
                    select (cell.Weight, effort.Value),
                ];
        if (efforts.Length == 0)
        {
            return null;
        }

        // The parameters' error depends on the effort, and is taken at the middle one.
        double logSd = Scatter.LogSdWith(
            ParameterVariance(system, model.MtbfAfter(efforts[efforts.Length / 2].Effort))
        );
        return new CostForecast(
            cost ?? double.PositiveInfinity,
            Scatter,
            cost is null ? 0 : ParameterVariance(system, goal)
        )
        {
            IfReachable = new CostMixture(
                Array.ConvertAll(efforts, cell => new CostBranch(
                    cell.Weight,
                    model.CostOf(cell.Effort).Total,
                    logSd,
                    Scatter.DegreesOfFreedom
                ))
            ),
            ProbabilityUnreachable = 1 - chance,
        };
    }

    /// <summary>The cost under each resample that can reach the goal.</summary>
    internal double[] ResampledCosts(SystemProfile system, double finalMtbf)
    {
        double[] costs = new double[KeptDraws.Length];
        int count = 0;
        foreach (double[] draw in KeptDraws)
        {
            if (
                CostForm.Model(draw, system).CostToReach(finalMtbf) is { Total: > 0 and < double.PositiveInfinity } cost
            )
            {
                costs[count++] = cost.Total;
            }
        }

        return costs[..count];
    }

    // The spread comes from the central 80%, because a few resamples that extrapolate wildly would swamp a variance.
    private double ParameterVariance(SystemProfile system, double finalMtbf)
    {
        double[] costs = ResampledCosts(system, finalMtbf);
        return costs.Length < 2
            ? 0
            : Math.Pow(Math.Log(Draws.Select(costs, 0.9) / Draws.Select(costs, 0.1)) / CentralWidth, 2);
    }

    private Warning[] ReachCaution(SystemProfile system, double finalMtbf)
    {
        double unreachable = 1 - ((double)ResampledCosts(system, finalMtbf).Length / KeptDraws.Length);
        return finalMtbf > system.InitialMtbf && unreachable > 0.01
            ?
            [
                new Warning(
                    "may_be_unreachable",
                    $"Fix effectiveness was fitted, and in {Format.Percent(unreachable)} of resamples the "
                        + $"{CostForm.Title} cannot reach this goal. The interval leaves those out."
                ),
            ]
            : [];
    }

    // A lower management strategy or fix effectiveness can make a modest ratio take more effort than any in the data.
    private Warning[] EffortCaution(SystemProfile system, double finalMtbf)
    {
        CostRecord furthest = Data.Records.MaxBy(record => record.Ratio)!;
        double? most = ModelFor(SystemProfile.Of(furthest)).EffortToReach(furthest.FinalMtbf);
        double? effort = ModelFor(system).EffortToReach(finalMtbf);
        return effort > most * (1 + 1e-6) && finalMtbf / system.InitialMtbf <= furthest.Ratio
            ?
            [
                new(
                    "outside_range",
                    $"With these fixes an MTBF of {Format.Number(finalMtbf)} takes "
                        + $"{Format.Against(effort / most, 1)} times the most effort in the {CostForm.Title}'s data, "
                        + "so its estimate is an extrapolation."
                ),
            ]
            : [];
    }

    private static double Deviation(double model, CostRecord record) =>
        double.IsFinite(model) ? Math.Abs((model / record.Cost) - 1) : 1;
}
