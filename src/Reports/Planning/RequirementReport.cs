using RelInvest.Inference;
using RelInvest.Numerics;
using RelInvest.Planning;
using RelInvest.Planning.Requirements;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;

namespace RelInvest.Reports.Planning;

/// <summary>Describes a set of requirements translated into each other.</summary>
internal sealed class RequirementReport(RequirementSet given, RequirementTranslation result, ExposureUnit unit)
{
    private readonly PlanScale shares = new(unit, PassFail: true);

    public Analysis Analysis() =>
        new("Reliability requirement", new Merged(result, new { Unit = unit }), Warnings(), () =>
            new Narrative(
                Finding(),
                [
                    new Section(
                        "The requirement in each form",
                        [Forms(), .. result.Implied.Count > 1 ? (Block[])[Agreement()] : [], Figure()]
                    ),
                ],
                [.. Methods()]
            )
        );

    private Warning[] Warnings() =>
        result.Implied is [{ Name: ImpliedMtbf.FromAvailability }]
            ?
            [
                new Warning(
                    "from_availability_only",
                    "An MTBF derived from availability alone can be met by a system that fails often and is "
                        + "quickly repaired. Prefer a reliability requirement."
                ),
            ]
            : [];

    private string Finding()
    {
        ImpliedMtbf strictest = result.Implied.MaxBy(source => source.Mtbf)!;
        ImpliedMtbf loosest = result.Implied.MinBy(source => source.Mtbf)!;
        string mtbf = $"{Mtbf(result.Mtbf)} {unit}";
        string derived = Format.List(Derived());
        string lead = result.Consistent switch
        {
            false => $"The requirements do not agree: {Phrase(strictest)} is the strictest, and meeting them all "
                + $"takes an MTBF of {mtbf}, while {Phrase(loosest)} asks for only {Mtbf(loosest.Mtbf)}.",
            true => $"The requirements agree, to within {Format.ExactPercent(result.Tolerance)}: "
                + $"an MTBF of {mtbf} meets them all.",
            null when strictest.Name == ImpliedMtbf.Stated => $"An MTBF of {Time(result.Mtbf)} gives {derived}.",
            null => $"The requirement of {Phrase(strictest)} needs an MTBF of {mtbf}.",
        };
        return derived.Length == 0 || result.Implied is [{ Name: ImpliedMtbf.Stated }]
            ? lead
            : $"{lead} That gives {derived}.";
    }

    // An MTBF that is said to meet several requirements must do so as printed.
    private string Mtbf(double mtbf) =>
        mtbf switch
        {
            _ when mtbf == given.Mtbf => Format.Exact(mtbf),
            _ when result.Implied.Count == 1 => Format.Number(mtbf),
            _ when mtbf == result.Mtbf => Rounded.Up(mtbf),
            _ => Format.Against(mtbf, result.Mtbf),
        };

    private string Phrase(ImpliedMtbf source) =>
        source.Name switch
        {
            ImpliedMtbf.FromMission => $"{Share(given.Probability)} success in missions of {Time(given.Mission)}",
            ImpliedMtbf.FromAvailability =>
                $"{Share(given.Availability)} availability with {Time(given.Mttr)} to repair",
            _ => "the stated MTBF",
        };

    private IEnumerable<string> Derived()
    {
        string?[] phrases =
        [
            (given.Probability, given.Mission) switch
            {
                (null, not null) => $"a probability of {shares.Bare(result.Probability)} of completing a "
                    + $"mission of {Time(given.Mission)}",
                (not null, null) =>
                    $"{Share(given.Probability)} success in missions of up to {Format.Number(result.Mission)} {unit}",
                _ => null,
            },
            (given.Availability, given.Mttr) switch
            {
                (null, not null) =>
                    $"an availability of {shares.Bare(result.Availability)} with {Time(given.Mttr)} to repair",
                (not null, null) => $"{Share(given.Availability)} availability with a mean repair time of up to "
                    + $"{Format.Number(result.Mttr)} {unit}",
                _ => null,
            },
        ];
        return phrases.OfType<string>();
    }

    private TableBlock Forms()
    {
        string[]? Row(string name, double? value, double? stated, bool share) =>
            value switch
            {
                null => null,
                { } same when same == stated => [name, share ? Share(same) : Format.Exact(same), "given"],
                _ => [name, share ? shares.Bare(value) : Format.Number(value), "derived"],
            };
        string[]?[] rows =
        [
            [$"MTBF ({unit})", Mtbf(result.Mtbf), result.Mtbf == given.Mtbf ? "given" : "derived"],
            Row("Probability of completing a mission", result.Probability, given.Probability, true),
            Row($"Mission length ({unit})", result.Mission, given.Mission, false),
            Row("Availability", result.Availability, given.Availability, true),
            Row($"Mean time to repair ({unit})", result.Mttr, given.Mttr, false),
        ];
        return new TableBlock(
            "requirement",
            "The requirement in each form.",
            ["Quantity", "Value", "Source"],
            [.. rows.OfType<string[]>()]
        )
        {
            Message = $"Each form of the requirement follows from an MTBF of {Mtbf(result.Mtbf)} {unit}",
        };
    }

    private TableBlock Agreement() =>
        new(
            "agreement",
            "A system that just meets each requirement.",
            ["Requirement", $"MTBF ({unit})", "Mission success", "Availability", "Meets the others"],
            [
                .. result.Implied.Select(s =>
                    (string[])
                        [
                            Phrase(s),
                            Mtbf(s.Mtbf),
                            shares.Bare(s.Probability),
                            shares.Bare(s.Availability),
                            Prose.YesNo(s.MeetsAll),
                        ]
                ),
            ]
        )
        {
            Key = true,
            Message = $"The strictest requirement is {Phrase(result.Implied.MaxBy(source => source.Mtbf)!)}",
        };

    private Figure Figure()
    {
        double least = result.Implied.Min(source => source.Mtbf);
        double[] mtbfs = Grid.Logarithmic(least / 4, 4 * result.Mtbf);
        RequirementSet whole = given with { Mission = result.Mission, Mttr = result.Mttr };
        Chart? Panel(string label, Func<double, double?> at, double? required) =>
            at(least) is null
                ? null
                : new Chart(
                    new Axis($"MTBF ({unit})") { Log = true },
                    new Axis(label) { Percent = true, Max = 1 },
                    [
                        new Line(label, mtbfs, Array.ConvertAll(mtbfs, mtbf => at(mtbf)!.Value)) { InLegend = false },
                        .. required is { } share
                            ? (Series[])[new Reference($"Requirement, {Share(share)}", share)]
                            : [],
                        new Reference($"MTBF, {Mtbf(result.Mtbf)} {unit}", result.Mtbf) { Vertical = true },
                    ]
                );
        Chart?[] panels =
        [
            Panel("Mission success", whole.ProbabilityAt, given.Probability),
            Panel("Availability", whole.AvailabilityAt, given.Availability),
        ];
        return new Figure(
            "requirement",
            "What each MTBF gives. The vertical line is the least MTBF that meets every requirement.",
            [.. panels.OfType<Chart>()]
        )
        {
            Message = $"The least MTBF that meets every requirement is {Mtbf(result.Mtbf)} {unit}",
        };
    }

    private IEnumerable<string> Methods()
    {
        if (result.Mission is not null)
        {
            yield return "The probability of a mission with no failure is exp(−mission length/MTBF). This "
                + "assumes a constant failure rate, with no wear-out.";
        }

        if (result.Mttr is not null)
        {
            yield return "Availability is MTBF/(MTBF + mean time to repair). It is operational availability "
                + "only if that time includes all waiting, and it takes the system to be running whenever it is up.";
        }
    }

    private static string Share(double? given) => Format.ExactPercent(given!.Value);

    private string Time(double? length) =>
        $"{Format.Exact(length!.Value)} {(length == 1 && unit == ExposureUnit.Hours ? "hour" : unit.Name)}";
}
