using RelInvest.Planning.Risk;

namespace RelInvest.Tests.Risk;

/// <summary>
/// Hand calculations on <see cref="Scenarios.Small"/>, for a test of 2,000 hours.
/// The test costs 2 × 400 + 4 × 50 + 2,000 × 2 = 5,000.
/// Fielded: procurement and operation are 10 × (1,000 + 20 × 100) = 30,000; in 100,000 hours repairs are 400,000/MTBF
/// and renewals 2,000,000/life. Redeveloped: legacy 10 × 5 × 160 = 8,000; development and retest 55,000; procurement
/// and operation 10 × (1,000 + 15 × 100) = 25,000; in 75,000 hours repairs are 4 × 375 = 1,500 and renewals 20 × 75 =
/// 1,500. That makes 91,000. Duane growth at rate ½ to 200: from 100 it takes 6,000 more hours and 40 failures, 12,400;
/// from 80, 10,500 hours and 75 failures, 21,750.
/// </summary>
public class LossFunctionTests
{
    private static readonly RiskScenario Small = Scenarios.Read(Scenarios.Small);

    [Theory]
    [InlineData(1, 40, 45, 5000 + 91000)]
    [InlineData(2, 40, 100, 5000 + 91000 + 12400)]
    [InlineData(3, 40, 200, 5000 + 91000 + 7000)]
    [InlineData(4, 100, 50, 5000 + 91000)]
    [InlineData(5, 100, 80, 5000 + 30000 + 2000 + 1600 + 21750)]
    [InlineData(5, 100, 150, 5000 + 30000 + 2000 + 1600 + 12400)]
    [InlineData(6, 100, 200, 5000 + 30000 + 2000 + 1600 + (2 * 12400))]
    [InlineData(7, 400, 30, 5000 + 91000)]
    [InlineData(8, 400, 100, 5000 + 30000 + 1000 + 1600 + 12400)]
    [InlineData(9, 400, 200, 5000 + 30000 + 1000 + 1600)]
    public void Each_reliability_loss_matches_a_hand_calculation(int number, double truth, double estimate, double loss)
    {
        var (cases, total) = Judge(Small, (truth, estimate), (1250, 1000));
        Assert.Equal(number, cases[0]);
        Near.Equal(loss, total, 1e-12);
    }

    [Theory]
    [InlineData(1, 250, 400, 96000)]
    [InlineData(2, 250, 500, 36000 + 8000)]
    [InlineData(3, 250, 1000, 36000 + 8000)]
    [InlineData(4, 800, 300, 96000)]
    [InlineData(5, 800, 500, 36000 + 4000)]
    [InlineData(5, 500, 800, 36000 + 4000)]
    [InlineData(6, 800, 1000, 36000 + 2500)]
    [InlineData(7, 2000, 300, 96000)]
    [InlineData(8, 2000, 800, 36000 + 2500)]
    [InlineData(9, 2000, 1000, 36000 + 1000)]
    public void Each_durability_loss_matches_a_hand_calculation(int number, double truth, double estimate, double loss)
    {
        var (cases, total) = Judge(Small, (400, 200), (truth, estimate));
        Assert.Equal(number, cases[1]);
        Near.Equal(loss, total, 1e-12);
    }

    [Theory]
    [InlineData(40, 100)]
    [InlineData(40, 200)]
    public void A_rejected_subsystem_stops_the_program_before_any_growth_or_production(double truth, double estimate) =>
        Near.Equal(96000, Judge(Small, (truth, estimate), (250, 300)).Loss);

    [Theory]
    [InlineData(40, 45, 96000)]
    [InlineData(40, 100, 96000 + 12400)]
    [InlineData(40, 200, 91000 + 7000)]
    [InlineData(400, 200, 32600)]
    public void The_reports_own_accounting_charges_the_test_only_on_rejection(
        double truth,
        double estimate,
        double loss
    ) =>
        Near.Equal(
            loss,
            Judge(
                Small with
                {
                    Costs = Small.Costs with { TestCharged = TestCharge.OnRejection },
                },
                (truth, estimate),
                (1250, 1000)
            ).Loss
        );

    [Fact]
    public void An_exempt_subsystem_keeps_its_true_life_even_through_a_redevelopment()
    {
        Near.Equal(36000 + 8000, Judge(Small.Exempting("Engine"), (400, 200), (250, 100)).Loss);
        Near.Equal(96000 - 1500 + 6000, Judge(Small.Exempting("engine"), (40, 40), (250, 100)).Loss);
    }

    [Fact]
    public void Renewal_at_the_requirement_wastes_the_life_beyond_it() =>
        Near.Equal(
            36000 + 2000,
            Judge(Small.With(1, s => s with { RenewedAtRequirement = true }), (400, 200), (2000, 1000)).Loss
        );

    [Fact]
    public void Renewals_follow_the_mean_life_when_durability_is_a_median() =>
        Near.Equal(
            36000 + (1000 * Math.Log(2)),
            Judge(Small.With(1, s => s with { Measure = LifeMeasure.Median, Shape = 1 }), (400, 200), (2000, 1000)).Loss
        );

    [Theory]
    [InlineData(9000, 500)]
    [InlineData(1500, 2000)]
    public void A_follower_is_renewed_with_every_third_leader_unless_it_wears_out_sooner(double life, double renewals)
    {
        Subsystem follower = Small.Subsystems[0] with
        {
            Name = "mount",
            PrototypeCost = 0,
            RenewalCost = 30,
            RenewedWith = "engine",
            RenewedEvery = 3,
        };
        Near.Equal(
            37000 + renewals,
            Judge(
                Small with
                {
                    Subsystems = [Small.Subsystems[0], follower],
                },
                (400, 200),
                (2000, 1000),
                (life, 1000)
            ).Loss
        );
    }

    // θ₁ = 4^½ × 8 = 16, θ₂ = 16^1.5 = 64, θ₃ = 512 and θ₄ = 11,585. The exposure is the sum of those below the target.
    [Theory]
    [InlineData(12, 0, 1)]
    [InlineData(60, 16, 2)]
    [InlineData(1000, 16 + 64 + 512, 4)]
    public void Growth_by_cycles_follows_the_reports_formula(double target, double exposure, int redesigns) =>
        Near.Equal(
            (2 * exposure) + (1000 * redesigns),
            new GrowthProgram { Rate = 0.5, RedesignCost = 1000 }.Cost(8, target, testExposure: 4, exposureCost: 2)
        );

    // Mazza and Banash, Cost Derivation: C₉ = $3,375,094, and C₃ = $2,419,565.80 before repairs and overhauls.
    [Fact]
    public void The_bundled_costs_give_the_reports_constants()
    {
        RiskScenario xm204 = Scenarios.Bundled("xm204-recommended") with { Subsystems = [] };
        var losses = new LossFunction(xm204, xm204.Costs);
        Judgement[] good = [new(2000, 1500, Region.Accept, Region.Accept)];
        Loss fielded = losses.Of(good, 50_000, rejected: false),
            redeveloped = losses.Of(good, 50_000, rejected: true);
        Near.Equal(3_375_094, fielded.Operation / 1000, 1e-12);
        Near.Equal(2_419_565.8, ((redeveloped.Procurement + redeveloped.Operation) / 1000) - (6 * 173_452.7), 1e-12);
    }

    private static (int[] Cases, double Loss) Judge(
        RiskScenario scenario,
        params (double Truth, double Estimate)[] parts
    )
    {
        var judgements = new Judgement[parts.Length];
        Finding[] findings = Array.ConvertAll(parts, p => new Finding(p.Truth, 1, p.Estimate, UpperBound: p.Estimate));
        double loss = new AcceptanceRule(scenario).Judge(findings, 2000, judgements).Loss.Total;
        return (Array.ConvertAll(judgements, j => j.Case), loss);
    }
}
