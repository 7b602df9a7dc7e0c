namespace RelInvest.Inference.LifeData;

/// <summary>How the limits of a life model are found. The estimate is the maximum-likelihood one under both.</summary>
public enum LifeIntervals
{
    /// <summary>By the profile likelihood, which is too narrow with few failures.</summary>
    Profile,

    /// <summary>
    /// By integrating the likelihood, which keeps its coverage with few failures. It needs exact failure times.
    /// </summary>
    SmallSample,
}
