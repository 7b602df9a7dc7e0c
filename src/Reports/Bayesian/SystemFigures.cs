using RelInvest.Inference.Bayesian.Systems;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Classical;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Bayesian;

/// <summary>The figures of the system model.</summary>
internal sealed class SystemFigures(SystemPosterior result, Measure measure)
{
    private const int MostRows = 24;
    private const int MostPriors = 6;
    private const string Heading = "Mission reliability";

    private readonly Confidence confidence = result.Question.Confidence;
    private readonly SystemModel model = result.Input.Model;

    // A required MTBF is drawn as the reliability that it implies for this mission.
    private double? Required =>
        result.Question.Requirement is >= 1 and var mtbf
            ? Math.Exp(-model.Mission / mtbf)
            : result.Question.Requirement;

    private string RequiredName =>
        "System requirement, "
        + (result.Question.Requirement is >= 1 and var mtbf ? $"MTBF {measure.Unit.Amount(mtbf)}" : measure.Required);

    public Figure Components()
    {
        ComponentEstimate[] rows = [.. result.Components.OrderByDescending(c => c.GainIfPerfect).Take(MostRows)];
        List<Series> series =
        [
            new Intervals(
                "Component (one item)",
                [.. rows.Select((_, i) => (double)i)],
                [.. rows.Select(c => c.Reliability.AsInterval())]
            )
            {
                Horizontal = true,
            },
            new Intervals("System", [rows.Length], [result.System.Reliability.AsInterval()]) { Horizontal = true },
            .. Required is { } required
                ? [new Reference(RequiredName, required) { Vertical = true }]
                : Array.Empty<Series>(),
        ];
        var names = new Axis("")
        {
            Categories = [.. rows.Select(c => c.Name), "System"],
            Notes =
            [
                .. rows.Select(c => c.Reliability)
                    .Append(result.System.Reliability)
                    .Select(r => (string[])[Format.WithLimits(r.AsInterval(), Format.Chance)]),
            ],
            Picked = rows.Length,
        };
        return new Figure(
            "components-and-system",
            "Mission reliability of each component and of the system: "
                + $"posterior medians with {confidence} credible intervals. "
                + "The component that limits the system most is first."
                + (rows.Length < result.Components.Count ? $" Only the first {MostRows} are drawn." : ""),
            new Chart(new Axis(Heading) { Percent = true, Max = 1 }, names, series)
        )
        {
            Message = $"The component that limits the system most is {rows[0].Name}",
        };
    }

    public IEnumerable<Figure> AgainstLength()
    {
        if (Array.TrueForAll(model.Components, c => c.IsOnDemand))
        {
            yield break;
        }

        double[] lengths = Grid.Linear(0, 2 * model.Mission, 41);
        Interval[] curve = Array.ConvertAll(lengths, result.ReliabilityOver);
        List<Series> series =
        [
            new Line("Posterior median", lengths, [.. curve.Select(r => r.Estimate!.Value)]) { Colour = 0 },
            new Band(
                $"{confidence} credible interval",
                lengths,
                [.. curve.Select(r => r.Lower!.Value)],
                [.. curve.Select(r => r.Upper!.Value)]
            )
            {
                Colour = 0,
            },
            new Reference($"Mission, {measure.Unit.Amount(model.Mission)}", model.Mission)
            {
                Vertical = true,
                Muted = true,
            },
            .. Required is { } required ? [new Reference(RequiredName, required)] : Array.Empty<Series>(),
        ];
        yield return new Figure(
            "reliability-against-length",
            $"The system's reliability against the length of the mission, with its {confidence} credible interval."
                + (
                    Array.Exists(model.Components, c => c.IsOnDemand)
                        ? " The number of demands is held fixed, so the curve starts below 100%."
                        : ""
                ),
            new Chart(
                new Axis($"Mission length ({measure.Unit})") { Min = 0, Max = lengths[^1] },
                new Axis(Heading) { Percent = true, Max = 1 },
                series
            )
        )
        {
            Message = $"Over a mission twice as long, reliability falls to {Format.Chance(curve[^1].Estimate)}",
        };
    }

    public IEnumerable<Figure> PriorAgainstPosterior()
    {
        int[] stated =
        [
            .. Enumerable
                .Range(0, model.Laws.Length)
                .Where(i =>
                    model.Components[i].HasStatedPrior && HazardLaw.Prior(model.Components[i], model.Mission).IsProper
                )
                .OrderByDescending(i => result.Components[i].GainIfPerfect),
        ];
        foreach (int[] some in stated.Take(MostPriors).Chunk(stated.Length == 4 ? 2 : 3))
        {
            yield return new Figure(
                "prior-and-posterior",
                $"Prior against posterior for {Format.List(some.Select(i => model.Components[i].Name))}. "
                    + "Where the two curves are alike, the data have said little."
                    + (stated.Length > MostPriors ? $" Only the {MostPriors} that matter most are drawn." : ""),
                Array.ConvertAll(some, ComponentDensity)
            );
        }
    }

    public Figure SystemDensity()
    {
        SystemVariation? other = result.Sensitivity.LastOrDefault(v =>
            v.Name is SystemPosterior.ComponentsOnly or SystemPosterior.EachHalf or SystemPosterior.OneHalf
        );
        DensityCurves curves = Curves();
        Marginal posterior = result.System.LogHazard;
        double[] points = DensityCurves.Covering(posterior, other?.System.LogHazard ?? posterior);
        if (other is not null)
        {
            string name =
                other.Name == SystemPosterior.ComponentsOnly
                    ? "Prior: the components alone"
                    : SystemReport.Label(other.Name);
            curves.Add(name, points, other.System.LogHazard.Density, dashed: true, muted: true);
        }

        curves.Add("Posterior", points, posterior.Density, colour: 0);
        curves.Shade($"{confidence} credible interval", posterior, confidence, colour: 0);
        if (Required is { } required)
        {
            curves.Mark(RequiredName, required);
        }

        return new Figure(
            "system-posterior",
            "Posterior distribution of the system's mission reliability, "
                + $"with its {confidence} credible interval shaded.",
            curves.Chart()
        )
        {
            Message = result.System.ProbabilityMeets is { } chance
                ? $"The probability that the system meets its requirement is {BayesianSections.ChanceInWords(chance)}"
                : $"The system's {confidence} credible interval is "
                    + $"{Format.Limits(result.System.Reliability.AsInterval(), Format.Chance)}",
        };
    }

    private static DensityCurves Curves() => new(Heading, HazardLaw.Reliability, probability: true);

    private Chart ComponentDensity(int i)
    {
        Marginal prior = HazardLaw.Prior(model.Components[i], model.Mission).Tabulate();
        Marginal posterior = model.FullSystem.Length == 0 ? model.Laws[i].Tabulate() : result.Sampled.Run[i + 1];
        return Curves()
            .Compare(model.Components[i].Name, DensityCurves.Covering(prior, posterior), prior.Density, posterior);
    }
}
