using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources;

namespace RelInvest.Data.Layout;

/// <summary>A row that names the rows below it.</summary>
/// <param name="Row">Where it is in the sheet.</param>
/// <param name="Column">The column in which its name stands.</param>
/// <param name="Name">The name.</param>
internal sealed record BlockTitle(int Row, int Column, string Name)
{
    /// <summary>What it names, where it says so as in "Vehicle: 12"; else null.</summary>
    public string? Heading { get; init; }

    /// <summary>How many other titles it lies under.</summary>
    public int Level { get; init; }
}

/// <summary>Tables in stacked blocks, each under a title. The titles become a column.</summary>
internal static class Blocks
{
    /// <summary>The heading of that column, where the titles give none.</summary>
    public const string Heading = "Block";

    /// <summary>Finds the titles among the rows with no numbers. There must be two or more, and one for the first block.</summary>
    public static void FindTitles(Body body, List<int> wordy)
    {
        Sheet sheet = body.Sheet;
        HashSet<int> isWordy = [.. wordy];
        bool HeadsData(int row) => row + 1 < sheet.RowCount && (!isWordy.Contains(row + 1) || TextRows.RepeatsTop(body, row + 1));
        List<BlockTitle> titles = [.. wordy.Where(HeadsData).Select(row => TitleAt(body, row)).OfType<BlockTitle>()];
        if (titles.Count > 0 && titles[0].Row > body.Header.Body)
        {
            bool headingsRepeat = titles.TrueForAll(title => isWordy.Contains(title.Row + 1));
            BlockTitle? top = RenamesHeadings(body, titles[0].Row) ? InHeadings(body, body.Header.Body - 1)
                : body.Header.First > 0 ? TitleAt(body, body.Header.First - 1) : null;
            bool alike = top is not null && (headingsRepeat || top.Row >= body.Header.First || PhaseWords.Opens(top.Name) || top.Heading is not null);
            titles = alike ? [top!, .. titles] : [];
        }

        if (titles.Count < 2)
        {
            return;
        }

        titles.FindAll(title => title.Row >= body.Header.Body).ForEach(title => body.Skip(title.Row, "title of a block"));
        body.Titles.AddRange(titles);
        body.Remarks.Note($"Read as the titles of blocks: {body.Describe([.. titles.Select(title => title.Row)])}.");
    }

    /// <summary>Gives each row its block's name: in the title's own column if that is empty below it, and otherwise in a new last one.</summary>
    public static Frame Label(Frame frame, List<BlockTitle> titles)
    {
        foreach (BlockTitle[] level in titles.GroupBy(title => title.Level).Select(level => level.ToArray()))
        {
            int[] starts = Array.ConvertAll(level, title => title.Row);
            string NameOf(int row) => Array.BinarySearch(starts, row) is var at && (at < 0 ? ~at - 1 : at) is >= 0 and var last ? level[last].Name : "";
            int own = level[0].Column;
            bool isEmpty = own < frame.Header.Headers.Length && frame.Rows.All(row => frame.Sheet[row, own].IsEmpty);
            string heading = level[0].Heading ?? (level[0].Level == 0 ? Heading : $"{Heading} {level[0].Level + 1}");
            frame = isEmpty ? Restacking.Replace(frame, own, null, NameOf) : Restacking.Append(frame, heading, NameOf);
        }

        return frame;
    }

    private static BlockTitle? TitleAt(Body body, int row)
    {
        Sheet sheet = body.Sheet;
        string[] cells = [.. sheet.Texts(row).Where(text => text.Length > 0)];
        if (row >= body.Header.Body && RenamesHeadings(body, row))
        {
            return InHeadings(body, row);
        }

        string text = cells is [[.., ':'], _] || (cells.Length == 2 && Roles.Owners.Any(role => new Header(cells[0]).Rank(role) != Header.NoMatch))
            ? $"{cells[0].TrimEnd(':')}:{cells[1]}"
            : cells.Length == 1 ? cells[0].Trim('-', '=', ':', ' ', '[', ']') : "";
        bool isSlip = TextRows.IsSlip(body, row) && !PhaseWords.IsName(text) && !cells[0].EndsWith(':');
        if (text.Length == 0 || isSlip || RowWords.OpensNote(text) || (row >= body.Header.Body && TextRows.RepeatsTop(body, row)))
        {
            return null;
        }

        // "Phase: DT" and "Vehicle: 12" say what they name, but "DT-1: Yuma" is a name as it stands.
        string[] parts = text.Split(':', 2, StringSplitOptions.TrimEntries);
        bool saysWhat = parts is [var heading, { Length: > 0 }] && !heading.Any(char.IsDigit)
            && (!PhaseWords.Opens(heading) || new Header(heading).Rank(Roles.Phase) != Header.NoMatch);
        return new BlockTitle(row, body.FirstFilled(row), saysWhat ? parts[1] : text) { Heading = saysWhat ? parts[0] : null };
    }

    // "OT, Hours, Failures" under "DT, Hours, Failures".
    private static bool RenamesHeadings(Body body, int row)
    {
        (Sheet sheet, int top) = (body.Sheet, body.Header.Body - 1);
        int first = body.FirstFilled(row);
        return top >= 0 && sheet.Filled(row) > 2 && !sheet[top, first].IsEmpty && !sheet[row, first].SequenceEqual(sheet[top, first])
            && Enumerable.Range(first + 1, sheet.Width(row) - first - 1).All(column => sheet[row, column].SequenceEqual(sheet[top, column]));
    }

    private static BlockTitle InHeadings(Body body, int row) => new(row, body.FirstFilled(row), body.Sheet.Text(row, body.FirstFilled(row)));
}
