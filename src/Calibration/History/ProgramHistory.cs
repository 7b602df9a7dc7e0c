using RelInvest.Calibration.Prices;
using RelInvest.Numerics;

namespace RelInvest.Calibration.History;

/// <summary>The TAAF forecasts for a program that has paid for some stages already, which say how dear it is.</summary>
internal sealed class ProgramHistory
{
    public const int MostStages = 100;

    private const int MostBranches = 64;

    // The least slip of unit is a factor of 1,000, so a factor beyond its square root is nearer a slip than none.
    private const double LargestLikelyFactor = 32;

    private readonly GrowthCalibration taaf;

    // The posterior at the judged fix effectiveness, and the same draws spread over its error.
    private readonly HistoryDraw[] judged;
    private readonly HistoryDraw[] draws;

    /// <param name="taaf">The calibration whose rows are the other programs.</param>
    /// <param name="stages">One program's cumulative stages, from one initial MTBF.</param>
    /// <param name="system">The program; its initial MTBF is not used.</param>
    /// <param name="seed">The sampler's seed.</param>
    public ProgramHistory(
        GrowthCalibration taaf,
        CostData stages,
        SystemProfile system,
        int seed = RandomStream.DefaultSeed
    )
    {
        Guard.That(
            stages.Records.Count <= MostStages,
            $"{stages.Name} has {stages.Records.Count} stages, but a history may have at most {MostStages}."
        );
        this.taaf = taaf;
        Stages = stages;
        Last = stages.Records.MaxBy(stage => stage.FinalMtbf)!;
        SystemProfile start = system with { InitialMtbf = Last.InitialMtbf };
        CostGrowthModel model = taaf.ModelFor(start);
        RatioToModel =
            Last.Cost / model.CostToReach(Last.FinalMtbf)?.Total
            ?? throw new InvalidInputException(
                $"{stages.Name}: the program has reached an MTBF of {Format.Exact(Last.FinalMtbf)}, but at a "
                    + $"fix effectiveness of {Format.Number(model.FixEffectiveness)} its growth potential is "
                    + $"{Format.Number(model.GrowthPotential)}. Give a higher --fef or --management-strategy."
            );
        Guard.That(
            Math.Abs(Math.Log(RatioToModel)) <= Math.Log(LargestLikelyFactor),
            $"{stages.Name}: the last stage cost {Format.Number(RatioToModel)} times what the TAAF model "
                + "gives, so the two seem to be in different money units. State the history's unit in its "
                + "heading, as in 'cost ($M)'."
        );

        (Work, double) Row(CostRecord row) =>
            (Work.To(row.FinalMtbf, SystemProfile.Of(row), taaf.FixEffectiveness)!.Value, Math.Log(row.Cost));
        (Work, double)[][] others =
        [
            .. taaf
                .Data.Records.Where(row => !IsOwn(row.Program))
                .GroupBy(row => row.Program, StringComparer.OrdinalIgnoreCase)
                .Select(program => program.Select(Row).ToArray()),
        ];
        var chain = new HistoryChain(others, stages.Records, start, model.FixEffectiveness);
        judged = chain.Run(seed);
        draws = judged;
        if (start.MeanFixSd > 0)
        {
            // The stages show that fixes are good enough to reach them. Their cost is not taken as evidence of how
            // good.
            var fixes = new UncertainFixes(model.FixEffectiveness, start.MeanFixSd);
            double enough = fixes.ChanceAbove(UncertainFixes.Needed(start, Last.FinalMtbf));
            List<HistoryDraw> spread = [];
            for (int i = 0; i < judged.Length; i++)
            {
                double effectiveness = fixes.Exceeded(enough * (i + 0.5) / judged.Length);
                if (Work.To(Last.FinalMtbf, start, effectiveness) is not null)
                {
                    spread.Add(chain.At(judged[i], effectiveness));
                }
            }

            draws = [.. spread];
        }
    }

    public CostData Stages { get; }

    /// <summary>The stage that went furthest, whose cost is all that has been paid.</summary>
    public CostRecord Last { get; }

    /// <summary>What has been paid, over the calibration's price for it.</summary>
    public double RatioToModel { get; }

    /// <summary>The posterior median of the spread of programs, in natural logs.</summary>
    public double ProgramSd => Median(draw => draw.ProgramSd);

    /// <summary>The same for stages about their program's curve.</summary>
    public double StageSd => Median(draw => draw.RowSd);

    /// <summary>
    /// Whether a period from this MTBF is the one that the stages began. Any other has its own setup cost and growth
    /// potential.
    /// </summary>
    public bool Continues(SystemProfile system) => Math.Abs((system.InitialMtbf / Last.InitialMtbf) - 1) < 1e-9;

    /// <summary>
    /// The whole cost from the system's initial MTBF, as <see cref="GrowthCalibration.Outlook"/> gives it without a
    /// history.
    /// </summary>
    public CostForecast? Outlook(SystemProfile system, double goal)
    {
        var (law, reachable) = Over(draws, system, goal);
        if (law is null)
        {
            return null;
        }

        // The moments are those of the lognormal law that has the same central 80%.
        CostMixture? known = draws == judged ? law : Over(judged, system, goal).Law;
        double spread = known is null
            ? 0
            : Math.Log(known.Quantile(0.9) / known.Quantile(0.1)) / (2 * Quantiles.Normal(0.9));
        var scatter = new Scatter(spread, 1, Math.Exp(spread * spread / 2), Math.Exp(2 * spread * spread));
        return new CostForecast(known?.Quantile(0.5) ?? double.PositiveInfinity, scatter, 0)
        {
            IfReachable = law,
            ProbabilityUnreachable = 1 - reachable,
        };
    }

    /// <summary>The MTBF that a budget buys. If the period continues, the budget includes what has been paid.</summary>
    public Interval MtbfFor(double budget, SystemProfile system, Confidence confidence)
    {
        Guard.That(
            !Continues(system) || budget > Last.Cost,
            $"--budget is the whole period's, and {Stages.Name} has already spent {Money.Dollars(Last.Cost)}. "
                + $"Add that to what is left to spend."
        );
        double reached = Continues(system) ? Last.FinalMtbf : system.InitialMtbf;
        Func<double, double> Chance(HistoryDraw[] posterior) =>
            goal => Over(posterior, system, goal) is ({ } law, var share) ? share * law.ProbabilityWithin(budget) : 0;
        return BudgetReach.Around(
            BudgetReach.WithChance(0.5, reached, Chance(judged)),
            reached,
            Chance(draws),
            confidence
        );
    }

    public IEnumerable<Warning> Cautions()
    {
        int?[] own = [.. Stages.DatedRecords.Select(stage => stage.CostYear).Distinct()];
        int? year = taaf.Data.Money.DollarYear;
        string years =
            $"{Stages.Name}: the history is in {DollarYears.Name(Stages)} and the TAAF model in "
            + $"{DollarYears.Name(taaf.Data)}, so the update may take inflation for a dear or a cheap program.";
        if (own.Length > 1 || (own[0] is not null && year is not null && own[0] != year))
        {
            yield return DollarYears.Doubt($"{years} {DollarYears.Remedy}");
        }
        else if (own[0] != year)
        {
            yield return new Warning("dollar_year_unknown", $"{years} State the missing year with --dollar-year.");
        }

        if (taaf.Data.Programs.Any(IsOwn))
        {
            yield return new Warning(
                "history_in_calibration",
                $"The calibration also holds '{Last.Program}'. The update leaves those rows out, but the "
                    + "forecast before it does not."
            );
        }

        if (Math.Abs(Math.Log(RatioToModel)) > Math.Max(Math.Log(2), 3 * taaf.Scatter.LogSd))
        {
            yield return new Warning(
                "history_unlike_data",
                $"The program has paid {Format.Number(RatioToModel)} times what the TAAF model gives, far "
                    + "outside the scatter of the other programs. Check its figures and their dollar year; if they "
                    + "are right, the model may not suit it."
            );
        }
    }

    /// <summary>
    /// The law of the cost over the draws that reach the goal, and their share. It is null if none does.
    /// </summary>
    private (CostMixture? Law, double Share) Over(HistoryDraw[] posterior, SystemProfile system, double goal)
    {
        List<CostBranch> branches = new(posterior.Length);
        foreach (HistoryDraw draw in posterior)
        {
            if (Work.To(goal, system, draw.Effectiveness) is { } work)
            {
                double logSd = Math.Sqrt(draw.LevelVariance + (draw.RowSd * draw.RowSd));
                branches.Add(
                    new CostBranch(1, Math.Exp(draw.LogLevel) * draw.Shape(work), logSd, double.PositiveInfinity)
                );
            }
        }

        double paid = Continues(system) && goal > Last.FinalMtbf ? Last.Cost : 0;
        return branches.Count == 0
            ? (null, 0)
            : (
                new CostMixture(CostMixture.Merged([.. branches], MostBranches), paid),
                (double)branches.Count / posterior.Length
            );
    }

    private bool IsOwn(string program) => program.Equals(Last.Program, StringComparison.OrdinalIgnoreCase);

    private double Median(Func<HistoryDraw, double> of) => Draws.Select([.. judged.Select(of)], 0.5);
}
