using System.Globalization;

namespace RelInvest.Data.Sources.Workbooks;

/// <summary>A reference such as C7 or $C$7. Rows and columns count from 0.</summary>
internal readonly record struct CellReference(int Row, int Column, bool FixedRow, bool FixedColumn)
{
    private const int MostLetters = 3;

    public static CellReference Of(string text) =>
        Parse(text) ?? throw new InvalidDataException("A cell has no valid reference.");

    /// <summary>Null if the text is no reference.</summary>
    public static CellReference? Parse(ReadOnlySpan<char> text)
    {
        ReadOnlySpan<char> rest = text.TrimStart('$');
        int letters = 0;
        int column = 0;
        while (letters < rest.Length && char.IsAsciiLetterUpper(rest[letters]))
        {
            letters++;
        }

        if (
            letters is 0 or > MostLetters
            || !int.TryParse(
                rest[letters..].TrimStart('$'),
                NumberStyles.None,
                CultureInfo.InvariantCulture,
                out int row
            )
        )
        {
            return null;
        }

        foreach (char letter in rest[..letters])
        {
            column = (26 * column) + (letter - 'A') + 1;
        }

        return new CellReference(row - 1, column - 1, FixedRow: rest[letters] == '$', FixedColumn: text[0] == '$');
    }

    /// <summary>The reference once its formula has been copied so far down and to the right.</summary>
    public CellReference Moved(int rows, int columns) =>
        this with
        {
            Row = Row + (FixedRow ? 0 : rows),
            Column = Column + (FixedColumn ? 0 : columns),
        };
}
