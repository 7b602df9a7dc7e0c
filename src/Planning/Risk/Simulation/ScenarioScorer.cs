using RelInvest.Numerics;

namespace RelInvest.Planning.Risk;

/// <summary>A scenario to score beside the main one.</summary>
/// <param name="Scenario">The changed scenario.</param>
/// <param name="OnlyPart">The one part whose finding can differ from the main scenario's, or null if any can.</param>
/// <param name="SameFindings">
/// Whether only thresholds differ from the variant before it, so that its findings serve again.
/// </param>
internal sealed record Variant(RiskScenario Scenario, int? OnlyPart = null, bool SameFindings = false);

/// <summary>Scores a scenario in full, and variants of it on the same random numbers.</summary>
internal sealed class ScenarioScorer(RiskScenario main, IReadOnlyList<Variant> variants, int seed)
{
    private const int LeastBlock = 500;
    private const int MostBlocks = 256;

    private readonly AcceptanceRule rule = new(main);
    private readonly AcceptanceRule[] rules = [.. variants.Select(v => new AcceptanceRule(v.Scenario))];
    private readonly Dictionary<Confidence, UpperBounds> bounds = variants
        .Select(v => v.Scenario)
        .Append(main)
        .Select(s => s.Test.Confidence)
        .Distinct()
        .ToDictionary(c => c, c => new UpperBounds(c));

    public (RiskResult Main, Alternative[] Variants) Run(int runs, IProgress<double>? progress)
    {
        int blockSize = Math.Max(LeastBlock, (runs / MostBlocks) + 1);
        var blocks = new (RunTotals Main, VariantTotals[] Variants)[((runs - 1) / blockSize) + 1];
        Replicates.Run(
            runs,
            blockSize,
            seed,
            (start, end, _) => blocks[start / blockSize] = Block(start, end),
            progress
        );

        // Blocks are joined in order, so that the rounding is the same on any number of cores.
        (RunTotals totals, VariantTotals[] ofVariants) = blocks[0];
        foreach (var block in blocks.Skip(1))
        {
            totals.Add(block.Main);
            for (int v = 0; v < ofVariants.Length; v++)
            {
                ofVariants[v].Add(block.Variants[v]);
            }
        }

        bool priced = main.Costs is not null;
        return (totals.Result(main), Array.ConvertAll(ofVariants, variant => variant.Result(priced)));
    }

    private TestSimulator Simulator(RiskScenario scenario) =>
        new(scenario, new CommonNumbers(seed), bounds[scenario.Test.Confidence]);

    private (RunTotals, VariantTotals[]) Block(int start, int end)
    {
        var totals = new RunTotals(main.Parts);
        var ofVariants = new VariantTotals[variants.Count];
        TestSimulator simulator = Simulator(main);
        TestSimulator?[] simulators = [.. variants.Select(v => v.SameFindings ? null : Simulator(v.Scenario))];

        // By part: what the present run shows under the main scenario, and under the variant in hand.
        Span<Finding> findings = stackalloc Finding[main.Parts];
        Span<Finding> variantFindings = stackalloc Finding[main.Parts];
        Span<Judgement> judgements = stackalloc Judgement[main.Parts];
        for (int run = start; run < end; run++)
        {
            double exposure = simulator.Run(run, findings);
            (bool rejected, Loss loss) = rule.Judge(findings, exposure, judgements);
            totals.Add(findings, judgements, exposure, rejected);
            totals.Add(loss, rule.Losses?.Of(judgements, exposure, rejected: true).Total ?? 0);
            for (int v = 0; v < simulators.Length; v++)
            {
                if (simulators[v] is { } own)
                {
                    findings.CopyTo(variantFindings);
                    exposure = own.Run(run, variantFindings, variants[v].OnlyPart);
                }

                (bool variantRejected, Loss variantLoss) = rules[v].Judge(variantFindings, exposure, judgements);
                ofVariants[v].Add(variantRejected, variantLoss.Total, rejected, loss.Total);
            }
        }

        return (totals, ofVariants);
    }

    /// <summary>A variant's passes and loss, and their differences from the main scenario's on the same runs.</summary>
    private struct VariantTotals
    {
        private RunningMean passes;
        private RunningMean passChange;
        private RunningMean loss;
        private RunningMean lossChange;

        public void Add(bool rejected, double spent, bool mainRejected, double mainSpent)
        {
            int passed = rejected ? 0 : 1;
            int mainPassed = mainRejected ? 0 : 1;
            passes.Add(passed);
            passChange.Add(passed - mainPassed);
            loss.Add(spent);
            lossChange.Add(spent - mainSpent);
        }

        public void Add(in VariantTotals other)
        {
            passes.Add(other.passes);
            passChange.Add(other.passChange);
            loss.Add(other.loss);
            lossChange.Add(other.lossChange);
        }

        public readonly Alternative Result(bool priced) =>
            new(
                passes.Counted().AsProbability(),
                passChange.Counted(),
                priced ? loss.Result() : null,
                priced ? lossChange.Result() : null
            );
    }
}
