using RelInvest.Inference;

namespace RelInvest.Data.Meaning.Columns;

/// <summary>The unit of columns whose values are compared or added.</summary>
internal static class SharedUnit
{
    /// <summary>The one unit that the headings name, with "flight hours" and "hours" taken as one. Two that differ are refused.</summary>
    public static ExposureUnit Of(Table table, params IEnumerable<Column?> columns)
    {
        Column[] stated = [.. columns.OfType<Column>().Where(column => column.Unit != ExposureUnit.Unstated)];
        return Array.Find(stated, column => column.Unit.Noun != stated[0].Unit.Noun) is { } other
            ? throw table.Refusal($"{Phrases.Quote(stated[0].Header)} is in {stated[0].Unit} and {Phrases.Quote(other.Header)} is in {other.Unit}. Give "
                + "both in one unit.")
            : stated.Length == 0 ? ExposureUnit.Unstated
            : Array.TrueForAll(stated, column => column.Unit == stated[0].Unit) ? stated[0].Unit : new ExposureUnit(stated[0].Unit.Noun);
    }
}
