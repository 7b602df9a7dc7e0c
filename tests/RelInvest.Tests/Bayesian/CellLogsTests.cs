using RelInvest.Inference.Bayesian.MultiPhase;
using RelInvest.Inference.Logs;

namespace RelInvest.Tests.Bayesian;

public class CellLogsTests
{
    [Fact]
    public void Poisson_factors_give_the_plain_likelihood_ratio_after_each_kind_of_move()
    {
        // By hand, Σ n ln m − m with m = T exp(level + effect). B was not tested in OT.
        var log = new TestLog([
            new TestCell("DT", 300, 4, "A"),
            new TestCell("OT", 100, 0, "A"),
            new TestCell("DT", 50, 2, "B"),
        ]);
        double[] level = [-4, -3],
            effect = [0.2, -0.1];
        double Cell(double exposure, int failures, int phase, int variant) =>
            (failures * (level[phase] + effect[variant])) - (exposure * Math.Exp(level[phase] + effect[variant]));
        double Plain() => Cell(300, 4, 0, 0) + Cell(100, 0, 1, 0) + Cell(50, 2, 0, 1);
        CellLogs logs = CellModel.OfCounts(new CellTable(log, null), new PhasesPrior()).LogsAt(level, effect);
        var all = new CellBlock(0, 2, 0, 2);
        double constant = logs.Evaluate(all, Moved.Both) - Plain();

        level[1] = -5;
        logs.Evaluate(all with { FirstPhase = 1 }, Moved.Levels);
        Near.Equal(Plain(), logs.Sum(all) - constant, 1e-12);

        effect[1] = 0.7;
        logs.Evaluate(all with { FirstVariant = 1 }, Moved.Effects);
        Near.Equal(Plain(), logs.Sum(all) - constant, 1e-12);
    }
}
