using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources;
using RelInvest.Data.Sources.Cells;

namespace RelInvest.Data.Layout;

/// <summary>A table as it is laid out: a header, and the rows below it that are data.</summary>
/// <param name="Remarks">What there is to say of its file.</param>
/// <param name="Sheet">Its cells.</param>
/// <param name="Header">Its headings.</param>
/// <param name="Rows">Where the data rows are in the sheet.</param>
/// <param name="Convention">How its numbers are written.</param>
/// <param name="Rejections">The faults found in it so far.</param>
internal sealed record Frame(
    Remarks Remarks,
    Sheet Sheet,
    HeaderRow Header,
    int[] Rows,
    Lazy<DecimalConvention> Convention,
    Rejections Rejections
)
{
    /// <summary>The line of the headings in the file; null if it has none.</summary>
    public int? HeaderLine { get; init; }

    public IReadOnlyList<SkippedRows> Skipped { get; init; } = [];

    /// <summary>
    /// The text of its titles, notes and summary rows, which may say when a test ended or what a code means.
    /// </summary>
    public IReadOnlyList<string> Margins { get; init; } = [];

    /// <summary>Whether it lists the incidents for another table.</summary>
    public bool IsSecond { get; init; }

    /// <summary>The same table laid out again, in a sheet that holds only its records.</summary>
    public Frame Restacked(Sheet records, Header[] headers) =>
        this with
        {
            Sheet = records,
            Header = new HeaderRow(0, 0, headers, Header.Score),
            Rows = new IndexRange(records.RowCount).ToArray(),
        };
}
