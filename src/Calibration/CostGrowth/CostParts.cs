namespace RelInvest.Calibration;

/// <summary>What a period of reliability growth costs.</summary>
/// <param name="Setup">Paid once.</param>
/// <param name="Operating">Running the test or the design work, in proportion to its length.</param>
/// <param name="Fixing">Corrective actions.</param>
public readonly record struct CostParts(double Setup, double Operating, double Fixing)
{
    /// <summary>The sum of the parts.</summary>
    public double Total => Setup + Operating + Fixing;

    /// <summary>The same shares of another total.</summary>
    internal CostParts Totaling(double total) =>
        new(Setup * total / Total, Operating * total / Total, Fixing * total / Total);
}
