using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Inference.Logs;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>What a table says of each row's failures, besides how many there were and when.</summary>
internal sealed class FailureCauses(Table table)
{
    private readonly string?[]? modes = table.Find(Roles.Mode)?.OptionalLabels();
    private readonly string?[]? subsystems = table.Find(Roles.Subsystem)?.OptionalLabels();
    private readonly string?[]? classes = table.Find(Roles.Class)?.OptionalLabels();
    private readonly double?[]? effectiveness = table.Find(Roles.Fef)?.OptionalProbabilities();

    /// <summary>The row's failure mode or, failing that, its subsystem.</summary>
    public string? Of(int row) => modes?[row] ?? subsystems?[row];

    public Failure Failure(int row, string phase, string unit, int count) =>
        new(phase, count)
        {
            Unit = unit,
            Mode = modes?[row],
            Subsystem = subsystems?[row],
            ModeClass = classes?[row],
            FixEffectiveness = effectiveness?[row],
        };
}
