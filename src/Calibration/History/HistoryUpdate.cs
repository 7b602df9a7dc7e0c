using RelInvest.Numerics;

namespace RelInvest.Calibration.History;

/// <summary>What a program's history did to a TAAF forecast.</summary>
internal sealed class HistoryUpdate(ProgramHistory history, bool continues)
{
    public string Source => history.Stages.Name;

    public int Stages => history.Stages.Records.Count;

    public double InitialMtbf => history.Last.InitialMtbf;

    public double MtbfReached => history.Last.FinalMtbf;

    public double Paid => history.Last.Cost;

    public int? DollarYear => history.Stages.Money.DollarYear;

    public double RatioToModel => history.RatioToModel;

    /// <summary>
    /// Whether the costs are of the period that the history began, and so include what has been paid.
    /// </summary>
    public bool ContinuesPeriod => continues;

    public Interval? CostBefore { get; init; }

    public Interval? CostAfter { get; init; }

    public Interval? CostRemaining => continues ? CostAfter?.Map(cost => cost - Paid) : null;

    public double? ProbabilityUnreachableBefore { get; init; }

    public double? ProbabilityUnreachableAfter { get; init; }

    public Interval? MtbfForBudgetBefore { get; init; }

    public Interval? MtbfForBudgetAfter { get; init; }

    public double ProgramSd => history.ProgramSd;

    public double StageSd => history.StageSd;

    internal ProgramHistory Model => history;
}
