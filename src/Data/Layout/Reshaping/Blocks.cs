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

    /// <summary>
    /// Finds the titles among the rows with no numbers. There must be two or more, and one for the first block.
    /// </summary>
    public static void FindTitles(Body body, List<int> wordy)
    {
        if (wordy.Count == 0)
        {
            return;
        }

        Sheet sheet = body.Sheet;
        HashSet<int> isWordy = [.. wordy];
        bool HeadsData(int row) =>
            row + 1 < sheet.RowCount && (!isWordy.Contains(row + 1) || TextRows.RepeatsTop(body, row + 1));
        List<BlockTitle> titles = [.. wordy.Where(HeadsData).Select(row => TitleAt(body, row)).OfType<BlockTitle>()];
        if (titles.Count > 0 && titles[0].Row > body.Header.Body)
        {
            bool headingsRepeat = titles.TrueForAll(title => isWordy.Contains(title.Row + 1));
            BlockTitle? top = FirstTitle(body, second: titles[0]);
            bool alike =
                top is not null
                && (
                    headingsRepeat
                    || top.Row >= body.Header.First
                    || PhaseWords.Opens(top.Name)
                    || top.Heading is not null
                );
            titles = alike ? [top!, .. titles] : [];
        }

        if (titles.Count < 2)
        {
            return;
        }

        titles
            .FindAll(title => title.Row >= body.Header.Body)
            .ForEach(title => body.Skip(title.Row, "title of a block"));
        body.Titles.AddRange(titles);
        body.Remarks.Note($"Read as the titles of blocks: {body.Describe([.. titles.Select(title => title.Row)])}.");
    }

    /// <summary>
    /// Gives each row its block's name: in the title's own column if that is empty below it, and otherwise in a new
    /// last one.
    /// </summary>
    public static Frame Label(Frame frame, List<BlockTitle> titles) =>
        titles.Count == 0
            ? frame
            : titles.GroupBy(title => title.Level).Select(level => level.ToArray()).Aggregate(frame, LabelLevel);

    private static Frame LabelLevel(Frame frame, BlockTitle[] titles)
    {
        int[] starts = Array.ConvertAll(titles, title => title.Row);
        string NameOf(int row)
        {
            int at = Array.BinarySearch(starts, row);
            int above = at < 0 ? ~at - 1 : at;
            return above < 0 ? "" : titles[above].Name;
        }

        BlockTitle first = titles[0];
        if (first.Column < frame.Header.Headers.Length && frame.Rows.All(row => frame.Sheet.IsEmpty(row, first.Column)))
        {
            return Restacking.Replace(frame, first.Column, null, NameOf);
        }

        string byLevel = first.Level == 0 ? Heading : $"{Heading} {first.Level + 1}";
        return Restacking.Append(frame, first.Heading ?? byLevel, NameOf);
    }

    /// <summary>
    /// The title of a block that starts right under the headings: their own first cell, or the row above them.
    /// </summary>
    private static BlockTitle? FirstTitle(Body body, BlockTitle second)
    {
        if (RenamesHeadings(body, second.Row))
        {
            return InHeadings(body, body.Header.Body - 1);
        }

        return body.Header.First > 0 ? TitleAt(body, body.Header.First - 1) : null;
    }

    private static bool NamesOwner(string heading) => Roles.Owners.Any(new Header(heading).Takes);

    private static BlockTitle? TitleAt(Body body, int row)
    {
        Sheet sheet = body.Sheet;
        string[] cells = [.. sheet.Texts(row).Where(text => text.Length > 0)];
        if (row >= body.Header.Body && RenamesHeadings(body, row))
        {
            return InHeadings(body, row);
        }

        string text = cells switch
        {
            [var only] => only.Trim('-', '=', ':', ' ', '[', ']'),
            [var label, var name] when label.EndsWith(':') || NamesOwner(label) => $"{label.TrimEnd(':')}:{name}",
            _ => "",
        };
        bool isSlip = TextRows.IsSlip(body, row) && !PhaseWords.IsName(text) && !cells[0].EndsWith(':');
        if (
            text.Length == 0
            || isSlip
            || RowWords.OpensNote(text)
            || (row >= body.Header.Body && TextRows.RepeatsTop(body, row))
        )
        {
            return null;
        }

        // "Phase: DT" and "Vehicle: 12" say what they name, but "DT-1: Yuma" is a name as it stands.
        string[] parts = text.Split(':', 2, StringSplitOptions.TrimEntries);
        bool saysWhat =
            parts is [var heading, { Length: > 0 }]
            && !heading.Any(char.IsDigit)
            && (!PhaseWords.Opens(heading) || new Header(heading).Takes(Roles.Phase));
        return new BlockTitle(row, body.FirstFilled(row), saysWhat ? parts[1] : text)
        {
            Heading = saysWhat ? parts[0] : null,
        };
    }

    // "OT, Hours, Failures" under "DT, Hours, Failures".
    private static bool RenamesHeadings(Body body, int row)
    {
        Sheet sheet = body.Sheet;
        int top = body.Header.Body - 1;
        int first = body.FirstFilled(row);
        bool Repeats(int column) => sheet[row, column].SequenceEqual(sheet[top, column]);
        return top >= 0
            && sheet.Filled(row) > 2
            && !sheet.IsEmpty(top, first)
            && !Repeats(first)
            && sheet.Columns(row).Skip(first + 1).All(Repeats);
    }

    private static BlockTitle InHeadings(Body body, int row) =>
        new(row, body.FirstFilled(row), body.Sheet.Text(row, body.FirstFilled(row)));
}
