namespace RelInvest.Inference.LifeData.Likelihood;

/// <summary>
/// An observation on the log scale, less the sample's centre. An open end is infinite; an exact time has equal ends.
/// </summary>
internal readonly record struct LogPoint(double Low, double High, double Weight)
{
    /// <summary>
    /// Late entry divides the likelihood by the survival at entry, so it is a suspension with a negative weight.
    /// </summary>
    public bool IsEntry => Weight < 0;

    /// <summary>Whether it has two different finite ends.</summary>
    public bool IsInterval => Low != High && double.IsFinite(High - Low);

    /// <summary>An end that is finite: the upper, unless it is open.</summary>
    public double Last => double.IsPositiveInfinity(High) ? Low : High;

    /// <summary>An end that is finite: the lower, unless it is open.</summary>
    public double First => double.IsNegativeInfinity(Low) ? High : Low;
}
