using RelInvest.Numerics;
using RelInvest.Planning.TestPlans;

namespace RelInvest.Planning.Sequential;

/// <summary>Two parallel lines: length = intercept + slope × failures.</summary>
internal sealed record SequentialLines(double Slope, double AcceptIntercept, double RejectIntercept);

/// <summary>Truncates Wald's lines, and moves them in for as long as the exact risks stay within those asked.</summary>
internal sealed class SequentialDesign
{
    public const int MostFixedFailures = 500;

    // The longest test allows this many times the failures of the fixed one. More would save little on average, and
    // cost much at worst.
    private const double Truncation = 1.25;
    private const int MaxRounds = 25;
    private const int MaxTruncations = 200;

    private readonly TestDemand demand;
    private readonly double goal;
    private readonly double tick;
    private readonly double longest;
    private readonly int allowed;

    public SequentialDesign(TestDemand demand, AcceptanceTest fixedTest)
    {
        this.demand = demand;
        goal = demand.Goal!.Value;
        double consumer = 1 - demand.Confidence.Level;
        double producer = 1 - demand.Power;
        double perFailure = Math.Log(RateAt(demand.Requirement) / RateAt(goal));
        double perLength = demand.PassFail
            ? Math.Log(goal / demand.Requirement)
            : RateAt(demand.Requirement) - RateAt(goal);
        Wald = new SequentialLines(
            (perFailure / perLength) + (demand.PassFail ? 1 : 0),
            Math.Log((1 - producer) / consumer) / perLength,
            -Math.Log((1 - consumer) / producer) / perLength
        );

        // Every boundary is a whole number of ticks, so the table as printed is the plan whose risks are stated.
        tick = demand.PassFail
            ? 1
            : Math.Pow(10, Math.Floor(Math.Log10(Math.Min(Wald.Slope, Wald.AcceptIntercept))) - 2);
        (allowed, longest) = Truncate(fixedTest.AllowedFailures);
        Lines = MoveIn();
    }

    public SequentialLines Wald { get; }

    public SequentialLines Lines { get; }

    public double RateAt(double level) => demand.PassFail ? 1 - level : 1 / level;

    public Boundaries Along(SequentialLines lines)
    {
        double[] acceptAt = new double[allowed + 1];
        double[] rejectBy = new double[allowed + 1];
        for (int count = 0; count <= allowed; count++)
        {
            double rejects = Ticks(Math.Floor((lines.RejectIntercept + (lines.Slope * count)) / tick));
            double accepts = Ticks(Math.Max(1, Math.Ceiling((lines.AcceptIntercept + (lines.Slope * count)) / tick)));
            acceptAt[count] = Math.Min(longest, accepts);
            rejectBy[count] = count > 0 && rejects > 0 && (!demand.PassFail || rejects >= count) ? rejects : -1;
        }

        // A count that rejects up to the end of the test can never pass.
        int passing = Enumerable.Range(0, allowed + 1).Count(count => rejectBy[count] < longest);
        return new Boundaries(acceptAt[..passing], rejectBy[..passing], demand.PassFail);
    }

    private double Ticks(double count) => tick < 1 ? count / Math.Round(1 / tick) : count * tick;

    // The middle of the lengths at which a fixed test that allows so many failures holds both risks. Wide enough lines
    // then hold them too.
    private (int Allowed, double Longest) Truncate(int fixedAllowed)
    {
        int first = (int)Math.Ceiling(Truncation * (fixedAllowed + 1)) - 1;
        for (int count = first; count < first + MaxTruncations; count++)
        {
            double least = Math.Ceiling(demand.Allowing(count).Length / tick);
            bool LacksPower(double ticks) => demand.Lasting(Ticks(ticks), count).PassProbability(goal) < demand.Power;
            if (!LacksPower(least))
            {
                // With a goal far above the requirement the range is vast, and its far end is of no use.
                int reach = (int)Math.Min(least / 2, 1e9 - least);
                int spare = (Roots.First(more => LacksPower(least + more), 0, reach) ?? (reach + 1)) - 1;
                return (count, Ticks(least + (spare / 2)));
            }
        }

        throw new InvalidInputException(
            "No truncated test holds both risks. Set the goal further above the requirement."
        );
    }

    // Moving either line in raises its own risk and lowers the other's. So each step keeps both within what is asked.
    private SequentialLines MoveIn()
    {
        var lines = Wald with { AcceptIntercept = longest, RejectIntercept = -Wald.Slope * (allowed + 1) };
        double step = tick / 8;
        bool HoldsConsumer(SequentialLines tried) =>
            Along(tried).At(RateAt(demand.Requirement)).Accepts <= 1 - demand.Confidence.Level;
        bool HoldsProducer(SequentialLines tried) => Along(tried).At(RateAt(goal)).Accepts >= demand.Power;
        double Narrowed(double distance, Func<double, bool> holds)
        {
            int most = (int)Math.Min(distance / step, int.MaxValue - 1);
            int tooMany = Roots.First(steps => !holds(distance - (steps * step)), 1, Math.Max(1, most)) ?? (most + 1);
            return distance - (step * (tooMany - 1));
        }

        // Wald's own distances, doubled, are nearly always wide enough, and make the first steps cheap.
        var near = Wald with
        {
            AcceptIntercept = 2 * Wald.AcceptIntercept,
            RejectIntercept = 2 * Wald.RejectIntercept,
        };
        lines = HoldsConsumer(near) && HoldsProducer(near) ? near : lines;
        for (int round = 0; round < MaxRounds; round++)
        {
            SequentialLines before = lines;
            lines = before with
            {
                AcceptIntercept = Narrowed(before.AcceptIntercept, to =>
                    HoldsConsumer(before with { AcceptIntercept = to })
                ),
            };
            SequentialLines half = lines;
            lines = half with
            {
                RejectIntercept = -Narrowed(-half.RejectIntercept, to =>
                    HoldsProducer(half with { RejectIntercept = -to })
                ),
            };
            if (lines == before)
            {
                break;
            }
        }

        return lines;
    }
}
