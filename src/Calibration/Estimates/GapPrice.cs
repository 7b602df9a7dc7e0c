using RelInvest.Calibration.History;
using RelInvest.Numerics;

namespace RelInvest.Calibration.Estimates;

/// <summary>
/// What it would cost to raise an uncertain MTBF to a requirement, with the uncertainty of both the MTBF and the cost
/// models.
/// </summary>
public sealed class GapPrice
{
    // The short draws are stood for by this many of their quantiles, each with its own forecast.
    private const int Points = 200;

    // The mixture over the MTBF and the fix effectiveness is merged down to this many branches.
    private const int MostBranches = 256;

    private const double NotableChance = 0.02;

    // The draws of the MTBF that fall short, in order, and the quantiles that stand for them.
    private readonly double[] shortfalls;
    private readonly double[] points;

    internal GapPrice(
        CostCalibration calibration,
        IEnumerable<double> mtbfDraws,
        double requirement,
        SystemProfile system,
        Confidence confidence
    )
    {
        Calibration = calibration;
        Requirement = Magnitude.Checked(requirement);
        Confidence = confidence;
        Apuc = system.Apuc ?? throw new InvalidInputException("Pricing the gap needs the APUC.");
        double[] draws = [.. mtbfDraws];
        Guard.That(
            draws.Length > 0 && Array.TrueForAll(draws, mtbf => mtbf >= 0),
            "Pricing the gap needs draws of the present MTBF, each 0 or more."
        );
        shortfalls =
        [
            .. draws.Select(mtbf => Math.Max(mtbf, Magnitude.Least)).Where(mtbf => requirement / mtbf > 1).Order(),
        ];
        int count = Math.Min(Points, shortfalls.Length);
        points = [.. Enumerable.Range(0, count).Select(i => shortfalls[(int)((i + 0.5) * shortfalls.Length / count)])];
        ProbabilityShort = (double)shortfalls.Length / draws.Length;
        MtbfIfShort = shortfalls.Length == 0 ? null : Draws.Summarise(shortfalls, confidence);

        var cer = calibration.Cer;
        var taaf = calibration.Taaf;
        SystemProfile At(double mtbf) => system with { InitialMtbf = mtbf };
        TaafForm = taaf.Form;
        TaafDollarYear = taaf.Data.Money.DollarYear;
        FixEffectiveness = system.FixEffectiveness ?? taaf.FixEffectiveness;
        FixEffectivenessSd = system.FixEffectivenessSd;
        Cer = Price(cer.Data.Name, calibration.GivenYear, mtbf => Branches(cer.Forecast(Apuc, mtbf, requirement)));
        Taaf = Price(taaf.Data.Name, TaafDollarYear, mtbf => Branches(calibration.TaafOutlook(At(mtbf), requirement)));
        if (calibration.History is { } history)
        {
            GapCost before = Price(taaf.Data.Name, TaafDollarYear, mtbf =>
                Branches(taaf.Outlook(At(mtbf), requirement))
            );
            History = new HistoryUpdate(history, continues: false)
            {
                CostBefore = before.CostIfShort,
                CostAfter = Taaf.CostIfShort,
                ProbabilityUnreachableBefore = before.ProbabilityUnreachable,
                ProbabilityUnreachableAfter = Taaf.ProbabilityUnreachable,
            };
        }

        if (calibration.WhyNoSplit(system) is null)
        {
            GrowthCalibration design = calibration.Design!;
            int? year = design.Data.Money.DollarYear == TaafDollarYear ? TaafDollarYear : null;
            Split = Price(design.Data.Name, year, mtbf => SplitBranches(new Handovers(design, taaf, At(mtbf))));
            HandoverMtbf = MtbfIfShort?.Estimate is { } typical
                ? new Handovers(design, taaf, At(typical)).Cheapest(requirement).Handover
                : null;
        }

        Warnings = MtbfIfShort?.Estimate is { } median ? [.. Cautions(At(median)).Distinct()] : [];
    }

    /// <summary>The MTBF to reach.</summary>
    public double Requirement { get; }

    /// <summary>The system's unit cost in dollars.</summary>
    public double Apuc { get; }

    /// <summary>The level of the intervals.</summary>
    public Confidence Confidence { get; }

    /// <summary>The chance that the present MTBF is below the requirement.</summary>
    public double ProbabilityShort { get; }

    /// <summary>The present MTBF, given that it is short.</summary>
    public Interval? MtbfIfShort { get; }

    /// <summary>By the CER, in the APUC's own dollars.</summary>
    public GapCost Cer { get; }

    /// <summary>By TAAF alone.</summary>
    public GapCost Taaf { get; }

    /// <summary>
    /// By the cheapest split between design and TAAF; null without a design-period model that can price the system.
    /// </summary>
    public GapCost? Split { get; }

    /// <summary>
    /// The MTBF at which design hands over in that split, from the median of the MTBFs that are short.
    /// </summary>
    public double? HandoverMtbf { get; }

    /// <summary>The TAAF model's form.</summary>
    public string TaafForm { get; }

    /// <summary>The year of the TAAF model's dollars, if its data state it.</summary>
    public int? TaafDollarYear { get; }

    /// <summary>The fix effectiveness that sets TAAF's growth potential.</summary>
    public double FixEffectiveness { get; }

    /// <summary>The error in it that the prices allow for.</summary>
    public double FixEffectivenessSd { get; }

    /// <summary>What to know before relying on it.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    internal CostCalibration Calibration { get; }

    /// <summary>TAAF's price before and after the program's history, if it has one.</summary>
    internal HistoryUpdate? History { get; }

    /// <summary>A forecast's branches, whose weights add up to the chance that the goal can be reached.</summary>
    private static CostBranch[] Branches(CostForecast? forecast)
    {
        CostBranch[] branches = forecast?.IfReachable.Branches ?? [];
        double scale = (1 - forecast?.ProbabilityUnreachable ?? 0) / branches.Sum(branch => branch.Weight);
        return Array.ConvertAll(branches, branch => branch with { Weight = branch.Weight * scale });
    }

    private CostBranch[] SplitBranches(Handovers ways)
    {
        var (handover, total) = ways.Cheapest(Requirement);
        var (design, taaf) = double.IsFinite(total) ? ways.Forecasts(handover, Requirement) : default;
        return design is null || taaf is null
            ? Branches(design ?? taaf)
            : CostMixture.UnshiftedSum(Branches(design).Single(), Branches(taaf));
    }

    private GapCost Price(string source, int? dollarYear, Func<double, CostBranch[]> branchesFrom)
    {
        var each = new CostBranch[points.Length][];
        Replicates.InParallel(points.Length, i => each[i] = branchesFrom(points[i]));
        CostBranch[] all = [.. each.SelectMany(branches => branches)];
        double unreachable =
            ProbabilityShort
            * Math.Max(0, points.Length - all.Sum(branch => branch.Weight))
            / Math.Max(1, points.Length);
        CostMixture? priced = all.Length == 0 ? null : new CostMixture(CostMixture.Merged(all, MostBranches));
        return new GapCost(source, priced, 1 - ProbabilityShort, unreachable, Confidence) { DollarYear = dollarYear };
    }

    private IEnumerable<Warning> Cautions(SystemProfile typical)
    {
        var (cer, taaf, design) = Calibration;
        double[] reachable = Array.FindAll(shortfalls, mtbf =>
            taaf.ModelFor(typical with { InitialMtbf = mtbf }).EffortToReach(Requirement) is not null
        );
        return
        [
            .. cer.Cautions(Apuc, typical.InitialMtbf, Requirement),
            .. taaf.Cautions(
                reachable.Length > 0 ? typical with { InitialMtbf = Draws.Quantile(reachable, 0.5) } : typical,
                Requirement
            ),
            .. Beyond(taaf, reachable),
            .. NearPotential(),
            .. HandoverMtbf is { } handover ? design!.Cautions(typical, handover) : [],
            .. Calibration.WhyNoSplit(typical) is (EstimateStatus.NeedsInput, var lack)
                ? [new Warning("design_needs_input", lack)]
                : (Warning[])[],
            .. Calibration.History?.Cautions() ?? [],
            .. EstimateCautions.Disagreement(Cer.CostIfShort?.Estimate, Taaf.CostIfShort?.Estimate),
            .. EstimateCautions.KnownFixes(typical),
            .. EstimateCautions.Years(Calibration, splits: Split is not null),
        ];
    }

    private Warning[] NearPotential() =>
        Taaf.CostIfShort is null || Taaf.ProbabilityUnreachable < NotableChance
            ? []
            :
            [
                new(
                    "gap_near_potential",
                    "The requirement may be near the growth potential, where costs climb steeply. "
                        + "There the interval of the TAAF cost is too low more often than it says."
                ),
            ];

    // Costs climb steeply near the growth potential, so the upper limit can be an extrapolation when the median is not.
    private Warning[] Beyond(GrowthCalibration taaf, ReadOnlySpan<double> reachable)
    {
        double most = taaf.Data.Records.Max(record => record.Ratio);
        return
            reachable.Length > 0
            && Requirement / Draws.Quantile(reachable, 0.5) <= most
            && Requirement / Draws.Quantile(reachable, Confidence.LowerTail) > most
            ?
            [
                new(
                    "outside_range",
                    "The upper limit of the TAAF cost is an extrapolation: it is for more than the "
                        + $"{Format.Number(most)}-fold growth in the model's data."
                ),
            ]
            : [];
    }
}
