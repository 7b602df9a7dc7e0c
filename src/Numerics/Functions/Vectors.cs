namespace RelInvest.Numerics;

/// <summary>Arithmetic on arrays of one length.</summary>
internal static class Vectors
{
    /// <summary>Adds a multiple of <paramref name="source"/> to <paramref name="target"/>.</summary>
    public static void AddScaled(double[] target, double factor, double[] source)
    {
        for (int i = 0; i < target.Length; i++)
        {
            target[i] += factor * source[i];
        }
    }

    /// <summary>Summed in order, so that the result does not depend on the width of the processor's vectors.</summary>
    public static double Dot(double[] first, double[] second)
    {
        double sum = 0;
        for (int i = 0; i < first.Length; i++)
        {
            sum += first[i] * second[i];
        }

        return sum;
    }
}
