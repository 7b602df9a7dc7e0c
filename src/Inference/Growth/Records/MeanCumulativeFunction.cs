using RelInvest.Inference.Growth.Fitting;
using RelInvest.Numerics;

namespace RelInvest.Inference.Growth;

/// <summary>
/// Nelson's estimate of the mean number of failures by each age. Its variance is the larger of the Poisson one and
/// Lawless and Nadeau's, which allows for units that differ but is too small with few of them. The latter sums each
/// unit's squared residual; running sums keep that linear in the failures.
/// </summary>
internal sealed class MeanCumulativeFunction(int units)
{
    // A watched unit's residual is its entry here less the running expectation. That of a unit that is not watched
    // stands still, and is its entry.
    private readonly double[] own = new double[units];

    // The estimate so far, and the running expectation of a watched unit, which is also the Poisson variance.
    private double mean;
    private double expected;

    // Sums of the entries and their squares over the units being watched, and of the squares over the rest.
    private double watchedSum;
    private double watchedSquares;
    private double restingSquares;
    private int watched;

    // The order of events at one age. A unit is watched at both ends of its window.
    private enum Event
    {
        Enters,
        Fails,
        Leaves,
    }

    private double Variance =>
        Math.Max(
            expected,
            restingSquares + watchedSquares - (2 * expected * watchedSum) + (watched * expected * expected)
        );

    /// <param name="histories">The units.</param>
    /// <param name="confidence">The level of the limits.</param>
    /// <param name="unwatched">The ages at which no unit was watched, in order.</param>
    /// <param name="fit">The curve whose expected failures stand in for those ages; null to count none.</param>
    public static List<(double Age, Interval Failures)> Of(
        UnitHistory[] histories,
        Confidence confidence,
        Window[] unwatched,
        PowerLawFit? fit
    )
    {
        (double Age, Event Kind, int Unit)[] events = [.. histories.SelectMany(Events)];
        Array.Sort(events);
        var function = new MeanCumulativeFunction(histories.Length);
        double z = Quantiles.Normal(confidence.UpperTail);
        double unseen = 0;
        List<(double, Interval)> steps = [];
        for (int i = 0, gap = 0; i < events.Length; i++)
        {
            (double age, Event kind, int unit) = events[i];
            function.Apply(kind, unit);
            for (; gap < unwatched.Length && unwatched[gap].End <= age; gap++)
            {
                unseen += fit?.ExpectedFailures(unwatched[gap]) ?? 0;
            }

            if (
                kind == Event.Fails
                && !(i + 1 < events.Length && events[i + 1].Age == age && events[i + 1].Kind == kind)
            )
            {
                double factor = Math.Exp(z * Math.Sqrt(function.Variance) / function.mean);
                double total = function.mean + unseen;
                steps.Add((age, new Interval(total, total / factor, total * factor)));
            }
        }

        return steps;
    }

    // Windows that touch, as those of successive phases do, are one.
    private static IEnumerable<(double, Event, int)> Events(UnitHistory history, int unit)
    {
        Window[] windows = history.Windows;
        return
        [
            .. windows
                .Where((window, i) => i == 0 || window.Start > windows[i - 1].End)
                .Select(window => (window.Start, Event.Enters, unit)),
            .. history.Ages.Select(age => (age, Event.Fails, unit)),
            .. windows
                .Where((window, i) => i == windows.Length - 1 || window.End < windows[i + 1].Start)
                .Select(window => (window.End, Event.Leaves, unit)),
        ];
    }

    private void Apply(Event kind, int unit)
    {
        double before = own[unit];
        switch (kind)
        {
            case Event.Enters:
                own[unit] += expected;
                restingSquares -= before * before;
                watchedSum += own[unit];
                watchedSquares += own[unit] * own[unit];
                watched++;
                break;
            case Event.Leaves:
                own[unit] -= expected;
                restingSquares += own[unit] * own[unit];
                watchedSum -= before;
                watchedSquares -= before * before;
                watched--;
                break;
            default:
                double step = 1.0 / Math.Max(1, watched);
                own[unit] += step;
                watchedSum += step;
                watchedSquares += step * ((2 * before) + step);
                mean += step;
                expected += step * step;
                break;
        }
    }
}
