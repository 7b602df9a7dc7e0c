using RelInvest.Numerics;

namespace RelInvest.Inference;

/// <summary>A phase's name in a sentence, where a bare "3" would pass for a count.</summary>
internal static class PhaseName
{
    private const int MostNamed = 4;

    /// <summary>"OT", "Phase 3".</summary>
    public static string Of(string name) => IsNumber(name) ? $"Phase {name}" : name;

    /// <summary>"DT and OT", "Phases 2 and 3", "Phases 1, 2, 3, 4 and 496 more".</summary>
    public static string OfAll(IReadOnlyList<string> names) =>
        names.Count > 1 && names.All(IsNumber)
            ? $"Phases {Format.FirstFew(names, MostNamed)}"
            : Format.FirstFew([.. names.Select(Of)], MostNamed);

    /// <summary>"the OT phase", "Phase 3".</summary>
    public static string InFull(string name) =>
        Of(name).Contains("phase", StringComparison.OrdinalIgnoreCase) ? Of(name) : $"the {name} phase";

    // A year speaks for itself.
    private static bool IsNumber(string name) =>
        name.Length is > 0 and < 4 && name.All(c => char.IsAsciiDigit(c) || c == '.');
}
