using RelInvest.Inference.Bayesian.Systems;
using RelInvest.Numerics;

namespace RelInvest.Tests.Bayesian;

public class StructureTests
{
    private static readonly string[] Names = ["a", "b", "c", "GPS (L1), spare"];

    [Theory]
    [InlineData("series(a, b, c)", 0.9 * 0.8 * 0.7)]
    [InlineData("PARALLEL ( A,b )", 0.98)]
    [InlineData("k-of-n(2, a, b, c)", 0.902)]
    [InlineData("kofn(3, a, b, c)", 0.504)]
    [InlineData("kofn(3, 2*a, 2*b)", (0.81 * 0.64) + (0.18 * 0.64) + (0.81 * 0.32))]
    [InlineData("parallel(2*series(a, b))", 1 - (0.28 * 0.28))]
    [InlineData("parallel(a, a)", 0.99)]
    [InlineData("parallel(series(1*a, b), series(1*a, c))", 1 - (0.28 * 0.37))]
    [InlineData("3*'GPS (L1), spare'", 0.125)]
    [InlineData("kofn(501, 1001*\"GPS (L1), spare\")", 0.5)]
    public void Reliability_matches_hand_calculation(string text, double expected) =>
        Near.Equal(expected, Math.Exp(-Hazard(text)), 1e-9);

    [Fact]
    public void A_tiny_chance_of_failure_keeps_its_digits() => Near.Equal(1e-40, Hazard("parallel(40*a)"), 1e-9);

    [Theory]
    [InlineData("", "a name is missing")]
    [InlineData("series(a, b", "closing bracket")]
    [InlineData("series(a,, b)", "a name is missing")]
    [InlineData("a, b", "series(...)")]
    [InlineData("kofn(a, b)", "number of items")]
    [InlineData("kofn(2, a)", "only 1")]
    [InlineData("series(a*5)", "before the star")]
    [InlineData("series(99999999999*a)", "10,000")]
    [InlineData("either(a, b)", "not series, parallel or kofn")]
    [InlineData("parallel(series(a, b), series(a, c))", "1*a")]
    [InlineData("kofn(5000, 5000*a, 5000*b)", "too large")]
    public void Faults_are_refused_with_their_remedy(string text, string words) =>
        Assert.Contains(
            words,
            Assert.Throws<InvalidInputException>(() => Hazard(text)).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Depth_and_length_are_limited()
    {
        static string Nested(int depth) =>
            string.Concat(Enumerable.Repeat("series(", depth)) + "a" + new string(')', depth);
        Near.Equal(0.9, Math.Exp(-Hazard(Nested(StructureParser.MostDepth))));
        Assert.Contains(
            "nested",
            Assert.Throws<InvalidInputException>(() => SystemStructure.Parse(Nested(5000))).Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "characters",
            Assert.Throws<InvalidInputException>(() => SystemStructure.Parse(Nested(1_000_000))).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Any_text_ends_in_a_reliability_or_a_clean_refusal()
    {
        string[] seeds = ["series(a, parallel(b, kofn(2, 3*c)))", "2*kofn(2, 1*a, 4*series(1*a, 'b'), c)"];
        string[] pieces =
        [
            "series(",
            "kofn(",
            "parallel(",
            "(",
            ")",
            ",",
            "*",
            "'",
            "\"",
            " ",
            "a",
            "0",
            "-1",
            "7",
            "10000*",
            "2147483648",
            "\0",
            "\ud800",
            "é",
            "\n",
        ];
        var random = new RandomStream(8);
        int results = 0;
        for (int i = 0; i < 5000; i++)
        {
            string text = seeds[i % 2];
            for (int edits = 1 + random.Next(3); edits > 0; edits--)
            {
                int at = random.Next(text.Length);
                text =
                    text[..at]
                    + (random.Next(4) == 0 ? "" : pieces[random.Next(pieces.Length)])
                    + text[Math.Min(text.Length, at + random.Next(3))..];
            }

            try
            {
                Assert.InRange(
                    Hazard(
                        text,
                        [.. SystemStructure.Parse(text).Root.Names.Distinct(StringComparer.OrdinalIgnoreCase)]
                    ),
                    0,
                    double.MaxValue
                );
                results++;
            }
            catch (InvalidInputException refusal)
            {
                Assert.Contains("--structure", refusal.Message, StringComparison.Ordinal);
            }
        }

        Assert.InRange(results, 100, 4900);
    }

    // The components' reliabilities are 0.9, 0.8, 0.7 and then 0.5.
    private static double Hazard(string text, string[] names = null)
    {
        var diagram = new BlockDiagram(SystemStructure.Parse(text), names ?? Names);
        return diagram.Evaluate([
            .. Enumerable.Range(0, diagram.Nodes).Select(i => -Math.Log(i < 3 ? 0.9 - (0.1 * i) : 0.5)),
        ]);
    }
}
