using System.Text.Json.Nodes;
using RelInvest.Inference.Bayesian;
using RelInvest.Inference.Bayesian.MultiPhase;
using RelInvest.Inference.Classical;
using RelInvest.Inference.Logs;
using RelInvest.Tests.Assessing;

namespace RelInvest.Tests.Bayesian;

/// <summary>Posteriors of two phases are from SciPy, on a grid of 2,801 rates for each.</summary>
public class BorrowingTests
{
    private const string ShortTest = "phase,hours,failures\nDT,3000,30\nOT,150,2\n";

    private static readonly Question Fifty = new() { Requirement = 50 };

    private static TestLog Log => SmallLogs.Timed((3000, 30), (150, 2));

    [Fact]
    public void The_risk_of_a_short_test_matches_scipy_and_the_Poisson_law()
    {
        // The probability of meeting the requirement is 91.8% with two failures and 82.6% with three. Alone, only none
        // would do.
        var result = PhasesPosterior.Of(Log, Fifty);

        Assert.Equal(2, result.Borrowing.MostFailuresMet);
        Near.Equal(8.5 * Math.Exp(-3), result.Borrowing.ConsumerRisk);
        Near.Equal(Math.Exp(-3), result.Borrowing.OwnConsumerRisk);
        Near.Equal(1.09476, result.Borrowing.TippingFall, 1e-3);
        Near.Equal(104.799, result.Overall.PosteriorMean, 1e-3);
        Assert.Contains("met_by_borrowing", result.Codes());
    }

    [Theory]
    [InlineData("bayes phases")]
    [InlineData("assess")]
    public void The_finding_gives_both_risks_and_the_fall_once(string command)
    {
        string report = Report.Of(command + " - --requirement 50", ShortTest);

        Assert.Contains(
            "would pass 42.3% of the time; without borrowing, that consumer risk is 5.0%. "
                + "Expecting a fall of 8.6% in the MTBF from DT",
            report
        );
        Assert.Equal(2, report.Split("only by borrowing").Length);
    }

    [Theory]
    [InlineData(null, 1e-3)]
    [InlineData(200_000, 0.01)]
    public void An_expected_loss_matches_scipy(int? draws, double tolerance) =>
        Near.Equal(
            (73.7658, 43.4535, 133.236),
            PhasesPosterior
                .Of(Log, Fifty, new PhasesPrior { Degradation = 0.3 }, new Sampling { Draws = draws })
                .Overall.Mtbf,
            tolerance
        );

    [Fact]
    public void A_borrowing_weight_gives_the_gamma_and_beta_posteriors()
    {
        // SciPy's quantiles of Gamma(½ + 7.5 + 2, 750 + 150) and of Beta(½ + 45 + 9, ½ + 5 + 1).
        PhaseEstimate timed = PhasesPosterior.Of(Log, Fifty, new PhasesPrior { BorrowWeight = 0.25 }).Overall;
        PhaseEstimate trials = PhasesPosterior
            .Of(SmallLogs.Trials((100, 10), (10, 1)), new Question(), new PhasesPrior { BorrowWeight = 0.5 })
            .Overall;

        Near.Equal((93.08373, 63.35356, 144.6642), timed.Mtbf, 1e-4);
        Near.Equal(900 / 9.0, timed.PosteriorMean, 1e-4);
        Near.Equal((0.8977407, 0.8409350, 0.9403103), trials.Reliability, 1e-4);
        Near.Equal(54.5 / 61, trials.PosteriorMean, 1e-4);
    }

    [Theory]
    [InlineData("phase,hours,failures\nA,900,6\nB,2000,11\nC,400,{0}\n", "--requirement 70")]
    [InlineData("phase,hours,failures\nA,3000,20\nB,400,{0}\nC,2000,9\n", "--requirement 115 --phase B --one-sided")]
    [InlineData(
        "phase,hours,failures\nA,3000,20\nB,400,{0}\n",
        "--requirement 70 --borrow-weight 0.2 --degradation 0.1"
    )]
    [InlineData("phase,trials,failures\nA,200,10\nB,30,{0}\n", "--requirement 0.85")]
    [InlineData("phase,variant,hours,failures\nA,x,2000,12\nA,y,2000,18\nB,x,300,{0}\nB,y,200,1\n", "--requirement 70")]
    public void The_count_and_the_fall_are_where_a_new_run_changes_its_verdict(string table, string flags)
    {
        JsonNode Run(int failures, string more = "") =>
            Tool.Json($"bayes phases - {flags} {more}", table.Replace("{0}", $"{failures}"));
        static bool Met(JsonNode result) => (string)result["overall"]["verdict"] == "met";

        JsonNode seen = Run(2);
        int most = (int)seen["borrowing"]["most_failures_met"] - (int)seen["overall"]["failures"] + 2;
        Assert.True(Met(Run(most)));
        Assert.False(Met(Run(most + 1)));
        if (!flags.Contains("--degradation"))
        {
            double fall = (double)seen["borrowing"]["tipping_fall"];
            Assert.True(Met(Run(2, $"--degradation {1 - (1.08 / fall)}")));
            Assert.False(Met(Run(2, $"--degradation {1 - (0.92 / fall)}")));
        }
    }

    [Fact]
    public void The_fall_for_Weibull_lives_is_where_a_new_run_changes_its_verdict()
    {
        const string Lives = "phase,hours,count\nDT,60,5\nDT,90,5\nDT,120,5\nDT,170,5\nOT,80,1\nOT,130,1\n";
        static JsonNode Run(double fall) =>
            Tool.Json($"bayes phases - --model weibull --requirement 75 --degradation {1 - (1 / fall)}", Lives);

        double tipping = (double)Run(1)["borrowing"]["tipping_fall"];

        Assert.Equal("met", (string)Run(tipping / 1.15)["overall"]["verdict"]);
        Assert.NotEqual("met", (string)Run(tipping * 1.15)["overall"]["verdict"]);
    }

    [Theory]
    [InlineData(0, null)]
    [InlineData(4, 100 / 3.5)]
    public void A_mean_is_given_only_where_it_exists(int failures, double? mean)
    {
        // By hand: under Gamma(r + ½, T) the mean MTBF is T/(r − ½).
        double? found = PhasesPosterior.Of(SmallLogs.Timed((100, failures)), new Question()).Overall.PosteriorMean;

        Assert.Equal(mean ?? 0, found ?? 0, 0.001);
        Assert.Null(PhasesPosterior.Of(SmallLogs.Timed((3000, 30), (150, 0)), new Question()).Overall.PosteriorMean);
    }

    [Theory]
    [InlineData("bayes phases example:ambulance --degradation 1", "from 0 to 0.99")]
    [InlineData("bayes phases example:ambulance --degradation 0.2 --phase DT", "before the one under assessment")]
    [InlineData("bayes phases example:ambulance --borrow-weight 0.5 --shift-scale 1", "--shift-scale")]
    [InlineData("bayes phases example:ambulance --borrow-weight 0.5 --draws 1000", "exact result")]
    [InlineData("assess example:simulated-family --borrow-weight 0.5", "one variant")]
    [InlineData("assess example:free-flight --degradation 0.1", "one phase")]
    public void Flags_with_nothing_to_act_on_are_refused(string command, string words) =>
        Assert.Contains(words, Tool.Refusal(command));
}
