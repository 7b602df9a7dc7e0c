using RelInvest.Data.Sources;
using RelInvest.Inference;
using RelInvest.Numerics;
using RelInvest.Planning.Risk;

namespace RelInvest.Data.Stored.Scenarios;

/// <summary>Reads a decision risk scenario from YAML. Every error names its line and key.</summary>
internal static class ScenarioReader
{
    private const int Version = 1,
        MostNotes = 100;

    private static string[] SubsystemKeys =>
        [
            "name",
            "shape",
            "prior",
            "reject_at",
            "accept_at",
            "requirement_on",
            "critical",
            "exempt",
            "spares",
            "search",
            "prototype_cost",
            "renewal_cost",
            "renewed_at_requirement",
            "renewed_with",
            "renewed_every",
        ];

    /// <exception cref="InvalidInputException">Anything in the file is wrong. The message lists the errors.</exception>
    public static RiskScenario Read(InputFile file, string? encoding = null)
    {
        Node tree = YamlTree.Read(file, new YamlKind("a scenario", "the keys test and reliability"), encoding);
        var faults = new Faults(file);
        CheckVersion(tree, faults);
        var root = new Keys(
            new Entry(tree.Line, "", tree),
            "",
            faults,
            "version",
            "name",
            "unit",
            "test",
            "reliability",
            "subsystems",
            "costs",
            "assumed"
        );
        Keys? testKeys = root.Required(
            "test",
            "prototypes",
            "truncation",
            "confidence",
            "spares",
            "durability",
            "search"
        );
        TestDesign? test = testKeys?.Build(() => Test(testKeys));
        Keys? reliability = root.Required("reliability", "reject_at", "accept_at", "prior", "search");
        DiscretePrior? prior = reliability is null ? null : PriorReader.Read(reliability, ofLife: false).Prior;
        Thresholds? thresholds = reliability?.Build(
            () => ReadThresholds(reliability, reliability.Optional("search", "reject_at", "accept_at")),
            "reject_at"
        );
        (Keys Keys, Subsystem? Read)[] subsystems =
        [
            .. root.List("subsystems", Allowed.MostSubsystems, SubsystemKeys)
                .Select(keys => (keys, ReadSubsystem(keys, priced: root.Has("costs")))),
        ];
        Keys? costKeys = root.Optional("costs", CostsReader.Known);
        LifeCycleCosts? costs = costKeys is null ? null : CostsReader.Read(costKeys, subsystems.Length > 0);
        string? name = root.Text("name");
        string? unit = root.Text("unit");
        string[] assumed = root.Sentences("assumed", MostNotes);
        faults.ThrowIfAny();

        var scenario = new RiskScenario
        {
            Name = name,
            Unit = unit is null ? ExposureUnit.Unstated : new ExposureUnit(unit),
            Test = test!,
            ReliabilityPrior = prior!,
            ReliabilityThresholds = thresholds!,
            Subsystems = [.. subsystems.Select(s => s.Read!)],
            Costs = costs,
            Assumed = assumed,
        };

        // Each part is sound alone. These checks are of how they fit together.
        foreach ((Keys keys, Subsystem? subsystem) in subsystems)
        {
            keys.Check(() => subsystem!.CheckAmong(scenario.Subsystems));
        }

        reliability!.Check(thresholds!.CheckRanges, "search");
        costKeys?.Check(() => costs!.CheckAgainst(thresholds));
        testKeys!.Check(scenario.CheckTestLength, "truncation");
        faults.ThrowIfAny();
        if (costs is null && Array.Exists(subsystems, s => s.Keys.Has("prototype_cost") || s.Keys.Has("renewal_cost")))
        {
            file.Remarks.Warn(
                "prices_unused",
                "the subsystems have prices, but the scenario has no costs key, so only probabilities are given."
            );
        }

        return scenario;
    }

    // First and alone, since a newer file's keys would otherwise be reported as misspelt.
    private static void CheckVersion(Node tree, Faults faults)
    {
        Entry? given = (tree as Entries)?.All.FirstOrDefault(entry => entry.Key == "version");
        string? text = (given?.Node as Value)?.Text;
        if (given is null || text is "1" or "1.0")
        {
            return;
        }

        bool newer = double.TryParse(text, null, out double version) && version > Version;
        faults.Add(
            given.Line,
            newer
                ? $"version is {Phrases.Quote(text!)}, but this release of RelInvest reads scenarios of version "
                    + $"{Version}. Install a newer release."
                : $"version must be {Version}, or be left out."
        );
        faults.ThrowIfAny();
    }

    private static TestDesign Test(Keys test)
    {
        Keys? search = test.Optional(
            "search",
            "prototypes",
            "truncation",
            "confidence",
            "min_probability_not_rejected"
        );
        return new TestDesign
        {
            Prototypes = (int)test.Number("prototypes", Allowed.Prototypes),
            Truncation = test.Number("truncation", Allowed.Exposure),
            Confidence = Confidence.Of(test.Number("confidence", Allowed.TestConfidence, Confidence.Default.Level)),
            Spares = test.Choice<SparesPolicy>("spares"),
            Durability = test.Choice<DurabilityTest>("durability"),
            PrototypesRange = Range(search, "prototypes", Allowed.Prototypes),
            TruncationRange = Range(search, "truncation", Allowed.Exposure),
            ConfidenceRange = Range(search, "confidence", Allowed.TestConfidence),
            MinProbabilityNotRejected = search?.Number("min_probability_not_rejected", Allowed.Fraction, 0) ?? 0,
        };
    }

    private static Thresholds ReadThresholds(Keys owner, Keys? search)
    {
        SearchRange? rejecting = Range(search, "reject_at", Allowed.Threshold);
        SearchRange? accepting = Range(search, "accept_at", Allowed.Exposure);
        return new Thresholds(owner.Number("reject_at", Allowed.Threshold), owner.Number("accept_at", Allowed.Exposure))
        {
            RejectAtRange = rejecting,
            AcceptAtRange = accepting,
        };
    }

    private static Subsystem? ReadSubsystem(Keys keys, bool priced)
    {
        (DiscretePrior? prior, LifeMeasure measure) = PriorReader.Read(keys, ofLife: true);
        Keys? search = keys.Optional("search", "reject_at", "accept_at", "spares");
        bool exempt = keys.Flag("exempt");
        bool judged = !exempt || HasThreshold(keys) || HasThreshold(search);
        keys.Need("name", "Give the subsystem a name");
        if (!keys.Has("renewed_with"))
        {
            keys.Forbid("renewed_every", "needs renewed_with, the subsystem whose renewals it counts");
        }

        LifeMeasure required = keys.Has("requirement_on") ? keys.Choice<LifeMeasure>("requirement_on") : measure;
        Thresholds? thresholds = judged ? keys.Build(() => ReadThresholds(keys, search), "reject_at") : null;
        return keys.Build(() =>
                new Subsystem
                {
                    Name = keys.Text("name")!,
                    Prior = prior!,
                    Measure = measure,
                    Shape = keys.Number("shape", Allowed.Shape),
                    Thresholds = thresholds,
                    Critical = keys.Flag("critical"),
                    Exempt = exempt,
                    Spares = (int)keys.Number("spares", Allowed.Spares, 0),
                    SparesRange = Range(search, "spares", Allowed.Spares),
                    PrototypeCost = keys.Number("prototype_cost", Allowed.Money, priced ? null : 0),
                    RenewalCost = keys.Number("renewal_cost", Allowed.Money, priced ? null : 0),
                    RenewedAtRequirement = keys.Flag("renewed_at_requirement"),
                    RenewedWith = keys.Text("renewed_with"),
                    RenewedEvery = keys.Number("renewed_every", Allowed.Multiple, 1),
                }
            )
            ?.JudgedOn(required);
    }

    private static bool HasThreshold(Keys? keys) =>
        keys is not null && (keys.Has("reject_at") || keys.Has("accept_at"));

    private static SearchRange? Range(Keys? search, string key, Allowed allowed)
    {
        Keys? range = search?.Optional(key, "min", "max", "step");
        Allowed steps = allowed with { Least = allowed.Whole ? 1 : Allowed.Exposure.Least };
        return range?.Build(() =>
            new SearchRange(
                range.Number("min", allowed),
                range.Number("max", allowed),
                range.Has("step") ? range.Number("step", steps) : null
            )
        );
    }
}
