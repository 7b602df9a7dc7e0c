using RelInvest.Data.Shapes.Lives;
using RelInvest.Inference.LifeData;
using RelInvest.Inference.Logs;
using RelInvest.Inference.Regression;
using RelInvest.Numerics;
using RelInvest.Reports.Documents;
using RelInvest.Reports.LifeData;
using RelInvest.Reports.Regression;

namespace RelInvest.Workflows.LifeData;

internal sealed class FitWorkflow()
    : Workflow(
        "fit",
        "Fit exponential, Weibull and lognormal lives to exact or censored failure times.",
        File,
        [
            Mission,
            Requirement,
            BLives,
            Shape,
            ShapeRange,
            By,
            FactorFlags.Factors,
            Ranks,
            LifeFlags.Intervals,
            Bootstrap,
            Flags.Resamples,
            LifeFlags.Resolution,
            BetweenFailures,
            Phase,
            Flags.Confidence,
            Flags.Seed,
            TableFlags.AsOf,
            .. LogFlags.All,
        ]
    )
{
    private const int DefaultResamples = 10_000,
        MostBLives = 20;

    private static readonly Option<string?> File = Flag.File(
        "A life table: time and status (F or S), or lower and upper; count is optional."
    );
    private static readonly Option<double?> Mission = Flag.Exposure(
        "--mission",
        "Give the chance that a new item lasts this long."
    );
    private static readonly Option<double?> Requirement = Flag.PositiveOrPercent(
        "--requirement",
        "The required chance of lasting --mission, such as 0.9 or 90%; from 1 up, the required mean life."
    );
    private static readonly Option<string[]> BLives = Flag.Repeated(
        "--b-life",
        "PERCENT[,PERCENT]",
        "Give the ages by which these percentages have failed. Default 1,10."
    );
    private static readonly Option<double?> Shape = Flag.Positive(
        "--shape",
        "A Weibull shape known from like items. With it, even a test with no failures gives bounds."
    );
    private static readonly Option<string?> ShapeRange = Flag.Text(
        "--shape-prior",
        "LOW,HIGH",
        "The 10% and 90% points of the Weibull shape, from like items. With them, one failure or none gives a result."
    );

    private static readonly Option<RankAxis?> Ranks = Flag.Choice<RankAxis>(
        "--rank-regression",
        "Add median-rank regression on X (log time) or on Y, to match another tool's figures."
    );

    private static readonly Option<string?> By = Flag.Text(
        "--by",
        "COLUMN",
        "Fit each group in this column, and test whether they differ; or each failure mode, "
            + "with the others as suspensions."
    );
    private static readonly Option<bool> Bootstrap = Flag.Switch(
        "--bootstrap",
        "Add BCa bootstrap intervals for the mean and median, from 10,000 resamples or --resamples."
    );
    private static readonly Option<bool> BetweenFailures = Flag.Switch(
        "--between-failures",
        "The file is a test log: fit the times between its failures."
    );
    private static readonly Option<string?> Phase = Flag.Text(
        "--phase",
        "NAME",
        "With --between-failures, the phase to fit. Default: the last."
    );

    public override IReadOnlyList<Example> Examples { get; } =
    [
        new(
            "fit-tubes",
            "Tube life in the XM204 howitzer study's simulated test",
            "fit example:xm204-tubes --mission 4000"
        ),
        new(
            "fit-carriage",
            "Carriage life in the XM204 study's simulated test, with an assumed Weibull shape",
            "fit example:xm204-carriage --shape 3 --mission 15000"
        ),
        new(
            "fit-times",
            "Times between failures of an unmanned aircraft",
            "fit example:times-between-failures --bootstrap"
        ),
        new(
            "fit-inspections",
            "Simulated seals from two suppliers, found failed at inspections",
            "fit example:simulated-inspections --by supplier"
        ),
        new(
            "fit-factors",
            "Simulated actuator lives against climate and load",
            "fit example:simulated-actuators --factors climate,load --mission 200"
        ),
        new(
            "fit-shape-prior",
            "XM204 carriage life, with an assumed range for the Weibull shape",
            "fit example:xm204-carriage --shape-prior 2,4 --mission 15000"
        ),
        new("fit-rank-regression", "XM204 tube life by rank regression", "fit example:xm204-tubes --rank-regression x"),
    ];

    protected override Analysis Analyse(Invocation run)
    {
        Guard.That(
            run.Get(Requirement) is not < 1 || run.Has(Mission),
            "--requirement below 1 is a reliability, so it needs --mission: how long must an item last?"
        );
        var question = new LifeQuestion
        {
            Confidence = run.Confidence,
            Mission = run.Get(Mission),
            Requirement = run.Get(Requirement),
            KnownShape = run.Get(Shape),
            Intervals = run.Get(LifeFlags.Intervals),
            Resamples = run.Get(Flags.Resamples) ?? (run.Get(Bootstrap) ? DefaultResamples : null),
            Seed = run.Seed,
        };
        question = run.Has(BLives) ? question with { BLives = Percents(run.Get(BLives)!) } : question;
        run.Forbid(
            "with --factors",
            run.Has(FactorFlags.Factors)
                ? [By, BetweenFailures, BLives, Bootstrap, Flags.Resamples, LifeFlags.Intervals]
                : []
        );
        run.Forbid(
            "with --by or --factors; choose one group with --only",
            run.Has(By) || run.Has(FactorFlags.Factors) ? [ShapeRange, Ranks] : []
        );
        run.Forbid("with --shape, which fixes the shape", run.Has(Shape) ? [ShapeRange, Ranks] : []);
        return run.Get(BetweenFailures) ? FitLog(run, question) : FitTable(run, question);
    }

    private static Analysis FitTable(Invocation run, LifeQuestion question)
    {
        run.Forbid("without --between-failures", [Phase, .. LogFlags.OfLogsAlone]);
        LifeInput input = run.Read(run.Get(File)!, LifeReader.Shape(run.Get(LifeFlags.Resolution), run.Get(By)));
        return input.Groups switch
        {
            null when input.Factors.Count > 0 => LifeRegressionReport.Of(
                LifeRegression.Of(input.Lives, input.Factors, question, run.Progress)
            ),
            null => WithStudies(run, LifeFit.Of(input.Lives, question, run.Progress), FitReport.Of),
            { Compete: true } modes => FitReport.Of(
                GroupedLifeFit.OfModes(input.Lives, modes.Names, question, run.Progress),
                modes.Heading
            ),
            var groups => FitReport.Of(
                GroupedLifeFit.Of(input.Lives, groups.Names, question, run.Progress),
                groups.Heading
            ),
        };
    }

    private static Analysis FitLog(Invocation run, LifeQuestion question)
    {
        run.Forbid("with --between-failures", By);
        TestLog log = run.ReadLog(run.Get(File)!);
        TimesBetweenFailures times = TimesBetweenFailures.Of(
            log,
            run.Get(Phase),
            question,
            run.Get(LifeFlags.Resolution),
            testFit: true
        )
            ?? throw run.Inputs[0]
                .Refusal("the log counts failures but does not time them. Use 'relinvest assess' for counts.");
        LifeFit gaps = times.Fit
            ?? throw new InvalidInputException(
                $"{run.Inputs[0].Name}, phase {times.Phase}: there are no times to fit. " + $"{times.Reason}"
            );
        return WithStudies(run, gaps, fit => FitReport.Of(times, fit));
    }

    private static Analysis WithStudies(Invocation run, LifeFit fit, Func<LifeFit, Analysis> report)
    {
        Analysis analysis = report(fit);
        if (run.Get(Ranks) is { } axis)
        {
            analysis = analysis.FollowedBy(
                RankRegressionReport.Of(new RankRegression(fit.Table, axis, fit.Question), fit)
            );
        }

        if (run.Get(ShapeRange) is not { } range)
        {
            return analysis;
        }

        ShapePrior prior = Array.ConvertAll(range.Split(',', StringSplitOptions.TrimEntries), Typed.Number)
            is [{ } low, { } high]
            ? new ShapePrior(low, high)
            : throw new InvalidInputException(
                $"--shape-prior is '{range}', but must be two shapes with a comma between them, such as 1.5,4."
            );
        return ShapePriorReport.Leading(analysis, new WeibullPosterior(fit.Table, prior, fit.Question), fit);
    }

    private static double[] Percents(string[] texts)
    {
        string[] parts = [.. texts.SelectMany(text => text.Split(',', StringSplitOptions.TrimEntries))];
        Guard.That(parts.Length is > 0 and <= MostBLives, $"--b-life takes from 1 to {MostBLives} percentages.");
        return Array.ConvertAll(parts, part =>
            Typed.Number(part.TrimStart('B', 'b').TrimEnd('%')) is >= 1e-6 and < 100 and var percent
                ? percent
                : throw new InvalidInputException(
                    $"--b-life is '{part}', but must be a percentage above 0 and below 100: 10 asks for the B10 life."
                )
        );
    }
}
