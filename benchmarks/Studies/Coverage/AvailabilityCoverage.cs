using RelInvest.Inference.Availability;
using RelInvest.Numerics;

namespace RelInvest.Studies.Coverage;

/// <summary>
/// The intervals of <c>availability</c>. Up times are exponential with mean 9, and down times have mean 1.
/// </summary>
internal static class AvailabilityCoverage
{
    // One outage in twenty is twenty-one times as long as the rest, and those make up about half the down time.
    private const double RareShare = 0.05;
    private const double Usual = 0.5;
    private const double Rare = 10.5;

    private static readonly Outages[] Kinds =
    [
        new("exponential", random => random.Exponential(), p => -Math.Log(1 - p)),
        new("lognormal", random => Math.Exp(random.Normal() - 0.5), p => Math.Exp(Quantiles.Normal(p) - 0.5)),
        new(
            "rare long",
            random => (random.NextDouble() < RareShare ? Rare : Usual) * random.Exponential(),
            p =>
                Roots
                    .Increasing(
                        time =>
                            1 - p - (RareShare * Math.Exp(-time / Rare)) - ((1 - RareShare) * Math.Exp(-time / Usual)),
                        1
                    )!
                    .Value
        ),
    ];

    public static DesignTable[] Tables =>
        [
            new("availability", 2000, Designs(Availability, "rare_outages")),
            new("repair-percentiles", 2000, Designs(Percentiles, "percentiles_assume_lognormal", "poor_fit")),
        ];

    private static IEnumerable<Design> Designs(Action<Outages, Cycle[], Trial> score, params string[] warnings) =>
        from kind in Kinds
        from count in (int[])[3, 10, 50]
        select new Design(
            $"{kind.Name}, {count}",
            trial =>
                score(
                    kind,
                    [
                        .. Enumerable
                            .Range(0, count)
                            .Select(_ => new Cycle(9 * trial.Random.Exponential(), kind.Draw(trial.Random))),
                    ],
                    trial
                ),
            warnings
        );

    private static AvailabilityAssessment Assess(ServiceRecord record, Trial trial) =>
        AvailabilityAssessment.Of(record, new AvailabilityQuestion { Resamples = 1000, Seed = trial.Random.Next() });

    private static void Availability(Outages kind, Cycle[] cycles, Trial trial)
    {
        TimeCategories[] periods = Array.ConvertAll(cycles, cycle => new TimeCategories
        {
            Operating = cycle.Uptime,
            Corrective = cycle.Downtime!.Value,
        });
        var total = new TimeCategories
        {
            Operating = periods.Sum(period => period.Operating),
            Corrective = periods.Sum(period => period.Corrective),
        };
        AvailabilityAssessment byRow = Assess(ServiceRecord.OfPeriods(periods), trial);
        AvailabilityAssessment totals = Assess(ServiceRecord.OfPeriods([total], cycles.Length), trial);
        Interval ratio = AvailabilityAssessment.ExponentialRatio(
            total.Corrective / total.Operating,
            cycles.Length,
            endsUp: false,
            Confidence.Default
        );
        trial.Score("from cycles (F)", ratio.MapDecreasing(downOverUp => 1 / (1 + downOverUp)), 0.9);
        trial.Score("from totals", totals.Availability, 0.9);
        trial.Score("from rows (t or bootstrap)", byRow.Availability, 0.9);
        trial.Score(
            "mean repair",
            Judged.Ratio([.. periods.Select(period => (period.Corrective, 1.0))], byRow.Question, null).Value,
            1
        );
        trial.Score("mean repair from totals", totals.Repair!.Mean.Value, 1);
        trial.Warned(
            totals.Warnings.IntersectBy(byRow.Warnings.Select(warning => warning.Code), warning => warning.Code)
        );
    }

    private static void Percentiles(Outages kind, Cycle[] cycles, Trial trial)
    {
        AvailabilityAssessment result = Assess(
            ServiceRecord.OfRepairs(cycles.Select(cycle => cycle.Downtime!.Value)),
            trial
        );
        trial.Score("median", result.Repair!.Median.Value, kind.Quantile(0.5));
        trial.Score("90th percentile", result.Repair.P90.Value, kind.Quantile(0.9));
        trial.Warned(result.Warnings);
    }

    private sealed record Outages(string Name, Func<RandomStream, double> Draw, Func<double, double> Quantile);
}
