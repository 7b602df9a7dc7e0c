using RelInvest.Numerics;

namespace RelInvest.Tests.Numerics;

/// <summary>Rounded by hand.</summary>
public class FormatTests
{
    [Theory]
    [InlineData(15.69166, "15.7")]
    [InlineData(1072.9, "1,070")]
    [InlineData(999.6, "1,000")]
    [InlineData(0.02206, "0.0221")]
    [InlineData(-4.18, "-4.18")]
    [InlineData(2.5e-7, "2.50e-7")]
    [InlineData(0, "0")]
    public void Numbers_have_three_significant_digits(double value, string expected) =>
        Assert.Equal(expected, Format.Number(value));

    [Fact]
    public void A_value_is_never_rounded_onto_its_threshold() =>
        Assert.Equal("228.03", Format.Against(228.029921, 228));

    [Fact]
    public void A_value_that_equals_its_threshold_but_for_rounding_gets_no_extra_digits() =>
        Assert.Equal("800", Format.Against(800.0000000001, 800));

    [Theory]
    [InlineData(0.9996, "99.96%")]
    [InlineData(0.999999, ">99.99%")]
    [InlineData(1e-9, "<0.01%")]
    [InlineData(0.7333, "73.3%")]
    public void What_is_not_certain_never_prints_as_certain(double value, string expected) =>
        Assert.Equal(expected, Format.Percent(value));

    [Theory]
    [InlineData(0.8, "80%")]
    [InlineData(0.07, "7%")]
    [InlineData(0.99995, "99.995%")]
    [InlineData(0.99999, "99.999%")]
    public void A_given_percentage_keeps_all_its_nines(double value, string expected) =>
        Assert.Equal(expected, Format.ExactPercent(value));

    [Theory]
    [InlineData(0.999998, 0.99999, "99.9998%")]
    [InlineData(0.9996, 0.9996, "99.96%")]
    [InlineData(0.99904, 0.999, "99.904%")]
    [InlineData(0.00002, 0.00001, "0.002%")]
    [InlineData(0.9003, 0.9, "90.03%")]
    [InlineData(0.95, 0.9, "95.0%")]
    public void A_percentage_is_rounded_onto_neither_its_threshold_nor_100(
        double value,
        double threshold,
        string expected
    ) => Assert.Equal(expected, Format.PercentAgainst(value, threshold));
}
