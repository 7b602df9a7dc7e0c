using RelInvest.Data.Meaning.Headings;
using RelInvest.Data.Sources;
using RelInvest.Data.Sources.Cells;
using RelInvest.Numerics;

namespace RelInvest.Data.Layout;

/// <summary>
/// A table with a set of columns for each phase, as in "DT miles, DT failures, OT miles, OT failures".
/// </summary>
internal sealed class PhasesAbreast
{
    private readonly PhaseColumns[] phases;

    private PhasesAbreast(PhaseColumns[] phases) => this.phases = phases;

    /// <summary>The columns that belong to a phase.</summary>
    public int[] Columns => [.. phases.SelectMany(phase => phase.Parts).Select(part => part.Column).Order()];

    /// <summary>
    /// The header, with the row above it if that names the phases, so that the record does not call it skipped.
    /// </summary>
    public HeaderRow Whole(Sheet sheet, HeaderRow header) =>
        header.Body > 1 && sheet.Texts(header.Body - 2).Contains(phases[0].Name)
            ? header with
            {
                First = Math.Min(header.First, header.Body - 2),
            }
            : header;

    /// <summary>
    /// Null unless two phases or more have the same amounts, named in their headings or in the row above them.
    /// </summary>
    public static PhasesAbreast? Find(InputFile file, Sheet sheet, HeaderRow header, IReadOnlyList<Role> roles)
    {
        if (header.Body == 0)
        {
            return null;
        }

        List<PhaseAmount> parts = [];
        string above = "";
        for (int column = 0; column < header.Headers.Length; column++)
        {
            above =
                header.Body > 1 && sheet.Text(header.Body - 2, column) is { Length: > 0 } spanning ? spanning : above;
            foreach (
                (string phase, string amount) in Splits(header.Headers[column].Text)
                    .Append(new Split(above, sheet.Text(header.Body - 1, column)))
            )
            {
                bool isPhase = PhaseWords.IsName(phase) || (phase == above && PhaseWords.Opens(phase));
                if (isPhase && new Header(amount) is var heading && roles.Any(heading.MayBeAmount))
                {
                    parts.Add(new PhaseAmount(column, phase, heading));
                    break;
                }
            }
        }

        PhaseColumns[] phases =
        [
            .. parts
                .GroupBy(part => part.Phase, StringComparer.OrdinalIgnoreCase)
                .Select(phase => new PhaseColumns(
                    phase.Key,
                    [.. phase.OrderBy(part => part.Key, StringComparer.Ordinal)]
                )),
        ];
        if (
            phases is not [{ Parts.Length: > 1 } first, _, ..]
            || !phases.All(phase => phase.Keys.SequenceEqual(first.Keys))
        )
        {
            return null;
        }

        long cells =
            (long)(sheet.RowCount - header.Body)
            * ((phases.Length * (header.Headers.Length - parts.Count + 1)) + parts.Count);
        Restacking.CheckSize(file, cells);
        return new PhasesAbreast(phases);
    }

    /// <summary>
    /// The same data with a row for each phase of each row. Other amounts, such as totals over the phases, are left
    /// out.
    /// </summary>
    public Frame Stack(Frame frame, int[] otherAmounts)
    {
        (Remarks remarks, Sheet wide, HeaderRow header, int[] rows, _, _) = frame;
        int[] shared = [.. new IndexRange(header.Headers.Length).Except(Columns).Except(otherAmounts)];
        var sheet = new Sheet(remarks.File)
        {
            Name = wide.Name,
            Delimiter = wide.Delimiter,
            IsTransposed = wide.IsTransposed,
        };
        remarks.Note(
            $"The columns of {Format.List(phases.Select(phase => phase.Name))} were read as phases, "
                + "from left to right."
        );
        if (otherAmounts.Except(Columns).Select(column => header.Headers[column].Text).ToArray() is [_, ..] unused)
        {
            remarks.Note($"Not used, as belonging to no phase: {Phrases.QuoteAll(unused)}.");
        }

        foreach (PhaseColumns phase in phases)
        {
            int[] own = [.. phase.Parts.Select(part => part.Column)];
            ILookup<bool, int> tested = rows.ToLookup(row =>
                own.Any(column => !NumberText.IsMissing(wide[row, column]))
            );
            foreach (int row in tested[true])
            {
                sheet.Add(phase.Name, CellTraits.None);
                Array.ForEach([.. shared, .. own], column => sheet.Add(wide, row, column));
                sheet.EndRow(wide.Line(row));
            }

            if (tested.Contains(false))
            {
                remarks.Note($"There is nothing for {phase.Name} on {wide.Place([.. tested[false]])}.");
            }
        }

        Header[] headers =
        [
            new Header(Roles.Phase.Name),
            .. shared.Select(column => header.Headers[column]),
            .. phases[0].Parts.Select(part => part.Amount),
        ];
        return sheet.RowCount > 0
            ? frame.Restacked(sheet, headers)
            : throw remarks.File.Refusal("the columns of every phase are empty. Fill in at least one.");
    }

    // The phase may come first or last: "DT miles", "miles_DT", "Miles (DT)".
    private static IEnumerable<Split> Splits(string heading)
    {
        char[] joints = [' ', '_', '-', ':', ','];
        for (int cut = 1; cut < Math.Min(heading.Length, Header.LongestHeading); cut++)
        {
            if (heading[cut] is ' ' or '_')
            {
                string first = heading[..cut].Trim(joints);
                string last = heading[cut..].Trim(joints);
                yield return new Split(first, last);
                yield return new Split(last.Trim('(', ')'), first);
            }
        }
    }

    /// <summary>One way to read a heading as a phase and an amount.</summary>
    private sealed record Split(string Phase, string Amount);

    /// <summary>A phase's columns, in the order of their keys so that they line up with every other phase's.</summary>
    private sealed record PhaseColumns(string Name, PhaseAmount[] Parts)
    {
        public IEnumerable<string> Keys => Parts.Select(part => part.Key);
    }

    private sealed record PhaseAmount(int Column, string Phase, Header Amount)
    {
        /// <summary>With its brackets, so that hours in one phase are never stacked on minutes in another.</summary>
        public string Key => Header.KeyOf(Amount.Text);
    }
}
