using RelInvest.Data.Meaning;
using RelInvest.Inference;
using RelInvest.Inference.Regression;
using RelInvest.Numerics;
using RelInvest.Reports.Classical;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Regression;

namespace RelInvest.Workflows;

/// <summary>The flags that set reliability against the conditions of a test.</summary>
internal static class FactorFlags
{
    private const string ProfileForm = "COLUMN=LEVEL:SHARE,...";

    public static Option<string[]> Factors { get; } =
        Flag.Repeated(
            "--factors",
            "COLUMN[,COLUMN]",
            "Regress on these columns, each of levels or of numbers. Add :levels or :number to a name to say which."
        );

    public static Option<string?> Profile { get; } =
        Flag.Text(
            "--profile",
            ProfileForm,
            "Reweight the test to the mix that the requirement assumes, such as "
                + "terrain=Primary:20,Secondary:30,Cross-country:50."
        );

    public static IReadOnlyList<Option> All { get; } = [Factors, Profile];

    /// <summary>What the reader must keep of each row; null if neither flag is given.</summary>
    public static RowRequest? Wanted(Invocation run)
    {
        FactorChoice[] factors =
        [
            .. (run.Get(Factors) ?? [])
                .SelectMany(text => text.Split(',', StringSplitOptions.TrimEntries))
                .Select(Choice),
        ];
        Guard.That(factors.Length <= Factor.MostFactors, $"--factors takes from 1 to {Factor.MostFactors} columns.");
        return All.Any(run.Has)
            ? new RowRequest(factors, run.Get(Profile) is { } profile ? Shares(profile).Column : null)
            : null;
    }

    /// <summary>An assessment with the studies that the flags ask for.</summary>
    public static Analysis WithStudies(this Analysis analysis, Invocation run, Assessment result)
    {
        run.Forbid("to pass/fail trials: it needs failures over an exposure", result.Log.PassFail ? All : []);
        if (result.Log.Rows is not { } rows)
        {
            run.Forbid("to totals; it needs a file", All);
            return analysis;
        }

        var measure = new Measure(PassFail: false, result.Log.Unit, result.Classical.Question);
        if (run.Has(Factors))
        {
            analysis = analysis.FollowedBy(
                CountRegressionReport.Of(CountRegression.Of(rows, measure.Question), measure)
            );
        }

        if (run.Get(Profile) is { } text)
        {
            var profile = MissionProfile.Of(
                rows,
                Shares(text).Levels,
                result.Classical.Assessed,
                [result.Classical.Assessed.Name],
                measure.Question
            );
            analysis = analysis.FollowedBy(ProfileReport.Of(profile, measure));
        }

        return analysis;
    }

    private static FactorChoice Choice(string text) =>
        text switch
        {
            "" => throw new InvalidInputException(
                "--factors has an empty name. Give column headings with commas between them."
            ),
            _ when text.EndsWith(":levels", StringComparison.OrdinalIgnoreCase) => new(
                text[..text.LastIndexOf(':')],
                IsNumber: false
            ),
            _ when text.EndsWith(":number", StringComparison.OrdinalIgnoreCase) => new(
                text[..text.LastIndexOf(':')],
                IsNumber: true
            ),
            _ => new(text),
        };

    private static (string Column, (string Level, double Share)[] Levels) Shares(string text)
    {
        var refusal = new InvalidInputException(
            $"--profile is '{text}', but must be {ProfileForm}, such as terrain=Primary:40,Secondary:60."
        );
        (string, double) Share(string part) =>
            part.LastIndexOf(':') is > 0 and var colon
            && Typed.Number(part[(colon + 1)..].Trim().TrimEnd('%')) is >= 0 and <= 1e12 and var share
                ? (part[..colon].Trim(), share)
                : throw refusal;
        return text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } column, var list]
            ? (column, Array.ConvertAll(list.Split(','), Share))
            : throw refusal;
    }
}
