using RelInvest.Inference.Classical;
using RelInvest.Inference.Growth.Fitting;
using RelInvest.Numerics;

namespace RelInvest.Inference.Growth;

/// <summary>Pass/fail trials of successive configurations of a system that is used once, such as a missile.</summary>
public sealed class OneShotTrials : CountedRecord
{
    private const int MostConfigurations = 10_000;

    /// <summary>Records the configurations in time order. One may be a single trial.</summary>
    public OneShotTrials(IReadOnlyList<TrialsRecord> configurations)
        : this(RunningTrials(configurations), [.. configurations.Select(c => c.Failures)]) { }

    private OneShotTrials(double[] ends, int[] counts)
        : base(ends, counts) =>
        Guard.That(End <= 1e9, "There are more than a billion trials. Check the trials column.");

    /// <inheritdoc/>
    public override GrowthRecordKind Kind => GrowthRecordKind.OneShot;

    internal override string? Obstacle =>
        this switch
        {
            { Ends.Length: > MostConfigurations } =>
                $"There are more than {Format.Exact(MostConfigurations)} configurations. Group the "
                    + "trials with a phase column.",
            { Failures: > 1 } when Failures == End => "Every trial failed, so there is no growth to estimate.",
            _ => base.Obstacle,
        };

    internal override PowerLawFit Fit() => new OneShotFit(this);

    private protected override CountedRecord With(double[] ends, int[] counts) => new OneShotTrials(ends, counts);

    private static double[] RunningTrials(IReadOnlyList<TrialsRecord> configurations)
    {
        double total = 0;
        return [.. configurations.Select(c => total += c.Trials)];
    }
}
