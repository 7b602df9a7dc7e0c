using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.Systems;

/// <summary>
/// Draws of a system's components. They are independent unless there are full-system data. Then each component moves alone,
/// and pairs trade hazard between them, which still mixes when those data pin the total.
/// </summary>
internal sealed class SystemChain : IChain
{
    private const int TuningRounds = 4;
    private const int TuningSweeps = 150;

    private readonly SystemModel model;
    private readonly RandomStream random;
    private readonly HazardLaw[] laws;
    private readonly double[] logs, hazards, own, logInfluence;
    private readonly SliceGuide[] guides;

    // The components that can fail, in their own order and shuffled. The rest keep a hazard of 0.
    private readonly int[] failing, order;
    private readonly Func<double, double> atSingle, atPair;
    private int first, second;
    private double logPairTotal, logOfSystem;

    public SystemChain(SystemModel model, RandomStream random)
    {
        (this.model, this.random, laws, atSingle, atPair) = (model, random, model.Laws, AtSingle, AtPair);
        (logs, own, logInfluence, hazards) = (new double[laws.Length], new double[laws.Length], new double[laws.Length], new double[model.Diagram.Nodes]);
        failing = [.. Enumerable.Range(0, laws.Length).Where(i => laws[i].Failures > 0)];
        order = [.. failing];
        Array.Fill(logs, double.NegativeInfinity);
        guides = new SliceGuide[laws.Length];
        foreach (int i in failing)
        {
            guides[i] = new SliceGuide(laws[i].Draw(random), (1 / laws[i].Failures) + (1 / Math.Sqrt(laws[i].Failures)));
        }
    }

    public void WarmUp()
    {
        DrawIndependently();
        foreach (int i in failing)
        {
            first = i;
            AtSingle(logs[i]);
        }

        for (int sweep = 1; sweep <= TuningRounds * TuningSweeps && model.FullSystem.Length > 0; sweep++)
        {
            Sweep();
            foreach (int i in failing)
            {
                guides[i].Observe(logs[i]);
            }

            if (sweep % TuningSweeps == 0)
            {
                Array.ForEach(failing, i => guides[i].Adopt());
                MeasureInfluence();
            }
        }
    }

    public void Next(double[][] columns, int index)
    {
        if (model.FullSystem.Length == 0)
        {
            DrawIndependently();
        }
        else
        {
            Sweep();
        }

        for (int i = 0; i < logs.Length; i++)
        {
            columns[i][index] = logs[i];
        }

        columns[^1][index] = SystemModel.Log(hazards[^1]);
    }

    private void DrawIndependently()
    {
        foreach (int i in failing)
        {
            hazards[i] = Math.Exp(logs[i] = laws[i].Draw(random));
        }

        model.Diagram.Evaluate(hazards);
    }

    // The slope of the system's hazard in each component's, at their typical values. In a series it is the number of copies.
    private void MeasureInfluence()
    {
        double[] typical = new double[hazards.Length];
        foreach (int i in failing)
        {
            typical[i] = Math.Exp(guides[i].Centre + Math.Min(guides[i].Scale / 2, 1));
        }

        double total = model.Diagram.Evaluate(typical);
        foreach (int i in failing)
        {
            double hazard = typical[i], step = 1e-3 * Math.Max(hazard, 1e-3 * total), slope = (model.Diagram.Change(typical, i, hazard + step) - total) / step;
            logInfluence[i] = slope > 1e-12 && double.IsFinite(slope) ? Math.Log(slope) : Math.Log(1e-12);
            model.Diagram.Change(typical, i, hazard);
        }
    }

    private void Sweep()
    {
        for (int i = 0; i < failing.Length; i++)
        {
            first = failing[i];
            Slice.Step(atSingle, logs[first], own[first] + logOfSystem, guides[first].Centre, guides[first].Scale, random);
            int other = random.Next(i + 1);
            (order[i], order[other]) = (order[other], order[i]);
        }

        for (int i = 1; i < order.Length; i += 2)
        {
            (first, second) = (order[i - 1], order[i]);
            double one = logs[first] + logInfluence[first], two = logs[second] + logInfluence[second];
            double centre = guides[first].Centre + logInfluence[first] - guides[second].Centre - logInfluence[second];
            logPairTotal = LogMath.Add(one, two);
            Slice.Step(atPair, one - two, own[first] + own[second] + logOfSystem, centre, double.Hypot(guides[first].Scale, guides[second].Scale), random);
        }
    }

    private double AtSingle(double logHazard) => Set(first, logHazard) + (logOfSystem = model.LogLikelihood(hazards[^1]));

    // The map from two log hazards to their difference and the log of their weighted sum has Jacobian 1.
    private double AtPair(double difference)
    {
        double two = logPairTotal - LogMath.Add(0, difference);
        return Set(second, two - logInfluence[second]) + AtSingle(two + difference - logInfluence[first]);
    }

    private double Set(int component, double logHazard)
    {
        model.Diagram.Change(hazards, component, Math.Exp(logs[component] = logHazard));
        return own[component] = laws[component].LogDensity(logHazard);
    }
}
