using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Headings;

namespace RelInvest.Tests.Reading;

public class ColumnTests
{
    [Fact]
    public void Columns_are_read_by_role()
    {
        Table table = Sample.Table(
            "Test Phase,Flight Hours,# Failures,FEF\nDT,\"1,250.5\",7,80%\n\n,1:30,,0.5\ndt ,3,2.0,\n",
            Roles.Phase,
            Roles.Exposure,
            Roles.Failures,
            Roles.Fef
        );
        Assert.Equal(["DT", "DT", "DT"], table.Require(Roles.Phase).Labels(fillDown: true));
        Assert.Equal([1250.5, 1.5, 3], table.Require(Roles.Exposure).Numbers());
        Assert.Equal("flight hours", table.Require(Roles.Exposure).Unit.Name);
        Assert.Equal([7, null, 2], table.Require(Roles.Failures).OptionalCounts());
        Assert.Equal([0.8, 0.5, null], table.Require(Roles.Fef).OptionalProbabilities());
        Assert.Equal(4, table.Line(1));
        table.ThrowIfRejected();
    }

    [Theory]
    [InlineData("No.,time\n1,5\n2,7\n3,9", false)]
    [InlineData("#,time\n12,5\n10,7\n11,9", false)]
    [InlineData("No.,time\n50,5\n25,7\n1,9", true)]
    public void Row_numbers_are_not_counts(string text, bool counts) =>
        Assert.Equal(counts, Sample.Table(text, Roles.Time, Roles.Count.With("life")).Has(Roles.Count));

    [Fact]
    public void The_first_twenty_errors_are_listed_in_line_order()
    {
        Table table = Sample.Table(
            "hours,failures\n" + string.Concat(Enumerable.Repeat("12O,1.5\n", 15)),
            Roles.Exposure,
            Roles.Failures
        );
        table.Require(Roles.Exposure).Numbers();
        table.Require(Roles.Failures).Counts();
        string[] lines = Sample.Refusal(table.ThrowIfRejected).Split('\n');
        Assert.Equal("log.csv has 30 errors. The first 20:", lines[0]);
        Assert.StartsWith("  line 2, column 'hours': '12O' is not a number.", lines[1]);
        Assert.Equal("  line 11, column 'failures': '1.5' must be a whole number, 0 or more.", lines[^1]);
    }
}
