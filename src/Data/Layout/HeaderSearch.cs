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
internal sealed record HeaderRow(int First, int Body, Header[] Headers, int Score)
{
    public IndexRange Columns => new(Headers.Length);
}

/// <summary>
/// Finds the header below any titles: the row, before the numbers start, in which most cells take a role.
/// </summary>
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

            if (best is null || !sheet.HasData(row) || sheet.Filled(row) > 2)
            {
                Header[] headers = Array.ConvertAll(sheet.Texts(row), text => new Header(text));
                var candidate = new HeaderRow(row, row + 1, headers, Score(headers));
                if (best is null || Beats(sheet, candidate, best, settled))
                {
                    best = candidate;
                    settled = false;
                }
            }
        }

        if (best is null)
        {
            return new HeaderRow(0, 0, [], 0);
        }

        return Spanning(sheet, best.First)
            ?? Spanning(sheet, best.First - 1)
            ?? JoinAbove(sheet, JoinBelow(sheet, JoinBelow(sheet, best)));
    }

    /// <summary>How many of the sheet's headings take or suggest a role, if data follow under them; else 0.</summary>
    public int Fit(Sheet sheet)
    {
        HeaderRow header = Find(sheet);
        if (
            !header.Columns.Any(column =>
                MayHeadAmount(header.Headers[column]) && HasDataBelow(sheet, header.Body, column)
            )
        )
        {
            return 0;
        }

        return Math.Max(header.Score, Math.Min(2, header.Headers.Count(heading => Fits(heading) || Suggests(heading))));
    }

    /// <summary>The rows whose first cell heads an amount, with a number beside it.</summary>
    public int[] RowsHeadedAcross(Sheet sheet) =>
        new IndexRange(Math.Min(sheet.RowCount, Limits.TitleRows)).FindAll(row =>
        {
            int first = Math.Max(0, sheet.Columns(row).Find(column => !sheet.IsEmpty(row, column)));
            bool IsNumber(int column) => NumberText.LooksNumeric(sheet[row, column]);
            return !IsNumber(first)
                && (IsNumber(first + 1) || IsNumber(first + 2))
                && MayHeadAmount(new Header(sheet.Text(row, first)));
        });

    /// <summary>How many different amounts these headings name or suggest.</summary>
    public int AmountsNamed(IEnumerable<Header> headers) =>
        headers.Select(header => roles.FirstOrDefault(header.MayBeAmount)).OfType<Role>().Distinct().Count();

    /// <summary>Whether some word of the heading suggests an amount.</summary>
    public bool Suggests(Header header) => roles.Any(role => role.Kind != RoleKind.Label && header.Resembles(role));

    private static bool HasDataBelow(Sheet sheet, int first, int column) =>
        new IndexRange(first, Math.Min(sheet.RowCount, first + Limits.TitleRows)).Any(row =>
            NumberText.LooksNumeric(sheet[row, column]) || MomentText.LooksLikeOne(sheet[row, column])
        );

    private static bool AreCaptions(Header[] headers) =>
        headers.All(header => header.IsUnitCaption || header.Text.Length == 0);

    /// <summary>The cell's text, or none if it is the lower part of a merged cell.</summary>
    private static string OwnText(Sheet sheet, int row, int column) =>
        sheet.Has(row, column, CellTraits.Merged) ? "" : sheet.Text(row, column);

    private bool MayHeadAmount(Header header) => Fits(header, amountsOnly: true) || Suggests(header);

    /// <summary>The best so far is <paramref name="settled"/> once numbers have been seen under it.</summary>
    private bool Beats(Sheet sheet, HeaderRow candidate, HeaderRow best, bool settled)
    {
        if (
            (sheet.HasData(candidate.First) && (candidate.Score < 2 || !NamesAmounts(candidate)))
            || HoldsWords(sheet, candidate, best)
        )
        {
            return false;
        }

        // Headings that are all unknown still outnumber the cells of a title.
        if (!settled && !sheet.HasData(candidate.First) && sheet.Filled(candidate.First) > 2 * sheet.Filled(best.First))
        {
            return true;
        }

        // A title block may have "System" and "Date" in it, but the header names something that is measured.
        if (NamesAmounts(candidate) != NamesAmounts(best) && !settled)
        {
            return NamesAmounts(candidate);
        }

        if (candidate.Score != best.Score)
        {
            return candidate.Score > best.Score;
        }

        // A title can read like a heading ("Failure times"), but is no wider than the header and has no numbers of its
        // own.
        int widening = sheet.Filled(candidate.First) - sheet.Filled(best.First);
        bool pastData = new IndexRange(best.First, candidate.First).Any(row =>
            sheet.HasData(row) && sheet.Filled(row) >= sheet.Filled(candidate.First)
        );
        return !settled
            && !pastData
            && (widening > 0 || (widening == 0 && candidate.Score > 0 && !AreCaptions(candidate.Headers)));
    }

    // "Failure" under the heading "Result" is an outcome, though it could head a count.
    private bool HoldsWords(Sheet sheet, HeaderRow candidate, HeaderRow best)
    {
        bool couldBeHeaded =
            sheet.Filled(best.First) >= sheet.Filled(candidate.First)
            && (best.Score > 0 || sheet.Filled(best.First) > 1);
        bool HeadsData(int column) => Fits(candidate.Headers[column]) && HasDataBelow(sheet, candidate.Body, column);
        return couldBeHeaded && !sheet.FollowsGap(candidate.First) && !candidate.Columns.Any(HeadsData);
    }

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

    private bool Fits(Header header, bool amountsOnly = false)
    {
        bool IsWanted(Role role) => !amountsOnly || role.Kind != RoleKind.Label;
        bool IsChosen(Role role) =>
            choices.Count > 0 && choices.Any(choice => choice.Role == role.Name && Names(choice, header));
        return header.Text.Length > 0 && roles.Any(role => IsWanted(role) && (header.Takes(role) || IsChosen(role)));
    }

    // A position is no heading: a cell of data may hold the same number.
    private static bool Names(ColumnChoice choice, Header header) =>
        header.Text.Any(char.IsLetter)
        && choice.Header.Split('+', '-').Append(choice.Header).Any(name => header.IsCalled(name, exactly: false));

    /// <summary>
    /// The header of two rows in which an amount spans its kinds, as "Failures" does HW and SW; null if these rows are
    /// not one.
    /// </summary>
    private HeaderRow? Spanning(Sheet sheet, int top)
    {
        if (top < 0 || top + 2 >= sheet.RowCount)
        {
            return null;
        }

        bool isTitle = sheet.Filled(top) < 2 && !sheet.IsEmpty(top, 0);
        if (isTitle || sheet.FollowsGap(top + 1) || sheet.HasData(top) || sheet.HasData(top + 1))
        {
            return null;
        }

        int width = Math.Max(sheet.Width(top), sheet.Width(top + 1));
        Header[] upper = new IndexRange(width + 1).Map(column => new Header(sheet.Text(top, column)));
        Header[] lower = new IndexRange(width + 1).Map(column => new Header(OwnText(sheet, top + 1, column)));
        bool IsKind(int column) =>
            lower[column] is { Text.Length: > 0, Unit: null, IsDerived: false }
            && (column == 0 || !Fits(lower[column], amountsOnly: true));
        bool OpensSpan(int column) =>
            MayHeadAmount(upper[column])
            && upper[column + 1].Text.Length == 0
            && IsKind(column + 1)
            && HasDataBelow(sheet, top + 2, column);

        var headers = new Header[width];
        Header? span = null;
        bool anySpan = false;
        for (int column = 0; column < width; column++)
        {
            if (!IsKind(column))
            {
                span = null;
            }
            else if (upper[column].Text.Length > 0)
            {
                span = OpensSpan(column) ? upper[column] : null;
            }

            anySpan |= span is not null;
            string text = span is null
                ? $"{upper[column].Text} {lower[column].Text}"
                : $"{lower[column].Text} {span.Text}";
            headers[column] = new Header(text.Trim());
        }

        return anySpan ? new HeaderRow(top, top + 2, headers, Math.Max(2, Score(headers))) : null;
    }

    /// <summary>Takes in a second row that gives units, or that ends the headings above it.</summary>
    private HeaderRow JoinBelow(Sheet sheet, HeaderRow header)
    {
        int below = header.Body;
        if (below >= sheet.RowCount || sheet.HasData(below))
        {
            return header;
        }

        Header[] lower = header.Columns.Map(column => new Header(OwnText(sheet, below, column).Trim('-', '–')));
        bool captions = AreCaptions(lower);
        Header[] joined = [.. header.Headers.Zip(lower, (top, bottom) => (top.Text, bottom.Text) switch
                {
                    (_, "") => top,
                    ("", _) => bottom,
                    _ when captions => InUnit(top, bottom),
                    _ => Joined(top, bottom) ?? (Fits(top) ? top : bottom),
                })];
        bool wordsBelow = below + 1 < sheet.RowCount && !sheet.HasData(below + 1);
        return captions || (Score(joined) > header.Score && !wordsBelow)
            ? new HeaderRow(header.First, below + 1, joined, Score(joined))
            : header;
    }

    /// <summary>
    /// Takes in a row above that starts the headings ("Cumulative" over "Hours") or holds those of merged cells.
    /// </summary>
    private HeaderRow JoinAbove(Sheet sheet, HeaderRow header)
    {
        int above = header.First - 1;
        if (above < 0 || sheet.FollowsGap(header.First) || sheet.HasData(above))
        {
            return header;
        }

        // "MTBF" over "hours" is one heading, but a title or a heading that spans several columns is not part of
        // theirs.
        bool StandsAlone(int column) =>
            sheet.Filled(above) > 1 && (!sheet.IsEmpty(above, column + 1) || sheet[header.First, column + 1].IsEmpty);
        Header[] joined =
        [
            .. header.Headers.Select(
                (bottom, column) =>
                    new Header(sheet.Text(above, column)) switch
                    {
                        var top when top.Text.Length == 0 || top.Text == bottom.Text => bottom,
                        var top when bottom.Text.Length == 0 => Fits(top) ? top : bottom,
                        var top => Joined(top, bottom)
                            ?? (StandsAlone(column) && bottom.IsUnitCaption ? InUnit(top, bottom) : bottom),
                    }
            ),
        ];
        return joined.SequenceEqual(header.Headers) ? header : new HeaderRow(above, header.Body, joined, Score(joined));
    }

    private Header InUnit(Header top, Header caption) =>
        Joined(top, caption) ?? new Header($"{top.Text} ({caption.Text.Trim('(', ')', '[', ']')})");

    private Header? Joined(Header top, Header bottom) =>
        new Header($"{top.Text} {bottom.Text}") is var both && (Fits(both) || top.Key == "cumulative") ? both : null;
}
