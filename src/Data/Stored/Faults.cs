using RelInvest.Data.Layout;
using RelInvest.Data.Sources;

namespace RelInvest.Data.Stored;

/// <summary>The errors of a YAML file, kept so that they can be listed together.</summary>
internal sealed class Faults(InputFile file)
{
    private const int Ordered = 200;

    private readonly Rejections rejections = new();

    public InputFile File { get; } = file;

    public int Count { get; private set; }

    public void Add(int line, string message)
    {
        // Rejections keeps one error for each line and column, but keys can share a line, so each gets its own column.
        // Those past the first few hundred are only counted.
        int place = Count < Ordered ? line : int.MaxValue - Count;
        int column = Math.Min(Count, Ordered);
        rejections.Add(place, column, $"line {line}: {message}");
        Count++;
    }

    public void ThrowIfAny() => rejections.ThrowIfAny(File.Name);
}
