using System.Text.Json.Nodes;

namespace RelInvest.Tests.Product;

/// <summary>Flags as people type them. Every expected number is the typed one, written out by hand.</summary>
public class TypingTests
{
    [Theory]
    [InlineData("2,000", 2000, "time units")]
    [InlineData("\"2,000 miles\"", 2000, "miles")]
    [InlineData("50h", 50, "hours")]
    [InlineData("1:30", 1.5, "hours")]
    [InlineData("\"1h 15m\"", 1.25, "hours")]
    [InlineData("0:30 --mission 2", 0.5, "hours")]
    public void A_flag_takes_what_a_cell_takes_and_its_unit_words_the_report(string typed, double value, string unit)
    {
        JsonNode result = Tool.Json($"assess --exposure 19,131 --failures 1,400 --requirement {typed}");

        Assert.Equal((value, unit), ((double)result["requirement"], (string)result["unit"]));
        Assert.Equal((19131, 1400), ((double)result["pooled"]["exposure"], (int)result["pooled"]["failures"]));
    }

    [Theory]
    [InlineData("$4M")]
    [InlineData("$4,000,000")]
    [InlineData("\"$4 million\"")]
    public void Money_may_have_its_sign_and_multiple(string typed) =>
        Assert.Equal(4e6, (double)Tool.Json($"estimate --apuc {typed} --from 40h --to 77h --resamples 100")["apuc"]);

    [Theory]
    [InlineData("assess example:ambulance --requirement 50h", "'50h', but the data are in miles")]
    [InlineData("growth track example:simulated-event-log --requirement 90min", "but the data are in hours")]
    [InlineData("plan oc --requirement 2000mi --exposure 500h", "'500h', but --requirement is in miles")]
    [InlineData("plan oc --requirement 2000mi --exposure 5000 --exposure-unit rounds", "in rounds")]
    [InlineData("assess example:free-flight --requirement 50h", "the data are in trials")]
    [InlineData("bayes phases example:free-flight --requirement 50h", "a chance of success")]
    [InlineData("availability --operating 30days --corrective 40", "a number of hours")]
    [InlineData(
        "availability --operating 700 --corrective 40 --failures 9 --max-mean-repair 30min",
        "the totals are in hours"
    )]
    [InlineData("assess example:ambulance --requirement $600", "an MTBF")]
    [InlineData("assess example:ambulance --requirement 600+", "an MTBF")]
    [InlineData("assess example:ambulance --confidence 0,8", "decimal point")]
    [InlineData("estimate --apuc 2M --from 40 --to 77", "single quotes")]
    [InlineData("estimate --apuc €4M --from 40 --to 77", "in dollars")]
    public void A_value_in_another_unit_is_never_taken_for_its_bare_number(string command, string message) =>
        Assert.Contains(message, Tool.Refusal(command));

    [Theory]
    [InlineData("asses", "'relinvest assess'")]
    [InlineData("oc --requirement 5", "'relinvest plan oc'")]
    [InlineData("plan lifecyle", "'relinvest plan lifecycle'")]
    [InlineData("growth pm2", "'relinvest plan pm2'")]
    [InlineData("growth", "growth project   Project the")]
    [InlineData("xyzzy", "The commands are ")]
    [InlineData("assess example:ambulance --requirment 600", "Did you mean --requirement?")]
    [InlineData("assess example:ambulance --threshold=600", "Did you mean --requirement?")]
    [InlineData("assess example:ambulance --conf 0.9", "Did you mean --confidence?")]
    [InlineData("assess example:ambulance –requirement 600", "Type --requirement.")]
    [InlineData("assess example:ambulance —one–sided", "Type --one-sided.")]
    [InlineData("assess example:ambulance -requirement 600", "Type --requirement.")]
    [InlineData("assess example:ambulance --b-life 10", "It belongs to 'fit'")]
    [InlineData("assess example:ambulence", "example:ambulance?")]
    [InlineData("assess example:ambulance --title Light truck", "'truck' was not expected")]
    [InlineData("assess example:ambulance --out --json", "--out needs a value")]
    [InlineData("assess example:ambulance --requirement", "--requirement needs a value")]
    [InlineData("assess example:ambulance --out report.docx", "Give --out report --format docx.")]
    public void A_slip_gets_what_was_meant(string command, string message) =>
        Assert.Contains(message, Tool.Refusal(command));

    [Fact]
    public void Help_is_a_command_too() => Assert.Equal(Tool.Text("plan oc --help"), Tool.Text("help plan oc"));

    [Theory]
    [InlineData("assess example:ambulance --confidence 0.2", "give --confidence 80%")]
    [InlineData("assess example:ambulance --significance 95%", "give --significance 5%")]
    [InlineData("plan oc --requirement 100 --exposure 900 --consumer-risk 0.8", "give --consumer-risk 20%")]
    [InlineData("assess example:ambulance --requirement 0.8", "give --mission")]
    [InlineData("bayes phases example:ambulance --requirement 0.8", "add --mission")]
    [InlineData("growth track example:simulated-event-log --requirement 0.8", "add --mission")]
    public void A_value_that_was_probably_not_meant_is_doubted(string command, string remedy) =>
        Assert.Contains(
            remedy,
            (string)Tool.Json(command)["warnings"].AsArray().Single(warning => (bool)warning["doubt"])["message"]
        );
}
