using RelInvest.Inference.Classical;
using RelInvest.Inference.LifeData;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.MultiPhase;

/// <summary>
/// The reliability of each variant in each phase, where phases and variants borrow strength from one another as far as
/// their data agree. The checks that a reviewer would ask for come with it.
/// </summary>
public sealed class PhasesPosterior
{
    private const double Stronger = 2;

    private PhasesPosterior(
        CellModel model,
        Question question,
        Sampling sampling,
        Func<Verdict?, Warning[]>? defaultsDeciding = null
    )
    {
        CellTable table = Table = model.Table;
        model.Prior.Check(model, sampling);
        question.CheckFor(table.PassFail);
        Question = question;
        Prior = model.Prior;
        Solution = PhasesSolution.Of(model, sampling);
        Model = model switch
        {
            BinomialCells => "binomial",
            WeibullCells => "weibull",
            _ => "exponential",
        };
        Estimates = Array.ConvertAll(table.Where(_ => true), cell => Estimate([cell], Solution.Cell(cell), Prior));
        Overall = Estimate(table.InPhase(table.Assessed), Solution.Overall, Prior);
        Shifts = Prior.BorrowWeight is not null
            ? []
            :
            [
                .. Enumerable
                    .Range(1, table.Phases.Length - 1)
                    .Select(p =>
                        PhaseShift.Of(table, p, Solution.Shift(p)!.Summarise(question.Confidence, x => Math.Exp(-x)))
                    ),
            ];
        Borrowing = BorrowingRisk.Of(model, Solution, Overall, question);
        VariantSpread = Solution.LogVariantSpread?.Summarise(question.Confidence, Math.Exp);
        Shape = Solution.LogShape?.Summarise(question.Confidence, Math.Exp);
        Regression = table.IsFamily ? CellRegression.Fit(table, question.Confidence) : null;

        Sampling again = sampling with { Always = Diagnostics.Method != Computation.Quadrature };
        bool borrows = table.Count > 1 || Prior.Failures is not null;
        Sensitivity = borrows
            ?
            [
                Vary("weaker", model.With(Prior.Borrowing(1 / Stronger)), again),
                Vary("stronger", model.With(Prior.Borrowing(Stronger)), again),
            ]
            : [];
        var checks = new PhasesChecks(model, Solution, question, new RandomStream(sampling.Seed, ChainRun.Chains));
        PredictiveCheck = checks.Predictive();
        Conflicts = checks.Conflicts();
        Warnings =
        [
            .. Diagnostics.Warnings(sampling),
            .. PhasesWarnings.Of(this),
            .. defaultsDeciding?.Invoke(Overall.Verdict) ?? [],
        ];
    }

    /// <summary>"exponential", "binomial" or "weibull".</summary>
    public string Model { get; }

    /// <summary>What was asked.</summary>
    public Question Question { get; }

    /// <summary>The prior used.</summary>
    public PhasesPrior Prior { get; }

    /// <summary>The phase under assessment. Several variants are mixed in their shares of its exposure.</summary>
    public PhaseEstimate Overall { get; }

    /// <summary>Every variant in every phase, tested there or not.</summary>
    public IReadOnlyList<PhaseEstimate> Estimates { get; }

    /// <summary>
    /// The risk that borrowing runs; null with no requirement, no exposure in the phase under assessment, or no other
    /// phase or prior.
    /// </summary>
    public BorrowingRisk? Borrowing { get; }

    /// <summary>
    /// The change into each phase after the first; empty with a <see cref="PhasesPrior.BorrowWeight"/>.
    /// </summary>
    public IReadOnlyList<PhaseShift> Shifts { get; }

    /// <summary>
    /// τ, the standard deviation of the variants' log failure rates or log odds; null with one variant.
    /// </summary>
    public Interval? VariantSpread { get; }

    /// <summary>The common Weibull shape; null for the other models.</summary>
    public Interval? Shape { get; }

    /// <summary>
    /// The regression on variant and phase; null with one variant, where it would repeat the traditional result.
    /// </summary>
    public CellRegression? Regression { get; }

    /// <summary>The finding under weaker and stronger borrowing; empty when there is nothing to borrow from.</summary>
    public IReadOnlyList<BorrowingVariation> Sensitivity { get; }

    /// <summary>
    /// Whether weaker or stronger borrowing changes the finding for any row of the phase under assessment.
    /// </summary>
    public bool FindingChanges => Sensitivity.Any(variation => variation.Changed.Count > 0);

    /// <summary>Whether the model reproduces the counts.</summary>
    public PredictiveCheck PredictiveCheck { get; }

    /// <summary>Each phase tested against the one before, and the first against a stated prior.</summary>
    public IReadOnlyList<ConflictTest> Conflicts { get; }

    /// <summary>How far the computation can be trusted.</summary>
    public Diagnostics Diagnostics => Solution.Diagnostics;

    /// <summary>What to know before relying on the result. Lack of convergence comes first.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    internal CellTable Table { get; }

    internal PhasesSolution Solution { get; }

    /// <summary>The posterior for a timed test or for pass/fail trials.</summary>
    public static PhasesPosterior Of(
        TestLog log,
        Question question,
        PhasesPrior? prior = null,
        Sampling? sampling = null
    ) =>
        new(
            CellModel.OfCounts(new CellTable(log, question.Phase), prior ?? new PhasesPrior()),
            question,
            sampling ?? new Sampling()
        );

    /// <summary>The posterior for censored lives with a common Weibull shape. The MTBF is then the mean life.</summary>
    /// <param name="lives">The lives.</param>
    /// <param name="phases">The phase of each observation. Phases are in time order as they first appear.</param>
    /// <param name="variants">The variant of each observation, or null.</param>
    /// <param name="question">What is asked.</param>
    /// <param name="prior">The prior, as for a timed test.</param>
    /// <param name="sampling">How to sample.</param>
    public static PhasesPosterior OfWeibull(
        LifeTable lives,
        IReadOnlyList<string> phases,
        IReadOnlyList<string>? variants,
        Question question,
        PhasesPrior? prior = null,
        Sampling? sampling = null
    )
    {
        sampling ??= new Sampling();
        WeibullCells ModelOf(LifeTable table) =>
            new(new WeibullSample(table, phases, variants, question.Phase), prior ?? new PhasesPrior());

        Outcome Judge(LifeTable table)
        {
            WeibullCells model = ModelOf(table);
            Marginal risk = PhasesSolution.Of(model, sampling, assessedOnly: true).Overall;
            var row = new PhaseEstimate(
                model.Table,
                model.Table.InPhase(model.Table.Assessed),
                risk,
                question,
                constantRate: false
            );
            return new Outcome("MTBF", row.Mtbf, row.Verdict, question.Requirement);
        }

        return new(ModelOf(lives), question, sampling, verdict => ZeroTimes.Deciding(lives, verdict, Judge));
    }

    /// <summary>
    /// Equally likely values, in increasing order, of the MTBF (for trials, the reliability) of a named row, or by
    /// default of <see cref="Overall"/>. They carry the posterior's uncertainty into other calculations.
    /// </summary>
    public double[] EquallyLikely(int count, string? name = null)
    {
        Marginal risk = Row(name).Risk;
        double[] values = new double[Guard.AtLeast(count, 1)];
        for (int i = 0; i < count; i++)
        {
            values[i] = Table.Measure(risk.Quantile(1 - ((i + 0.5) / count)));
        }

        return values;
    }

    /// <summary>The draws; null when quadrature was used. <see cref="Sampling.Always"/> makes sure of them.</summary>
    public PosteriorDraws? Draws() => Solution.Draws;

    internal PhaseEstimate Row(string? name) =>
        name is null || name == Overall.Name
            ? Overall
            : Estimates.FirstOrDefault(e => e.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? throw new InvalidInputException(
                    $"No estimate is named '{name}'. "
                        + $"The names are {Format.List(Estimates.Take(20).Select(e => e.Name))}."
                );

    private PhaseEstimate Estimate(int[] cells, Marginal risk, PhasesPrior prior) =>
        new(Table, cells, risk, Question, constantRate: Model != "weibull")
        {
            PosteriorMean = Table.PassFail || HasMeanMtbf(cells, prior) ? risk.Mean(Table.Measure) : null,
        };

    // A shift's tail is too heavy to bound an MTBF, so only the phase's own failures do. The mean of draws needs a
    // finite variance as well.
    private bool HasMeanMtbf(int[] cells, PhasesPrior prior)
    {
        int phase = cells[0] % Table.Phases.Length;
        double failures =
            Table.Total(Table.InPhase(phase)).Failures * (Model == "weibull" ? WeibullCells.LeastShape : 1);
        double priorFailures = prior.Failures ?? 0.5;
        if (Table.Phases.Length == 1 || prior.BorrowWeight is not null)
        {
            failures += priorFailures + ((prior.BorrowWeight ?? 0) * Table.Failures[..phase].Sum()) - 0.5;
        }
        else if (phase == Table.Anchor)
        {
            failures += priorFailures;
        }

        bool spreadBounded = !Table.IsFamily || prior.VariantScale < 1 || Table.Total(cells).Failures > 1;
        return failures >= (Diagnostics.Method == Computation.Quadrature ? 1 : 2) && spreadBounded;
    }

    private BorrowingVariation Vary(string name, CellModel model, Sampling sampling)
    {
        PhasesSolution solution = PhasesSolution.Of(model, sampling, assessedOnly: true);
        int[] cells = Table.InPhase(Table.Assessed);
        PhaseEstimate overall = Estimate(cells, solution.Overall, model.Prior);
        PhaseEstimate[] rows = Table.IsFamily
            ? Array.ConvertAll(cells, cell => Estimate([cell], solution.Cell(cell), model.Prior))
            : [overall];
        bool Changes(PhaseEstimate row) =>
            Row(row.Name) is var main
            && (row.Verdict is null ? PosteriorVerdict.Moves(main.Risk, row.Risk) : row.Verdict != main.Verdict);
        return new BorrowingVariation(
            name,
            model.Prior,
            overall,
            rows,
            [.. rows.Prepend(overall).Where(Changes).Select(row => row.Name).Distinct()]
        );
    }
}
