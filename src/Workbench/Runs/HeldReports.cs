using RelInvest.Numerics;

namespace RelInvest.Workbench.Runs;

/// <summary>The latest evaluation and the latest other analysis. No more are kept, so memory stays flat.</summary>
internal sealed class HeldReports
{
    private volatile HeldReport? evaluation,
        analysis;

    /// <exception cref="InvalidInputException">A later run has replaced it.</exception>
    public HeldReport this[int id] =>
        Array.Find([evaluation, analysis], report => report?.Id == id)
        ?? throw new InvalidInputException(
            "This report has been replaced by a later one, perhaps in another tab. Run it again."
        );

    public void Add(HeldReport report)
    {
        if (report.IsEvaluation)
        {
            evaluation = report;
        }
        else
        {
            analysis = report;
        }
    }
}
