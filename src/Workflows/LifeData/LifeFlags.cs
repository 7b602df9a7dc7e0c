using RelInvest.Inference.LifeData;

namespace RelInvest.Workflows.LifeData;

/// <summary>The flags of every command that reads a life table.</summary>
internal static class LifeFlags
{
    public static Option<double?> Resolution { get; } =
        Flag.Exposure(
            "--resolution",
            "A failure at time 0 is taken to have happened before this time. Default: half the least positive time."
        );

    public static Option<LifeIntervals?> Intervals { get; } =
        Flag.Choice<LifeIntervals>(
            "--intervals",
            "How the limits of a fitted life distribution are found. Default: small-sample under 30 failures with "
                + "exact times, otherwise profile."
        );
}
