using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Inference.Availability;

/// <summary>What is done with a mission that failed before flight.</summary>
internal enum PreflightRule
{
    /// <summary>Its lost time counts against the system.</summary>
    Count,

    /// <summary>It is left out, with the time that it was tasked for.</summary>
    Exclude,
}

/// <summary>One tasking.</summary>
/// <param name="Tasked">The time for which the station was to be covered.</param>
/// <param name="OnStation">The part of it that was covered.</param>
/// <param name="FailedPreflight">Whether it had a failure before flight.</param>
internal sealed record Tasking(double Tasked, double OnStation, bool FailedPreflight = false);

/// <summary>Effective time on station: the share of the tasked time that was covered.</summary>
internal sealed class TimeOnStation
{
    public TimeOnStation(
        IReadOnlyList<Tasking> taskings,
        PreflightRule preflight,
        double? requirement,
        Confidence confidence
    )
    {
        Tasking[] all = [.. taskings.Where(each => each.Tasked > 0)];
        Tasking[] launched = Array.FindAll(all, each => !each.FailedPreflight);
        Guard.That(
            all.All(each => each.OnStation >= 0 && each.OnStation <= each.Tasked),
            "Time on station must be from 0 to the time tasked."
        );
        Counted = preflight == PreflightRule.Count ? all : launched;
        Guard.That(
            Counted.Length > 0,
            "No mission with tasked time is left. Give at least one, or count the pre-flight failures."
        );
        Preflight = preflight;
        PreflightFailures = all.Length - launched.Length;
        Requirement = requirement;
        Etos = ShareOf(Counted, confidence);
        Verdict = Judged.AtLeast(Etos, requirement);
        if (PreflightFailures > 0 && launched.Length > 0)
        {
            EtosOtherwise = ShareOf(preflight == PreflightRule.Count ? launched : all, confidence);
            VerdictOtherwise = Judged.AtLeast(EtosOtherwise, requirement);
        }
    }

    public Interval Etos { get; }

    public double? Requirement { get; }

    public Verdict? Verdict { get; }

    public PreflightRule Preflight { get; }

    public int Missions => Counted.Length;

    public int PreflightFailures { get; }

    public double Tasked => Counted.Sum(each => each.Tasked);

    public double OnStation => Counted.Sum(each => each.OnStation);

    /// <summary>
    /// Under the other rule for pre-flight failures; null if that changes nothing, or leaves no mission.
    /// </summary>
    public Interval? EtosOtherwise { get; }

    public Verdict? VerdictOtherwise { get; }

    internal Tasking[] Counted { get; }

    // A few missions seldom include one that is wholly lost, so the lower limit allows for one more, and the upper for
    // one more wholly covered.
    private static Interval ShareOf(Tasking[] taskings, Confidence confidence)
    {
        double usual = taskings.Average(each => each.Tasked);
        return new Interval(
            taskings.Sum(each => each.OnStation) / taskings.Sum(each => each.Tasked),
            Quantile([.. taskings, new(usual, 0)], confidence.LowerTail),
            Quantile([.. taskings, new(usual, usual)], confidence.UpperTail)
        );
    }

    // The beta with the mean and variance of the Bayesian bootstrap. For equal missions that are all or nothing, this
    // gives Clopper and Pearson's limits.
    private static double Quantile(Tasking[] taskings, double tail)
    {
        double tasked = taskings.Sum(each => each.Tasked);
        double share = taskings.Sum(each => each.OnStation) / tasked;
        double count = taskings.Length;
        double variance =
            taskings.Sum(each => Math.Pow((each.OnStation - (share * each.Tasked)) / tasked, 2)) * count / (count + 1);
        if (share is < 1e-12 or > 1 - 1e-12)
        {
            return Math.Round(share);
        }

        double size = Math.Clamp((share * (1 - share) / variance) - 1, 1, 1e9);
        return Quantiles.Beta(tail, share * size, (1 - share) * size);
    }
}
