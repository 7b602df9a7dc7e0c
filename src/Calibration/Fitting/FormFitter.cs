using RelInvest.Numerics;

namespace RelInvest.Calibration.Fitting;

/// <summary>Fits a form to all the programs, to all but each in turn, and to resamples of them.</summary>
internal sealed class FormFitter
{
    public const int MostRecords = 5000;
    public const int MostResamples = 100_000;

    /// <summary>
    /// With more programs than this, they are left out in this many groups, so that time grows only with the rows.
    /// </summary>
    public const int MostFolds = 100;

    // With more programs than this a resample's minimum lies near the whole's, and one descent finds it.
    private const int FewPrograms = 40;
    private const int MostRedraws = 1000;

    private readonly CostForm form;
    private readonly CostData data;

    // By program: a bit for each grade that its rows have.
    private readonly int[] gradesOfProgram;

    // The best point for all the programs, in MadProblem's coordinates.
    private readonly double[] best;

    private FormFitter(CostForm form, CostData data)
    {
        this.form = form;
        this.data = data;
        gradesOfProgram = new int[data.Programs.Count];
        for (int row = 0; row < data.Records.Count; row++)
        {
            gradesOfProgram[data.ProgramOf[row]] |= 1 << form.RankOf(data.Records[row].Grade);
        }

        best = MadSearch.Global(new MadProblem(form, data));
    }

    public static FormFit Fit(CostForm form, CostData data, Resampling resampling)
    {
        Guard.InRange(resampling.Resamples, 2, MostResamples, $"For the {form.Title}, the number of resamples");
        Guard.That(
            data.Records.Count <= MostRecords,
            $"{data.Name} has {Format.Count(data.Records.Count, "row")}, but the {form.Title} takes at most "
                + $"{Format.Exact(MostRecords)}."
        );
        Guard.That(
            data.Programs.Count >= 3,
            $"{data.Name} has {Format.Count(data.Programs.Count, "program")}, but the {form.Title} needs at "
                + "least 3. Rows with one name are stages of one program, so give each independent effort its own "
                + "name. To join them to others, use --add."
        );
        RequireReachable(form, data);
        var fitter = new FormFitter(form, data);
        var whole = new MadProblem(form, data);
        return new FormFit(
            whole.Parameters(fitter.best),
            fitter.HeldOut(),
            fitter.Bootstrap(resampling),
            resampling.Seed,
            fitter.Confounded(whole)
        );
    }

    /// <summary>Why these data cannot fit this form, or null if they can.</summary>
    public static string? Obstacle(CostForm form, CostData data)
    {
        if (form.UsesApuc && !data.HasApuc)
        {
            return "It needs every program's APUC.";
        }

        int parameters = form.Free.Length;
        return data.Records.Count <= parameters
            ? $"It has {parameters} parameters, so it needs at least {parameters + 1} rows; there "
                + $"are {data.Records.Count}."
            : null;
    }

    private static void RequireReachable(CostForm form, CostData data)
    {
        CostRecord most = data.Records.MaxBy(record => record.Ratio)!;
        if (
            form.FixedEffectiveness is { } share
            && new CostGrowthModel(most.InitialMtbf, share, 0, 0).EffortToReach(most.FinalMtbf) is null
        )
        {
            throw new InvalidInputException(
                $"{data.Name}: '{most.Program}' raised its MTBF {Format.Number(most.Ratio)}-fold, from "
                    + $"{Format.Exact(most.InitialMtbf)} to {Format.Exact(most.FinalMtbf)}, but at a fix "
                    + $"effectiveness of {Format.Exact(share)} the growth potential is "
                    + $"{Format.Number(1 / (1 - share))} times the initial MTBF. Give --fef above "
                    + $"{Format.Number(1 - (1 / most.Ratio), 4)}, or --fit-fef, or remove the row."
            );
        }
    }

    private bool HasEveryGrade(ReadOnlySpan<int> weights)
    {
        int present = 0;
        for (int program = 0; program < weights.Length; program++)
        {
            present |= weights[program] > 0 ? gradesOfProgram[program] : 0;
        }

        return present == (1 << Math.Max(1, form.Grades.Length)) - 1;
    }

    private double?[] HeldOut()
    {
        int programs = data.Programs.Count;
        int folds = Math.Min(programs, MostFolds);
        double?[] costs = new double?[data.Records.Count];
        Replicates.Run(folds, 1, RandomStream.DefaultSeed, (fold, _, random) =>
        {
            int[] weights = [.. Enumerable.Range(0, programs).Select(program => program % folds == fold ? 0 : 1)];
            if (HasEveryGrade(weights))
            {
                var problem = new MadProblem(form, data);
                problem.Weigh(weights);
                double[] vector = problem.Parameters(
                    programs <= FewPrograms ? MadSearch.Global(problem) : MadSearch.Near(problem, best, 2, random)
                );
                foreach (int row in Enumerable.Range(0, costs.Length).Where(row => weights[data.ProgramOf[row]] == 0))
                {
                    costs[row] = form.Cost(vector, data.Records[row]);
                }
            }
        });
        return costs;
    }

    private double[][] Bootstrap(Resampling resampling)
    {
        double[][] draws = new double[resampling.Resamples][];
        Replicates.Run(
            draws.Length,
            50,
            resampling.Seed,
            (start, end, random) =>
            {
                var problem = new MadProblem(form, data);
                int[] weights = new int[data.Programs.Count];
                for (int draw = start; draw < end; draw++)
                {
                    Resample(weights, random);
                    problem.Weigh(weights);
                    draws[draw] = problem.Parameters(
                        MadSearch.Near(problem, best, weights.Length <= FewPrograms ? 2 : 0, random)
                    );
                }
            },
            resampling.Progress
        );
        return draws;
    }

    // A resample that lacks a grade says nothing of that grade's factor, so it is drawn again.
    private void Resample(int[] weights, RandomStream random)
    {
        for (int attempt = 0; attempt < MostRedraws; attempt++)
        {
            Array.Clear(weights);
            for (int i = 0; i < weights.Length; i++)
            {
                weights[random.Next(weights.Length)]++;
            }

            if (HasEveryGrade(weights))
            {
                return;
            }
        }

        throw new InvalidInputException(
            $"{data.Name} has too many grades with only one program for a resample to hold them all. Merge some grades."
        );
    }

    // Every resample shares a flaw in the design of the data, such as one APUC for all, so the bootstrap cannot show
    // it.
    private int[] Confounded(MadProblem whole)
    {
        double[][] gradients = whole.Gradients(best);
        return
        [
            .. form.Free.Where(
                (_, j) => Collinearity.IsCombination(gradients[j], gradients.Where((_, other) => other != j))
            ),
        ];
    }
}
