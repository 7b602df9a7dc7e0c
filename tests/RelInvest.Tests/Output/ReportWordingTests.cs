using System.Text.RegularExpressions;
using RelInvest.Numerics;
using RelInvest.Tests.Assessing;

namespace RelInvest.Tests.Output;

/// <summary>What an evaluator reads in whole reports and their figures.</summary>
public sealed partial class ReportWordingTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(0.02, "2.0%")]
    [InlineData(0.00525, "0.5%")]
    [InlineData(0.0996, "10.0%")]
    [InlineData(0.0096, "1.0%")]
    [InlineData(0.1234, "12.3%")]
    public void A_percentage_goes_to_a_tenth_of_a_point(double fraction, string expected) =>
        Assert.Equal(expected, Format.Percent(fraction));

    [Theory]
    [InlineData(249.71, 348.24, "249.7 to 348.2")]
    [InlineData(249.71, 1348.4, "249.7 to 1,348")]
    [InlineData(4.5812, 249.71, "4.58 to 249.7")]
    [InlineData(200, 249.71, "200 to 249.7")]
    [InlineData(230.4, 348.24, "230 to 348")]
    public void A_limit_that_needs_more_digits_gives_them_to_the_other(double lower, double upper, string expected) =>
        Assert.Equal(expected, Format.Limits(new Interval(null, lower, upper), limit => Format.Against(limit, 250)));

    [Fact]
    public void One_failure_gives_an_mtbf_that_is_the_exposure()
    {
        string report = Written("assess example:ambulance --requirement 600");

        Assert.Contains("1 failure in 1,025 miles, its MTBF was 1,025 miles", report);
        Assert.DoesNotContain("1,030", report);
        Assert.Contains("| Demonstrated, but not with statistical confidence |", report);
    }

    [Fact]
    public void An_assessment_says_the_conflict_and_the_bayesian_result_once_and_its_figure_reads_alone()
    {
        string report = Written("assess example:uas-system --requirement 50");
        string[] prose = [.. report.Split('\n').Where(line => !line.StartsWith('|'))];

        Assert.Single(prose, line => line.Contains("Lejeune") && line.Contains("p = 0.0221"));
        Assert.Single(prose, line => Regex.IsMatch(line, @"credible interval \d"));

        // The IDA course gives 12.2 hours for USS Anchorage.
        Assert.All(["USS Anchorage (assessed)", "12.2 (", "2 failures in 24.4 hours"], words =>
            Assert.Contains(words, Figure("phase-intervals"))
        );
    }

    [Fact]
    public void Four_failures_get_neither_a_curve_nor_a_forecast()
    {
        string report = Written("assess example:flight-log --column \"exposure=AV Time\" --requirement 20");

        Assert.Contains(
            "With 4 failures, the test cannot tell whether more testing would reach the requirement.",
            report
        );
        Assert.DoesNotContain("growth-curve", report);
        Assert.DoesNotContain("Fitted", Figure("cumulative-failures"));
    }

    [Fact]
    public void Five_hundred_phases_are_not_all_named_in_a_paragraph()
    {
        string log =
            "phase,hours,failures\n"
            + string.Join('\n', Enumerable.Range(1, 500).Select(i => $"P{i},100,{(i == 7 ? 40 : 3)}"));
        string[] prose = [.. Written("compare -", log).Split('\n').Where(line => !line.StartsWith('|'))];

        Assert.All(prose, line => Assert.InRange(PhaseNames().Count(line), 0, 10));
    }

    [Fact]
    public void A_table_of_seven_columns_stays_whole_in_every_format()
    {
        string report = Written("bayes phases example:simulated-family --requirement 1000 --draws 1000");

        Assert.Equal(
            Regex.Count(report, @"\*\*Table \d"),
            Regex.Count(File.ReadAllText(folder["report.html"]), "<table")
        );
        using var word = DocumentFormat.OpenXml.Packaging.WordprocessingDocument.Open(
            folder["report.docx"],
            isEditable: false
        );
        Assert.Equal(
            Regex.Count(report, @"\*\*Table \d"),
            word.MainDocumentPart.Document.Descendants<DocumentFormat.OpenXml.Wordprocessing.Table>().Count()
        );
        Assert.DoesNotMatch(@"\| +[\d,.]+; ", report);
        Assert.True(
            report.IndexOf("R-hat", StringComparison.Ordinal) > report.IndexOf("## Appendix", StringComparison.Ordinal)
        );
    }

    // By hand: 1,000 hours allow 2 failures, and P(Poisson(1000/456) ≤ 2) = 0.625. 4,000 hours allow 13, and
    // P(Poisson(4000/456) ≤ 13) = 0.937.
    [Fact]
    public void A_plan_leads_with_the_test_that_has_the_power_and_marks_it()
    {
        Assert.Contains(
            "\n\nA test of 4,000 hours with at most 13 failures shows",
            Written("plan oc --requirement 228 --goal 456 --exposure 1000 --exposure 4000")
        );
        Assert.All(["Power 62.5%", "Power 93.7%, producer risk 6.3%"], words =>
            Assert.Contains(words, Figure("oc-curves"))
        );
    }

    [Fact]
    public void The_smaller_investment_that_a_life_cycle_plan_names_saves_what_it_says()
    {
        const string Plan =
            "plan lifecycle --mtbf 40 --downtime 10 --apuc 4000000 --required 100 "
            + "--confidence 0.95 --years 20 --annual-hours 1000 --repair-cost 20000 --annual-cost 500000";
        double smaller =
            1e6 * double.Parse(Regex.Match(Report.Of(Plan), @"not sharp: \$([\d.]+) million").Groups[1].Value, null);
        var best = Tool.Json(Plan);

        Assert.InRange(smaller / (double)best["investment"], 0.5, 0.95);
        Assert.InRange(
            (double)Tool.Json($"{Plan} --investment {smaller}")["net_savings"] / (double)best["net_savings"],
            0.99,
            1
        );
    }

    [Fact]
    public void A_program_below_its_curve_is_not_told_that_no_risk_is_high()
    {
        string finding = Written(
                "plan pm2 example:pm2-phases --requirement 69 --initial 41 --management-strategy 0.95 "
                    + "--fef 0.7 --ot-exposure 5544 --power 0.84 --degradation 0.1 --observed "
                    + "example:simulated-pm2-results"
            )
            .Split("\n\n")[1];

        Assert.Contains("its goal is at risk", finding);
        Assert.DoesNotContain("none is high", finding);
        Assert.All(["RGT3", "below the curve", "Operational test, 10% drop"], words =>
            Assert.Contains(words, Figure("pm2-curve"))
        );
    }

    [Fact]
    public void Units_given_for_a_cost_and_an_mtbf_label_the_axes()
    {
        Written("estimate --apuc 4000000 --from 40 --to 77 --exposure-unit miles");
        Assert.Contains("MTBF (miles)", Figure("mtbf-against-investment"));

        const string Plan =
            "plan demonstration --requirement 103.6 --initial 80 --discovery-rate 0.00155 --cost-unit APUCs";
        Written(Plan + " --operating-cost 0.0673 --fix-cost 6.45");
        Assert.Contains("Cost (APUCs)", Figure("growth-and-demonstration"));
        Assert.Contains("--cost-unit does not apply", Tool.Refusal(Plan));
    }

    [GeneratedRegex(@"\bP\d+")]
    private static partial Regex PhaseNames();

    private string Written(string command, string input = "")
    {
        Tool.Text($"{command} --out \"{folder.Path}\" --format svg,html,docx --dpi 50", input);
        return File.ReadAllText(folder["report.md"]);
    }

    // An SVG's description repeats every word that is drawn.
    private string Figure(string name) =>
        System
            .Xml.Linq.XElement.Load(folder[$"figures/{name}.svg"])
            .Elements()
            .Single(element => element.Name.LocalName == "desc")
            .Value;
}
