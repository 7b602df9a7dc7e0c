using RelInvest.Numerics;

namespace RelInvest.Planning.Requirements;

/// <summary>
/// Reliability requirements as a document states them. Set those that it gives, then <see cref="Translate"/>.
/// </summary>
public sealed record RequirementSet
{
    /// <summary>The mean time between failures.</summary>
    public double? Mtbf
    {
        get;
        init => field = value is { } x ? Guard.Positive(x, nameof(Mtbf)) : null;
    }

    /// <summary>The chance of a mission with no failure.</summary>
    public double? Probability
    {
        get;
        init => field = value is { } x ? Guard.Probability(x, nameof(Probability)) : null;
    }

    /// <summary>The length of a mission.</summary>
    public double? Mission
    {
        get;
        init => field = value is { } x ? Guard.Positive(x, nameof(Mission)) : null;
    }

    /// <summary>The share of time that the system is up.</summary>
    public double? Availability
    {
        get;
        init => field = value is { } x ? Guard.Probability(x, nameof(Availability)) : null;
    }

    /// <summary>The mean time down for each failure.</summary>
    public double? Mttr
    {
        get;
        init => field = value is { } x ? Guard.Positive(x, nameof(Mttr)) : null;
    }

    /// <summary>Works out the quantities that were not given, and whether those that were agree.</summary>
    /// <param name="tolerance">
    /// How far apart the implied MTBFs may be and still agree, as a share of the least. It allows for rounding.
    /// </param>
    /// <exception cref="InvalidInputException">
    /// Nothing fixes an MTBF, there is nothing but an MTBF, or an implied one is too large or too small to work with.
    /// </exception>
    public RequirementTranslation Translate(double tolerance = 0.01)
    {
        (string Name, double? Mtbf)[] all =
        [
            (ImpliedMtbf.Stated, Mtbf),
            (ImpliedMtbf.FromMission, Probability is { } chance ? -Mission / Math.Log(chance) : null),
            (ImpliedMtbf.FromAvailability, Mttr * Availability / (1 - Availability)),
        ];
        double mtbf = all.Max(source => source.Mtbf)
            ?? throw new InvalidInputException(
                "Nothing here fixes an MTBF. Give --mtbf, or --probability with --mission, or "
                    + "--availability with --mttr."
            );
        Guard.That(
            (Probability ?? Mission ?? Availability ?? Mttr) is not null,
            "An MTBF alone converts to nothing. Add --mission, --probability, --mttr or --availability."
        );
        Guard.That(
            all.All(source => source.Mtbf is null or (> 1e-100 and < 1e100)),
            "The implied MTBF is too large or too small to work with. Use another unit."
        );

        double allowance = 1 + Guard.NonNegative(tolerance);
        ImpliedMtbf[] implied =
        [
            .. all.Where(s => s.Mtbf is not null).Select(s => Imply(s.Name, s.Mtbf!.Value, s.Mtbf * allowance >= mtbf)),
        ];
        return new RequirementTranslation(
            mtbf,
            Probability ?? ProbabilityAt(mtbf),
            Mission ?? (Probability is { } p ? -mtbf * Math.Log(p) : null),
            Availability ?? AvailabilityAt(mtbf),
            Mttr ?? (mtbf * (1 - Availability) / Availability),
            implied.Length > 1 ? implied.All(source => source.MeetsAll) : null,
            tolerance,
            implied
        );
    }

    /// <summary>The chance of completing the mission at an MTBF; null with no mission.</summary>
    public double? ProbabilityAt(double mtbf) => Mission is { } length ? Math.Exp(-length / mtbf) : null;

    /// <summary>The availability at an MTBF; null with no repair time.</summary>
    public double? AvailabilityAt(double mtbf) => mtbf / (mtbf + Mttr);

    private ImpliedMtbf Imply(string name, double mtbf, bool meetsAll) =>
        new(name, mtbf, ProbabilityAt(mtbf), AvailabilityAt(mtbf), meetsAll);
}
