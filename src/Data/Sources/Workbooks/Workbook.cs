using RelInvest.Numerics;

namespace RelInvest.Data.Sources.Workbooks;

/// <summary>An Excel workbook. A sheet is read only when it is asked for, and then once.</summary>
internal sealed class Workbook
{
    private const int TopRows = 2 * Limits.TitleRows;

    public Workbook(InputFile file)
    {
        List<StoredTab> stored = Guarded(file, () =>
            IsZipped(file) ? new OpenXmlWorkbook(file).Tabs : BinaryWorkbook.Tabs(file)
        );
        if (stored.Count > Limits.Worksheets)
        {
            throw file.Refusal(
                $"the workbook has more sheets than the limit of {Limits.Worksheets}. "
                    + "Copy the table to a workbook of its own."
            );
        }

        Lazy<Sheet> Rows(StoredTab tab, int most) => new(() => Guarded(file, () =>
                {
                    Worksheet worksheet = tab.Read(most);
                    if (most == TopRows)
                    {
                        worksheet.DropColumnsFrom(Limits.Columns);
                    }

                    return worksheet.AsText(file);
                }));
        Tabs = [.. stored.Select(tab => new Tab(tab.Name, tab.IsVisible, Rows(tab, TopRows), Rows(tab, int.MaxValue)))];
    }

    public IReadOnlyList<Tab> Tabs { get; }

    /// <summary>
    /// Goes by the file's first bytes, since its extension may be wrong or, on standard input, absent.
    /// </summary>
    public static bool Is(InputFile file) => IsZipped(file) || file.Bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The sheet with this name or, failing that, at this position from 1.</summary>
    public Tab? Named(string name) =>
        Tabs.FirstOrDefault(tab => tab.Name.Trim().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? (int.TryParse(name, out int position) ? Tabs.ElementAtOrDefault(position - 1) : null);

    private static bool IsZipped(InputFile file) => file.Bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    // A damaged workbook can make a parser throw nearly anything.
    private static T Guarded<T>(InputFile file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is not (InvalidInputException or OutOfMemoryException))
        {
            throw new InvalidInputException(
                $"{file.Name}: the file is damaged, or is not an Excel workbook. "
                    + "Open it and save it again as .xlsx or CSV.",
                fault
            );
        }
    }
}

/// <summary>A sheet of a workbook.</summary>
/// <param name="Name">Its name.</param>
/// <param name="IsVisible">Whether its tab shows.</param>
/// <param name="Top">Its first rows, in which the header is looked for.</param>
/// <param name="Whole">All its rows.</param>
internal sealed record Tab(string Name, bool IsVisible, Lazy<Sheet> Top, Lazy<Sheet> Whole);

/// <summary>A sheet as one file format holds it, with a way to read at most so many of its rows.</summary>
internal sealed record StoredTab(string Name, bool IsVisible, Func<int, Worksheet> Read);
