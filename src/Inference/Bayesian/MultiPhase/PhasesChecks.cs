using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.MultiPhase;

/// <summary>
/// Checks the phases model against its data, each phase against the one before, and the first against its prior.
/// </summary>
internal sealed class PhasesChecks(CellModel fitted, PhasesSolution solution, Question question, RandomStream random)
{
    private readonly CellModel model = fitted.With(fitted.Prior);
    private readonly CellTable table = fitted.Table;

    public PredictiveCheck Predictive()
    {
        int[] tested = table.Where(cell => table.Exposure[cell] > 0);
        double[] risks = new double[table.Count];
        void Expect(int repeat, double[] expected)
        {
            model.LogShape = solution.DrawCells(repeat, risks, random);
            for (int i = 0; i < tested.Length; i++)
            {
                expected[i] = model.ExpectedFailures(tested[i], risks[tested[i]] - model.Offset);
            }
        }

        return PredictiveCheck.Of(
            Array.ConvertAll(tested, cell => table.Observed(table.Name(cell), [cell])),
            Expect,
            question,
            random
        );
    }

    public List<ConflictTest> Conflicts()
    {
        model.LogShape = solution.LogShape?.Quantile(0.5);
        List<ConflictTest> tests = model.Prior.Failures is null ? [] : [AgainstPrior()];
        for (int earlier = table.Anchor, later = earlier + 1; later < table.Phases.Length; later++)
        {
            if (table.Total(table.InPhase(later)).Exposure > 0)
            {
                if (PValue(earlier, later) is { } p)
                {
                    tests.Add(
                        new ConflictTest(table.Phases[later], table.Phases[earlier], p, p < question.Significance)
                    );
                }

                earlier = later;
            }
        }

        return tests;
    }

    private ConflictTest AgainstPrior()
    {
        int[] cells = table.InPhase(table.Anchor);
        double Expect(int repeat)
        {
            double level = model.DrawLevel(random);
            double spread = table.IsFamily ? model.Prior.VariantScale * Math.Abs(random.Normal()) : 0;
            return cells.Sum(cell => model.ExpectedFailures(cell, level + (spread * random.Normal())));
        }

        return ConflictTest.OfPrediction(
            table.Observed(table.Phases[table.Anchor], cells),
            ConflictTest.Prior,
            Expect,
            question,
            random
        );
    }

    // Variants are compared only with themselves, since a change in their mix is no conflict. Null when none was in
    // both phases.
    private double? PValue(int earlier, int later)
    {
        int apart = later - earlier;
        int[] both = Array.FindAll(table.InPhase(earlier), cell => Exposure(cell) > 0 && Exposure(cell + apart) > 0);
        if (both is [var only])
        {
            int before = table.Failures[only];
            int after = table.Failures[only + apart];
            return table.PassFail
                ? FisherExact.PValue(
                    new TrialsRecord((int)Exposure(only), before),
                    new TrialsRecord((int)Exposure(only + apart), after)
                )
                : GrayLewis.PValue(
                    new TestRecord(Exposure(only), before),
                    new TestRecord(Exposure(only + apart), after)
                );
        }

        return both.Length == 0 ? null : MantelHaenszel(both, apart);
    }

    private double MantelHaenszel(int[] cells, int apart)
    {
        double excess = 0,
            variance = 0;
        foreach (int cell in cells)
        {
            double exposure = Exposure(cell) + Exposure(cell + apart);
            double share = Exposure(cell + apart) / exposure;
            double failures = table.Failures[cell] + table.Failures[cell + apart];
            excess += table.Failures[cell + apart] - (failures * share);
            variance += failures * share * (1 - share) * (table.PassFail ? (exposure - failures) / (exposure - 1) : 1);
        }

        return variance > 0 ? 2 * Tails.NormalLower(-Math.Max(0, Math.Abs(excess) - 0.5) / Math.Sqrt(variance)) : 1;
    }

    // Under a Weibull model, cumulative hazard at a common level takes the place of exposure.
    private double Exposure(int cell) =>
        model.LogShape is null ? table.Exposure[cell] : model.ExpectedFailures(cell, model.Start);
}
