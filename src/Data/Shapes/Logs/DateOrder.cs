using System.Globalization;
using RelInvest.Data.Meaning;

namespace RelInvest.Data.Shapes.Logs;

/// <summary>Checks the order of the rows, which is taken for time order, against their dates.</summary>
internal static class DateOrder
{
    public static void Check(Table table, LogRows rows, bool areSorties)
    {
        if (table.Peek(LogRoles.Date) is not { } date)
        {
            return;
        }

        IEnumerable<int> Dated(IEnumerable<int> group) => group.Where(row => !date.IsEmpty(row));
        string[] Dates(IEnumerable<int> group) => [.. Dated(group).Select(date.Text)];
        string[] phaseStarts = Dates(Dated(Enumerable.Range(0, table.RowCount)).DistinctBy(rows.Phase));
        string[][] sorties = areSorties ? [.. rows.ByUnitAndPhase(table.RowCount).SelectMany(unit => unit).Select(Dates)] : [];
        bool shuffled = !sorties.All(IsInOrder);
        string fault = $"the dates in {Phrases.Quote(date.Header)}";

        // A log kept with the newest first turns growth into decline, and puts the first phase under assessment.
        if (!IsInOrder(phaseStarts) || (shuffled && sorties.All(group => IsInOrder([.. Enumerable.Reverse(group)]))))
        {
            table.Doubt("newest_first", $"{fault} go back in time, but phases and sorties were taken in the order of the rows. Sort the oldest first.");
        }
        else if (shuffled)
        {
            table.Warn("sorties_out_of_order",
                $"{fault} are not in order, but sorties are taken in the order of the rows. Sort the oldest first before relying on any trend.");
        }
    }

    // 02/03 may be in February or in March, so dates are out of order only if they are so both ways.
    private static bool IsInOrder(string[] dates)
    {
        string[] texts = [.. dates.Where((text, i) => i == 0 || text != dates[i - 1])];
        var dayFirst = new DateTimeFormatInfo { ShortDatePattern = "dd/MM/yyyy", MonthDayPattern = "dd MMMM" };
        DateTime[][] readings = [.. new[] { DateTimeFormatInfo.InvariantInfo, dayFirst }
            .Select(format => Array.ConvertAll(texts, text => DateTime.TryParse(text, format, out DateTime day) ? day.Date : default))
            .Where(days => !days.Contains(default))];
        return readings.Length == 0 || readings.Any(days => days.Zip(days.Skip(1)).All(pair => pair.Second >= pair.First));
    }
}
