using System.Text.Json.Nodes;
using RelInvest.Inference;
using RelInvest.Inference.Availability;
using RelInvest.Numerics;
using RelInvest.Reports.Availability;
using RelInvest.Reports.Documents;
using RelInvest.Reports.Json;

namespace RelInvest.Tests.Availability;

public class AvailabilityTests
{
    private const string Cycles = "availability example:simulated-cycles";

    [Fact]
    public void Cycles_agree_with_R()
    {
        // qf, t.test on the logarithms, qt with its ncp, and boot.ci(type = "stud") with 100,000 resamples.
        JsonNode result = Tool.Json(Cycles + " --resamples 100000");
        Near.Equal((0.9207048458, 0.8575927389, 0.957241457), result["availability"].AsInterval());
        Near.Equal((0.9207048458, 0.8833422392, 0.9514795883), result["bootstrap"].AsInterval(), 2e-3);
        Near.Equal(27 / 8.0, (double)result["repair"]["mean"]["estimate"]);
        Near.Equal((2.105413848, 1.250423470, 3.545013014), result["repair"]["median"].AsInterval());
        Near.Equal((7.998824921, 4.760628315, 21.226674803), result["repair"]["p90"].AsInterval());
    }

    [Theory]
    [InlineData(2)]
    [InlineData(5000)]
    public void The_median_interval_is_Students_at_any_size(int count)
    {
        var sample = new LognormalSample([.. Enumerable.Range(1, count).Select(i => (double)i)]);
        Near.Equal(
            Math.Exp(sample.Mu + (Quantiles.StudentT(0.995, count - 1) * sample.Sigma / Math.Sqrt(count))),
            sample.Quantile(0.5, Confidence.Of(0.99)).Upper
        );
    }

    [Theory]
    [InlineData(0.8, 4, "met")]
    [InlineData(0.9, 3, "demonstrated")]
    [InlineData(0.95, 2, "not_demonstrated")]
    [InlineData(0.96, 1, "failed")]
    public void Availability_must_reach_its_requirement_and_repair_time_stay_under_it(
        double least,
        double most,
        string verdict
    )
    {
        JsonNode result = Tool.Json($"{Cycles} --requirement {least} --max-median-repair {most}");
        Assert.Equal((verdict, verdict), ((string)result["verdict"], (string)result["repair"]["median"]["verdict"]));
    }

    [Fact]
    public void The_courses_example_gives_80_percent() =>
        Near.Equal(0.8, (double)Tool.Json("availability --operating 4 --corrective 1")["availability"]["estimate"]);

    [Fact]
    public void Totals_give_every_category_its_place()
    {
        // Limits from R's qf and qchisq, with one more failure allowed in the lower limit of availability.
        JsonNode result = Tool.Json(
            "availability --operating 500 --standby 200 --corrective 40 --preventive 10 --delay 80 --failures 12 "
                + "--labor 60"
        );
        Near.Equal((700 / 830.0, 0.7461953692, 0.9016118945), result["availability"].AsInterval());
        Near.Equal((40 / 12.0, 2.409911173, 5.108986153), result["repair"]["mean"].AsInterval());
        Near.Equal(0.12, (double)result["maintenance_ratio"]["estimate"]);
    }

    [Fact]
    public void A_few_periods_get_Students_interval()
    {
        // By hand: down/up is 1/9, each row's influence is ±1/4, so the error is 1/2; t at 90% with one degree of
        // freedom is 3.0777.
        JsonNode result = Tool.Json("availability -", "OT,ST,TCM,TPM,TALDT\n50,40,2,1,2\n60,30,5,5,5\n");
        Near.Equal(
            (0.9, 1 / (1 + (Math.Exp(3.077683537 / 2) / 9)), 1 / (1 + (Math.Exp(-3.077683537 / 2) / 9))),
            result["availability"].AsInterval()
        );
    }

    [Fact]
    public void A_record_that_closes_while_up_counts_that_time_but_no_outage()
    {
        JsonNode result = Tool.Json("availability -", "uptime,downtime\n10,1\n20,3\n6,\n");
        Assert.Equal((36, 2), ((double)result["uptime"], (int)result["failures"]));
        Assert.Contains("open_cycles", result.WarningCodes());
    }

    [Fact]
    public void Repair_times_may_stand_alone_or_beside_down_times_in_their_own_unit()
    {
        Near.Equal(4, (double)Tool.Json("availability -", "repair time\n2\n8\n")["repair"]["median"]["estimate"]);
        JsonNode result = Tool.Json("availability -", "uptime (h),downtime (h),repair (min)\n10,1,20\n20,3,80\n");
        Assert.Equal(("hours", "minutes"), ((string)result["unit"], (string)result["repair_unit"]));
        Near.Equal(50, (double)result["repair"]["mean"]["estimate"]);
    }

    [Theory]
    [InlineData("-", "uptime (miles),downtime (minutes)\n10,30\n", "one unit")]
    [InlineData("-", "operating (hours),corrective (minutes),delay\n10,30,2\n", "one unit")]
    [InlineData("-", "uptime,downtime\n10,-1\n", "line 2")]
    [InlineData("-", "uptime\n10\n", "downtime")]
    [InlineData("-", "uptime,downtime\n0,0\n", "above 0")]
    [InlineData("-", "operating,corrective,downtime\n10,1,3\n", "not the sum")]
    [InlineData("- --requirement 0.8", "repair\n1\n2\n", "up and down times")]
    [InlineData("- --max-maintenance-ratio 0.1", "uptime,downtime\n10,1\n", "labor hours")]
    [InlineData("- --operating 5", "uptime,downtime\n10,1\n", "--operating")]
    [InlineData("", "", "Give a file")]
    public void What_cannot_be_answered_is_refused(string arguments, string table, string message) =>
        Assert.Contains(message, Tool.Refusal("availability " + arguments, table));

    [Fact]
    public void Row_order_and_the_unit_of_time_change_nothing()
    {
        var random = new RandomStream(4);
        Cycle[] cycles =
        [
            .. Enumerable.Range(0, 12).Select(_ => new Cycle(9 * random.Exponential(), random.Exponential())),
        ];
        var first = AvailabilityAssessment.Of(ServiceRecord.OfCycles(cycles));
        foreach (double factor in new[] { 1e-9, 1e20 })
        {
            var second = AvailabilityAssessment.Of(
                ServiceRecord.OfCycles(
                    Enumerable.Reverse(cycles).Select(c => new Cycle(c.Uptime * factor, c.Downtime * factor))
                )
            );
            Near.Equal(first.Availability.Lower.Value, second.Availability.Lower);
            Near.Equal(first.Bootstrap.Lower.Value, second.Bootstrap.Lower);
            Near.Equal(first.Repair.P90.Upper.Value * factor, second.Repair.P90.Upper);
        }
    }

    // By hand: 9.5 hours up and half an hour down.
    [Theory]
    [InlineData("uptime (hours),downtime (minutes)\n9.5,30\n")]
    [InlineData("operating (hours),standby (min),corrective (min),delay (hours),downtime (min)\n8,90,15,0.25,30\n")]
    public void Minutes_convert_to_the_hours_of_the_up_time(string table)
    {
        JsonNode result = Tool.Json("availability -", table);
        Near.Equal(0.95, (double)result["availability"]["estimate"]);
        Near.Equal(0.5, (double)result["downtime"]);
    }

    [Fact]
    public void No_record_however_odd_gives_NaN()
    {
        for (int seed = 0; seed < 80; seed++)
        {
            var random = new RandomStream(seed);
            double[] values = random.GetItems([0, 0, 1, 1, 2.5, 1e-90, 1e90], 3);
            double Time() => values[random.Next(3)];
            int rows = random.Next(1, 10);
            ServiceRecord record =
                seed % 2 == 0
                    ? ServiceRecord.OfCycles(
                        Enumerable
                            .Range(0, rows)
                            .Select(i => new Cycle(i == 0 ? 1 : Time(), random.Next(5) == 0 ? null : Time()))
                    )
                    : ServiceRecord.OfPeriods(
                        Enumerable
                            .Range(0, rows)
                            .Select(i => new TimeCategories
                            {
                                Operating = Time(),
                                Corrective = Time(),
                                Delay = i == 0 ? 1 : 0,
                            }),
                        random.Next(3)
                    );
            var result = AvailabilityAssessment.Of(
                record with
                {
                    LaborHours = [.. Enumerable.Range(0, rows).Select(_ => Time())],
                },
                new AvailabilityQuestion { Requirement = 0.8, Resamples = 100 }
            );
            Analysis analysis = AvailabilityReport.Of(result, ExposureUnit.Hours);
            Assert.NotEmpty(ResultJson.Write(analysis, new RunRecord("", [], null, "")));
            Assert.DoesNotContain("NaN", analysis.Narrate().Finding);
            Assert.InRange(result.Availability.Estimate.Value, 0, 1);
        }
    }
}
