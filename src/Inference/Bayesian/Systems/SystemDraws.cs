using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.Systems;

/// <summary>
/// What the draws of a system say: its reliability, its components' importance, and the fit to the data.
/// </summary>
internal sealed class SystemDraws
{
    public const int MissionsOfNextTest = 10;

    private const int MostDrawsForImportance = 8000;
    private const int DrawsForCurve = 4000;
    private const int MostWorkers = 8;

    private readonly HazardDraws logHazards;
    private readonly Question question;

    private SystemDraws(SystemModel model, HazardDraws logHazards, ChainRun run, Question question)
    {
        Model = model;
        Run = run;
        this.logHazards = logHazards;
        this.question = question;
    }

    public SystemModel Model { get; }

    public ChainRun Run { get; }

    /// <summary>
    /// A run that follows every component, as <see cref="Components"/> and <see cref="Predictive"/> need.
    /// </summary>
    public static SystemDraws OfComponents(SystemModel model, Sampling sampling, bool withMtbf, Question question)
    {
        var store = new HazardDraws(model.Laws.Length, wanted: null);
        return new SystemDraws(model, store, model.Sample(sampling, withMtbf, store), question);
    }

    /// <summary>
    /// A run that keeps the components only at the draws behind their gains and the curve of reliability.
    /// </summary>
    public static SystemDraws OfTotal(SystemModel model, Sampling sampling, int draws, bool withMtbf, Question question)
    {
        var store = new HazardDraws(model.Laws.Length, count =>
            [.. ChainRun.Spaced(DrawsForImportance(model), count), .. ChainRun.Spaced(DrawsForCurve, count)]
        );
        return new SystemDraws(model, store, model.SampleSystem(sampling, draws, withMtbf, store), question);
    }

    /// <summary>A shorter run that keeps the system alone.</summary>
    public static SystemDraws OfVariation(SystemModel model, Sampling sampling, Question question)
    {
        var store = new HazardDraws(model.Laws.Length, _ => []);
        return new SystemDraws(
            model,
            store,
            model.SampleSystem(sampling, sampling.DrawsForVariation, store: store),
            question
        );
    }

    /// <summary>The system's log hazard in one draw.</summary>
    public double SystemLogHazard(int draw) => logHazards.System[draw];

    public SystemEstimate System(bool hasMtbf)
    {
        Marginal logHazard = Run[0];
        double? meets = null;
        if (question.Requirement is { } required)
        {
            double mostHazard = required < 1 ? -Math.Log(required) : Model.Mission / required;
            meets = logHazard.Below(Math.Log(mostHazard));
        }

        var reliability = PosteriorReliability.Of(
            logHazard.Summarise(question.Confidence, HazardLaw.Reliability),
            MeanReliability(logHazards.System)
        );
        Interval? mtbf = hasMtbf ? logHazard.Summarise(question.Confidence, Model.Mtbf) : null;
        return new SystemEstimate(reliability, mtbf, meets, PosteriorVerdict.Of(meets, question))
        {
            LogHazard = logHazard,
        };
    }

    /// <summary>
    /// Each component's result. What its perfection would gain comes from the draws of the system's
    /// <paramref name="total"/>.
    /// </summary>
    public ComponentEstimate[] Components(SystemDraws total)
    {
        double[] gains = total.Gains();
        double[] system = [.. logHazards.System];
        Standardise(system);
        var estimates = new ComponentEstimate[gains.Length];
        int workers = Math.Min(Environment.ProcessorCount, MostWorkers);
        Replicates.InParallel(workers, worker =>
        {
            double[] own = new double[system.Length];
            for (int i = worker; i < estimates.Length; i += workers)
            {
                CopyDraws(i, own);
                double mean = Model.FullSystem.Length == 0 ? Model.Laws[i].MeanReliability : MeanReliability(own);
                Standardise(own);
                double correlation = Vectors.Dot(own, system);
                estimates[i] = Estimate(i, mean, gains[i], Math.Min(1, correlation * correlation));
            }
        });
        return estimates;
    }

    /// <summary>The system's reliability over another length of mission, with the same demands.</summary>
    public Interval ReliabilityOver(double length)
    {
        double[] hazards = new double[Model.Diagram.Nodes];
        double stretch = length / Model.Mission;
        double[] reliabilities = Array.ConvertAll(Run.Spaced(DrawsForCurve), draw =>
            Math.Exp(-Load(draw, hazards, stretch))
        );
        return Draws.Summarise(reliabilities, question.Confidence);
    }

    public PredictiveCheck Predictive(RandomStream random)
    {
        int[] tested = [.. Enumerable.Range(0, Model.Laws.Length).Where(i => Model.Components[i].Exposure > 0)];
        int[] draws = Run.Spaced(PredictiveCheck.Repeats);
        void Expect(int repeat, double[] expected)
        {
            int draw = draws[repeat];
            int count = 0;
            foreach (int i in tested)
            {
                expected[count++] = Model
                    .Laws[i]
                    .ExpectedFailures(logHazards.Component(i, draw), Model.Components[i].Exposure);
            }

            foreach (Component test in Model.FullSystem)
            {
                expected[count++] = Model.ExpectedFailures(test, SystemLogHazard(draw));
            }
        }

        ObservedCount[] counts =
        [
            .. tested.Select(i => Model.Components[i].Observed),
            .. Model.FullSystem.Select(test => test.Observed),
        ];
        return PredictiveCheck.Of(counts, Expect, question, random);
    }

    private static int DrawsForImportance(SystemModel model) =>
        (int)Math.Clamp(200_000_000 / model.Diagram.CostOfChanges, 100, MostDrawsForImportance);

    private static double MeanReliability(double[] logHazards)
    {
        double sum = 0;
        foreach (double logHazard in logHazards)
        {
            sum += HazardLaw.Reliability(logHazard);
        }

        return sum / logHazards.Length;
    }

    // Turns log hazards into reliabilities less their mean, with length 1.
    private static void Standardise(double[] values)
    {
        // Reliabilities near 1 are taken from 1 first, to keep their digits.
        bool nearOne = !(values[0] > 0);
        double sum = 0;
        foreach (ref double value in values.AsSpan())
        {
            value = nearOne ? LogMath.Expm1(-Math.Exp(value)) : HazardLaw.Reliability(value);
            sum += value;
        }

        double mean = sum / values.Length;
        double squares = 0;
        foreach (ref double value in values.AsSpan())
        {
            value -= mean;
            squares += value * value;
        }

        double length = Math.Sqrt(squares);
        foreach (ref double value in values.AsSpan())
        {
            value = length > 0 ? value / length : 0;
        }
    }

    private void CopyDraws(int component, double[] into)
    {
        for (int draw = 0; draw < into.Length; draw++)
        {
            into[draw] = logHazards.Component(component, draw);
        }
    }

    private ComponentEstimate Estimate(int i, double meanReliability, double gain, double share)
    {
        Component component = Model.Components[i];
        HazardLaw law = Model.Laws[i];
        Confidence confidence = question.Confidence;
        Func<double, double> quantile = Model.FullSystem.Length == 0 ? law.Quantile : Run[i + 1].Quantile;
        var hazard = new Interval(
            Math.Exp(quantile(0.5)),
            Math.Exp(quantile(confidence.LowerTail)),
            Math.Min(double.MaxValue, Math.Exp(quantile(confidence.UpperTail)))
        );
        return new ComponentEstimate(
            component.Name,
            component,
            PosteriorReliability.Of(hazard.MapDecreasing(h => Math.Exp(-h)), meanReliability),
            component.IsOnDemand ? null : hazard.MapDecreasing(h => law.Use / h),
            component.Traditional(law.Use, confidence),
            gain,
            share,
            share * law.ShareResolvedBy(MissionsOfNextTest)
        );
    }

    // The mean rise in the system's reliability if each component in turn never failed.
    private double[] Gains()
    {
        double[] gains = new double[Model.Laws.Length];
        double[] hazards = new double[Model.Diagram.Nodes];
        int count = DrawsForImportance(Model);
        foreach (int draw in Run.Spaced(count))
        {
            double system = Load(draw, hazards, stretch: 1);
            for (int i = 0; i < gains.Length; i++)
            {
                double own = hazards[i];
                double perfect = Math.Min(system, Model.Diagram.Change(hazards, i, 0));
                gains[i] -= Math.Exp(-perfect) * LogMath.Expm1(perfect - system) / count;
                Model.Diagram.Change(hazards, i, own);
            }
        }

        return gains;
    }

    // Fills the diagram from one draw, with timed components run for a multiple of the mission. Returns the system's
    // hazard.
    private double Load(int draw, double[] hazards, double stretch)
    {
        for (int i = 0; i < Model.Laws.Length; i++)
        {
            hazards[i] = Math.Exp(logHazards.Component(i, draw)) * (Model.Laws[i].OnDemand ? 1 : stretch);
        }

        return Model.Diagram.Evaluate(hazards);
    }
}
