using System.Text;

namespace RelInvest.Reports.Rendering;

/// <summary>Spells the rules and symbols of a report for a reader that may not know UTF-8.</summary>
internal static class TerminalSymbols
{
    /// <summary>
    /// The text with each symbol that reports use in ASCII. Other letters, as in users' labels, stay.
    /// </summary>
    public static string InAscii(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text;
        }

        var spelled = new StringBuilder(text.Length);
        for (int at = 0; at < text.Length; at++)
        {
            if (IsRaised(text[at]) && (at == 0 || !IsRaised(text[at - 1])))
            {
                spelled.Append('^');
            }

            spelled.Append(IsInGreekWord(text, at) ? text[at].ToString() : Spell(text[at]));
        }

        return spelled.ToString();
    }

    private static bool IsRaised(char symbol) => symbol is '¹' or '²' or '³' or '⁰' or (>= '⁴' and <= '⁹') or '⁻';

    // Reports use Greek letters one or two at a time, as in λβ. A longer run is a user's word.
    private static bool IsInGreekWord(string text, int at)
    {
        int start = text.AsSpan(0, at + 1).LastIndexOfAnyExceptInRange('Ά', 'ώ') + 1;
        return start <= at && text.Length - start > 2 && !text.AsSpan(start, 3).ContainsAnyExceptInRange('Ά', 'ώ');
    }

    private static string Spell(char symbol) =>
        symbol switch
        {
            '─' or '–' or '−' or '‑' or '⁻' => "-",
            '═' => "=",
            '—' => "--",
            '±' => "+/-",
            '×' => "x",
            '·' => "*",
            '≤' => "<=",
            '≥' => ">=",
            '→' => "->",
            '…' => "...",
            '√' => "sqrt",
            '∫' => "integral ",
            '∞' => "infinity",
            '½' => "1/2",
            '†' => "[a]",
            '‡' => "[b]",
            '′' or '’' => "'",
            '\u00A0' => " ",
            '¹' => "1",
            '²' => "2",
            '³' => "3",
            '⁰' or (>= '⁴' and <= '⁹') => $"{symbol - '⁰'}",
            >= '₀' and <= '₉' => $"{symbol - '₀'}",
            '₊' => "+",
            'ᵢ' => "_i",
            'ₖ' => "_k",
            'α' => "alpha",
            'β' => "beta",
            'Γ' => "Gamma",
            'η' => "eta",
            'θ' => "theta",
            'κ' => "kappa",
            'λ' => "lambda",
            'μ' => "mu",
            'ν' => "nu",
            'Σ' => "sum ",
            'σ' => "sigma",
            'τ' => "tau",
            'χ' => "chi",
            _ => symbol.ToString(),
        };
}
