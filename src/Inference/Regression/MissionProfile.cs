using RelInvest.Inference.Classical;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Inference.Regression;

/// <summary>One level of a mission profile, and what the test saw there.</summary>
/// <param name="Name">The level, as the log spells it.</param>
/// <param name="Share">Its share of the mission.</param>
/// <param name="TestedShare">Its share of the test.</param>
/// <param name="Exposure">The test's exposure there.</param>
/// <param name="Failures">The failures there.</param>
/// <param name="Mtbf">Their exact result.</param>
internal sealed record ProfileLevel(
    string Name,
    double Share,
    double TestedShare,
    double Exposure,
    int Failures,
    Interval Mtbf
);

/// <summary>
/// A test reweighted to the mix of conditions that its requirement assumes, with Fay and Feuer's limits.
/// </summary>
internal sealed class MissionProfile
{
    // Shares such as three of 33% may fall this far from the whole.
    private const double Rounding = 0.011;

    private readonly double rate,
        variance,
        largestWeight;

    private MissionProfile(string column, ProfileLevel[] levels, PhaseResult unweighted, Question question)
    {
        Column = column;
        Levels = levels;
        Unweighted = unweighted;

        // Weights are in failures for each exposure of the whole test, which keeps their squares in range.
        foreach (ProfileLevel level in levels)
        {
            double weight = level.Share / level.TestedShare;
            rate += weight * level.Failures;
            variance += weight * weight * level.Failures;
            largestWeight = Math.Max(largestWeight, weight);
        }

        Confidence confidence = question.Confidence;
        LowerBound = Lower(confidence.Level);
        Mtbf =
            rate == 0
                ? new Interval(null, LowerBound, null)
                : new Interval(
                    Exposure / rate,
                    Lower(confidence.UpperTail),
                    Exposure / RateAt(confidence.LowerTail, rate, variance)
                );
        MissionReliability = question.Mission is { } mission ? Mtbf.Map(mtbf => Math.Exp(-mission / mtbf)) : null;
        Verdict = question.Requirement is { } required
            ? Verdicts.Judge(
                Mtbf,
                question.OneSided ? LowerBound : Mtbf.Lower,
                required,
                rate > 0 ? 1 : 0,
                Exposure / largestWeight / required
            )
            : null;
    }

    public string Column { get; }

    public IReadOnlyList<ProfileLevel> Levels { get; }

    public Interval Mtbf { get; }

    /// <summary>The one-sided bound.</summary>
    public double LowerBound { get; }

    public Interval? MissionReliability { get; }

    public Verdict? Verdict { get; }

    /// <summary>The same test as it was run.</summary>
    public PhaseResult Unweighted { get; }

    public IReadOnlyList<Warning> Warnings { get; private init; } = [];

    private double Exposure => Levels.Sum(level => level.Exposure);

    /// <param name="rows">The log's rows, with the profile's column.</param>
    /// <param name="shares">Each level's share, in any one unit.</param>
    /// <param name="assessed">The result to reweight.</param>
    /// <param name="phases">The phases that it covers.</param>
    /// <param name="question">The confidence, requirement and mission.</param>
    public static MissionProfile Of(
        RowCounts rows,
        IReadOnlyList<(string Level, double Share)> shares,
        PhaseResult assessed,
        IReadOnlyCollection<string> phases,
        Question question
    )
    {
        Factor factor = rows.Profile!;
        Guard.That(
            factor.Levels.Length <= Factor.MostLevels,
            $"{factor.Name} has {Format.Exact(factor.Levels.Length)} levels, "
                + $"and a profile may have at most {Factor.MostLevels}."
        );
        double[] exposure = factor.Totals(row => phases.Contains(rows.Phases[row]) ? rows.Exposure[row] : 0);
        double[] failures = factor.Totals(row => phases.Contains(rows.Phases[row]) ? rows.Failures[row] : 0);
        int[] tested = [.. Enumerable.Range(0, exposure.Length).Where(level => exposure[level] > 0)];
        string where = rows.Phases.Any(phase => !phases.Contains(phase)) ? $" in {PhaseName.Of(assessed.Name)}" : "";
        double[] given = new double[exposure.Length];
        foreach ((string name, double share) in shares.Where(each => each.Share > 0))
        {
            int level = tested.FirstOrDefault(level => Key(factor.Levels[level]) == Key(name), -1);
            Guard.That(
                level >= 0,
                $"--profile gives a share to '{name}', which was never tested{where}, so nothing shows the MTBF there. "
                    + $"The levels of {factor.Name} that were tested are "
                    + $"{Format.List(tested.Select(each => factor.Levels[each]))}."
            );
            Guard.That(given[level] == 0, $"--profile gives '{name}' two shares. Give it one.");
            given[level] = share;
        }

        double whole = given.Sum();
        double total = exposure.Sum();
        Guard.That(whole > 0, "--profile needs a share above 0.");
        ProfileLevel LevelOf(int i) =>
            new(
                factor.Levels[i],
                given[i] / whole,
                exposure[i] / total,
                exposure[i],
                (int)failures[i],
                new TestRecord(exposure[i], (int)failures[i]).Mtbf(question.Confidence)
            );
        ProfileLevel[] levels = Array.ConvertAll(tested, LevelOf);
        return new MissionProfile(factor.Name, levels, assessed, question)
        {
            Warnings = [.. Cautions(levels, whole, (int)failures.Sum() - levels.Sum(level => level.Failures))],
        };
    }

    private static string Key(string level) =>
        string.Concat(level.Where(letter => !char.IsWhiteSpace(letter))).ToUpperInvariant();

    private static double RateAt(double level, double mean, double variance) =>
        variance / mean * Quantiles.Gamma(level, mean * mean / variance);

    private static IEnumerable<Warning> Cautions(ProfileLevel[] levels, double whole, int unexposed)
    {
        if (Math.Abs(whole - 1) > Rounding && Math.Abs((whole / 100) - 1) > Rounding)
        {
            yield return new(
                "profile_rescaled",
                $"The profile's shares add up to {Format.Exact(whole)}, not to 100 or 1, and were taken in proportion."
            );
        }

        if (levels.Where(level => level.Share == 0).Select(level => level.Name).ToArray() is [_, ..] unused)
        {
            yield return new(
                "profile_leaves_out",
                $"The profile gives no share to {Format.FirstFew(unused, 4)}, so the failures there do not count in it."
            );
        }

        if (unexposed > 0)
        {
            yield return new(
                "profile_leaves_out",
                $"The profile leaves out {Format.Count(unexposed, "failure")} at levels that have no exposure."
            );
        }

        if (
            levels.Where(level => level.Share > 3 * level.TestedShare).Select(level => level.Name).ToArray()
            is [_, ..] thin
        )
        {
            yield return new(
                "profile_thinly_tested",
                $"The mission has over three times the test's share of {Format.FirstFew(thin, 4)}, "
                    + "so the reweighted result rests on little "
                    + "testing there."
            );
        }
    }

    // One more failure could have come at the level that weighs most.
    private double Lower(double level) =>
        Exposure / RateAt(level, rate + largestWeight, variance + (largestWeight * largestWeight));
}
