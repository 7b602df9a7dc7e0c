using RelInvest.Calibration;
using RelInvest.Calibration.Estimates;
using RelInvest.Numerics;

namespace RelInvest.Reports.Calibration;

/// <summary>
/// What must stand beside any price from the TAAF model: what it rests on, and whether its goal can be reached at all.
/// </summary>
internal static class TaafTrust
{
    public const string FixMethod =
        "The program's fix effectiveness is taken as normal about the judged value, within 0 and 1, as in growth "
        + "projection; --fef-sd sets its standard deviation, and 0 takes it as known. A cost's interval is for the "
        + "case that the goal can be reached. The S-curve, the chance that a budget is enough and the MTBF that it "
        + "buys allow for the case that it cannot. The mean and standard deviation take fix effectiveness as known.";

    /// <summary>The data behind the model, and its error on programs left out.</summary>
    public static string Basis(GrowthCalibration taaf) =>
        $"The TAAF model rests on {Programs(taaf.Data)}. It missed programs left out by "
        + $"{Format.Percent(taaf.CrossValidatedMad)} on average, which is hopeful, because its form "
        + "was chosen on the same data.";

    /// <summary>"suppliers' estimates for eight platforms", with any programs that were added to them.</summary>
    public static string Programs(CostData data)
    {
        const int Published = 8;
        int quoted = data.SupplierPrograms;
        int others = data.Programs.Count - quoted;
        string platforms =
            $"suppliers' estimates for {(quoted == Published ? "eight platforms" : Format.Count(quoted, "platform"))}";
        return (quoted, others) switch
        {
            (0, _) => Format.Count(others, data.SimulatedPrograms == others ? "simulated program" : "program"),
            (_, 0) => $"{platforms}, not on costs paid",
            _ => $"{platforms} and on "
                + $"{Format.Count(others, data.SimulatedPrograms == others ? "simulated program" : "other program")}",
        };
    }

    /// <summary>
    /// The chance that a goal is out of reach; empty if there is no goal, or fix effectiveness is taken as known.
    /// </summary>
    public static string Reach(PeriodEstimate taaf)
    {
        if (taaf is not { ProbabilityUnreachable: { } chance, FixEffectivenessSd: > 0 and var sd })
        {
            return "";
        }

        return $"With {Fixes(taaf.FixEffectiveness!.Value, sd)}, the chance that TAAF cannot reach the goal at "
            + $"any cost is {Chance(chance)}"
            + (taaf.Cost is not null && chance >= 0.001 ? "; its interval is for the case that it can." : ".");
    }

    /// <summary>The same for the growth in a plan.</summary>
    public static string Reach(double? chance, double effectiveness, double sd) =>
        chance is not >= 0.001
            ? ""
            : $"With {Fixes(effectiveness, sd)}, the chance that TAAF cannot do its part at any cost is "
                + $"{Chance(chance.Value)}; the interval is for the case that it can.";

    /// <summary>
    /// A chance from draws or from an assumed law, neither of which can show that something is impossible or certain.
    /// </summary>
    public static string Chance(double chance) =>
        chance switch
        {
            < 0.001 => "under 0.1%",
            > 0.999 => "over 99.9%",
            _ => Format.Percent(chance),
        };

    private static string Fixes(double effectiveness, double sd) =>
        $"a fix effectiveness of {Format.Exact(Math.Round(effectiveness, 3))}, give or take {Format.Exact(sd)}";
}
