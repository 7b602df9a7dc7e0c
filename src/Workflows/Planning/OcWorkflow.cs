using RelInvest.Numerics;
using RelInvest.Planning.TestPlans;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Planning;

namespace RelInvest.Workflows.Planning;

internal sealed class OcWorkflow()
    : Workflow(
        "oc",
        "The risks of a timed or pass/fail test, or the shortest test for given risks.",
        null,
        [
            Requirement.Option,
            Goal.Option,
            Exposure,
            Trials,
            Allowed,
            .. PlanFlags.ConsumerRisks,
            .. PlanFlags.ProducerRisks,
            Kind,
            UnitFlag.Option,
        ]
    )
{
    private const int MostTests = 8;

    private static readonly LevelFlag Requirement = new(
        "--requirement",
        "The MTBF to demonstrate, or for trials the reliability."
    );
    private static readonly LevelFlag Goal = new(
        "--goal",
        "The MTBF or reliability that the system is expected to have."
    );
    private static readonly Option<string[]> Exposure = Flag.Several(
        "--exposure",
        "X...",
        "The length of a timed test. Give several to compare their curves.",
        OptionKind.Exposure
    );
    private static readonly Option<string[]> Trials = Flag.Several(
        "--trials",
        "N...",
        "The size of a pass/fail test. Give several to compare their curves."
    );

    private static readonly Option<string[]> Allowed = Flag.Several(
        "--allowed-failures",
        "N...",
        "The most failures that pass. Default: as many as the confidence permits. With no length, "
            + "the shortest test for each count."
    );

    private static readonly Option<TestKind?> Kind = Flag.Choice<TestKind>(
        "--test",
        "The kind of test, when no length shows it. Default: pass-fail if requirement and goal are below 1."
    );

    public override IReadOnlyList<Example> Examples =>
        [
            new(
                "plan-oc",
                "The risks of three test lengths",
                "plan oc --requirement 228 --goal 456 --exposure 1000 2000 4000"
            ),
            new(
                "plan-oc-trials",
                "The fewest trials for given risks",
                "plan oc --test pass-fail --requirement 0.9 --goal 0.97 --power 0.8"
            ),
        ];

    protected override Analysis Analyse(Invocation run)
    {
        TestKind? stated = run.Get(Kind) ?? KindOfLength(run);
        bool passFail = stated is null
            ? Requirement.LooksLikeReliability(run) == true && Goal.LooksLikeReliability(run) != false
            : stated == TestKind.PassFail;
        run.Forbid(
            passFail ? "to a pass/fail test" : "to a timed test",
            passFail ? [Exposure, UnitFlag.Option] : [Trials]
        );
        TestDemand demand = PlanFlags.Demand(run, Requirement.Require(run, passFail), passFail) with
        {
            Goal = Goal.Get(run, passFail),
        };
        Warning[] assumed = passFail && stated is null ? Requirement.AssumedPassFail(run) : [];
        return OcReport.Of(demand.Compare(Tests(run, demand)), new PlanScale(UnitFlag.Of(run), passFail), assumed);
    }

    private static TestKind? KindOfLength(Invocation run)
    {
        if (run.Has(Trials))
        {
            return TestKind.PassFail;
        }

        return run.Has(Exposure) ? TestKind.Timed : null;
    }

    private static AcceptanceTest[] Tests(Invocation run, TestDemand demand)
    {
        double[] lengths = demand.PassFail
            ? PlanFlags.Numbers(
                run,
                Trials,
                n => double.IsInteger(n) && n is >= 1 and <= 1e9,
                "a whole number from 1 to a billion"
            )
            : PlanFlags.Numbers(run, Exposure, x => x > 0, "a number greater than 0");
        double[] allowed = PlanFlags.Numbers(
            run,
            Allowed,
            n => double.IsInteger(n) && n is >= 0 and <= AcceptanceTest.MostFailures,
            "a whole number from 0 to a million"
        );
        int count = Math.Max(lengths.Length, allowed.Length);
        Guard.That(count <= MostTests, $"One figure can show at most {MostTests} tests, but {count} were given.");
        Guard.That(
            count > 0 || demand.Goal is not null,
            "Give --exposure or --trials to rate a test, or --goal to find the shortest one."
        );
        Guard.That(
            lengths.Length <= 1 || allowed.Length <= 1 || lengths.Length == allowed.Length,
            $"There are {lengths.Length} lengths and {allowed.Length} values of --allowed-failures. "
                + "Give one for each length, or one for all."
        );

        return count == 0 ? [demand.Shortest()] : [.. Enumerable.Range(0, count).Select(TestAt)];

        AcceptanceTest TestAt(int i) =>
            At(lengths, i) is { } length
                ? demand.Lasting(length, (int?)At(allowed, i))
                : demand.Allowing((int)allowed[i]);

        static double? At(double[] values, int i) => values.Length == 0 ? null : values[Math.Min(i, values.Length - 1)];
    }
}
