using RelInvest.Numerics;

namespace RelInvest.Calibration.History;

/// <summary>One posterior draw of a program's cost law.</summary>
/// <param name="Setup">The share of s in s + a + b.</param>
/// <param name="Operating">The share of a.</param>
/// <param name="Effectiveness">The program's own fix effectiveness.</param>
/// <param name="ProgramSd">The spread of programs' effects, in natural logs.</param>
/// <param name="RowSd">The spread of rows about their program's curve.</param>
/// <param name="LogLevel">
/// The mean of ln(s + a + b) for this program, its effect included, given the rest of the draw.
/// </param>
/// <param name="LevelVariance">Its variance.</param>
internal readonly record struct HistoryDraw(
    double Setup,
    double Operating,
    double Effectiveness,
    double ProgramSd,
    double RowSd,
    double LogLevel = 0,
    double LevelVariance = 0
)
{
    public double Shape(Work work) => Setup + (Operating * work.Effort) + ((1 - Setup - Operating) * work.Fixes);
}

/// <summary>What a stage pays for: the effort τ, and the fixes, which with very many modes are ln(1 + τ).</summary>
internal readonly record struct Work(double Effort, double Fixes)
{
    /// <summary>Null at or past the growth potential.</summary>
    public static Work? To(double goal, SystemProfile system, double effectiveness) =>
        new CostGrowthModel(system.InitialMtbf, effectiveness, 1, 1)
        {
            ManagementStrategy = system.ManagementStrategy,
            ModeShape = system.ModeShape,
        }.CostToReach(goal)
            is { } parts
            ? new Work(parts.Operating, parts.Fixing)
            : null;
}

/// <summary>
/// Samples ln cost = ln(s + aτ + b·ln(1 + τ)) + a program's effect + a row's error. The level and the effects are
/// normal, and are integrated out.
/// </summary>
internal sealed class HistoryChain
{
    public const int DrawCount = 4000;

    // The coordinates of the state: the logit of s's share, the logit of a's share of the rest, and the logs of the
    // spreads of programs and of rows.
    private const int SetupLogit = 0;
    private const int OperatingLogit = 1;
    private const int LogProgramSd = 2;
    private const int LogRowSd = 3;

    private const int WarmUps = 3;
    private const int WarmUpSweeps = 150;

    // The scales of the half-normal priors on the two spreads.
    private const double ProgramScale = 0.5;
    private const double RowScale = 0.3;

    // Rows that follow the form exactly would draw their spread to zero.
    private const double LeastRowSd = 0.01;

    // The rows of each other program.
    private readonly (Work Work, double LogCost)[][] others;
    private readonly IReadOnlyList<CostRecord> stages;
    private readonly SystemProfile system;
    private readonly double effectiveness;

    // The chain's position, by the coordinates above.
    private readonly double[] state = [-1, 0, Math.Log(0.2), Math.Log(0.1)];

    // The other programs' residuals depend on the shares alone, so steps in the other coordinates reuse them.
    private readonly Residuals[] residuals;
    private (double Setup, double Operating) residualsAt = (-1, -1);

    /// <param name="others">Each other program's rows.</param>
    /// <param name="stages">The program's own stages, all within reach at the judged fix effectiveness.</param>
    /// <param name="system">The program at the start of those stages.</param>
    /// <param name="effectiveness">Its judged fix effectiveness.</param>
    public HistoryChain(
        (Work Work, double LogCost)[][] others,
        IReadOnlyList<CostRecord> stages,
        SystemProfile system,
        double effectiveness
    )
    {
        this.others = others;
        this.stages = stages;
        this.system = system;
        this.effectiveness = effectiveness;
        residuals = new Residuals[others.Length];
    }

    private (Work, double)[] JudgedRows => field ??= RowsAt(effectiveness);

    public HistoryDraw[] Run(int seed)
    {
        var random = new RandomStream(seed);

        // By coordinate: where the slice sampler looks, and how widely. Each warm-up sets them from its own draws.
        (double Centre, double Scale)[] guides = Array.ConvertAll(state, start => (start, 1.0));
        for (int round = 0; round < WarmUps; round++)
        {
            double[][] states = [.. Enumerable.Range(0, WarmUpSweeps).Select(_ => Sweep(guides, random).State)];
            for (int j = 0; j < guides.Length; j++)
            {
                double mean = states.Average(visited => visited[j]);
                double variance = states.Average(visited => Math.Pow(visited[j] - mean, 2));
                guides[j] = (mean, Math.Max(1e-3, Math.Sqrt(variance)));
            }
        }

        return [.. Enumerable.Range(0, DrawCount).Select(_ => Sweep(guides, random).Draw)];
    }

    /// <summary>
    /// The draw at another fix effectiveness that reaches the stages, with the level that then matches what they cost.
    /// </summary>
    public HistoryDraw At(HistoryDraw draw, double otherEffectiveness) =>
        Likelihood(
            draw with
            {
                Effectiveness = otherEffectiveness,
            },
            Residuals.Of(RowsAt(otherEffectiveness), draw)
        ).Draw;

    private (Work, double)[] RowsAt(double fixes) =>
        [.. stages.Select(stage => (Work.To(stage.FinalMtbf, system, fixes)!.Value, Math.Log(stage.Cost)))];

    // A slice step's last evaluation is at the value that it accepts, so At leaves the state and the draw there.
    private (double[] State, HistoryDraw Draw) Sweep((double Centre, double Scale)[] guides, RandomStream random)
    {
        var (log, draw) = Posterior();
        for (int j = 0; j < state.Length; j++)
        {
            double At(double value)
            {
                state[j] = value;
                (log, draw) = Posterior();
                return log;
            }

            Slice.Step(At, state[j], log, guides[j].Centre, guides[j].Scale, random);
        }

        return ([.. state], draw);
    }

    private (double Log, HistoryDraw Draw) Posterior()
    {
        double setup = LogMath.Logistic(state[SetupLogit]);
        double operating = LogMath.Logistic(state[OperatingLogit]);
        var draw = new HistoryDraw(
            setup,
            (1 - setup) * operating,
            effectiveness,
            Math.Exp(state[LogProgramSd]),
            Math.Exp(state[LogRowSd])
        );
        if (draw.RowSd < LeastRowSd || Math.Max(draw.RowSd, draw.ProgramSd) > 100)
        {
            return (double.NegativeInfinity, draw);
        }

        // The flat Dirichlet and the half-normals, each with the Jacobian of its coordinate.
        double shares = Math.Log(setup * Math.Pow(1 - setup, 2) * operating * (1 - operating));
        double spreads =
            state[LogProgramSd]
            + state[LogRowSd]
            - (Math.Pow(draw.ProgramSd / ProgramScale, 2) / 2)
            - (Math.Pow(draw.RowSd / RowScale, 2) / 2);
        var (likelihood, complete) = Likelihood(draw, Residuals.Of(JudgedRows, draw));
        double log = shares + spreads + likelihood;
        return (double.IsNaN(log) ? double.NegativeInfinity : log, complete);
    }

    private (double Log, HistoryDraw Draw) Likelihood(HistoryDraw draw, Residuals own)
    {
        if (residualsAt != (draw.Setup, draw.Operating))
        {
            residualsAt = (draw.Setup, draw.Operating);
            for (int program = 0; program < others.Length; program++)
            {
                residuals[program] = Residuals.Of(others[program], draw);
            }
        }

        // Programs' means are measured from this program's, which keeps the sums small whatever the unit of money.
        double between = draw.ProgramSd * draw.ProgramSd;
        double within = draw.RowSd * draw.RowSd;
        double log = own.LogWithin(within);
        double weights = 0;
        double sum = 0;
        double squares = 0;
        foreach (Residuals program in residuals)
        {
            double weight = 1 / (between + (within / program.Count));
            double offset = program.Mean - own.Mean;
            log += program.LogWithin(within) + (Math.Log(weight) / 2);
            weights += weight;
            sum += weight * offset;
            squares += weight * offset * offset;
        }

        // The others give a normal prior for this program's level, which its own mean then updates.
        double expected = sum / weights;
        double priorVariance = between + (1 / weights);
        double ownVariance = within / own.Count;
        double total = priorVariance + ownVariance;
        log -= (Math.Log(weights) + squares - (sum * expected)) / 2;
        log -= (Math.Log(total) + (expected * expected / total)) / 2;
        return (
            log,
            draw with
            {
                LogLevel = own.Mean + (expected * ownVariance / total),
                LevelVariance = priorVariance * ownVariance / total,
            }
        );
    }

    /// <summary>One program's ln(cost/shape): how many, their mean, and their squares about it.</summary>
    private readonly record struct Residuals(int Count, double Mean, double Squares)
    {
        public static Residuals Of((Work Work, double LogCost)[] rows, HistoryDraw draw)
        {
            double mean = 0;
            double squares = 0;
            for (int row = 0; row < rows.Length; row++)
            {
                double residual = rows[row].LogCost - Math.Log(draw.Shape(rows[row].Work));
                double step = residual - mean;
                mean += step / (row + 1);
                squares += step * (residual - mean);
            }

            return new Residuals(rows.Length, mean, squares);
        }

        public double LogWithin(double variance) => -(((Count - 1) * Math.Log(variance)) + (Squares / variance)) / 2;
    }
}
