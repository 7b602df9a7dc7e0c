using RelInvest.Inference.Bayesian;
using RelInvest.Inference.Bayesian.Systems;
using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Tests.Bayesian;

/// <summary>Systems with enough components to be sampled from proposals.</summary>
public class LargeSystemTests
{
    private const double Hours = 20_000;
    private const double Mission = 10;

    private static readonly Question Asked = new() { Mission = Mission };

    // By hand: rates with one exposure T add to a Gamma(A, T), and their shares are Dirichlet whatever that sum.
    // A system test of k failures in t hours makes the sum Gamma(A + k, T + t) and leaves the shares alone.
    [Theory]
    [InlineData(1000, 15, 1, 120)] // It agrees with the components.
    [InlineData(20_000, 3, 1, 120)] // It is far better than they say.
    [InlineData(1000, 400, 1, 120)] // It is far worse.
    [InlineData(100_000, 3000, 400, 119)] // It pins the total, and the one large component needs slice moves.
    public void A_long_series_with_system_data_has_its_closed_form(
        double hours,
        int failures,
        int ofFirst,
        int proposed
    )
    {
        Component[] parts =
        [
            .. Enumerable.Range(0, 120).Select(i => Component.Timed($"c{i}", Hours, i == 0 ? ofFirst : i % 5)),
        ];
        var result = SystemPosterior.Of(
            ComponentPriors.Each,
            parts,
            Asked,
            null,
            [Component.Timed("system", hours, failures)],
            new Sampling { Draws = 8000 }
        );

        double ofComponents = parts.Sum(part => part.Failures + 0.5);
        double shape = ofComponents + failures;
        double Mtbf(double p) => (Hours + hours) / Quantiles.Gamma(p, shape);
        Assert.Equal(proposed, HazardProposal.For(result.Input.Model).Count(proposal => proposal is not null));
        Near.Equal((Mtbf(0.5), Mtbf(0.9), Mtbf(0.1)), result.System.Mtbf, 0.005);

        // The hazard is so small that it is the chance of failing.
        double meanHazard = Mission * (4.5 / ofComponents) * shape / (Hours + hours);
        Near.Equal(meanHazard, 1 - result.Components[4].Reliability.Mean, 0.03);
    }

    [Fact]
    public void Redundant_pairs_with_system_trials_agree_with_weighted_draws()
    {
        // The reference draws each rate from its gamma law and weights by the binomial likelihood of the plain formula.
        const int Pairs = 30,
            Trials = 60,
            Failed = 15;
        Component[] parts = [.. Enumerable.Range(0, 2 * Pairs).Select(i => Component.Timed($"c{i}", 400, 2 + (i % 3)))];
        var random = new Random(7);
        double weighted = 0,
            weights = 0;
        for (int draw = 0; draw < 20_000; draw++)
        {
            double Fails(int i) =>
                1
                - Math.Exp(
                    -Mission * MathNet.Numerics.Distributions.Gamma.Sample(random, parts[i].Failures + 0.5, 400)
                );
            double reliability = Enumerable
                .Range(0, Pairs)
                .Aggregate(1.0, (all, pair) => all * (1 - (Fails(2 * pair) * Fails((2 * pair) + 1))));
            double weight = Math.Pow(reliability, Trials - Failed) * Math.Pow(1 - reliability, Failed);
            weighted += weight * reliability;
            weights += weight;
        }

        string pairs = string.Join(
            ", ",
            Enumerable.Range(0, Pairs).Select(pair => $"parallel(c{2 * pair}, c{(2 * pair) + 1})")
        );
        var result = SystemPosterior.Of(
            parts,
            Asked,
            SystemStructure.Parse($"series({pairs})"),
            [Component.OnDemand("system", Trials, Failed)],
            new Sampling { Draws = 8000 }
        );

        Assert.Contains(HazardProposal.For(result.Input.Model), proposal => proposal is not null);
        Assert.Equal(weighted / weights, result.System.Reliability.Mean, 0.002);
    }

    [Fact]
    public void A_change_below_the_series_gives_the_rise_in_the_whole()
    {
        // By hand: the system's hazard is 3a + 2(a + b) − 2 ln[1 − (1 − exp(−a))(1 − exp(−c))].
        var diagram = new BlockDiagram(
            SystemStructure.Parse("series(3*a, 2*series(1*a, b, parallel(1*a, c)))"),
            ["a", "b", "c"]
        );
        static double Whole(double a) =>
            (5 * a) + (2 * 0.2) - (2 * Math.Log(1 - ((1 - Math.Exp(-a)) * (1 - Math.Exp(-0.3)))));
        double[] hazards = [0.1, 0.2, 0.3, .. new double[diagram.Nodes - 3]];
        diagram.Evaluate(hazards);

        Near.Equal(Whole(0.4) - Whole(0.1), diagram.ChangeBelowSeries(hazards, 0, 0.4), 1e-12);
        Assert.Equal([null, 2, null], Enumerable.Range(0, 3).Select(diagram.CopiesInSeries));
    }
}
