using RelInvest.Numerics;

namespace RelInvest.Calibration.Fitting;

/// <summary>
/// The sum of |model − cost|/cost over weighted programs, and the linear programs that lower it. It works at points
/// whose APUC and score are centred and whose grade factors are logarithms, so that a step in one parameter disturbs
/// the others little.
/// </summary>
internal sealed class MadProblem
{
    public const double MostApucExponent = 3;
    public const double MostScoreExponent = 8;
    private const double MostLogFactor = 14;

    // A row for every record.
    private readonly Row[] all;

    // The first count of these are the rows of the programs that now have weight.
    private readonly Row[] rows;
    private int count;

    // The largest ratio of final to initial MTBF among them.
    private double largestRatio;

    // What was taken from each row's ln APUC and ln score.
    private readonly double apucCentre;
    private readonly double scoreCentre;
    private readonly LeastDeviations solver;

    public MadProblem(CostForm form, CostData data)
    {
        Form = form;
        double LogSize(CostRecord record) => form.UsesApuc ? Math.Log(record.Apuc!.Value / CostForm.ApucUnit) : 0;
        double LogScore(CostRecord record) => form.UsesScore ? Math.Log(record.Score!.Value) : 0;
        apucCentre = Midrange(data.Records.Select(LogSize));
        scoreCentre = Midrange(data.Records.Select(LogScore));
        all =
        [
            .. data.Records.Select(
                (record, i) =>
                    new Row(
                        Program: data.ProgramOf[i],
                        Grade: Slot.FirstGrade + form.RankOf(record.Grade),
                        Ratio: record.Ratio,
                        Cost: record.Cost,
                        LogSize: LogSize(record) - apucCentre,
                        LogScore: LogScore(record) - scoreCentre,
                        FixScale: form.FixCostPerInitialMtbf ? 1 / record.InitialMtbf : 1
                    )
            ),
        ];
        rows = new Row[all.Length];
        solver = new LeastDeviations(all.Length, form.Free.Length);
        Weigh([.. Enumerable.Repeat(1, data.Programs.Count)]);
    }

    public CostForm Form { get; }

    /// <summary>Counts each program the given number of times.</summary>
    public void Weigh(ReadOnlySpan<int> programs)
    {
        count = 0;
        largestRatio = 1;
        foreach (Row row in all)
        {
            if (programs[row.Program] > 0)
            {
                rows[count++] = row with
                {
                    Weight = programs[row.Program],
                    Effort = EffortOf(row.Ratio, Form.FixedEffectiveness ?? 1),
                };
                largestRatio = Math.Max(largestRatio, row.Ratio);
            }
        }
    }

    /// <summary>
    /// The range of a parameter, and the size of a large step in it. Fix effectiveness must leave every row reachable.
    /// </summary>
    public (double Least, double Most, double Step) Range(int slot) =>
        slot switch
        {
            <= Slot.Fix => (0, double.PositiveInfinity, double.PositiveInfinity),
            Slot.OperatingExponent or Slot.FixExponent => (-MostApucExponent, MostApucExponent, 0.5),
            Slot.FixEffectiveness => (1 - (0.999 / largestRatio), 1, 0.2 / largestRatio),
            Slot.ScoreExponent => (-MostScoreExponent, MostScoreExponent, 1),
            _ => (-MostLogFactor, MostLogFactor, 0.5),
        };

    /// <summary>Sets the point's costs to the best for its other parameters, and returns the sum there.</summary>
    public double FitCosts(Span<double> point) => Solve(point, Form.CostCount, 0);

    /// <summary>
    /// Moves the point to the minimum of the linearised law within a radius, and returns the sum that this promises.
    /// </summary>
    public double Step(Span<double> point, double radius) => Solve(point, Form.Free.Length, radius);

    /// <summary>
    /// Sets each grade's factor so that, on the log scale, its rows are fitted as well as the lowest grade's.
    /// </summary>
    public void BalanceGrades(Span<double> point)
    {
        // By a grade's slot: the weighted sum of ln(cost of a unit of fixing) over its rows, and their weight.
        Span<double> sums = stackalloc double[point.Length];
        Span<double> weights = stackalloc double[point.Length];
        foreach (Row row in rows.AsSpan(0, count))
        {
            sums[row.Grade] +=
                row.Weight * (Math.Log(row.Cost / row.Effort.Log) - (point[Slot.FixExponent] * row.LogSize));
            weights[row.Grade] += row.Weight;
        }

        for (int slot = Slot.FirstGrade + 1; slot < point.Length; slot++)
        {
            bool bothHaveRows = weights[slot] * weights[Slot.FirstGrade] > 0;
            point[slot] = bothHaveRows
                ? (sums[slot] / weights[slot]) - (sums[Slot.FirstGrade] / weights[Slot.FirstGrade])
                : 0;
        }
    }

    /// <summary>For each free parameter, how the weighted relative errors change with it.</summary>
    public double[][] Gradients(Span<double> point)
    {
        Linearise(point, Form.Free.Length);
        return [.. Enumerable.Range(0, Form.Free.Length).Select(j => solver.Column(j)[..count].ToArray())];
    }

    /// <summary>The parameters that a point stands for.</summary>
    public double[] Parameters(Span<double> point)
    {
        double[] vector = point.ToArray();
        Linearise(point, Form.CostCount);
        for (int j = 0; j < Form.CostCount; j++)
        {
            vector[Form.Free[j]] = IsNegligible(point[Form.Free[j]], solver.Column(j)) ? 0 : point[Form.Free[j]];
        }

        double score = point[Slot.ScoreExponent] * scoreCentre;
        vector[Slot.Operating] *= Math.Exp(-score - (point[Slot.OperatingExponent] * apucCentre));
        vector[Slot.Fix] *= Math.Exp(-score - (point[Slot.FixExponent] * apucCentre));
        for (int slot = Slot.FirstGrade; slot < vector.Length; slot++)
        {
            vector[slot] = Math.Exp(point[slot]);
        }

        return vector;
    }

    private static double Midrange(IEnumerable<double> values) => (values.Min() + values.Max()) / 2;

    // LMI's Eq. D-8, with ln(1 + τ) and dτ/dμ_d.
    private static (double Tau, double Log, double Slope) EffortOf(double ratio, double fixEffectiveness)
    {
        double room = 1 - ((1 - fixEffectiveness) * ratio);
        double tau = (ratio - 1) / room;
        return (tau, LogMath.Log1p(tau), -tau * ratio / room);
    }

    // A descent can end a rounding error away from a cost of zero, which would then be reported as a few cents.
    private bool IsNegligible(double cost, ReadOnlySpan<double> shares)
    {
        double sum = 0;
        for (int i = 0; i < count; i++)
        {
            sum += cost * shares[i] / rows[i].Weight;
        }

        return sum < 1e-6;
    }

    private double Solve(Span<double> point, int variables, double radius)
    {
        // The linear program's variables, which are the first free slots of the point, and their bounds.
        Span<double> x = stackalloc double[variables];
        Span<double> lower = stackalloc double[variables];
        Span<double> upper = stackalloc double[variables];
        Linearise(point, variables);
        for (int j = 0; j < variables; j++)
        {
            var (least, most, step) = Range(Form.Free[j]);
            x[j] = point[Form.Free[j]];
            bool isCost = j < Form.CostCount;
            lower[j] = isCost ? least : Math.Max(least, x[j] - (radius * step));
            upper[j] = isCost ? most : Math.Min(most, x[j] + (radius * step));
        }

        double sum = solver.Solve(count, x, lower, upper);
        for (int j = 0; j < variables; j++)
        {
            point[Form.Free[j]] = x[j];
        }

        return sum;
    }

    // Gives the solver each row's weighted relative error at the point, and its derivative in each variable.
    private void Linearise(Span<double> point, int variables)
    {
        double fixEffectiveness = point[Slot.FixEffectiveness];
        for (int i = 0; i < count; i++)
        {
            ref readonly Row row = ref rows[i];
            var (tau, log, slope) = Form.FixedEffectiveness is null
                ? EffortOf(row.Ratio, fixEffectiveness)
                : row.Effort;
            double scale = row.Weight / row.Cost * Exp(point[row.Grade] + (point[Slot.ScoreExponent] * row.LogScore));
            double perEffort = scale * Exp(point[Slot.OperatingExponent] * row.LogSize);
            double perLog = scale * row.FixScale * Exp(point[Slot.FixExponent] * row.LogSize);
            double operating = point[Slot.Operating] * perEffort;
            double fixing = point[Slot.Fix] * perLog;
            double model = (point[Slot.Setup] * scale) + (operating * tau) + (fixing * log);
            solver.Residuals[i] = model - row.Weight;
            for (int j = 0; j < variables; j++)
            {
                solver.Column(j)[i] = Form.Free[j] switch
                {
                    Slot.Setup => scale,
                    Slot.Operating => perEffort * tau,
                    Slot.Fix => perLog * log,
                    Slot.OperatingExponent => operating * tau * row.LogSize,
                    Slot.FixExponent => fixing * log * row.LogSize,
                    Slot.FixEffectiveness => (operating + (fixing / (1 + tau))) * slope,
                    Slot.ScoreExponent => model * row.LogScore,
                    var grade => grade == row.Grade ? model : 0,
                };
            }
        }
    }

    // Most forms leave most exponents at zero.
    private static double Exp(double x) => x == 0 ? 1 : Math.Exp(x);

    /// <param name="Program">Its program's number.</param>
    /// <param name="Grade">The slot of its grade's factor.</param>
    /// <param name="Ratio">Final over initial MTBF.</param>
    /// <param name="Cost">What it cost.</param>
    /// <param name="LogSize">ln APUC, centred.</param>
    /// <param name="LogScore">ln score, centred.</param>
    /// <param name="FixScale">What the form multiplies its fix cost by.</param>
    private readonly record struct Row(
        int Program,
        int Grade,
        double Ratio,
        double Cost,
        double LogSize,
        double LogScore,
        double FixScale
    )
    {
        public double Weight { get; init; }

        public (double Tau, double Log, double Slope) Effort { get; init; }
    }
}
