using System.Runtime.CompilerServices;
using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.Systems;

/// <summary>
/// Draws of a system's components. They are independent unless there are full-system data. Then a component with a
/// <see cref="HazardProposal"/> takes Metropolis steps. Each of the rest takes a slice step alone, and pairs of them
/// trade hazard, which still mixes when those data pin the total.
/// </summary>
internal sealed class SystemChain : IChain
{
    private const int TuningRounds = 4;
    private const int TuningSweeps = 150;
    private const double LeastInfluence = 1e-12;

    private readonly SystemModel model;
    private readonly HazardDraws store;
    private readonly RandomStream random;

    // Each of these has an entry for each component.
    //   laws          its posterior from its own data
    //   proposals     what it is drawn from, if it is not sliced
    //   logHazards    the state of the chain; −∞ for a component that cannot fail
    //   ownLogs       the log density of its law at that state, if it is sliced
    //   logInfluence  the log of the slope of the system's hazard in its own
    //   guides        the centre and scale of its log hazard
    private readonly HazardLaw[] laws;
    private readonly HazardProposal?[] proposals;
    private readonly double[] logHazards;
    private readonly double[] ownLogs;
    private readonly double[] logInfluence;
    private readonly SliceGuide[] guides;

    // The hazard at each node of the diagram, the system's last.
    private readonly double[] hazards;

    // Indices of components: those that can fail, which are either proposed or sliced, and the sliced ones shuffled.
    private readonly int[] failing;
    private readonly int[] proposed;
    private readonly int[] sliced;
    private readonly int[] shuffled;

    private readonly Func<double, double> atSingle;
    private readonly Func<double, double> atPair;

    // The log-likelihood of the full-system data at the current state.
    private double systemLog;

    // The slice move under way: its components, and for a pair the log of the weighted sum that it keeps.
    private int first;
    private int second;
    private double logPairTotal;

    public SystemChain(SystemModel model, HazardProposal?[] proposals, HazardDraws store, RandomStream random)
    {
        this.model = model;
        this.proposals = proposals;
        this.store = store;
        this.random = random;
        laws = model.Laws;
        logHazards = new double[laws.Length];
        Array.Fill(logHazards, double.NegativeInfinity);
        ownLogs = new double[laws.Length];
        logInfluence = new double[laws.Length];
        hazards = new double[model.Diagram.Nodes];
        failing = [.. Enumerable.Range(0, laws.Length).Where(i => laws[i].Failures > 0)];
        proposed = Array.FindAll(failing, i => proposals[i] is not null);
        sliced = Array.FindAll(failing, i => proposals[i] is null);
        shuffled = [.. sliced];
        atSingle = AtSingle;
        atPair = AtPair;
        guides = new SliceGuide[laws.Length];
        foreach (int i in failing)
        {
            double scale = (1 / laws[i].Failures) + (1 / Math.Sqrt(laws[i].Failures));
            guides[i] = new SliceGuide(laws[i].Draw(random), scale);
        }
    }

    public void WarmUp()
    {
        DrawIndependently();
        if (model.FullSystem.Length == 0)
        {
            return;
        }

        foreach (int i in sliced)
        {
            ownLogs[i] = laws[i].LogDensity(logHazards[i]);
        }

        systemLog = model.LogLikelihood(hazards[^1]);

        // Proposals need no tuning, only time to forget the start.
        int rounds = sliced.Length > 0 ? TuningRounds : 1;
        for (int round = 0; round < rounds; round++)
        {
            Tune();
        }
    }

    public void Next(int index)
    {
        if (model.FullSystem.Length == 0)
        {
            DrawIndependently();
        }
        else
        {
            Sweep();
        }

        store.Write(index, logHazards, SystemModel.Log(hazards[^1]));
    }

    private void DrawIndependently()
    {
        foreach (int i in failing)
        {
            logHazards[i] = laws[i].Draw(random);
            hazards[i] = Math.Exp(logHazards[i]);
        }

        model.Diagram.Evaluate(hazards);
    }

    private void Tune()
    {
        for (int sweep = 0; sweep < TuningSweeps; sweep++)
        {
            Sweep();
            foreach (int i in failing)
            {
                guides[i].Observe(logHazards[i]);
            }
        }

        foreach (int i in failing)
        {
            guides[i].Adopt();
        }

        MeasureInfluence();
    }

    // The slope is taken at the components' typical values. In a series it is the number of copies.
    private void MeasureInfluence()
    {
        double[] typical = new double[hazards.Length];
        foreach (int i in failing)
        {
            typical[i] = Math.Exp(guides[i].Centre + Math.Min(guides[i].Scale / 2, 1));
        }

        double total = model.Diagram.Evaluate(typical);
        foreach (int i in sliced)
        {
            double hazard = typical[i];
            double step = 1e-3 * Math.Max(hazard, 1e-3 * total);
            double slope = (model.Diagram.Change(typical, i, hazard + step) - total) / step;
            logInfluence[i] = Math.Log(slope > LeastInfluence && double.IsFinite(slope) ? slope : LeastInfluence);
            model.Diagram.Change(typical, i, hazard);
        }
    }

    private void Sweep()
    {
        if (proposed.Length > 0)
        {
            ProposeEach();
        }

        for (int i = 0; i < sliced.Length; i++)
        {
            MoveSingle(sliced[i]);
            int other = random.Next(i + 1);
            (shuffled[i], shuffled[other]) = (shuffled[other], shuffled[i]);
        }

        for (int i = 1; i < shuffled.Length; i += 2)
        {
            MovePair(shuffled[i - 1], shuffled[i]);
        }
    }

    // The system's hazard is followed by its changes, so a component in series needs no walk up the diagram. The
    // diagram's own value lags by those changes, and one evaluation at the end brings it up to date.
    private void ProposeEach()
    {
        double system = hazards[^1];
        foreach (int i in proposed)
        {
            HazardProposal proposal = proposals[i]!;
            double current = hazards[i];
            double logHazard = proposal.Law.Draw(random);
            double hazard = Math.Exp(logHazard);
            double rise = proposal.Copies is { } copies
                ? copies * (hazard - current)
                : model.Diagram.ChangeBelowSeries(hazards, i, hazard);
            double proposedSystem = Math.Max(0, system + rise);
            double proposedLog = model.LogLikelihood(proposedSystem);
            if (Accepts(proposedLog - systemLog - (proposal.Tilt * (hazard - current))))
            {
                logHazards[i] = logHazard;
                hazards[i] = hazard;
                system = proposedSystem;
                systemLog = proposedLog;
            }
            else if (proposal.Copies is null)
            {
                model.Diagram.ChangeBelowSeries(hazards, i, current);
            }
        }

        systemLog = model.LogLikelihood(model.Diagram.Evaluate(hazards));
    }

    // Metropolis' rule. Since exp(x) ≥ 1 + x, most draws are decided without the exponential.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Accepts(double logRatio)
    {
        double uniform = random.NextDouble();
        return uniform < 1 + logRatio || uniform < Math.Exp(logRatio);
    }

    private void MoveSingle(int component)
    {
        first = component;
        SliceGuide guide = guides[component];
        Slice.Step(atSingle, logHazards[component], ownLogs[component] + systemLog, guide.Centre, guide.Scale, random);
    }

    // The move is in the difference of the two log hazards, each weighted by its influence, with their sum held.
    private void MovePair(int one, int other)
    {
        first = one;
        second = other;
        double weightedFirst = logHazards[first] + logInfluence[first];
        double weightedSecond = logHazards[second] + logInfluence[second];
        logPairTotal = LogMath.Add(weightedFirst, weightedSecond);
        double centre = guides[first].Centre + logInfluence[first] - guides[second].Centre - logInfluence[second];
        double scale = double.Hypot(guides[first].Scale, guides[second].Scale);
        double logAtCurrent = ownLogs[first] + ownLogs[second] + systemLog;
        Slice.Step(atPair, weightedFirst - weightedSecond, logAtCurrent, centre, scale, random);
    }

    private double AtSingle(double logHazard)
    {
        Set(first, logHazard);
        systemLog = model.LogLikelihood(hazards[^1]);
        return ownLogs[first] + systemLog;
    }

    // The map from two log hazards to their difference and the log of their weighted sum has Jacobian 1.
    private double AtPair(double difference)
    {
        double weightedSecond = logPairTotal - LogMath.Add(0, difference);
        Set(second, weightedSecond - logInfluence[second]);
        return ownLogs[second] + AtSingle(weightedSecond + difference - logInfluence[first]);
    }

    private void Set(int component, double logHazard)
    {
        logHazards[component] = logHazard;
        ownLogs[component] = laws[component].LogDensity(logHazard);
        model.Diagram.Change(hazards, component, Math.Exp(logHazard));
    }
}
