using RelInvest.Reports.Json;

namespace RelInvest.Reports.Documents;

/// <summary>Adds a study that was asked for to the analysis that it belongs with.</summary>
internal static class Joining
{
    /// <summary>The study's finding and sections come first.</summary>
    public static Analysis LedBy(this Analysis main, Analysis study) =>
        Joined(main, study, (own, added) =>
            own with
            {
                Finding = added.Finding,
                Further = [own.Finding, .. own.Further],
                Sections = [.. added.Sections, .. own.Sections],
            }
        );

    /// <summary>The study's finding is the next paragraph, and its sections follow the first.</summary>
    public static Analysis FollowedBy(this Analysis main, Analysis study) =>
        Joined(main, study, (own, added) =>
            own with
            {
                Further = [added.Finding, .. own.Further],
                Sections = [.. own.Sections.Take(1), .. added.Sections, .. own.Sections.Skip(1)],
            }
        );

    private static Analysis Joined(Analysis main, Analysis study, Func<Narrative, Narrative, Narrative> arrange) =>
        main with
        {
            Result = new Merged(main.Result, study.Result),
            Warnings = [.. main.Warnings, .. study.Warnings],
            Narrate = () =>
            {
                Narrative own = main.Narrate();
                Narrative added = study.Narrate();
                return arrange(own, added) with
                {
                    Methods = [.. own.Methods, .. added.Methods],
                    Stated = [.. own.Stated, .. added.Stated],
                };
            },
        };
}
