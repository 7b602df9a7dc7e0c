using System.Runtime.CompilerServices;
using MathNet.Numerics;
using RelInvest.Numerics;

namespace RelInvest.Inference.LifeData.Likelihood;

/// <summary>The law of z = (ln t − μ)/σ. Both densities are log-concave, which the fitter relies on.</summary>
internal enum Family
{
    /// <summary>Smallest extreme value: Weibull and exponential lives.</summary>
    ExtremeValue,

    /// <summary>Lognormal lives.</summary>
    Normal,
}

/// <summary>A function of z with its first two derivatives.</summary>
internal readonly record struct LogTerm(double Value, double Slope, double Curvature);

/// <summary>The standard laws in log space.</summary>
internal static class Families
{
    public static LogTerm LogDensity(this Family family, double z)
    {
        if (family == Family.Normal)
        {
            return new((-0.5 * z * z) - Constants.LogSqrt2Pi, -z, -1);
        }

        double hazard = Math.Exp(z);
        return new(z - hazard, 1 - hazard, -hazard);
    }

    public static LogTerm LogSurvival(this Family family, double z)
    {
        if (family == Family.ExtremeValue)
        {
            double all = -Math.Exp(z);
            return new(all, all, all);
        }

        double value = Tails.NormalLogUpper(z);
        if (z < 100)
        {
            double hazard = Math.Exp((-0.5 * z * z) - Constants.LogSqrt2Pi - value);
            return new(value, -hazard, -hazard * (hazard - z));
        }

        // Far out, hazard − z is a small difference of large numbers, so it comes from the fraction of Mills' ratio.
        double excess = 1 / (z + (2 / (z + (3 / z))));
        return new(value, -(z + excess), -(z + excess) * excess);
    }

    /// <summary>
    /// Either of those. Failures and suspensions come in no order, so the extreme value's does not branch on it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LogTerm LogDensityOrSurvival(this Family family, double z, bool failed)
    {
        if (family == Family.Normal)
        {
            return failed ? family.LogDensity(z) : family.LogSurvival(z);
        }

        double hazard = Math.Exp(z);
        int failures = failed ? 1 : 0;
        return new((failures * z) - hazard, failures - hazard, -hazard);
    }

    public static LogTerm LogFailed(this Family family, double z)
    {
        if (family == Family.Normal)
        {
            LogTerm mirror = family.LogSurvival(-z);
            return mirror with { Slope = -mirror.Slope };
        }

        // Beyond these, 1 − exp(−exp z) is exp z or 1 to rounding, and the general form gives 0/0 or 0 × ∞.
        double hazard = Math.Exp(z);
        if (z < -20)
        {
            return new(z - (hazard / 2), 1 - (hazard / 2), -hazard / 2);
        }

        if (z > 6.5)
        {
            return default;
        }

        double value = LogMath.Log1mExp(-hazard);
        double ratio = Math.Exp(z - hazard - value);
        return new(value, ratio, ratio * (1 - hazard - ratio));
    }

    public static double Survival(this Family family, double z) =>
        family == Family.Normal ? Tails.NormalLower(-z) : Math.Exp(-Math.Exp(z));

    public static double Failed(this Family family, double z) =>
        family == Family.Normal ? Tails.NormalLower(z) : Math.Exp(family.LogFailed(z).Value);

    /// <summary>The failure rate per unit of log time, at y.</summary>
    public static double Hazard(this Family family, PlotLine line, double y) =>
        -family.LogSurvival(line.At(y)).Slope * line.Slope;

    /// <summary>The z at which the standard law's hazard has this logarithm, closely enough to draw.</summary>
    public static double WhereHazardIs(this Family family, double logHazard)
    {
        const int NewtonSteps = 3;
        if (family == Family.ExtremeValue)
        {
            return logHazard;
        }

        // The normal hazard nears the density on the left and z + 1/z on the right.
        double hazard = Math.Exp(logHazard);
        double z = logHazard < -1 ? -Math.Sqrt(-2 * (logHazard + Constants.LogSqrt2Pi)) : hazard - (1 / (hazard + 0.5));
        for (int step = 0; step < NewtonSteps && z is > -4 and < 30; step++)
        {
            LogTerm survival = family.LogSurvival(z);
            z -= (Math.Log(-survival.Slope) - logHazard) * survival.Slope / survival.Curvature;
        }

        return z;
    }

    /// <summary>The z by which a fraction has failed.</summary>
    public static double Quantile(this Family family, double fraction) =>
        family == Family.Normal ? Quantiles.Normal(fraction) : Math.Log(-LogMath.Log1p(-fraction));

    /// <summary>ln(mean life) − μ, and its derivative in σ.</summary>
    public static (double Value, double Slope) MeanOffset(this Family family, double sigma) =>
        family == Family.Normal
            ? (sigma * sigma / 2, sigma)
            : (SpecialFunctions.GammaLn(1 + sigma), SpecialFunctions.DiGamma(1 + sigma));
}
