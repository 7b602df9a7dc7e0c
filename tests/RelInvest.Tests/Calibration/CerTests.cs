using RelInvest.Calibration;
using RelInvest.Numerics;

namespace RelInvest.Tests.Calibration;

/// <summary>
/// Unless a test says otherwise, expected values are from R's lm, confint, predict and influence measures on LMI's
/// Table 2-2.
/// </summary>
public class CerTests
{
    private static readonly CerSummary Summary = Lmi.Cer.Summarise(
        Confidence.Default,
        new Resampling { Resamples = 100_000 }
    );

    // LMI's Eq. 1 and its R², which were computed before the table was rounded.
    [Fact]
    public void OppositeRegressionGivesLmisEquation()
    {
        Near.Equal(2.119, Summary.PublishedForm.Exponent, 0.001);
        Near.Equal(0.3659, Summary.PublishedForm.Divisor, 0.0025);
        Assert.Equal(0.81, Summary.AdjustedRSquared, 2);
    }

    [Fact]
    public void CoefficientsMatchR()
    {
        Near.Equal((1.735835651, 1.454203663, 2.017467639), Summary.Slope);
        Near.Equal((2.217616158, 1.843585617, 2.591646699), Summary.Intercept);
        Near.Equal(0.8198717355, Summary.RSquared);
        Near.Equal(1.134175709, Summary.ResidualSd);
    }

    [Fact]
    public void InfluenceMatchesR()
    {
        ProgramInfluence f22 = Summary.Programs.Single(program => program.Name == "F-22");
        Near.Equal(0.2572928896, f22.Leverage);
        Near.Equal(0.7106668703, f22.CooksDistance);
        Near.Equal(1.9798489782, f22.Residual);
        Near.Equal(1.9558048255, f22.SlopeWithout);
        Near.Equal(2.6657197037, f22.HeldOutResidual);
        Assert.Equal((17, 14), (Summary.HeldOut.Tested, Summary.HeldOut.Covered));
        Near.Equal(1.256286059, Summary.HeldOut.LogRmse);
        Near.Equal(2.461545927, Summary.HeldOut.MedianFactor);
    }

    [Fact]
    public void PredictsBothWays()
    {
        CostForecast forecast = Lmi.Cer.Forecast(4e6, 40, 77);
        Near.Equal((32091207.92, 6697542.376, 153764704.7), forecast.Cost(Confidence.Default));
        Near.Equal(59072090.35, forecast.Mean);
        Near.Equal(0.9, forecast.ProbabilityWithin(153764704.7));
        Near.Equal((68.17720151, 51.07446647, 109.50784212), Lmi.Cer.MtbfFor(20e6, 4e6, 40, Confidence.Default));
    }

    // Against 100,000 resamples in R, so within the simulation error of both.
    [Fact]
    public void BootstrapMatchesR()
    {
        Near.Equal(0.27067, Summary.Bootstrap.SlopeSd, 0.015);
        Near.Equal(0.27423, Summary.Bootstrap.InterceptSd, 0.015);
        Near.Equal((1.735835651, 1.4539, 2.1181), Summary.Bootstrap.Slope, 0.005);
        Near.Equal((2.217616158, 1.8245, 2.5285), Summary.Bootstrap.Intercept, 0.005);
    }

    [Fact]
    public void RepeatingEachProgramsRowAddsNothingToTheBootstrap()
    {
        CerSummary twice = Cer.Fit(new CostData("twice", [.. Lmi.Programs.Records, .. Lmi.Programs.Records]))
            .Summarise(Confidence.Default, new Resampling { Resamples = 100_000 });
        Near.Equal(Summary.Bootstrap.SlopeSd, twice.Bootstrap.SlopeSd, 1e-9);
        Assert.Contains(twice.Warnings, warning => warning.Code == "repeated_programs");
    }

    [Fact]
    public void UnitsAndOrderChangeNothing()
    {
        var scaled = Cer.Fit(
            new CostData(
                "scaled",
                Lmi.Programs.Records.Reverse()
                    .Select(
                        (row, i) =>
                            new CostRecord(
                                row.Program,
                                row.InitialMtbf * (i + 1),
                                row.FinalMtbf * (i + 1),
                                row.Cost / (i + 3),
                                row.Apuc / (i + 3)
                            )
                    )
            )
        );
        Near.Equal(Lmi.Cer.Slope, scaled.Slope, 1e-12);
        Near.Equal(Lmi.Cer.Intercept, scaled.Intercept, 1e-12);
    }

    // By hand: each cost is 2 × APUC × improvement².
    [Fact]
    public void APerfectFitHasNoSpread()
    {
        var result = Tool.Json("calibrate cer -", Lmi.Header + "A,1,2,2,1\nB,1,3,8,1\nC,1,5,32,1\n");
        Near.Equal((2, 2, 2), result["slope"].AsInterval());
        Near.Equal((2, 2, 2), result["bootstrap"]["slope"].AsInterval());
    }

    [Fact]
    public void AFallingLineIsFlaggedAndBuysNothing()
    {
        var falling = Cer.Fit(
            new CostData("falling", [new("A", 1, 2, 9, 1), new("B", 1, 3, 5, 1), new("C", 1, 5, 4, 1)])
        );
        Assert.Contains(falling.Summarise(Confidence.Default).Warnings, warning => warning.Code == "not_identified");
        Assert.Throws<InvalidInputException>(() => falling.MtbfFor(1, 1, 1));
    }
}
