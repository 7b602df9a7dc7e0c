using RelInvest.Inference;
using RelInvest.Inference.Availability;
using RelInvest.Inference.Classical;
using RelInvest.Inference.LifeData.Likelihood;
using RelInvest.Inference.LifeData.Nonparametric;
using RelInvest.Numerics;
using RelInvest.Reports.Charts;
using RelInvest.Reports.Classical;
using RelInvest.Reports.Documents;
using RelInvest.Reports.LifeData;

namespace RelInvest.Reports.Availability;

/// <summary>Repair times and the maintenance ratio against their requirements.</summary>
internal sealed class RepairSection(AvailabilityAssessment result, ExposureUnit unit)
{
    // The standard deviations that the paper's lines span.
    private const double Farthest = 3.5;

    private readonly Confidence confidence = result.Question.Confidence;

    private string Time => result.Repair?.Source == RepairSource.Downtimes ? "down time" : "repair time";

    private string PerUse =>
        result.Record switch
        {
            { UnitsInAnHour: not null } => "labor hours per operating hour",
            { Unit: var unit } when unit == ExposureUnit.Unstated => "labor hours per unit of operating time",
            { Unit: var unit } => $"labor hours per operating {unit.Noun.TrimEnd('s')}",
        };

    private (string Name, Judged Value)[] Repairs =>
        result.Repair is { } repair
            ? [("Mean", repair.Mean), ("Median", repair.Median), ("90th percentile", repair.P90)]
            : [];

    /// <summary>A sentence for each quantity that has a requirement; with none, for the mean alone.</summary>
    public IEnumerable<string> Finding()
    {
        bool required = Repairs.Any(row => row.Value.Requirement is not null);
        foreach (
            (string name, Judged value) in required
                ? Repairs.Where(row => row.Value.Requirement is not null)
                : Repairs.Take(1)
        )
        {
            yield return Sentence($"{name.ToLowerInvariant()} {Time}", value, unit.Suffix(), unit.Given);
        }

        if (result.Repair?.Mean.Verdict == Verdict.Met)
        {
            yield return Prose.Said(result.Warnings, AvailabilityWarnings.RareRepairs);
        }

        yield return Prose.Defaults(result.Warnings);

        if (result.MaintenanceRatio is { } ratio)
        {
            yield return Sentence("maintenance ratio", ratio, " " + PerUse, Format.Exact);
        }
    }

    public IEnumerable<Section> Sections()
    {
        List<(string Name, Judged Value)> rows =
        [
            .. Repairs
                .Where(row => (row.Value.Estimate ?? row.Value.Requirement) is not null)
                .Select(row => (LifeWords.In($"{row.Name} {Time}", unit), row.Value)),
        ];
        if (result.MaintenanceRatio is { } ratio)
        {
            rows.Add(("Maintenance ratio", ratio));
        }

        if (rows.Count == 0)
        {
            yield break;
        }

        int judged = rows.Count(row => row.Value.Requirement is not null);
        int columns = judged > 0 ? 5 : 3;
        string[] headers = ["Quantity", "Estimate", $"{confidence} interval", "At most", "Verdict"];
        var table = new TableBlock(
            "maintainability",
            "Maintainability",
            headers[..columns],
            rows.ConvertAll(row => Cells(row.Name, row.Value)[..columns])
        )
        {
            Note = Prose.Sentences(Notes()) is { Length: > 0 } note ? note : null,
            Message =
                judged == 0
                    ? $"The {rows[0].Name.ToLowerInvariant()} was {Format.WithLimits(rows[0].Value.Value)}"
                    : $"Maintainability met {rows.Count(row => row.Value.Verdict == Verdict.Met)} of "
                        + $"{Format.Count(judged, "requirement")} with statistical confidence",
        };
        yield return new Section("Maintainability", [table, .. Figures()]);
    }

    public IEnumerable<string> Methods()
    {
        if (result.Repair is { Mean.Method: not IntervalMethod.None } repair)
        {
            yield return repair.Mean.Method == IntervalMethod.Exponential
                ? "The mean repair time is corrective maintenance time over failures. It has a chi-square interval."
                : AvailabilityReport.Method(repair.Mean.Method, "the mean " + Time, result.Question);
        }

        if (result.Repair?.Median.Method is IntervalMethod.Lognormal or IntervalMethod.ProfileLikelihood)
        {
            yield return $"The median and 90th percentile of {Time} are those of a lognormal, "
                + (
                    result.Repair.Median.Method == IntervalMethod.Lognormal
                        ? "from the mean and standard deviation of the logarithms, with exact t "
                            + "and noncentral t intervals."
                        : "fitted by maximum likelihood with profile-likelihood intervals."
                );
        }

        if (result.MaintenanceRatio is { Method: not IntervalMethod.None } ratio)
        {
            yield return AvailabilityReport.Method(ratio.Method, "the maintenance ratio", result.Question);
        }
    }

    private static string[] Cells(string name, Judged value) =>
        [
            name,
            Format.Against(value.Estimate, value.Requirement),
            Format.Limits(value.Value, x => Format.Against(x, value.Requirement)),
            value.Requirement is { } most ? Format.Exact(most) : Format.None,
            ClassicalFinding.Words(value.Verdict),
        ];

    private string Sentence(string name, Judged value, string suffix, Func<double, string> given)
    {
        if (value.Estimate is null)
        {
            return $"The data do not give the {name}.";
        }

        string stated = LifeWords.Stated(value.Value, confidence, suffix, x => Format.Against(x, value.Requirement));
        string required = "at most " + given(value.Requirement ?? 0);
        string standing = LifeWords.Standing(value.Verdict, required, value.Method != IntervalMethod.None);
        return $"The {name} was {stated}{standing}.";
    }

    private IEnumerable<string> Notes()
    {
        if (result.Repair is { } repair)
        {
            yield return repair.Source == RepairSource.Downtimes
                ? $"The {Format.Count(repair.Count, "down time")} {(repair.Count == 1 ? "stands" : "stand")} for "
                    + "repair times, and any wait in them counts against the system."
                : $"From {Format.Count(repair.Count, "repair")}.";
        }

        if (result.Repair?.Median.Estimate is not null)
        {
            yield return "The median and 90th percentile are those of a lognormal.";
        }

        if (result.MaintenanceRatio is not null)
        {
            yield return $"The maintenance ratio is in {PerUse}"
                + $"{(result.Categories is null ? ", with all up time taken as operating" : "")}.";
        }
    }

    private IEnumerable<Figure> Figures()
    {
        if (result.Repair is not { Median.Estimate: not null, Table: { } table } repair)
        {
            yield break;
        }

        // The band runs across the line: at each share repaired, the limits of the time.
        double[] z = Grid.Linear(-Farthest, Farthest, 29);
        Interval[] times = Array.ConvertAll(z, height => repair.Quantile(Tails.NormalLower(height), confidence));
        Line Through(string name, Func<Interval, double?> part) =>
            new(name, Array.ConvertAll(times, t => part(t) ?? double.NaN), z) { Colour = 0 };
        (string Name, Judged Value, double Share)[] required =
        [
            .. new[]
            {
                (Name: "Median", Value: repair.Median, Share: 0.5),
                (Name: "90th percentile", Value: repair.P90, Share: 0.9),
            }.Where(row => row.Value.Requirement is not null),
        ];
        var paper = new ProbabilityPaper(Family.Normal, SurvivalCurve.Of(table, confidence));
        double[] ages = paper.Ages([
            .. required.Select(row => row.Value.Requirement!.Value),
            repair.P90.Estimate ?? table.TimeRange.Most,
        ]);
        string across = LifeWords.In(Prose.Capitalised(Time), unit);
        yield return new Figure(
            "repair-times",
            "The share of repairs done within each time, on lognormal paper, with the fitted line "
                + $"and its {confidence} limits."
                + (
                    required.Length > 0
                        ? " A requirement is met with confidence if its corner lies to the right of both limits."
                        : ""
                ),
            paper.Chart(
                across,
                "Share repaired",
                ages,
                [
                    Through("Lognormal", t => t.Estimate),
                    Through($"{confidence} limits", t => t.Lower) with
                    {
                        Dashed = true,
                    },
                    Through($"{confidence} upper limit", t => t.Upper) with
                    {
                        Dashed = true,
                        InLegend = false,
                    },
                    .. required.Select(
                        (row, i) => Limit(row.Name, row.Value.Requirement!.Value, row.Share, ages[0], i)
                    ),
                ],
                upTo: 0.9
            )
        )
        {
            Message = $"Nine repairs in ten are done within {Format.Number(repair.P90.Estimate)}{unit.Suffix()}",
        };
    }

    // A corner, not a marker, so that it is not taken for an estimate.
    private Line Limit(string name, double most, double share, double least, int rank) =>
        new(
            $"Required {name.ToLowerInvariant()}, at most {unit.Given(most)}",
            [least, most, most],
            [Quantiles.Normal(share), Quantiles.Normal(share), -2 * Farthest]
        )
        {
            Colour = 1 + rank,
        };
}
