using MathNet.Numerics.Distributions;
using RelInvest.Inference.LifeData;
using RelInvest.Inference.LifeData.Likelihood;
using RelInvest.Numerics;

namespace RelInvest.Tests.LifeData;

/// <summary>Tables of intervals that all differ. The reference is the plain sum of ln[F(upper) − F(lower)].</summary>
public class ManyIntervalsTests
{
    [Theory]
    [InlineData(0.5, 1)]
    [InlineData(1.5, 0.5)]
    [InlineData(1.5, 0.001)]
    [InlineData(30, 0.02)]
    public void Condensed_intervals_give_the_plain_likelihood_and_its_maximum(double shape, double width)
    {
        var random = new RandomStream(9);
        var table = new LifeTable(
            Enumerable
                .Range(0, 30_000)
                .Select(_ =>
                {
                    double life = 1000 * Math.Pow(random.Exponential(), 1 / shape);
                    return LifeObservation.FailureBetween(
                        life * Math.Exp(-width * random.NextDouble()),
                        life * Math.Exp(width * random.NextDouble())
                    );
                })
        );
        double Plain(Func<double, double> survival) =>
            table.Observations.Sum(row => Math.Log(survival(row.Lower) - survival(row.Upper)));

        LifeModel weibull = LifeModel.Fit(LifeDistribution.Weibull, table);
        double beta = weibull.Shape.Estimate.Value,
            eta = weibull.Scale.Estimate.Value;
        double AtShape(double other) => Plain(time => Math.Exp(-Math.Pow(time / eta, other)));
        Assert.True(table.Logs.PointsFor(beta).Length < 6000);
        Near.Equal(AtShape(beta), weibull.LogLikelihood, 1e-9);
        Assert.True(AtShape(beta) > Math.Max(AtShape(beta * (1 - 1e-5)), AtShape(beta * (1 + 1e-5))));

        LifeModel lognormal = LifeModel.Fit(LifeDistribution.Lognormal, table);
        double mu = lognormal.Mu.Estimate.Value,
            sigma = lognormal.Sigma.Estimate.Value;
        double LogChance(LifeObservation row)
        {
            // By symmetry, in whichever tail is the smaller.
            double low = (Math.Log(row.Lower) - mu) / sigma,
                high = (Math.Log(row.Upper) - mu) / sigma;
            return Math.Log(
                low > 0
                    ? Normal.CDF(0, 1, -low) - Normal.CDF(0, 1, -high)
                    : Normal.CDF(0, 1, high) - Normal.CDF(0, 1, low)
            );
        }

        Near.Equal(table.Observations.Sum(LogChance), lognormal.LogLikelihood, 1e-9);
    }

    [Theory]
    [InlineData(-9, -7)]
    [InlineData(-7, -6)]
    [InlineData(-1, 0.5)]
    [InlineData(1, 2.5)]
    public void An_interval_has_the_derivatives_of_the_plain_formula(double low, double high)
    {
        const double Step = 1e-3;
        foreach (Family family in Enum.GetValues<Family>())
        {
            double Failed(double z) => family == Family.Normal ? Normal.CDF(0, 1, z) : -LogMath.Expm1(-Math.Exp(z));
            double Plain(double shift) => Math.Log(Failed(high + shift) - Failed(low + shift));
            var at = LineLikelihood.Of(family, new PlotLine(0, 1), [new LogPoint(low, high, 1)]);
            Near.Equal(Plain(0), at.Value, 1e-12);
            Near.Equal((Plain(Step) - Plain(-Step)) / (2 * Step), at.InterceptScore, 1e-5);
            Near.Equal(((2 * Plain(0)) - Plain(Step) - Plain(-Step)) / (Step * Step), at.InterceptInformation, 1e-4);
        }
    }
}
