using RelInvest.Inference.LifeData.Likelihood;

namespace RelInvest.Inference.LifeData.Checks;

/// <summary>
/// n ∫ (K − F)²/[F(1 − F)] dF between the Kaplan-Meier curve K and the fitted F, over the ages watched, divided by the
/// F reached there. With no suspensions it is the usual A².
/// </summary>
internal static class AndersonDarling
{
    /// <summary>
    /// The statistic, counted from the y below which failures are recorded as 0. It sorts the sample.
    /// </summary>
    public static double Of(Span<LogPoint> sample, Family family, PlotLine line, double floor)
    {
        sample.Sort(static (a, b) => a.Low != b.Low ? a.Low.CompareTo(b.Low) : a.High.CompareTo(b.High));
        double items = 0,
            sum = 0,
            reliability = 1;
        foreach (LogPoint point in sample)
        {
            items += point.Weight;
        }

        double atRisk = items;
        double logFailed = family.LogFailed(line.At(floor)).Value;
        double logSurvival = family.LogSurvival(line.At(floor)).Value;
        void Integrate(double z)
        {
            // The Kaplan-Meier curve is level up to z, so the integral has a closed form.
            double nextFailed = family.LogFailed(z).Value;
            double nextSurvival = family.LogSurvival(z).Value;
            double share = 1 - reliability;
            double fromFailed = share > 0 ? share * share * (nextFailed - logFailed) : 0;
            double fromSurviving = reliability > 0 ? reliability * reliability * (nextSurvival - logSurvival) : 0;
            sum += fromFailed - fromSurviving - (Math.Exp(nextFailed) - Math.Exp(logFailed));
            logFailed = nextFailed;
            logSurvival = nextSurvival;
        }

        foreach (LogPoint point in sample)
        {
            if (double.IsFinite(point.High))
            {
                if (point.Low > floor)
                {
                    Integrate(line.At(point.Low));
                }

                reliability *= 1 - (point.Weight / atRisk);
            }

            atRisk -= point.Weight;
        }

        Integrate(reliability > 0 ? line.At(Math.Max(floor, sample[^1].Low)) : double.PositiveInfinity);
        return items * sum / Math.Exp(logFailed);
    }
}
