using RelInvest.Numerics;

namespace RelInvest.Tests.Numerics;

/// <summary>Expected values are from mpmath at 60 digits, except t and F, which are from R's qt and qf.</summary>
public class QuantilesTests
{
    [Theory]
    [InlineData(1e-10, 0.5, 7.853981633974484e-21)]
    [InlineData(0.1, 0.01, 5.66073814706194e-101)]
    [InlineData(0.9, 6, 9.274673893351623)]
    [InlineData(0.1, 5, 2.432591025962665)]
    [InlineData(1 - 1e-12, 3, 34.05239764948628)]
    [InlineData(0.1, 10000, 9872.060875049736)]
    public void Gamma_quantiles_hold_in_both_tails(double p, double shape, double expected) =>
        Near.Equal(expected, Quantiles.Gamma(p, shape), 1e-11);

    [Theory]
    [InlineData(0.9, 1, 1e6, 2.302582442047025e-6)]
    [InlineData(0.1, 11, 5, 0.5360291249682762)]
    [InlineData(1e-8, 0.5, 0.5, 2.46740110027234e-16)]
    public void Beta_quantiles_hold_at_extreme_shapes(double p, double a, double b, double expected) =>
        Near.Equal(expected, Quantiles.Beta(p, a, b), 1e-8);

    [Theory]
    [InlineData(0.9, 15, 1.34060560785)]
    [InlineData(1e-5, 1, -31830.9886079)]
    [InlineData(0.975, 1e6, 1.95996635681)]
    [InlineData(0.5, 3, 0)]
    public void Student_quantiles_reach_far_tails(double p, double freedom, double expected) =>
        Near.Equal(expected, Quantiles.StudentT(p, freedom), 1e-8);

    [Theory]
    [InlineData(0.9999, 1, 1, 4.05284727903e7)]
    [InlineData(0.1, 16, 16, 0.518650953390)]
    public void F_quantiles_reach_far_tails(double p, double numerator, double denominator, double expected) =>
        Near.Equal(expected, Quantiles.F(p, numerator, denominator), 1e-9);

    [Theory]
    [InlineData(-9, -1.128588405953841e-19)]
    [InlineData(1, -1.841021645009264)]
    [InlineData(10, -53.23128515051247)]
    [InlineData(29.9, -451.3229124585286)]
    [InlineData(30.1, -457.3295644163823)]
    [InlineData(200, -20006.21728089819)]
    public void The_normal_log_tail_neither_underflows_nor_rounds_to_zero(double z, double expected) =>
        Near.Equal(expected, Tails.NormalLogUpper(z), 1e-9);

    [Fact]
    public void Gamma_log_tails_do_not_underflow()
    {
        Near.Equal(-787.3214237278234, Tails.GammaLogUpper(3, 800), 1e-13);
        Near.Equal(-1152.49352009937, Tails.GammaLogLower(2.5, 1e-200), 1e-13);
    }

    [Theory]
    [InlineData(-0.0696, -0.067233147964637266, -0.072140677777682378)]
    [InlineData(0.002, 0.0020020013340002668, 0.0019980026626730561)]
    [InlineData(3e-09, 3.0000000045e-9, 2.9999999955e-9)]
    [InlineData(-0.6, -0.45118836390597356, -0.91629073187415501)]
    public void Expm1_and_Log1p_are_right_to_rounding(double x, double expm1, double log1p)
    {
        Near.Equal(expm1, LogMath.Expm1(x), 1e-15);
        Near.Equal(log1p, LogMath.Log1p(x), 1e-15);
    }

    [Fact]
    public void Small_arguments_keep_their_digits()
    {
        // By hand: each is x to first order.
        Near.Equal(1e-17, LogMath.Log1p(1e-17), 1e-14);
        Near.Equal(1e-17, LogMath.Expm1(1e-17), 1e-14);
        Near.Equal(Math.Log(1e-17), LogMath.Log1mExp(-1e-17), 1e-14);
    }
}
