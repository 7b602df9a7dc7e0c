namespace RelInvest.Workflows;

/// <summary>What the program that runs a workflow gives it.</summary>
/// <param name="Files">All that it may read, besides the bundled data.</param>
/// <param name="Progress">Takes the fraction done, from any thread.</param>
/// <param name="Cancellation">Stops the run at its next report of progress, or its next file.</param>
internal sealed record WorkflowHost(
    IFiles Files,
    IProgress<double>? Progress = null,
    CancellationToken Cancellation = default
) : IProgress<double>
{
    /// <summary>Hears of each fault in an evaluation file, and each part that is refused, by its line.</summary>
    public Action<int, string>? FaultAtLine { get; init; }

    /// <summary>The parts of an earlier evaluation of the same files; null to run every part.</summary>
    public Evaluating.PartMemory? Parts { get; init; }

    // The models take no token, so their reports of progress are where long work can be stopped.
    public void Report(double value)
    {
        Cancellation.ThrowIfCancellationRequested();
        Progress?.Report(value);
    }
}
