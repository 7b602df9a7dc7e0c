using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.MultiPhase;

/// <summary>
/// Fits risk = variant term + phase term by Newton's method. The variants' block of the information is diagonal, so only the phases' needs inverting.
/// A tiny ridge keeps finite the terms that the data do not determine, and their huge standard errors mark them.
/// </summary>
internal sealed class AdditiveFit
{
    private const int MaxSteps = 200;
    private const double LongestStep = 2;

    private readonly CellModel model;
    private readonly int phases, reference;
    private readonly double start, ridge;
    private readonly double[] variantTerm, phaseTerm, variantInformation;

    // For each variant, each phase's share of its information; and the covariance of the phase terms.
    private readonly double[][] shares, covariance;

    public AdditiveFit(CellModel model)
    {
        CellTable table = model.Table;
        (this.model, phases, start, ridge) = (model, table.Phases.Length, model.Start, Math.Max(1e-8, 1e-14 * table.Failures.Sum()));
        reference = Enumerable.Range(0, phases)
            .MaxBy(p => table.Total(table.InPhase(p)) is var (exposure, failures) && table.PassFail ? Math.Min(failures, exposure - failures) : failures);
        (variantTerm, variantInformation, phaseTerm) = (new double[table.Variants.Length], new double[table.Variants.Length], new double[phases]);
        (shares, covariance) = (Array.ConvertAll(variantTerm, _ => new double[phases]), Array.ConvertAll(phaseTerm, _ => new double[phases]));
        for (int i = 0; i < MaxSteps && !Converged; i++)
        {
            Converged = Step() < 1e-12;
        }
    }

    public bool Converged { get; }

    public (double Risk, double Error) Cell(int cell)
    {
        (int v, int p) = Math.DivRem(cell, phases);
        double[] contrast = Array.ConvertAll(shares[v], share => -share);
        contrast[p] += 1;
        return (start + variantTerm[v] + phaseTerm[p], Math.Sqrt((1 / variantInformation[v]) + Vectors.Dot(contrast, Times(contrast))));
    }

    public (double Risk, double Error) Shift(int p) =>
        (phaseTerm[p] - phaseTerm[p - 1], Math.Sqrt(covariance[p][p] + covariance[p - 1][p - 1] - (2 * covariance[p][p - 1])));

    private double[] Times(double[] vector) => Array.ConvertAll(covariance, row => Vectors.Dot(row, vector));

    // Returns the Newton decrement, the squared length of the step in standard errors.
    private double Step()
    {
        double[] phaseScore = Array.ConvertAll(phaseTerm, term => -ridge * term), variantScore = new double[variantTerm.Length];
        for (int p = 0; p < phases; p++)
        {
            Array.Clear(covariance[p]);
            covariance[p][p] = p == reference ? 1e100 : ridge;
        }

        for (int v = 0; v < variantTerm.Length; v++)
        {
            variantScore[v] = Absorb(v, phaseScore);
        }

        Invert();
        double[] phaseStep = Times(phaseScore), variantStep = new double[variantTerm.Length];
        double decrement = Vectors.Dot(phaseStep, phaseScore);
        for (int v = 0; v < variantTerm.Length; v++)
        {
            variantStep[v] = (variantScore[v] / variantInformation[v]) - Vectors.Dot(shares[v], phaseStep);
            decrement += variantScore[v] * variantScore[v] / variantInformation[v];
        }

        double damping = Math.Min(1, LongestStep / Math.Max(phaseStep.Max(Math.Abs), variantStep.Max(Math.Abs)));
        Vectors.AddScaled(phaseTerm, damping, phaseStep);
        Vectors.AddScaled(variantTerm, damping, variantStep);
        return decrement;
    }

    // Adds one variant to the phases' score and information, with its own term eliminated. Returns its score.
    private double Absorb(int v, double[] phaseScore)
    {
        double[] weights = new double[phases];
        double score = -ridge * variantTerm[v], information = ridge;
        for (int p = 0, cell = v * phases; p < phases; p++, cell++)
        {
            double expected = model.ExpectedFailures(cell, start + variantTerm[v] + phaseTerm[p]), excess = model.Table.Failures[cell] - expected;
            weights[p] = model.Table.PassFail && expected > 0 ? expected * (1 - (expected / model.Table.Exposure[cell])) : expected;
            (score, information, phaseScore[p]) = (score + excess, information + weights[p], phaseScore[p] + excess);
        }

        (variantInformation[v], shares[v]) = (information, Array.ConvertAll(weights, weight => weight / information));
        Vectors.AddScaled(phaseScore, -score, shares[v]);
        for (int p = 0; p < phases; p++)
        {
            covariance[p][p] += weights[p];
            Vectors.AddScaled(covariance[p], -weights[p], shares[v]);
        }

        return score;
    }

    // Gauss-Jordan elimination in place. A positive definite matrix needs no pivoting.
    private void Invert()
    {
        for (int k = 0; k < phases; k++)
        {
            double pivot = covariance[k][k];
            covariance[k][k] = 1;
            covariance[k] = Array.ConvertAll(covariance[k], value => value / pivot);
            for (int i = 0; i < phases; i++)
            {
                if (i != k)
                {
                    (double factor, covariance[i][k]) = (covariance[i][k], 0);
                    Vectors.AddScaled(covariance[i], -factor, covariance[k]);
                }
            }
        }
    }
}
