namespace RelInvest.Planning.Requirements;

/// <summary>
/// A set of requirements with its gaps filled. Each quantity but the MTBF is as given, or else follows from that MTBF.
/// </summary>
/// <param name="Mtbf">The least MTBF that meets every requirement given.</param>
/// <param name="Probability">The chance of a mission with no failure.</param>
/// <param name="Mission">The length of a mission.</param>
/// <param name="Availability">The share of time that the system is up.</param>
/// <param name="Mttr">The mean time down for each failure.</param>
/// <param name="Consistent">Whether the requirements imply the same MTBF; null if only one implies any.</param>
/// <param name="Tolerance">The relative difference within which they count as the same.</param>
/// <param name="Implied">The MTBF that each requirement implies.</param>
public sealed record RequirementTranslation(
    double Mtbf,
    double? Probability,
    double? Mission,
    double? Availability,
    double? Mttr,
    bool? Consistent,
    double Tolerance,
    IReadOnlyList<ImpliedMtbf> Implied
);

/// <summary>A system that just meets one of the requirements.</summary>
/// <param name="Name">Which one: "mtbf", "mission" or "availability".</param>
/// <param name="Mtbf">Its MTBF.</param>
/// <param name="Probability">Its chance of completing the mission, if a mission was given.</param>
/// <param name="Availability">Its availability, if a repair time was given.</param>
/// <param name="MeetsAll">Whether it meets the other requirements too, within the tolerance.</param>
public sealed record ImpliedMtbf(string Name, double Mtbf, double? Probability, double? Availability, bool MeetsAll)
{
    internal const string Stated = "mtbf";
    internal const string FromMission = "mission";
    internal const string FromAvailability = "availability";
}
