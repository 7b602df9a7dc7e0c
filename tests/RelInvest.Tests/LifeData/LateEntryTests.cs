using System.Text.Json.Nodes;
using RelInvest.Inference;
using RelInvest.Inference.LifeData;
using RelInvest.Numerics;

namespace RelInvest.Tests.LifeData;

public class LateEntryTests
{
    private const string Rows = "14,1,5\n22,0,10\n9,1,0\n30,1,21\n41,0,30\n17,1,0\n26,1,8\n35,0,20\n48,1,33\n12,1,11\n";

    // SciPy: Nelder-Mead on the conditional likelihood, and Brent's method on its profile.
    [Theory]
    [InlineData("time,status,entry")]
    [InlineData("Age (years),Failed,Age at entry (years)")]
    public void The_fits_and_their_limits_are_those_of_the_conditional_likelihood(string headings)
    {
        JsonNode result = Tool.Json("fit -", $"{headings}\n{Rows}");
        JsonNode weibull = result["models"].Named("weibull"),
            lognormal = result["models"].Named("lognormal");

        Near.Equal((1.2866069, 0.72220393, 2.03209764), weibull["shape"].AsInterval());
        Near.Equal(20.4214005, (double)weibull["scale"]["estimate"]);
        Near.Equal(-26.4756058, (double)weibull["log_likelihood"]);
        Near.Equal((0.68273101, 0.4736919, 1.11631108), lognormal["sigma"].AsInterval());
        Near.Equal(-26.0211231, (double)lognormal["log_likelihood"]);
        Assert.DoesNotContain(result["warnings"].AsArray(), warning => (bool)warning["doubt"]);
    }

    // R: survfit(Surv(entry, time, status) ~ 1, conf.type = "log-log", conf.int = 0.8).
    [Fact]
    public void An_item_is_at_risk_only_after_its_entry()
    {
        JsonArray steps = Tool.Json("fit -", "time,status,entry\n" + Rows)["nonparametric"]["steps"].AsArray();

        Assert.Equal([4, 5, 4, 3, 3, 2, 1], steps.Select(step => (int)step["at_risk"]));
        Near.Equal((0.1, 0.017028456, 0.27205259), steps[5]["reliability"].AsInterval());
    }

    // Repeating every row multiplies the log-likelihood, and moves no estimate.
    [Fact]
    public void A_table_large_enough_to_be_condensed_gives_the_same_fit()
    {
        JsonNode weibull = Tool.Json("fit -", "time,status,entry\n" + string.Concat(Enumerable.Repeat(Rows, 500)))[
                "models"
            ]
            .Named("weibull");

        Near.Equal(1.2866069, (double)weibull["shape"]["estimate"]);
        Near.Equal(500 * -26.4756058, (double)weibull["log_likelihood"]);
    }

    // By hand: the exponential's mean is the time watched over the failures.
    [Fact]
    public void A_rate_that_falls_faster_than_any_Weibull_has_no_estimate_and_the_exponential_stands()
    {
        LifeObservation[] lives =
        [
            LifeObservation.Failure(101),
            LifeObservation.Failure(102),
            LifeObservation.Suspension(900, 5),
        ];
        var fit = LifeFit.Of(new LifeTable(lives.Select(life => life.EnteringAt(100))));

        Assert.Equal(
            [FitStatus.Ok, FitStatus.NoEstimate, FitStatus.NoEstimate],
            fit.Models.Select(model => model.Status)
        );
        Near.Equal((1 + 2 + (5 * 800)) / 2.0, fit.Models[0].Mean.Estimate);
        Assert.Contains(fit.Warnings, warning => warning.Code == "late_entry");
    }

    [Fact]
    public void Random_small_tables_never_give_NaN_or_limits_on_the_wrong_side()
    {
        var random = new RandomStream(16);
        for (int i = 0; i < 150; i++)
        {
            var table = new LifeTable(
                Enumerable
                    .Range(0, 2 + random.Next(8))
                    .Select(_ =>
                    {
                        double entry = random.Next(4) * 10,
                            end = entry + Math.Ceiling(20 * random.Exponential());
                        LifeObservation[] kinds =
                        [
                            LifeObservation.Failure(end),
                            LifeObservation.Suspension(end),
                            LifeObservation.FailureBefore(end),
                        ];
                        return kinds[random.Next(i % 2 == 0 ? 2 : 3)].EnteringAt(entry);
                    })
            );

            Assert.All(LifeFit.Of(table).Models, model =>
                Assert.False(
                    model.Median?.Lower > model.Median?.Estimate || model.Median?.Upper < model.Median?.Estimate
                )
            );
        }
    }

    [Fact]
    public void An_entry_after_the_last_age_is_refused_with_the_reading_that_works() =>
        Assert.Contains(
            "--column time=entry+hours",
            Tool.Refusal("fit -", "hours,status,entry\n14,1,50\n22,0,10\n9,1,0")
        );

    [Fact]
    public void The_Bayesian_Weibull_model_still_says_that_it_ignores_entry() =>
        Assert.Contains(
            "entry_not_fitted",
            Tool.Json(
                    "bayes phases - --model weibull",
                    "phase,time,status,entry\nDT,14,1,5\nDT,22,0,10\nOT,9,1,0\nOT,30,1,21"
                )
                .WarningCodes()
        );
}
