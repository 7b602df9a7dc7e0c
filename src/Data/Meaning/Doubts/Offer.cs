using RelInvest.Data.Sources;

namespace RelInvest.Data.Meaning;

/// <summary>A remedy that was tried and found to work, with what the table then adds up to.</summary>
internal sealed record Offer(Remedy Remedy, string Totals)
{
    /// <summary>Those that a refusal of a table ends with.</summary>
    public static IReadOnlyList<Offer> Of(Exception refusal) => refusal.Data[typeof(Offer)] as Offer[] ?? [];

    public override string ToString() =>
        $"{(Remedy.Case is null ? "Adding" : $"If {Remedy.Case},")} {Remedy.Flags} gives {Totals}.";
}

/// <summary>A doubt that trying its other readings did not settle, with those that give another result.</summary>
internal sealed record RaisedDoubt(InputFile File, Doubt Doubt, IReadOnlyList<Offer> Offers);
