namespace RelInvest.Data;

/// <summary>
/// The largest inputs that are read, each far above real use. Past one, the input is refused before it can exhaust time
/// or memory.
/// </summary>
internal static class Limits
{
    public const int Megabyte = 1 << 20;

    public const int FileBytes = 128 * Megabyte;

    /// <summary>Lines of a text file.</summary>
    public const int Rows = 10_500_000;

    public const int Columns = 1_000;

    public const int CellBytes = Megabyte;

    public const int Cells = 32_000_000;

    public const int UnpackedWorkbookBytes = 64 * Megabyte;

    /// <summary>Cells looked at in checking one sheet's formulas. Past it, their stored results stand.</summary>
    public const int FormulaCells = 20_000_000;

    public const int Worksheets = 250;

    /// <summary>How far down a table's header is looked for.</summary>
    public const int TitleRows = 100;

    /// <summary>Of a table that must be laid out again, as one in blocks or with phases side by side is.</summary>
    public const int StackedCells = 2_000_000;

    /// <summary>Columns added or subtracted in one <c>--column</c>.</summary>
    public const int Terms = 32;

    public const int ExpressionLength = 1_000;

    /// <summary>Rows of either table of a join.</summary>
    public const int JoinedRows = 2_000_000;

    /// <summary>Other readings that are tried for the doubts or the refusal of one table.</summary>
    public const int Trials = 12;
}
