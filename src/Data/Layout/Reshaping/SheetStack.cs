using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources;
using RelInvest.Data.Sources.Workbooks;

namespace RelInvest.Data.Layout;

/// <summary>
/// Joins worksheets that hold one phase or one unit each, under the same headings. Their names become a column.
/// </summary>
internal static class SheetStack
{
    /// <summary>
    /// The sheets among these that are named for phases or units and share their headings; none unless there are two.
    /// </summary>
    public static Tab[] OfPhases(IEnumerable<Tab> tabs, HeaderSearch search) =>
        tabs.Where(tab =>
                PhaseWords.Opens(tab.Name) || (Roles.Unit.Stems.OccursIn(tab.Name) && tab.Name.Any(char.IsDigit))
            )
            .GroupBy(tab =>
                string.Join('|', search.Find(tab.Top.Value).Headers.Select(header => Header.KeyOf(header.Text)))
                    .TrimEnd('|')
            )
            .Select(alike => alike.ToArray())
            .Where(alike => alike.Length > 1)
            .MaxBy(alike => alike.Length)
        ?? [];

    public static Sheet Of(InputFile file, IReadOnlyList<Tab> tabs, HeaderSearch search)
    {
        Header[] headers = search.Find(tabs[0].Whole.Value).Headers;
        Restacking.CheckSize(file, tabs.Sum(tab => (long)tab.Whole.Value.RowCount) * (headers.Length + 1));
        var stack = new Sheet(file) { Name = string.Join(" + ", tabs.Select(tab => tab.Name)) };
        foreach (Tab tab in tabs)
        {
            Sheet sheet = tab.Whole.Value;
            int body = search.Find(sheet).Body;
            stack.Parts.Add(new SheetPart(stack.RowCount, tab.Name));
            stack.HiddenColumns.UnionWith(sheet.HiddenColumns);
            sheet.FormatWords.ToList().ForEach(word => stack.FormatWords.TryAdd(word.Key, word.Value));
            if (stack.RowCount == 0)
            {
                Array.ForEach([.. headers.Select(header => header.Text), Blocks.Heading], text => stack.Add(text));
                stack.EndRow(sheet.Line(body - 1));
            }

            for (int row = body; row < sheet.RowCount; row++)
            {
                for (int column = 0; column < headers.Length; column++)
                {
                    stack.Add(sheet, row, column);
                }

                // A note keeps its one cell, so that it is still known as a note.
                stack.Add(sheet.Filled(row) > 1 || sheet.HasNumber(row) ? tab.Name : "");
                stack.EndRow(sheet.Line(row));
            }

            stack.HiddenRows.AddRange(
                sheet.HiddenRows.Where(row => row >= body).Select(row => row + stack.RowCount - sheet.RowCount)
            );
        }

        return stack;
    }
}
