using RelInvest.Inference.Bayesian;
using RelInvest.Inference.Bayesian.Systems;
using RelInvest.Inference.Classical;
using RelInvest.Numerics;
using RelInvest.Tests.Assessing;

namespace RelInvest.Tests.Bayesian;

/// <summary>Expected values are worked by hand: gamma rates with one exposure add up to a gamma rate.</summary>
public class ComponentPriorsTests
{
    private static readonly Question Mission = new() { Mission = 10 };

    private static Component[] Alike(int count, int failures) =>
        [.. Enumerable.Range(0, count).Select(i => Component.Timed($"c{i}", 1000, failures))];

    [Theory]
    [InlineData(4, ComponentPriors.Each, 6)]
    [InlineData(5, ComponentPriors.One, 5.5)]
    [InlineData(24, ComponentPriors.One, 24.5)]
    public void From_five_components_the_total_counts_one_half(int count, ComponentPriors priors, double failures)
    {
        var result = SystemPosterior.Of(Alike(count, 1), Mission);

        Assert.Equal(priors, result.ComponentPriors);
        Near.Equal(1000 / Quantiles.Gamma(0.5, failures), result.System.Mtbf.Estimate, 0.01);
        Near.Equal(1000 / Quantiles.Gamma(0.5, 1.5), result.Components[0].Mtbf.Estimate);
    }

    [Theory]
    [InlineData(null, 250)]
    [InlineData("series(c0, c1, c2, c3, 8*c4, thin)", 125)]
    public void The_half_goes_to_the_least_tested_for_its_use(string? structure, double exposure)
    {
        Component[] components = [.. Alike(5, 0), Component.Timed("thin", 125, 0) with { Duty = 0.5 }];
        var result = SystemPosterior.Of(
            components,
            Mission,
            structure is null ? null : SystemStructure.Parse(structure)
        );

        Near.Equal(exposure / Quantiles.Gamma(0.9, 0.5), result.System.Mtbf.Lower, 0.03);
    }

    [Fact]
    public void Full_system_data_join_the_one_half()
    {
        Component[] components = [.. Alike(5, 0), Component.Timed("thin", 200, 2)];
        var result = SystemPosterior.Of(components, Mission, fullSystem: [Component.Timed("system", 300, 3)]);

        Near.Equal(500 / Quantiles.Gamma(0.5, 5.5), result.System.Mtbf.Estimate, 0.02);
        Assert.True(result.Diagnostics.Converged);
    }

    [Fact]
    public void The_draws_are_those_of_the_reported_total()
    {
        PosteriorDraws draws = SystemPosterior.Of(Alike(24, 1), Mission).Draws();

        Assert.Equal("system_mtbf", draws.Names[^1]);
        Near.Equal(
            1000 / 23.5,
            Enumerable.Range(0, draws.Count).Average(draw => draws[draw, draws.Names.Count - 1]),
            0.01
        );
    }

    [Fact]
    public void Redundant_components_keep_their_halves_with_a_warning()
    {
        var result = SystemPosterior.Of(
            Alike(6, 0),
            Mission,
            SystemStructure.Parse("series(parallel(c0, c1), parallel(c2, c3), parallel(c4, c5))")
        );

        Assert.Equal(3, result.PriorFailures);
        Assert.Contains(result.Warnings, warning => warning.Code == "priors_understate");
    }

    [Fact]
    public void A_verdict_that_the_default_decides_gives_the_other_one()
    {
        // The lower limit is 1,000/8.64 = 116 with 5½ failures, and 1,000/11.2 = 89.7 with 7½.
        const string Table = "component,hours,failures\na,1000,1\nb,1000,1\nc,1000,1\nd,1000,1\ne,1000,1\n";

        Assert.Matches(
            "With --component-priors each the system's MTBF is .* and the verdict is \"demonstrated\"",
            Report.Of("bayes system - --requirement 100", Table)
        );
        Assert.DoesNotContain(
            "default_decides",
            Tool.Json("bayes system - --requirement 100 --component-priors one", Table).WarningCodes()
        );
    }
}
