namespace RelInvest.Calibration.Fitting;

/// <summary>All that fitting one form yields, and all that is saved of it.</summary>
/// <param name="Parameters">The best parameter vector.</param>
/// <param name="HeldOut">
/// Each record's cost as predicted without its program: infinite if then unreachable, null if its grade is then
/// unknown.
/// </param>
/// <param name="Draws">The parameter vector of each bootstrap resample.</param>
/// <param name="Seed">The bootstrap's seed.</param>
/// <param name="Confounded">The slots whose effect on every record the other parameters can mimic.</param>
internal sealed record FormFit(double[] Parameters, double?[] HeldOut, double[][] Draws, int Seed, int[] Confounded);
