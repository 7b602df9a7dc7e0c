using RelInvest.Calibration;
using RelInvest.Numerics;
using RelInvest.Planning.Lifecycle;
using RelInvest.Reports.Calibration;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Planning;
using RelInvest.Workflows.Calibration;

namespace RelInvest.Workflows.Planning;

internal sealed class LifecycleWorkflow()
    : Workflow(
        "lifecycle",
        "A fleet's total cost against investment in reliability, the best investment and its return.",
        null,
        [
            Mtbf,
            .. PlanFlags.Fleet,
            Apuc,
            Years,
            Investment,
            MaxInvestment,
            Model,
            CostConfidence,
            .. TaafFlags.All,
            UnitFlag.Option,
            .. SupportFlags.All,
        ]
    )
{
    private const string Uav =
        "plan lifecycle --mtbf 40 --downtime 10 --apuc 4000000 --required 100 --confidence 0.95 --years 20";

    private static readonly Option<double?> Mtbf = Flag.Exposure("--mtbf", "The MTBF with no investment.");
    private static readonly Option<double?> Apuc = Flag.Dollars(
        "--apuc",
        "The average procurement unit cost, in dollars."
    );
    private static readonly Option<double?> Years = Flag.Years(
        "--years",
        "The years for which the fleet is supported."
    );
    private static readonly Option<double?> Investment = Flag.DollarsOrZero(
        "--investment",
        "An investment to rate, in dollars. Default: the best."
    );
    private static readonly Option<double?> MaxInvestment = Flag.Dollars(
        "--max-investment",
        "The most that may be invested, in dollars."
    );
    private static readonly Option<PriceModel?> Model = Flag.Choice<PriceModel>(
        "--model",
        "The model that says what MTBF an investment buys. Default cer."
    );
    private static readonly Option<double?> CostConfidence = Flag.Level(
        "--cost-confidence",
        "Level of the prediction intervals of that model. Default 0.8."
    );

    private enum PriceModel
    {
        Cer,
        Taaf,
    }

    public override IReadOnlyList<Example> Examples =>
        [
            new(
                "plan-lifecycle",
                "The best investment for LMI's UAV, with assumed support costs",
                Uav + " --annual-hours 1000 --repair-cost 20000 --annual-cost 500000"
            ),
            new(
                "plan-lifecycle-items",
                "Life-cycle cost from a simulated item table",
                Uav
                    + " --annual-hours 1000 --annual-cost 500000 --items example:simulated-uav-items --labor-rate "
                    + "120 --shipping-rate 4 --model taaf"
            ),
            new(
                "plan-lifecycle-regression",
                "Life-cycle cost from simulated support costs",
                Uav + " --support-costs example:simulated-support-costs --investment 20000000"
            ),
        ];

    protected override Analysis Analyse(Invocation run)
    {
        double mtbf = run.Require(Mtbf),
            given = run.Require(Apuc);
        bool byTaaf = run.Get(Model) == PriceModel.Taaf;
        run.Forbid("to the CER. Add --model taaf", byTaaf ? [] : TaafFlags.Own);
        run.Forbid(
            "when the cost coefficients are given, since their uncertainty is not known",
            TaafFlags.GivesCoefficients(run) ? [CostConfidence] : []
        );
        CostModels? models = TaafFlags.Load(run, byTaaf ? Models.Taaf : Models.Cer, given);
        double apuc = models?.Apuc ?? given;
        TaafSource? source = byTaaf ? TaafFlags.Read(run, models, new SystemProfile(mtbf, apuc)) : null;
        ImprovementPrice price = source?.Price() ?? ImprovementPrice.Of(models!.Cer, apuc, mtbf);
        var model = new LifecycleModel(
            price,
            PlanFlags.FleetOf(run),
            SupportFlags.Read(run, mtbf),
            apuc,
            run.Require(Years)
        );
        Confidence confidence = run.Get(CostConfidence) is { } level ? Confidence.Of(level) : Confidence.Default;
        Analysis analysis = new LifecycleReport(
            model,
            model.Plan(confidence, run.Get(Investment), run.Get(MaxInvestment)),
            UnitFlag.Of(run)
        ).Analysis(() => source?.Method() ?? LifecycleReport.CerMethod(models!.Cer));
        return PriceBasis.OfLifecycle(
            analysis,
            models is null ? run.Get(PriceFlags.DollarYear) : models.GivenYear,
            run.TableYears(),
            source?.Calibration
        );
    }
}
