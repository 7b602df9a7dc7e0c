using RelInvest.Data;
using RelInvest.Data.Meaning.Logs;
using RelInvest.Data.Sources;
using RelInvest.Inference.Logs;
using RelInvest.Numerics;

namespace RelInvest.Workflows.Evaluating;

/// <summary>The measures that a log's scores suggest.</summary>
internal sealed class DraftMeasures
{
    private const int MostMeasures = 6;

    // From the gravest down. A measure counts its own level and those above it.
    private static readonly (string Suffix, string[] Words)[] Levels =
    [
        ("SA", ["sa", "system abort"]),
        ("MA", ["mission abort"]),
        ("OMF", ["omf"]),
        ("EFF", ["eff"]),
        ("F", ["neff", "non omf", "nmf"]),
    ];

    public DraftMeasures(TestLog log, IReadOnlyList<WordColumn> columns)
    {
        ScoreColumn[] scores =
        [
            .. columns
                .Select(column => new ScoreColumn(
                    column.Heading,
                    [
                        .. column
                            .Cells.OfType<string>()
                            .CountBy(word => word, StringComparer.OrdinalIgnoreCase)
                            .OrderByDescending(word => word.Value),
                    ]
                ))
                .Where(score => Vocabulary.Of("heading.score").OccursIn(score.Heading) && score.Counts.Length > 0),
        ];
        Notes =
        [
            .. scores.Select(score =>
                $"{score.Heading}: "
                + $"{Phrases.Some(score.Counts.Select(word => $"{word.Key} ({Format.Exact(word.Value)})"), score.Counts.Length)}."
            ),
        ];
        OthersFaults = scores
            .Select(score =>
                (score.Heading, Words: score.Words.Where(Vocabulary.Of("score.others_fault").Has).ToArray())
            )
            .Where(found => found.Words.Length > 0)
            .Select(found => $"{found.Heading}!={string.Join(',', found.Words)}")
            .FirstOrDefault();

        string prefix = PrefixFor(log);
        IEnumerable<List<(string, string?)>> proposals = scores
            .Select(score => Nested(score, prefix))
            .Concat(scores.Select(score => Separate(score, prefix)));
        List<(string, string?)> all = [(log.PassFail ? "Reliability" : prefix + "F", null)];
        Measures = log.PassFail ? all : proposals.FirstOrDefault(measures => measures.Count > 0) ?? all;
    }

    /// <summary>Each one's name, and its test of a row if it has one.</summary>
    public IReadOnlyList<(string Name, string? Where)> Measures { get; }

    /// <summary>A sentence for each column of scores, with the rows that have each.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The test that leaves out failures charged to the crew and the like; null if there are none.</summary>
    public string? OthersFaults { get; }

    private static string PrefixFor(TestLog log) =>
        log.Unit.Name switch
        {
            "miles" => "MMB",
            "flight hours" => "MFHB",
            "rounds" => "MRB",
            "cycles" => "MCB",
            "kilometres" or "kilometers" => "MKB",
            _ => "MTB",
        };

    private static List<(string, string?)> Nested(ScoreColumn score, string prefix)
    {
        List<(string, string?)> measures = [];
        List<string> counted = [];
        foreach ((string suffix, string[] words) in Levels)
        {
            string[] present =
            [
                .. score.Words.Where(word => words.Any(level => WordList.KeyOf(level) == WordList.KeyOf(word))),
            ];
            counted.AddRange(present);
            if (present.Length > 0)
            {
                measures.Add((prefix + suffix, $"{score.Heading}={string.Join(',', counted)}"));
            }
        }

        return measures;
    }

    // Nothing says how unknown scores nest, so each gets a measure of its own.
    private static List<(string, string?)> Separate(ScoreColumn score, string prefix)
    {
        string[] words = [.. score.Words.Where(word => !Scores.RulesOut(word)).Order(StringComparer.OrdinalIgnoreCase)];
        bool isSeverity = Vocabulary
            .Words(score.Heading)
            .Any(word => word is "score" or "scoring" or "severity" or "criticality");
        return isSeverity && words.Length is > 1 and <= MostMeasures
            ? [.. words.Select(word => ($"{prefix}F ({word})", (string?)$"{score.Heading}={word}"))]
            : [];
    }

    private sealed record ScoreColumn(string Heading, KeyValuePair<string, int>[] Counts)
    {
        public IEnumerable<string> Words => Counts.Select(count => count.Key);
    }
}
