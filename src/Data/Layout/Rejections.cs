using RelInvest.Numerics;

namespace RelInvest.Data.Layout;

/// <summary>
/// The faults found in a table, so that the user can mend them in one go. A cell is reported once, for its first fault.
/// </summary>
internal sealed class Rejections
{
    private const int Listed = 20;

    // Enough to list the first twenty by line, though columns are read one after another.
    private const int KeptPerColumn = 200;

    private readonly List<Fault> faults = [];
    private readonly Dictionary<int, int> counts = [];
    private bool more;

    public bool Any => faults.Count > 0;

    /// <summary>Whether a further fault of this column would go unlisted, so that a reader can stop.</summary>
    public bool IsFull(int column) => more |= counts.GetValueOrDefault(column) >= KeptPerColumn;

    public bool Has(int line) => Any && faults.Exists(fault => fault.Line == line);

    /// <summary>Enters a fault. The column is -1 for a whole row.</summary>
    public void Add(int line, int column, string message)
    {
        if (!IsFull(column) && !faults.Exists(fault => fault.Line == line && fault.Column == column))
        {
            counts[column] = counts.GetValueOrDefault(column) + 1;
            faults.Add(new Fault(line, column, message.EndsWith('?') ? message : message.TrimEnd('.') + "."));
        }
    }

    public void ThrowIfAny(string source)
    {
        if (!Any)
        {
            return;
        }

        string[] listed =
        [
            .. faults
                .OrderBy(fault => fault.Line)
                .ThenBy(fault => fault.Column)
                .Take(Listed)
                .Select(fault => fault.Message),
        ];
        string count = more ? $"more than {KeptPerColumn}" : $"{faults.Count}";
        string which = faults.Count > Listed ? $". The first {Listed}" : "";
        throw new InvalidInputException(
            faults.Count == 1
                ? $"{source}, {listed[0]}"
                : $"{source} has {count} errors{which}:\n  {string.Join("\n  ", listed)}"
        );
    }

    private sealed record Fault(int Line, int Column, string Message);
}
