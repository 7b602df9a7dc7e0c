using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.Systems;

/// <summary>What the draws of a system say: its reliability, its components' importance, and the fit to the data.</summary>
internal sealed class SystemDraws(SystemModel model, ChainRun run, Question question)
{
    public const int MissionsOfNextTest = 10;

    private const int DrawsForImportance = 8000;
    private const int DrawsForCurve = 4000;

    public SystemModel Model => model;

    public ChainRun Run => run;

    public SystemEstimate System(bool hasMtbf)
    {
        Marginal logHazard = run[0];
        double? meets = question.Requirement is { } required ? logHazard.Below(Math.Log(required < 1 ? -Math.Log(required) : model.Mission / required)) : null;
        var reliability = PosteriorReliability.Of(
            logHazard.Summarise(question.Confidence, HazardLaw.Reliability), run.Columns[^1].Average(HazardLaw.Reliability));
        return new SystemEstimate(reliability, hasMtbf ? logHazard.Summarise(question.Confidence, model.Mtbf) : null,
            meets, PosteriorVerdict.Of(meets, question))
        { LogHazard = logHazard };
    }

    /// <summary>Each component's result. What its perfection would gain comes from the draws of the system's <paramref name="total"/>.</summary>
    public ComponentEstimate[] Components(SystemDraws total)
    {
        double[] gains = total.Gains(), system = Standardised(run.Columns[^1]);
        var estimates = new ComponentEstimate[gains.Length];
        Replicates.InParallel(gains.Length,
            i => estimates[i] = Estimate(i, gains[i], Math.Pow(Standardised(run.Columns[i]).Select((z, draw) => z * system[draw]).Sum(), 2)));
        return estimates;
    }

    /// <summary>The system's reliability over another length of mission, with the same demands.</summary>
    public Interval ReliabilityOver(double length)
    {
        double[] hazards = new double[model.Diagram.Nodes];
        double[] reliabilities = Array.ConvertAll(run.Spaced(DrawsForCurve), draw => Math.Exp(-Load(draw, hazards, length / model.Mission)));
        return Draws.Summarise(reliabilities, question.Confidence);
    }

    public PredictiveCheck Predictive(RandomStream random)
    {
        int[] tested = [.. Enumerable.Range(0, model.Laws.Length).Where(i => model.Components[i].Exposure > 0)], draws = run.Spaced(PredictiveCheck.Repeats);
        void Expect(int repeat, double[] expected)
        {
            for (int i = 0; i < expected.Length; i++)
            {
                expected[i] = i < tested.Length
                    ? model.Laws[tested[i]].ExpectedFailures(run.Columns[tested[i]][draws[repeat]], model.Components[tested[i]].Exposure)
                    : model.ExpectedFailures(model.FullSystem[i - tested.Length], run.Columns[^1][draws[repeat]]);
            }
        }

        return PredictiveCheck.Of([.. tested.Select(i => model.Components[i].Observed), .. model.FullSystem.Select(test => test.Observed)],
            Expect, question, random);
    }

    // Reliabilities less their mean, with length 1. Those near 1 are taken from 1 first, to keep their digits.
    private static double[] Standardised(double[] logHazards)
    {
        double[] values = logHazards[0] > 0
            ? Array.ConvertAll(logHazards, HazardLaw.Reliability)
            : Array.ConvertAll(logHazards, x => LogMath.Expm1(-Math.Exp(x)));
        double mean = values.Average(), length = Math.Sqrt(values.Sum(x => (x - mean) * (x - mean)));
        return Array.ConvertAll(values, x => length > 0 ? (x - mean) / length : 0);
    }

    private ComponentEstimate Estimate(int i, double gain, double share)
    {
        (Component component, HazardLaw law, Confidence confidence) = (model.Components[i], model.Laws[i], question.Confidence);
        bool exact = model.FullSystem.Length == 0;
        Func<double, double> quantile = exact ? law.Quantile : run[i + 1].Quantile;
        var hazard = new Interval(Math.Exp(quantile(0.5)), Math.Exp(quantile(confidence.LowerTail)),
            Math.Min(double.MaxValue, Math.Exp(quantile(confidence.UpperTail))));
        return new ComponentEstimate(
            component.Name,
            component,
            PosteriorReliability.Of(hazard.MapDecreasing(h => Math.Exp(-h)), exact ? law.MeanReliability : run.Columns[i].Average(HazardLaw.Reliability)),
            component.IsOnDemand ? null : hazard.MapDecreasing(h => law.Use / h),
            component.Traditional(law.Use, confidence),
            gain,
            Math.Min(1, share),
            Math.Min(1, share) * law.ShareResolvedBy(MissionsOfNextTest));
    }

    private double[] Gains()
    {
        double[] gains = new double[model.Laws.Length], hazards = new double[model.Diagram.Nodes];
        int count = (int)Math.Clamp(200_000_000 / model.Diagram.CostOfChanges, 100, DrawsForImportance);
        foreach (int draw in run.Spaced(count))
        {
            double system = Load(draw, hazards, 1);
            for (int i = 0; i < gains.Length; i++)
            {
                double own = hazards[i], perfect = Math.Min(system, model.Diagram.Change(hazards, i, 0));
                gains[i] -= Math.Exp(-perfect) * LogMath.Expm1(perfect - system) / count;
                model.Diagram.Change(hazards, i, own);
            }
        }

        return gains;
    }

    private double Load(int draw, double[] hazards, double stretch)
    {
        for (int i = 0; i < model.Laws.Length; i++)
        {
            hazards[i] = Math.Exp(run.Columns[i][draw]) * (model.Laws[i].OnDemand ? 1 : stretch);
        }

        return model.Diagram.Evaluate(hazards);
    }
}
