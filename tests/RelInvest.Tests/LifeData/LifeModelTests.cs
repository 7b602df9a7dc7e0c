using RelInvest.Inference;
using RelInvest.Inference.LifeData;
using RelInvest.Inference.LifeData.Likelihood;
using RelInvest.Numerics;
using static RelInvest.Inference.LifeData.LifeDistribution;
using static RelInvest.Inference.LifeData.LifeObservation;

namespace RelInvest.Tests.LifeData;

/// <summary>
/// Estimates are from R's survreg. Limits are from R's optimize and uniroot on likelihoods written with dweibull and
/// dlnorm.
/// </summary>
public class LifeModelTests
{
    private static readonly LifeQuestion Profile = new() { Intervals = LifeIntervals.Profile },
        Mission = Profile with { Mission = 4000 };

    [Fact]
    public void The_Weibull_and_all_its_profile_limits_agree_with_R()
    {
        var model = LifeModel.Fit(Weibull, Lives.Tubes, Mission);
        Near.Equal((3.454168002, 2.390909763, 4.692713891), model.Shape);
        Near.Equal((7372.046417, 6396.021986, 8503.148572), model.Scale);
        Near.Equal((6628.36936, 5702.912064, 7639.007855), model.Mean);
        Near.Equal((6629.887896, 5620.968037, 7653.12879), model.Median);
        Near.Equal((3842.802896, 2696.605374, 4870.995429), model.BLives.Single(b => b.Name == "B10").Life);
        Near.Equal((0.886025052, 0.7537981679, 0.9577316968), model.MissionReliability);
        Near.Equal(150.1760782, model.Aic);
        Near.Equal(150.1760782 + (12 / 8.0), model.Aicc);
        Near.Equal(150.9718687, model.Bic);
    }

    [Fact]
    public void The_lognormal_and_all_its_profile_limits_agree_with_R()
    {
        var model = LifeModel.Fit(Lognormal, Lives.Tubes, Mission);
        Near.Equal((8.735949289, 8.548761984, 8.933746419), model.Mu);
        Near.Equal((0.4169241011, 0.3141063302, 0.5899906807), model.Sigma);
        Near.Equal((6787.664098, 5653.390495, 8557.547803), model.Mean);
        Near.Equal((3646.924752, 2717.330703, 4480.004257), model.Life(0.1));
        Near.Equal((0.8554059325, 0.7051142824, 0.9451063693), model.MissionReliability);
    }

    [Fact]
    public void One_failure_gives_the_printed_carriage_fit_and_a_lopsided_mean()
    {
        // Mazza et al., Example 1, print a shape of 3.15846 and, as "MTBF", the median 26,152.
        var model = LifeModel.Fit(Weibull, Lives.Of([15597], 22500, 22500), Profile);
        Near.Equal(3.15846, model.Shape.Estimate, 2e-4);
        Near.Equal(26152, model.Median.Estimate, 1e-3);
        Near.Equal((26269.30251, 18670.28298, 190576.1644), model.Mean);
        Assert.Null(model.Aicc);
    }

    [Fact]
    public void Exponential_limits_solve_the_closed_form_deviance()
    {
        Interval mean = LifeModel.Fit(Exponential, Lives.Of([10, 20, 30], 60), Profile).Mean;
        Near.Equal(40, mean.Estimate, 1e-12);
        Assert.All([mean.Lower.Value, mean.Upper.Value], limit =>
            Near.Equal(1.6423744151, 2 * 3 * (Math.Log(limit / 40) + (40 / limit) - 1))
        );
    }

    [Theory]
    [InlineData(Weibull, 1.818206869, 0.4835957248, -13.14347346)]
    [InlineData(Lognormal, 1.570823656, 0.5714149699, -13.15732412)]
    public void Every_kind_of_censoring_at_once_agrees_with_survreg(
        LifeDistribution distribution,
        double mu,
        double sigma,
        double logLikelihood
    )
    {
        var model = LifeModel.Fit(distribution, Lives.Mixed);
        Near.Equal(mu, model.Mu?.Estimate ?? Math.Log(model.Scale.Estimate.Value));
        Near.Equal(sigma, model.Sigma?.Estimate ?? 1 / model.Shape.Estimate);
        Near.Equal(logLikelihood, model.LogLikelihood);
    }

    [Fact]
    public void Items_seen_only_once_give_a_fit_whose_shape_may_have_no_lower_limit()
    {
        var table = new LifeTable([
            FailureBefore(1),
            FailureBefore(2),
            FailureBefore(4, 2),
            FailureBefore(8),
            Suspension(1, 2),
            Suspension(2, 2),
            Suspension(4),
        ]);
        var model = LifeModel.Fit(Weibull, table, new LifeQuestion { Confidence = Confidence.Of(0.95) });
        Near.Equal(1 / 0.9505676336, model.Shape.Estimate);
        Near.Equal(-5.953697391, model.LogLikelihood);

        // A shape of 0 makes each item a coin toss, with deviance 2(10 ln 2 − 5.954) = 1.96, under the 95% point of
        // 3.84.
        Assert.Equal(0, model.Shape.Lower);
        Assert.Null(model.Median.Upper);
    }

    [Fact]
    public void A_very_narrow_interval_is_as_good_as_an_exact_time()
    {
        var narrow = new LifeTable(
            Lives.Tubes.Observations.Select(o => o.IsExact ? FailureBetween(o.Lower, o.Lower * (1 + 1e-11)) : o)
        );
        Near.Equal((3.454168002, 2.390909763, 4.692713891), LifeModel.Fit(Weibull, narrow).Shape);
    }

    [Fact]
    public void An_interval_ten_thousand_sigmas_out_does_not_stop_the_fit()
    {
        // So far out the interval acts as an exact time at its near end, one unit of log time from the rest: σ² = 1/n.
        var table = new LifeTable([Failure(1, 100_000_000), FailureBetween(Math.E, 10)]);
        Near.Equal(1e-4, LifeModel.Fit(Lognormal, table).Sigma.Estimate);
    }

    [Fact]
    public void With_no_failures_a_known_shape_gives_the_Weibayes_bound()
    {
        // By hand: scale ≥ [Σ t^β / −ln(1 − c)]^(1/β).
        var model = LifeModel.Fit(
            Weibull,
            Lives.Of([], 300, 400),
            new LifeQuestion
            {
                KnownShape = 2,
                Mission = 100,
                Confidence = Confidence.Of(0.9),
            }
        );
        Assert.Equal(FitStatus.NoEstimate, model.Status);
        Assert.Null(model.Scale.Estimate);
        Near.Equal(500 / Math.Sqrt(Math.Log(10)), model.Scale.Lower, 1e-12);
        Near.Equal(Math.Pow(0.1, 1 / 25.0), model.MissionReliability.Lower, 1e-12);
        Near.Equal(700 / Math.Log(5), LifeModel.Fit(Exponential, Lives.Of([], 300, 400)).Mean.Lower, 1e-12);
    }

    [Fact]
    public void Likelihoods_with_no_finite_maximum_are_named()
    {
        static string Reason(params LifeObservation[] rows) => LifeModel.Fit(Weibull, new LifeTable(rows)).Reason;
        Assert.Contains("no failures", Reason(Suspension(5)));
        Assert.Contains("first seen", Reason(FailureBefore(5), FailureBefore(7)));
        Assert.Contains("longest time", Reason(Failure(5, 3), Suspension(4)));
        Assert.Contains("One age", Reason(FailureBetween(1, 5), FailureBetween(5, 7)));
        Assert.Contains(
            "does not rise",
            Reason(FailureBefore(1, 2), Suspension(1), FailureBefore(9), Suspension(9, 2))
        );
    }

    [Fact]
    public void A_failure_at_zero_is_left_censored_at_the_resolution()
    {
        LifeTable table = Lives.Of([0, 4, 10]);
        Assert.Equal((0, 2), (table.Observations[0].Lower, table.Observations[0].Upper));
        Assert.Equal("zero_times", table.Warnings.Single().Code);
        Assert.Equal(0.5, new LifeTable([Failure(0), Failure(4)], resolution: 0.5).Observations[0].Upper);
        Assert.Throws<InvalidInputException>(() => Lives.Of([0, 0]));
    }

    [Theory]
    [InlineData(Weibull)]
    [InlineData(Lognormal)]
    public void The_band_that_is_drawn_is_the_profile_interval(LifeDistribution distribution)
    {
        var model = LifeModel.Fit(distribution, Lives.Tubes, Mission);
        Interval drawn = model.Curve.HeightBand(4000).MapDecreasing(z => model.Family.Survival(z));
        Near.Equal((drawn.Estimate.Value, drawn.Lower.Value, drawn.Upper.Value), model.MissionReliability, 1e-3);
        Near.Equal(
            (Math.Log(model.Reliability(3999).Estimate.Value) - Math.Log(model.Reliability(4001).Estimate.Value)) / 2,
            model.Curve.HazardBand(4000).Estimate
        );
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(2)]
    [InlineData(40)]
    public void Condensing_a_large_table_leaves_its_likelihood_as_it_was(double slope)
    {
        var random = new RandomStream(5);
        var table = new LifeTable(
            Enumerable
                .Range(0, 40_000)
                .Select(i => (Kind: i % 8, Time: Math.Pow(random.Exponential(), 1 / slope)))
                .Select(row =>
                    row.Kind switch
                    {
                        0 => FailureBefore(row.Time),
                        1 => FailureBetween(Math.Floor(row.Time * 8) / 8, (Math.Floor(row.Time * 8) + 1) / 8),
                        < 5 => Suspension(row.Time),
                        _ => Failure(row.Time),
                    }
                )
        );
        LogSample sample = table.Logs;
        LogPoint[] every = [.. table.Observations.Select(o => new LogPoint(sample.Y(o.Lower), sample.Y(o.Upper), 1))];
        var line = new PlotLine(-0.3, slope);
        Assert.True(sample.PointsFor(slope).Length < 8000);
        foreach (Family family in Enum.GetValues<Family>())
        {
            LineLikelihood whole = LineLikelihood.Of(family, line, every),
                condensed = sample.Evaluate(family, line);
            Near.Equal(whole.Value, condensed.Value, 1e-11);
            Near.Equal(whole.SlopeScore, condensed.SlopeScore, 1e-10);
            Near.Equal(whole.SlopeInformation, condensed.SlopeInformation, 1e-10);
        }
    }
}
