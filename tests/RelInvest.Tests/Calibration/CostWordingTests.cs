using RelInvest.Tests.Planning;

namespace RelInvest.Tests.Calibration;

/// <summary>The cost reports' sentences must agree with their numbers.</summary>
public class CostWordingTests
{
    private const string Falling =
        "program,initial_mtbf,final_mtbf,cost ($K),apuc ($K)\nA,100,150,3900,2000\n"
        + "B,40,90,1500,1500\nC,300,390,17000,5000\nD,80,200,1100,3000\n";

    // By hand: 160.16/4 = 40.04 and 1 − 40/160.16 = 0.75025. On the line 11.5·x^1.74, $10 of $4 million buys x =
    // 0.00015.
    [Theory]
    [InlineData("--from 40 --to 160.16", "an initial MTBF above 40.04, or a fix effectiveness above 0.7502")]
    [InlineData("--from 40 --budget 1e6 --management-strategy 0", "since no failures are to be fixed")]
    [InlineData("--from 1234 --budget 10 --apuc 4e6", "raises the MTBF from 1,234 to 1,234.2")]
    public void An_estimate_near_a_limit_does_not_contradict_itself(string flags, string expected) =>
        Assert.Contains(expected, Printed.By("estimate " + flags));

    // By hand: these costs are 2 and 1/2 times APUC × improvement at each of two improvements, so the line is y = x.
    [Fact]
    public void The_figure_of_the_cer_draws_the_median_on_the_fitted_line()
    {
        using var folder = new ScratchFolder();
        const string Programs =
            "program,initial_mtbf,final_mtbf,cost ($M),apuc ($M)\n"
            + "A,100,200,2,1\nB,100,200,0.5,1\nC,100,500,8,1\nD,100,500,2,1\n";
        Tool.Text($"calibrate cer - --resamples 100 --format csv --out \"{folder["report"]}\"", Programs);

        string[][] line =
        [
            .. File.ReadLines(Path.Combine(folder["report"], "figures", "cer.csv"))
                .Select(row => row.Split(','))
                .Where(cells => cells[1] == "Median cost"),
        ];
        static double Number(string cell) => double.Parse(cell, System.Globalization.CultureInfo.InvariantCulture);

        Assert.NotEmpty(line);
        Assert.All(line, cells => Assert.Equal(Number(cells[3]), Number(cells[4]), 1e-9));
    }

    // By hand: the costs fall as the ratio rises, so no positive cost of effort can improve on a constant.
    [Fact]
    public void Costs_that_fall_with_improvement_are_not_offered_for_budgeting()
    {
        Assert.Contains(
            "prices every goal alike",
            Printed.By("calibrate taaf - --form setup --resamples 100", Falling)
        );
        string cer = Printed.By("calibrate cer -", Falling);
        Assert.Contains("do not budget with them", cer);
        Assert.DoesNotContain("overprices large improvements", cer);
    }

    // By hand: a cost of a trillion adds 1 − model/cost, all but a constant, to the sum of errors, so the best fit
    // stays where it was.
    [Fact]
    public void An_outlier_that_the_fit_ignores_is_not_said_to_move_it()
    {
        string report = Printed.By(
            "calibrate taaf --form basic --resamples 100 --add -",
            "program,initial_mtbf,final_mtbf,cost ($),apuc ($)\nOutlier,100,180,1e12,2e6\n"
        );
        Assert.Contains("for an improvement like its own is unchanged", report);
        Assert.Contains("The new cost fell outside the earlier 80% prediction interval.", report);
    }

    // By hand: at d = 0.5 a ratio of 1.9975 takes τ = 0.9975/0.00125 = 798. At 0.75 it takes 1.99, well within LMI's
    // table.
    [Fact]
    public void An_effort_beyond_the_data_is_an_extrapolation_though_the_ratio_is_not()
    {
        Assert.Contains("outside_range", Tool.Json("estimate --from 40 --to 79.9 --fef 0.5").WarningCodes());
        Assert.DoesNotContain("outside_range", Tool.Json("estimate --from 40 --to 79.9").WarningCodes());
    }
}
