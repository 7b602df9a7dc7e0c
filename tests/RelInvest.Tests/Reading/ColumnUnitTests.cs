namespace RelInvest.Tests.Reading;

public class ColumnUnitTests
{
    private const string Outages = "unit,uptime (h),downtime\nA,100,30\nA,200,90\n";

    [Fact]
    public void Down_time_stated_to_be_in_minutes_is_converted()
    {
        // By hand: 120 minutes are 2 hours, and 300 / 302 is 99.3%.
        string report = Tool.Text("availability - --column-unit downtime=min", Outages);

        Assert.Contains("availability was 99.3%", report);
        Assert.Contains("'downtime' was taken to be in minutes.", report);
    }

    [Theory]
    [InlineData("exposure")]
    [InlineData("hours")]
    public void A_stated_unit_overrules_the_heading(string heading) =>
        Assert.Contains(
            "3 failures in 100 miles",
            Tool.Text($"assess - --column-unit {heading}=miles", $"{heading},failures\n100,3\n")
        );

    [Theory]
    [InlineData("down=minutes", "matches nothing")]
    [InlineData("downtime=furlongs", "must be HEADER=UNIT")]
    [InlineData("minutes", "must be HEADER=UNIT")]
    public void A_unit_that_fits_nothing_is_refused(string words, string message) =>
        Assert.Contains(message, Tool.Refusal($"availability - --column-unit {words}", Outages));
}
