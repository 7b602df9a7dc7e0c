using RelInvest.Numerics;

namespace RelInvest.Inference.Classical;

/// <summary>A judged quantity and its verdict, as one choice of method gives them.</summary>
/// <param name="Quantity">Its name in a sentence, such as "MTBF".</param>
/// <param name="Value">Its estimate and limits.</param>
/// <param name="Verdict">How it stands against the requirement.</param>
/// <param name="Requirement">The requirement, onto which no figure may be rounded.</param>
/// <param name="IsChance">Whether it is shown as a percentage.</param>
internal sealed record Outcome(
    string Quantity,
    Interval? Value,
    Verdict? Verdict,
    double? Requirement,
    bool IsChance = false
)
{
    /// <summary>The code of the warning that a default decides a verdict. Findings give its message in full.</summary>
    public const string DefaultDecides = "default_decides";

    /// <summary>"the MTBF is 1,410 (1,180 to 1,700) and the verdict is "demonstrated"".</summary>
    public override string ToString()
    {
        string value = Format.WithLimits(Value, x =>
            IsChance ? Format.PercentAgainst(x, Requirement) : Format.Against(x, Requirement)
        );
        return $"the {Quantity} is {value}"
            + (Verdict is { } verdict ? $" and the verdict is \"{verdict.Words()}\"" : "");
    }

    /// <summary>The warning that this other outcome calls for; none if its verdict is the one reported.</summary>
    /// <param name="reported">The verdict under the default.</param>
    /// <param name="assumed">What the default assumes, as a clause.</param>
    /// <param name="otherwise">The other choice, as the opening of a sentence.</param>
    public Warning[] Against(Verdict? reported, string assumed, string otherwise) =>
        Verdict is null || reported is null || Verdict == reported
            ? []
            :
            [
                new Warning(
                    DefaultDecides,
                    $"The verdict of \"{reported.Value.Words()}\" on the {Quantity} rests on a default: "
                        + $"{assumed}. {otherwise} {this}."
                ),
            ];
}
