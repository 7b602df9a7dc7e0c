using RelInvest.Inference;

namespace RelInvest.Data.Meaning.Columns;

/// <summary>The unit of columns whose values are compared or added.</summary>
internal static class SharedUnit
{
    /// <summary>
    /// The one unit that the headings name, with "flight hours" and "hours" taken as one. Two that differ are refused.
    /// </summary>
    public static ExposureUnit Of(Table table, params IEnumerable<Column?> columns)
    {
        Column[] stated = [.. columns.OfType<Column>().Where(column => column.Unit != ExposureUnit.Unstated)];
        if (stated is not [var first, ..])
        {
            return ExposureUnit.Unstated;
        }

        if (Array.Find(stated, column => column.Unit.Noun != first.Unit.Noun) is { } other)
        {
            throw table.Refusal(
                $"{Phrases.Quote(first.Header)} is in {first.Unit} and {Phrases.Quote(other.Header)} is in "
                    + $"{other.Unit}. Give both in one unit."
            );
        }

        return Array.TrueForAll(stated, column => column.Unit == first.Unit)
            ? first.Unit
            : new ExposureUnit(first.Unit.Noun);
    }
}
