using System.Text.Json.Nodes;
using RelInvest.Inference.LifeData;
using RelInvest.Inference.Regression;
using RelInvest.Numerics;

namespace RelInvest.Tests.Regression;

public class RegressionTests
{
    private const string Counts = "terrain,miles,failures\nRoad,3000,2\nTrail,1000,6\n";

    // By hand: with one factor, each level's MTBF is its own, and the test is G² of 2 and 6 against 6 and 2.
    [Fact]
    public void One_factor_gives_each_level_its_own_MTBF()
    {
        JsonNode result = Tool.Json("assess - --factors terrain", Counts)["regression"];

        Near.Equal(1000.0 / 6 / 1500, (double)result["coefficients"].Named("terrain:Trail")["mtbf_ratio"]["estimate"]);
        Near.Equal(1500, (double)result["conditions"].Named("Road")["mtbf"]["estimate"]);
        Near.Equal(2 * 4 * Math.Log(3), (double)result["tests"].Named("terrain")["statistic"]);
        Assert.Null(result["dispersion"]["p_value"]);
    }

    // By hand: the exact one-sided 80% bound with no failures is T/ln 5, and for the ratio 1 + 500/(ratio × 1000) =
    // 5^(1/4).
    [Theory]
    [InlineData("assess", "site,hours,failures\nA,1000,4\nB,500,0")]
    [InlineData("fit", "site,hours,status\nA,100,F\nA,200,F\nA,300,F\nA,400,F\nB,200,S\nB,300,S")]
    public void A_level_with_no_failures_has_only_its_lower_bound(string command, string table)
    {
        JsonNode all = Tool.Json($"{command} - --factors site", table),
            result = all["regression"]["models"]?.Named("exponential") ?? all["regression"];
        Interval mtbf = result["conditions"].Named("B")["mtbf"].AsInterval(),
            ratio = result["coefficients"][0]["mtbf_ratio"].AsInterval();

        Assert.Equal((null, null, null, null), (mtbf.Estimate, mtbf.Upper, ratio.Estimate, ratio.Upper));
        Near.Equal(500 / Math.Log(5), mtbf.Lower, 1e-4);
        Near.Equal(0.5 / (Math.Pow(5, 0.25) - 1), ratio.Lower, 1e-4);
        Near.Equal(250, (double)result["conditions"].Named("A")["mtbf"]["estimate"]);
        Assert.Contains("level_without_failures", all.WarningCodes());
    }

    [Fact]
    public void A_baseline_with_no_failures_leaves_each_ratio_only_an_upper_limit()
    {
        JsonNode effect = Tool.Json("assess - --factors site", "site,hours,failures\nB,500,0\nA,1000,4")["regression"][
            "coefficients"
        ][0];

        Assert.Null(effect["lower"]);
        Near.Equal((Math.Pow(5, 0.25) - 1) / 0.5, (double)effect["mtbf_ratio"]["upper"], 1e-4);
        Assert.Contains("baseline, B, had no failures", (string)effect["reason"]);
    }

    // By hand: crew only repeats site, and each condition keeps its own totals.
    [Fact]
    public void Confounded_factors_are_named_and_their_conditions_still_stand()
    {
        const string Table = "site,crew,hours,failures\nA,X,1000,5\nB,Y,900,9\nA,X,600,3";
        JsonNode result = Tool.Json("assess - --factors site,crew", Table)["regression"];

        Assert.All(result["coefficients"].AsArray(), effect =>
            Assert.Null(effect["estimate"] ?? effect["lower"] ?? effect["upper"])
        );
        Assert.All(result["tests"].AsArray(), test => Assert.Null(test["p_value"]));
        Near.Equal(200, (double)result["conditions"].Named("A/X")["mtbf"]["estimate"]);
        Assert.Contains("site and crew changed together", Assessing.Report.Of("assess - --factors site,crew", Table));
    }

    // By hand: every row expects 20 or 40, so Pearson's statistic is (2 × 15²)/20 + (2 × 20²)/40.
    [Fact]
    public void Counts_that_scatter_too_much_are_warned_of()
    {
        JsonNode result = Tool.Json(
            "assess - --factors site",
            "site,hours,failures\nA,100,5\nA,100,35\nB,100,20\nB,100,60"
        );

        Near.Equal(42.5, (double)result["regression"]["dispersion"]["statistic"]);
        Assert.Contains(
            "the effect of site",
            (string)
                result["warnings"].AsArray().Single(warning => (string)warning["code"] == "overdispersed")["message"]
        );
    }

    // By hand: an exponential life with late entry is a count over the time watched.
    [Fact]
    public void Late_entry_and_counts_carry_into_a_regression()
    {
        JsonNode model = Tool.Json(
                "fit - --factors lot",
                "lot,entry,hours,status,count\n1,50,150,F,2\n1,0,400,S,1\n2,100,130,F,3\n2,20,80,S,1"
            )["regression"]["models"]
            .Named("exponential");

        Near.Equal(50.0 / 300, (double)model["coefficients"].Named("lot:2")["mtbf_ratio"]["estimate"]);
    }

    // By hand, as above. An event log gives each unit's exposure, and a weight is a factor here and not a count.
    [Theory]
    [InlineData(
        "assess - --factors site",
        "unit,site,time,event\n1,A,40,failure\n1,,300,end\n2,B,10,failure\n2,B,30,failure\n2,B,200,end",
        "site:B"
    )]
    [InlineData("assess - --factors site", "site,hours,failures,mode\nA,300,1,x\nB,200,1,x\n,,1,y\nB,0,0,", "site:B")]
    [InlineData("fit - --factors weight", "weight,hours\n4,200\n4,400\n5,50\n5,150", "weight")]
    [InlineData("fit - --factors weight:levels", "weight,hours\n4,200\n4,400\n9,50\n9,150", "weight:9")]
    public void Factors_are_read_from_each_shape_of_table(string arguments, string table, string name)
    {
        JsonNode result = Tool.Json(arguments, table)["regression"];

        Near.Equal(
            1.0 / 3,
            (double)
                (result["models"]?.Named("exponential") ?? result)["coefficients"].Named(name)["mtbf_ratio"]["estimate"]
        );
    }

    // A simulation with a known truth, large enough for Wald's limits and for several parts.
    [Fact]
    public void A_large_table_recovers_its_truth()
    {
        const int Rows = 40_000;
        var random = new RandomStream(7);
        double[] loads = [.. Enumerable.Range(0, Rows).Select(_ => 10 * random.NextDouble())];
        string[] sites = [.. Enumerable.Range(0, Rows).Select(row => row % 2 == 0 ? "A" : "B")];
        var table = new LifeTable(
            loads
                .Select((load, row) => Math.Exp((-0.1 * load) + (0.3 * (row % 2))) * Math.Sqrt(random.Exponential()))
                .Select(life => life < 1 ? LifeObservation.Failure(life) : LifeObservation.Suspension(1))
        );

        var result = LifeRegression.Of(
            table,
            [Factor.OfLevels("site", sites), Factor.OfNumbers("load", loads)],
            new() { Confidence = Confidence.Of(0.999) }
        );

        Assert.Equal(LifeDistribution.Weibull, result.BestModel);
        Assert.All(result.Leading.Coefficients.Zip([0.3, -0.1]), pair =>
            Assert.InRange(pair.Second, pair.First.Lower.Value, pair.First.Upper.Value)
        );
        Assert.InRange(2, result.Leading.Shape.Lower.Value, result.Leading.Shape.Upper.Value);
    }

    [Fact]
    public void Tiny_random_tables_give_a_report_or_a_refusal_and_never_a_fault()
    {
        var random = new RandomStream(3);
        for (int i = 0; i < 60; i++)
        {
            string Row(int _) => $"{"ABC"[random.Next(3)]},{random.Next(4)},{1 + random.Next(30)},{random.Next(2)}";
            string rows = string.Join('\n', Enumerable.Range(0, 3 + random.Next(7)).Select(Row));
            Tool run =
                i % 3 == 0
                    ? Tool.Run("assess - --factors site,load --requirement 9", "site,load,hours,failures\n" + rows)
                    : Tool.Run(
                        "fit - --factors site,load --mission 5 --requirement 0.5",
                        "site,load,hours,status\n" + rows
                    );

            Assert.True(run.ExitCode is 0 or 2, $"{rows}\n{run.Error}");
            Assert.DoesNotMatch("NaN|Infinity", run.Output);
        }
    }

    [Theory]
    [InlineData("assess - --factors slope", Counts, "'slope', but there is none")]
    [InlineData("assess - --factors terrain,Terrain", Counts, "twice")]
    [InlineData("assess - --factors terrain --only terrain=Road", Counts, "the same in every row")]
    [InlineData("assess - --factors a,b,c,d,e,f,g,h,i,j,k,l,m", Counts, "from 1 to 12")]
    [InlineData("assess --exposure 9 --failures 1 --factors a", "", "needs a file")]
    [InlineData("assess - --factors site", "site,trials,failures\nA,9,1\nB,9,2", "pass/fail")]
    [InlineData(
        "assess - --factors site",
        "site,time,event\nA,10,failure\nB,30,failure\nB,50,end",
        "changes on line 3"
    )]
    [InlineData("fit - --factors load", "load,hours\n1,10\n,20\n3,5\n4,7", "must be a number")]
    [InlineData("assess - --profile terrain=Road:50,Sand:50", Counts, "'Sand', which was never tested")]
    [InlineData("assess - --profile terrain=Road", Counts, "COLUMN=LEVEL:SHARE")]
    public void What_cannot_be_done_is_refused_by_name(string arguments, string table, string words) =>
        Assert.Contains(words, Tool.Refusal(arguments, table));

    [Fact]
    public void Too_many_levels_are_refused() =>
        Assert.Contains(
            "101 levels",
            Tool.Refusal(
                "fit - --factors site",
                "site,hours\n" + string.Join('\n', Enumerable.Range(0, 101).Select(i => $"S{i},{1 + (i * 7 % 13)}"))
            )
        );

    // SciPy's gamma quantiles.
    [Fact]
    public void A_profile_has_Fay_and_Feuers_limits_and_its_own_verdict()
    {
        JsonNode profile = Tool.Json("assess - --requirement 450 --profile terrain=road:25%,Trail:75%", Counts)[
            "mission_profile"
        ];

        Near.Equal((214.285714, 123.933314, 397.303085), profile["mtbf"].AsInterval());
        Assert.Equal(
            ("failed", "demonstrated"),
            ((string)profile["verdict"], (string)profile["unweighted"]["verdict"])
        );
    }

    // With the test's own shares, the limits are the exact chi-square ones, which have tests of their own against the
    // course.
    [Theory]
    [InlineData(Counts)]
    [InlineData("terrain,miles,failures\nRoad,3000,0\nTrail,1000,0")]
    public void The_tests_own_profile_changes_nothing(string table)
    {
        JsonNode profile = Tool.Json("assess - --profile terrain=Road:0.75,Trail:0.25", table)["mission_profile"];

        Near.Equal((double)profile["unweighted"]["mtbf"]["lower"], (double)profile["mtbf"]["lower"]);
        Assert.Equal(
            (double?)profile["unweighted"]["mtbf"]["upper"] ?? 0,
            (double?)profile["mtbf"]["upper"] ?? 0,
            tolerance: 1e-6
        );
    }
}
