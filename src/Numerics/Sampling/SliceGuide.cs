namespace RelInvest.Numerics;

/// <summary>The centre and scale that guide <see cref="Slice"/> for one parameter, learnt during warm-up.</summary>
internal sealed class SliceGuide(double centre, double scale)
{
    private double sum,
        squares;
    private int count;

    public double Centre { get; private set; } = centre;

    public double Scale { get; private set; } = scale;

    public void Observe(double value)
    {
        sum += value - Centre;
        squares += (value - Centre) * (value - Centre);
        count++;
    }

    /// <summary>Takes the mean and standard deviation of the values observed since the last call.</summary>
    public void Adopt()
    {
        double offset = sum / count;
        double variance = (squares / count) - (offset * offset);
        Centre += offset;
        if (variance > 0)
        {
            Scale = Math.Sqrt(variance);
        }

        sum = 0;
        squares = 0;
        count = 0;
    }
}
