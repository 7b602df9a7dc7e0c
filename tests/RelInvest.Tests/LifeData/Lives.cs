using RelInvest.Inference.LifeData;
using static RelInvest.Inference.LifeData.LifeObservation;

namespace RelInvest.Tests.LifeData;

/// <summary>Life tables that several tests share.</summary>
internal static class Lives
{
    /// <summary>The tubes of Mazza et al.'s Example 1.</summary>
    public static LifeTable Tubes => Of([6648, 2175, 5579, 6822, 6517, 6783, 7270, 10654], [1195, 2378, 4576]);

    /// <summary>Every kind of censoring, with overlapping intervals.</summary>
    public static LifeTable Mixed =>
        new([
            FailureBefore(3),
            FailureBetween(2, 6),
            Failure(3),
            FailureBetween(1, 4),
            Suspension(5),
            FailureBetween(4, 8),
            Suspension(7),
            FailureBetween(6, 10),
            FailureBetween(2, 5),
            Failure(9),
        ]);

    public static LifeTable Of(double[] failures, params double[] suspensions) =>
        new([.. failures.Select(time => Failure(time)), .. suspensions.Select(time => Suspension(time))]);
}
