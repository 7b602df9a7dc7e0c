using RelInvest.Inference;
using RelInvest.Inference.Classical;
using RelInvest.Inference.Growth;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Studies.Coverage;

/// <summary>The intervals of growth tracking, and how often its tests reject a true model.</summary>
internal static class TrackingCoverage
{
    private const double Shape = 0.6;
    private const double FleetShape = 1.5;

    // A redesign comes at this share of the test, and the shape falls from 1 to this.
    private const double ChangeAt = 0.25;
    private const double LaterShape = 0.3;

    private static readonly (string Name, Action<int, Trial> Simulate)[] Records =
    [
        ("time-terminated", (n, trial) => Score(new FailureTimes(Times(n, Shape, 1, trial.Random), 1), n, trial)),
        ("failure-terminated", (n, trial) => Score(new FailureTimes(UpToFailure(n, trial.Random)), n, trial)),
        ("5 intervals", (n, trial) => Score(Grouped(n, trial.Random), n, trial)),
        ("100 sorties", (n, trial) => Score(GrowthRecord.Of(Sorties(n, trial.Random)), n, trial)),
        ("5 configurations of 40 trials", OneShot),
        ("fleet of 10", Fleet),
    ];

    public static DesignTable[] Tables =>
        [
            new(
                "growth",
                4000,
                from record in Records
                from failures in (int[])[3, 10, 50]
                select new Design(
                    $"{record.Name}, {failures}",
                    trial => record.Simulate(failures, trial),
                    "growth_few_failures",
                    "growth_long_sorties",
                    "growth_tied_times"
                )
            ),
            new(
                "windows",
                2000,
                from failures in (int[])[10, 50]
                select new Design(
                    $"fleet of 10 in windows, {failures}",
                    trial => Windows(failures, trial),
                    "growth_few_failures"
                )
            ),
            new(
                "redesign",
                4000,
                [
                    .. from atFailure in (bool[])[false, true]
                    from failures in (int[])[10, 20, 60]
                    select new Design(
                        $"time given, {(atFailure ? "failure" : "time")}-terminated, {failures}",
                        trial => Given(Redesigned(failures, atFailure, trial.Random), failures, trial),
                        "growth_short_segment",
                        "growth_few_failures"
                    ),
                    .. from failures in (int[])[20, 60, 200]
                    select new Design(
                        $"time not given, {failures}",
                        trial => Searched(Redesigned(failures, atFailure: false, trial.Random), failures, trial),
                        "change_point",
                        "change_not_excluded"
                    ),
                    new Design("time given, a step and no slope, 60", Step, "growth_step_or_slope"),
                    new Design("two totals, 60", TwoTotals, "two_groups"),
                ]
            ),
        ];

    private static double ByChange(int failures) => failures * Math.Pow(ChangeAt, LaterShape);

    private static double RedesignedMtbf(int failures, double time) =>
        time <= ChangeAt ? ChangeAt / ByChange(failures) : Math.Pow(time, 1 - LaterShape) / (failures * LaterShape);

    // Arrivals at a unit rate, mapped through the inverse of the expected count.
    private static FailureTimes Redesigned(int failures, bool atFailure, RandomStream random)
    {
        List<double> times = [];
        for (
            double count = random.Exponential();
            atFailure ? times.Count < failures : count < failures;
            count += random.Exponential()
        )
        {
            times.Add(
                count < ByChange(failures)
                    ? ChangeAt * count / ByChange(failures)
                    : Math.Pow(count / failures, 1 / LaterShape)
            );
        }

        return new FailureTimes(times, atFailure ? null : 1);
    }

    private static void Given(FailureTimes record, int failures, Trial trial)
    {
        var question = new Question { Requirement = RedesignedMtbf(failures, 2 * record.End) };
        GrowthTracking? result =
            record.End > ChangeAt
                ? CrowAmsaa.Track(record, question, Options(trial) with { ChangeAt = ChangeAt })
                : null;
        if (trial.Count("has an estimate", result?.Status == FitStatus.Ok))
        {
            trial.Score("final MTBF", result!.Mtbf, RedesignedMtbf(failures, record.End));
            trial.Score("first shape", result.Segments[0].Shape, 1);
            trial.Score("second shape", result.Segments[1].Shape, LaterShape);
            trial.Score("MTBF just before", result.Segments[0].Mtbf, RedesignedMtbf(failures, ChangeAt));
            trial.Score("time to requirement", result.ExposureToRequirement, record.End);
            trial.Warned(result.Warnings);
        }
    }

    private static void Searched(FailureTimes record, int failures, Trial trial)
    {
        GrowthTracking result = CrowAmsaa.Track(record, options: Options(trial));
        trial.Score("final MTBF", result.Mtbf, RedesignedMtbf(failures, 1));
        if (trial.Count("change found", result.ChangePoint is { Significant: true }))
        {
            trial.Score("final MTBF with the change found", result.ChangePoint!.Mtbf, RedesignedMtbf(failures, 1));
        }

        trial.Warned(result.Warnings);
    }

    // The rate is constant on each side of the change, and falls to a sixth.
    private static void Step(Trial trial)
    {
        double[] later = Times(20, 1, 1, trial.Random);
        var record = new FailureTimes(
            [
                .. Times(40 / ChangeAt, 1, ChangeAt, trial.Random),
                .. later.Select(share => double.Lerp(ChangeAt, 1, share)),
            ],
            1
        );
        GrowthTracking result = CrowAmsaa.Track(record, options: Options(trial) with { ChangeAt = ChangeAt });
        trial.Score("final MTBF", result.Mtbf, (1 - ChangeAt) / 20);
        trial.Warned(result.Warnings);
    }

    // The rate is constant in each of two phases, and halves between them.
    private static void TwoTotals(Trial trial)
    {
        GrowthTracking result = CrowAmsaa.Track(
            new GroupedFailures([(0.2, trial.Random.Poisson(20)), (1, trial.Random.Poisson(40))])
        );
        trial.Score("final MTBF", result.Mtbf, 0.8 / 40);
        trial.Warned(result.Warnings);
    }

    private static TrackingOptions Options(Trial trial) => new() { Resamples = 400, Seed = trial.Random.Next() };

    /// <summary>The failures up to an age, of a unit that expects <paramref name="scale"/> by age 1.</summary>
    private static double[] Times(double scale, double shape, double end, RandomStream random) =>
        [
            .. Enumerable
                .Range(0, random.Poisson(scale * Math.Pow(end, shape)))
                .Select(_ => end * Math.Pow(random.NextDouble(), 1 / shape)),
        ];

    private static double[] UpToFailure(int failures, RandomStream random)
    {
        double expected = 0;
        return
        [
            .. Enumerable
                .Range(0, failures)
                .Select(_ => Math.Pow((expected += random.Exponential()) / failures, 1 / Shape)),
        ];
    }

    private static double Share(int part, int parts) =>
        Math.Pow((part + 1.0) / parts, Shape) - Math.Pow((double)part / parts, Shape);

    private static GroupedFailures Grouped(int failures, RandomStream random) =>
        new([.. Enumerable.Range(0, 5).Select(i => ((i + 1) / 5.0, random.Poisson(failures * Share(i, 5))))]);

    private static TestLog Sorties(int failures, RandomStream random)
    {
        ClockSpan[] spans =
        [
            .. Enumerable
                .Range(0, 100)
                .Select(i => new ClockSpan("DT", i / 100.0, (i + 1) / 100.0, random.Poisson(failures * Share(i, 100)))),
        ];
        return new TestLog([new TestCell("DT", 1, spans.Sum(span => span.Failures))])
        {
            Clocks = [new UnitClock("", spans)],
            Failures =
            [
                .. spans
                    .Where(span => span.Failures > 0)
                    .Select(span => new Failure("DT", span.Failures) { Time = span.End }),
            ],
            FromSorties = true,
        };
    }

    private static void Score(GrowthRecord record, int failures, Trial trial)
    {
        double Mtbf(double time) => Math.Pow(time, 1 - Shape) / (failures * Shape);
        if (Track(record, Mtbf(2 * record.End), Shape, trial) is { } result)
        {
            trial.Score("final value", result.Mtbf, Mtbf(record.End));
            trial.Score("band at half time", result.At(record.End / 2), Mtbf(record.End / 2));
            trial.Score("time to requirement", result.ExposureToRequirement, record.End);
        }
    }

    private static void OneShot(int failures, Trial trial)
    {
        double Chance(int configuration) => failures * Share(configuration, 5) / 40;
        var trials = new OneShotTrials([
            .. Enumerable.Range(0, 5).Select(i => new TrialsRecord(40, trial.Random.Binomial(40, Chance(i)))),
        ]);
        if (Track(trials, 1 - (failures * Shape * Math.Pow(2, Shape - 1) / 200), Shape, trial) is { } result)
        {
            trial.Score("final value", result.Reliability, 1 - Chance(4));
            trial.Score("time to requirement", result.ExposureToRequirement, 200);
        }
    }

    private static void Fleet(int failures, Trial trial)
    {
        double[] ends = Grid.Linear(0.25, 1, 10);
        double scale = failures / ends.Sum(end => Math.Pow(end, FleetShape));
        var fleet = new FleetHistory(
            ends.Select(end => (Times(scale, FleetShape, end, trial.Random).AsEnumerable(), (double?)end))
        );
        ScoreFleet(fleet, scale, trial);
    }

    // Each unit is watched for two stretches of a fifth of the greatest age, and none from new.
    private static void Windows(int failures, Trial trial)
    {
        Window[][] units = Array.ConvertAll(Grid.Linear(0.05, 0.3, 10), first =>
            new Window[] { new(first, first + 0.2), new(first + 0.5, first + 0.7) }
        );
        double scale =
            failures
            / units
                .SelectMany(unit => unit)
                .Sum(window => Math.Pow(window.End, FleetShape) - Math.Pow(window.Start, FleetShape));
        UnitHistory Watch(Window[] windows)
        {
            IEnumerable<double> ages = Times(scale, FleetShape, 1, trial.Random)
                .Where(age => windows.Any(window => age > window.Start && age < window.End));
            return new UnitHistory([.. ages.Order()], windows[^1].End, EndsAtFailure: false) { Windows = windows };
        }

        ScoreFleet(FleetHistory.Of(units.Select(Watch)), scale, trial);
    }

    private static void ScoreFleet(FleetHistory fleet, double scale, Trial trial)
    {
        if (Track(fleet, null, FleetShape, trial) is { } result)
        {
            trial.Score("final value", result.Mtbf, 1 / (scale * FleetShape));
            trial.Score("band at half time", result.At(0.5), 1 / (scale * FleetShape * Math.Pow(0.5, FleetShape - 1)));
            Interval? byThen = fleet
                .MeanCumulativeFailures(Confidence.Default)
                .LastOrDefault(step => step.Age <= 0.8)
                .Failures;
            trial.Score("mean cumulative function", byThen ?? new Interval(0, 0, 0), scale * Math.Pow(0.8, FleetShape));
        }
    }

    private static GrowthTracking? Track(GrowthRecord record, double? requirement, double shape, Trial trial)
    {
        GrowthTracking result = CrowAmsaa.Track(record, new Question { Requirement = requirement }, Options(trial));
        if (!trial.Count("has an estimate", result.Status == FitStatus.Ok))
        {
            return null;
        }

        trial.Score("shape", result.Shape, shape);
        if (result.GoodnessOfFit is { } fit)
        {
            trial.Count("fit rejected", fit.PValue <= 0.05);
        }

        if (result.ChangePoint is { } change)
        {
            trial.Count("change found", change.Significant);
        }

        trial.Warned(result.Warnings);
        return result;
    }
}
