using RelInvest.Numerics;

namespace RelInvest.Inference.Bayesian.Systems;

/// <summary>
/// A law close to one component's posterior given full-system data. Among many components, each moves the system's
/// hazard so little that the log-likelihood of those data is nearly straight in it, and a straight term only changes
/// the exposure of a conjugate law. Metropolis' rule corrects for the rest, so a poor proposal costs speed, not
/// accuracy.
/// </summary>
/// <param name="Law">The law to draw from.</param>
/// <param name="Tilt">The slope of the log-likelihood in the component's hazard that the law allows for.</param>
/// <param name="Copies">
/// The rise in the system's hazard for each unit of the component's; null under redundancy.
/// </param>
internal sealed record HazardProposal(HazardLaw Law, double Tilt, double? Copies)
{
    // With fewer components that can fail, slice moves are quick enough.
    private const int ManyComponents = 32;

    // The most that the log-likelihood may depart from the tilt over a law's spread. Most proposals are then accepted.
    private const double MostMismatch = 0.15;

    // A tilt leaves a law at least this share of its exposure, so that it stays proper.
    private const double LeastExposure = 0.1;

    /// <summary>Each component's proposal; null for one that needs slice moves, or that cannot fail.</summary>
    public static HazardProposal?[] For(SystemModel model)
    {
        var proposals = new HazardProposal?[model.Laws.Length];
        if (model.FullSystem.Length == 0 || model.Laws.Count(law => law.Failures > 0) < ManyComponents)
        {
            return proposals;
        }

        // The slope of the log-likelihood sets the laws, and their means set the slope.
        double[] hazards = new double[model.Diagram.Nodes];
        double SystemHazardAt(double slope)
        {
            for (int i = 0; i < proposals.Length; i++)
            {
                hazards[i] = Tilted(model, i, slope).Law.TypicalHazard;
            }

            return model.Diagram.Evaluate(hazards);
        }

        double step = 1 / SystemHazardAt(0);
        if (Roots.Increasing(slope => slope - model.Score(SystemHazardAt(slope)), 0, step, 1e-6) is not { } consistent)
        {
            return proposals;
        }

        double logLikelihood = model.LogLikelihood(SystemHazardAt(consistent));
        for (int i = 0; i < proposals.Length; i++)
        {
            HazardProposal proposal = Tilted(model, i, consistent);
            double typical = hazards[i];
            double spread = proposal.Law.HazardSpread;
            double rise = model.LogLikelihood(model.Diagram.Change(hazards, i, typical + spread)) - logLikelihood;
            model.Diagram.Change(hazards, i, typical);
            bool close = Math.Abs(rise - (proposal.Tilt * spread)) <= MostMismatch;
            proposals[i] = close && proposal.Law.Failures > 0 ? proposal : null;
        }

        return proposals;
    }

    // Under redundancy a component's effect on the system varies with its neighbours', so its law is left as it is.
    private static HazardProposal Tilted(SystemModel model, int component, double slope)
    {
        HazardLaw own = model.Laws[component];
        double? copies = model.Diagram.CopiesInSeries(component);
        double tilt = Math.Min(slope * (copies ?? 0), (1 - LeastExposure) * own.Survived / own.Use);
        return new HazardProposal(
            new HazardLaw(own.OnDemand, own.Failures, own.Survived - (tilt * own.Use), own.Use),
            tilt,
            copies
        );
    }
}
