using System.Text;
using RelInvest.Data.Sources;
using RelInvest.Data.Stored.Scenarios;
using RelInvest.Numerics;
using RelInvest.Planning.Risk;
using RelInvest.Reports.Risk;
using static RelInvest.Tests.Risk.Scenarios;

namespace RelInvest.Tests.Risk;

public class ScenarioReaderTests
{
    private const string Command = "plan risk - --runs 100 --no-sensitivity";

    [Theory]
    [InlineData(
        "prototypes: 2",
        "prototype: 2",
        "line 2: 'prototype' is not a key of test. Did you mean 'prototypes'?"
    )]
    [InlineData(
        "shape: 2",
        "weibull_shape: 2",
        "line 13: 'weibull_shape' is not a key of subsystems[1]. Did you mean 'shape'?"
    )]
    [InlineData("costs:", "Cost:", "line 22: 'Cost' is not a key of the scenario. Did you mean 'costs'?")]
    [InlineData(
        "prototypes: 2",
        "prototypes: 2.5",
        "line 2: test.prototypes is '2.5', but must be a whole number from 1 to 200"
    )]
    [InlineData("truncation: 1000", "truncation: 1,000", "line 3: test.truncation is '1,000', but must be")]
    [InlineData("truncation: 1000", "truncation: NaN", "line 3: test.truncation is 'NaN'")]
    [InlineData("truncation: 1000", "truncation:", "line 3: test.truncation is empty")]
    [InlineData("truncation: 1000", "truncation: 1e9", "line 3: test.truncation: at the prior's least MTBF")]
    [InlineData("  truncation: 1000\n", "", "line 1: test.truncation is missing")]
    [InlineData("confidence: 0.9", "prototypes: 3", "line 4: test.prototypes is given twice, here and on line 2")]
    [InlineData("confidence: 0.9", "spares: 3", "line 4: test.spares is '3', but must be per_prototype or pooled")]
    [InlineData(
        "confidence: 0.9",
        "search: { prototypes: { min: 5, max: 2 } }",
        "line 4: test.search.prototypes: min (5) is above max (2)"
    )]
    [InlineData(
        "reject_at: 50\n",
        "reject_at: 500\n",
        "line 6: reliability.reject_at: the rejection value (500) is above the acceptance value (200)"
    )]
    [InlineData(
        "mean: 100, probability: 0.5",
        "mean: 100, probability: 0.7",
        "line 8: reliability.prior: the prior's probabilities sum to 1.2"
    )]
    [InlineData(
        "mean: 100, probability: 0.5",
        "mean: -1, probability: 0.5",
        "line 9: reliability.prior[1].mean is '-1'"
    )]
    [InlineData(
        "mean: 100, probability: 0.5",
        "mean: 1,100, probability: 0.5",
        "line 9: '100' is not a key of reliability.prior[1]. Write numbers with"
    )]
    [InlineData("spares: 1", "spares: 1\n    critical: yes", "line 12: subsystems[1]: 'engine' is critical")]
    [InlineData("spares: 1", "exempt: maybe", "line 14: subsystems[1].exempt is 'maybe', but must be true or false")]
    [InlineData("spares: 1", "renewed_with: engine", "line 12: subsystems[1]: 'engine' is renewed with 'engine'")]
    [InlineData("spares: 1", "renewed_every: 2", "line 14: subsystems[1].renewed_every needs renewed_with")]
    [InlineData("    renewal_cost: 20\n", "", "line 12: subsystems[1].renewal_cost is missing")]
    [InlineData("years: 5,", "years: 25,", "line 22: costs: redevelopment takes 25 years")]
    [InlineData("  prototypes", "\tprototypes", "line 2: this line is indented with a tab")]
    [InlineData("shape: 2", "shape: 2: 3", "line 13: this is not valid YAML")]
    [InlineData(
        "test:",
        "version: 2\nfuture: 1\ntest:",
        "line 1: version is '2', but this release of RelInvest reads scenarios of version 1"
    )]
    [InlineData("costs:", "---\ncosts:", "line 22: a second document")]
    public void One_mistake_gives_one_error_with_its_line_and_key(string right, string wrong, string message) =>
        Assert.StartsWith("relinvest: standard input, " + message, Tool.Refusal(Command, Small.Replace(right, wrong)));

    [Theory]
    [InlineData("", "the file is empty")]
    [InlineData("# nothing\n", "the file is empty")]
    [InlineData("hours,failures\n10,1\n", "must be a set of keys")]
    [InlineData("test: *nowhere", "names no anchor")]
    [InlineData("test: &loop [*loop]", "names no anchor")]
    public void What_is_no_scenario_is_refused(string text, string message) =>
        Assert.Contains(message, Tool.Refusal(Command, text));

    [Theory]
    [InlineData(
        "{ mean: 100, cumulative: 0.6 }, { mean: 200, cumulative: 0.5 }",
        "falls from 0.6 at 100 to 0.5 at 200"
    )]
    [InlineData("{ mean: 100, cumulative: 0.6 }, { mean: 200, cumulative: 0.9 }", "ends at 0.9")]
    [InlineData(
        "{ mean: 100, cumulative: 0.6 }, { mean: 200, probability: 0.4 }",
        "probability cannot be mixed with cumulative"
    )]
    [InlineData("", "number of points in a prior is 0")]
    public void A_prior_that_is_no_distribution_is_refused(string points, string message) =>
        Assert.Contains(message, Tool.Refusal(Command, WithPrior(points)));

    [Fact]
    public void An_elicited_prior_is_read() =>
        Assert.Equal(
            [150, 300],
            Read(
                WithPrior("{ mean: 100, cumulative: 0 }, { mean: 200, cumulative: 40% }, { mean: 400, cumulative: 1 }")
            ).ReliabilityPrior.Values
        );

    [Fact]
    public void Rounded_probabilities_are_scaled_with_a_warning() =>
        Assert.Contains(
            "prior_rescaled",
            Tool.Json(
                    Command,
                    WithPrior(
                        "{ mean: 1, probability: 0.33 }, { mean: 2, probability: 0.33 }, { mean: 3, probability: 0.33 }"
                    )
                )
                .WarningCodes()
        );

    [Fact]
    public void Errors_are_listed_together_up_to_twenty()
    {
        string three = Tool.Refusal(
            Command,
            Small.Replace("truncation", "trunction").Replace("shape: 2", "shape: x").Replace("rate: 0.5", "rate: 5")
        );
        Assert.Matches("has 3 errors:\n  line 3: .*\n  line 13: .*\n  line 31: costs.growth.rate", three);
        string points = string.Join(", ", Enumerable.Repeat("{ mean: x, probability: 1 }", 500));
        Assert.Equal(20, Tool.Refusal(Command, WithPrior(points)).Split("line 2:").Length - 1);
    }

    [Theory]
    [InlineData("confidence: 0.9", "confidence: 90%")]
    [InlineData("confidence: 0.9", "confidence: 90")]
    [InlineData("truncation: 1000", "truncation: '1_000'")]
    [InlineData("truncation: 1000", "truncation: 1e3  # hours")]
    [InlineData("unit_price: 1000", "unit_price: $1000")]
    [InlineData("  ", "\u00A0\u00A0")]
    [InlineData("test:", "---\nversion: 1\ntest:")]
    [InlineData("7000 }", "7000 }\n---\n")]
    [InlineData(
        "0.5 }\n    - { mean: 300, probability: 0.5 }",
        "&half 0.5 }\n    - mean: 300\n      probability: *half"
    )]
    public void Other_ways_to_write_a_value_give_the_same_result(string usual, string other)
    {
        Assert.Contains(usual, Small);
        Assert.Equal(Read(Small).Score(100).ExpectedLoss, Read(Small.Replace(usual, other)).Score(100).ExpectedLoss);
    }

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("latin1", false, "\r\n")]
    public void Encodings_and_line_ends_change_neither_the_result_nor_the_line_numbers(
        string name,
        bool marked,
        string lineEnd
    )
    {
        Encoding encoding = Encoding.GetEncoding(name);
        InputFile Saved(string text) =>
            new(
                "s.yaml",
                [
                    .. marked ? encoding.GetPreamble() : [],
                    .. encoding.GetBytes(text.Replace("engine", "moteur é").ReplaceLineEndings(lineEnd)),
                ]
            );
        RiskScenario scenario = ScenarioReader.Read(Saved(Small));
        Assert.Equal("moteur é", scenario.Subsystems[0].Name);
        Assert.Equal(Read(Small).Score(100).ExpectedLoss, scenario.Score(100).ExpectedLoss);
        Assert.Contains(
            "line 13:",
            Assert
                .Throws<InvalidInputException>(() => ScenarioReader.Read(Saved(Small.Replace("shape", "shap"))))
                .Message
        );
    }

    [Fact]
    public void Inputs_past_a_limit_are_refused()
    {
        string laughs =
            "a0: &a0 [x, x, x, x, x, x, x, x, x]\n"
            + string.Concat(
                Enumerable
                    .Range(1, 30)
                    .Select(i => $"a{i}: &a{i} [{string.Join(", ", Enumerable.Repeat($"*a{i - 1}", 9))}]\n")
            );
        Assert.Contains("counting all that aliases repeat", Tool.Refusal(Command, laughs));
        Assert.Contains(
            "counting all that aliases repeat",
            Tool.Refusal(
                Command,
                $"name: &long {new string('1', 500_000)}\nassumed: "
                    + $"[{string.Join(", ", Enumerable.Repeat("*long", 50))}]"
            )
        );
        Assert.Contains("nested deeper", Tool.Refusal(Command, "test: " + new string('[', 500_000)));
        Assert.Contains("nested deeper", Tool.Refusal(Command, string.Concat(Enumerable.Repeat("- ", 400_000))));
        Assert.Contains("limit of 1 MB", Tool.Refusal(Command, Small + new string('\n', 1 << 20)));
        Assert.Contains("--runs", Tool.Refusal("plan risk - --runs 10000001", Small));
        string huge = Small
            .Replace("prototypes: 2", "prototypes: 200")
            .Replace("spares: 1", "spares: 1000")
            .Replace("mean: 1250", "mean: 1");
        Assert.Contains("would take too long", Tool.Refusal("plan risk -", huge));
    }

    [Fact]
    public void A_mangled_scenario_ends_in_a_report_or_a_refusal()
    {
        string[] pieces =
        [
            "0",
            "-1",
            "1",
            "2",
            "1e-6",
            "1e12",
            "1e15",
            "1e308",
            "0.05",
            "0.2",
            "50",
            "200",
            ".nan",
            "~",
            "true",
            "[",
            "]",
            "{",
            "}",
            ":",
            ": ",
            "- ",
            ",",
            "&a ",
            "*a",
            "!!binary ",
            "? ",
            "|",
            ">",
            "'",
            "\"",
            "\"\\U",
            "%YAML 9",
            "#",
            "\t",
            "\n",
            "---\n",
            "\0",
            "\uFEFF",
            "é😀",
            "<<: ",
            "median",
            "cumulative",
            "cycles",
            "exempt: true\n    ",
            "critical: true\n    ",
        ];
        var random = new RandomStream(7);
        string[] sources = [Small, Small.Replace("model: duane, ", ""), Text("xm204-baseline")];
        int reports = 0;
        for (int trial = 0; trial < 3000; trial++)
        {
            string text = Enumerable
                .Range(0, 1 + random.Next(3))
                .Aggregate(sources[trial % 3], (so, _) => Mangle(so, pieces, random));
            try
            {
                RiskScenario scenario = Read(text);
                var options = new RiskOptions { Runs = 100, Sensitivity = trial % 4 == 0 };
                RiskResult result =
                    trial % 120 == 2
                        ? DecisionRisk.Optimize(scenario, options)
                        : DecisionRisk.Evaluate(scenario, options);
                Assert.True(
                    double.IsFinite(result.ExpectedLoss?.Estimate ?? 0)
                        && RiskReport.Of(scenario, result).Narrate().Finding.Length > 0
                );
                reports++;
            }
            catch (Exception fault)
            {
                Assert.True(fault is InvalidInputException, $"{fault}\n{text}");
            }
        }

        Assert.InRange(reports, 200, 2500);
    }

    private static string WithPrior(string points) =>
        $"test: {{ prototypes: 1, truncation: 10 }}\nreliability: {{ reject_at: 1, accept_at: 2, prior: [{points}] }}";

    // Half of the changes swap one number for an extreme one, since only those get past the reader to the model.
    private static string Mangle(string text, string[] pieces, RandomStream random)
    {
        int at = random.Next(text.Length),
            length = random.Next(Math.Min(30, text.Length - at));
        int digit = text.AsSpan(at).IndexOfAnyInRange('0', '9'),
            start = digit < 0 ? at : text.LastIndexOf(' ', at + digit) + 1;
        int end = text.IndexOfAny([' ', ',', '\n'], start);
        return random.Next(6) switch
        {
            0 => text.Remove(at, length),
            1 => text.Insert(at, text.Substring(random.Next(text.Length - length), length)),
            2 => text.Insert(at, pieces[random.Next(pieces.Length)]),
            _ => text[..start] + pieces[random.Next(12)] + text[(end < 0 ? text.Length : end)..],
        };
    }
}
