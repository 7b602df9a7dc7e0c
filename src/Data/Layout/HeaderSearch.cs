using RelInvest.Data.Meaning;
using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources;
using RelInvest.Data.Sources.Cells;

namespace RelInvest.Data.Layout;

/// <summary>Where a table's header is and what it says.</summary>
/// <param name="First">Its first row; those above are titles.</param>
/// <param name="Body">The first row below it.</param>
/// <param name="Headers">Each column's heading.</param>
/// <param name="Score">How many of the headings take a role.</param>
internal sealed record HeaderRow(int First, int Body, Header[] Headers, int Score);

/// <summary>Finds the header below any titles: the row, before the numbers start, in which most cells take a role.</summary>
internal sealed class HeaderSearch(IReadOnlyList<Role> roles, IReadOnlyList<ColumnChoice> choices)
{
    public HeaderRow Find(Sheet sheet)
    {
        HeaderRow? best = null;
        bool settled = false;
        for (int row = 0; row < Math.Min(sheet.RowCount, Limits.TitleRows); row++)
        {
            settled |= best is not null && HasAmounts(sheet, row, best.Headers);
            if (settled && best!.Score > 1)
            {
                break;
            }

            if (best is null || !sheet.HasNumber(row) || sheet.Filled(row) > 2)
            {
                Header[] headers = Array.ConvertAll(sheet.Texts(row), text => new Header(text));
                var candidate = new HeaderRow(row, row + 1, headers, Score(headers));
                (best, settled) = best is null || Beats(sheet, candidate, best, settled) ? (candidate, false) : (best, settled);
            }
        }

        return best is null ? new HeaderRow(0, 0, [], 0) : JoinAbove(sheet, JoinBelow(sheet, best));
    }

    /// <summary>The score of the sheet's header if numbers follow under it, else 0.</summary>
    public int Fit(Sheet sheet)
    {
        HeaderRow header = Find(sheet);
        return Enumerable.Range(header.Body, Math.Min(sheet.RowCount - header.Body, Limits.TitleRows)).Any(row => HasAmounts(sheet, row, header.Headers))
            ? header.Score : 0;
    }

    /// <summary>Whether the first column holds the headings of two amounts or more, with their numbers beside them.</summary>
    public bool RunsAcross(Sheet sheet) => Enumerable.Range(0, Math.Min(sheet.RowCount, Limits.TitleRows))
        .Count(row => NumberText.LooksNumeric(sheet[row, 1]) && Fits(new Header(sheet.Text(row, 0)), amountsOnly: true)) > 1;

    /// <summary>The best so far is <paramref name="settled"/> once numbers have been seen under it.</summary>
    private bool Beats(Sheet sheet, HeaderRow candidate, HeaderRow best, bool settled)
    {
        if ((sheet.HasNumber(candidate.First) && (candidate.Score < 2 || !NamesAmounts(candidate))) || HoldsOutcome(sheet, candidate, best))
        {
            return false;
        }

        // A title block may have "System" and "Date" in it, but the header names something that is measured.
        if (NamesAmounts(candidate) != NamesAmounts(best) && !settled)
        {
            return NamesAmounts(candidate);
        }

        // A title can read like a heading ("Failure times"), but is no wider than the header and has no numbers of its own.
        int widening = sheet.Filled(candidate.First) - sheet.Filled(best.First);
        bool pastData = Enumerable.Range(best.First, candidate.First - best.First)
            .Any(row => sheet.HasNumber(row) && sheet.Filled(row) >= sheet.Filled(candidate.First));
        bool captions = candidate.Headers.All(header => header.IsUnitCaption || header.Text.Length == 0);
        return candidate.Score != best.Score ? candidate.Score > best.Score
            : !settled && !pastData && (widening > 0 || (widening == 0 && candidate.Score > 0 && !captions));
    }

    // "Failure" under the heading "Result" is an outcome, though it could head a count.
    private bool HoldsOutcome(Sheet sheet, HeaderRow candidate, HeaderRow best) =>
        Enumerable.Range(0, candidate.Headers.Length).Where(column => Fits(candidate.Headers[column], amountsOnly: true)).ToArray() is [var only]
        && only < best.Headers.Length && Fits(best.Headers[only]) && !Fits(best.Headers[only], amountsOnly: true)
        && !Enumerable.Range(candidate.Body, Math.Min(sheet.RowCount - candidate.Body, Limits.TitleRows)).Any(row => NumberText.LooksNumeric(sheet[row, only]));

    private bool HasAmounts(Sheet sheet, int row, Header[] headers)
    {
        for (int column = 0; column < headers.Length; column++)
        {
            if (NumberText.LooksNumeric(sheet[row, column]) && Fits(headers[column], amountsOnly: true))
            {
                return true;
            }
        }

        return false;
    }

    private bool NamesAmounts(HeaderRow row) => row.Headers.Any(header => Fits(header, amountsOnly: true));

    private int Score(Header[] headers) => headers.Count(header => Fits(header));

    private bool Fits(Header header, bool amountsOnly = false) => header.Text.Length > 0 && roles.Any(role => !(amountsOnly && role.Kind == RoleKind.Label)
        && (header.Rank(role) != Header.NoMatch || choices.Any(choice => choice.Role == role.Name && header.IsCalled(choice.Header, exactly: false))));

    /// <summary>Takes in a second row that gives units, or that ends the headings above it.</summary>
    private HeaderRow JoinBelow(Sheet sheet, HeaderRow header)
    {
        int below = header.Body;
        if (below >= sheet.RowCount || sheet.HasNumber(below))
        {
            return header;
        }

        Header[] lower = [.. header.Headers.Select((_, column) =>
            new Header(sheet.Has(below, column, CellTraits.Merged) ? "" : sheet.Text(below, column).Trim('-', '–')))];
        bool captions = lower.All(h => h.IsUnitCaption || h.Text.Length == 0);
        Header[] joined = [.. header.Headers.Zip(lower, (top, bottom) => bottom.Text.Length == 0 ? top
            : top.Text.Length == 0 ? bottom
            : captions ? InUnit(top, bottom) : Joined(top, bottom) ?? (Fits(top) ? top : bottom))];
        return captions || Score(joined) > header.Score ? new HeaderRow(header.First, below + 1, joined, Score(joined)) : header;
    }

    /// <summary>Takes in a row above that starts the headings ("Cumulative" over "Hours") or holds those of merged cells.</summary>
    private HeaderRow JoinAbove(Sheet sheet, HeaderRow header)
    {
        int above = header.First - 1;
        if (above < 0 || sheet.FollowsGap(header.First) || sheet.HasNumber(above))
        {
            return header;
        }

        // "MTBF" over "hours" is one heading, but a title or a heading that spans several columns is not part of theirs.
        bool StandsAlone(int column) => sheet.Filled(above) > 1 && (!sheet[above, column + 1].IsEmpty || sheet[header.First, column + 1].IsEmpty);
        Header[] joined = [.. header.Headers.Select((bottom, column) => new Header(sheet.Text(above, column)) switch
        {
            var top when top.Text.Length == 0 || top.Text == bottom.Text => bottom,
            var top when bottom.Text.Length == 0 => Fits(top) ? top : bottom,
            var top => Joined(top, bottom) ?? (StandsAlone(column) && bottom.IsUnitCaption ? InUnit(top, bottom) : bottom),
        })];
        return joined.SequenceEqual(header.Headers) ? header : new HeaderRow(above, header.Body, joined, Score(joined));
    }

    private Header InUnit(Header top, Header caption) => Joined(top, caption) ?? new Header($"{top.Text} ({caption.Text.Trim('(', ')', '[', ']')})");

    private Header? Joined(Header top, Header bottom) =>
        new Header($"{top.Text} {bottom.Text}") is var both && (Fits(both) || top.Key == "cumulative") ? both : null;
}
