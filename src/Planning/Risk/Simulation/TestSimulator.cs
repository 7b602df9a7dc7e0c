using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using RelInvest.Inference.LifeData.Likelihood;
using RelInvest.Numerics;

namespace RelInvest.Planning.Risk;

/// <summary>
/// The random numbers of one analysis. Each run, part and prototype has a stream of its own, so two plans see the same
/// true system and the same item lives however their tests differ.
/// </summary>
/// <param name="Seed">The user's seed.</param>
/// <param name="ForSearch">The search's streams, none of which is used to score its winner.</param>
internal readonly record struct CommonNumbers(int Seed, bool ForSearch = false)
{
    public RandomStream ForSystem(int run) => ForItems(run, 0, 0);

    public RandomStream ForItems(int run, int part, int prototype) =>
        new(Seed, (ForSearch ? 1L << 62 : 0) | ((long)run << 24) | ((long)part << 16) | (long)prototype);
}

/// <summary>
/// Draws a true system from the priors and tests it. It keeps working space, so each thread needs its own.
/// </summary>
internal sealed class TestSimulator
{
    // Beyond this the walk from zero is slow, and exp(−mean) nears underflow.
    private const double MostMeanInverted = 500;

    private readonly RiskScenario scenario;
    private readonly CommonNumbers numbers;
    private readonly UpperBounds bounds;
    private readonly Subsystem[] subsystems;

    // By subsystem: its durability, as a mean or a median, over its Weibull scale.
    private readonly double[] durabilityOverScale;

    // By part: the true MTBF or durability in this run.
    private readonly double[] truths;

    // By prototype: the exposure at which its test stops.
    private readonly double[] ends;

    // By prototype, for the subsystem in hand: when its present item was fitted, how long that item lasts, and the
    // stream that its items' lives come from.
    private readonly double[] fittedAt;
    private readonly double[] lives;
    private readonly RandomStream[] streams;

    // The ages of that subsystem's items that failed, and of those still running at the end.
    private readonly List<double> failures = [];
    private readonly List<double> survivals = [];

    public TestSimulator(RiskScenario scenario, CommonNumbers numbers, UpperBounds bounds)
    {
        this.scenario = scenario;
        this.numbers = numbers;
        this.bounds = bounds;
        subsystems = [.. scenario.Subsystems];
        durabilityOverScale = Array.ConvertAll(subsystems, s => s.DurabilityOverScale(s.Shape));
        int prototypes = scenario.Test.Prototypes;
        truths = new double[scenario.Parts];
        ends = new double[prototypes];
        fittedAt = new double[prototypes];
        lives = new double[prototypes];
        streams = new RandomStream[prototypes];
    }

    /// <summary>Fills in the finding for each part, or for only one, and returns the test's total exposure.</summary>
    public double Run(int run, Span<Finding> findings, int? onlyPart = null)
    {
        RandomStream random = numbers.ForSystem(run);
        for (int part = 0; part < truths.Length; part++)
        {
            truths[part] = scenario.PriorOf(part).Quantile(random.NextDouble());
        }

        double exposure = RunToTheEnd(run);
        int firstPart = onlyPart ?? 0;
        int lastPart = onlyPart ?? subsystems.Length;
        for (int part = firstPart; part <= lastPart; part++)
        {
            findings[part] = part == 0 ? Reliability(exposure, random) : Durability(run, part);
        }

        return exposure;
    }

    // By inversion, so that a longer test of the same system never has fewer failures.
    private static int Poisson(double mean, RandomStream random)
    {
        if (mean > MostMeanInverted)
        {
            return random.Poisson(mean);
        }

        int count = 0;
        double term = Math.Exp(-mean);
        double left = random.NextDouble() - term;
        while (left > 0 && (count < mean || term > 1e-17))
        {
            count++;
            term *= mean / count;
            left -= term;
        }

        return count;
    }

    private double RunToTheEnd(int run)
    {
        Array.Fill(ends, scenario.Test.Truncation);
        for (int part = 1; part < truths.Length; part++)
        {
            if (!subsystems[part - 1].Critical)
            {
                continue;
            }

            for (int prototype = 0; prototype < ends.Length; prototype++)
            {
                ends[prototype] = Math.Min(ends[prototype], Life(part, numbers.ForItems(run, part, prototype)));
            }
        }

        return ends.Sum();
    }

    private double Life(int part, RandomStream random) =>
        truths[part] / durabilityOverScale[part - 1] * Math.Pow(random.Exponential(), 1 / subsystems[part - 1].Shape);

    private Finding Reliability(double exposure, RandomStream random)
    {
        int count = Poisson(exposure / truths[0], random);
        return new Finding(truths[0], count, exposure / count, exposure / bounds.LeastMean(count));
    }

    private Finding Durability(int run, int part)
    {
        Subsystem subsystem = subsystems[part - 1];
        failures.Clear();
        survivals.Clear();
        for (int prototype = 0; prototype < ends.Length; prototype++)
        {
            streams[prototype] = numbers.ForItems(run, part, prototype);
            fittedAt[prototype] = 0;
            lives[prototype] = Life(part, streams[prototype]);
        }

        int sharing = scenario.Test.Spares == SparesPolicy.Pooled ? ends.Length : 1;
        for (int first = 0; first < ends.Length; first += sharing)
        {
            WearOut(part, first, first + sharing, subsystem.Spares);
        }

        return subsystem.Thresholds is null
            ? new Finding(truths[part], failures.Count, double.PositiveInfinity, double.PositiveInfinity)
            : Estimate(
                subsystem,
                truths[part],
                CollectionsMarshal.AsSpan(failures),
                CollectionsMarshal.AsSpan(survivals),
                bounds,
                scenario.Test.Durability
            );
    }

    /// <summary>
    /// With no failure there is no evidence of a shortfall. With one, or where the likelihood has no maximum, the shape
    /// is held at the scenario's. The Weibull bound always holds it there: a shape fitted to two or three failures
    /// would reject good designs too often.
    /// </summary>
    public static Finding Estimate(
        Subsystem subsystem,
        double truth,
        ReadOnlySpan<double> failures,
        ReadOnlySpan<double> survivals,
        UpperBounds bounds,
        DurabilityTest test = default
    )
    {
        if (CensoredFitter.Weibull(failures, survivals, subsystem.Shape) is not { } held)
        {
            return new Finding(truth, failures.Length, double.PositiveInfinity, double.PositiveInfinity);
        }

        // The held fit has scale^shape = Σ t^shape / r, and the bound puts the least plausible Poisson mean in the
        // place of r.
        double heldEstimate = held.Scale * subsystem.DurabilityOverScale(held.Shape);
        double margin = failures.Length / bounds.LeastMean(failures.Length);
        double estimate =
            failures.Length > 1 && CensoredFitter.Weibull(failures, survivals) is { } free
                ? free.Scale * subsystem.DurabilityOverScale(free.Shape)
                : heldEstimate;
        double upper =
            test == DurabilityTest.Exponential
                ? estimate * margin
                : heldEstimate * Math.Pow(margin, 1 / subsystem.Shape);
        return new Finding(truth, failures.Length, estimate, upper);
    }

    // The prototypes that share the spares run at one pace, so a spare goes to the earliest failure.
    private void WearOut(int part, int first, int end, int spares)
    {
        while (NextToFail(first, end) is >= 0 and var prototype)
        {
            failures.Add(lives[prototype]);

            if (spares > 0)
            {
                spares--;
                fittedAt[prototype] += lives[prototype];
                lives[prototype] = Life(part, streams[prototype]);
            }
            else
            {
                // The item is patched so that the test can go on, and it yields no more data.
                fittedAt[prototype] = double.PositiveInfinity;
                lives[prototype] = 0;
            }
        }

        for (int prototype = first; prototype < end; prototype++)
        {
            if (fittedAt[prototype] < ends[prototype])
            {
                survivals.Add(ends[prototype] - fittedAt[prototype]);
            }
        }
    }

    private int NextToFail(int first, int end)
    {
        int next = -1;
        double earliest = double.PositiveInfinity;
        for (int prototype = first; prototype < end; prototype++)
        {
            double at = fittedAt[prototype] + lives[prototype];
            if (at <= ends[prototype] && at < earliest)
            {
                next = prototype;
                earliest = at;
            }
        }

        return next;
    }
}

/// <summary>Exact one-sided Poisson limits at one confidence, each solved once.</summary>
internal sealed class UpperBounds(Confidence confidence)
{
    private readonly ConcurrentDictionary<int, double> solved = new();

    /// <summary>
    /// The mean at which so many failures or more have the chance 1 − c. Exposure over this is the upper bound on the
    /// MTBF.
    /// </summary>
    public double LeastMean(int failures) =>
        failures == 0
            ? 0
            : solved.GetOrAdd(failures, static (r, level) => Quantiles.Gamma(1 - level, r), confidence.Level);
}
