using RelInvest.Data.Stored.Scenarios;

namespace RelInvest.Data.Sources.Workbooks;

/// <summary>What a worksheet holds that ExcelDataReader does not report.</summary>
internal sealed class Unreported
{
    /// <summary>The text of cells that it gives as empty though they are not, by reference: C7.</summary>
    public Dictionary<string, string> Faults { get; } = [];

    /// <summary>The numbers of rows that are hidden but keep their height.</summary>
    public HashSet<string> HiddenRows { get; } = [];
}
