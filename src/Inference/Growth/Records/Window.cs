namespace RelInvest.Inference.Growth;

/// <summary>The ages between which a unit was watched.</summary>
internal readonly record struct Window(double Start, double End)
{
    public double Length => End - Start;

    /// <summary>The part that lies between two ages, which may have no length.</summary>
    public Window Within(double from, double to) => new(Math.Clamp(Start, from, to), Math.Clamp(End, from, to));
}
