using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using RelInvest.Data.Layout;
using RelInvest.Numerics;

namespace RelInvest.Data.Sources.Workbooks;

/// <summary>Opens an Excel workbook and picks the sheet that holds the table.</summary>
internal static class Workbook
{
    private const int ExcelRows = 1 << 20;

    /// <summary>Goes by the file's first bytes, since its extension may be wrong or, on standard input, absent.</summary>
    public static bool Is(InputFile file) => IsZipped(file) || file.Bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static Sheet Read(InputFile file, string? wanted, HeaderSearch search)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using WorkbookPackage? package = IsZipped(file) ? new WorkbookPackage(file) : null;
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(new MemoryStream(file.Bytes));
            Tab[] tabs = [.. Survey(file, reader, search)];
            Tab tab = Named(file, tabs, wanted) ?? Likeliest(file, tabs);
            string[] others = [.. tabs.Where(other => other != tab && !other.IsEmpty).Select(other => other.Name)];
            file.Notes.Add($"The sheet {Phrases.Quote(tab.Name)} was read{(others.Length > 0 ? $", and not {Phrases.QuoteAll(others, "or")}" : "")}.");
            reader.Reset();
            for (int skipped = 0; skipped < tab.Index; skipped++)
            {
                reader.NextResult();
            }

            return WorksheetReader.Read(file, reader, package?.Scan(tab.Name) ?? BinaryWorkbook.Scan(file.Bytes, tab.Index));
        }
        catch (InvalidPasswordException)
        {
            throw file.Refusal("the workbook is protected by a password. Save a copy without one.");
        }
        catch (Exception fault) when (fault is not InvalidInputException)
        {
            // A damaged workbook can make the library throw nearly anything.
            throw new InvalidInputException($"{file.Name}: the file is damaged, or is not an Excel workbook. Open it and save it again as .xlsx or CSV.",
                fault);
        }
    }

    private static bool IsZipped(InputFile file) => file.Bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    private static IEnumerable<Tab> Survey(InputFile file, IExcelDataReader reader, HeaderSearch search)
    {
        if (reader.ResultsCount > Limits.Worksheets)
        {
            throw file.Refusal($"the workbook has more sheets than the limit of {Limits.Worksheets}. Copy the table to a workbook of its own.");
        }

        for (int index = 0; index < reader.ResultsCount; index++, reader.NextResult())
        {
            // Only damage gives a sheet more rows than Excel has, and the library would work through them all.
            if (reader.RowCount is < 0 or > ExcelRows)
            {
                throw new InvalidDataException("A sheet has an impossible number of rows.");
            }

            Sheet top = WorksheetReader.Top(file, reader);
            yield return new Tab(index, reader.Name, reader.VisibleState is not ("hidden" or "veryhidden"), top.RowCount == 0, search.Fit(top));
        }
    }

    private static Tab? Named(InputFile file, Tab[] tabs, string? wanted)
    {
        if (wanted is null)
        {
            return null;
        }

        Tab? tab = Array.Find(tabs, t => t.Name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? (int.TryParse(wanted, out int position) ? tabs.ElementAtOrDefault(position - 1) : null);
        string sheets = $"The sheets of {file.Name} are {Phrases.QuoteAll(tabs.Select(t => t.Name))}.";
        if (tab is not null)
        {
            file.FlagsUsed.Add("--sheet");
        }

        // With one sheet there is no doubt, and the name may be meant for another of the command's files.
        file.Outline.Add(sheets);
        return tab is not null || tabs.Length == 1 ? tab : throw file.Refusal($"--sheet is {Phrases.Quote(wanted)}, but there is no such sheet. {sheets}");
    }

    private static Tab Likeliest(InputFile file, Tab[] tabs)
    {
        Tab[] filled = [.. tabs.Where(tab => !tab.IsEmpty).OrderByDescending(tab => tab.IsVisible && tab.Fit > 0).ThenByDescending(tab => tab.Fit)];
        if (filled.Length == 0)
        {
            throw file.Refusal("the workbook is empty. It needs a row of headings and at least one row of data.");
        }

        Tab[] rivals = [.. filled.Where(tab => tab == filled[0] || (tab.IsVisible && tab.Fit >= Math.Min(filled[0].Fit, 2)))];
        return rivals.Length == 1 ? rivals[0]
            : throw file.Refusal($"the sheets {Phrases.QuoteAll(rivals.OrderBy(tab => tab.Index).Select(tab => tab.Name))} could each hold the table. "
                + $"Choose one, as in --sheet \"{rivals[0].Name}\".");
    }

    private sealed record Tab(int Index, string Name, bool IsVisible, bool IsEmpty, int Fit);
}
