namespace RelInvest.Planning.GrowthPlans;

/// <summary>
/// What a plan expects of one phase. A plan of timed tests gives MTBFs, and a plan of trials gives reliabilities.
/// </summary>
public sealed class PlannedPhase
{
    private readonly bool passFail;

    internal PlannedPhase(GrowthCurve curve, int index)
    {
        GrowthSchedule schedule = curve.Schedule;
        passFail = schedule.PassFail;
        (Name, Exposure, Lag) = schedule.Phases[index];
        Start = schedule.Start(index);
        End = schedule.End(index);
        Level = curve.LevelOf(curve.MeanIntensity(index, Start, End));
        LevelBefore = curve.Idealised(schedule.CutoffBefore(index));
        LevelAfter = curve.Idealised(schedule.CutoffAfter(index));
        ExpectedFailures = curve.ExpectedFailures(Start, End);
        CumulativeBModes = curve.ExpectedModes(End);
        NewBModes = CumulativeBModes - curve.ExpectedModes(Start);
        SurfacedShare = curve.SurfacedShare(End);
    }

    /// <summary>The phase's name.</summary>
    public string Name { get; }

    /// <summary>Its own length.</summary>
    public double Exposure { get; }

    /// <summary>The program's exposure at its start.</summary>
    public double Start { get; }

    /// <summary>The program's exposure at its end.</summary>
    public double End { get; }

    /// <summary>The lag of its fixes; null if it has none.</summary>
    public double? Lag { get; }

    /// <summary>The MTBF that the phase should show: its length over its expected failures.</summary>
    public double? Mtbf => passFail ? null : Level;

    /// <summary>The MTBF once its fixes are in.</summary>
    public double? MtbfAfter => passFail ? null : LevelAfter;

    /// <summary>The reliability that the phase should show.</summary>
    public double? Reliability => passFail ? Level : null;

    /// <summary>The reliability once its fixes are in.</summary>
    public double? ReliabilityAfter => passFail ? LevelAfter : null;

    /// <summary>The failures expected in it, of all modes.</summary>
    public double ExpectedFailures { get; }

    /// <summary>The B modes expected to be seen for the first time in it.</summary>
    public double NewBModes { get; }

    /// <summary>The B modes expected by its end.</summary>
    public double CumulativeBModes { get; }

    /// <summary>The share of the initial B-mode intensity that is in those modes.</summary>
    public double SurfacedShare { get; }

    internal double Level { get; }

    internal double LevelBefore { get; }

    internal double LevelAfter { get; }
}
