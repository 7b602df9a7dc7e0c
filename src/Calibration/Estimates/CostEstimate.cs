using RelInvest.Calibration.Fitting;
using RelInvest.Calibration.History;
using RelInvest.Numerics;

namespace RelInvest.Calibration.Estimates;

/// <summary>
/// What an improvement costs, or what a budget buys, by each calibrated model. The models are alternatives, and are not
/// to be added.
/// </summary>
public sealed class CostEstimate
{
    private readonly SystemProfile system;
    private readonly List<Warning> warnings = [];

    internal CostEstimate(
        CostCalibration calibration,
        SystemProfile system,
        double? finalMtbf,
        double? budget,
        Confidence confidence
    )
    {
        Guard.That(
            finalMtbf is not null || budget is not null,
            "Give the MTBF to reach (--to), a sum to spend (--budget), or both."
        );
        Guard.That(
            finalMtbf is not { } goal || goal / system.InitialMtbf > 1,
            $"The MTBF to reach (--to), {Format.Exact(finalMtbf ?? 0)}, must be above the present MTBF "
                + $"(--from), {Format.Exact(system.InitialMtbf)}."
        );
        this.system = system;
        FinalMtbf = Magnitude.Checked(finalMtbf);
        Budget = Magnitude.Checked(budget);
        Confidence = confidence;
        Cer = ByCer(calibration.Cer, calibration.GivenYear);
        (Taaf, History) = ByTaaf(calibration.Taaf, calibration.History);
        Design = calibration.Design is { } design
            ? ByPeriod(design, history: null)
            : new PeriodEstimate
            {
                Status = EstimateStatus.NotCalibrated,
                Reason =
                    "No real design-period data were ever published. Calibrate on your own with 'relinvest "
                    + "calibrate design FILE --save'.",
            };
        Split = SplitBetween(calibration);
        warnings.AddRange(EstimateCautions.Disagreement(Cer.Cost?.Estimate, Taaf.Cost?.Estimate));
        if (finalMtbf is null)
        {
            warnings.AddRange(EstimateCautions.Disagreement(InitialMtbf, Cer.MtbfForBudget, Taaf.MtbfForBudget));
        }

        warnings.AddRange(EstimateCautions.KnownFixes(system));
        warnings.AddRange(EstimateCautions.Years(calibration, splits: Split.Status == EstimateStatus.Ok));
    }

    /// <summary>The present MTBF.</summary>
    public double InitialMtbf => system.InitialMtbf;

    /// <summary>The goal, if there is one.</summary>
    public double? FinalMtbf { get; }

    /// <summary>The system's unit cost, if it was given.</summary>
    public double? Apuc => system.Apuc;

    /// <summary>The sum to spend, if there is one.</summary>
    public double? Budget { get; }

    /// <summary>The level of the intervals.</summary>
    public Confidence Confidence { get; }

    /// <summary>By the CER, in the APUC's own dollars.</summary>
    public ModelEstimate Cer { get; }

    /// <summary>By TAAF alone.</summary>
    public PeriodEstimate Taaf { get; }

    /// <summary>By design work alone.</summary>
    public PeriodEstimate Design { get; }

    /// <summary>By design work and then TAAF.</summary>
    public SplitEstimate Split { get; }

    /// <summary>What to know before relying on it.</summary>
    public IReadOnlyList<Warning> Warnings => [.. warnings.Distinct()];

    /// <summary>TAAF's answer before and after the program's history, if it has one.</summary>
    internal HistoryUpdate? History { get; }

    private CerEstimate ByCer(Cer cer, int? dollarYear)
    {
        var estimate = new CerEstimate(dollarYear) { Source = cer.Data.Name };
        if (system.Apuc is not { } apuc)
        {
            return estimate with { Status = EstimateStatus.NeedsInput, Reason = "The CER needs the APUC (--apuc)." };
        }

        if (cer.Slope <= 0)
        {
            return estimate with
            {
                Status = EstimateStatus.NoEstimate,
                Reason = "In the CER's data, cost does not rise with improvement.",
            };
        }

        CostForecast? forecast = FinalMtbf is { } goal ? cer.Forecast(apuc, InitialMtbf, goal) : null;
        Interval? bought = Budget is { } budget ? cer.MtbfFor(budget, apuc, InitialMtbf, Confidence) : null;
        warnings.AddRange(Reached(bought).SelectMany(mtbf => cer.Cautions(apuc, InitialMtbf, mtbf)));
        return estimate with
        {
            Forecast = forecast,
            Cost = forecast?.Cost(Confidence),
            MtbfForBudget = bought,
            ProbabilityWithinBudget = Within(forecast),
        };
    }

    private (PeriodEstimate, HistoryUpdate?) ByTaaf(GrowthCalibration taaf, ProgramHistory? history)
    {
        if (history is null)
        {
            return (ByPeriod(taaf, history), null);
        }

        CostRecord last = history.Last;
        bool continues = history.Continues(system);
        Guard.That(
            !(continues && FinalMtbf <= last.FinalMtbf),
            $"{history.Stages.Name}: the program has already reached an MTBF of "
                + $"{Format.Exact(last.FinalMtbf)}. Give a higher one with --to."
        );
        warnings.AddRange(history.Cautions());
        if (!continues)
        {
            string start = FormattableString.Invariant($"{last.InitialMtbf}");
            warnings.Add(
                new Warning(
                    "history_other_period",
                    $"The history starts from an MTBF of {Format.Exact(last.InitialMtbf)}, so TAAF from "
                        + $"{Format.Exact(InitialMtbf)} is priced as a new period, with its own setup cost and "
                        + $"growth potential. To go on with the same one, give --from {start}."
                )
            );
        }

        PeriodEstimate after = ByPeriod(taaf, history);
        CostForecast? before = FinalMtbf is { } goal ? taaf.Outlook(system, goal) : null;
        return (
            after,
            new HistoryUpdate(history, continues)
            {
                CostBefore = before is { Median: < double.PositiveInfinity } ? before.Cost(Confidence) : null,
                CostAfter = after.Cost,
                ProbabilityUnreachableBefore = FinalMtbf is null ? null : before?.ProbabilityUnreachable ?? 1,
                ProbabilityUnreachableAfter = after.ProbabilityUnreachable,
                MtbfForBudgetBefore = Budget is { } budget ? taaf.MtbfFor(budget, system, Confidence) : null,
                MtbfForBudgetAfter = after.MtbfForBudget,
            }
        );
    }

    private PeriodEstimate ByPeriod(GrowthCalibration period, ProgramHistory? history)
    {
        var estimate = new PeriodEstimate
        {
            Source = period.Data.Name,
            Form = period.Form,
            DollarYear = period.Data.Money.DollarYear,
        };
        if (period.CostForm.Lacks(system) is { } lack)
        {
            warnings.AddRange(DataCautions.Simulated(period.Data, period.CostForm.Title));
            return estimate with { Status = EstimateStatus.NeedsInput, Reason = lack };
        }

        CostGrowthModel model = period.ModelFor(system);
        CostForecast? Outlook(double goal) =>
            history is null ? period.Outlook(system, goal) : history.Outlook(system, goal);
        Interval Buy(double budget) =>
            history?.MtbfFor(budget, system, Confidence) ?? period.MtbfFor(budget, system, Confidence);
        CostForecast? outlook = FinalMtbf is { } goal ? Outlook(goal) : null;
        CostForecast? forecast = outlook is { Median: < double.PositiveInfinity } ? outlook : null;
        Interval? bought = Budget is { } budget ? Buy(budget) : null;
        string? unreachable = FinalMtbf is not null && forecast is null ? Unreachable(period.CostForm, model) : null;
        if (unreachable is not null)
        {
            warnings.Add(new Warning("unreachable", unreachable));
        }

        warnings.AddRange(Reached(bought).SelectMany(mtbf => period.Cautions(system, mtbf)));
        if (forecast is not null)
        {
            warnings.AddRange(SharesCaution(period));
        }

        // A history moves the total, and the calibration's shares divide it.
        CostParts? parts = FinalMtbf is { } priced && forecast is not null ? model.CostToReach(priced) : null;
        double? effortBought = (history, Budget, bought?.Estimate) switch
        {
            (null, { } spent, _) => model.EffortFor(spent),
            (_, _, { } mtbf) => model.EffortToReach(mtbf),
            _ => null,
        };
        return estimate with
        {
            Form = history is null ? period.Form : CostForm.NameOf(TaafForm.Setup),
            Status = unreachable is null ? EstimateStatus.Ok : EstimateStatus.Unreachable,
            Reason = unreachable,
            Forecast = forecast,
            Cost = forecast?.Cost(Confidence),
            MtbfForBudget = bought,
            ProbabilityWithinBudget = Within(outlook),
            FixEffectiveness = model.FixEffectiveness,
            FixEffectivenessSd = period.CostForm.IsDesign ? null : system.FixEffectivenessSd,
            ProbabilityUnreachable = FinalMtbf is null ? null : outlook?.ProbabilityUnreachable ?? 1,
            GrowthPotential = double.IsFinite(model.GrowthPotential) ? model.GrowthPotential : null,
            Parts = history is null ? parts : parts?.Totaling(forecast!.Median),
            TestTime = FinalMtbf is { } timed ? model.TimeToReach(timed) : null,
            TestTimeForBudget = effortBought / model.DiscoveryRate,
        };
    }

    private SplitEstimate SplitBetween(CostCalibration calibration)
    {
        if (calibration.WhyNoSplit(system) is var (status, reason))
        {
            return SplitEstimate.None(status, reason);
        }

        var split = SplitEstimate.Of(calibration.Design!, calibration.Taaf, system, FinalMtbf, Budget, Confidence);
        if (split is { HandoverMtbf: { } handover, FinalMtbf: { } final })
        {
            warnings.AddRange(new Handovers(calibration.Design!, calibration.Taaf, system).Cautions(handover, final));
        }

        return split;
    }

    private static IEnumerable<Warning> SharesCaution(GrowthCalibration period) =>
        Identification.Doubts(period.CostForm, period.Data, period.Fit).Any(doubt => Slot.IsCost(doubt.Slot))
            ?
            [
                new(
                    "shares_not_identified",
                    $"The {period.CostForm.Title}'s data fix its total far better than its parts, so do not "
                        + "budget by the operating and fixing shares."
                ),
            ]
            : [];

    private string Unreachable(CostForm form, CostGrowthModel model)
    {
        double goal = FinalMtbf!.Value;
        double needed = UncertainFixes.Needed(system, goal);
        return $"{(form.IsDesign ? "Design work" : "TAAF")} alone cannot reach an MTBF of {Format.Exact(goal)}: its "
            + $"growth potential is {Format.Against(model.GrowthPotential, goal)}. It would need an initial MTBF "
            + $"above {Format.Against(goal * InitialMtbf / model.GrowthPotential, InitialMtbf)}"
            + (needed < 1 ? $", or a fix effectiveness above {Format.Against(needed, model.FixEffectiveness)}." : ".");
    }

    private IEnumerable<double> Reached(Interval? bought) =>
        ((double?[])[FinalMtbf, Budget is null ? null : bought?.Estimate ?? Magnitude.Most]).OfType<double>();

    private double? Within(CostForecast? forecast) =>
        Budget is { } budget && FinalMtbf is not null ? forecast?.ProbabilityWithin(budget) ?? 0 : null;
}
