using RelInvest.Numerics;

namespace RelInvest.Planning.GrowthPlans;

/// <summary>
/// The planned course of reliability. Models work in failure intensity, which is 1/MTBF or, for trials, −ln
/// reliability; a level is the MTBF or the reliability itself.
/// </summary>
public abstract class GrowthCurve
{
    private protected GrowthCurve(GrowthSchedule schedule, FixPolicy policy, double initial)
    {
        Schedule = schedule;
        Policy = policy;
        InitialIntensity = IntensityOf(initial, schedule.PassFail);
    }

    /// <summary>The phases.</summary>
    public GrowthSchedule Schedule { get; }

    /// <summary>What will be fixed, and how well.</summary>
    public FixPolicy Policy { get; }

    /// <summary>The level at the start.</summary>
    public double Initial => LevelOf(InitialIntensity);

    /// <summary>The level if every B mode were found and fixed.</summary>
    public double GrowthPotential => LevelOf(InitialIntensity * (1 - Policy.Removable));

    internal double InitialIntensity { get; }

    /// <summary>
    /// The level if every mode seen by this time had been fixed at once: the idealised, or nominal, curve.
    /// </summary>
    public double Idealised(double time) => LevelOf(Intensity(time));

    /// <summary>The number of distinct B modes expected by this time.</summary>
    public abstract double ExpectedModes(double time);

    /// <summary>The share of the initial B-mode intensity that is in modes seen by this time.</summary>
    public abstract double SurfacedShare(double time);

    internal static double IntensityOf(double level, bool passFail) => passFail ? -Math.Log(level) : 1 / level;

    internal static double LevelOf(double intensity, bool passFail) => passFail ? Math.Exp(-intensity) : 1 / intensity;

    internal double LevelOf(double intensity) => LevelOf(intensity, Schedule.PassFail);

    internal double Intensity(double time) => InitialIntensity * (1 - (Policy.Removable * SurfacedShare(time)));

    /// <summary>
    /// The failures expected between two times. The system stays as it was left once the plan is over.
    /// </summary>
    internal double ExpectedFailures(double from, double to)
    {
        double failures = Math.Max(0, to - Math.Max(from, Schedule.Exposure)) * RateOf(Intensity(Schedule.LastCutoff));
        for (int i = 0; i < Schedule.Phases.Count; i++)
        {
            double start = Math.Max(from, Schedule.Start(i));
            double end = Math.Min(to, Schedule.End(i));
            failures += end > start ? (end - start) * RateOf(MeanIntensity(i, start, end)) : 0;
        }

        return failures;
    }

    /// <summary>The level that a test between two times should observe.</summary>
    internal double MeanLevel(double from, double to) =>
        Schedule.PassFail ? 1 - (ExpectedFailures(from, to) / (to - from)) : (to - from) / ExpectedFailures(from, to);

    /// <summary>The mean intensity of the system under test over part of one phase.</summary>
    internal abstract double MeanIntensity(int phase, double from, double to);

    /// <summary>Refuses a goal that needs no growth, or more than there can be, and says what would do.</summary>
    internal void RequireWithinReach(double goal)
    {
        string quantity = Schedule.PassFail ? "reliability" : "MTBF";
        double share = ShareToReach(goal);
        double least = IntensityOf(goal, Schedule.PassFail) / (1 - Policy.Removable);
        string Up(double intensity) =>
            Schedule.PassFail ? Rounded.ProbabilityUp(LevelOf(intensity)) : Rounded.Up(LevelOf(intensity));
        Guard.That(
            share > 1e-9,
            $"The initial {quantity} of {Format.Exact(Initial)} already meets the goal of "
                + $"{Format.Against(goal, Initial)}, so there is no growth to plan."
        );
        Guard.That(
            share < 1 - 1e-12,
            $"The goal of {Format.Against(goal, GrowthPotential)} is not below the growth potential of "
                + $"{Format.Against(GrowthPotential, goal)}, so no amount of testing reaches it. It needs an initial "
                + $"{quantity} of more than {Up(least)} ({Up(least * PlanRatings.HighGoalToPotential)} to leave the "
                + $"high-risk range), or a management strategy × fix effectiveness of more than "
                + $"{Rounded.ProbabilityUp(share * Policy.Removable)}, which is now "
                + $"{Format.Number(Policy.Removable)}."
        );
    }

    /// <summary>The share of the B-mode intensity that must surface for the level to be reached.</summary>
    private protected double ShareToReach(double level) =>
        (1 - (IntensityOf(level, Schedule.PassFail) / InitialIntensity)) / Policy.Removable;

    private double RateOf(double intensity) => Schedule.PassFail ? -LogMath.Expm1(-intensity) : intensity;
}
