namespace RelInvest.Inference.Growth.Projection;

/// <summary>Reads a mode's class from the way that a log writes it.</summary>
internal static class ModeClasses
{
    public const string Choices = "A (not fixed), BC (fixed during the test) or BD (fixed after it)";

    /// <summary>From a class column: "BD", "Type A", "B-mode". A plain B is a mode still to be fixed.</summary>
    public static ModeClass? Parse(string text)
    {
        string letters = string.Concat(text.Where(char.IsLetterOrDigit)).ToUpperInvariant();
        return letters.Replace("MODES", "").Replace("MODE", "").Replace("TYPE", "").Replace("CLASS", "") switch
        {
            "A" => ModeClass.A,
            "BC" => ModeClass.BC,
            "BD" or "B" => ModeClass.BD,
            _ => null,
        };
    }

    /// <summary>
    /// From a label such as "A", "A2", "BC17" or "BD-3 pump seal". "Actuator" and "A/C compressor" have none.
    /// </summary>
    public static ModeClass? OfLabel(string label)
    {
        int letters = 0;
        while (letters < label.Length && char.IsLetter(label[letters]))
        {
            letters++;
        }

        string prefix = label[..letters].ToUpperInvariant();
        bool numbered = label[prefix.Length..].TrimStart(' ', '-', '_', '#') is [>= '0' and <= '9', ..];
        if (prefix is "BC" or "BD" || (prefix == "A" && numbered))
        {
            return Parse(prefix);
        }

        return IsPool(label) ? ModeClass.A : null;
    }

    /// <summary>Whether a label, such as "A" or "A modes", stands for all the modes that are not fixed.</summary>
    public static bool IsPool(string label) => Parse(label) == ModeClass.A;
}
