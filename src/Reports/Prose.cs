using RelInvest.Inference.Classical;
using RelInvest.Numerics;

namespace RelInvest.Reports;

/// <summary>Wording that every kind of report uses.</summary>
internal static class Prose
{
    /// <summary>A paragraph of the sentences that are neither null nor empty.</summary>
    public static string Sentences(params IEnumerable<string?> sentences) =>
        string.Join(' ', sentences.Where(sentence => !string.IsNullOrEmpty(sentence)));

    /// <summary>The messages of the warnings with one code, for a finding that must carry them.</summary>
    public static string Said(IEnumerable<Warning> warnings, string code) =>
        Sentences(warnings.Where(warning => warning.Code == code).Select(warning => warning.Message));

    /// <summary>Each default that decides the verdict, with the other result.</summary>
    public static string Defaults(IEnumerable<Warning> warnings) => Said(warnings, Outcome.DefaultDecides);

    /// <summary>Cells or phrases that appear only in some cases. They are worked out even when not shown.</summary>
    public static string[] When(bool shown, params string[] texts) => shown ? texts : [];

    public static string YesNo(bool? answer) =>
        answer switch
        {
            null => Format.None,
            true => "Yes",
            false => "No",
        };

    public static string Capitalised(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>What a test plan allows: "no failures", "at most 3 failures".</summary>
    public static string Allowance(int failures) => (failures == 0 ? "" : "at most ") + Format.Failures(failures);
}
