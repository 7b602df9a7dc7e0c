using RelInvest.Inference.LifeData.Likelihood;

namespace RelInvest.Tests.LifeData;

public class CensoredFitterTests
{
    [Fact]
    public void The_XM204_carriage_fit_agrees_with_survreg()
    {
        // Mazza et al. print the shape as 3.158; the further digits are from R's survreg.
        var (shape, scale) = CensoredFitter.Weibull([15597], [22500, 22500]).Value;
        Near.Equal(3.157939388, shape);
        Near.Equal(29348.41158, scale);
    }

    [Fact]
    public void A_known_shape_gives_the_closed_form() =>
        Near.Equal(
            Math.Sqrt((9 + 16 + 144) / 2.0),
            CensoredFitter.Weibull([3, 4], [12], knownShape: 2).Value.Scale,
            1e-10
        );

    [Fact]
    public void There_is_no_estimate_without_a_failure_before_the_longest_time()
    {
        Assert.Null(CensoredFitter.Weibull([], [5, 6]));
        Assert.Null(CensoredFitter.Weibull([6], [5, 6]));
        Assert.Null(CensoredFitter.Weibull([6, 6], []));
    }

    [Fact]
    public void A_small_fit_allocates_nothing()
    {
        double[] failures = [3, 4, 9],
            suspensions = [12, 12];
        CensoredFitter.Weibull(failures, suspensions);
        long before = GC.GetAllocatedBytesForCurrentThread();
        CensoredFitter.Weibull(failures, suspensions);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }
}
