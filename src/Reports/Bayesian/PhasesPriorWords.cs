using RelInvest.Inference;
using RelInvest.Inference.Bayesian.MultiPhase;
using RelInvest.Numerics;
using RelInvest.Reports.Classical;

namespace RelInvest.Reports.Bayesian;

/// <summary>The priors of the phases model in plain words.</summary>
internal static class PhasesPriorWords
{
    public static IEnumerable<string> Of(PhasesPosterior result, Measure measure, bool withShift = false)
    {
        CellTable table = result.Table;
        PhasesPrior prior = result.Prior;
        string quantity = table.PassFail ? "odds of success" : "MTBF";
        yield return FirstPhase(result, measure);
        if (prior.BorrowWeight is { } weight)
        {
            yield return "Each phase counts the failures and exposure of the earlier "
                + $"ones at {Format.ExactPercent(weight)} of their weight, "
                + "whether or not they agree with it (a power prior).";
        }
        else if (withShift || table.Phases.Length > 1)
        {
            yield return Shift(prior.ShiftScale, quantity);
        }

        if (prior.Degradation > 0)
        {
            yield return $"On entering {PhaseName.Of(result.Overall.Phase)}, "
                + $"{Format.ExactPercent(prior.Degradation)} of the {quantity} is expected to be lost.";
        }

        if (table.IsFamily)
        {
            yield return "Variants are taken to be alike but not equal, "
                + "and to keep their order from phase to phase. Before the data, "
                + $"a variant's {quantity} typically "
                + $"{(table.PassFail ? "differ" : "differs")} from the family's by a factor of "
                + $"{Format.Number(Math.Exp(Quantiles.Normal(0.75) * prior.VariantScale))}; the data then "
                + "set that spread (normal effects on the log scale, "
                + $"whose standard deviation is half-normal with scale {Format.Exact(prior.VariantScale)}).";
        }

        if (result.Shape is not null)
        {
            yield return "The Weibull shape is the same in every phase and variant. "
                + "Before the data it is as likely above 1 as below, "
                + "with an 80% chance of lying between 0.28 and 3.6 "
                + $"(lognormal, limited to the range {WeibullCells.LeastShape} to {WeibullCells.MostShape}).";
        }
    }

    private static string Shift(double scale, string quantity) =>
        $"From one phase to the next the {quantity} may rise or fall, "
        + "with an 80% chance of changing by less than a factor of "
        + $"{Format.Number(Math.Exp(Quantiles.StudentT(0.9, 4) * scale))}. "
        + "A much larger change is believed if the data insist (Student-t on the log scale, "
        + $"4 degrees of freedom, scale {Format.Exact(scale)}).";

    private static string FirstPhase(PhasesPosterior result, Measure measure)
    {
        CellTable table = result.Table;
        string whose = table.IsFamily ? " of a typical variant" : "";
        string where = table.Phases.Length > 1 ? " in " + table.Phases[table.Anchor] : "";
        string subject = $"the {measure.Name}{whose}{where}";
        if (result.Prior.Failures is not { } weight)
        {
            return $"Almost nothing is assumed about {subject}: "
                + "the prior counts as half a failure "
                + $"{(table.PassFail ? "and half a success" : "in no exposure")} (Jeffreys' prior).";
        }

        Interval belief = result.Prior.FirstPhase(table).Summarise(Confidence.Default, table.Measure);
        string evidence = table.PassFail
            ? $"{Format.Number(weight / (1 - result.Prior.Reliability))} trials"
            : $"{Format.Number(weight * result.Prior.Mtbf)} {measure.Unit}";
        string stated = result.Prior.Elicited is { } expert
            ? $"has the stated median of {measure.Unit.Amount(expert.Median)} "
                + $"and a 95% chance of exceeding {Format.Exact(expert.Low)}, and so "
            : "";
        return $"The prior for {subject} {stated}counts as "
            + $"{Format.Count(stated.Length > 0 ? Math.Round(weight, 2) : weight, "failure")} in {evidence}. "
            + $"It gives an 80% chance to the range {measure.Bare(belief.Lower)} to {measure.Value(belief.Upper)}.";
    }
}
