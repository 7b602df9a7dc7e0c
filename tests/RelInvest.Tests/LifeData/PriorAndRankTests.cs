using System.Text.Json.Nodes;
using RelInvest.Inference.LifeData;

namespace RelInvest.Tests.LifeData;

public class PriorAndRankTests
{
    private const string Prior = "fit - --shape-prior 1.5,4 --mission 1200";

    // NumPy: the posterior on a grid of 601 shapes by 4,001 scales.
    [Theory]
    [InlineData("800,800,1", 0.89403, 0.68280, 0.98326)]
    [InlineData("500,800,1", 0.89482, 0.68562, 0.98336)]
    public void One_failure_and_a_prior_on_the_shape_give_a_posterior(
        string failure,
        double median,
        double lower,
        double upper
    ) =>
        Near.Equal(
            (median, lower, upper),
            Tool.Json(Prior, $"lower,upper,count\n{failure}\n1000,,9")["bayes"]["mission_reliability"].AsInterval(),
            1e-3
        );

    // SciPy: the reliability at which no failures has a chance of 20%, averaged over the prior by Gauss-Hermite
    // quadrature.
    [Fact]
    public void With_no_failures_it_gives_a_bound()
    {
        JsonNode result = Tool.Json(Prior + " --requirement 0.75", "hours,status,count\n1000,S,10")["bayes"];

        Near.Equal(0.768974, (double)result["mission_reliability"]["lower"], 1e-3);
        Assert.Null(result["mission_reliability"]["estimate"]);
        Assert.Equal("met", (string)result["verdict"]);
    }

    [Fact]
    public void Data_that_contradict_the_prior_say_so_in_the_finding() =>
        Assert.Contains(
            "conflict with that prior",
            Assessing.Report.Of("fit example:xm204-tubes --shape-prior 0.5,0.9", "")
        );

    // By hand, Johnson's ranks are 1, 2.2, 3.8 and 5.4; the lines are NumPy's polyfit.
    [Theory]
    [InlineData("x", 1.43667783, 51.6126779)]
    [InlineData("y", 1.36211447, 53.0919979)]
    public void Rank_regression_adjusts_its_ranks_for_suspensions(string axis, double shape, double scale)
    {
        JsonNode weibull = Tool.Json(
                $"fit - --rank-regression {axis}",
                "hours,status\n50,F\n10,F\n20,S\n30,F\n40,S\n60,F"
            )["rank_regression"]["models"]
            .Named("weibull");

        Near.Equal(shape, (double)weibull["shape"]);
        Near.Equal(scale, (double)weibull["scale"]);
    }

    [Theory]
    [InlineData("hours,status\n10,F\n20,S", "two different times")]
    [InlineData("lower,upper\n10,20\n30,30\n40,40", "exact failure times")]
    public void Where_ranks_do_not_exist_the_other_fits_stand(string table, string reason) =>
        Assert.Contains(reason, (string)Tool.Json("fit - --rank-regression x", table)["rank_regression"]["reason"]);

    // SciPy's gamma quantiles give 2.863 failures in 1,522.46 hours for a median of 600 and a 5% point of 250.
    [Fact]
    public void An_experts_median_and_low_value_give_the_same_prior_wherever_one_is_taken()
    {
        const string Expert = "--prior-median 600 --prior-low 250",
            Plan = "plan assurance --requirement 400 --goal 900";
        static double Mean(string table) =>
            (double)Tool.Json("bayes system - --mission 100", table)["components"][0]["reliability"]["lower"];
        static double Length(string arguments) =>
            (double)Tool.Json(arguments + " --allowed-failures 2")["plans"][0]["exposure"];
        JsonNode prior = Tool.Json($"bayes phases - {Expert}", "hours,failures\n1000,2")["prior"];

        Near.Equal(2.863, (double)prior["failures"], 1e-4);
        Near.Equal(1522.46, (double)prior["failures"] * (double)prior["mtbf"], 1e-4);
        Near.Equal(Length($"{Plan} --prior-failures 2.863 --prior-exposure 1522.46"), Length($"{Plan} {Expert}"), 1e-3);
        Near.Equal(
            Mean("component,hours,failures,prior_failures,prior_exposure\nA,1000,2,2.863,1522.46"),
            Mean("component,hours,failures,prior_median,prior_low\nA,1000,2,600,250"),
            1e-3
        );
    }

    [Theory]
    [InlineData("fit example:xm204-tubes --shape-prior 4,2", "a low shape and then a higher")]
    [InlineData("fit example:xm204-tubes --shape-prior 2", "two shapes")]
    [InlineData("assess example:ambulance --prior-median 600", "go together")]
    [InlineData("assess example:ambulance --prior-median 600 --prior-low 700", "must be below its median")]
    [InlineData("assess example:ambulance --prior-median 600 --prior-low 300 --prior-failures 2", "does not apply")]
    public void A_prior_that_cannot_be_is_refused(string arguments, string words) =>
        Assert.Contains(words, Tool.Refusal(arguments));

    // Mazza and Banash, Example 1: each printed median follows from its printed shape.
    [Fact]
    public void The_XM204_reports_medians_follow_from_its_shapes()
    {
        var recoils = new LifeTable([
            .. new double[] { 9166, 11127, 11666, 5008 }.Select(life => LifeObservation.Failure(life)),
            .. new double[] { 15597, 2207, 5826 }.Select(life => LifeObservation.Suspension(life)),
        ]);

        Near.Equal(
            6371,
            LifeModel.Fit(LifeDistribution.Weibull, Lives.Tubes, new() { KnownShape = 2.833641 }).Median.Estimate,
            1e-3
        );
        Near.Equal(
            10644,
            LifeModel.Fit(LifeDistribution.Weibull, recoils, new() { KnownShape = 2.05138 }).Median.Estimate,
            1e-3
        );
    }
}
