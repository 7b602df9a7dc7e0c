using RelInvest.Numerics;

namespace RelInvest.Calibration;

/// <summary>
/// An improvement in reliability and its price. Records that name the same program are its cumulative stages.
/// </summary>
public sealed record CostRecord
{
    /// <summary>
    /// Records that a program spent <paramref name="cost"/> to raise its MTBF. Cost and APUC are in the same money.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The name is blank, an MTBF or a sum is not from 1e-12 to 1e18, or the final MTBF is not above the initial.
    /// </exception>
    public CostRecord(string program, double initialMtbf, double finalMtbf, double cost, double? apuc = null)
    {
        Guard.That(!string.IsNullOrWhiteSpace(program), "A program needs a name.");
        Program = program.Trim();
        InitialMtbf = Magnitude.Checked(initialMtbf);
        FinalMtbf = Magnitude.Checked(finalMtbf);
        Cost = Magnitude.Checked(cost);
        Apuc = Magnitude.Checked(apuc);
        if (Ratio <= 1)
        {
            throw new InvalidInputException(
                $"{Program}: the final MTBF, {Format.Exact(finalMtbf)}, must be above the initial MTBF, "
                    + $"{Format.Exact(initialMtbf)}."
            );
        }
    }

    /// <summary>The program's name. Names match whatever their case.</summary>
    public string Program { get; }

    /// <summary>The MTBF before the investment.</summary>
    public double InitialMtbf { get; }

    /// <summary>The MTBF after it.</summary>
    public double FinalMtbf { get; }

    /// <summary>The investment.</summary>
    public double Cost { get; private init; }

    /// <summary>The average procurement unit cost, where it is known.</summary>
    public double? Apuc { get; private init; }

    /// <summary>The class of the reliability engineering that came before, for the design-period model.</summary>
    public int? Grade
    {
        get;
        init => field = value is { } grade ? Guard.AtLeast(grade, 0, nameof(Grade)) : null;
    }

    /// <summary>The reliability scorecard's score, for the design-period model.</summary>
    public double? Score
    {
        get;
        init => field = Magnitude.Checked(value, nameof(Score));
    }

    /// <summary>The year of the cost's dollars, where the row has its own.</summary>
    internal int? CostYear { get; init; }

    /// <summary>The same for the APUC.</summary>
    internal int? ApucYear { get; init; }

    /// <summary>
    /// Whether the cost is one of the suppliers' estimates that LMI published, and not a sum that was paid.
    /// </summary>
    internal bool IsSupplierEstimate { get; init; }

    internal double Ratio => FinalMtbf / InitialMtbf;

    internal CostRecord Scaled(double costFactor, double apucFactor) =>
        this with
        {
            Cost = Magnitude.Checked(Cost * costFactor, "cost"),
            Apuc = Magnitude.Checked(Apuc * apucFactor, "apuc"),
        };
}
