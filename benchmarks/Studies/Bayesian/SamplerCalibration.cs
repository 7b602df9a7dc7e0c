using MathNet.Numerics;
using RelInvest.Inference.Bayesian;
using RelInvest.Inference.Bayesian.MultiPhase;
using RelInvest.Inference.Bayesian.Systems;
using RelInvest.Inference.Classical;
using RelInvest.Inference.LifeData;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Studies.Bayesian;

/// <summary>
/// Simulation-based calibration. Parameters are drawn from the prior and data from the model, by code that shares
/// nothing with the likelihoods. If the posterior is right, the posterior probability below each true value is uniform.
/// </summary>
internal static class SamplerCalibration
{
    private const int Phases = 3;

    private static readonly PhasesPrior Timed = new() { Failures = 4, Mtbf = 100 };
    private static readonly PhasesPrior Trials = new() { Failures = 3, Reliability = 0.8 };

    public static Dictionary<string, Func<RandomStream, Sampling, (string Quantity, double Rank)[]>> Models { get; } =
        new()
        {
            ["phases, one variant (quadrature)"] = (random, _) =>
                Counts(random, new Sampling(), variants: 1, passFail: false),
            ["phases, timed family"] = (random, sampling) => Counts(random, sampling, variants: 4, passFail: false),
            ["phases, pass/fail family"] = (random, sampling) => Counts(random, sampling, variants: 3, passFail: true),
            ["phases, Weibull family"] = Lives,
            ["system, components alone"] = (random, sampling) => System(random, sampling, fullSystem: false),
            ["system, with full-system data"] = (random, sampling) => System(random, sampling, fullSystem: true),
        };

    /// <summary>
    /// For each quantity, the chi-square p-value of uniform ranks and the coverage of the 80% interval.
    /// </summary>
    public static (string Quantity, double PValue, double Coverage)[] Run(
        string model,
        int dataSets,
        int draws,
        int bins,
        int seed
    )
    {
        var ranks = new (string Quantity, double Rank)[dataSets][];
        Replicates.Run(dataSets, 1, seed, (i, _, random) =>
            ranks[i] = Models[model](random, new Sampling { Draws = draws, Seed = random.Next() })
        );
        return
        [
            .. ranks
                .SelectMany(set => set)
                .GroupBy(r => r.Quantity, r => r.Rank)
                .Select(quantity =>
                {
                    double expected = (double)quantity.Count() / bins;
                    double statistic = Enumerable
                        .Range(0, bins)
                        .Sum(bin =>
                            Math.Pow(
                                quantity.Count(rank => Math.Min((int)(rank * bins), bins - 1) == bin) - expected,
                                2
                            ) / expected
                        );
                    return (
                        quantity.Key,
                        Tails.ChiSquareUpper(bins - 1, statistic),
                        quantity.Average(rank => rank is > 0.1 and < 0.9 ? 1 : 0)
                    );
                }),
        ];
    }

    private static (string, double)[] Counts(RandomStream random, Sampling sampling, int variants, bool passFail)
    {
        var truth = Truth.Draw(
            random,
            variants,
            passFail ? Math.Log(random.Gamma(3) / random.Gamma(12)) : Math.Log(random.Gamma(4) / 400)
        );
        List<TestCell> cells = [];
        for (int p = 0; p < Phases; p++)
        {
            for (int v = 0; v < variants; v++)
            {
                // The last variant is untested in the first phase, and the tests shrink.
                int size = v > 0 && v == variants - 1 && p == 0 ? 0 : 60 * (v + 1) / ((p + 1) * (p + 1));
                cells.Add(
                    passFail
                        ? new TestCell(
                            $"P{p}",
                            size,
                            random.Binomial(size, LogMath.Logistic(truth.Risk(v, p))),
                            $"V{v}"
                        )
                        : new TestCell(
                            $"P{p}",
                            10 * size,
                            random.Poisson(Math.Min(1e7, 10 * size * Math.Exp(truth.Risk(v, p)))),
                            $"V{v}"
                        )
                );
            }
        }

        return truth.Ranks(
            PhasesSolution.Of(
                CellModel.OfCounts(new CellTable(new TestLog(cells, passFail), null), passFail ? Trials : Timed),
                sampling
            )
        );
    }

    private static (string, double)[] Lives(RandomStream random, Sampling sampling)
    {
        var truth = Truth.Draw(random, variants: 2, Math.Log(random.Gamma(4) / 400));
        double shape;
        do
        {
            shape = Math.Exp(random.Normal());
        } while (shape is < WeibullCells.LeastShape or > WeibullCells.MostShape);

        // One item in four is inspected every 40 hours; the rest are watched. All are suspended at 160.
        var items = Enumerable
            .Range(0, 2 * Phases * 8)
            .Select(i => (Phase: i / 16, Variant: i % 2, Inspected: i % 16 < 4))
            .ToArray();
        var lives = new LifeTable(
            items.Select(item =>
            {
                double life =
                    Math.Exp(-truth.Risk(item.Variant, item.Phase))
                    / SpecialFunctions.Gamma(1 + (1 / shape))
                    * Math.Pow(random.Exponential(), 1 / shape);
                double seen = 40 * Math.Floor(life / 40);
                if (life > 160)
                {
                    return LifeObservation.Suspension(160);
                }

                return item.Inspected ? LifeObservation.FailureBetween(seen, seen + 40) : LifeObservation.Failure(life);
            })
        );
        if (lives.Failures < 2)
        {
            // Choosing data sets by their data leaves the ranks uniform.
            return Lives(random, sampling);
        }

        var sample = new WeibullSample(
            lives,
            [.. items.Select(item => $"P{item.Phase}")],
            [.. items.Select(item => $"V{item.Variant}")],
            null
        );
        PhasesSolution solution = PhasesSolution.Of(new WeibullCells(sample, Timed), sampling);
        return [.. truth.Ranks(solution), ("shape", solution.LogShape!.Below(Math.Log(shape)))];
    }

    private static (string, double)[] System(RandomStream random, Sampling sampling, bool fullSystem)
    {
        const double Mission = 20;
        double station = random.Gamma(2) / 300;
        double vehicle = random.Gamma(3) / 150;
        double launch = random.Beta(18, 2);
        double one = Math.Exp(-Mission * vehicle);
        double hazard =
            (0.5 * Mission * station) - Math.Log(launch * launch * ((3 * one * one) - (2 * one * one * one)));
        Component[] components =
        [
            Component.Timed("station", 400, random.Poisson(400 * station)) with
            {
                Duty = 0.5,
                PriorFailures = 2,
                PriorExposure = 300,
            },
            Component.Timed("vehicle", 100, random.Poisson(100 * vehicle)) with
            {
                PriorFailures = 3,
                PriorExposure = 150,
            },
            Component.OnDemand("launcher", 15, random.Binomial(15, 1 - launch)) with
            {
                Demands = 2,
                PriorFailures = 2,
                PriorSuccesses = 18,
            },
        ];
        Component[] tests = fullSystem
            ?
            [
                Component.OnDemand("system", 40, random.Binomial(40, 1 - Math.Exp(-hazard))),
                Component.Timed("system", 600, random.Poisson(600 * hazard / Mission)),
            ]
            : [];
        ChainRun run = new SystemInput(
            components,
            SystemStructure.Parse("series(station, launcher, kofn(2, 3*vehicle))"),
            tests,
            new Question { Mission = Mission }
        ).Model.Sample(sampling, withMtbf: false);
        return
        [
            ("system", run[0].Below(Math.Log(hazard))),
            ("timed", run[1].Below(Math.Log(0.5 * Mission * station))),
            ("redundant", run[2].Below(Math.Log(Mission * vehicle))),
            ("on demand", run[3].Below(Math.Log(-2 * Math.Log(launch)))),
        ];
    }

    private sealed record Truth(double[] Levels, double[] Effects, double Spread)
    {
        public static Truth Draw(RandomStream random, int variants, double first)
        {
            double level = first;
            double spread = variants > 1 ? 0.5 * Math.Abs(random.Normal()) : 0;
            return new Truth(
                [.. Enumerable.Range(0, Phases).Select(p => p == 0 ? level : level += 0.5 * random.StudentT(4))],
                [.. Enumerable.Range(0, variants).Select(_ => spread * random.Normal())],
                spread
            );
        }

        public double Risk(int variant, int phase) => Levels[phase] + Effects[variant];

        public (string, double)[] Ranks(PhasesSolution solution) =>
            [
                ("first phase", solution.Cell((Effects.Length - 1) * Phases).Below(Risk(Effects.Length - 1, 0))),
                ("last phase", solution.Cell(Phases - 1).Below(Risk(0, Phases - 1))),
                ("shift", solution.Shift(1)!.Below(Levels[1] - Levels[0])),
                .. solution.LogVariantSpread is { } spread
                    ? [("spread", spread.Below(Math.Log(Spread)))]
                    : Array.Empty<(string, double)>(),
            ];
    }
}
