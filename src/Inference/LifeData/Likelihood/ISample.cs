namespace RelInvest.Inference.LifeData.Likelihood;

/// <summary>Data whose likelihood the fitter can maximize.</summary>
internal interface ISample
{
    Outline Outline { get; }

    /// <summary>The log-likelihood of the log times.</summary>
    LineLikelihood Evaluate(Family family, PlotLine line);
}

/// <summary>A small sample in the caller's own memory, for simulations that fit millions of them.</summary>
internal readonly ref struct SpanSample(ReadOnlySpan<LogPoint> points) : ISample
{
    private readonly ReadOnlySpan<LogPoint> points = points;

    public Outline Outline { get; } = Outline.Empty.With(points);

    public LineLikelihood Evaluate(Family family, PlotLine line) => LineLikelihood.Of(family, line, points);
}
