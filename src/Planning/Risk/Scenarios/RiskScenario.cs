using RelInvest.Inference;
using RelInvest.Numerics;

namespace RelInvest.Planning.Risk;

/// <summary>
/// A system as it is believed to be, the requirements set for it, the test that will judge it, and what each outcome
/// costs.
/// </summary>
/// <remarks>Within the model a "part" is 0 for the system's reliability and 1 onward for the subsystems.</remarks>
public sealed record RiskScenario
{
    /// <summary>The name by which the system's reliability goes among the subsystems.</summary>
    public const string ReliabilityName = "reliability";

    private const double MostTestFailures = 100_000;

    /// <summary>What the scenario is called, or null.</summary>
    public string? Name { get; init; }

    /// <summary>What exposure is measured in.</summary>
    public ExposureUnit Unit { get; init; } = ExposureUnit.Unstated;

    /// <summary>The test.</summary>
    public required TestDesign Test { get; init; }

    /// <summary>What is believed about the system's true MTBF.</summary>
    public required DiscretePrior ReliabilityPrior { get; init; }

    /// <summary>The MTBF requirement.</summary>
    public required Thresholds ReliabilityThresholds { get; init; }

    /// <summary>The subsystems that wear out; none unless set.</summary>
    public IReadOnlyList<Subsystem> Subsystems
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>The costs, or null for probabilities only.</summary>
    public LifeCycleCosts? Costs { get; init; }

    /// <summary>Sentences on which values are assumed, repeated in the result.</summary>
    public IReadOnlyList<string> Assumed
    {
        get;
        init => field = [.. value];
    } = [];

    internal int Parts => 1 + Subsystems.Count;

    /// <summary>The scenario with one subsystem exempt from rejection.</summary>
    /// <exception cref="InvalidInputException">No subsystem has that name.</exception>
    public RiskScenario Exempting(string subsystem)
    {
        int part = PartNamed(subsystem);
        Guard.That(
            part > 0,
            "only a subsystem can be exempt. So that reliability never rejects, set its rejection value to 0."
        );
        return With(part, s => s with { Exempt = true });
    }

    internal int PartNamed(string name)
    {
        string[] names = [.. Enumerable.Range(0, Parts).Select(NameOf)];
        int part = Array.FindIndex(names, known => known.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));
        return part >= 0
            ? part
            : throw new InvalidInputException($"the scenario has nothing named '{name}'. It has {Format.List(names)}.");
    }

    internal string NameOf(int part) => part == 0 ? ReliabilityName : Subsystems[part - 1].Name;

    internal DiscretePrior PriorOf(int part) => part == 0 ? ReliabilityPrior : Subsystems[part - 1].Prior;

    internal Thresholds? ThresholdsOf(int part) => part == 0 ? ReliabilityThresholds : Subsystems[part - 1].Thresholds;

    internal bool CanReject(int part) => part == 0 || !Subsystems[part - 1].Exempt;

    internal RiskScenario With(int part, DiscretePrior prior) =>
        part == 0 ? this with { ReliabilityPrior = prior } : With(part, s => s with { Prior = prior });

    internal RiskScenario With(int part, Thresholds thresholds) =>
        part == 0
            ? this with
            {
                ReliabilityThresholds = thresholds,
            }
            : With(part, s => s with { Thresholds = thresholds });

    internal RiskScenario With(int part, Func<Subsystem, Subsystem> change) =>
        this with
        {
            Subsystems = [.. Subsystems.Select((subsystem, i) => i == part - 1 ? change(subsystem) : subsystem)],
        };

    /// <summary>The largest test that the search's bounds allow.</summary>
    internal RiskScenario Largest() =>
        this with
        {
            Test = Test with
            {
                Prototypes = (int)Math.Max(Test.Prototypes, Test.PrototypesRange?.Max ?? 0),
                Truncation = Math.Max(Test.Truncation, Test.TruncationRange?.Max ?? 0),
            },
            Subsystems =
            [
                .. Subsystems.Select(s => s with { Spares = (int)Math.Max(s.Spares, s.SparesRange?.Max ?? 0) }),
            ],
        };

    /// <summary>About how many lives one simulated test draws, which is what its time goes on.</summary>
    internal double LivesInTest() =>
        1
        + Subsystems.Sum(s =>
            s.Prior.Expect(life => Math.Min(Test.Items(s), Test.Prototypes * (1 + (Test.Truncation / life))))
        );

    /// <summary>Refuses what no single value shows to be wrong.</summary>
    internal void Check()
    {
        Guard.InRange(Subsystems.Count, 0, Allowed.MostSubsystems, "the number of subsystems");
        foreach (Subsystem subsystem in Subsystems)
        {
            subsystem.CheckAmong(Subsystems);
        }

        ReliabilityThresholds.CheckRanges();
        Costs?.CheckAgainst(ReliabilityThresholds);
        CheckTestLength();
    }

    internal void CheckTestLength()
    {
        TestDesign longest = Largest().Test;
        double failures = longest.Prototypes * longest.Truncation / ReliabilityPrior.Values[0];
        Guard.That(
            failures <= MostTestFailures,
            $"at the prior's least MTBF the test would see {Format.Number(failures)} failures, and "
                + $"the limit is {Format.Exact(MostTestFailures)}. Check that the truncation point and "
                + "the prior are in the same unit."
        );
    }
}
