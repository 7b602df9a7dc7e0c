namespace RelInvest.Planning.Tradespaces;

/// <summary>
/// The cheapest investments that reach an availability, by branch and bound. The floor ties the subsystems together,
/// and the best investment may then lie between steps. Putting a price on ln availability separates them again and
/// gives a lower bound; between steps the problem is convex, so the bound is exact unless some subsystem jumps a step
/// at that price, and the search branches on that one.
/// </summary>
internal sealed class AvailabilitySearch(IReadOnlyList<Staircase> stairs, int fleet, double minAvailability)
{
    private const int MostSubproblems = 20_000;
    private const int MostPriceSteps = 200;
    private const double Tolerance = 1e-9;

    private readonly double target = Math.Log(minAvailability);
    private readonly PriorityQueue<Subproblem, double> open = new();
    private Choice? best;

    /// <summary>
    /// The investments, and the share of their cost by which others could still be cheaper: 0 unless the search was cut
    /// short.
    /// </summary>
    public (Step[] Steps, double Gap)? Run()
    {
        (int First, int Last)[] everyStep = [.. stairs.Select(stair => (0, stair.Steps.Length - 1))];
        double uninvestedCost = stairs.Sum(stair => stair.Cost(stair.Steps[0], fleet));
        Explore(new Subproblem(everyStep, Price: uninvestedCost));
        for (
            int explored = 0;
            open.TryDequeue(out Subproblem? subproblem, out double bound) && bound < best!.Cost * (1 - Tolerance);
            explored++
        )
        {
            if (explored == MostSubproblems)
            {
                return (best.Steps, 1 - (bound / best.Cost));
            }

            Explore(subproblem);
        }

        return best is null ? null : (best.Steps, 0);
    }

    private void Explore(Subproblem subproblem)
    {
        if (Bracket(subproblem) is not var (under, over))
        {
            return;
        }

        if (best is null || over.Cost < best.Cost)
        {
            best = over;
        }

        double bound = over.Cost - (over.Price * (over.LogAvailability - target));
        int jumper = Enumerable
            .Range(0, stairs.Count)
            .MaxBy(i =>
                over.Indexes[i] > under.Indexes[i] ? over.Steps[i].LogAvailability - under.Steps[i].LogAvailability : -1
            );
        if (bound >= best.Cost * (1 - Tolerance) || over.Indexes[jumper] <= under.Indexes[jumper])
        {
            return;
        }

        (int First, int Last)[] narrowed = Narrow(subproblem, over, best.Cost - bound);
        var halves = Split(narrowed, jumper, under.Indexes[jumper]);
        open.EnqueueRange(halves.Select(ranges => new Subproblem(ranges, over.Price)), bound);
    }

    // Identical subsystems are kept in order of investment, or every shuffle of one answer would be searched.
    private IEnumerable<(int First, int Last)[]> Split((int First, int Last)[] ranges, int subsystem, int step)
    {
        (int First, int Last)[] lower = [.. ranges];
        (int First, int Last)[] upper = [.. ranges];
        Subsystem split = stairs[subsystem].Subsystem;
        for (int i = 0; i < ranges.Length; i++)
        {
            Subsystem other = stairs[i].Subsystem;
            if ((other.Growth, other.UnitCost, other.Mttr) == (split.Growth, split.UnitCost, split.Mttr))
            {
                lower[i].Last = i >= subsystem ? Math.Min(step, lower[i].Last) : lower[i].Last;
                upper[i].First = i <= subsystem ? Math.Max(step + 1, upper[i].First) : upper[i].First;
            }
        }

        return new[] { lower, upper }.Where(half => half.All(range => range.First <= range.Last));
    }

    // The choices just short of the floor and just meeting it, at prices as close as doubles allow.
    private (Choice Under, Choice Over)? Bracket(Subproblem subproblem)
    {
        Choice under = Choose(subproblem, 0);
        if (under.LogAvailability >= target)
        {
            return (under, under);
        }

        Choice? over = null;
        double price = subproblem.Price;
        for (int i = 0; i < MostPriceSteps && price < 1e100; i++)
        {
            Choice choice = Choose(subproblem, price);
            if (choice.LogAvailability >= target)
            {
                over = choice;
            }
            else
            {
                under = choice;
            }

            if (over is not null && over.Price - under.Price <= 1e-13 * over.Price)
            {
                break;
            }

            price = over is null ? 4 * price : (under.Price + over.Price) / 2;
        }

        return over is null ? null : (under, over);
    }

    private Choice Choose(Subproblem subproblem, double price)
    {
        var steps = new Step[stairs.Count];
        int[] indexes = new int[stairs.Count];
        double cost = 0;
        double logAvailability = 0;
        for (int i = 0; i < steps.Length; i++)
        {
            Step wanted = Wanted(i, price);
            double least = double.PositiveInfinity;
            for (int j = subproblem.Ranges[i].First; j <= subproblem.Ranges[i].Last; j++)
            {
                Step step = Raised(stairs[i].Steps[j], wanted);
                double value = Priced(i, step, price);
                if (value <= least)
                {
                    least = value;
                    steps[i] = step;
                    indexes[i] = j;
                }
            }

            cost += stairs[i].Cost(steps[i], fleet);
            logAvailability += steps[i].LogAvailability;
        }

        return new Choice(price, steps, indexes, cost, logAvailability);
    }

    // A step that alone would lift the bound past the best known cost cannot be in a better answer.
    private (int First, int Last)[] Narrow(Subproblem subproblem, Choice choice, double room)
    {
        (int First, int Last)[] ranges = [.. subproblem.Ranges];
        for (int i = 0; i < ranges.Length; i++)
        {
            Step wanted = Wanted(i, choice.Price);
            double most = Priced(i, choice.Steps[i], choice.Price) + room;
            while (Priced(i, Raised(stairs[i].Steps[ranges[i].First], wanted), choice.Price) > most)
            {
                ranges[i].First++;
            }

            while (Priced(i, Raised(stairs[i].Steps[ranges[i].Last], wanted), choice.Price) > most)
            {
                ranges[i].Last--;
            }
        }

        return ranges;
    }

    // What availability alone would justify at this price.
    private Step Wanted(int subsystem, double price)
    {
        Subsystem part = stairs[subsystem].Subsystem;
        double effort = part.EffortAt(price);
        return stairs[subsystem].At(part.Growth.CostOf(effort).Total, part.Growth.MtbfAfter(effort));
    }

    private static Step Raised(in Step step, in Step wanted) =>
        wanted.Investment > step.Investment ? wanted with { Purchases = step.Purchases } : step;

    private double Priced(int subsystem, in Step step, double price) =>
        stairs[subsystem].Cost(step, fleet) - (price * step.LogAvailability);

    /// <summary>The steps still open to each subsystem, and where to start looking for the price.</summary>
    private sealed record Subproblem((int First, int Last)[] Ranges, double Price);

    /// <summary>
    /// The best investments at one price: each subsystem's level, the step that it stands on, and their totals.
    /// </summary>
    private sealed record Choice(double Price, Step[] Steps, int[] Indexes, double Cost, double LogAvailability);
}
