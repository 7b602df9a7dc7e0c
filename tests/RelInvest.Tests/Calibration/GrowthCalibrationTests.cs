using RelInvest.Calibration;
using RelInvest.Data.Shapes.Costs;
using RelInvest.Numerics;

namespace RelInvest.Tests.Calibration;

public class GrowthCalibrationTests
{
    // LMI's Table D-1, solved as linear programs by another program.
    [Theory]
    [InlineData(TaafForm.Basic, 0.2065594806, 0.2493481455, 465057.2021, 530645.8754)]
    [InlineData(TaafForm.InitialMtbf, 0.2170928638, 0.2642368037, 534684.4218, 40984519.29)]
    [InlineData(TaafForm.Setup, 0.1460601934, 0.1936020164, 569648.0406, 15960.27988)]
    public void LinearFormsAreExact(TaafForm form, double mad, double heldOut, double operating, double fix)
    {
        GrowthCalibration model = Lmi.Taaf.Form(form);
        Near.Equal(mad, model.Mad);
        Near.Equal(heldOut, model.CrossValidatedMad);
        Near.Equal(operating, model.Parameters["operating_cost"]);
        Near.Equal(fix, model.Parameters["fix_cost"]);
    }

    // SciPy: Nelder-Mead over the exponents from a 33 by 33 grid, with the costs by enumerating vertices.
    [Fact]
    public void ApucFormMatchesScipy()
    {
        GrowthCalibration model = Lmi.Taaf.Form(TaafForm.Apuc);
        Near.Equal(0.1570626922, model.Mad);
        Near.Equal(0.2790737794, model.CrossValidatedMad, 1e-5);
        Near.Equal(0.87471092, model.Parameters["operating_exponent"], 1e-5);
        Near.Equal(1120302.81, model.Parameters["fix_cost"], 1e-5);
    }

    // LMI, Appendix D, reports 19%.
    [Fact]
    public void TheBestFormBeatsLmiAndIsTheBundledDefault()
    {
        Assert.Same(Lmi.Taaf.Form(CostTables.BestBundledForm), Lmi.Taaf.Best);
        Assert.True(Lmi.Taaf.Best is { Mad: < 0.19, CrossValidatedMad: < 0.20 });
    }

    // SciPy's differential evolution over all the parameters at once.
    [Theory]
    [InlineData(TaafForm.Basic, 0.2059618532, 0.729086816)]
    [InlineData(TaafForm.InitialMtbf, 0.2114024206, 0.766646348)]
    [InlineData(TaafForm.Setup, 0.1460181423, 0.751036549)]
    public void FittedFixEffectivenessMatchesScipy(TaafForm form, double mad, double fixEffectiveness)
    {
        var model = GrowthCalibration.Taaf(Lmi.Platforms, form, null, Lmi.Few);
        Near.Equal(mad, model.Mad);
        Near.Equal(fixEffectiveness, model.FixEffectiveness, 1e-5);
    }

    // SciPy's differential evolution.
    [Fact]
    public void NoisyDesignMatchesScipy()
    {
        var model = GrowthCalibration.Design(Lmi.SimulatedDesign, resampling: Lmi.Few);
        Near.Equal(0.1120960528, model.Mad);
        Near.Equal(3.54985475, model.Parameters["grade_4_factor"], 1e-5);
        Assert.Contains(model.Summarise(Confidence.Default).Warnings, warning => warning.Code == "simulated_data");
    }

    [Fact]
    public void GradesAreRecoveredFromExactCosts()
    {
        var model = GrowthCalibration.Design(
            Lmi.Exact(
                (grade, size, ratio) =>
                    grade * grade * ((4e4 * (ratio - 1)) + (2.5e5 * Math.Pow(size, 0.45) * Math.Log(ratio)))
            ),
            1,
            Lmi.Few
        );
        double[] truth = [4e4, 2.5e5, 0.45, 4, 9];
        Assert.All(truth.Zip(model.Parameters.Values), pair => Near.Equal(pair.First, pair.Second));
    }

    [Fact]
    public void ScoreAndFixEffectivenessAreRecoveredFromExactCosts()
    {
        static double Cost(int grade, double size, double ratio)
        {
            double effort = (ratio - 1) / (1 - (0.1 * ratio));
            return Math.Pow(20 * grade, 1.3) * ((500 * effort) + (2000 * Math.Pow(size, 0.6) * Math.Log(1 + effort)));
        }

        double[] truth = [500, 2000, 0.6, 1.3, 0.9];
        Assert.All(
            truth.Zip(GrowthCalibration.Design(Lmi.Exact(Cost, scored: true), null, Lmi.Few).Parameters.Values),
            pair => Near.Equal(pair.First, pair.Second, 1e-5)
        );
    }

    [Fact]
    public void MoneyUnitAndRowOrderChangeNoError()
    {
        var millions = new CostData(
            "millions",
            Lmi.Platforms.Records.Reverse()
                .Select(row => new CostRecord(
                    row.Program,
                    row.InitialMtbf,
                    row.FinalMtbf,
                    row.Cost / 1e6,
                    row.Apuc / 1e6
                ))
        );
        foreach (var (expected, actual) in Lmi.Taaf.Forms.Zip(TaafCalibration.Fit(millions, resampling: Lmi.Few).Forms))
        {
            Near.Equal(expected.Mad, actual.Mad);
            Near.Equal(expected.CrossValidatedMad, actual.CrossValidatedMad, 1e-5);
        }
    }

    [Fact]
    public void RepeatingEachProgramsRowsAddsNothingToTheBootstrap()
    {
        var twice = GrowthCalibration.Taaf(
            new CostData("twice", [.. Lmi.Platforms.Records, .. Lmi.Platforms.Records]),
            TaafForm.Basic,
            resampling: Lmi.Few
        );
        Interval Operating(GrowthCalibration model) =>
            model.Summarise(Confidence.Default).ParameterIntervals["operating_cost"];
        Near.Equal(Operating(Lmi.Taaf.Form(TaafForm.Basic)).Lower.Value, Operating(twice).Lower);
        Near.Equal(Operating(Lmi.Taaf.Form(TaafForm.Basic)).Upper.Value, Operating(twice).Upper);
    }

    [Fact]
    public void OneApucForAllIdentifiesNoExponent()
    {
        var data = new CostData(
            "one size",
            Lmi.Platforms.Records.Select(row => new CostRecord(
                row.Program,
                row.InitialMtbf,
                row.FinalMtbf,
                row.Cost,
                3e6
            ))
        );
        var model = GrowthCalibration.Taaf(data, TaafForm.Apuc, resampling: Lmi.Few);
        Near.Equal(0.2065594806, model.Mad);
        Assert.Equal(0, model.Parameters["fix_exponent"]);
        Assert.Superset(
            new HashSet<string> { "operating_exponent", "fix_exponent" },
            model.Summarise(Confidence.Default).Unidentified.ToHashSet()
        );
    }

    [Fact]
    public void AGradeWithOneProgramIsFlaggedAndNotHeldOut()
    {
        var data = new CostData(
            "lone",
            Lmi.SimulatedDesign.Records.Take(13).Select((row, i) => row with { Grade = i == 0 ? 7 : row.Grade })
        );
        GrowthSummary summary = GrowthCalibration.Design(data, 1, Lmi.Few).Summarise(Confidence.Default);
        Assert.Contains("grade_7_factor", summary.Unidentified);
        Assert.Null(summary.Cases[0].HeldOutCost);
    }

    // A known truth: programs scatter about the basic form with a log SD of 0.25. With 300 trials the share has an SD
    // of 2.3 points.
    [Fact]
    public void PredictionIntervalsCoverNewPrograms()
    {
        var random = new RandomStream(17);
        var truth = new CostGrowthModel(100, 0.75, 4e5, 6e5);
        CostRecord Program(int i)
        {
            double goal = 120 + (180 * random.NextDouble());
            return new CostRecord(
                $"P{i}",
                100,
                goal,
                truth.CostToReach(goal).Value.Total * Math.Exp(0.25 * random.Normal())
            );
        }

        int covered = Enumerable
            .Range(0, 300)
            .Count(_ =>
            {
                var model = GrowthCalibration.Taaf(
                    new CostData("trial", Enumerable.Range(0, 20).Select(Program)),
                    TaafForm.Basic,
                    resampling: new Resampling { Resamples = 50 }
                );
                CostRecord next = Program(20);
                Interval cost = model.Forecast(Lmi.KnownFixes(100), next.FinalMtbf).Cost(Confidence.Default);
                return next.Cost >= cost.Lower && next.Cost <= cost.Upper;
            });
        Assert.InRange(covered / 300.0, 0.73, 0.89);
    }
}
